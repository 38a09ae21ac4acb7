// The charts that both Ising labs draw.
import { extent, line, tickStep } from 'd3';
import type { CSSProperties, ReactNode } from 'react';
import { groupBy, maxOf, range } from '../../../engine/base/collections';
import { compact, figure, sentence } from '../../format';
import { useHeld } from '../../hooks';
import { rulerOf, type Ruler } from '../../views/ruler';
import { Chart, spansOf } from '../../views/Chart';
import { Figure } from '../../views/methods/Figure';
import { tabulate } from '../../views/table/rows';
import { Key } from '../Key';

/** Never logarithmic. Values that differ only by rounding get the room of one. */
export function evenRuler(values: readonly number[], isWhole = false): Ruler {
  const [least = 0, most = 1] = extent(values);
  const spare = most - least > 1e-9 * Math.abs(most) ? 0 : Math.abs(most) / 10 || 1;
  return rulerOf(least - spare, most + spare, isWhole, false);
}

/** Even near zero and logarithmic away from it, since a penalty starts thousands of times larger than it ends. */
function wideRuler(values: readonly number[]): Ruler {
  const { shareOf, valueAt } = evenRuler(values.map(Math.asinh));
  const decades = [0, ...range(16).flatMap((power) => [10 ** (power + 1), -(10 ** (power + 1))])];
  return {
    shareOf: (value) => shareOf(Math.asinh(value)),
    valueAt: (share) => Math.sinh(valueAt(share)),
    ticks(wanted) {
      const inside = decades.filter((value) => value >= Math.sinh(valueAt(0)) && value <= Math.sinh(valueAt(1)));
      const stride = Math.ceil(inside.length / (wanted + 3));
      return inside
        .filter((value) => value === 0 || Math.round(Math.log10(Math.abs(value))) % stride === 0)
        .map((value) => ({ share: shareOf(Math.asinh(value)), label: compact(value) }));
    },
  };
}

/** Hues a golden angle apart, so that neighbours differ. A name always stands beside it. */
export const hueOf = (at: number): CSSProperties => ({ '--hue': (250 + at * 137.5) % 360 }) as CSSProperties;

/** As much of a name as fits in a spin. */
export const initials = (name: string, most = 2): string => [...name].slice(0, most).join('');

const DASHES = ['none', '6 3', '2 2', '8 2 2 2', '1 4'];

interface CurvesProps {
  readonly title: string;
  readonly steps: readonly number[];
  readonly curves: readonly { readonly name: string; readonly values: readonly number[] }[];
  readonly frame: number;
}

export function Curves({ title, steps, curves, frame }: CurvesProps): ReactNode {
  const all = curves.flatMap(({ values }) => values);
  const isWide = curves.length > 1 && maxOf(all, Math.abs) > 100;
  const strokeOf = (at: number) => ({
    className: 'ising-hued ising-curve',
    style: hueOf(at),
    strokeDasharray: DASHES[at],
  });
  return (
    <Figure
      title={title}
      note="in the run shown"
      rows={() => [
        ['Step', ...curves.map(({ name }) => sentence(name))],
        ...steps.map((step, at) => [step, ...curves.map(({ values }) => values[at])]),
      ]}
      keys={curves.map(({ name, values }, at) => (
        <Key key={name} mark={<path d="M-9 0H9" {...strokeOf(at)} />}>
          {name} {figure(+values[frame]!.toFixed(6))}
        </Key>
      ))}
    >
      {(size) => (
        <Chart
          {...{ size, label: title }}
          x={{ ruler: evenRuler(steps, true), heading: 'Step' }}
          y={isWide ? { ruler: wideRuler(all), heading: 'Energy, log' } : { ruler: evenRuler(all), heading: 'Energy' }}
        >
          {(x, y) => (
            <>
              <path className="ising-mark" d={`M${x(steps[frame]!)} ${spansOf(size).up.join('V')}`} />
              {curves.map(({ name, values }, at) => (
                <path
                  key={name}
                  d={line()(values.map((value, own) => [x(steps[own]!), y(value)]))!}
                  {...strokeOf(at)}
                />
              ))}
            </>
          )}
        </Chart>
      )}
    </Figure>
  );
}

