// The two linear assignments of each cut (Togawa and others): nets to sections, then within each section to segments.
import { munkres } from 'munkres';
import { groupBy, minOf, range, sumOf } from '../../../base/collections';
import { gridOf, inputReaches, tracksMeet, wireAt, type Device, type Tracks } from '../../fabric/device';
import { across, channelAcross, lengthOf, type Box, type CutRecord } from '../model';
import { estimate, gapBetween, isBeyond, linesOf, reachOf } from './cuts';
import type { Crossing, Cut, Piece, Strategy, Terminal } from './cuts';

export type TrackedDevice = Device & { readonly tracks: Tracks };

export interface Pricing {
  /** The baseline's: one for each net, in place of the bounds. It counts only the first of the three costs. */
  readonly priorities?: readonly number[];
  /** Of the switch pattern, wasted wire and delay. */
  readonly weights: readonly [number, number, number];
  /** The delay cost as the paper prints it, which favours the nets with most slack. */
  readonly isAsPrinted?: boolean;
}

/** Stand in for infinite costs, so that the least bad choice can still be found. */
export const [OVER_BOUND, UNROUTABLE] = [1e3, 1e7];
/** Far below any real difference in cost, so it only evens out the sections. */
const EVENING = 1e-4;

export const wireOf = (device: TrackedDevice, channel: number, track: number): number =>
  (track < device.tracks.local ? channel : wireAt(device, channel, track)[0]!) *
    (device.tracks.local + device.tracks.long) +
  track;

const slackOf = (device: Device, piece: Piece, sink: Terminal): number =>
  Math.min(device.cols + device.rows, Math.max(0.5, sink.bound - estimate(piece.source.box, sink.box, linesOf(piece))));

export function sectionCost(device: Device, cut: Cut, piece: Piece, along: number, priority?: number): number {
  const isHigh = piece.source.box[cut.axis].low >= cut.at;
  const [near, far] = [isHigh, !isHigh].map((side) => reachOf(device, cut, { along, track: 0 }, side)) as [Box, Box];
  const lines = linesOf(piece);
  const toCut = estimate(piece.source.box, near, lines);
  return sumOf(piece.sinks, (sink) => {
    if (!isBeyond(cut, piece, sink)) return 0;
    const through = toCut + estimate(far, sink.box, lines);
    const detour = Math.max(0, through - estimate(piece.source.box, sink.box, lines));
    if (priority !== undefined) return detour * priority;
    return detour / slackOf(device, piece, sink) + OVER_BOUND * Math.max(0, through - sink.bound);
  });
}

/** The shortest ways that the switches offer between a terminal and a segment. Far from it, any way counts as a whole section. */
function waysBetween(device: TrackedDevice, terminal: Terminal, isSource: boolean, reach: Box, track: number): number {
  const { tracks } = device;
  const point = terminal.box[1].low * gridOf(device).cols + terminal.box[0].low;
  const joins = (other: number): boolean =>
    terminal.track >= 0 ? tracksMeet(tracks, terminal.track, other) : isSource || inputReaches(tracks, point, other);
  const gap = gapBetween(terminal.box, reach);
  if (gap === 0) return Number(joins(track));
  if (gap === 1) {
    let ways = 0;
    for (let between = 0; between < tracks.local; between++)
      if (joins(between) && tracksMeet(tracks, between, track)) ways++;
    return ways;
  }
  const isLocal = terminal.track >= 0 && terminal.track < tracks.local;
  return !isLocal || tracksMeet(tracks, terminal.track, track, tracks.turn * (gap + 1))
    ? tracks.local + tracks.long
    : 0;
}

const terminalsOn = ({ axis, at }: Cut, { source, sinks }: Piece, isHigh: boolean): Terminal[] =>
  [source, ...sinks].filter(({ box }) => box[axis].low >= at === isHigh);

function waysOf(device: TrackedDevice, cut: Cut, piece: Piece, crossing: Crossing, isHigh: boolean): number[] {
  const reach = reachOf(device, cut, crossing, isHigh);
  return terminalsOn(cut, piece, isHigh).map((terminal) =>
    waysBetween(device, terminal, terminal === piece.source, reach, crossing.track),
  );
}

export const wasteOf = (length: number, distance: number): number => Math.max(0, length - distance);

export const delayCost = (slack: number, length: number, isAsPrinted = false): number =>
  isAsPrinted ? slack / length : 1 / ((slack + 1) * length);

