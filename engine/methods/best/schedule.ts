// The default method's search for the fewest steps, or for the cheapest units within a step limit.
import { sumOf } from '../../base/collections';
import type { Problem } from '../../model/problem';
import { costOf } from '../../synthesis/allocate';
import { designOf } from '../../synthesis/bind';
import type { BinderName } from '../../synthesis/binders';
import { lowerBound, unitsNeeded } from '../../synthesis/bounds';
import type { Timetable } from '../../synthesis/fleet';
import { withRigidRules, workloadOf, type Workload } from '../../synthesis/workload';
import { scheduleByList } from '../classic/list';
import type { Context, Method, Outcome } from '../method';
import { minimizesUnits, withTiming } from '../options';
import { boundEvent, searchAccount } from './account';
import { fewestSteps, rivals } from './fewest-steps';
import { fewestUnits } from './fewest-units';
import { countsUsed, Search } from './search';
import { breakTies } from './ties';

export interface Found {
  readonly timetable: Timetable;
  /** When minimizing units, a cost that no design within the step limit can go below. */
  readonly leastCost?: number;
}

/** Without a step limit, the cheapest units may take as long as running one operation at a time, with every transfer. */
export const stepLimitOf = (workload: Workload, first: Timetable): number =>
  workload.problem.maxSteps ??
  Math.max(
    first.steps,
    sumOf(workload.steps, (steps) => steps + first.fleet.transferSteps.reduce((a, b) => Math.max(a, b), 0)),
  );

function keeper(
  workload: Workload,
  context: Context,
  binder: BinderName,
  earlier?: Timetable,
): (timetable: Timetable, how: string) => void {
  const tell = context.trace && searchAccount(context.trace, workload, lowerBound(workload).steps, earlier);
  return (timetable, how) => {
    tell?.(timetable, how);
    if (timetable.steps <= (workload.problem.maxSteps ?? Infinity))
      context.improved?.(() => designOf(workload, timetable, binder));
  };
}

/** `stated` is the workload that the bound is told for, if its rules are looser than the search's. */
export function searchBest(search: Search, wantsUnits: boolean, binder: BinderName, stated = search.workload): Found {
  const { workload, context } = search;
  const keep = keeper(workload, context, binder);
  context.trace?.(boundEvent(stated, lowerBound(stated)));
  const first = scheduleByList(workload, 'path', context.trace);
  keep(first, 'List scheduling');
  if (!wantsUnits) return { timetable: fewestSteps(search, first, 0, keep) };

  const limit = stepLimitOf(workload, first);
  const fitting = fewestSteps(search, first, limit, keep);
  if (fitting.steps > limit) return { timetable: fitting };
  const cost = (timetable: Timetable): number => costOf(workload, countsUsed(workload, timetable));
  let found = fewestUnits(search, fitting, limit, keep);
  for (const [name, rival] of cost(found.timetable) > found.leastCost ? rivals(search) : []) {
    if (rival.steps > limit || cost(rival) >= cost(found.timetable)) continue;
    keep(rival, `Starting again from ${name}`);
    found = fewestUnits(search, rival, limit, keep);
  }
  // Among schedules on the cheapest units, a shorter one is better.
  const counts = countsUsed(workload, found.timetable);
  let { timetable } = found;
  for (let shorter: Timetable | undefined = timetable; shorter;) {
    timetable = shorter;
    shorter =
      timetable.steps > search.bound.steps
        ? search.reach([search.draft(counts)], timetable.steps - 1, search.moves / 32)
        : undefined;
    if (shorter) keep(shorter, 'Shortening the schedule on these units');
  }
  return { ...found, timetable };
}

function leastCostOf(workload: Workload, steps: number): number {
  const counts = unitsNeeded(workload, lowerBound(workload), steps);
  return sumOf(workload.narrowest.entries(), ([resource, { type }]) => counts[resource]! * type.cost);
}

export async function bestSchedule(
  problem: Problem,
  { objective, binder }: { objective: 'auto' | 'steps' | 'units'; binder: BinderName },
  context: Context,
): Promise<Outcome> {
  const workload = workloadOf(problem);
  const wantsUnits = minimizesUnits(problem, objective);
  const search = new Search(workloadOf(withRigidRules(problem)), context);
  const found = searchBest(search, wantsUnits, binder, workload);
  const goal = wantsUnits ? stepLimitOf(workload, found.timetable) : 0;
  const timetable =
    problem.chaining || problem.sizedUnits
      ? (await import('./chain-further')).chainFurther(
          workload,
          search,
          found.timetable,
          goal,
          keeper(workload, context, binder, found.timetable),
        )
      : found.timetable;
  // Ties are broken by the repair, and what it proves of cost holds, only under the rules that it searched.
  const isRigid = search.workload === workload;
  const design =
    isRigid || timetable === found.timetable
      ? breakTies(search, timetable, binder)
      : designOf(workload, timetable, binder, context.trace);
  const unitCost = isRigid || !wantsUnits ? found.leastCost : leastCostOf(workload, goal);
  return { design, bound: { unitCost } };
}

/** All that `best` does while no option is set. The page's first load holds only this. */
export const bestAtDefaults: Pick<Method, 'id' | 'prepare' | 'run'> = {
  id: 'best',
  prepare: withTiming,
  run: bestSchedule,
};
