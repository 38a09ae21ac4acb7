// The charts that both Ising labs draw.
import { extent, line, ticks, tickStep } from 'd3';
import type { CSSProperties, ReactNode } from 'react';
import { groupBy, maxOf } from '../../../engine/base/collections';
import { compact, figure } from '../../format';
import { useHeld } from '../../hooks';
import type { Ruler } from '../../sweep/ruler';
import { Chart } from '../../views/Chart';
import { Figure } from '../../views/methods/Figure';

/** Even, and free to pass below zero, as energies do. */
export function evenRuler(values: readonly number[], isWhole = false): Ruler {
  const [least = 0, most = 1] = extent(values);
  const margin = most - least > 1e-9 * Math.abs(most) ? 0.04 * (most - least) : Math.abs(most) / 10 || 1;
  const [low, high] = [least === 0 && most > 0 ? 0 : least - margin, most + margin];
  const shareOf = (value: number): number => (value - low) / (high - low);
  return {
    shareOf,
    valueAt: (share) => low + share * (high - low),
    ticks(wanted) {
      const round = ticks(low, high, Math.max(2, wanted - 1)).filter((value) => !isWhole || Number.isInteger(value));
      const label = new Set(round.map(compact)).size < round.length ? String : compact;
      return round.map((value) => ({ share: shareOf(value), label: label(value).replace('-', '−') }));
    },
  };
}

/** Hues a golden angle apart, so that neighbours differ. A name always stands beside it. */
export const hueOf = (at: number): CSSProperties => ({ '--hue': (250 + at * 137.5) % 360 }) as CSSProperties;

export const Key = ({ children, mark }: { children: ReactNode; mark: ReactNode }): ReactNode => (
  <span>
    <svg width={18} height={12} viewBox="-9 -6 18 12" aria-hidden="true">
      {mark}
    </svg>
    {children}
  </span>
);

const DASHES = ['none', '6 3', '2 2', '8 2 2 2', '1 4'];

interface CurvesProps {
  readonly title: string;
  readonly steps: readonly number[];
  readonly curves: readonly { readonly name: string; readonly values: readonly number[] }[];
  readonly frame: number;
}

export function Curves({ title, steps, curves, frame }: CurvesProps): ReactNode {
  const strokeOf = (at: number) => ({
    className: 'ising-hued ising-curve',
    style: hueOf(at),
    strokeDasharray: DASHES[at],
  });
  return (
    <Figure
      title={title}
      note="in the run shown"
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
          y={{ ruler: evenRuler(curves.flatMap(({ values }) => values)), heading: 'Energy' }}
        >
          {(x, y) => (
            <>
              <path className="ising-mark" d={`M${x(steps[frame]!)} 8V${size.height - 32}`} />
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
    Math.max(isWhole ? 1 : 0, high - low > 1e-9 * Math.abs(high) ? tickStep(low, high, 24) : Math.abs(high) / 10) || 1;
  // A bar for one whole number stands over it.
  const shift = isWhole && width === 1 ? 0.5 : 0;
  const barsOf = (counted: readonly number[]): { from: number; percent: number }[] =>
    [...groupBy(counted, (value) => Math.floor(value / width + 1e-9))].map(([bin, { length }]) => ({
      ...{ from: bin * width - shift, percent: (100 * length) / counted.length },
    }));
  const [bars, controlBars] = [barsOf(values), barsOf(control)];
  const tallest = 1.3 * maxOf([...bars, ...controlBars], ({ percent }) => percent, 1);
  return (
    <Figure
      title={title}
      note={`${figure(values.length)} of ${figure(runs)} ${runs === 1 ? 'run' : 'runs'} gave one`}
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
          x={{ ruler: evenRuler([low - width, high + width], isWhole), heading }}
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
