// Wire delay and clock skew between two slices (Fujiwara's IDEF and CSEF). The verifier states them again on its own.
import type { ClockTree } from './devices';
import { deviceOf, type Fpga, type WireModel } from './fpga';
import type { Rectangle } from './free';

export interface Slice {
  readonly x: number;
  readonly y: number;
}

/** A huddle's registers are taken to lie in its top right slice. */
export const cornerOf = ({ x, y, width }: Rectangle): Slice => ({ x: x + Math.max(0, width - 1), y });

export const routeNs = ({ acrossNs, downNs }: WireModel, across: number, down: number): number =>
  acrossNs * Math.abs(across) + downNs * Math.abs(down);

export const betweenNs = (wire: WireModel, from: Slice, to: Slice): number =>
  routeNs(wire, from.x - to.x, from.y - to.y);

/** From one corner of a huddle to the opposite one. */
export const spanNs = (wire: WireModel, { width, height }: Rectangle): number => routeNs(wire, width, height);

/** A slice's clock region, and its distance from the backbone. */
export interface ClockSeat {
  readonly column: number;
  readonly row: number;
  readonly reach: number;
}

export function seatOf({ backbone, regionRows, latestNs }: ClockTree, { x, y }: Slice): ClockSeat {
  const row = Math.max(0, latestNs[0]!.length - 1 - Math.floor(y / regionRows));
  return x < backbone ? { column: 0, row, reach: backbone - 1 - x } : { column: 1, row, reach: x - backbone };
}

/** When an edge reaches a slice, at the latest. */
export const arrivalNs = ({ latestNs, rowNs }: ClockTree, { column, row, reach }: ClockSeat): number =>
  latestNs[column]![row]! + rowNs * reach;

export const isMeasured = (clocks: ClockTree, slice: Slice): boolean =>
  clocks.credit.rows.includes(seatOf(clocks, slice).row);

/** How much later the receiver's edge comes than the sender's. More is better. */
export function skewBetween(clocks: ClockTree, from: ClockSeat, to: ClockSeat): number {
  const { earliestNs, rowNs, credit, assumed } = clocks;
  const a = credit.rows.indexOf(from.row);
  const b = credit.rows.indexOf(to.row);
  const rawNs = earliestNs[to.column]![to.row]! + rowNs * to.reach - arrivalNs(clocks, from);
  const { length } = credit.rows;
  if (a >= 0 && b >= 0) return rawNs + credit.ns[to.column * length + b]![from.column * length + a]!;
  if (from.row !== to.row || from.column !== to.column) return rawNs + assumed.creditNs;
  return assumed.ownSkewNs[to.column]! + rowNs * (to.reach - from.reach);
}

export const skewNs = (clocks: ClockTree | undefined, from: Slice, to: Slice): number =>
  clocks ? skewBetween(clocks, seatOf(clocks, from), seatOf(clocks, to)) : 0;

export const plannedClocks = (fpga: Fpga): ClockTree | undefined =>
  fpga.planned.skew ? deviceOf(fpga).clocks : undefined;

/** What the schedule allows for getting from one huddle to another, or to itself: the wire, less the skew. */
export function crossingNs(fpga: Fpga, from: Rectangle, to: Rectangle): number {
  const [a, b] = [cornerOf(from), cornerOf(to)];
  return betweenNs(fpga.planned, a, b) - skewNs(plannedClocks(fpga), a, b);
}
