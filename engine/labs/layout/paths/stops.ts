// The places that a signal passes, and what they already imply about a path's length.
import { lengthOf, middleOf, halfOf, type Axis, type Box } from '../model';

/** A block, or a pair of pseudo-terminals. */
export interface Stop {
  readonly block?: number;
  box: Box;
  /** The cut or the chip's edge that it lies on, and which way its signal goes. A LUT has none. */
  readonly line?: { readonly axis: Axis; readonly at: number; readonly isRising: boolean };
  /** Against the present cut. */
  isHigh: boolean;
  readonly into: Piece[];
  out?: Piece;
}

/** The part of a net within one region. */
export interface Piece {
  readonly net: number;
  readonly source: Stop;
  sinks: Stop[];
  box: Box;
}

export interface Path {
  readonly blocks: readonly number[];
  readonly bound: number;
  stops: Stop[];
  least: number;
}

/** The crossings so far, and those that must lie between them. A pad counts as a place, but not as a crossing. */
export function leastLength(stops: readonly Pick<Stop, 'block' | 'line'>[]): number {
  const last: Stop['line'][] = [];
  let length = 0;
  for (const { block, line } of stops) {
    if (!line) continue;
    const before = last[line.axis];
    if (block === undefined) length++;
    if (before) length += Math.max(0, Math.abs(line.at - before.at) - Number(line.isRising === before.isRising));
    last[line.axis] = line;
  }
  return length;
}

/** Far above any other, and finite. */
const NO_SLACK = 20;
export const weightOf = (slack: number): number => (slack <= 0 ? NO_SLACK : 1 + 1 / slack);

/** The LUTs that a half may take: its share, and less of its spare room the larger it is. */
export function sizeLimit(luts: number, cells: number, allCells: number, perCell: number): number {
  const share = (luts * cells) / allCells;
  return share + (perCell * cells - share) / Math.log2(cells + 1);
}

/** Where a path's stretch ends: on the region's low or high edge (0, 1), inside it, or elsewhere on its boundary. */
export type End = 0 | 1 | 'inside' | 'aside';

/** How often a stretch may cross the cut. To reach it from the far edge of a half already uses some slack. */
export function crossingBudget(slack: number, ends: readonly [End, End], span: Box[0]): number {
  const edge = ends.find((end) => typeof end === 'number');
  if (edge === undefined) return Math.max(0, slack);
  const trips = ends[0] === ends[1] ? 2 : Number(ends.includes('inside'));
  return Math.max(0, slack - trips * (lengthOf(halfOf(span, edge, middleOf(span))) - 1));
}
