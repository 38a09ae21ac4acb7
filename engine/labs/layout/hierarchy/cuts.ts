// Top-down routing: cuts a region where most nets cross, lets a strategy choose each net's wire over the cut, and goes on in both halves.
import { minOf } from '../../../base/collections';
import type { Circuit } from '../../fabric/circuit';
import { endsOfChannel, gridOf, wireAt, type Device } from '../../fabric/device';
import { boxOf, channelAcross, halfOf, lengthOf, withSpan, type Axis, type Box } from '../model';
import type { Pins } from './pins';

/** A pin, or a wire over an earlier cut. A long line touches a whole row of points. */
export interface Terminal {
  readonly box: Box;
  /** -1 for a pin. */
  readonly track: number;
  /** For a sink, the most switch blocks between it and its piece's source. */
  readonly bound: number;
}

/** The part of a net within one region. */
export interface Piece {
  readonly net: number;
  readonly source: Terminal;
  readonly sinks: readonly Terminal[];
}

export interface Cut {
  readonly region: Box;
  readonly axis: Axis;
  /** The first point of the high half. */
  readonly at: number;
  readonly depth: number;
  readonly pieces: readonly Piece[];
}

/** `along` is the section: the position on the cut. */
export interface Crossing {
  readonly along: number;
  readonly track: number;
}

/** Gives each net its crossing, or none if it has to stay unrouted. */
export type Strategy = (cut: Cut, nets: readonly Piece[]) => (Crossing | undefined)[];

export function gapBetween(a: Box, b: Box): number {
  return (
    Math.max(0, a[0].low - b[0].high, b[0].low - a[0].high) + Math.max(0, a[1].low - b[1].high, b[1].low - a[1].high)
  );
}

/** The switch blocks between two places: those of their bounding box, less those that one of the net's long lines passes by. */
export function estimate(from: Box, to: Box, lines: readonly Terminal[] = []): number {
  let wires = gapBetween(from, to);
  for (const { box } of lines) wires = Math.min(wires, gapBetween(from, box) + 1 + gapBetween(box, to));
  return wires + 1;
}

export const linesOf = ({ sinks }: Piece): Terminal[] =>
  sinks.filter(({ box }) => lengthOf(box[0]) * lengthOf(box[1]) > 1);

export const isBeyond = ({ axis, at }: Cut, { source }: Piece, { box }: Terminal): boolean =>
  source.box[axis].low >= at !== box[axis].low >= at;

/** The points that a wire over the cut touches on one side, within the region. */
export function reachOf(device: Device, { region, axis, at }: Cut, { along, track }: Crossing, isHigh: boolean): Box {
  const grid = gridOf(device);
  const wire = wireAt(device, channelAcross(grid, axis, at, along), track);
  const end = endsOfChannel(grid, wire.at(isHigh ? -1 : 0)!)[Number(isHigh)]!;
  const far = axis ? Math.floor(end / grid.cols) : end % grid.cols;
  const span = isHigh
    ? { low: at, high: Math.min(far, region[axis].high) }
    : { low: Math.max(far, region[axis].low), high: at - 1 };
  return axis ? [{ low: along, high: along }, span] : [span, { low: along, high: along }];
}

/** By nets for each section, so that the two directions compare; ties go to the middle. */
function busiestCut(region: Box, pieces: readonly Piece[]): { axis: Axis; at: number } {
  let [best, most] = [{ axis: 0 as Axis, at: 0 }, -Infinity];
  for (const axis of [0, 1] as const) {
    const { low, high } = region[axis];
    const changes = new Int32Array(high - low + 2);
    for (const { source, sinks } of pieces) {
      let { high: first, low: last } = source.box[axis];
      for (const { box } of sinks) [first, last] = [Math.min(first, box[axis].high), Math.max(last, box[axis].low)];
      if (first >= last) continue;
      changes[first + 1 - low]!++;
      changes[last + 1 - low]!--;
    }
    for (let at = low + 1, nets = 0; at <= high; at++) {
      nets += changes[at - low]!;
      const score = nets / lengthOf(region[axis ? 0 : 1]) - 1e-4 * Math.abs(2 * at - 1 - low - high);
      if (score > most) [best, most] = [{ axis, at }, score];
    }
  }
  return best;
}

