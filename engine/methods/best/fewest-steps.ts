import { leastBy, range } from '../../base/collections';
import { count } from '../../base/text';
import { isFree, trimToGrid } from '../../synthesis/allocate';
import { crowdingBound, mostUnits } from '../../synthesis/bounds';
import { countsOf, fitsGrid, type Timetable } from '../../synthesis/fleet';
import type { Workload } from '../../synthesis/workload';
import { scheduleAlap } from '../classic/alap';
import { scheduleAsap } from '../classic/asap';
import { scheduleByForces } from '../classic/force-directed';
import { PRIORITIES, scheduleByList, type Priority } from '../classic/list';
import { scheduleByMcas } from '../islands/mcas';
import { SEARCH } from './account';
import type { Search } from './search';

const MAX_MIXES = 6;

/** Every other heuristic's answer to the same problem, so that none of them can be shorter than ours. */
export function* rivals({ workload, context }: Search): Generator<[name: string, Timetable]> {
  for (const rule of Object.keys(PRIORITIES) as Priority[])
    yield [`list scheduling by ${rule}`, scheduleByList(workload, rule)];
  yield ['ASAP', scheduleAsap(workload)];
  yield ['ALAP', scheduleAlap(workload)];
  yield ['force-directed scheduling', scheduleByForces(workload)];
  if (workload.problem.grid) yield ['MCAS', scheduleByMcas(workload, { ...context, trace: undefined })];
}

/**
 * Allocations that leave no room for one more useful unit. On one site there is one. A grid can be filled in several
 * ways, among them giving up a unit that the limits allow, to make room for one that they leave open.
 */
function fullMixes(workload: Workload, from: readonly number[]): number[][] {
  const most = mostUnits(workload);
  const all = range(most.length);
  if (!workload.problem.grid || !all.some((resource) => isFree(workload, resource)))
    return [trimToGrid(workload, most)];
  const fill = (start: readonly number[], growing: readonly number[]): number[] => {
    let counts = [...start];
    // Twice the present count is plenty, and keeps a large grid from filling with idle units.
    for (let open = growing; open.length > 0;) {
      open = open.filter((resource) => {
        const more = counts.with(resource, counts[resource]! + 1);
        const isAllowed =
          more[resource]! <= Math.min(most[resource]!, 2 * from[resource]! + 2) && fitsGrid(workload, more);
        if (isAllowed) counts = more;
        return isAllowed;
      });
    }
    return counts;
  };
  const traded = all.flatMap((given) =>
    [1, 2]
      .filter((cut) => from[given]! > cut)
      .flatMap((cut) =>
        all
          .filter((gainer) => gainer !== given)
          .map((gainer) => fill(fill(from.with(given, from[given]! - cut), [gainer]), all)),
      ),
  );
  return [...new Map([fill(from, all), ...traded].map((mix) => [mix.join(), mix])).values()];
}

/** Shortens a schedule until it is `goal` steps long, meets the lower bound, or the search gives up. */
export function fewestSteps(
  search: Search,
  first: Timetable,
  goal: number,
  keep: (better: Timetable, how: string) => void,
): Timetable {
  const { workload, bound, context } = search;
  const floor = Math.max(goal, bound.steps);
  let best = first;
  const descend = (): void => {
    // Long schedules fall in strides, which are halved on failure.
    for (let stride = Math.ceil((best.steps - floor) / 4); best.steps > floor;) {
      const target = Math.max(floor, best.steps - stride);
      const own = countsOf(workload, best.fleet.units);
      const mixes = fullMixes(workload, own)
        .map((mix) => ({ mix, least: crowdingBound(workload, bound, mix) }))
        .filter(({ least }) => least <= target)
        .sort((a, b) => a.least - b.least)
        .map(({ mix }) => mix);
      const drafts = mixes
        .filter((mix) => mix.join() !== own.join())
        .slice(0, MAX_MIXES)
        .map((mix) => search.draft(mix));
      const starts = [
        ...(crowdingBound(workload, bound, own) <= target ? [best] : []),
        ...drafts.sort((a, b) => a.steps - b.steps),
      ];
      const found =
        starts.length > 0 ? search.reach(starts, target, stride > 1 ? search.moves / 8 : search.moves) : undefined;
      if (found) keep((best = found), 'Repairing the schedule');
      else if (stride > 1) stride >>= 1;
      else
        return context.trace?.({
          ...SEARCH!.stop,
          message: `No schedule of ${count(target, 'step')} was found, though one may exist.`,
          data: { target },
        });
    }
  };
  descend();
  if (best.steps <= floor) return best;
  const [name, rival] = leastBy(rivals(search), ([, timetable]) => timetable.steps)!;
  if (rival.steps >= best.steps) return best;
  keep((best = rival), `Starting again from ${name}`);
  descend();
  return best;
}
