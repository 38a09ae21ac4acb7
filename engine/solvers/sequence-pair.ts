// A packing of rectangles as two orders. A block that precedes another in both lies to its left; one that precedes it
// only in the second lies above it. Every pair of orders is a legal packing, so any move is allowed.
import type { Random } from './random';

export interface Shape {
  readonly width: number;
  readonly height: number;
  /** A soft block keeps its area, and may take any ratio of width to height in this range. A hard one may only turn. */
  readonly aspect?: readonly [least: number, most: number];
}

/** The two orders, as lists of blocks. */
export interface Orders {
  readonly first: readonly number[];
  readonly second: readonly number[];
}

export class SequencePair {
  readonly count: number;
  /** The corner nearest the origin, as of the last `pack`. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly width: Float64Array;
  readonly height: Float64Array;
  boxWidth = 0;
  boxHeight = 0;
  /** All that a move can change, so that it is saved and restored in one copy. */
  readonly state: Uint8Array;
  private readonly first: Int32Array;
  /** Each block's place in the second order. */
  private readonly rank: Int32Array;
  private readonly tree: Float64Array;

  /** Without orders, the blocks start in rows that make a rough square. */
  constructor(
    readonly shapes: readonly Shape[],
    orders: Orders = inRows(shapes.length),
  ) {
    const count = (this.count = shapes.length);
    const buffer = new ArrayBuffer(24 * count);
    this.state = new Uint8Array(buffer);
    this.width = new Float64Array(buffer, 0, count);
    this.height = new Float64Array(buffer, 8 * count, count);
    this.first = new Int32Array(buffer, 16 * count, count);
    this.rank = new Int32Array(buffer, 20 * count, count);
    [this.x, this.y, this.tree] = [new Float64Array(count), new Float64Array(count), new Float64Array(count + 1)];
    shapes.forEach(({ width, height }, block) => ([this.width[block], this.height[block]] = [width, height]));
    this.arrange(orders);
  }

  /** Takes other orders, and packs them. */
  arrange({ first, second }: Orders): void {
    for (let place = 0; place < this.count; place++) {
      this.first[place] = first[place]!;
      this.rank[second[place]!] = place;
    }
    this.pack();
  }

  get orders(): Orders {
    const first = [...this.first];
    return { first, second: first.toSorted((a, b) => this.rank[a]! - this.rank[b]!) };
  }

  pack(): void {
    this.boxWidth = this.longestPaths(this.width, this.x, 0, 1);
    this.boxHeight = this.longestPaths(this.height, this.y, this.count - 1, -1);
  }

  /** A weighted longest common subsequence of the orders, in O(n log n): a Fenwick tree keeps the furthest edge by rank. */
  private longestPaths(size: Float64Array, start: Float64Array, from: number, by: number): number {
    const { count, first, rank, tree } = this;
    tree.fill(0);
    let longest = 0;
    for (let at = from; at >= 0 && at < count; at += by) {
      const block = first[at]!;
      let edge = 0;
      for (let node = rank[block]!; node > 0; node &= node - 1) if (tree[node]! > edge) edge = tree[node]!;
      start[block] = edge;
      edge += size[block]!;
      for (let node = rank[block]! + 1; node <= count && tree[node]! < edge; node += node & -node) tree[node] = edge;
      if (edge > longest) longest = edge;
    }
    return longest;
  }

  swapInFirst(a: number, b: number): void {
    const [placeA, placeB] = [this.first.indexOf(a), this.first.indexOf(b)];
    this.first[placeA] = b;
    this.first[placeB] = a;
  }

  /** Each takes the other's place in the packing. */
  swapInBoth(a: number, b: number): void {
    this.swapInFirst(a, b);
    const place = this.rank[a]!;
    this.rank[a] = this.rank[b]!;
    this.rank[b] = place;
  }

  /** Takes a block out of both orders, and puts it back at most `reach` places away in each. */
  reinsert(block: number, reach: number, random: Random): void {
    const { count, first, rank } = this;
    const from = first.indexOf(block);
    const to = this.near(from, reach, random);
    if (to > from) first.copyWithin(from, from + 1, to + 1);
    else first.copyWithin(to + 1, to, from);
    first[to] = block;
    const old = rank[block]!;
    const place = this.near(old, reach, random);
    for (let other = 0; other < count; other++) {
      if (rank[other]! > old && rank[other]! <= place) rank[other]!--;
      else if (rank[other]! < old && rank[other]! >= place) rank[other]!++;
    }
    rank[block] = place;
  }

  private near(place: number, reach: number, random: Random): number {
    const least = Math.max(0, place - reach);
    return least + random.below(Math.min(this.count - 1, place + reach) - least + 1);
  }

  /** Turns a hard block by 90°, and stretches a soft one a little or a lot. */
  reshape(block: number, random: Random): void {
    const { aspect } = this.shapes[block]!;
    const width = this.width[block]!;
    const height = this.height[block]!;
    if (!aspect) {
      this.width[block] = height;
      this.height[block] = width;
    } else if (width > 0) {
      const stretch = 1 + random.next() * random.next() * random.next() * 2;
      const ratio = random.next() < 0.5 ? (width / height) * stretch : width / height / stretch;
      this.resize(block, width * height, Math.min(aspect[1], Math.max(aspect[0], ratio)));
    }
  }

  resize(block: number, area: number, aspect: number): void {
    this.width[block] = Math.sqrt(area * aspect);
    this.height[block] = Math.sqrt(area / aspect);
  }

  /** One of the three classic moves, at random. */
  shake(random: Random): void {
    const block = random.below(this.count);
    const kind = this.count > 1 ? random.below(3) : 2;
    if (kind === 2) return this.reshape(block, random);
    const other = (block + 1 + random.below(this.count - 1)) % this.count;
    if (kind === 0) this.swapInFirst(block, other);
    else this.swapInBoth(block, other);
  }
}

function inRows(count: number): Orders {
  const second = Array.from({ length: count }, (_, block) => block);
  const row = (block: number): number => Math.floor(block / Math.ceil(Math.sqrt(count)));
  return { first: second.toSorted((a, b) => row(b) - row(a)), second };
}
