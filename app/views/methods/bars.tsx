// The bar charts that several methods draw.
import type { ReactNode } from 'react';
import { maxOf, sumOf } from '../../../engine/base/collections';
import { classes, figure, sentence } from '../../format';
import type { Size } from '../../hooks';
import { Figure, Key } from './Figure';

interface ColumnsProps {
  readonly size: Size;
  readonly label: string;
  /** Names what the groups are. */
  readonly heading: string;
  readonly groups: readonly {
    readonly name: string;
    readonly bars: readonly { readonly value: number; readonly className: string; readonly text?: string }[];
  }[];
  /** Draws under the bars. `x` takes a count of groups. */
  readonly children?: (x: (groups: number) => number, y: (value: number) => number) => ReactNode;
}

const [TOP, FOOT, LEAST_BAR, MOST_BAR] = [14, 30, 14, 32];

/** Upright bars in named groups, each under its value. */
export function Columns({ size: { width, height }, label, heading, groups, children }: ColumnsProps): ReactNode {
  const each = maxOf(groups, ({ bars }) => bars.length, 1);
  const pitch = Math.max(each * LEAST_BAR + 6, Math.floor(width / Math.max(1, groups.length)));
  const bar = Math.min(MOST_BAR, (pitch - 6) / each);
  const most = maxOf(groups, ({ bars }) => maxOf(bars, ({ value }) => value), 1);
  const y = (value: number): number => height - FOOT - (Math.max(0, height - FOOT - TOP) * value) / most;
  return (
    <svg width={pitch * groups.length} height={height} role="img" aria-label={label}>
      {children?.((count) => count * pitch, y)}
      {groups.map(({ name, bars }, at) => (
        <g key={at} transform={`translate(${(at + 0.5) * pitch} 0)`}>
          {bars.map(({ value, className, text = figure(value) }, side) => (
            <g key={side} transform={`translate(${(side - bars.length / 2) * bar} 0)`}>
              <rect className={className} y={y(value)} width={bar - 1} height={y(0) - y(value)} />
              <text className="tick bar-value" x={bar / 2} y={y(value) - 3}>
                {value > 0 && text}
              </text>
            </g>
          ))}
          <text className="tick" y={y(0) + 13}>
            {name}
          </text>
        </g>
      ))}
      <path className="axis" d={`M0 ${y(0)}h${pitch * groups.length}`} />
      <text className="axis-name" x={width / 2} y={height - 3}>
        {heading}
      </text>
    </svg>
  );
}

export interface ListedBar {
  readonly name: string;
  readonly value: number;
  readonly isChosen: boolean;
  /** What is wrong with it. */
  readonly fault?: string;
}

/** A few alternatives, one of them taken. */
export function BarList({ bars }: { bars: readonly ListedBar[] }): ReactNode {
  const most = maxOf(bars, ({ value }) => value, 1);
  return bars.map(({ name, value, isChosen, fault }, at) => (
    <p key={at} className={classes('listed-bar', isChosen && 'is-chosen')}>
      <span>{name}</span>
      <span className={fault && 'error'}>
        <i style={{ width: `${(68 * value) / most}%` }} /> {figure(value)}
        {fault && `, ${fault}`}
      </span>
    </p>
  ));
}

export interface Stack {
  readonly name: string;
  /** By the kind of part. */
  readonly parts: readonly (readonly [part: string, amount: number])[];
}

const ROW = 20;
export const totalOf = ({ parts }: Stack): number => sumOf(parts, ([, amount]) => amount);

interface StacksProps {
  readonly title: string;
  readonly note?: string;
  readonly unit: string;
  readonly stacks: readonly Stack[];
}

/** Level bars, each split among the kinds of part. */
export function Stacks({ title, note, unit, stacks }: StacksProps): ReactNode {
  const kinds = [
    ...new Set(stacks.flatMap(({ parts }) => parts.flatMap(([part, amount]) => (amount > 0 ? part : [])))),
  ];
  const keys = kinds.map((part) => (
    <Key key={part} mark={`swatch part-${part}`}>
      {sentence(part)}
    </Key>
  ));
  const rows = () => [
    ['Bar', ...[...kinds, 'total'].map((part) => `${sentence(part)}, ${unit}`)],
    ...stacks.map((stack) => [stack.name, ...kinds.map((part) => new Map(stack.parts).get(part) ?? 0), totalOf(stack)]),
  ];
  const totals = stacks.map((stack) => `${figure(totalOf(stack))} ${unit}`);
  const left = 12 + 6.4 * maxOf(stacks, ({ name }) => name.length);
  const right = 20 + 6 * maxOf(totals, ({ length }) => length);
  return (
    <Figure {...{ title, note, keys, rows }}>
      {({ width }) => {
        const scale = Math.max(0, width - left - right) / (maxOf(stacks, totalOf) || 1);
        return (
          <svg width={width - 12} height={stacks.length * ROW} role="img" aria-label={title}>
            {stacks.map((stack, row) => (
              <g key={stack.name} transform={`translate(${left} ${row * ROW})`}>
                <text className="row-note" x={-left} y={12}>
                  {stack.name}
                </text>
                {stack.parts.map(([part, amount], at) => (
                  <rect
                    key={part}
                    className={`bar part-${part}`}
                    x={scale * sumOf(stack.parts.slice(0, at), ([, before]) => before)}
                    y={2}
                    width={scale * amount}
                    height={ROW - 6}
                  >
                    <title>{`${sentence(part)}: ${figure(amount)} ${unit}`}</title>
                  </rect>
                ))}
                <text className="row-note" x={scale * totalOf(stack) + 6} y={12}>
                  {totals[row]}
                </text>
              </g>
            ))}
          </svg>
        );
      }}
    </Figure>
  );
}
