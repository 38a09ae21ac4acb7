// The design's branch of the binding tree: a column for each operation, and in it what became of each unit.
import type { ReactNode } from 'react';
import type { ThermalExhibit } from '../../../../engine/methods/thermal/exhibit';
import type { Verdict } from '../../../../engine/methods/thermal/tree';
import type { Picture } from '../../../../workers/picture';
import { classes, labelOf, toneOf, unitTitle } from '../../../format';
import { selecting } from '../../../hooks';
import { useFocus } from '../../../state/store';
import { Figure } from '../Figure';
import { labelIn } from '../naming';

const [LABELS, HEAD, PITCH, LEAST_ROW] = [58, 16, 26, 13];

const MARKS: Record<Verdict, { readonly sign: string; readonly key: string; readonly why: string }> = {
  chosen: { sign: '●', key: 'chosen', why: 'runs it' },
  open: { sign: '○', key: 'open', why: 'could run it, on another branch' },
  busy: { sign: '▪', key: 'busy', why: 'is taken in that step' },
  late: { sign: '◂', key: 'operand late', why: 'would get an operand too late' },
  stranding: { sign: '▸', key: 'result late', why: 'would leave a later operation with no unit in reach' },
  twin: { sign: '=', key: 'same island', why: 'is no different from another unit of its island' },
};

export function Tree({ picture, exhibit: { levels } }: { picture: Picture; exhibit: ThermalExhibit }): ReactNode {
  const { datapath, problem, operations } = picture;
  const { units, sites } = datapath;
  const focus = useFocus();
  const order = [...units.keys()].sort((a, b) => units[a]!.site - units[b]!.site || a - b);
  const rowOf = new Map(order.map((unit, row) => [unit, row]));
  const keys = Object.entries(MARKS).map(([verdict, { sign, key, why }]) => (
    <span key={verdict} title={`The unit ${why}`}>
      {sign} {key}
    </span>
  ));
  const note = levels.length < operations.length ? `The first ${levels.length} levels` : 'Along the chosen branch';
  const rows = () => [
    ['Operation', ...order.map((unit) => `${unitTitle(units[unit]!)} in ${sites[units[unit]!.site]!.id}`)],
    ...levels.map(({ node, verdicts }) => {
      const said = new Map(verdicts.map(([unit, verdict]) => [unit, MARKS[verdict].key]));
      return [labelIn(picture, node), ...order.map((unit) => said.get(unit))];
    }),
  ];
  return (
    <Figure title="Binding tree" {...{ note, keys, rows }}>
      {({ height }) => {
        const row = Math.max(LEAST_ROW, Math.min(24, Math.floor((height - HEAD) / Math.max(1, units.length))));
        const [xOf, yOf] = [
          (level: number): number => LABELS + (level + 0.5) * PITCH,
          (unit: number): number => HEAD + (rowOf.get(unit)! + 0.5) * row,
        ];
        const tall = HEAD + row * units.length;
        const branch = levels.map(
          ({ verdicts }, level) => `${xOf(level)},${yOf(verdicts.find(([, verdict]) => verdict === 'chosen')![0])}`,
        );
        return (
          <svg width={xOf(levels.length)} height={tall} role="img" aria-label="The binding tree" {...selecting}>
            {order.map((unit) => (
              <text key={unit} className="tree-unit" y={yOf(unit)}>
                {sites[units[unit]!.site]!.id} {unitTitle(units[unit]!)}
              </text>
            ))}
            <polyline className="tree-branch" points={branch.join(' ')} />
            {levels.map(({ node, part, verdicts }, level) => (
              <g key={node} transform={`translate(${xOf(level)} 0)`} data-node={node}>
                <rect
                  className={classes('tree-level', node === focus && 'is-focus')}
                  x={-PITCH / 2}
                  width={PITCH}
                  height={tall}
                />
                {part !== levels[level - 1]?.part && <path className="axis" d={`M${-PITCH / 2} 0v${tall}`} />}
                <text className="tick tree-name" y={10}>
                  {labelOf(problem.graph.nodes[node]!)}
                </text>
                {verdicts.map(([unit, verdict]) => (
                  <text key={unit} className={`tree-mark is-${verdict} ${toneOf(units[unit]!.type)}`} y={yOf(unit)}>
                    <title>{`${problem.graph.nodes[node]!.id}: ${unitTitle(units[unit]!)} ${MARKS[verdict].why}`}</title>
                    {MARKS[verdict].sign}
                  </text>
                ))}
              </g>
            ))}
          </svg>
        );
      }}
    </Figure>
  );
}
