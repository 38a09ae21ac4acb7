import type { Covering } from '../fabric/cover';
import type { Device, Size } from '../fabric/device';
import type { Layout } from '../fabric/layout';
import type { Netlist } from '../fabric/netlist';
import type { ChannelStudy } from './textbook/channel';

export interface Chip {
  readonly source: Netlist;
  /** Without these, each method takes its own. */
  readonly size?: Size;
  readonly lutInputs?: number;
  readonly lutDelay: number;
  readonly switchDelay: number;
}

/** 0 is x, and 1 is y. A cut along an axis parts its low coordinates from its high ones. */
export type Axis = 0 | 1;

/** Switch points, both ends included. */
export interface Interval {
  readonly low: number;
  readonly high: number;
}

export type Box = readonly [Interval, Interval];

/** A stretch of a cut, just below point `at` of its axis. */
export interface CutLine extends Interval {
  readonly axis: Axis;
  readonly at: number;
  /** Those that cross it. */
  readonly nets: number;
  readonly isNew: boolean;
}

/** One of Maple's covers, in nodes of the network. */
export interface CoverRecord {
  readonly root: number;
  /** The inputs after each target of the flow, and last after trimming. */
  readonly cuts: readonly (readonly number[])[];
  readonly gates: readonly number[];
  /** Those that also live on in another LUT. */
  readonly replicas: readonly number[];
  readonly isKept: boolean;
}

/** The chip after one level of a recursion. */
export interface Stage {
  readonly lines: readonly CutLine[];
  /** Each block, by its node of the network, at the middle of where it may still go, in switch points. */
  readonly spots: readonly { node: number; x: number; y: number; isPad: boolean; isOnCut?: boolean }[];
  /** For each node of the network, from 0 to 1; NaN if it has none. */
  readonly labels?: Float32Array;
  readonly candidates?: readonly number[];
  readonly covers?: readonly CoverRecord[];
  /** Of each bounded path. */
  readonly slacks?: readonly number[];
}

export interface BoundedPath {
  readonly blocks: readonly number[];
  readonly bound: number;
  /** The greatest lower bound on its length that the method worked out on the way, and the length that it counts. */
  readonly least: number;
  readonly length: number;
}

/** A linear assignment: one row of costs for each net, and the column that it got. */
export interface Matching {
  readonly nets: readonly number[];
  readonly columns: readonly string[];
  readonly costs: readonly (readonly number[])[];
  readonly chosen: readonly number[];
}

export interface CutRecord {
  readonly line: CutLine;
  readonly sections: Matching;
  /** By the position of each section that has a net. */
  readonly segments: readonly (Matching & { readonly section: number })[];
}

/** How graph expansion chose the wires of one connection. */
export interface Expansion {
  readonly net: number;
  readonly sink: number;
  readonly channels: readonly number[];
  /** Each candidate's tracks, and the turn at which a rival net took one of its wires. */
  readonly candidates: readonly {
    readonly tracks: readonly number[];
    readonly lostAt?: number;
    readonly lostTo?: number;
  }[];
  readonly chosen: number;
  readonly turn: number;
}

export interface Solution extends Layout {
  /** The gates that were covered, if the method covers its own, and the gate of each block. */
  readonly network?: { readonly netlist: Netlist; readonly nodes: readonly number[] };
  readonly stages?: readonly Stage[];
  /** The same method with no bound, or its baseline on the same placement. */
  readonly baseline?: Layout['claimed'];
  readonly delayBound?: number;
  readonly paths?: readonly BoundedPath[];
  /** Other runs on the same placement, or on the way to this one. */
  readonly rivals?: readonly (Layout['claimed'] & { readonly title: string; readonly isShown?: boolean })[];
  readonly cuts?: readonly CutRecord[];
  /** The most switches that each connection may pass. */
  readonly bounds?: readonly number[];
  /** Nets that the assignments left unrouted, and a maze search finished. */
  readonly repaired?: number;
  readonly expansions?: readonly Expansion[];
  /** For each gate, the fewest LUTs for its tree when its own LUT has 1, 2, … inputs. */
  readonly trees?: {
    readonly network: Netlist;
    readonly tables: readonly (readonly number[])[];
    readonly covering: Covering;
  };
  readonly channel?: ChannelStudy;
}

export const lengthOf = ({ low, high }: Interval): number => high - low + 1;

/** The first point of the upper half. */
export const middleOf = ({ low, high }: Interval): number => (low + high + 1) >> 1;

export const halfOf = ({ low, high }: Interval, isHigh: boolean | number, at = middleOf({ low, high })): Interval =>
  isHigh ? { low: at, high } : { low, high: at - 1 };

export const across = (axis: Axis): Axis => (axis ? 0 : 1);

export const withSpan = (box: Box, axis: Axis, span: Interval): Box => (axis ? [box[0], span] : [span, box[1]]);

export const boxOf = ({ cols, rows }: Size): Box => [
  { low: 0, high: cols - 1 },
  { low: 0, high: rows - 1 },
];

/** The channel that crosses a cut at a position along it. */
export const channelAcross = ({ cols }: Size, axis: Axis, at: number, along: number): number =>
  axis ? 2 * ((at - 1) * cols + along) + 1 : 2 * (along * cols + at - 1);

/** Each level halves every interval of the axis whose intervals are the longer. */
export function* levelsOf(whole: Box): Generator<{ axis: Axis; strips: Interval[] }> {
  const intervals = whole.map((span) => [span]);
  for (;;) {
    const [wide, tall] = intervals.map((spans) => Math.max(...spans.map(lengthOf))) as [number, number];
    if (wide === 1 && tall === 1) return;
    const axis = wide >= tall ? 0 : 1;
    const strips = intervals[axis]!.filter((span) => lengthOf(span) > 1);
    yield { axis, strips };
    intervals[axis] = intervals[axis]!.flatMap((span) =>
      lengthOf(span) > 1 ? [halfOf(span, 0), halfOf(span, 1)] : [span],
    );
  }
}

export const kindOf = (chip: Chip): Omit<Device, keyof Size | 'padsPerSlot'> => ({
  ...{ style: 'corners', lutsPerSlot: 1, lutInputs: chip.lutInputs ?? 4 },
  lutDelay: chip.lutDelay,
  switchDelay: chip.switchDelay,
});
