// The two pictures that only lessons need, drawn with the parts of Explore's.
import type { ReactNode } from 'react';
import { groupBy, maxOf, minOf } from '../../../engine/base/collections';
import { onFront } from '../../../engine/solvers/pareto';
import type { ChipPicture } from '../../../workers/picture';
import { classes, figure, labelOf, toneOf } from '../../format';
import { selecting, type Size } from '../../hooks';
import { useFocus } from '../../state/store';
import { Chart, FrontKeys, Ring, spansOf, Stairs } from '../../views/Chart';
import { Figure, Key } from '../../views/methods/Figure';
import { AXIS_HEIGHT, StepAxis } from '../../views/methods/StepAxis';
import { Panel } from '../../views/Panel';
import { rove, rovingMark } from '../../views/roving';
import { clamp, rulerOf } from '../../views/ruler';
import { tabulate } from '../../views/table/rows';

/** As in a schedule, so that the steps of the two line up. */
const [LEFT, RIGHT] = [92, 2];

export function Ranges({ picture: { operations, problem } }: { picture: ChipPicture }): ReactNode {
  const focus = useFocus();
  const steps = maxOf(operations, ({ alap, first, last }) => Math.max(last, alap + last - first));
  const draw = ({ width, height }: Size): ReactNode => {
    const pitch = clamp((width - LEFT - RIGHT) / steps, 24, 320);
    const row = clamp(Math.floor((height - AXIS_HEIGHT) / operations.length), 15, 44);
    const [xOf, bottom] = [(step: number): number => LEFT + (step - 1) * pitch, AXIS_HEIGHT + row * operations.length];
    return (
      <svg
        width={Math.floor(xOf(steps + 1) + RIGHT)}
        height={bottom}
        role="img"
        aria-label="Each operation’s range of steps"
        {...selecting}
      >
        <StepAxis {...{ steps, bottom }} x={xOf} />
        {operations.map(({ node, type, asap, alap, first, last }, at) => {
          const [y, length] = [AXIS_HEIGHT + at * row, last - first + 1];
          return (
            <g key={node} data-node={node}>
              <text className="row-note" y={y + row / 2 + 4}>
                {asap === alap ? `step ${asap} only` : `steps ${asap}–${alap}`}
              </text>
              <rect
                className="mobility"
                x={xOf(asap) + 1}
                y={y + 1.5}
                width={(alap - asap + length) * pitch - 2}
                height={row - 3}
                rx={5}
              />
              <g className={classes('operation', toneOf(type), node === focus && 'is-focus')}>
                <rect x={xOf(first) + 4} y={y + 3} width={length * pitch - 8} height={row - 6} rx={3} />
                <text x={xOf(first + length / 2)} y={y + row / 2}>
                  {labelOf(problem.graph.nodes[node]!)}
                </text>
              </g>
            </g>
          );
        })}
      </svg>
    );
  };
  const keys = <Key mark="key-mobility">From its ASAP step to its ALAP step</Key>;
  const rows = () =>
    tabulate(operations, {
      Operation: ({ node }) => labelOf(problem.graph.nodes[node]!),
      'ASAP step': ({ asap }) => asap,
      'ALAP step': ({ alap }) => alap,
      'Starts in step': ({ first }) => first,
    });
  return (
    <Figure title="Mobility" {...{ keys, rows }}>
      {draw}
    </Figure>
  );
}

export interface Point {
  readonly label: string;
  readonly metrics: ChipPicture['metrics'];
  readonly onChoose: () => void;
}

export function Front({
  points: given,
  picture: { metrics },
}: {
  points: readonly Point[];
  picture: ChipPicture;
}): ReactNode {
  // A unit that is allowed but not used gives the same design again.
  const points = [...groupBy(given, (point) => `${point.metrics.areaUm2} ${point.metrics.latencyNs}`).values()]
    .map((same) => same[0]!)
    .sort((a, b) => a.metrics.areaUm2 - b.metrics.areaUm2);
  const all = [metrics, ...points.map((point) => point.metrics)];
  const rulerFor = (key: 'areaUm2' | 'latencyNs'): ReturnType<typeof rulerOf> =>
    rulerOf(
      minOf(all, (each) => each[key]),
      maxOf(all, (each) => each[key]),
    );
  const [area, latency] = [rulerFor('areaUm2'), rulerFor('latencyNs')];
  const front = onFront(points.map((point) => [point.metrics.areaUm2, point.metrics.latencyNs]));
  const xs = Float32Array.from(points, (point) => area.shareOf(point.metrics.areaUm2));
  const ys = Float32Array.from(points, (point) => latency.shareOf(point.metrics.latencyNs));
  return (
    <Panel
      title="Pareto front"
      note={`${front.filter(Boolean).length} of ${points.length} designs on the front`}
      legend={() => <FrontKeys />}
      rows={() =>
        tabulate(points, {
          Design: ({ label }) => label,
          'Area, µm²': (point) => point.metrics.areaUm2,
          'Latency, ns': (point) => point.metrics.latencyNs,
          'On the front': (_, at) => front[at],
        })
      }
    >
      {(size) => (
        <Chart
          size={size}
          label="Designs by area and latency"
          x={{ ruler: area, heading: 'Area, µm²' }}
          y={{ ruler: latency, heading: 'Latency, ns' }}
        >
          {(x, y) => (
            <g onKeyDown={rove}>
              <Stairs rows={Int32Array.from(points.keys())} places={{ xs, ys, ...spansOf(size) }} />
              {points.map(({ label, metrics: { areaUm2, latencyNs }, onChoose }, at) => (
                <circle
                  key={label}
                  className={classes('point', front[at] && 'is-front')}
                  cx={x(areaUm2)}
                  cy={y(latencyNs)}
                  r={front[at] ? 6 : 3.5}
                  {...rovingMark(at === 0)}
                  onClick={onChoose}
                >
                  <title>{`${label}: ${figure(areaUm2)} µm², ${figure(latencyNs)} ns`}</title>
                </circle>
              ))}
              <Ring
                label="This design"
                className="current"
                shares={[area.shareOf(metrics.areaUm2), latency.shareOf(metrics.latencyNs)]}
                size={size}
              />
            </g>
          )}
        </Chart>
      )}
    </Panel>
  );
}
