// What a linear floorplan is judged by (Koch 1997, Section 4.7).
import { minOf, sumOf } from '../../../base/collections';

/** Soft modules are plain gates (primitive) or more (complex). Hard ones are never merged. */
export type ModuleKind = 'primitive' | 'complex' | 'hard';

/** One of a module's implementations. Sizes are in logic blocks. */
export interface Shape {
  /** Bits for each block of height. */
  readonly pitch: number;
  readonly folds: number;
  readonly length: number;
  readonly height: number;
}

/** The wires that leave one module, or the left pads, for the same readers. */
export interface Bus {
  readonly from?: number;
  readonly to: readonly number[];
  readonly toPads: boolean;
  readonly wires: number;
}

export const CRITERIA = ['delay', 'length', 'fit', 'density', 'pitch', 'wire'] as const;
export type Criteria = Record<(typeof CRITERIA)[number], number>;

export interface PlanProblem {
  readonly modules: readonly { readonly name: string; readonly kind: ModuleKind; readonly shapes: readonly Shape[] }[];
  readonly buses: readonly Bus[];
  readonly height: number;
  readonly chipLength: number;
  readonly weights: Criteria;
}

export interface Plan {
  /** Modules from left to right. */
  readonly order: ArrayLike<number>;
  /** By module, a place in its list of shapes. */
  readonly shapes: ArrayLike<number>;
}

export const TRACKS_PER_ROW = 10;
const SLOWEST_NS = 3.75;

/** It falls past six blocks, where long lines take over. */
export const netDelayNs = (blocks: number): number =>
  blocks > 10 ? SLOWEST_NS : blocks > 6 ? 2.2 : 1.3 + 0.24 * Math.max(1, blocks);

/** Scores plans without allocating. Its fields describe the last one. */
export class Judge {
  /** In their own units: ns, columns, columns too many, wires too many, doublings of pitch, and columns a wire. */
  readonly figures: Criteria = { delay: 0, length: 0, fit: 0, density: 0, pitch: 0, wire: 0 };
  /** The same, scaled to about 1, in the order of `CRITERIA`. */
  readonly costs = new Float64Array(CRITERIA.length);
  /** The wires in the gap to the left of each position, and at the right edge. */
  readonly passing: Int32Array;
  private readonly centre: Float64Array;
  private readonly position: Int32Array;
  private readonly shortest: number;

  constructor(private readonly problem: PlanProblem) {
    const { modules } = problem;
    this.passing = new Int32Array(modules.length + 2);
    this.centre = new Float64Array(modules.length);
    this.position = new Int32Array(modules.length);
    this.shortest = Math.max(
      1,
      sumOf(modules, ({ shapes }) => minOf(shapes, ({ length }) => length)),
    );
  }

  /** The weighted sum. */
  score(plan: Plan): number {
    const { figures, costs, problem } = this;
    const { weights } = problem;
    const limit = TRACKS_PER_ROW * problem.height;
    figures.length = this.lineUp(plan);
    figures.fit = Math.max(0, figures.length - problem.chipLength);
    figures.density = Math.max(0, this.connect(plan) - limit);
    return (
      weights.delay * (costs[0] = figures.delay / SLOWEST_NS) +
      weights.length * (costs[1] = figures.length / this.shortest) +
      weights.fit * (costs[2] = figures.fit / problem.chipLength) +
      weights.density * (costs[3] = figures.density / limit) +
      weights.pitch * (costs[4] = figures.pitch) +
      weights.wire * (costs[5] = figures.wire / this.shortest)
    );
  }

  /** Abuts the modules, with each run of soft ones shrunk as compaction is expected to. Gives the whole length. */
  private lineUp({ order, shapes }: Plan): number {
    const { centre, position } = this;
    const { modules } = this.problem;
    let left = 0;
    for (let first = 0, end = 0; first < order.length; first = end) {
      const isHard = modules[order[first]!]!.kind === 'hard';
      let total = 0;
      let longest = 0;
      let shrink = 3;
      do {
        const module = order[end]!;
        const { kind, shapes: offered } = modules[module]!;
        const { length } = offered[shapes[module]!]!;
        position[module] = end++;
        centre[module] = total + length / 2;
        total += length;
        longest = Math.max(longest, length);
        if (kind === 'complex') shrink = 2;
      } while (!isHard && end < order.length && modules[order[end]!]!.kind !== 'hard');
      const length = Math.max(longest, Math.ceil(total / shrink));
      for (let at = first; at < end; at++) centre[order[at]!] = left + (centre[order[at]!]! * length) / (total || 1);
      left += length;
    }
    return left;
  }

  /** Finds the figures that depend on the buses, and gives the most wires in any gap. */
  private connect({ order, shapes }: Plan): number {
    const { centre, position, passing, figures } = this;
    const { modules, buses } = this.problem;
    let [delay, mismatch, pairs, span, all, most] = [0, 0, 0, 0, 0, 0];
    passing.fill(0);
    for (const { from, to, toPads, wires } of buses) {
      let first = from === undefined ? -1 : position[from]!;
      let last = toPads ? order.length : first;
      const pitch = from === undefined ? 0 : modules[from]!.shapes[shapes[from]!]!.pitch;
      for (const reader of to) {
        first = Math.min(first, position[reader]!);
        last = Math.max(last, position[reader]!);
        if (from === undefined) continue;
        delay = Math.max(delay, netDelayNs(Math.round(Math.abs(centre[from]! - centre[reader]!))));
        const other = modules[reader]!.shapes[shapes[reader]!]!.pitch;
        if (other !== pitch) mismatch += wires * Math.abs(Math.log2(pitch / other));
        pairs += wires;
      }
      passing[first + 1]! += wires;
      passing[last + 1]! -= wires;
      const right = last === order.length ? figures.length : centre[order[last]!]!;
      span += wires * (right - (first < 0 ? 0 : centre[order[first]!]!));
      all += wires;
    }
    for (let gap = 0; gap <= order.length; gap++) most = Math.max(most, (passing[gap]! += gap ? passing[gap - 1]! : 0));
    figures.delay = delay;
    figures.pitch = mismatch / (pairs || 1);
    figures.wire = span / (all || 1);
    return most;
  }
}
