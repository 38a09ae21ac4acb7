// Counts of what shares some room, such as the nets in a stretch of channels, and what they add to the refinement's cost.
import { power } from '../../../solvers/power';
import { halfOf, lengthOf, type Interval } from '../model';

/** A net more in a crowded channel costs four times this, in units of a plain crossing. */
const CROWDING = 0.25;
/** At first, for the first net past what the tracks needed so far can carry. Each further net pays more. */
const FINE = 5;

/** Each tally has a count, the weights of its fourth power and of itself, a limit, and the fine for passing that. */
const STRIDE = 5;

const finesFor = (over: number): number => (over > 0 ? (over * (over + 1)) / 2 : 0);

export class Tallies {
  /** What the changes since it was last cleared have added to the cost. */
  readonly rise = new Float64Array(1);
  private values = new Float64Array(64 * STRIDE);
  private used = 0;

  /** `crowded` is the number of nets in a channel at which one more costs about as much as a detour. */
  constructor(private readonly crowded: number) {}

  add(steep: number, flat = 0, limit = Infinity): number {
    if (STRIDE * this.used === this.values.length) {
      const full = this.values;
      (this.values = new Float64Array(2 * full.length)).set(full);
    }
    this.values.set([0, steep, flat, limit, FINE], STRIDE * this.used);
    return this.used++;
  }

  /** Two, for the channels in the halves of a line. Gives the first. */
  addLine(line: Interval, flat = 0): number {
    const halves = lengthOf(line) > 1 ? [0, 1].map((side) => lengthOf(halfOf(line, side))) : [1, 1];
    return halves.map((channels) =>
      this.add(CROWDING / power(channels * this.crowded, 3), flat, channels * Math.ceil(this.crowded)),
    )[0]!;
  }

  bump(tally: number, by: number): void {
    const { values } = this;
    const at = STRIDE * tally,
      before = values[at]!,
      after = (values[at] = before + by),
      limit = values[at + 3]!;
    if (before > limit || after > limit)
      this.rise[0]! += values[at + 4]! * (finesFor(after - limit) - finesFor(before - limit));
    this.rise[0]! +=
      values[at + 1]! * (after * after * after * after - before * before * before * before) + values[at + 2]! * by;
  }

  isOver(tally: number): boolean {
    return tally >= 0 && this.values[STRIDE * tally]! > this.values[STRIDE * tally + 3]!;
  }

  /** Raises the fine of each that is over its limit, and says whether any is. */
  raiseFines(): boolean {
    let isAny = false;
    for (let tally = 0; tally < this.used; tally++) {
      if (!this.isOver(tally)) continue;
      this.values[STRIDE * tally + 4]!++;
      isAny = true;
    }
    return isAny;
  }
}