interface HistogramProps {
  readonly title: string;
  readonly heading: string;
  /** Of the runs that gave an answer. */
  readonly values: readonly number[];
  readonly runs: number;
  readonly control?: readonly number[];
  readonly marks: readonly { readonly label: string; readonly value: number }[];
}

export function Histogram({ title, heading, values, runs, control = [], marks }: HistogramProps): ReactNode {
  const all = [...values, ...control, ...marks.map(({ value }) => value)];
  const [least = 0, most = 0] = extent(all);
  const [heldLeast, heldMost] = useHeld([least, most] as const);
  const [low, high] = [Math.min(least, heldLeast), Math.max(most, heldMost)];
  const isWhole = [...values, ...control].every(Number.isInteger);
  const width =
    Math.max(isWhole ? 1 : 0, high - low > 1e-9 * Math.abs(high) ? tickStep(low, high, 24) : Math.abs(high) / 1000) ||
    1;
  const barsOf = (counted: readonly number[]): { from: number; percent: number }[] =>
    [...groupBy(counted, (value) => Math.round(value / width))].map(([bin, { length }]) => ({
      ...{ from: (bin - 0.5) * width, percent: (100 * length) / counted.length },
    }));
  const [bars, controlBars] = [barsOf(values), barsOf(control)];
  const rows = () => {
    const shareIn = (own: typeof bars) => (from: number) => own.find((bar) => bar.from === from)?.percent ?? 0;
    return tabulate(
      [...new Set([...bars, ...controlBars].map(({ from }) => from))].sort((a, b) => a - b),
      {
        [`${heading}${isWhole && width === 1 ? '' : `, to the nearest ${+width.toPrecision(3)}`}`]: (from) =>
          +(from + width / 2).toPrecision(12),
        'Answers, %': shareIn(bars),
        ...(control.length > 0 && { 'Random control, %': shareIn(controlBars) }),
      },
    );
  };
  const spare = Math.max(width, 3 * width - (high - low) / 2);
  const tallest = 1.3 * maxOf([...bars, ...controlBars], ({ percent }) => percent, 1);
  return (
    <Figure
      title={title}
      note={`${figure(values.length)} of ${figure(runs)} ${runs === 1 ? 'run' : 'runs'} gave one`}
      rows={rows}
      keys={
        <>
          <Key mark={<rect className="ising-bar" x={-4} y={-6} width={8} height={12} />}>this method</Key>
          {control.length > 0 && (
            <Key mark={<rect className="ising-control" x={-7} y={-5} width={14} height={10} />}>random control</Key>
          )}
        </>
      }
    >
      {(size) => (
        <Chart
          {...{ size, label: title }}
          x={{ ruler: evenRuler([low - spare, high + spare], isWhole), heading }}
          y={{ ruler: evenRuler([0, tallest]), heading: 'Answers, %' }}
        >
          {(x, y) => {
            const boxOf = ({ from, percent }: (typeof bars)[number], inset: number) => ({
              ...{ x: x(from + inset * width), width: x(from + (1 - 2 * inset) * width) - x(from) },
              ...{ y: y(percent), height: y(0) - y(percent) },
            });
            return (
              <>
                {controlBars.map((bar) => (
                  <rect key={bar.from} className="ising-control" {...boxOf(bar, 0)} />
                ))}
                {bars.map((bar) => (
                  <rect key={bar.from} className="ising-bar" {...boxOf(bar, control.length > 0 ? 0.22 : 0.08)} />
                ))}
                {marks.map(({ label, value }, at) => {
                  const isLeft = x(value) > size.width * 0.6;
                  return (
                    <g key={label}>
                      <path className="ising-mark" d={`M${x(value)} ${4 + 13 * at}V${y(0)}`} />
                      <text
                        className="ising-label"
                        x={x(value) + (isLeft ? -4 : 4)}
                        y={13 + 13 * at}
                        textAnchor={isLeft ? 'end' : 'start'}
                      >
                        {label} {figure(value)}
                      </text>
                    </g>
                  );
                })}
              </>
            );
          }}
        </Chart>
      )}
    </Figure>
  );
}
