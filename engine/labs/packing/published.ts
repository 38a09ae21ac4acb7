// Terada's model: three blocks of N³ bits. Bit (row, column, k) of the first puts rectangle k at those places of the
// two orders; the same bit of the second and third puts it on the longest path across, and up.
import { range, sumOf } from '../../base/collections';
import type { Orders } from '../../solvers/sequence-pair';
import { Pairs, ROUNDING, type Qubo, type SpinSystem } from '../ising/model';
import type { Formulation, Size } from './problem';

export interface Weights {
  readonly oneHotWeight: number;
  readonly copyWeight: number;
  readonly pathWeight: number;
  readonly areaWeight: number;
  readonly lengthWeight: number;
}

/** Couplings grow as N⁶, so fields come from running sums. */
class PublishedSpins implements SpinSystem {
  readonly spins: Int8Array;
  readonly noField: number;
  private readonly count: number;
  private readonly block: number;
  /** Of each bit in a block. */
  private readonly cellOf: Int32Array;
  private readonly rowOf: Int32Array;
  private readonly columnOf: Int32Array;
  private readonly rectangleOf: Int32Array;
  /** Set bits of the first block in each row, then each column, then each rectangle. */
  private readonly lines: Int32Array;
  /** For each path and cell: the cells that cannot share that path, and how many bits are set in them. */
  private readonly rivals: Int32Array[];
  private readonly clashes: Int32Array;
  private readonly lengths = new Float64Array(2);

  constructor(
    private readonly sides: readonly Float64Array[],
    private readonly weights: Weights,
  ) {
    const count = (this.count = sides[0]!.length);
    const bits = Int32Array.from(range((this.block = count ** 3)));
    this.spins = new Int8Array(3 * this.block);
    this.cellOf = bits.map((bit) => bit / count);
    this.rowOf = this.cellOf.map((cell) => cell / count);
    this.columnOf = this.cellOf.map((cell) => count + (cell % count));
    this.rectangleOf = bits.map((bit) => bit % count);
    this.lines = new Int32Array(3 * count);
    const cells = range(count * count);
    this.rivals = [0, 1].flatMap((path) =>
      cells.map((cell) =>
        Int32Array.from(
          cells.filter((other) => clash(count, path, cell, other)),
          (other) => path * cells.length + other,
        ),
      ),
    );
    this.clashes = new Int32Array(2 * cells.length);
    this.noField = ROUNDING * Math.max(weights.oneHotWeight, weights.copyWeight, weights.areaWeight);
  }

  refresh(): void {
    for (const sums of [this.lines, this.clashes, this.lengths]) sums.fill(0);
    this.spins.forEach((spin, at) => spin > 0 && this.tally(at, 1));
  }

  field(at: number): number {
    const { spins, block, count, lines, weights } = this;
    if (at < block) {
      const set = lines[this.rowOf[at]!]! + lines[this.columnOf[at]!]! + lines[2 * count + this.rectangleOf[at]!]!;
      const others = set - (spins[at]! > 0 ? 3 : 0);
      return weights.copyWeight * (spins[at + block]! + spins[at + 2 * block]!) - weights.oneHotWeight * (others - 1.5);
    }
    const path = at < 2 * block ? 0 : 1;
    const bit = at - (path + 1) * block;
    const side = this.sides[path]![this.rectangleOf[bit]!]!;
    const rise =
      weights.pathWeight * this.clashes[path * count * count + this.cellOf[bit]!]! +
      side * (weights.areaWeight * this.lengths[1 - path]! - weights.lengthWeight);
    return weights.copyWeight * spins[bit]! - rise / 2;
  }

  flip(at: number): void {
    this.tally(at, (this.spins[at] = -this.spins[at]!));
  }

  terms(): number[] {
    const { spins, block, count, weights } = this;
    const [width, height] = [this.lengths[0]!, this.lengths[1]!];
    let [agreeing, clashing] = [0, 0];
    for (let at = block; at < spins.length; at++) {
      agreeing += spins[at]! * spins[at % block]!;
      if (spins[at]! > 0) clashing += this.clashes[Math.floor((at - block) / count)]!;
    }
    return [
      weights.oneHotWeight * sumOf(this.lines, (set) => (set - 1) ** 2),
      -weights.copyWeight * agreeing,
      (weights.pathWeight * clashing) / 2,
      weights.areaWeight * width * height,
      -weights.lengthWeight * (width + height),
    ];
  }

  energy(): number {
    return sumOf(this.terms(), Number);
  }

