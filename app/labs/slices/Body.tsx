// The logic blocks themselves: stacked slices, or a flat placement, under the longest path.
import type { ReactNode } from 'react';
import { groupBy, range } from '../../../engine/base/collections';
import { count } from '../../../engine/base/text';
import type { BlockPicture, StripPicture } from '../../../engine/labs/slices/picture';
import { classes } from '../../format';
import { countOf, toneOf, useChosen } from './chosen';

export interface Grid {
  /** Of a column's left edge, and of a row's lower edge. */
  readonly x: (column: number) => number;
  readonly y: (row: number) => number;
}

/** Where it can, it leaves room for the master's name. */
const markWidth = (room: number, height: number): number => Math.min(room > 70 ? room - 44 : 0.8 * room, 2.6 * height);

/** A cell's LUT is the wide mark on its left, and its flip-flop the narrow one. `row` counts cells. */
function cellPath({ x, y }: Grid, column: number, row: number, isFlop: boolean): string {
  const [room, height] = [x(column + 1) - x(column), y(0) - y(0.5)];
  const width = markWidth(room, height);
  const left = x(column) + (room - width) / 2;
  const [across, tall] = [width * (isFlop ? 0.2 : 0.64), 0.62 * height];
  const top = y((row + 1) / 2) + height * (row % 2 ? 0.26 : 0.12);
  return `M${(left + (isFlop ? 0.8 * width : 0)).toFixed(1)} ${top.toFixed(1)}h${across.toFixed(1)}v${tall.toFixed(1)}h${(-across).toFixed(1)}z`;
}

function Stack({
  block,
  at,
  grid,
  chosen,
}: {
  block: BlockPicture;
  at: number;
  grid: Grid;
  chosen?: string;
}): ReactNode {
  const { column, length, folds, masters, slices, lines } = block;
  const { x, y } = grid;
  const top = Math.max(...slices.map(({ master, row }) => row + masters[master]!.height));
  return (
    <g>
      {slices.map(({ master, bit, fold, row }) => {
        const { label, height, bits, luts, cells } = masters[master]!;
        const first = column + fold * length;
        const [left, width, tall] = [x(first), x(first + length) - x(first), y(0) - y(height)];
        const marks = (kind: string): string =>
          luts
            .map((node, index) => {
              const cell = node.kind === kind && cells?.[index];
              return cell ? cellPath(grid, first + cell.column, 2 * row + cell.row, kind === 'latch') : '';
            })
            .join('');
        const hasRoom =
          tall >= 11 && (cells ? width / length - markWidth(width / length, y(0) - y(0.5)) > 43 : width >= 26);
        return (
          <g
            key={bit}
            className={classes('slices-slice', toneOf(at, master), label === chosen && 'is-chosen')}
            onClick={() => useChosen.setState({ master: label })}
          >
            <title>{`Master ${label}, ${bits > 1 ? `bits ${bit} to ${bit + bits - 1}` : `bit ${bit}`}: ${count(countOf(luts, 'gate'), 'LUT')}, ${count(countOf(luts, 'latch'), 'flip-flop')}`}</title>
            <rect x={left + 0.5} y={y(row + height) + 0.5} width={width - 1} height={Math.max(1, tall - 1)} rx={2} />
            <path className="slices-luts" d={marks('gate')} />
            <path className="slices-flops" d={marks('latch')} />
            {hasRoom && (
              <text x={left + 7} y={y(row + height) + Math.min(tall / 2, 9)} dy="0.35em">
                {label}
              </text>
            )}
          </g>
        );
      })}
      <path
        className="slices-chain"
        d={slices
          .map(({ fold, row, master, isChained }, index) => {
            const before = slices[index - 1];
            if (!isChained || !before) return '';
            const across = (own: number): number =>
              x(column + (own + 1) * length) - Math.min(12, (x(column + 1) - x(column)) / 8);
            return `M${across(before.fold)} ${y(before.row + masters[before.master]!.height / 2)}L${across(fold)} ${y(row + masters[master]!.height / 2)}`;
          })
          .join('')}
      />
      {range(folds).flatMap((fold) =>
        [...groupBy(lines, ({ channel }) => channel)].flatMap(([channel, own]) => {
          const gap = Math.min(3, (x(column + 1) - x(column)) / (5 * own.length));
          const shift = channel === 0 ? 0.7 : channel === length ? 0.3 - own.length : (1 - own.length) / 2;
          return own.map(({ name }, index) => (
            <path
              key={`${fold} ${channel} ${index}`}
              className="slices-line"
              d={`M${x(column + fold * length + channel) + gap * (index + shift)} ${y(0) + 5}V${y(top)}`}
            >
              <title>{name}</title>
            </path>
          ));
        }),
      )}
    </g>
  );
}

