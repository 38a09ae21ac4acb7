// Each graph's path against the bounds on its units' cost.

import type { ReactNode } from 'react';
import { groupBy, maxOf, minOf } from '../../../../engine/base/collections';
import { count } from '../../../../engine/base/text';
import { unitsIn, type Candidate, type Restructuring } from '../../../../engine/methods/restructuring/exhibit';
import { classes } from '../../../format';
import type { Size } from '../../../hooks';
import { Chart, type Scale } from '../../Chart';
import { rove, rovingMark } from '../../roving';
import { rulerOf, slotsOf } from '../../ruler';
import { tabulate } from '../../table/rows';

const MOST_PITCH = 16;

function describe(
  { variant, path, operations, deadline, lower, upper, status, steps }: Candidate,
  ties: number,
): string {
  const name = variant === 0 ? 'As written' : `Variant ${variant}`;
  return [
    `${name}: path ${path}, ${count(operations, 'operation')}${status === 'kept' ? '' : `, ${status}`}.`,
    `For ${count(deadline, 'step')}, at least ${unitsIn(lower)}; at most ${unitsIn(upper)}.`,
    steps !== undefined && `Its design takes ${count(steps, 'step')}.`,
    ties > 0 && `The same bounds hold for ${count(ties, 'other graph')}.`,
  ]
    .filter(Boolean)
    .join('\n');
}

interface Props {
  readonly exhibit: Restructuring;
  readonly size: Size;
  readonly onChoose: (variant: number) => void;
}

export const candidateRows = ({ candidates, chosen }: Restructuring) =>
  tabulate(candidates, {
    Graph: ({ variant }) => (variant === 0 ? 'As written' : `Variant ${variant}`),
    'Critical path, operations': ({ path }) => path,
    Operations: ({ operations }) => operations,
    'Least cost, adders': ({ lower }) => lower.cost,
    'Most cost, adders': ({ upper }) => upper.cost,
    Steps: ({ steps }) => steps,
    Outcome: ({ variant, status }) => (variant === chosen ? 'built' : status),
  });

export function Candidates({ exhibit: { candidates, chosen }, size, onChoose }: Props): ReactNode {
  const byPath = groupBy(
    candidates.toSorted((a, b) => a.path - b.path || a.upper.cost - b.upper.cost || a.lower.cost - b.lower.cost),
    ({ path }) => path,
  );
  const [least, most] = [minOf(candidates, ({ lower }) => lower.cost), maxOf(candidates, ({ upper }) => upper.cost)];
  // There is room above the marks for their names.
  const spare = Math.max(1, (most - least) / 4);
  const drawSlot = (all: readonly Candidate[], middle: number, room: number, y: Scale): ReactNode => {
    // Graphs that would be drawn alike share a mark, which stands for the chosen one or else the first.
    const alike = [...groupBy(all, ({ variant, lower, upper }) => variant && `${lower.cost} ${upper.cost}`).values()];
    const pitch = Math.min(MOST_PITCH, (0.85 * room) / alike.length);
    const half = Math.min(4, Math.max(1.5, pitch / 2 - 1));
    return alike.map((ties, at) => {
      const candidate = ties.find(({ variant }) => variant === chosen) ?? ties[0]!;
      const { variant, lower, upper, status } = candidate;
      const length = y(lower.cost) - y(upper.cost);
      const words = describe(candidate, ties.length - 1);
      const isChosen = variant === chosen;
      return (
        <g key={variant} transform={`translate(${middle + (at - (alike.length - 1) / 2) * pitch} ${y(upper.cost)})`}>
          <g
            className={classes('candidate', status !== 'kept' && 'is-dropped', isChosen && 'is-chosen')}
            aria-label={words}
            aria-pressed={isChosen}
            {...rovingMark(isChosen)}
            onClick={() => onChoose(variant)}
          >
            <title>{words}</title>
            <rect className="reach" x={-pitch / 2} y={-8} width={pitch} height={length + 16} />
            <rect x={-half} y={-half} width={2 * half} height={length + 2 * half} rx={half} />
          </g>
          {(isChosen || variant === 0) && (
            <text className={classes('candidate-name', isChosen && 'is-chosen')} y={-9}>
              {isChosen ? 'built' : 'written'}
            </text>
          )}
        </g>
      );
    });
  };
  return (
    <Chart
      size={size}
      label="Graphs by path and unit cost"
      x={{ ruler: slotsOf([...byPath.keys()].map(String)), heading: 'Critical path, operations' }}
      y={{ ruler: rulerOf(Math.max(0, least - spare / 2), most + spare, false, false), heading: 'Cost, adders' }}
    >
      {(x, y) => (
        <g onKeyDown={rove}>{[...byPath.values()].flatMap((all, at) => drawSlot(all, x(at), x(1) - x(0), y))}</g>
      )}
    </Chart>
  );
}
