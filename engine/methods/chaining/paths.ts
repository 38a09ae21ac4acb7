// Multiple-operation chaining (Terada, 2018, Chapter 3): each operation that starts draws its most critical path of
// successors after it, with no register between them, for up to K steps. It is greedy, and a deeper search can lose.
import { z } from 'zod';
import { range } from '../../base/collections';
import { count, listOf } from '../../base/text';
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
import { designFrom, fleetFrom, idsOf, placeOf, shortest, startUnchained, tell, tellStart } from './floorplan';
import { allowLoopsOption, chainStepsOption, THESIS, withPlainRules } from './rules';

const PATHS = pseudocode('chaining', 'Multiple-operation chaining', {
  begin: 'keep the placement',
  loop: 'for each step, and each ready operation',
  start: '  start it on a free unit',
  walk: '  along its most critical path',
  chain: '    chain the next operation to it',
  stop: '    stop at the first that does not fit',
});

export const WALKS = ['thesis', 'symposium'] as const;
type Walk = (typeof WALKS)[number];

/** The picture shows this many of an operation's paths, and compares at least this many depths. */
const PATHS_SHOWN = 4;
const DEPTHS_SHOWN = 4;

/** What became of one operation's paths, by graph nodes. */
export interface Attempt {
  /** The best, in order. Each begins with the operation. */
  readonly paths: readonly (readonly number[])[];
  readonly taken: readonly number[];
  readonly stop?: { readonly node: number; readonly obstacle: Obstacle };
}

export interface PathsExhibit extends Exhibit {
  readonly kind: 'multi-chaining';
  readonly attempts: readonly Attempt[];
  readonly depth: number;
  /** The schedule's length on this placement at each depth from 1. */
  readonly stepsByDepth: readonly number[];
}

/**
 * The paths that begin with `start` and cannot grow within `depth` steps, wires aside. They are exponentially many, so
 * they come one at a time, in falling order of their operations' priorities.
 */
export function* pathsFrom(
  { problem, successors, delayNs }: Workload,
  priority: ArrayLike<number>,
  start: readonly number[],
  depth: number,
): Generator<number[], undefined> {
  const savingNs = chainSavingNs(problem.library);
  const after = (leftNs: number, operation: number): number => leftNs - delayNs[operation]! + savingNs;
  const open = [{ path: [...start], leftNs: start.reduce(after, depth * problem.clockNs - savingNs + EPSILON) }];
  for (let top = open.pop(); top; top = open.pop()) {
    const { path, leftNs } = top;
    if (leftNs < 0) continue;
    const next = successors[path.at(-1)!]!.filter((child) => after(leftNs, child) >= 0);
    if (next.length === 0) yield path;
    for (const child of next.sort((a, b) => priority[a]! - priority[b]! || b - a))
      open.push({ path: [...path, child], leftNs: after(leftNs, child) });
  }
}

