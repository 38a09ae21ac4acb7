// The registers of one unit's site, by side, and what waits in each.
import type { ReactNode } from 'react';
import type { Picture } from '../../../../workers/picture';
import { classes, labelOf, toneOf, unitTitle } from '../../../format';
import { selecting } from '../../../hooks';
import { useFocus } from '../../../state/store';
import { tabulate } from '../../table/rows';
import { Figure } from '../Figure';
import { labelIn } from '../naming';
import { AXIS_HEIGHT, StepAxis } from '../StepAxis';

const [LEFT, TOP, ROW] = [64, AXIS_HEIGHT, 19];

export function Sides({ picture, unit }: { picture: Picture; unit: number }): ReactNode {
  const { design, datapath, problem, operations } = picture;
  const focus = useFocus();
  const own = datapath.units[unit]!;
  const madeOn = new Map(operations.map((operation) => [operation.node, datapath.units[operation.unit]!]));
  const rows = design.registers
    .flatMap(({ id, feeds }, at) => {
      const { site, writes } = datapath.registers[at]!;
      const isOwn = feeds ? feeds.unit === own.id : site === own.site;
      const side = feeds ? `In ${feeds.port}` : writes.some(({ node }) => madeOn.get(node) === own) ? 'Out' : 'Other';
      return isOwn ? { id, side, writes } : [];
    })
    .sort((a, b) => a.side.localeCompare(b.side));
  const span = datapath.steps + 1;
  const table = () =>
    tabulate(
      rows.flatMap(({ writes, ...row }) => writes.map((write) => ({ ...write, ...row }))),
      {
        Register: ({ id }) => id,
        Side: ({ side }) => side,
        Value: ({ node }) => labelIn(picture, node),
        'First step': ({ step }) => step + 1,
        'Last step': ({ lastRead }) => lastRead,
      },
    );
  return (
    <Figure rows={table} title="Registers by side" note={unitTitle(own)}>
      {({ width }) => {
        const pitch = Math.max(10, (width - LEFT - 12) / span);
        const x = (step: number): number => LEFT + (step - 1) * pitch;
        const height = TOP + rows.length * ROW;
        return (
          <svg
            width={x(span + 1)}
            height={height}
            role="img"
            aria-label={`The registers of ${unitTitle(own)}`}
            {...selecting}
          >
            <StepAxis steps={datapath.steps} x={x} bottom={height} />
            {rows.map(({ id, side, writes }, row) => (
              <g key={id} transform={`translate(0 ${TOP + row * ROW})`}>
                <text className="row-note" y={13}>
                  {side}, {id}
                </text>
                {writes.map(({ node, step, lastRead }, at) => {
                  const [label, length] = [labelOf(problem.graph.nodes[node]!), (lastRead - step) * pitch];
                  const maker = madeOn.get(node);
                  // Exclusive branches may load one register in the same step.
                  const mates = writes.filter((other) => other.step === step);
                  const tall = (ROW - 3) / mates.length;
                  return (
                    <g
                      key={at}
                      data-node={node}
                      className={classes(
                        'operation',
                        maker ? toneOf(maker.type) : 'tone-logic',
                        node === focus && 'is-focus',
                      )}
                    >
                      <title>{`${label}, steps ${step + 1} to ${lastRead}`}</title>
                      <rect
                        x={x(step + 1) + 1}
                        y={1 + tall * mates.indexOf(writes[at]!)}
                        width={length - 2}
                        height={tall}
                        rx={3}
                      />
                      <text className="second" x={x(step + 1) + length / 2} y={ROW / 2}>
                        {mates.length === 1 && length > 6 * label.length + 2 && label}
                      </text>
                    </g>
                  );
                })}
              </g>
            ))}
          </svg>
        );
      }}
    </Figure>
  );
}
