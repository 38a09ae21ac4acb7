// What the methods for free floorplans do with what the user left open.
import { range, sumOf } from '../../base/collections';
import { infeasible } from '../../base/diagnostic';
import { count } from '../../base/text';
import { freeSchema, type Free } from '../../model/free';
import { MAX_STEPS, type Problem } from '../../model/problem';
import { allocate, isFree, withoutIdleUnits } from '../../synthesis/allocate';
import { separateLayout } from '../../synthesis/free/layout';
import { workloadOf, type Workload } from '../../synthesis/workload';
import type { Effort } from '../method';
import { settle, type Built } from './realize';

/** Any grid is set aside: the method draws its own sites. */
export const withFreeFloorplan = (problem: Problem, free: Partial<Free>): Problem => ({
  ...problem,
  grid: undefined,
  chaining: false,
  free: freeSchema.parse(free),
});

const USUAL_UNITS = 4;
const MOST_UNITS = 16;
/** A unit with more operations than this gathers so many registers and multiplexers that its site is slow to cross. */
const OPERATIONS_PER_UNIT = 12;

/** Each round of any of the loops schedules the graph about once for every unit, on a table of every pair. */
const MOST_PLACED = 160;

/** The papers are given their units. An open count is what the critical path needs, up to a few more as graphs grow. */
export function unitCounts(workload: Workload): number[] {
  const enough = allocate(withoutIdleUnits(workload));
  const counts = range(enough.length).map((resource) => {
    const room = Math.max(USUAL_UNITS, Math.ceil(workload.resources[resource]!.most / OPERATIONS_PER_UNIT));
    return isFree(workload, resource) ? Math.min(enough[resource]!, room, MOST_UNITS) : enough[resource]!;
  });
  const all = sumOf(counts, Number);
  if (all <= MOST_PLACED || !counts.some((units) => units > MOST_UNITS)) return counts;
  const share = (units: number): number => Math.max(1, Math.floor((units * MOST_PLACED) / (2 * all)));
  const units = Object.fromEntries(
    workload.resources.flatMap(({ type }, at) => (counts[at] ? [[type.type, share(counts[at])]] : [])),
  );
  infeasible(
    `these limits would have ${count(all, 'unit')} built, and a free floorplan places at most ${MOST_PLACED}; allow fewer units, or choose a method for islands`,
    { units },
  );
}

/** A huddle for each unit, at 1 V on the full clock, under the strictest size limit. */
export function plainLayout(problem: Problem): Built {
  const workload = workloadOf(withFreeFloorplan(problem, { sizeLimit: 'wires-and-register' }));
  return settle(workload, separateLayout(unitCounts(workload), 1));
}

/** Low-power methods spend spare steps, so they need a limit. Without one, it is what a plain layout takes. */
export const withStepLimit = (problem: Problem): Problem =>
  problem.maxSteps === undefined
    ? { ...problem, maxSteps: Math.min(MAX_STEPS, plainLayout(problem).plan.steps) }
    : problem;

const MOVES_PER_SITE: Record<Effort, number> = { quick: 60, normal: 700, thorough: 2700 };
/** Past this many, more sites get no more moves. */
const MOST_SITES = 12;

/** For one floorplan. A thorough one has 135 temperatures of 20 moves for each site. */
export const floorMoves = (sites: number, effort: Effort): number =>
  MOVES_PER_SITE[effort] * Math.min(sites, MOST_SITES);
