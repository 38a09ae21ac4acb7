// Our model of orders. Each pair of rectangles has a bit for each order, set if the earlier-listed one comes first.
// The pair lies side by side where its two bits agree, so a price on that choice is quadratic; and one flip swaps two
// neighbours in an order, so the machine can move without breaking a constraint. The price only stands in for area.
import { maxOf, range, sumOf } from '../../base/collections';
import { CoupledSpins, isingOf, Pairs, type Qubo } from '../ising/model';
import { largestOf, type Formulation, type OurWeights, type Size } from './problem';

/**
 * What two rectangles add side by side, less what they add stacked. Side by side, the narrower widens the packing, whose
 * height is taken as halfway between theirs and the tallest of all.
 */
const besideCost = (one: Size, other: Size, largest: Size): number =>
  Math.min(one.width, other.width) * (largest.height + Math.max(one.height, other.height)) -
  Math.min(one.height, other.height) * (largest.width + Math.max(one.width, other.width));

export function pairwiseModel(sizes: readonly Size[], { constraintWeight, areaWeight }: OurWeights): Formulation {
  const count = sizes.length;
  const couples = range(count).flatMap((later) => range(later).map((earlier) => [earlier, later] as const));
  const bitOf = (order: number, earlier: number, later: number): number =>
    2 * ((later * (later - 1)) / 2 + earlier) + order;
  const costs = couples.map(([earlier, later]) => besideCost(sizes[earlier]!, sizes[later]!, largestOf(sizes)));
  const scale = areaWeight / (maxOf(costs, Math.abs) || 1);
  const triples = [0, 1].flatMap((order) =>
    couples.flatMap(([middle, last]) =>
      range(middle).map(
        (first) => [bitOf(order, first, middle), bitOf(order, middle, last), bitOf(order, first, last)] as const,
      ),
    ),
  );
  const cyclesIn = (spins: Int8Array): number =>
    triples.filter(([one, two, across]) => spins[one] === spins[two] && spins[one] !== spins[across]).length;
  const qubo = (): Qubo => {
    const [linear, pairs] = [new Float64Array(2 * couples.length), new Pairs()];
    // 1 for three rectangles that precede one another in a ring, and otherwise 0.
    for (const [one, two, across] of triples) {
      linear[across]! += constraintWeight;
      pairs.add(one, two, constraintWeight);
      pairs.add(one, across, -constraintWeight);
      pairs.add(two, across, -constraintWeight);
    }
    costs.forEach((cost, couple) => {
      linear[2 * couple]! -= scale * cost;
      linear[2 * couple + 1]! -= scale * cost;
      pairs.add(2 * couple, 2 * couple + 1, 2 * scale * cost);
    });
    return { offset: scale * sumOf(costs, (cost) => Math.max(cost, 0)), linear, pairs };
  };
  return {
    size: 2 * couples.length,
    choosing: 2 * couples.length,
    termNames: ['rings', 'waste'],
    qubo,
    system: () => new CoupledSpins(isingOf(qubo())),
    terms: (spins) => [
      constraintWeight * cyclesIn(spins),
      scale * sumOf(costs.keys(), (at) => Math.max(0, costs[at]! * spins[2 * at]! * spins[2 * at + 1]!)),
    ],
    decode(spins) {
      if (cyclesIn(spins) > 0) return;
      const sorted = (order: number): number[] =>
        range(count).sort((one, other) =>
          one < other ? -spins[bitOf(order, one, other)]! : spins[bitOf(order, other, one)]!,
        );
      return { first: sorted(0), second: sorted(1) };
    },
    encode: ({ orders: { first, second } }) =>
      Int8Array.from(
        couples.flatMap(([earlier, later]) =>
          [first, second].map((order) => Math.sign(order.indexOf(later) - order.indexOf(earlier))),
        ),
      ),
  };
}
