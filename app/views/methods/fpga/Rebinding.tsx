// Steps through the rebinding of the kept iteration: a child's cost on each unit, and why a move is refused.
import { useMemo, type ReactNode } from 'react';
import { maxOf, minOf } from '../../../../engine/base/collections';
import { count } from '../../../../engine/base/text';
import type { FpgaExhibit } from '../../../../engine/methods/fpga/exhibit';
import type { FpgaPicture } from '../../../../workers/picture';
import { clip, labelOf } from '../../../format';
import { select } from '../../../state/actions';
import { SlowestPaths } from '../../fpga/SlowestPaths';
import { tabulate } from '../../table/rows';
import { Decisions } from '../Decisions';
import { Figure } from '../Figure';
import { useStateOf } from '../hooks';
import { namingOf } from '../naming';

const [ROW, NAMES, WORDS] = [22, 84, 130];

export function Rebinding({ picture, exhibit }: { picture: FpgaPicture; exhibit: FpgaExhibit }): ReactNode {
  const { rebindings: decisions = [] } = exhibit;
  const moves = decisions.filter(({ trials }) => trials.some(({ verdict }) => verdict === 'taken'));
  // A new design opens at its first move.
  const [at, choose] = useStateOf(exhibit, Math.max(0, decisions.indexOf(moves[0]!)));
  const naming = useMemo(() => namingOf(picture), [picture]);
  const decision = decisions[at];
  const costs = decisions.flatMap(({ trials }) => trials.map(({ costNs }) => costNs));
  const [least, most] = [minOf(costs, Number), maxOf(costs, Number)];
  return (
    <div className="study fpga-rebinding">
      <Decisions
        {...{ decisions, at, naming }}
        onChange={(next) => {
          choose(next);
          select(decisions[next]?.node);
        }}
        summary={
          decisions.length > 0
            ? `${count(moves.length, 'move')} in ${count(decisions.length, 'decision')}. The binding with the shortest slowest path is kept.`
            : 'Nothing was rebound: rebinding is off, or no slow operation has a reader.'
        }
      />
      <Figure
        title={decision ? `Units for ${labelOf(picture.problem.graph.nodes[decision.node]!)}` : 'Units'}
        absent={!decision && 'Step back to see the units that an operation was tried on.'}
        rows={() =>
          tabulate(decision?.trials ?? [], {
            Unit: ({ unit }) => naming.rename(unit),
            'Slowest incoming path, ns for each step': ({ costNs }) => costNs,
            Verdict: ({ verdict }) => verdict,
          })
        }
        note="the slowest incoming path, ns for each step, estimated"
        keys={
          decision &&
          !exhibit.isKept && (
            <span>These decisions are the last iteration’s. The design shown is the first’s, which was better.</span>
          )
        }
      >
        {({ width }) =>
          decision && (
            <svg width={width - 12} height={decision.trials.length * ROW} role="img" aria-label={decision.message}>
              {decision.trials.map(({ unit, costNs, verdict }, row) => {
                const end = width - WORDS - 12;
                const x = NAMES + 8 + ((end - NAMES - 16) * (costNs - least)) / (most - least || 1);
                return (
                  <g
                    key={unit}
                    className="trial"
                    data-verdict={verdict}
                    transform={`translate(0 ${(row + 0.5) * ROW})`}
                  >
                    <text y={4}>{clip(naming.rename(unit), 13)}</text>
                    <path className="rule" d={`M${NAMES} 0H${end}`} />
                    <circle cx={x} r={5} />
                    <text x={end + 8} y={4}>
                      {costNs.toFixed(3)} {verdict}
                    </text>
                  </g>
                );
              })}
            </svg>
          )
        }
      </Figure>
      <SlowestPaths title="Paths of the result" picture={picture} />
    </div>
  );
}
