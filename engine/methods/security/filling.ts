// New units for the copies, in the islands that the base design left vacant.
import { leastBy } from '../../base/collections';
import { count } from '../../base/text';
import { unitName } from './exhibit';
import type { Recomputation } from './recomputation';
import { placeCopies, unitsForCopy } from './schedule';

/** A new unit is tried in this many of the vacant islands, the nearest to the copy that wants it. */
const MAX_ISLANDS_TRIED = 12;

/** Back from the last copy, along the parents that would each alone hold their child latest. */
function criticalPath(copies: Recomputation, left: ReadonlySet<number>): number[] {
  const { plan } = copies;
  const path: number[] = [];
  for (let next: number | undefined = copies.lastOf(left); next !== undefined;) {
    const child: number = next;
    path.unshift(child);
    const units = unitsForCopy(plan, child);
    next = leastBy(
      plan.parents[child]!.filter((parent) => left.has(parent)),
      (parent) => -Math.min(...units.map((unit) => startAfter(copies, parent, child, unit))),
    );
  }
  return path;
}

function startAfter(copies: Recomputation, parent: number, child: number, unit: number): number {
  const { plan } = copies;
  const mark = plan.mark;
  plan.remove(plan.copy(child));
  const step = plan.firstFree(unit, plan.arrival(plan.copy(parent), plan.units[unit]!.site));
  plan.rollBack(mark);
  return step;
}

/** Gives units to the copies on critical paths that have fallen furthest behind their originals. */
export function fillVacancies(copies: Recomputation): void {
  const { plan } = copies;
  const left = new Set(copies.all);
  const lag = (operation?: number): number =>
    operation === undefined ? 0 : copies.stepOf(operation) - plan.step[operation]!;
  let runs = copies.runs;
  const full = new Set<number>();
  const wanted = (operation: number): number => plan.units[plan.unit[operation]!]!.resource;
  while (runs > 0 && [...left].some((operation) => !full.has(wanted(operation)))) {
    const path = criticalPath(copies, left);
    const delays = path.map((operation, at) => ({ operation, delay: lag(operation) - lag(path[at - 1]) }));
    for (const { operation, delay } of delays.sort((a, b) => b.delay - a.delay)) {
      left.delete(operation);
      const resource = wanted(operation);
      const sites = plan.mayAdd(resource, 'listed') ? copies.vacancies(resource, operation) : [];
      if (sites.length === 0) full.add(resource);
      if (sites.length === 0 || runs <= 0) continue;
      const trials = sites
        .slice(0, MAX_ISLANDS_TRIED)
        .sort((a, b) => a - b)
        .map((site) => ({ site, ...copies.list([...plan.units, { resource, site }])! }));
      runs -= trials.length;
      const { site, slots, steps } = leastBy(trials, (trial) => trial.steps)!;
      const name = unitName(plan, plan.addUnit(resource, site));
      placeCopies(plan, copies.all, slots);
      const message = `The critical copy of ${plan.idOf(operation)} loses ${count(delay, 'step')} on its original. With a new ${name}, the best of ${count(trials.length, 'island')}, the copies end in step ${steps}.`;
      copies.note({ phase: 'units', message }, operation);
    }
  }
}
