// For methods that keep a base design's units where they are, and add others in the capacity that it left spare.
import { z } from 'zod';
import { minOf, sumOf } from '../../base/collections';
import type { Operation, Schedule, Unit } from '../../model/design';
import { MAX_UNITS, type Problem } from '../../model/problem';
import { EPSILON, hopsBetween } from '../../model/timing';
import { countsOf, type Fleet, type PlacedUnit, type Timetable } from '../../synthesis/fleet';
import { idOf, type Workload } from '../../synthesis/workload';
import { withIslands } from './mcas';

export const additionOptions = {
  addUnits: z.boolean().default(true).meta({
    title: 'Add units',
    description: 'Tries new units in the capacity that the base design leaves spare.',
  }),
  mostAdded: z.int().min(1).max(16).default(4).meta({
    title: 'Most added units',
    description: 'The most units that may be added in all.',
  }),
  pastLimits: z.boolean().default(false).meta({
    title: 'Add past the limits',
    description:
      'Holds only the base design to the counts of units, as the paper does, so added units may exceed them.',
  }),
};

export type AdditionOptions = z.output<z.ZodObject<typeof additionOptions>>;

export const mostAddedBy = ({ addUnits, mostAdded }: AdditionOptions): number => (addUnits ? mostAdded : 0);

/** A limit of 0 rules a type out, so it stays. */
function shiftLimits(problem: Problem, options: AdditionOptions, sign: number): Problem {
  const by = options.pastLimits ? sign * mostAddedBy(options) : 0;
  const units = Object.entries(problem.units).map(
    ([type, limit]) => [type, limit && Math.min(MAX_UNITS, limit + by)] as const,
  );
  return by === 0 ? problem : { ...problem, units: Object.fromEntries(units) };
}

/** The base's own problem, on islands, with whatever higher limits the additions are allowed. */
export const withRoomToAdd = (
  problem: Problem,
  options: AdditionOptions & { readonly base: string },
  asFor: (id: string, problem: Problem) => Problem,
): Problem => shiftLimits(withIslands(asFor(options.base, problem)), options, 1);

/** The problem as the base design must meet it. */
export const beforeAdditions = (problem: Problem, options: AdditionOptions): Problem =>
  shiftLimits(problem, options, -1);

/** Every place where one more unit fits and is allowed, nearest to the other units first. */
export function vacanciesOf(workload: Workload, { sites, units, stations }: Fleet): PlacedUnit[] {
  const { resources, problem } = workload;
  const counts = countsOf(workload, units);
  const loads = sites.map(() => 0);
  for (const station of stations) loads[station.site]! += station.type.cost * station.units.length;
  const remoteness = sites.map((site) => {
    const hops = (unit: PlacedUnit): number => hopsBetween(site, sites[unit.site]!);
    return Math.max(1, minOf(units, hops)) * sites.length * units.length + sumOf(units, hops);
  });
  return loads
    .flatMap((load, site) =>
      resources.flatMap(({ type, most }, resource) =>
        counts[resource]! < most && load + type.cost <= problem.capacity + EPSILON ? [{ resource, site }] : [],
      ),
    )
    .sort((a, b) => remoteness[a.site]! - remoteness[b.site]!);
}

export const describeUnit = ({ resources }: Workload, { sites }: Fleet, { resource, site }: PlacedUnit): string =>
  `${resources[resource]!.type.type} in ${sites[site]!.id}`;

/**
 * Names the operations of timetables on one fleet, which is the base's with additions at its end. The base's units keep
 * their ids. An added one takes the next number of its type, or is left out if no timetable uses it.
 */
export function onBaseUnits(workload: Workload, base: Schedule, timetables: readonly Timetable[]): Schedule[] {
  const { fleet } = timetables[0]!;
  const used = new Set(timetables.flatMap(({ unit }) => Array.from(unit)));
  const named = new Map<number, Unit>(base.units.entries());
  const taken = new Set(base.units.map(({ id }) => id));
  fleet.units.forEach(({ resource, site }, index) => {
    if (named.has(index) || !used.has(index)) return;
    const { type } = workload.resources[resource]!.type;
    const stem = `${type}${/[\d_]$/.test(type) ? '_' : ''}`;
    let serial = 1;
    while (taken.has(stem + serial)) serial++;
    taken.add(stem + serial);
    named.set(index, { id: stem + serial, type, site: fleet.sites[site]!.id });
  });
  const units = [...named.values()];
  return timetables.map(({ step, unit }) => ({
    sites: base.sites,
    units,
    operations: workload.nodeOf.map((node, operation): Operation => ({
      id: idOf(workload, operation),
      kind: workload.problem.graph.nodes[node]!.kind,
      unit: named.get(unit[operation]!)!.id,
      step: step[operation]!,
    })),
  }));
}
