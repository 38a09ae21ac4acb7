// The cost that the refinement lowers: the length of the nets along one cut, and how they crowd its channels.
// It looks one cut ahead. Each pin also leans to one side of the cut that will come across this one.
import { range } from '../../../base/collections';
import { power } from '../../../solvers/power';
import { across, halfOf, lengthOf, type Interval } from '../model';
import { isSource, type Pin } from './plan';
import type { Strip } from './strip';

/** A net more in a crowded channel costs four times this, in units of a plain crossing. */
const CROWDING = 0.25;
/** The length that a crossing of the next cut is expected to add, against that of one here. */
const LATER = 0.7;
/** For each net past what the tracks needed so far can carry. */
const NEW_TRACK = 5;

/** Where a pin lies along the axis. Its spot is twice this, plus its lean. */
export const [LOW_EDGE, LOW_HALF, CUT_LOW, CUT_HIGH, HIGH_HALF, HIGH_EDGE] = [0, 1, 2, 3, 4, 5];
const SPOTS = 12;

/** From a set of spots: its quarters of the region, as bit 2 × side + lean, and its first and last place. */
const [QUARTERS, EXTENTS] = [new Uint8Array(1 << SPOTS), new Uint8Array(1 << SPOTS)];
for (let mask = 1; mask < 1 << SPOTS; mask++) {
  const first = 31 - Math.clz32(mask & -mask);
  QUARTERS[mask] = QUARTERS[mask & (mask - 1)]! | (1 << (2 * Number(first >> 1 >= CUT_HIGH) + (first & 1)));
  EXTENTS[mask] = 6 * (first >> 1) + ((31 - Math.clz32(mask)) >> 1);
}

/** From a net's quarters: its crossings of this cut at each lean, then of the next cut on each side. Where it has a choice, half of each. */
const CROSSINGS = Float64Array.from(
  range(16).flatMap((quarters) => {
    const [low, high] = [quarters & 3, quarters >> 2];
    const common = low & high;
    if (low && high && !common) return [0.5, 0.5, 0.5, 0.5];
    return [common === 3 ? 0.5 : common & 1, common === 3 ? 0.5 : common >> 1, Number(low === 3), Number(high === 3)];
  }),
);

export class Wiring {
  /** What the changes since it was last cleared have added to the cost. */
  readonly rise = new Float64Array(1);
  readonly pins: readonly Pin[];
  readonly spots: Uint8Array;
  private readonly pieceOfPin: Int32Array;
  private readonly counts: Int32Array;
  private readonly masks: Uint16Array;
  /** In units of the distance between the two halves. */
  private readonly places: Float64Array;
  private readonly lengths: Float64Array;
  /** Each piece's region's four tallies start here. */
  private readonly talliesOfPiece: Int32Array;
  /** For each pin, the other ends of its urgent connections. Empty if there are none at all. */
  private readonly partners: { readonly pin: number; readonly urgency: number }[][];
  // A tally counts what shares some room. After each count come the weights of its fourth power and of itself, and its limit.
  private tallies = new Float64Array(256);
  private talliesUsed = 0;

  /** `crowded` is the number of nets in a channel at which one more costs about as much as a detour. */
  constructor(
    { axis, span, cut, regions }: Strip,
    private readonly crowded: number,
    spotOf: (pin: Pin) => number,
  ) {
    const pieces = regions.flatMap((region) => region.pieces);
    const pins = (this.pins = pieces.flatMap((piece) => piece.pins));
    const along = [span.low, (span.low + cut - 1) / 2, cut - 1, cut, (cut + span.high) / 2, span.high];
    this.places = Float64Array.from(along, (at) => (2 * at) / lengthOf(span));
    this.lengths = Float64Array.from(range(36), (ends) => this.places[ends % 6]! - this.places[Math.floor(ends / 6)]!);
    this.talliesOfPiece = Int32Array.from(
      regions.flatMap(({ box, pieces: own }) => {
        const other = box[across(axis)];
        const first = this.channelTallies(other);
        this.channelTallies(span, (LATER * lengthOf(other)) / lengthOf(span));
        return own.map(() => first);
      }),
    );
    this.pieceOfPin = Int32Array.from(pieces.flatMap((piece, at) => piece.pins.map(() => at)));
    this.partners = [];
    pins.forEach(({ piece, urgency }, pin) => {
      if (urgency <= 0.02 || isSource(pins[pin]!)) return;
      const source = pin - piece.pins.indexOf(pins[pin]!);
      while (this.partners.length < pins.length) this.partners.push([]);
      this.partners[pin]!.push({ pin: source, urgency });
      this.partners[source]!.push({ pin, urgency });
    });
    this.spots = Uint8Array.from(pins, spotOf);
    this.counts = new Int32Array(SPOTS * pieces.length);
    this.masks = new Uint16Array(pieces.length);
    this.spots.forEach((spot, pin) => {
      const piece = this.pieceOfPin[pin]!;
      this.counts[SPOTS * piece + spot]!++;
      this.remask(piece, this.masks[piece]! | (1 << spot));
    });
  }

