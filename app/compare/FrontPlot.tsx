import type { ReactNode } from 'react';
import { minOf } from '../../engine/base/collections';
import { count } from '../../engine/base/text';
import type { Front } from '../../engine/explore/compare/fronts';
import type { Settings } from '../../engine/explore/settings';
import { MEASURES, type Figures, type MetricKey } from '../../engine/explore/sweep/metrics';
import { classes, figure } from '../format';
import type { Size } from '../hooks';
import { Frame, spansOf } from '../views/Chart';
import { rove, rovingMark } from '../views/roving';
import { along, rulerOf, type Ruler } from '../views/ruler';
import { headingOf } from './parts';
import { dashesOf, seriesOf, shapeOf } from './Rivals';

export interface Series {
  readonly title: string;
  readonly points: readonly { readonly settings: Settings; readonly metrics: Figures }[];
  /** Why some runs are not among the points. */
  readonly note: string;
}

export const FrontKey = ({ at }: { at: number }): ReactNode => (
  <svg className={seriesOf(at)} width={40} height={16} viewBox="-20 -8 40 16" aria-hidden="true">
    <path className="series-front" d="M-20 0H20" strokeDasharray={dashesOf(at)} />
    <path className="series-key" d={shapeOf(at, 56)} />
  </svg>
);

export function describePoint({ units = {}, clockNs, grid }: Settings): string {
  const counts = Object.entries(units).map(([type, number]) => count(number, type));
  return `${counts.join(', ')} at ${clockNs} ns${grid ? ` on ${grid.cols} × ${grid.rows}` : ''}`;
}

interface PlotProps {
  readonly size: Size;
  readonly series: readonly Series[];
  readonly fronts: readonly Front[];
  readonly reference: readonly number[];
  readonly axes: readonly [MetricKey, MetricKey];
  readonly onOpen: (settings: Settings) => void;
}

/** The axes end at the reference point, so a design beyond it is not drawn. */
export function FrontPlot({ size, series, fronts, reference, axes, onOpen }: PlotProps): ReactNode {
  const { across, up } = spansOf(size);
  const all = series.flatMap(({ points }) => points);
  const sideOf = (axis: 0 | 1): { ruler: Ruler; heading: string } => ({
    ruler: rulerOf(
      minOf(all, ({ metrics }) => metrics[axes[axis]]!),
      reference[axis]!,
    ),
    heading: headingOf(axes[axis]),
  });
  const sides = { x: sideOf(0), y: sideOf(1) };
  const x = (value: number): number => along(across, sides.x.ruler.shareOf(value));
  const y = (value: number): number => along(up, sides.y.ruler.shareOf(value));
  const [right, top] = [x(reference[0]!), y(reference[1]!)];
  const placed = series.map(({ points }, at) =>
    points
      .map((point, index) => ({
        ...point,
        index,
        px: x(point.metrics[axes[0]]!),
        py: y(point.metrics[axes[1]]!),
        isFront: fronts[at]!.flags[index]!,
      }))
      .filter(({ px, py }) => px <= right && py >= top)
      .sort((a, b) => a.px - b.px),
  );
  const stairsOf = (points: (typeof placed)[number]): string => {
    const front = points.filter(({ isFront }) => isFront);
    return front[0] ? `M${front[0].px} ${top}${front.map(({ px, py }) => `H${px}V${py}`).join('')}H${right}` : '';
  };
  const stop = placed.flat().find(({ isFront }) => isFront);
  const marks = (ofFront: boolean): ReactNode =>
    placed.map((points, at) => {
      const shape = shapeOf(at, ofFront ? 70 : 16);
      return (
        <g key={at} className={seriesOf(at)}>
          {points
            .filter(({ isFront }) => isFront === ofFront)
            .map((point) => {
              const { index, px, py, settings, metrics } = point;
              return (
                <path
                  key={index}
                  className={classes('series-point', ofFront && 'is-front')}
                  d={shape}
                  transform={`translate(${px} ${py})`}
                  {...rovingMark(point === stop)}
                  onClick={() => onOpen(settings)}
                >
                  <title>{`${series[at]!.title}: ${axes.map((key) => `${figure(metrics[key])} ${MEASURES[key].unit || MEASURES[key].name}`).join(', ')}; ${describePoint(settings)}. Click to open it.`}</title>
                </path>
              );
            })}
        </g>
      );
    });
  return (
    <svg
      {...size}
      onKeyDown={rove}
      role="group"
      aria-label={`Designs by ${MEASURES[axes[0]].title} and ${MEASURES[axes[1]].title}`}
    >
      <Frame {...sides} size={size} />
      <g aria-hidden="true">
        {placed.map((points, at) => (
          <path
            key={at}
            className={`series-front ${seriesOf(at)}`}
            d={stairsOf(points)}
            strokeDasharray={dashesOf(at)}
          />
        ))}
        <path className="series-reference" d={`M${right - 5} ${top - 5}l10 10m0 -10l-10 10`} />
        <text x={right - 10} y={top + 4} textAnchor="end">
          Reference
        </text>
      </g>
      {marks(false)}
      {marks(true)}
    </svg>
  );
}
