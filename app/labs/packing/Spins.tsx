// The logical spins of each model, laid out by what they mean.
import type { ReactNode } from 'react';
import { groupBy, maxOf, range } from '../../../engine/base/collections';
import type { Place } from '../../../engine/labs/packing/places';
import type { Energy } from '../../../engine/labs/packing/solution';
import { figure } from '../../format';
import type { Size } from '../../hooks';
import { Figure } from '../../views/methods/Figure';
import { tabulate } from '../../views/table/rows';
import { hueOf, initials } from '../ising/charts';
import { Key } from '../Key';

interface Props {
  readonly names: readonly string[];
  readonly spins: Int8Array;
  readonly size: Size;
}

const BLOCKS = ['Orders', 'Path across', 'Path up'];
const GAP = 18;

function Blocks({ names, spins, size }: Props): ReactNode {
  const { length } = names;
  const side = Math.max(length, Math.min((size.width - 3 * GAP) / 3, size.height - 56));
  const [cell, top] = [side / length, (size.height - side) / 2];
  const setIn = (block: number): number[] => range(length ** 3).filter((bit) => spins[block * length ** 3 + bit]! > 0);
  const placed = setIn(0);
  const tally = (stride: number): number[] =>
    range(length).map((own) => placed.filter((bit) => Math.floor(bit / stride) % length === own).length);
  const misused = names.filter((_, own) => tally(1)[own] !== 1);
  const start = (size.width - 3 * side - GAP) / 2;
  return (
    <svg {...size} role="img" aria-label="Three grids of spins">
      {BLOCKS.map((title, block) => (
        <g key={title} transform={`translate(${start + block * (side + GAP * 0.75)} ${top})`}>
          <text className="axis-name" x={side / 2} y={-17}>
            {title}
          </text>
          <rect className="island" width={side} height={side} />
          {block === 0 &&
            [length ** 2, length].map((stride, isColumn) =>
              tally(stride).map(
                (set, at) =>
                  set !== 1 && (
                    <g key={`${isColumn} ${at}`} className="packing-broken">
                      <rect
                        {...(isColumn
                          ? { x: at * cell, width: cell, height: side }
                          : { y: at * cell, width: side, height: cell })}
                      />
                      {cell > 9 && (
                        <text
                          className="ising-name"
                          x={isColumn ? (at + 0.5) * cell : -7}
                          y={isColumn ? -7 : (at + 0.5) * cell}
                        >
                          {set}
                        </text>
                      )}
                    </g>
                  ),
              ),
            )}
          <path
            className="rule"
            d={range(length - 1)
              .map((at) => `M0 ${(at + 1) * cell}h${side}M${(at + 1) * cell} 0v${side}`)
              .join('')}
          />
          {[...groupBy(setIn(block), (bit) => Math.floor(bit / length))].flatMap(([place, bits]) => {
            const across = Math.ceil(Math.sqrt(bits.length));
            const part = cell / across;
            return bits.map((bit, at) => {
              const cx = (place % length) * cell + ((at % across) + 0.5) * part;
              const cy = Math.floor(place / length) * cell + (Math.floor(at / across) + 0.5) * part;
              return (
                <g key={bit} className="ising-hued" style={hueOf(bit % length)}>
                  <circle className="ising-up" {...{ cx, cy }} r={Math.min(12, 0.38 * part)} />
                  {part > 14 && (
                    <text className="ising-name is-up" x={cx} y={cy}>
                      {initials(names[bit % length]!)}
                    </text>
                  )}
                </g>
              );
            });
          })}
        </g>
      ))}
      <text x={size.width / 2} y={top + side + 18} textAnchor="middle">
        {misused.length > 0
          ? `${misused.length} of ${length} rectangles not placed exactly once`
          : 'Rows: the first order. Columns: the second'}
      </text>
    </svg>
  );
}

const ARROWS = { 'right of': '→', 'left of': '←', below: '↓', above: '↑' };

function relationOf(spins: Int8Array, later: number, earlier: number): keyof typeof ARROWS {
  const bit = later * (later - 1) + 2 * earlier;
  const [first, second] = [spins[bit]! > 0, spins[bit + 1]! > 0];
  return first === second ? (first ? 'right of' : 'left of') : first ? 'below' : 'above';
}

