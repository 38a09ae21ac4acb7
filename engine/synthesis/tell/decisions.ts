// Designs and drafts as the `decided` of a trace.
import { getOrAdd, range } from '../../base/collections';
import { siteName, type Design, type Schedule, type Unit } from '../../model/design';
import { unitNamer, type Fleet, type Timetable } from '../fleet';
import type { Allowance } from '../free/allowance';
import type { Layout } from '../free/layout';
import { rowsOf, type Decided, type TraceEvent } from '../trace';
import { idOf, type Workload } from '../workload';

export type Decision = Pick<TraceEvent, 'decided' | 'isAfresh'>;
type Draft = Schedule & Partial<Design>;
type Places = Pick<Timetable, 'step' | 'unit'>;

/** Every list of a design, by its name in a trace. */
export const listsOf = ({
  sites,
  units,
  operations,
  registers = [],
  gates = [],
  protection,
  slow,
}: Draft): Decided => ({
  sites: rowsOf(sites),
  units: rowsOf(units),
  operations: rowsOf(operations),
  registers: rowsOf(registers),
  gates: rowsOf(gates),
  'protection.copies': rowsOf(protection?.copies ?? []),
  'protection.comparisons': rowsOf(protection?.comparisons ?? []),
  'slow.operations': rowsOf(slow?.operations ?? []),
  'slow.registers': rowsOf(slow?.registers ?? []),
});

/** A search moves to another design altogether. */
export const adopting = (draft: Draft): Decision => ({ decided: listsOf(draft), isAfresh: true });

/** For a stage that alters a design that the trace already holds: it states only what differs. */
export class Alterations {
  private told: Decided;

  constructor(start: Draft) {
    this.told = listsOf(start);
  }

  to(draft: Draft): Decision {
    const [before, after] = [this.told, (this.told = listsOf(draft))];
    const decided = new Map<string, [string, unknown][]>();
    for (const [name, rows] of Object.entries(after)) {
      const [old, now] = [new Map(Object.entries(before[name]!)), new Map(Object.entries(rows))];
      for (const id of new Set([...old.keys(), ...now.keys()])) {
        const row = now.has(id) ? difference(old.get(id), now.get(id)) : null;
        if (row !== undefined) getOrAdd(decided, name, () => []).push([id, row]);
      }
    }
    return { decided: Object.fromEntries([...decided].map(([name, rows]) => [name, Object.fromEntries(rows)])) };
  }
}

function difference(before: unknown = {}, after: unknown): object | undefined {
  const [old, now] = [before, after] as [Record<string, unknown>, Record<string, unknown>];
  const changed = Object.keys({ ...old, ...now }).filter(
    (field) => old[field] !== now[field] && JSON.stringify(old[field]) !== JSON.stringify(now[field]),
  );
  return changed.length > 0 ? Object.fromEntries(changed.map((field) => [field, now[field]])) : undefined;
}

export const placing = (workload: Workload, operation: number, fields: object): Decided => ({
  operations: { [idOf(workload, operation)]: fields },
});

/** All of a fleet, idle units too, numbered as `scheduleOf` would; or in the fleet's own order, if it may yet grow. */
export function unitsOf(workload: Workload, { units, sites }: Fleet, mayGrow = false): Unit[] {
  const nameOf = unitNamer(workload, []);
  const named: Unit[] = [];
  for (const unit of range(units.length).sort((a, b) => (mayGrow ? 0 : units[a]!.site - units[b]!.site))) {
    const { resource, site, width } = units[unit]!;
    named[unit] = { ...nameOf(unit, resource), site: sites[site]!.id, ...(width && { width }) };
  }
  return named;
}

const operationsOn = (workload: Workload, units: readonly Unit[], places?: Places): Schedule['operations'] =>
  range(places ? workload.size : 0).map((at) => ({
    id: idOf(workload, at),
    unit: units[places!.unit[at]!]!.id,
    step: places!.step[at]!,
  }));

/** A fleet, with a schedule on it or none yet. */
export function onFleet(workload: Workload, fleet: Fleet, places?: Places, mayGrow = false): Schedule {
  const units = unitsOf(workload, fleet, mayGrow);
  return { sites: fleet.sites, units, operations: operationsOn(workload, units, places) };
}

export const adoptingTimetable = (workload: Workload, timetable: Timetable): Decision =>
  adopting(onFleet(workload, timetable.fleet, timetable));

/** A free floorplan, with a plan on it or none yet. Sites are lettered by their places in the layout. */
export function onLayout(
  workload: Workload,
  { layout, allowance, plan }: { layout: Layout; allowance?: Allowance; plan?: Places },
): Schedule {
  const nameOf = unitNamer(workload, []);
  const units = layout.units.map(({ resource, site }, unit): Unit => {
    const transfers = layout.units
      .map((to, at) => ({ site: siteName(to.site), steps: allowance?.transfer[unit * layout.units.length + at] ?? 0 }))
      .filter(({ steps }) => steps > 0);
    return {
      ...nameOf(unit, resource),
      site: siteName(site),
      ...(allowance && { steps: allowance.steps[unit], transfers }),
    };
  });
  const sites = layout.sites
    .map((site, at) => ({ ...site, id: siteName(at), col: 0, row: 0 }))
    .filter((_, at) => units.length === 0 || layout.units.some(({ site }) => site === at));
  return { sites, units, operations: operationsOn(workload, units, plan) };
}

/** Units change huddles, and the schedule stays. */
export const regrouping = (workload: Workload, before: Layout, after: Layout): Decision =>
  new Alterations(onLayout(workload, { layout: before })).to(onLayout(workload, { layout: after }));

/** The parts of a draft take their final names, and the idle ones go. No step is stated again. */
export function naming(draft: Schedule, { sites, units, operations }: Schedule): Decision {
  const gone = (parts: readonly { id: string }[]): object => Object.fromEntries(parts.map(({ id }) => [id, null]));
  return {
    decided: {
      sites: { ...gone(draft.sites), ...rowsOf(sites) },
      units: { ...gone(draft.units), ...rowsOf(units.map((unit) => ({ width: undefined, ...unit }))) },
      operations: Object.fromEntries(operations.map(({ id, unit }) => [id, { unit }])),
    },
  };
}
