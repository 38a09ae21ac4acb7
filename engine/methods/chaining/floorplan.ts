// What the chaining methods take from the design that they refine, and how they give theirs back.
import { leastBy, range, sumOf } from '../../base/collections';
import type { Design, Schedule } from '../../model/design';
import { unitLimit } from '../../model/problem';
import { sizedType } from '../../model/sizing';
import { EPSILON, hopsBetween, wireDelayNs } from '../../model/timing';
import { bindStorage } from '../../synthesis/bind';
import type { BinderName } from '../../synthesis/binders';
import {
  countsOf,
  fleetOf,
  scheduleOf,
  timetableOf,
  type Fleet,
  type PlacedUnit,
  type Timetable,
} from '../../synthesis/fleet';
import type { Bench } from '../../synthesis/list-schedule';
import { FS_PER_NS } from '../../synthesis/path-lengths';
import { adopting, onFleet, placing, unitsOf } from '../../synthesis/tell/decisions';
import { describeCounts, readyList } from '../../synthesis/tell/panels';
import { tellUnits } from '../../synthesis/tell/storage';
import type { Line, Trace } from '../../synthesis/trace';
import { idOf, type Workload } from '../../synthesis/workload';

export const costOfUnit = ({ problem, resources }: Workload, { resource, width }: PlacedUnit): number =>
  sizedType(problem.library, resources[resource]!.type, width).cost;

export function hasRoom(workload: Workload, units: readonly PlacedUnit[], extra: PlacedUnit): boolean {
  const load = sumOf([...units, extra], (unit) => (unit.site === extra.site ? costOfUnit(workload, unit) : 0));
  return load <= workload.problem.capacity + EPSILON;
}

/**
 * The base's units in their places. A design leaves out the allowed units that it had no use for, but a chain needs
 * two at once, so they come back, each as near to the others of its type as there is room.
 */
export function fleetFrom(workload: Workload, base: Schedule, counts = workload.problem.units): Fleet {
  const { problem, resources } = workload;
  const { units: given, sites } = timetableOf(workload, base).fleet;
  const units = [...given];
  for (const resource of range(resources.length).sort((a, b) => resources[b]!.type.cost - resources[a]!.type.cost)) {
    const { type, most } = resources[resource]!;
    const wanted = Math.min(most, unitLimit({ units: counts }, type) ?? 0);
    const remoteness = sites.map((site) =>
      sumOf(
        given,
        (unit) => (unit.resource === resource ? 100 : 1) * wireDelayNs(problem, hopsBetween(site, sites[unit.site]!)),
      ),
    );
    const nearest = range(sites.length).sort((a, b) => remoteness[a]! - remoteness[b]!);
    let missing = wanted - given.filter((unit) => unit.resource === resource).length;
    for (const site of nearest)
      for (; missing > 0 && hasRoom(workload, units, { resource, site }); missing--) units.push({ resource, site });
  }
  return fleetOf(workload, units);
}

/** The first units of the fleet keep their names, so that a unit moved by hand is the same in both designs. */
export function designFrom(
  workload: Workload,
  timetable: Timetable,
  ids: readonly string[],
  binder: BinderName,
  trace: Trace,
): Design {
  const schedule = scheduleOf(workload, timetable, ids);
  if (trace) tellUnits(trace, onFleet(workload, timetable.fleet), schedule);
  return bindStorage(workload.problem, schedule, binder, trace);
}

export const idsOf = ({ units }: Schedule): string[] => units.map(({ id }) => id);

export const shortest = <T extends { readonly timetable: Timetable }>(runs: Iterable<T>): T =>
  leastBy(runs, ({ timetable }) => timetable.steps)!;

/** As "the adder in B". */
export function placeOf({ stations, stationOf, sites }: Fleet, unit: number): string {
  const { type, site, width } = stations[stationOf[unit]!]!;
  return `the ${width ? `${width}-bit ` : ''}${type.type} in ${sites[site]!.id}`;
}

export function tellStart(trace: Trace, line: Line, workload: Workload, fleet: Fleet): void {
  trace?.({
    ...line,
    message: `The placement is kept, with ${describeCounts(workload, countsOf(workload, fleet.units))}, and the graph is scheduled again with chains.`,
    ...adopting(onFleet(workload, fleet, undefined, true)),
  });
}

export function tell(trace: Trace, line: Line, bench: Bench, operation: number, what: () => string): void {
  if (!trace) return;
  const { draft, now, priority, contenders } = bench;
  const { workload, fleet } = draft;
  const step = draft.step[operation];
  const unit = unitsOf(workload, fleet, true)[step ? draft.unit[operation]! : fleet.units.length - 1]!;
  trace({
    ...line,
    message: `Step ${now}: ${idOf(workload, operation)} ${what()}.`,
    node: workload.nodeOf[operation],
    step: step || now,
    ...readyList(workload, contenders, priority, operation, 'priority: ns on the longest path to the end', FS_PER_NS),
    // The newest unit may have just been built.
    decided: { units: { [unit.id]: unit }, ...(step ? placing(workload, operation, { step, unit: unit.id }) : {}) },
  });
}

/** Starts an operation from registers, on the free unit of least path length that its operands have reached. */
export function startUnchained(bench: Bench, operation: number, trace: Trace, line: Line): boolean {
  const { draft, now } = bench;
  if (draft.workload.predecessors[operation]!.some((parent) => draft.last[parent] === now)) return false;
  const unit = bench.unitsFor(operation, 'idle').find((candidate) => !draft.obstacle(operation, candidate, now));
  if (unit !== undefined) bench.start(operation, unit, now);
  tell(trace, line, bench, operation, () =>
    unit === undefined ? 'waits: its operands have reached no free unit' : `starts on ${placeOf(draft.fleet, unit)}`,
  );
  return unit !== undefined;
}