  private tally(at: number, change: number): void {
    const { block, count, lines, clashes } = this;
    if (at < block) {
      lines[this.rowOf[at]!]! += change;
      lines[this.columnOf[at]!]! += change;
      lines[2 * count + this.rectangleOf[at]!]! += change;
      return;
    }
    const path = at < 2 * block ? 0 : 1;
    const bit = at - (path + 1) * block;
    this.lengths[path]! += change * this.sides[path]![this.rectangleOf[bit]!]!;
    const rivals = this.rivals[path * count * count + this.cellOf[bit]!]!;
    for (let next = 0; next < rivals.length; next++) clashes[rivals[next]!]! += change;
  }
}

/** One cell above the other cannot share the path across, nor one beside the other the path up. */
function clash(count: number, path: number, cell: number, other: number): boolean {
  const slope = (Math.floor(cell / count) - Math.floor(other / count)) * ((cell % count) - (other % count));
  return path === 0 ? slope < 0 : slope > 0;
}

function quboOf(sides: readonly Float64Array[], weights: Weights): Qubo {
  const { oneHotWeight, copyWeight, pathWeight, areaWeight, lengthWeight } = weights;
  const count = sides[0]!.length;
  const block = count ** 3;
  const [linear, pairs] = [new Float64Array(3 * block), new Pairs()];
  const places = range(block).map((bit) => [
    Math.floor(bit / count ** 2),
    Math.floor(bit / count) % count,
    bit % count,
  ]);
  places.forEach((place, bit) => {
    linear[bit] = 4 * copyWeight - 3 * oneHotWeight;
    for (const path of [0, 1]) {
      linear[(path + 1) * block + bit] = 2 * copyWeight - lengthWeight * sides[path]![bit % count]!;
      pairs.add(bit, (path + 1) * block + bit, -4 * copyWeight);
    }
    places.forEach((otherPlace, other) => {
      pairs.add(block + bit, 2 * block + other, areaWeight * sides[0]![bit % count]! * sides[1]![other % count]!);
      if (other <= bit) return;
      pairs.add(bit, other, 2 * oneHotWeight * sumOf(place.keys(), (axis) => +(place[axis] === otherPlace[axis])));
      for (const path of [0, 1])
        if (clash(count, path, Math.floor(bit / count), Math.floor(other / count)))
          pairs.add((path + 1) * block + bit, (path + 1) * block + other, pathWeight);
    });
  });
  return { offset: 3 * count * oneHotWeight - 2 * block * copyWeight, linear, pairs };
}

const placedBits = (count: number, spins: Int8Array): { row: number; column: number; rectangle: number }[] =>
  range(count ** 3)
    .filter((bit) => spins[bit]! > 0)
    .map((bit) => ({
      row: Math.floor(bit / count ** 2),
      column: Math.floor(bit / count) % count,
      rectangle: bit % count,
    }));

/** Not in the thesis: each rectangle goes to the mean place of its set bits, or last if it has none. */
export function repairedOrders(count: number, spins: Int8Array): Orders {
  const placed = placedBits(count, spins);
  const by = (axis: 'row' | 'column'): number[] => {
    const places = range(count).map((rectangle) => {
      const own = placed.filter((bit) => bit.rectangle === rectangle);
      return own.length > 0 ? sumOf(own, (bit) => bit[axis]) / own.length : count;
    });
    return range(count).sort((one, other) => places[one]! - places[other]!);
  };
  return { first: by('row'), second: by('column') };
}

export function publishedModel(sizes: readonly Size[], weights: Weights): Formulation {
  const count = sizes.length;
  const total = sumOf(sizes, ({ width, height }) => width + height);
  const sides = (['width', 'height'] as const).map((side) => Float64Array.from(sizes, (size) => size[side] / total));
  const scratch = new PublishedSpins(sides, weights);
  return {
    size: 3 * count ** 3,
    choosing: count ** 3,
    termNames: ['one-hot', 'copy', 'path', 'area', 'length'],
    qubo: () => quboOf(sides, weights),
    system: () => new PublishedSpins(sides, weights),
    terms(spins) {
      scratch.spins.set(spins);
      scratch.refresh();
      return scratch.terms();
    },
    decode(spins) {
      const placed = placedBits(count, spins);
      const isOneHot = (axis: 'row' | 'column' | 'rectangle'): boolean =>
        new Set(placed.map((bit) => bit[axis])).size === count;
      if (placed.length !== count || !isOneHot('row') || !isOneHot('column') || !isOneHot('rectangle')) return;
      return {
        first: placed.map(({ rectangle }) => rectangle),
        second: placed.toSorted((one, other) => one.column - other.column).map(({ rectangle }) => rectangle),
      };
    },
    encode({ orders: { first, second } }) {
      const spins = new Int8Array(3 * count ** 3).fill(-1);
      first.forEach((rectangle, row) => {
        const bit = (row * count + second.indexOf(rectangle)) * count + rectangle;
        for (const block of [0, 1, 2]) spins[block * count ** 3 + bit] = 1;
      });
      return spins;
    },
  };
}
