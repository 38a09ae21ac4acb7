// Phase 2: a row for each LUT of one master, with the fewest switch matrices on its worst critical path
// (Koch 1997, Section 7.5). Branch and bound takes the place of the integer program.
import { groupBy, minOf, range, sumOf } from '../../../base/collections';
import { anneal } from '../../../solvers/anneal';
import type { Random } from '../../../solvers/random';

import { switchesBetween } from './distance';
import { columnOf, lutAt, rowOf, type Link, type MicroMaster } from './problem';

const OPEN = -1;
const STEEP = 24;

/** A link with its columns fixed. An end is one of the master's LUTs, counted from 0, or else lies at a fixed row. */
interface Wire {
  readonly from: number;
  readonly to: number;
  readonly fromRow: number;
  readonly toRow: number;
  readonly across: number;
  readonly weight: number;
  readonly isCritical: boolean;
}

function wireOf(link: Link, { firstLut, height }: MicroMaster, columns: ArrayLike<number>, length: number): Wire {
  const [from, to] = [lutAt(link.from), lutAt(link.to)];
  return {
    from: from < 0 ? OPEN : from - firstLut,
    to: to < 0 ? OPEN : to - firstLut,
    fromRow: from < 0 ? rowOf(link.from, [], height, false) : 0,
    toRow: to < 0 ? rowOf(link.to, [], height, true) : 0,
    across: columnOf(link.to, columns, length) - columnOf(link.from, columns, length),
    weight: link.weight,
    isCritical: link.isCritical,
  };
}

export interface Rows {
  /** For the master's own LUTs. */
  readonly rows: readonly number[];
  readonly switches: number;
  /** No other rows have fewer. It is false if the search reached its limit of nodes. */
  readonly isProved: boolean;
}

/** Rows that are `given` are only scored. */
export function chooseRows(
  master: MicroMaster,
  allColumns: ArrayLike<number>,
  length: number,
  { moves, nodes }: { moves: number; nodes: number },
  random: Random,
  given?: readonly number[],
): Rows {
  const { height, luts, firstLut } = master;
  const columns = range(luts).map((lut) => allColumns[firstLut + lut]!);
  const wires = master.links.map((link) => wireOf(link, master, allColumns, length));
  const critical = wires.filter(({ isCritical }) => isCritical);
  const mates = groupBy(range(luts), (lut) => columns[lut]);
  const rows = Int16Array.from(columns, (column, lut) => given?.[lut] ?? mates.get(column)!.indexOf(lut));
  const everyRow = range(height);
  const arrival = new Int32Array(luts);

  /** Where a row is still open, the least that any would give. */
  const switchesOn = ({ from, to, fromRow, toRow, across }: Wire): number => {
    const start = from < 0 ? fromRow : rows[from]!;
    const end = to < 0 ? toRow : rows[to]!;
    if (from >= 0 && start === OPEN) return Math.abs(across) > 1 ? Math.abs(across) : 0;
    if (to >= 0 && end === OPEN) return minOf(everyRow, (row) => switchesBetween(0, start, across, row, from < 0));
    return switchesBetween(0, start, across, end, from < 0);
  };
  const worstPath = (): number => {
    let worst = 0;
    arrival.fill(0);
    for (const wire of critical) {
      const reached = (wire.from < 0 ? 0 : arrival[wire.from]!) + switchesOn(wire);
      if (wire.to >= 0 && reached > arrival[wire.to]!) arrival[wire.to] = reached;
      if (reached > worst) worst = reached;
    }
    return worst;
  };
  const holder = (lut: number, row: number): number | undefined =>
    mates.get(columns[lut])!.find((mate) => rows[mate] === row);
  /** Ties go to the shorter wires. `steep` is what one switch on the worst path counts for. */
  const improve = (steep: number, from: number): void => {
    const move = (): void => {
      const [lut, row] = [random.below(luts), random.below(height)];
      const other = holder(lut, row);
      if (other !== undefined) rows[other] = rows[lut]!;
      rows[lut] = row;
    };
    const cost = (): number => steep * worstPath() + sumOf(wires, (wire) => wire.weight * switchesOn(wire));
    if (luts > 0) anneal({ state: [rows], move, cost }, { moves: Math.ceil(moves / 2), from, to: 0.2 }, random);
  };

  if (given) return { rows: given, switches: worstPath(), isProved: false };
  improve(STEEP, STEEP);
  let [best, switches, left] = [rows.slice(), worstPath(), nodes];
  const onPaths = [...new Set(critical.flatMap(({ from, to }) => [from, to]))].filter((lut) => lut >= 0);
  const branch = (depth: number): void => {
    if (left-- <= 0) return;
    const bound = worstPath();
    if (bound >= switches) return;
    const lut = onPaths[depth];
    if (lut === undefined) return void ([best, switches] = [rows.slice(), bound]);
    for (const row of everyRow) {
      if (holder(lut, row) !== undefined) continue;
      rows[lut] = row;
      branch(depth + 1);
      rows[lut] = OPEN;
    }
  };
  rows.fill(OPEN);
  branch(0);
  rows.set(best);
  for (const lut of range(luts))
    if (rows[lut] === OPEN) rows[lut] = everyRow.find((row) => holder(lut, row) === undefined)!;
  improve(1e6, 2);
  return { rows: [...rows], switches: worstPath(), isProved: left >= 0 };
}