  /** Two tallies, for the channels in the halves of a line. Gives the first. */
  channelTallies(line: Interval, flat = 0): number {
    const halves = lengthOf(line) > 1 ? [0, 1].map((side) => lengthOf(halfOf(line, side))) : [1, 1];
    return halves.map((channels) =>
      this.tally(CROWDING / power(channels * this.crowded, 3), flat, channels * Math.ceil(this.crowded)),
    )[0]!;
  }

  tally(steep: number, flat = 0, limit = Infinity): number {
    if (4 * this.talliesUsed === this.tallies.length) {
      const full = this.tallies;
      (this.tallies = new Float64Array(2 * full.length)).set(full);
    }
    this.tallies.set([0, steep, flat, limit], 4 * this.talliesUsed);
    return this.talliesUsed++;
  }

  bump(tally: number, by: number): void {
    const { tallies } = this;
    const over = tallies[4 * tally]! - tallies[4 * tally + 3]!;
    if (over > 0 || over + by > 0) this.rise[0]! += NEW_TRACK * (Math.max(0, over + by) - Math.max(0, over));
    const before = tallies[4 * tally]! * tallies[4 * tally]!;
    const after = (tallies[4 * tally]! += by) * tallies[4 * tally]!;
    this.rise[0]! += tallies[4 * tally + 1]! * (after * after - before * before) + tallies[4 * tally + 2]! * by;
  }

  /** The quarters in which the pin's net has other pins. */
  othersOf(pin: number): number {
    const piece = this.pieceOfPin[pin]!,
      spot = this.spots[pin]!;
    return QUARTERS[this.masks[piece]! & ~(this.counts[SPOTS * piece + spot] === 1 ? 1 << spot : 0)]!;
  }

  move(pin: number, spot: number): void {
    const { spots, counts, places } = this;
    const old = spots[pin]!,
      piece = this.pieceOfPin[pin]!;
    if (old === spot) return;
    spots[pin] = spot;
    counts[SPOTS * piece + spot]!++;
    this.remask(piece, (this.masks[piece]! | (1 << spot)) & ~(--counts[SPOTS * piece + old]! === 0 ? 1 << old : 0));
    if (this.partners.length === 0) return;
    const linked = this.partners[pin]!;
    for (let at = 0; at < linked.length; at++) {
      const there = spots[linked[at]!.pin]!,
        place = places[there >> 1]!;
      const turn = ((spot ^ there) & 1) - ((old ^ there) & 1);
      this.rise[0]! +=
        linked[at]!.urgency *
        (Math.abs(places[spot >> 1]! - place) - Math.abs(places[old >> 1]! - place) + LATER * turn);
    }
  }

  private remask(piece: number, mask: number): void {
    const old = this.masks[piece]!;
    if (mask === old) return;
    this.masks[piece] = mask;
    this.rise[0]! += this.lengths[EXTENTS[mask]!]! - this.lengths[EXTENTS[old]!]!;
    const now = 4 * QUARTERS[mask]!,
      before = 4 * QUARTERS[old]!;
    for (let part = 0; part < 4 && now !== before; part++) {
      const by = CROSSINGS[now + part]! - CROSSINGS[before + part]!;
      if (by !== 0) this.bump(this.talliesOfPiece[piece]! + part, by);
    }
  }
}
