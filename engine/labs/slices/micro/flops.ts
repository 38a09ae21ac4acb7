// The last step: a cell for each flip-flop of one master (Koch 1997, Section 7.6).
import { range } from '../../../base/collections';
import { anneal } from '../../../solvers/anneal';
import type { Random } from '../../../solvers/random';
import { OVERFLOW } from './columns';
import { switchesBetween } from './distance';
import type { ControlLines } from './lines';
import { columnOf, lutAt, rowOf, type MicroMaster } from './problem';

export interface Cell {
  readonly column: number;
  readonly row: number;
}

export interface LutPlaces {
  readonly length: number;
  readonly columns: ArrayLike<number>;
  readonly rows: ArrayLike<number>;
}

/** What the worst wire counts for, beside the sum of all wires that breaks its ties. */
const WORST = 8;

/** Adds the flip-flops' enables to `lines`, which already holds those of the masters before. */
export function placeFlops(
  { flops, height }: MicroMaster,
  { length, columns, rows }: LutPlaces,
  lines: ControlLines,
  moves: number,
  random: Random,
): Cell[] {
  const taken = new Set<number>();
  const bound = flops.map(({ driver }) => {
    const lut = driver ? lutAt(driver) : -1;
    const cell = columns[lut]! * height + rows[lut]!;
    return lut < 0 || taken.has(cell) ? undefined : (taken.add(cell), cell);
  });
  const free = range(length * height).filter((cell) => !taken.has(cell));
  const floating = range(flops.length).filter((flop) => bound[flop] === undefined);
  const cells = Int32Array.from(bound, (cell, flop) => cell ?? free[floating.indexOf(flop)]!);
  const cellOf = (cell: number): Cell => ({ column: Math.floor(cell / height), row: cell % height });
  const enable = (flop: number, by: 1 | -1): void =>
    lines.change(flops[flop]!.controls, Math.floor(cells[flop]! / height), by);
  for (const flop of range(flops.length)) if (bound[flop] !== undefined) enable(flop, 1);

  const cost = (): number => {
    let [worst, total] = [0, 0];
    const count = (switches: number): void => {
      worst = Math.max(worst, switches);
      total += switches;
    };
    for (const flop of floating) {
      const { driver, readers } = flops[flop]!;
      const { column, row } = cellOf(cells[flop]!);
      if (driver) {
        const [x, y] = [columnOf(driver, columns, length), rowOf(driver, rows, height, false)];
        count(switchesBetween(x, y, column, row, lutAt(driver) < 0));
      }
      for (const end of readers)
        count(switchesBetween(column, row, columnOf(end, columns, length), rowOf(end, rows, height, true)));
      enable(flop, 1);
    }
    const lineCost = lines.cost(1, OVERFLOW * WORST);
    for (const flop of floating) enable(flop, -1);
    return WORST * worst + total + lineCost;
  };
  const move = (): void => {
    const [flop, cell] = [random.pick(floating), random.pick(free)];
    const other = cells.indexOf(cell);
    if (other >= 0) cells[other] = cells[flop]!;
    cells[flop] = cell;
  };
  if (floating.length > 0) anneal({ state: [cells], move, cost }, { moves, from: 2 * WORST, to: 0.2 }, random);
  for (const flop of floating) enable(flop, 1);
  return Array.from(cells, cellOf);
}
