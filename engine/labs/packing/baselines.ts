// Conventional ways to choose a sequence pair.
import { range, sumOf } from '../../base/collections';
import { packTightly } from '../../solvers/packing';
import type { Random } from '../../solvers/random';
import { SequencePair, type Orders } from '../../solvers/sequence-pair';
import { largestOf, packingOf, randomOrders, type Packing, type Size } from './problem';

const areaOf = ({ boxWidth, boxHeight }: SequencePair): number => boxWidth * boxHeight;

/** Our floorplanner. A block whose one allowed ratio is its own cannot turn. */
export function annealed(sizes: readonly Size[], moves: number, random: Random): Packing {
  const held = sizes.map(({ width, height }) => ({ width, height, aspect: [width / height, width / height] as const }));
  return packingOf(sizes, packTightly(held, { moves }, random).orders);
}

/** The thesis's baseline: from 1000 degrees, 0.1% cooler at each swap, until 1000 swaps bring no smaller area. */
export function thesisAnnealed(sizes: readonly Size[], random: Random): Packing {
  const plan = new SequencePair(sizes, randomOrders(sizes.length, random));
  let [area, least, best] = [areaOf(plan), areaOf(plan), plan.orders];
  for (let idle = 0, temperature = 1000; idle < 1000 && sizes.length > 1; idle++, temperature *= 0.999) {
    const one = random.below(sizes.length);
    const other = (one + 1 + random.below(sizes.length - 1)) % sizes.length;
    const kind = random.below(3);
    // Both swaps together leave a swap in the second order alone.
    const swap = (): void => {
      if (kind > 0) plan.swapInBoth(one, other);
      if (kind < 2) plan.swapInFirst(one, other);
    };
    swap();
    plan.pack();
    if (random.accepts(areaOf(plan) - area, temperature)) area = areaOf(plan);
    else swap();
    if (area < least) [least, best, idle] = [area, plan.orders, -1];
  }
  return packingOf(sizes, best);
}

export function randomAreas(sizes: readonly Size[], draws: number, random: Random): number[] {
  const plan = new SequencePair(sizes);
  return range(draws).map(() => (plan.arrange(randomOrders(sizes.length, random)), areaOf(plan)));
}

export interface Search {
  /** A packing to beat. */
  readonly start?: Packing;
  /** Nearly equal sizes prune badly, so the search ends unproven after this many packings. */
  readonly mostTries?: number;
  readonly improved?: (packing: Packing) => void;
  readonly progress?: (share: number) => void;
}

/**
 * The least of all (N!)² sequence pairs. They are built by inserting one rectangle at a time, largest first; no
 * insertion shrinks the box, so a part that is already as large as the best is dropped with all that would follow it.
 */
export function bruteForce(
  sizes: readonly Size[],
  { start, mostTries = Infinity, improved, progress }: Search = {},
): Packing & { isProven: boolean } {
  const own = (size: Size): number => size.width * size.height;
  const bySize = range(sizes.length).sort((one, other) => own(sizes[other]!) - own(sizes[one]!));
  const plans = bySize.map((_, last) => new SequencePair(bySize.slice(0, last + 1).map((at) => sizes[at]!)));
  // The box must at last hold the widest and the tallest.
  const { width: widest, height: tallest } = largestOf(sizes);
  const floor = sumOf(sizes, own) * (1 + 1e-12);
  const orders = { first: [0], second: [0] };
  const named = ({ first, second }: Orders): Orders => ({
    first: first.map((at) => bySize[at]!),
    second: second.map((at) => bySize[at]!),
  });
  let best = start ?? packingOf(sizes, { first: bySize, second: bySize });
  let [done, tries] = [0, 0];
  const insert = (next: number, share: number): void => {
    const plan = plans[next]!;
    // Turning a packing half round keeps its area, so the second rectangle need only follow the first in one order.
    for (let row = next === 1 ? 1 : 0; row <= next; row++) {
      orders.first.splice(row, 0, next);
      for (let column = 0; column <= next && best.area > floor && ++tries <= mostTries; column++) {
        orders.second.splice(column, 0, next);
        plan.arrange(orders);
        const part = share / (next === 1 ? 2 : (next + 1) ** 2);
        const isSmaller = Math.max(widest, plan.boxWidth) * Math.max(tallest, plan.boxHeight) < best.area * (1 - 1e-12);
        if (isSmaller && next + 1 < sizes.length) insert(next + 1, part);
        else done += part;
        if (isSmaller && next + 1 === sizes.length) {
          best = packingOf(sizes, named(orders));
          improved?.(best);
        }
        orders.second.splice(column, 1);
      }
      orders.first.splice(row, 1);
    }
    if (next <= sizes.length - 3) progress?.(Math.min(1, Math.max(done, tries / mostTries)));
  };
  if (sizes.length > 1) insert(1, 1);
  return { ...best, isProven: tries <= mostTries };
}
