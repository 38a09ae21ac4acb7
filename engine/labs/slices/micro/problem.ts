// A block's master slices as microplacement sees them. LUTs are numbered through all of its masters.

/** A LUT; a port in line with a LUT, on the slice's lower or upper edge; or a port on its side, at a row of cells. */
export type End =
  | { readonly lut: number; readonly edge?: 'below' | 'above' }
  | { readonly side: 'left' | 'right'; readonly row: number };

/** A connection between two terminals. */
export interface Link {
  readonly from: End;
  readonly to: End;
  readonly isCritical: boolean;
  /** What its length counts for when ties are broken. */
  readonly weight: number;
}

/** A flip-flop takes the cell of its driver if it can. */
export interface FlopLinks {
  readonly driver?: End;
  readonly readers: readonly End[];
  /** The control signals that enable it. */
  readonly controls: readonly number[];
}

export interface MicroMaster {
  /** In cells. */
  readonly height: number;
  readonly firstLut: number;
  readonly luts: number;
  /** Every link into a LUT comes before those out of it. One that leaves for another slice ends at that slice's LUT. */
  readonly links: readonly Link[];
  readonly flops: readonly FlopLinks[];
}

export interface MicroProblem {
  readonly length: number;
  readonly masters: readonly MicroMaster[];
  readonly signals: number;
  /** By LUT, the control signals that it needs beside it. */
  readonly controls: readonly (readonly number[])[];
  /** The readers of each port that may lie in any column. */
  readonly floating: readonly (readonly number[])[];
  readonly linesPerChannel: number;
}

export interface ColumnAims {
  readonly delayWeight: number;
  readonly lineWeight: number;
  readonly alignWeight: number;
  /** Offsets between slices count in the delay of a path, as in the thesis's annealer, or alone, as in its program. */
  readonly offsets: 'in-path' | 'aligned';
}

/** The LUT itself, if the end is one. Paths run on only through these. */
export const lutAt = (end: End): number => ('lut' in end && !end.edge ? end.lut : -1);

export const columnOf = (end: End, columns: ArrayLike<number>, length: number): number =>
  'lut' in end ? columns[end.lut]! : end.side === 'left' ? -1 : length;

/** An input on an edge lies in the slice's first or last block, and an output one block outside. */
export function rowOf(end: End, rows: ArrayLike<number>, height: number, isOutput: boolean): number {
  if (!('lut' in end)) return end.row;
  if (!end.edge) return rows[end.lut]!;
  return end.edge === 'below' ? -Number(isOutput) : height - 1 + Number(isOutput);
}

/** A connection between slices is counted where it starts. */
export const comesIn = ({ from }: Link): boolean => 'lut' in from && from.edge !== undefined;
export const goesOut = ({ to }: Link): boolean => 'lut' in to && to.edge !== undefined;

/** The links whose columns count in a master's longest path. */
export const pathLinks = ({ links }: MicroMaster, { offsets }: ColumnAims): Link[] =>
  links.filter((link) => link.isCritical && !comesIn(link) && (offsets === 'in-path' || !goesOut(link)));

/** The pairs of LUTs that a connection between slices joins. */
export const crossings = ({ masters }: MicroProblem): (readonly [number, number])[] =>
  masters.flatMap(({ links }) =>
    links.flatMap(({ from, to }) => ('lut' in from && 'lut' in to && to.edge ? [[from.lut, to.lut] as const] : [])),
  );

/** A channel at a block's end is shared with the next block, so it has half the lines. Channel `k` is left of column `k`. */
export const capacityOf = ({ length, linesPerChannel }: MicroProblem, channel: number): number =>
  channel === 0 ? Math.floor(linesPerChannel / 2) : Math.ceil(linesPerChannel / (channel === length ? 2 : 1));
