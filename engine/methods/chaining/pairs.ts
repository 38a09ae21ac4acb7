// Two-operation chaining (Terada, 2018, Chapter 2): list scheduling on a fixed placement, in which each operation takes
// one successor into its own step if a free unit lies within the pair's maximal chaining distance. It is a heuristic.
import { z } from 'zod';
import { maxOf, range } from '../../base/collections';
import { count } from '../../base/text';
import { MAX_CHAIN_STEPS } from '../../model/problem';
import { chainSavingNs, EPSILON } from '../../model/timing';
import type { Obstacle } from '../../synthesis/draft';
import type { Fleet, Timetable } from '../../synthesis/fleet';
import { listSchedule, type Bench } from '../../synthesis/list-schedule';
import { pathDelays } from '../../synthesis/path-lengths';
import { pseudocode, type Trace } from '../../synthesis/trace';
import { idOf, workloadOf, type Workload } from '../../synthesis/workload';
import { withIslands } from '../islands/mcas';
import { defineMethod, type Exhibit } from '../method';
import { baseOption, binderOption } from '../options';
import { extendChain, hasSideOperands, HINDRANCES } from './attempt';
import { designFrom, fleetFrom, idsOf, placeOf, startUnchained, tell, tellStart } from './floorplan';
import { allowLoopsOption, chainStepsOption, THESIS, withPlainRules } from './rules';

const PAIRS = pseudocode('chaining', 'Two-operation chaining', {
  begin: 'find the pairs that fit in one step',
  loop: 'for each step, and each ready operation',
  start: '  start it on a free unit',
  refuse: '  for each successor that it may pair with',
  chain: '    chain it, if a free unit is in reach',
});

export const PAIRINGS = ['candidates', 'balanced'] as const;
type Pairing = (typeof PAIRINGS)[number];

/** A candidate, by graph nodes. */
export interface Pair {
  readonly from: number;
  readonly to: number;
  /** What the two operations leave of their step for a wire, and the most hops that fit in it. */
  readonly spareNs: number;
  readonly reach: number;
  /** `length` if one of the two is in another pair. */
  readonly outcome: Obstacle | 'chained';
}

export interface PairsExhibit extends Exhibit {
  readonly kind: 'chaining';
  readonly pairs: readonly Pair[];
}

const spareNs = ({ problem, steps, delayNs }: Workload, head: number, tail: number): number =>
  steps[head]! * problem.clockNs - delayNs[head]! - delayNs[tail]! + chainSavingNs(problem.library);

/** The maximal chaining distance, up to the grid's own greatest. */
function reachOf({ problem: { wire, grid } }: Workload, spare: number): number {
  const hops = wire.delayNs > 0 ? Math.floor(((spare + EPSILON) / wire.delayNs) ** (1 / wire.exponent)) : Infinity;
  return Math.min(hops, grid ? grid.cols + grid.rows - 2 : 0);
}

/** For each operation, its successors on the next level that fit in what it leaves of its steps, wires aside. */
export function candidatesOf(workload: Workload): number[][] {
  const level: number[] = [];
  for (const parents of workload.predecessors) level.push(maxOf(parents, (parent) => level[parent]! + 1));
  return workload.successors.map((children, head) =>
    children.filter((tail) => level[tail] === level[head]! + 1 && spareNs(workload, head, tail) >= -EPSILON),
  );
}

/** The baseline of Zaretsky and others, as Terada describes it: disjoint pairs, fixed along critical paths before wires are known. */
function balance({ size, successors, delayNs }: Workload, candidates: readonly number[][]): number[][] {
  const length = new Float64Array(size);
  for (let at = size - 1; at >= 0; at--) length[at] = delayNs[at]! + maxOf(successors[at]!, (child) => length[child]!);
  const byLength = (a: number, b: number): number => length[b]! - length[a]! || a - b;
  const paired = new Set<number>();
  const partners = candidates.map((): number[] => []);
  for (const head of range(size).sort(byLength)) {
    const tail = candidates[head]!.toSorted(byLength).find((other) => !paired.has(other));
    if (paired.has(head) || tail === undefined) continue;
    paired.add(head).add(tail);
    partners[head] = [tail];
  }
  return partners;
}