export function chainPaths(
  workload: Workload,
  fleet: Fleet,
  { walk, depth, trace }: { walk: Walk; depth: number; trace?: Trace },
): { timetable: Timetable; attempts: Attempt[]; depth: number } {
  const { nodeOf, successors } = workload;
  const attempts: Attempt[] = [];

  const extend = (bench: Bench, feeder: number, operation: number): Obstacle | undefined => {
    const { draft, now } = bench;
    const end = draft.last[feeder]!;
    const overruns = (): boolean => draft.trial.last - Math.min(now, draft.trial.head) >= depth;
    if (walk === 'symposium') {
      const steps = range(now + depth - end).map((later) => end + later);
      return extendChain(bench, operation, steps, () => (overruns() ? 'delay' : undefined));
    }
    return extendChain(bench, operation, [end], (unit) => {
      if (!draft.isFree(unit, now, end)) return 'busy';
      return !hasSideOperands(bench, operation, feeder, unit, now) ? 'operand' : overruns() ? 'delay' : undefined;
    });
  };

  const place = (head: number, bench: Bench): void => {
    if (!startUnchained(bench, head, trace, PATHS.start)) return;
    const { draft, priority } = bench;
    const taken = [head];
    let stop: Attempt['stop'];
    // Paths with the same second operation fail alike, so only the best of them is walked.
    for (const second of successors[head]!.toSorted((a, b) => priority[b]! - priority[a]! || a - b)) {
      for (const operation of pathsFrom(workload, priority, [head, second], depth).next().value?.slice(1) ?? []) {
        const feeder = taken.at(-1)!;
        const obstacle = extend(bench, feeder, operation);
        tell(trace, obstacle ? PATHS.stop : PATHS.chain, bench, operation, () =>
          obstacle
            ? `does not follow ${idOf(workload, feeder)}, because ${HINDRANCES[obstacle]}`
            : `follows ${listOf(taken.map((other) => idOf(workload, other)))} on ${placeOf(fleet, draft.unit[operation]!)}, and ends in step ${draft.last[operation]}`,
        );
        if (obstacle) {
          stop ??= { node: nodeOf[operation]!, obstacle };
          break;
        }
        taken.push(operation);
        stop = undefined;
      }
      if (taken.length > 1) break;
    }
    const paths: number[][] = [];
    for (const path of pathsFrom(workload, priority, [head], depth))
      if (path.length === 1 || paths.push(path.map((operation) => nodeOf[operation]!)) === PATHS_SHOWN) break;
    if (paths.length > 0) attempts.push({ paths, taken: taken.map((operation) => nodeOf[operation]!), stop });
  };
  tellStart(trace, PATHS.begin, workload, fleet);
  return { timetable: listSchedule(workload, fleet, { lengths: pathDelays(workload, fleet), place }), attempts, depth };
}

export const multiChaining = defineMethod({
  id: 'rdr-multi-chaining',
  title: 'Multiple-operation chaining',
  summary: 'Chains whole paths of operations, across clock edges if need be. Deep graphs gain, and wide ones can lose.',
  aim: 'fast',
  source: THESIS,
  options: z.object({
    base: baseOption('rdr-mcas'),
    chainSteps: chainStepsOption(2),
    walk: z.enum(WALKS).default('thesis').meta({
      title: 'Rule',
      description:
        'The thesis extends a chain only if the unit and other operands are there as it begins; the symposium paper waits for them.',
    }),
    bestDepth: z.boolean().default(false).meta({
      title: 'Best of all depths',
      description: 'Also tries each shorter limit on a chain, and keeps the fewest steps. This is not in the papers.',
    }),
    allowLoops: allowLoopsOption,
    binder: binderOption,
  }),
  needsIslands: true,
  prepare: (problem, { chainSteps, allowLoops }) => ({
    ...withIslands(problem),
    chaining: true,
    chains: { maxSteps: chainSteps, allowsLoops: allowLoops },
  }),
  async run(problem, { chainSteps, walk, bestDepth, binder, ...options }, { base, trace }) {
    const placed = await base(options.base, withPlainRules(problem));
    const workload = workloadOf(problem);
    const fleet = fleetFrom(workload, placed);
    const shown = Math.max(chainSteps, DEPTHS_SHOWN);
    const deepest = { ...workload, problem: { ...problem, chains: { ...problem.chains, maxSteps: shown } } };
    const runs = range(shown).map((at) => chainPaths(deepest, fleet, { walk, depth: at + 1 }));
    const winner = shortest(runs.slice(0, chainSteps));
    const depth = bestDepth ? winner.depth : chainSteps;
    const { timetable, attempts } = chainPaths(workload, fleet, { walk, depth, trace });
    const stepsByDepth = runs.map((run) => run.timetable.steps);
    const exhibit: PathsExhibit = { kind: 'multi-chaining', attempts, depth, stepsByDepth };
    const loss = timetable.steps - winner.timetable.steps;
    return {
      design: designFrom(workload, timetable, idsOf(placed), binder, trace),
      exhibit,
      notices:
        loss > 0
          ? [`long chains tie up units here: chainSteps=${winner.depth} or bestDepth=true saves ${count(loss, 'step')}`]
          : [],
    };
  },
});
