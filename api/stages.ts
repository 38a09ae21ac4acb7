// The shared stages, guarded. The engine's own trust their callers, and would fail far from the slip.
import { z } from 'zod';
import { sitesOf, type Design } from '../engine/model/design';
import type { Problem } from '../engine/model/problem';
import { designOf as bind } from '../engine/synthesis/bind';
import { BINDERS, type BinderName } from '../engine/synthesis/binders';
import * as fleets from '../engine/synthesis/fleet';
import type { Fleet, PlacedUnit, Timetable } from '../engine/synthesis/fleet';
import { listSchedule as schedule, type ListOptions } from '../engine/synthesis/list-schedule';
import { idOf, type Workload } from '../engine/synthesis/workload';
import { passes } from '../engine/verify/rejection';
import { verify } from '../engine/verify/verify';
import { fault, read } from './read';

/** A design past the step limit is legal but too long, which the engine refuses with a cure. */
export const unlimited = (problem: Problem): Problem => ({ ...problem, maxSteps: undefined });

const below = (limit: number): z.ZodInt => z.int().min(0).lt(limit);

function requireEach(
  values: ArrayLike<number> | undefined,
  item: z.ZodType,
  size: number,
  noun: string,
  what: string,
): void {
  read(z.array(item).length(size, `give one for each of ${size} ${noun}`), Array.from(values ?? []), what, fault);
}

function requireFleet(workload: Workload, fleet: Fleet | undefined): asserts fleet is Fleet {
  if (!fleet?.capable) fault('fleet: give what fleetOf or packedFleet made');
  const idle = workload.families.find((_, family) => !fleet.capable[family]?.length);
  if (idle)
    fault(`fleet: no unit can run ${idOf(workload, idle.operations[0]!)}; add one of resource ${idle.resources[0]}`);
}

/** Units where the caller puts them. Sites count from 0, row by row. */
export function fleetOf(workload: Workload, units: readonly Pick<PlacedUnit, 'resource' | 'site'>[]): Fleet {
  const unit = z.object({
    resource: below(workload.resources.length),
    site: below(sitesOf(workload.problem.grid).length),
  });
  return fleets.fleetOf(workload, read(z.array(unit), units, 'units', fault));
}

/** So many units of each resource, packed outwards from the middle of the grid. */
export function packedFleet(workload: Workload, counts: readonly number[]): Fleet {
  requireEach(counts, z.int().min(0), workload.resources.length, 'resources', 'counts');
  return fleets.packedFleet(workload, counts);
}

/** Chooses each operation's step and unit together. The result is legal, whatever the priorities. */
export function listSchedule(
  workload: Workload,
  fleet: Fleet,
  { priority, release }: Pick<ListOptions, 'priority' | 'release'> = {},
): Timetable {
  requireFleet(workload, fleet);
  if (priority) requireEach(priority, z.number(), workload.size, 'operations', 'priority');
  if (release) requireEach(release, z.int().min(1), workload.size, 'operations', 'release');
  return schedule(workload, fleet, { priority, release });
}

/** Names a timetable's units, and binds its registers. One that breaks a rule is rejected. */
export function designOf(
  workload: Workload,
  timetable: Omit<Timetable, 'steps'>,
  binder: BinderName = 'left-edge',
): Design {
  read(z.enum(Object.keys(BINDERS)), binder, 'binder', fault);
  requireFleet(workload, timetable?.fleet);
  requireEach(timetable.step, z.int().min(1), workload.size, 'operations', 'timetable.step');
  requireEach(timetable.unit, below(timetable.fleet.units.length), workload.size, 'operations', 'timetable.unit');
  // Binding does not read the length, which the verifier works out for itself.
  const whole = { ...timetable, steps: 0 };
  passes(verify(unlimited(workload.problem), fleets.scheduleOf(workload, whole)));
  return bind(workload, whole, binder);
}
