// The least area, energy or heat within the step limit, on the islands as given. The fewest units are not always it,
// for sharing costs registers and multiplexers.
import { leastBy } from '../../base/collections';

import { deriveDatapath } from '../../datapath/derive';

import type { Design } from '../../model/design';
import type { Problem } from '../../model/problem';
import { TooLarge } from '../../solvers/milp';
import type { BinderName } from '../../synthesis/binders';
import { timetableOf } from '../../synthesis/fleet';
import { workloadOf } from '../../synthesis/workload';
import { withFewerMultiplexers } from '../binding/refine';
import type { Context, Effort, Outcome } from '../method';
import { offerEvent } from './account';
import { GOALS, type Goal } from './goals';
import { Search } from './search';
import { breakTies } from './ties';

/** Step limits tried between the fastest design's and the cheapest one's. */
const RUNGS: Record<Effort, number> = { quick: 0, normal: 2, thorough: 6 };

export async function leastOnIslands(
  problem: Problem,
  goal: Goal,
  options: { readonly binder: BinderName },
  context: Context,
): Promise<Outcome> {
  const { effort, trace } = context;
  const found: { design: Design; steps: number; score: number }[] = [];
  const smallest = (): (typeof found)[number] =>
    leastBy(
      found.filter(({ steps }) => steps <= (problem.maxSteps ?? Infinity)),
      ({ score }) => score,
    ) ?? found[0]!;
  const offer = (design: Design, how: string): number => {
    const datapath = deriveDatapath(problem, design);
    const [{ steps }, score] = [datapath, goal.of(problem, datapath)];
    found.push({ design, steps, score });
    trace?.(offerEvent(goal, found.at(-1)!, how, found.length, smallest() === found.at(-1)));
    if (smallest().design === design && steps <= (problem.maxSteps ?? Infinity)) context.improved?.(() => design);
    return steps;
  };
  const minimize = async (objective: string, maxSteps: number | undefined): Promise<number> => {
    const { design } = await context.attempt(
      'best',
      { ...problem, maxSteps },
      { ...options, objective, huddles: 'off' },
      effort,
    );
    return offer(design, `Minimizing ${objective}`);
  };

  const fastest = await minimize('steps', problem.maxSteps);
  if (fastest > (problem.maxSteps ?? Infinity)) return { design: smallest().design };
  const slowest = await minimize('units', problem.maxSteps);
  const between = Array.from({ length: RUNGS[effort] }, (_, rung) =>
    Math.round(fastest * (slowest / fastest) ** ((rung + 1) / (RUNGS[effort] + 1))),
  );
  for (const limit of new Set(between)) if (limit < slowest) await minimize('units', limit);
  if (effort === 'quick') return { design: smallest().design };

  if (!problem.chaining && !problem.sizedUnits) {
    const search = new Search(workloadOf(problem), { ...context, trace: undefined, improved: undefined });
    const timetable = timetableOf(search.workload, smallest().design);
    offer(breakTies(search, timetable, options.binder, goal), 'Varying the schedule');
  }
  try {
    offer(await withFewerMultiplexers(problem, smallest().design, context), 'Binding again');
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
  }
  if (goal === GOALS.temperature && problem.grid && !problem.chaining && !problem.sizedUnits)
    for (const base of ['best', 'rdr-mcas'])
      offer((await context.attempt('rdr-thermal', problem, { base }, effort)).design, `Spreading the work of ${base}`);
  return { design: smallest().design };
}