function Relations({ names, spins, size }: Props): ReactNode {
  const cell = Math.min(44, Math.min(size.width, size.height) / names.length);
  const left = (size.width - cell * names.length) / 2;
  const textAt = (column: number, row: number, text: string, className = 'ising-name'): ReactNode => (
    <text {...{ className }} x={left + (column + 0.5) * cell} y={(row + 0.5) * cell}>
      {text}
    </text>
  );
  return (
    <svg {...size} role="img" aria-label="Where each rectangle lies from each other">
      {names.map((name, later) => (
        <g key={later} className="ising-hued" style={hueOf(later)}>
          <circle
            className="ising-up"
            cx={left + (later + 0.5) * cell}
            cy={(later + 0.5) * cell}
            r={Math.min(12, 0.42 * cell)}
          />
          {textAt(later, later, initials(name), 'ising-name is-up')}
          {range(later).map((earlier) => (
            <g key={earlier}>
              <rect className="island" x={left + earlier * cell} y={later * cell} width={cell} height={cell - 0.5} />
              {textAt(earlier, later, ARROWS[relationOf(spins, later, earlier)], 'ising-name packing-arrow')}
            </g>
          ))}
        </g>
      ))}
    </svg>
  );
}

function Placed({ names, spins, size, places }: Props & { places: readonly Place[] }): ReactNode {
  const [width, height] = [maxOf(places, ({ right }) => right), maxOf(places, ({ top }) => top)];
  const scale = Math.min((size.width - 8) / width, (size.height - 8) / height);
  const [left, bottom] = [(size.width - scale * width) / 2, (size.height + scale * height) / 2];
  const corners = new Set(places.map(({ x, y }) => `M${left + scale * x} ${bottom - scale * y}h.01`));
  return (
    <svg {...size} role="img" aria-label="The places whose spins are set">
      <path className="packing-corners" d={[...corners].join('')} />
      {places.map(
        ({ rectangle, x, y, right, top }, bit) =>
          spins[bit]! > 0 && (
            <g key={bit} className="ising-hued packing-place" style={hueOf(rectangle)}>
              <rect
                x={left + scale * x}
                y={bottom - scale * top}
                width={scale * (right - x)}
                height={scale * (top - y)}
              />
              <text className="ising-name" x={left + (scale * (x + right)) / 2} y={bottom - (scale * (y + top)) / 2}>
                {initials(names[rectangle]!, 3)}
              </text>
            </g>
          ),
      )}
    </svg>
  );
}

const KEYS = {
  published: (
    <>
      <Key mark={<circle className="ising-up" r={5} />}>a set spin, and its rectangle</Key>
      <Key
        mark={
          <g className="packing-broken">
            <rect x={-9} y={-5} width={18} height={10} />
          </g>
        }
      >
        a line without exactly one, and its count
      </Key>
    </>
  ),
  pairwise: <span>Each arrow is two spins: where the row’s rectangle lies from the column’s.</span>,
  places: <span>Each dot is a possible corner. The packing pushes the set places left and down.</span>,
};

/** The spins that are set, or for pairs what each two say. */
function rowsOf(energy: Energy, { names, spins }: Omit<Props, 'size'>) {
  const { length } = names;
  if (energy.kind === 'places')
    return tabulate(
      energy.places.filter((_, bit) => spins[bit]! > 0),
      {
        Rectangle: ({ rectangle }) => names[rectangle],
        Left: ({ x }) => x,
        Bottom: ({ y }) => y,
        Right: ({ right }) => right,
        Top: ({ top }) => top,
      },
    );
  if (energy.kind === 'pairwise')
    return tabulate(
      range(length).flatMap((later) => range(later).map((earlier) => [later, earlier] as const)),
      {
        Rectangle: ([later]) => names[later],
        Lies: (pair) => relationOf(spins, ...pair),
        Other: ([, earlier]) => names[earlier],
      },
    );
  return tabulate(
    [...spins.keys()].filter((bit) => spins[bit]! > 0),
    {
      Block: (bit) => BLOCKS[Math.floor(bit / length ** 3)],
      Rectangle: (bit) => names[bit % length],
      'Place in the first order': (bit) => 1 + (Math.floor(bit / length ** 2) % length),
      'Place in the second': (bit) => 1 + (Math.floor(bit / length) % length),
    },
  );
}

export const Spins = ({ energy, ...props }: Omit<Props, 'size'> & { energy: Energy }): ReactNode => (
  <Figure
    title="Spins"
    note={`${figure(props.spins.length)} logical`}
    rows={() => rowsOf(energy, props)}
    keys={KEYS[energy.kind]}
  >
    {(size) => {
      if (energy.kind === 'places') return <Placed {...props} size={size} places={energy.places} />;
      return energy.kind === 'published' ? <Blocks {...props} size={size} /> : <Relations {...props} size={size} />;
    }}
  </Figure>
);