function segmentCost(
  device: TrackedDevice,
  cut: Cut,
  piece: Piece,
  crossing: Crossing,
  rivals: number,
  pricing: Pricing,
): number {
  const { axis, at } = cut;
  const { priorities, weights, isAsPrinted } = pricing;
  const slacks = piece.sinks.filter((sink) => isBeyond(cut, piece, sink)).map((sink) => slackOf(device, piece, sink));
  return sumOf([false, true], (isHigh) => {
    const reach = reachOf(device, cut, crossing, isHigh);
    const own = terminalsOn(cut, piece, isHigh);
    const ways = waysOf(device, cut, piece, crossing, isHigh);
    if (ways.includes(0)) return UNROUTABLE;
    const pattern = (weights[0] * (1 + rivals)) / sumOf(ways, Number);
    if (priorities) return pattern;
    const length = lengthOf(reach[axis]);
    const waste = sumOf(own, ({ box }) => wasteOf(length, isHigh ? box[axis].high - at + 1 : at - box[axis].low));
    const served = own[0] === piece.source ? [minOf(slacks, Number)] : slacks;
    return pattern + weights[1] * waste + weights[2] * sumOf(served, (slack) => delayCost(slack, length, isAsPrinted));
  });
}

/** For each local track, how many other nets of the region are bound to it near this one. They block some of its ways. */
function rivalsOf(
  bound: readonly (Pick<Terminal, 'box' | 'track'> & { net: number })[],
  piece: Piece,
  tracks: Tracks,
): number[] {
  const rivals = Array<number>(tracks.local + tracks.long).fill(0);
  for (const { net, track, box } of bound) {
    if (net === piece.net || track >= tracks.local) continue;
    let gap = gapBetween(piece.source.box, box);
    for (const sink of piece.sinks) gap = Math.min(gap, gapBetween(sink.box, box));
    rivals[track]! += 1 / (1 + gap);
  }
  return rivals;
}

/** `owners` gains the net of each wire that is taken. */
export const byTwoAssignments =
  (device: TrackedDevice, owners: Map<number, number>, pricing: Pricing, record?: (cut: CutRecord) => void): Strategy =>
  (cut, nets) => {
    const { axis, at, region } = cut;
    const span = region[across(axis)];
    const alongs = range(lengthOf(span)).map((section) => span.low + section);
    const wireFor = ({ along, track }: Crossing): number =>
      wireOf(device, channelAcross(gridOf(device), axis, at, along), track);
    const tracks = range(device.tracks.local + device.tracks.long);
    const free = alongs
      .flatMap((along) => tracks.map((track) => ({ along, track })))
      .filter((each) => !owners.has(wireFor(each)));
    const crossings: (Crossing | undefined)[] = nets.map(() => undefined);
    if (nets.length === 0 || free.length === 0) return crossings;

    const bySection = nets.map((piece) =>
      alongs.map((along) => sectionCost(device, cut, piece, along, pricing.priorities?.[piece.net])),
    );
    const bound = cut.pieces.flatMap(({ net, source, sinks }) =>
      [source, ...sinks].filter(({ track }) => track >= 0).map(({ box, track }) => ({ net, box, track })),
    );
    const reaches = free.map((each) => [false, true].map((isHigh) => reachOf(device, cut, each, isHigh)));
    const usable = nets.map(({ source, sinks }) => {
      const wires = [source, ...sinks].filter(({ track }) => track >= 0);
      return free.map(({ track }, column) =>
        wires.every(
          (wire) => waysBetween(device, wire, false, reaches[column]![Number(wire.box[axis].low >= at)]!, track) > 0,
        ),
      );
    });
    // A section's capacity is its free segments, and for each net those that the switches let it use.
    const first = munkres(
      usable.map((own, row) =>
        free.map(({ along, track }, column) =>
          !own[column] ? UNROUTABLE : bySection[row]![along - span.low]! + EVENING * track,
        ),
      ),
    );
    const segments = [...groupBy(first, ([, column]) => free[column]!.along)].map(([section, pairs]) => {
      const rows = pairs.map(([row]) => row);
      const columns = range(free.length).filter((column) => free[column]!.along === section);
      const costs = rows.map((row) => {
        const rivals = rivalsOf(bound, nets[row]!, device.tracks);
        return columns.map((column) =>
          segmentCost(device, cut, nets[row]!, free[column]!, rivals[free[column]!.track]!, pricing),
        );
      });
      const chosen = rows.map(() => -1);
      for (const [row, column] of munkres(costs)) {
        if (costs[row]![column]! >= UNROUTABLE) continue;
        chosen[row] = column;
        const [{ net }, crossing] = [nets[rows[row]!]!, free[columns[column]!]!];
        crossings[rows[row]!] = crossing;
        owners.set(wireFor(crossing), net);
        bound.push({ net, track: crossing.track, box: reachOf(device, cut, crossing, true) });
      }
      const names = columns
        .map((column) => free[column]!.track)
        .map((track) => (track < device.tracks.local ? `${track + 1}` : `L${track - device.tracks.local + 1}`));
      return { section, nets: rows.map((row) => nets[row]!.net), columns: names, costs, chosen };
    });
    record?.({
      line: { axis, at, ...span, nets: nets.length, isNew: true },
      sections: {
        nets: nets.map(({ net }) => net),
        columns: alongs.map((along) => `${along + 1}`),
        costs: bySection,
        chosen: crossings.map((each) => (each ? each.along - span.low : -1)),
      },
      segments: segments.sort((a, b) => a.section - b.section),
    });
    return crossings;
  };
