// `best`: an anytime search over placement, order and binding together.
// It is never longer than another heuristic when it minimizes steps, and optimal when it meets the lower bound.
import { z } from 'zod';
import { sumOf } from '../../base/collections';

import { costOf } from '../../synthesis/allocate';
import { designOf } from '../../synthesis/bind';
import type { BinderName } from '../../synthesis/binders';
import { lowerBound, unitsNeeded } from '../../synthesis/bounds';
import type { Timetable } from '../../synthesis/fleet';
import { withRigidRules, workloadOf, type Workload } from '../../synthesis/workload';

import { inputNotices, withInputWidths } from '../chaining/narrow-inputs';
import { allowLoopsOption, chainStepsOption, inputWidthsOption, sizedUnitsOption } from '../chaining/rules';
import { scheduleByList } from '../classic/list';
import { defineMethod, type Context } from '../method';
import { activityOption, binderOption, minimizesUnits, timingOptions, withTiming } from '../options';
import { boundEvent, searchAccount } from './account';
import { fewestSteps, rivals } from './fewest-steps';
import { fewestUnits } from './fewest-units';
import { GOALS, isGoal } from './goals';
import { withEveryKnob } from './knobs';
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

const usesHuddles = ({ objective, huddles }: { objective: string; huddles: string }): boolean =>
  isGoal(objective) && (huddles === 'auto' ? objective === 'energy' : huddles === 'on');

export const best = defineMethod({
  id: 'best',
  title: 'Place and schedule',
  summary: 'Searches placement, order and binding together, and stops at the lower bound.',
  aim: 'fast',
  isBase: true,
  options: z.object({
    objective: z.enum(['auto', 'steps', 'units', 'area', 'energy', 'temperature']).default('auto').meta({
      title: 'Minimize',
      description:
        'Steps, or something else within the step limit. Auto takes units when there is a limit and some count is left open.',
    }),
    huddles: z.enum(['auto', 'on', 'off']).default('auto').meta({
      title: 'Huddles',
      description:
        'For area, energy or temperature: sets the grid aside, and searches huddles, voltages, clocks and gates. Auto does so for energy.',
    }),
    activity: activityOption,
    binder: binderOption,
    ...timingOptions,
    chainSteps: chainStepsOption(1),
    allowLoops: allowLoopsOption,
    sizedUnits: sizedUnitsOption(false),
    inputWidths: inputWidthsOption,
  }),
  prepare(problem, options) {
    const { chaining, chainSteps, allowLoops, sizedUnits, inputWidths } = options;
    const timed = withTiming(withInputWidths(problem, inputWidths), options);
    if (usesHuddles(options)) return withEveryKnob(timed, options.activity);
    return {
      ...timed,
      ...(chaining && { chains: { maxSteps: chainSteps, allowsLoops: allowLoops } }),
      ...(sizedUnits && { sizedUnits }),
    };
  },
  async run(problem, options, context) {
    const { objective, binder, chainSteps, inputWidths } = options;
    const notices = [
      ...inputNotices(inputWidths),
      chainSteps > 1 && !options.chaining && 'chainSteps does nothing without chaining; set chaining=true',
      problem.free &&
        (options.chaining || options.sizedUnits) &&
        'huddles have no chaining and no sized units; set huddles=off to use them',
      options.huddles === 'on' &&
        !problem.free &&
        'huddles are searched only for area, energy or temperature; set objective to one of those',
    ].filter((notice) => typeof notice === 'string');
    // The other searches load on demand, which keeps them out of the page's first load.
    if (isGoal(objective)) {
      const outcome = problem.free
        ? await (await import('./least-on-huddles')).leastOnHuddles(problem, GOALS[objective], context)
        : await (await import('./least-on-islands')).leastOnIslands(problem, GOALS[objective], options, context);
      return { ...outcome, notices };
    }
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
    return { design, bound: { unitCost }, notices };
  },
});
