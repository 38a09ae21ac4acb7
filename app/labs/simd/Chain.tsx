import { scaleLinear } from 'd3';
import type { PointerEvent, ReactNode } from 'react';
import { leastBy } from '../../../engine/base/collections';
import type { UnitPicture } from '../../../engine/labs/simd/picture';
import { classes, clip } from '../../format';
import { pointOn } from '../../shell/present';
import { clamp } from '../../views/ruler';
import { Figure } from '../../views/methods/Figure';
import { tabulate } from '../../views/table/rows';
import { onArrows } from '../arrows';
import { LineKey } from '../DesignPlot';
import type { LabViewProps } from '../view';

const [EDGE, TOP, ROW, BARS, LABEL] = [8, 18, 26, 62, 56];
const TONES = ['multiply', 'add', 'shift', 'compare', 'divide', 'memory'];

/** The modules, each as wide as its delay, with the registers between them and the stages' delays below. */
export function Chain({ picture: { template, shown }, change }: LabViewProps<UnitPicture>): ReactNode {
  const { cuts, stageNs, evenNs, delayNs, imbalance } = shown;
  const edges = [0];
  const parts = template.map(({ name, candidates }, at) => {
    const first = edges.length - 1;
    for (const delay of candidates[shown.candidates[at]!]!.moduleNs) edges.push(edges.at(-1)! + delay);
    return { name, first, last: edges.length - 1 };
  });
  const reach = (at: number): [number, number] => [(cuts[at - 1] ?? 0) + 1, (cuts[at + 1] ?? edges.length - 1) - 1];
  const move = (at: number, wanted: number): void => {
    const cut = clamp(wanted, ...reach(at));
    if (cut !== cuts[at]) change({ cuts: cuts.with(at, cut).join(' ') });
  };
  const note =
    cuts.length > 0 ? (
      <>
        Imbalance {imbalance.toFixed(1)}%<span className="lab-hint">. Drag a register</span>
      </>
    ) : (
      'Add a stage to get a register'
    );
  const keys = cuts.length > 0 && (
    <>
      <span>
        <i className="simd-key" /> register
      </span>
      <LineKey line="lab-limit" text={`even share, ${evenNs.toFixed(2)} ns with the register`} />
    </>
  );
  const rows = {
    Stages: () =>
      tabulate(stageNs, {
        Stage: (_, at) => at + 1,
        'First module': (_, at) => (cuts[at - 1] ?? 0) + 1,
        'Last module': (_, at) => cuts[at] ?? edges.length - 1,
        'Delay, ns': (delay) => delay,
      }),
    Modules: () =>
      tabulate(edges.slice(1), {
        Module: (_, at) => at + 1,
        Subfunction: (_, at) => parts.find(({ last }) => at < last)!.name,
        'Delay, ns': (end, at) => end - edges[at]!,
        Stage: (_, at) => 1 + cuts.filter((cut) => cut <= at).length,
      }),
  };
  return (
    <Figure title="Modules and stages" {...{ note, keys, rows }}>
      {({ width, height }) => {
        const x = scaleLinear([0, edges.at(-1)!], [EDGE, width - EDGE]);
        const bar = scaleLinear([0, delayNs], [LABEL, width - LABEL]);
        const pitch = clamp((height - BARS) / stageNs.length, 14, 24);
        const foot = BARS + pitch * stageNs.length;
        const drag = (at: number, event: PointerEvent<SVGGElement>): void => {
          if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
          const [place] = pointOn(event.currentTarget.ownerSVGElement!, event);
          move(
            at,
            leastBy(edges.keys(), (edge) => Math.abs(x(edges[edge]!) - place))!,
          );
        };
        return (
          <svg width={width} height={foot} role="group" aria-label="The chain of modules">
            {parts.map(({ name, first, last }, at) => (
              <g key={at} className={`simd-part tone-${TONES[at % TONES.length]}`}>
                <text x={x(edges[first]!) + 8} y={12}>
                  {clip(name, Math.floor((x(edges[last]!) - x(edges[first]!) - 8) / 6))}
                </text>
                {edges.slice(first, last).map((from, index) => (
                  <rect key={index} x={x(from)} y={TOP} width={x(edges[first + index + 1]!) - x(from)} height={ROW} />
                ))}
              </g>
            ))}
            {cuts.map((cut, at) => (
              <g
                key={at}
                className="simd-register"
                transform={`translate(${x(edges[cut]!)} ${TOP})`}
                role="slider"
                tabIndex={0}
                aria-label={`Register ${at + 1}`}
                aria-valuetext={`after module ${cut}`}
                {...{ 'aria-valuemin': reach(at)[0], 'aria-valuemax': reach(at)[1], 'aria-valuenow': cut }}
                onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
                onPointerMove={(event) => drag(at, event)}
                onKeyDown={onArrows((right, up) => move(at, cut + right + up))}
              >
                <rect x={-4} y={-4} width={8} height={ROW + 12} rx={3} />
              </g>
            ))}
            {stageNs.map((delay, at) => (
              <g key={at} transform={`translate(0 ${BARS + at * pitch})`}>
                <text x={EDGE} y={pitch / 2 + 2}>
                  Stage {at + 1}
                </text>
                <rect
                  className={classes('simd-stage', delay === delayNs && 'is-slowest')}
                  x={LABEL}
                  width={bar(delay) - LABEL}
                  height={pitch - 4}
                  rx={2}
                />
                <text x={width - EDGE} y={pitch / 2 + 2} textAnchor="end">
                  {delay.toFixed(2)} ns
                </text>
              </g>
            ))}
            {cuts.length > 0 && <path className="lab-limit" d={`M${bar(evenNs)} ${BARS - 4}V${foot}`} />}
          </svg>
        );
      }}
    </Figure>
  );
}
