// Where the registers go in a chain of modules.
import { leastBy, range, sumOf } from '../../base/collections';
import { stageSums, TOLERANCE } from './model';

/** From the input side, ends each stage where its delay is nearest an even share, leaving a module for each later stage. */
export function nearestCuts(chain: readonly number[], stages: number): number[] {
  const even = sumOf(chain, Number) / stages;
  let at = 0;
  return range(stages - 1).map((stage) => {
    let sum = chain[at++]!;
    const last = chain.length - (stages - 1 - stage);
    while (at < last && Math.abs(sum + chain[at]! - even) < Math.abs(sum - even) - TOLERANCE) sum += chain[at++]!;
    return at;
  });
}

/** Hands the slowest stage's first module to the stage before, while that one is then no slower than it was. */
export function rebalanced(chain: readonly number[], given: readonly number[]): number[] {
  const cuts = [...given];
  for (let round = 0; round <= cuts.length; round++) {
    const sums = stageSums(chain, cuts);
    const slowest = leastBy(sums.keys(), (at) => -Math.round(sums[at]! / TOLERANCE))!;
    const first = cuts[slowest - 1];
    if (first === undefined || (cuts[slowest] ?? chain.length) - first === 1) break;
    if (sums[slowest - 1]! + chain[first]! > sums[slowest]! + TOLERANCE) break;
    cuts[slowest - 1]!++;
  }
  return cuts;
}

/** The cuts of least delay, by dynamic programming over the modules that the first stages hold. */
export function optimalCuts(chain: readonly number[], stages: number): number[] {
  const upTo = [0];
  for (const delay of chain) upTo.push(upTo.at(-1)! + delay);
  let slowest = upTo;
  const before: number[][] = [];
  for (let stage = 1; stage < stages; stage++) {
    const earlier = slowest;
    const delayAt = (cut: number, end: number): number => Math.max(earlier[cut]!, upTo[end]! - upTo[cut]!);
    // The best last cut never moves back as the end moves on.
    let cut = stage;
    const cuts = upTo.map((_, end) => {
      while (cut + 1 < end && delayAt(cut + 1, end) <= delayAt(cut, end)) cut++;
      return cut;
    });
    slowest = cuts.map((at, end) => (end > stage ? delayAt(at, end) : Infinity));
    before.push(cuts);
  }
  let end = chain.length;
  return before
    .toReversed()
    .map((cuts) => (end = cuts[end]!))
    .reverse();
}
