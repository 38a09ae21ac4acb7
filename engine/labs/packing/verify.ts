// States the models and the geometry again, sharing no logic with the methods.
import { range, sumOf } from '../../base/collections';
import type { Orders } from '../../solvers/sequence-pair';
import type { Violation } from '../../verify/facts';
import { differs, faultsOf, firstFault, outvoted, verifyEmbedding } from '../ising/rules';
import type { Packing, Size } from './problem';
import type { Weights } from './published';
import type { Energy, PackingProblem, PackingSolution } from './solution';

/** What some spins say: whether they meet the hard constraints, and whether given orders are theirs. */
interface Reading {
  readonly isFeasible: boolean;
  readonly allows: (orders: Orders) => boolean;
}

const precedes = (order: readonly number[], one: number, other: number): boolean =>
  order.indexOf(one) < order.indexOf(other);
const couplesOf = (count: number): [number, number][] =>
  range(count).flatMap((later) => range(later).map((earlier): [number, number] => [earlier, later]));

function setBits(count: number, spins: Int8Array, block: number): [row: number, column: number, rectangle: number][] {
  const bits: [number, number, number][] = [];
  let at = block * count ** 3;
  for (let row = 0; row < count; row++)
    for (let column = 0; column < count; column++)
      for (let rectangle = 0; rectangle < count; rectangle++)
        if (spins[at++] === 1) bits.push([row, column, rectangle]);
  return bits;
}

const oneHotError = (count: number, bits: readonly number[][]): number =>
  sumOf([0, 1, 2], (axis) => sumOf(range(count), (line) => (bits.filter((bit) => bit[axis] === line).length - 1) ** 2));

export function publishedEnergy(sizes: readonly Size[], weights: Weights, spins: Int8Array): number {
  const count = sizes.length;
  const [placed, across, up] = [0, 1, 2].map((block) => setBits(count, spins, block)) as number[][][] as [
    number[][],
    number[][],
    number[][],
  ];
  const total = sumOf(sizes, (size) => size.width) + sumOf(sizes, (size) => size.height);
  const width = sumOf(across, (bit) => sizes[bit[2]!]!.width) / total;
  const height = sumOf(up, (bit) => sizes[bit[2]!]!.height) / total;
  const pairs = (bits: number[][], slope: number): number =>
    sumOf(bits, (one) =>
      sumOf(bits, (other) => Number(one[0]! < other[0]! && Math.sign(other[1]! - one[1]!) === slope)),
    );
  const cube = count ** 3;
  return (
    weights.oneHotWeight * oneHotError(count, placed) -
    weights.copyWeight * sumOf(range(cube), (at) => spins[at]! * (spins[cube + at]! + spins[2 * cube + at]!)) +
    weights.pathWeight * (pairs(across, -1) + pairs(up, 1)) +
    weights.areaWeight * width * height -
    weights.lengthWeight * (width + height)
  );
}

function readingOf(count: number, energy: Energy, spins: Int8Array): Reading {
  const couples = couplesOf(count);
  if (energy.kind === 'published') {
    const bits = setBits(count, spins, 0);
    return {
      isFeasible: oneHotError(count, bits) === 0,
      allows: ({ first, second }) => bits.every(([row, column, own]) => first[row] === own && second[column] === own),
    };
  }
  if (energy.kind === 'pairwise') {
    // An order has no ring just when no two rectangles precede equally many.
    const wins = (order: number): number[] =>
      range(count).map(
        (own) => couples.filter((couple, at) => couple[spins[2 * at + order] === 1 ? 0 : 1] === own).length,
      );
    const ranks = [wins(0), wins(1)] as const;
    return {
      isFeasible: ranks.every((each) => new Set(each).size === count),
      allows: ({ first, second }) =>
        [first, second].every((order, which) => order.every((own, place) => ranks[which]![own] === count - 1 - place)),
    };
  }
  const chosen = range(count).map((own) =>
    energy.places.filter(({ rectangle }, at) => rectangle === own && spins[at] === 1),
  );
  const lies = (one: number, other: number, isAcross: boolean): boolean =>
    chosen[one]![0]![isAcross ? 'right' : 'top'] <= chosen[other]![0]![isAcross ? 'x' : 'y'];
  return {
    isFeasible:
      chosen.every(({ length }) => length === 1) &&
      couples.every(([a, b]) => [true, false].some((isAcross) => lies(a, b, isAcross) || lies(b, a, isAcross))),
    allows: ({ first, second }) =>
      couples.every(([a, b]) => {
        const [low, high] = precedes(second, a, b) ? [a, b] : [b, a];
        return lies(low, high, precedes(first, low, high));
      }),
  };
}

/** The energy of the bits by the model's exported couplings, which the machine's own sums must match. */
function quboEnergy({ formulation }: NonNullable<PackingSolution['machine']>, spins: Int8Array): number {
  const { offset, linear, pairs } = formulation.qubo();
  let energy = offset + sumOf(linear.keys(), (at) => (spins[at] === 1 ? linear[at]! : 0));
  pairs.forEach((first, second, weight) => spins[first] === 1 && spins[second] === 1 && (energy += weight));
  return energy;
}

