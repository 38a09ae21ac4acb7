// How many units of each type to build. A type with a limit gets its limit; the others are chosen here.
import { leastBy, maxOf, range, sumOf } from '../base/collections';
import { unitsNeeded } from './bounds';
import { fitsGrid, fleetOf, refuseCrowding } from './fleet';
import { listSchedule, type ListOptions, type ListResult } from './list-schedule';
import { leadSteps } from './mobility';
import { mainResource, type Resource, type Workload } from './workload';

/** Caps the list schedules spent on trimming, so that time stays linear in the graph. */
const MAX_TRIMS = 12;

export const isFree = ({ resources }: Workload, resource: number): boolean => resources[resource]!.limit === undefined;

export const costOf = ({ resources }: Workload, counts: readonly number[]): number =>
  sumOf(counts.keys(), (at) => counts[at]! * resources[at]!.type.cost);

/** The given limits, and one unit for each family that they leave without any. */
export function leastCounts(workload: Workload): number[] {
  const counts = workload.resources.map(({ limit, most }) => (limit === undefined ? 0 : most));
  const narrowestFirst = range(workload.families.length).sort(
    (a, b) => workload.families[a]!.resources.length - workload.families[b]!.resources.length,
  );
  for (const family of narrowestFirst) {
    if (!workload.families[family]!.resources.some((resource) => counts[resource]))
      counts[mainResource(workload, family)] = 1;
  }
  return counts;
}

/** Lowers the free types' counts, largest first, until the units fit the grid. */
export function trimToGrid(workload: Workload, wanted: readonly number[]): number[] {
  const { grid, capacity } = workload.problem;
  const least = leastCounts(workload);
  if (!fitsGrid(workload, least)) refuseCrowding(workload, least);
  const room = (resource: number): number =>
    grid ? Math.floor((grid.cols * grid.rows * capacity) / workload.resources[resource]!.type.cost) : Infinity;
  const counts = least.map((floor, resource) =>
    isFree(workload, resource) ? Math.max(floor, Math.min(wanted[resource]!, room(resource))) : floor,
  );
  while (!fitsGrid(workload, counts)) {
    const spare = range(counts.length).filter((resource) => counts[resource]! > least[resource]!);
    counts[leastBy(spare, (resource) => -counts[resource]! * workload.resources[resource]!.type.cost)!]!--;
  }
  return counts;
}

/** The units that planned start steps keep busy at once. */
export function peakCounts(workload: Workload, step: ArrayLike<number>): number[] {
  const loads = workload.resources.map((): number[] => []);
  workload.families.forEach(({ operations }, family) => {
    const resource = mainResource(workload, family);
    for (const operation of operations) {
      for (let at = step[operation]!; at < step[operation]! + workload.resources[resource]!.busy; at++)
        loads[resource]![at] = (loads[resource]![at] ?? 0) + 1;
    }
  });
  return loads.map((load) => maxOf(load, (busy = 0) => busy));
}

/** A list schedule on one site, whatever the grid. */
export function scheduleWithoutWires(workload: Workload, counts: readonly number[], options?: ListOptions): ListResult {
  const units = counts.flatMap((number, resource) => range(number).map(() => ({ resource, site: 0 })));
  return listSchedule(workload, fleetOf(workload, units), options);
}

/**
 * Few units with which list scheduling meets `target` steps, or, if that is out of reach or not given, is as fast as
 * it can be. Starts from each type's lower bound and grows the type whose operations wait longest.
 */
export function allocate(workload: Workload, target = 0, options?: ListOptions): number[] {
  const { resources, families } = workload;
  const least = leastCounts(workload);
  const free = range(resources.length).filter((resource) => isFree(workload, resource));
  if (free.length === 0) return trimToGrid(workload, least);
  const run = (counts: readonly number[]): ListResult => scheduleWithoutWires(workload, counts, options);
  const goal = Math.max(target, run(resources.map(({ most }) => most)).steps);
  const needed = unitsNeeded(workload, { head: leadSteps(workload, false), tail: leadSteps(workload, true) }, goal);
  let counts = trimToGrid(workload, needed);

  let result = run(counts);
  while (result.steps > goal) {
    const { waits } = result;
    const pressure = (resource: number): number =>
      sumOf(families.keys(), (at) => (families[at]!.resources.includes(resource) ? waits[at]! : 0)) /
      (counts[resource]! + 1);
    const grown = free
      .filter((resource) => counts[resource]! < resources[resource]!.most)
      .sort((a, b) => pressure(b) - pressure(a))
      .flatMap((resource) =>
        [1 + (counts[resource]! >> 2), 1].map((more) =>
          counts.with(resource, Math.min(resources[resource]!.most, counts[resource]! + more)),
        ),
      )
      .find((candidate) => fitsGrid(workload, candidate));
    if (!grown) break;
    result = run((counts = grown));
  }

  let trims = 0;
  for (const resource of free.toSorted((a, b) => resources[b]!.type.cost - resources[a]!.type.cost)) {
    for (let cut = Math.max(1, counts[resource]! >> 3); cut > 0 && trims < MAX_TRIMS;) {
      const fewer = counts.with(resource, counts[resource]! - cut);
      if (
        fewer[resource]! >= Math.max(least[resource]!, needed[resource]!) &&
        ++trims &&
        run(fewer).steps <= Math.max(goal, result.steps)
      )
        counts = fewer;
      else cut >>= 1;
    }
  }
  return counts;
}

/** Up to this many units of a type are placed whether or not they are needed. */
const AMPLE_UNITS = 32;

/**
 * For the methods that find a place for every unit allowed, in time that grows with their square: a limit above the
 * ample is lowered to what the shortest schedule without wires needs.
 */
export function withoutIdleUnits(workload: Workload): Workload {
  const isLavish = ({ limit, most }: Resource): boolean => limit !== undefined && most > AMPLE_UNITS;
  if (!workload.resources.some(isLavish)) return workload;
  const needed = allocate({
    ...workload,
    problem: { ...workload.problem, grid: undefined },
    resources: workload.resources.map((resource) =>
      isLavish(resource) ? { ...resource, limit: undefined } : resource,
    ),
  });
  const resources = workload.resources.map((resource, at) =>
    isLavish(resource) ? { ...resource, most: Math.min(resource.most, Math.max(AMPLE_UNITS, needed[at]!)) } : resource,
  );
  return { ...workload, resources };
}
