// The cost that the refinement lowers: the length of the nets along one level's cuts, and how they crowd the channels.
// It looks one cut ahead. Each pin and each crossing also leans to one side of the cut that will come across these.
import { range } from '../../../base/collections';
import { across, lengthOf } from '../model';
import { isSource, type Piece, type Pin } from './plan';
import type { Strip } from './strip';
import type { Tallies } from './tallies';

/** The length that a crossing of the next cut is expected to add, against that of one here. */
const LATER = 0.7;

/** Where a pin lies along the axis. Its spot is twice this, plus its lean. */
export const [LOW_EDGE, LOW_HALF, CUT_LOW, CUT_HIGH, HIGH_HALF, HIGH_EDGE] = [0, 1, 2, 3, 4, 5];
const [SPOTS, ENDS] = [12, 36];

/** From a set of spots: its quarters of the region, as bit 2 × side + lean, and its first and last place. */
const [QUARTERS, EXTENTS] = [new Uint8Array(1 << SPOTS), new Uint8Array(1 << SPOTS)];
for (let mask = 1; mask < 1 << SPOTS; mask++) {
  const first = 31 - Math.clz32(mask & -mask);
  QUARTERS[mask] = QUARTERS[mask & (mask - 1)]! | (1 << (2 * Number(first >> 1 >= CUT_HIGH) + (first & 1)));
  EXTENTS[mask] = 6 * (first >> 1) + ((31 - Math.clz32(mask)) >> 1);
}

/** A net's way is the lean that its crossing takes where both are as short, or with this bit, the one that it takes anyhow. */
const INSISTS = 2;
export const WAYS = 4;

function leanOfCrossing(quarters: number, way: number): number {
  const [low, high] = [quarters & 3, quarters >> 2];
  const common = low & high;
  return way & INSISTS || common === 0 || common === 3 ? way & 1 : common >> 1;
}

/** From 16 × way + quarters: a net's crossings of this cut at each lean, then of the next cut on each side. */
const CROSSINGS = Int8Array.from(
  range(16 * WAYS).flatMap((index) => {
    const [low, high] = [index & 3, (index >> 2) & 3];
    const crossing = low && high ? 1 << leanOfCrossing(index & 15, index >> 4) : 0;
    return [crossing & 1, crossing >> 1, Number((low | crossing) === 3), Number((high | crossing) === 3)];
  }),
);

export class Wiring {
  readonly pins: readonly Pin[];
  readonly pieces: readonly Piece[];
  readonly ways: Uint8Array;
  readonly spots: Uint8Array;
  readonly pieceOfPin: Int32Array;
  /** Whether the next cut parts its region. */
  private readonly isWide: Uint8Array;
  private readonly counts: Int32Array;
  private readonly masks: Uint16Array;
  /** For each strip, between any two places, in units of the distance between its halves. */
  private readonly lengths: Float64Array;
  private readonly lengthsOfPiece: Int32Array;
  /** Each piece's region's four tallies start here. */
  private readonly talliesOfPiece: Int32Array;
  /** For each pin, the other ends of its urgent connections. Empty if there are none at all. */
  private readonly partners: { readonly pin: number; readonly urgency: number }[][];

  constructor(
    strips: readonly Strip[],
    private readonly tallies: Tallies,
    spotOf: (pin: Pin) => number,
  ) {
    const pieces = (this.pieces = strips.flatMap(({ regions }) => regions.flatMap((region) => region.pieces)));
    this.ways = Uint8Array.from(pieces, ({ lean }) => lean);
    const pins = (this.pins = pieces.flatMap((piece) => piece.pins));
    this.lengths = Float64Array.from(
      strips.flatMap(({ span, cut }) => {
        const along = [span.low, (span.low + cut - 1) / 2, cut - 1, cut, (cut + span.high) / 2, span.high];
        return range(ENDS).map(
          (ends) => (2 * Math.abs(along[ends % 6]! - along[Math.floor(ends / 6)]!)) / lengthOf(span),
        );
      }),
    );
    this.lengthsOfPiece = Int32Array.from(
      strips.flatMap(({ regions }, at) => regions.flatMap((region) => region.pieces.map(() => ENDS * at))),
    );
    this.talliesOfPiece = Int32Array.from(
      strips.flatMap(({ axis, span, regions }) =>
        regions.flatMap(({ box, pieces: own }) => {
          const other = box[across(axis)];
          const first = tallies.addLine(other);
          tallies.addLine(span, (LATER * lengthOf(other)) / lengthOf(span));
          return own.map(() => first);
        }),
      ),
    );
    this.pieceOfPin = Int32Array.from(pieces.flatMap((piece, at) => piece.pins.map(() => at)));
    this.isWide = Uint8Array.from(pieces, ({ box }) => Number(lengthOf(box[across(strips[0]!.axis)]) > 1));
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

  /** Whether the piece's region has more nets across a cut than the tracks so far can carry. */
  isOverfull(piece: number): boolean {
    for (let part = 0; part < 4; part++) if (this.tallies.isOver(this.talliesOfPiece[piece]! + part)) return true;
    return false;
  }

  /** The quarters in which the pin's net has other pins. */
  othersOf(pin: number): number {
    const piece = this.pieceOfPin[pin]!,
      spot = this.spots[pin]!;
    return QUARTERS[this.masks[piece]! & ~(this.counts[SPOTS * piece + spot] === 1 ? 1 << spot : 0)]!;
  }

  move(pin: number, spot: number): void {
    const { spots, counts, lengths } = this;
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
        from = this.lengthsOfPiece[piece]! + 6 * (there >> 1);
      const turn = ((spot ^ there) & 1) - ((old ^ there) & 1);
      this.tallies.rise[0]! +=
        linked[at]!.urgency * (lengths[from + (spot >> 1)]! - lengths[from + (old >> 1)]! + LATER * turn);
    }
  }

  private remask(piece: number, mask: number): void {
    const old = this.masks[piece]!;
    if (mask === old) return;
    this.masks[piece] = mask;
    const first = this.lengthsOfPiece[piece]!;
    this.tallies.rise[0]! += this.lengths[first + EXTENTS[mask]!]! - this.lengths[first + EXTENTS[old]!]!;
    const way = 16 * this.ways[piece]!;
    this.recross(piece, way + QUARTERS[old]!, way + QUARTERS[mask]!);
  }

  /** Whether the net has pins on both sides, and room to choose where it crosses. */
  hasWays(piece: number): boolean {
    const quarters = QUARTERS[this.masks[piece]!]!;
    return (quarters & 3) > 0 && quarters > 3 && this.isWide[piece] === 1;
  }

  leanOf(piece: number): number {
    return leanOfCrossing(QUARTERS[this.masks[piece]!]!, this.ways[piece]!);
  }

  turn(piece: number, way: number): void {
    const quarters = QUARTERS[this.masks[piece]!]!;
    this.recross(piece, 16 * this.ways[piece]! + quarters, 16 * way + quarters);
    this.ways[piece] = way;
  }

  private recross(piece: number, before: number, now: number): void {
    for (let part = 0; part < 4 && now !== before; part++) {
      const by = CROSSINGS[4 * now + part]! - CROSSINGS[4 * before + part]!;
      if (by !== 0) this.tallies.bump(this.talliesOfPiece[piece]! + part, by);
    }
  }
}