function geometry(sizes: readonly Size[], packings: readonly (readonly [string, Packing])[]): Violation[] {
  const all = range(sizes.length);
  const each = (fault: (packing: Packing) => string | false | undefined): string | undefined =>
    firstFault(packings, ([name, packing]) => {
      const message = fault(packing);
      return message && `in ${name}, ${message}`;
    });
  return faultsOf({
    orders: () =>
      each(
        ({ orders }) =>
          [orders.first, orders.second].some((order) => order.toSorted((a, b) => a - b).join() !== all.join()) &&
          'an order does not hold each rectangle once',
      ),
    corners: () =>
      each(({ orders: { first, second }, x, y }) =>
        firstFault(all, (own) => {
          const earlier = all.filter((other) => precedes(second, other, own));
          const reach = (isLeft: boolean): number =>
            Math.max(
              0,
              ...earlier
                .filter((other) => precedes(first, other, own) === isLeft)
                .map((other) => (isLeft ? x[other]! + sizes[other]!.width : y[other]! + sizes[other]!.height)),
            );
          return (
            (differs(x[own]!, reach(true)) || differs(y[own]!, reach(false))) &&
            `rectangle ${own + 1} is not where the orders put it`
          );
        }),
      ),
    overlap: () =>
      each(({ x, y }) =>
        firstFault(couplesOf(sizes.length), ([a, b]) => {
          const meets = (from: readonly number[], side: keyof Size): boolean =>
            from[a]! < from[b]! + sizes[b]![side] && from[b]! < from[a]! + sizes[a]![side];
          return meets(x, 'width') && meets(y, 'height') && `rectangles ${a + 1} and ${b + 1} overlap`;
        }),
      ),
    area: () =>
      each(({ x, y, width, height, area }) => {
        const right = Math.max(...all.map((own) => x[own]! + sizes[own]!.width));
        const top = Math.max(...all.map((own) => y[own]! + sizes[own]!.height));
        return (
          (differs(width, right) || differs(height, top) || differs(area, right * top)) &&
          'the area is not that of the bounding box'
        );
      }),
  });
}

export function verifyPackings({ rectangles }: PackingProblem, solution: PackingSolution): Violation[] {
  const { runs, shown, machine, optimum, annealed, control } = solution;
  const count = rectangles.length;
  const packings = [
    ...runs.map(({ packing }, at) => [`run ${at + 1}`, packing] as const),
    ['the annealer’s packing', annealed] as const,
    ['the optimum', optimum] as const,
  ].filter((named): named is [never, Packing] => named[1] !== undefined);
  const readings = runs.map(({ spins }) => machine && spins && readingOf(count, machine.energy, spins));
  const { lattice, energy } = machine ?? {};
  const size =
    energy?.kind === 'published'
      ? 3 * count ** 3
      : energy?.kind === 'pairwise'
        ? count * (count - 1)
        : machine?.formulation.size;
  const isBelow = (area: number, other: number): boolean => area < other && differs(area, other);
  return [
    ...geometry(rectangles, packings),
    ...(lattice ? verifyEmbedding({ ...lattice, lattice: { columns: size!, rows: size! }, isUniform: true }) : []),
    ...faultsOf({
      spins: () =>
        machine &&
        firstFault(runs, ({ spins }, at) => spins?.length !== size && `run ${at + 1} does not have ${size} spins`),
      feasible: () =>
        firstFault(runs, ({ isFeasible, packing }, at) => {
          if (isFeasible !== (readings[at]?.isFeasible ?? true))
            return `run ${at + 1} is wrongly called ${isFeasible ? '' : 'in'}feasible`;
          return (
            Boolean(packing) !== (isFeasible || Boolean(machine?.repairs)) &&
            `run ${at + 1} was ${packing ? 'repaired unasked' : 'dropped'}`
          );
        }),
      decoded: () =>
        firstFault(
          runs,
          ({ packing }, at) =>
            packing &&
            readings[at]?.isFeasible &&
            !readings[at].allows(packing.orders) &&
            `the orders of run ${at + 1} are not those of its spins`,
        ),
      energy: () =>
        machine &&
        firstFault(runs, ({ spins = new Int8Array(), energy: claimed = NaN }, at) => {
          if (energy!.kind !== 'published' && at !== shown) return false;
          const actual =
            energy!.kind === 'published'
              ? publishedEnergy(rectangles, energy!.weights, spins)
              : quboEnergy(machine, spins);
          const heaviest = Math.max(
            ...Object.entries(energy!.weights).map(([key, value]) => (key.endsWith('Weight') ? Number(value) : 0)),
          );
          return differs(actual, claimed, heaviest * size! ** 2) && `the spins of run ${at + 1} do not have its energy`;
        }),
      majority() {
        if (!lattice) return false;
        // In the closed form, a site faces the chain that holds the same place in the other layer.
        const { sites } = lattice.embedded;
        const wanted = new Set<number>();
        lattice.logical.couplings.forEach((first, second) => second < count ** 3 && wanted.add(first * size! + second));
        const votes = sites.map(({ x, y }) => wanted.has((x - 1) * size! + size! - y));
        return firstFault(runs, ({ physical, spins }, at) => {
          const chain = outvoted(lattice.embedded, physical!, spins!, (site) => votes[site]!);
          return chain !== undefined && `run ${at + 1} reads spin ${chain + 1} against its chain`;
        });
      },
      shown: () =>
        (!runs[shown] ||
          runs.some(({ packing }) => packing && packing.area < (runs[shown]!.packing?.area ?? Infinity))) &&
        'the run shown is not the best',
      optimum: () =>
        optimum &&
        [...control, ...packings.map(([, { area }]) => area)].some((area) => isBelow(area, optimum.area)) &&
        'a packing is smaller than the optimum',
    }),
  ];
}