function Flat({ picture: { flat = [], length, height }, grid }: { picture: StripPicture; grid: Grid }): ReactNode {
  const { x, y } = grid;
  const parts = [...groupBy(flat, ({ column, row, isFlop }) => `${column} ${row} ${isFlop}`).values()].flatMap((own) =>
    own.map((part, at) => ({ ...part, mark: cellPath(grid, part.column, 2 * part.row + at, part.isFlop) })),
  );
  const rules = [
    ...range(length + 1).map((column) => `M${x(column)} ${y(0)}V${y(height)}`),
    ...range(height + 1).map((row) => `M${x(0)} ${y(row)}H${x(length)}`),
  ];
  return (
    <>
      <path className="slices-rules" d={rules.join('')} />
      {[
        ...groupBy(
          parts,
          ({ block, master, isFlop }) => `${toneOf(block, master)} slices-${isFlop ? 'flops' : 'luts'}`,
        ),
      ].map(([name, own]) => (
        <path key={name} className={name} d={own.map(({ mark }) => mark).join('')} />
      ))}
    </>
  );
}

export function Body({ picture, grid, chosen }: { picture: StripPicture; grid: Grid; chosen?: string }): ReactNode {
  const { blocks, flat, path, length, height } = picture;
  const { x, y } = grid;
  const points = path.map(({ column, row }) => [
    column < 0 ? x(0) - 5 : column >= length ? x(length) + 5 : (x(column) + x(column + 1)) / 2,
    row < 0 ? y(0) + 5 : row >= height ? y(height) - 5 : y(row + 0.5),
  ]);
  const stride = Math.ceil(14 / (y(0) - y(1)));
  return (
    <>
      {range(Math.ceil(height / stride)).map((at) => (
        <text key={at} x={x(0) - 10} y={y(at * stride + 0.5)} dy="0.35em" textAnchor="end">
          {at * stride + 1}
        </text>
      ))}
      {flat ? (
        <Flat {...{ picture, grid }} />
      ) : (
        blocks.map((block, at) => <Stack key={at} {...{ block, at, grid, chosen }} />)
      )}
      <polyline className="slices-path" points={points.join(' ')} />
      {points.length > 0 &&
        [points[0]!, points.at(-1)!].map(([cx, cy], at) => (
          <circle key={at} className="slices-end" {...{ cx, cy }} r={3} />
        ))}
    </>
  );
}

export function BodyKeys({ picture: { flat, path, blocks } }: { picture: StripPicture }): ReactNode {
  const has = {
    'is-slice': !flat && 'slice, a colour for each master',
    'is-lut': path.length > 0 && 'LUT',
    'is-flop': path.length > 0 && 'flip-flop',
    'is-line': blocks.some(({ lines }) => lines.length > 0) && 'control line',
    'is-chain':
      !flat && blocks.some(({ slices }) => slices.some(({ isChained }) => isChained)) && 'chain between slices',
    'is-path': path.length > 0 && 'longest path',
  };
  return Object.entries(has).map(
    ([name, text]) =>
      text && (
        <span key={name}>
          <i className={`slices-key ${name}`} /> {text}
        </span>
      ),
  );
}