/** Shares what is spare of each bound between the two halves. The way to the cut gets the least share of any sink. */
function partAt(piece: Piece, cut: Cut, near: Terminal, far: Terminal, beyond: readonly Terminal[]): [Piece, Piece] {
  const { net, source } = piece;
  const toCut = estimate(source.box, near.box);
  // What a long line saves is not spent again on detours.
  const spareOf = ({ box, bound }: Terminal): number =>
    bound - Math.max(toCut + estimate(far.box, box), estimate(source.box, box));
  const own = piece.sinks.filter((sink) => !beyond.includes(sink) && !isBeyond(cut, piece, sink));
  return [
    { net, source, sinks: [...own, { ...near, bound: toCut + minOf(beyond, spareOf) / 2 }] },
    {
      net,
      source: far,
      sinks: beyond.map((sink) => ({ ...sink, bound: estimate(far.box, sink.box) + spareOf(sink) / 2 })),
    },
  ];
}

export interface Wiring {
  readonly channels: number[];
  readonly tracks: number[];
  isBroken: boolean;
}

/** It stops early once more than `mostBroken` nets are left unrouted. */
export function routeTopDown(
  circuit: Circuit,
  device: Device,
  pins: readonly Pins[],
  strategy: Strategy,
  bounds?: ArrayLike<number>,
  mostBroken = Infinity,
): Wiring[] {
  const grid = gridOf(device);
  const pinAt = (point: number, bound = Infinity): Terminal => {
    const [x, y] = [point % grid.cols, Math.floor(point / grid.cols)];
    return {
      box: [
        { low: x, high: x },
        { low: y, high: y },
      ],
      track: -1,
      bound,
    };
  };
  const wirings = pins.map((): Wiring => ({ channels: [], tracks: [], isBroken: false }));
  const whole = pins.map((own, net): Piece => ({
    net,
    source: pinAt(own.source),
    sinks: own.pins.map((point, pin) => pinAt(point, bounds?.[circuit.nets[net]!.first + pin])),
  }));
  const queue = [{ region: boxOf(grid), all: whole, depth: 0 }];
  let broken = 0;
  for (const { region, all, depth } of queue) {
    if (broken > mostBroken) break;
    const pieces = all.filter(
      ({ net, source, sinks }) => !wirings[net]!.isBroken && sinks.some(({ box }) => gapBetween(source.box, box) > 0),
    );
    if (pieces.length === 0) continue;
    const cut = { region, depth, pieces, ...busiestCut(region, pieces) };
    const { axis, at } = cut;
    const halves: [Piece[], Piece[]] = [[], []];
    const keep = (piece: Piece): unknown => halves[Number(piece.source.box[axis].low >= at)]!.push(piece);
    const spans = ({ box }: Terminal): boolean => box[axis].low < at && box[axis].high >= at;
    const clip = (terminal: Terminal, isHigh: boolean): Terminal =>
      spans(terminal)
        ? { ...terminal, box: withSpan(terminal.box, axis, halfOf(terminal.box[axis], isHigh, at)) }
        : terminal;
    const crossing: Piece[] = [];
    for (const piece of pieces) {
      const { net, source } = piece;
      const isHigh = source.box[axis].low >= at;
      const sinks = piece.sinks.map((sink) => clip(sink, isHigh));
      const beyond = sinks.filter((sink) => isBeyond(cut, piece, sink));
      const line = piece.sinks.find(spans);
      if (spans(source))
        for (const side of [false, true])
          keep({ net, source: clip(source, side), sinks: sinks.filter(({ box }) => box[axis].low >= at === side) });
      else if (beyond.length === 0) keep({ net, source, sinks });
      else if (line) partAt({ net, source, sinks }, cut, clip(line, isHigh), clip(line, !isHigh), beyond).forEach(keep);
      else crossing.push(piece);
    }
    strategy(cut, crossing).forEach((chosen, row) => {
      const piece = crossing[row]!;
      const wiring = wirings[piece.net]!;
      if (!chosen) {
        broken += Number(!wiring.isBroken);
        wiring.isBroken = true;
        return;
      }
      wiring.channels.push(channelAcross(grid, axis, at, chosen.along));
      wiring.tracks.push(chosen.track);
      const isHigh = piece.source.box[axis].low >= at;
      const [near, far] = [isHigh, !isHigh].map((side) => ({
        box: reachOf(device, cut, chosen, side),
        track: chosen.track,
        bound: Infinity,
      }));
      partAt(
        piece,
        cut,
        near!,
        far!,
        piece.sinks.filter((sink) => isBeyond(cut, piece, sink)),
      ).forEach(keep);
    });
    halves.forEach((own, side) =>
      queue.push({ region: withSpan(region, axis, halfOf(region[axis], side, at)), all: own, depth: depth + 1 }),
    );
  }
  return wirings;
}