export function chainPairs(
  workload: Workload,
  fleet: Fleet,
  pairing: Pairing,
  trace?: Trace,
): { timetable: Timetable; pairs: Pair[] } {
  const { nodeOf, size } = workload;
  const all = candidatesOf(workload);
  const candidates = pairing === 'balanced' ? balance(workload, all) : all;
  const outcomes = new Map<number, Pair['outcome']>();

  const place = (head: number, bench: Bench): void => {
    if (!startUnchained(bench, head, trace, PAIRS.start)) return;
    const { draft, priority } = bench;
    const step = draft.last[head]!;
    for (const tail of candidates[head]!.toSorted((a, b) => priority[b]! - priority[a]! || a - b)) {
      const obstacle = extendChain(bench, tail, [step], (unit) =>
        draft.trial.last > step ? 'delay' : hasSideOperands(bench, tail, head, unit, step) ? undefined : 'operand',
      );
      outcomes.set(head * size + tail, obstacle ?? 'chained');
      tell(trace, obstacle ? PAIRS.refuse : PAIRS.chain, bench, tail, () => {
        const reach = count(reachOf(workload, spareNs(workload, head, tail)), 'hop');
        return obstacle
          ? `is not chained to ${idOf(workload, head)}, because ${HINDRANCES[obstacle]}`
          : `is chained to ${idOf(workload, head)} on ${placeOf(fleet, draft.unit[tail]!)}, within the pair’s reach of ${reach}`;
      });
      if (!obstacle) return;
    }
  };
  tellStart(trace, PAIRS.begin, workload, fleet);
  const timetable = listSchedule(workload, fleet, { lengths: pathDelays(workload, fleet), place });
  const pairs = candidates.flatMap((tails, head) =>
    tails.map((tail): Pair => {
      const spare = spareNs(workload, head, tail);
      const outcome = outcomes.get(head * size + tail) ?? 'length';
      return { from: nodeOf[head]!, to: nodeOf[tail]!, spareNs: spare, reach: reachOf(workload, spare), outcome };
    }),
  );
  return { timetable, pairs };
}

/** The paper also chains into the last step of a multi-cycle operation, which here takes a longer chain to be allowed. */
function multicycleNotices(workload: Workload, chainSteps: number): string[] {
  const needed = maxOf(candidatesOf(workload).entries(), ([head, tails]) => (tails.length ? workload.steps[head]! : 0));
  return needed > chainSteps && needed <= MAX_CHAIN_STEPS
    ? [`an operation of ${needed} steps leaves time for a successor; set chainSteps=${needed} to chain them too`]
    : [];
}

export const pairChaining = defineMethod({
  id: 'rdr-chaining',
  title: 'Two-operation chaining',
  summary: 'Runs two dependent operations in one step wherever their units are near enough.',
  aim: 'fast',
  source: THESIS,
  options: z.object({
    base: baseOption('rdr-mcas'),
    pairing: z.enum(PAIRINGS).default('candidates').meta({
      title: 'Pairs',
      description:
        'Chosen among all candidates while scheduling, or, as in balanced chaining, fixed before wires are known.',
    }),
    chainSteps: chainStepsOption(1),
    allowLoops: allowLoopsOption,
    binder: binderOption,
  }),
  needsIslands: true,
  isBase: true,
  prepare: (problem, { chainSteps, allowLoops }) => ({
    ...withIslands(problem),
    chaining: true,
    chains: { maxSteps: chainSteps, maxOperations: 2, allowsLoops: allowLoops },
  }),
  async run(problem, options, { base, trace }) {
    const workload = workloadOf(problem);
    const placed = await base(options.base, withPlainRules(problem));
    const { timetable, pairs } = chainPairs(workload, fleetFrom(workload, placed), options.pairing, trace);
    const exhibit: PairsExhibit = { kind: 'chaining', pairs };
    return {
      design: designFrom(workload, timetable, idsOf(placed), options.binder, trace),
      exhibit,
      notices: multicycleNotices(workload, options.chainSteps),
    };
  },
});
