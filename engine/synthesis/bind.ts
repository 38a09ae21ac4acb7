// From a schedule to a design: units within each station, then registers, then ports.
import { getOrAdd, groupBy, maxOf, range } from '../base/collections';
import { isWire, type Operand } from '../kernel/graph';
import { operationKind } from '../kernel/operations';
import { keyOf, typeOf } from '../kernel/wiring';
import type { Design, Register, Schedule } from '../model/design';
import type { Problem } from '../model/problem';
import { isChained, timelineOf, type Slot, type Timeline } from '../model/timeline';
import { BINDERS, type BinderName, type Claim } from './binders';
import { scheduleOf, type Timetable } from './fleet';
import { bindByPaths } from './fpga/registers';
import { bindPortRegisters } from './ports/bind';
import { onFleet } from './tell/decisions';
import { tellStorage, tellUnits } from './tell/storage';
import type { Trace } from './trace';
import type { Workload } from './workload';

export function designOf(workload: Workload, timetable: Timetable, binder: BinderName, trace?: Trace): Design {
  const schedule = scheduleOf(workload, rebindUnits(workload, timetable, binder));
  if (trace) tellUnits(trace, onFleet(workload, timetable.fleet), schedule);
  return bindStorage(workload.problem, schedule, binder, trace);
}

/** Moves operations between the units of one station, which changes connections but no timing. */
export function rebindUnits(workload: Workload, timetable: Timetable, binder: BinderName): Timetable {
  // The scheduler chose chained units so that they form no loop.
  if (workload.problem.chaining) return timetable;
  const { fleet, step } = timetable;
  const { nodes } = workload.problem.graph;
  const unit = Array.from(timetable.unit);
  for (const [station, operations] of groupBy(
    range(workload.size),
    (operation) => fleet.stationOf[unit[operation]!]!,
  )) {
    const { units, busy } = fleet.stations[station]!;
    if (units.length === 1) continue;
    const claims = operations.map((operation): Claim => {
      const { kind, width, operands } = nodes[workload.nodeOf[operation]!]!;
      return {
        first: step[operation]!,
        last: step[operation]! + busy - 1,
        links: [kind, `w${width}`, ...operands.map(keyOf)],
      };
    });
    let holders = BINDERS[binder](claims);
    if (maxOf(holders, (holder) => holder) >= units.length) holders = BINDERS.matching(claims);
    operations.forEach((operation, at) => (unit[operation] = units[holders[at]!]!));
  }
  return { ...timetable, unit };
}

/** Completes a legal schedule with registers, one copy of a value in each site that needs it, and port choices. */
export function bindStorage(problem: Problem, schedule: Schedule, binder: BinderName, trace?: Trace): Design {
  if (problem.free?.ports) return bindPortRegisters(problem, schedule, trace);
  const { nodes } = problem.graph;
  const timeline = timelineOf(problem, schedule);
  const registers: Register[] = [];
  const registerOf = new Map<string, string>();
  const bySite = groupBy(timeline.stays, (stay) => stay.site);
  const maxInputs = problem.free?.fpga?.maxInputs;
  const capped =
    maxInputs !== undefined &&
    new Map(bindByPaths(problem.graph, timeline, maxInputs, trace).map((holder, at) => [timeline.stays[at]!, holder]));
  schedule.sites.forEach((site, index) => {
    const stays = bySite.get(index) ?? [];
    const claims = stays.map(({ node, written, lastRead, transferSteps, readers }): Claim => {
      const producer = timeline.slots[node];
      const writer = !producer
        ? `in${node}`
        : transferSteps > 0
          ? (registerOf.get(`${node} ${producer.site}`) ?? `far${producer.unit}`)
          : `unit${producer.unit}`;
      // The writer counts twice: sharing it always saves an input, and sharing a reader only may.
      return {
        first: written + 1,
        last: lastRead,
        links: [writer, writer, `w${nodes[node]!.width}`, ...new Set(readers.map((unit) => `to${unit}`))],
      };
    });
    const holders = capped ? stays.map((stay) => capped.get(stay)!) : BINDERS[binder](claims);
    for (const held of groupBy(
      range(stays.length).sort((a, b) => claims[a]!.first - claims[b]!.first),
      (at) => holders[at],
    ).values()) {
      const id = `r${registers.length + 1}`;
      registers.push({ id, site: site.id, holds: held.map((at) => nodes[stays[at]!.node]!.id) });
      for (const at of held) registerOf.set(`${stays[at]!.node} ${index}`, id);
    }
  });
  const swapped = bindPorts(problem, timeline, registerOf);
  const operations = schedule.operations.map(({ id, kind, unit, step }) => ({
    id,
    kind,
    unit,
    step,
    ...(swapped.has(id) && { swapped: true }),
  }));
  const design = { ...schedule, operations, registers };
  if (trace) tellStorage(trace, problem, design);
  return design;
}

/** Turns commutative operations round where that leaves their unit's ports with fewer sources. */
function bindPorts({ graph }: Problem, { slots }: Timeline, registerOf: ReadonlyMap<string, string>): Set<string> {
  const sourceOf = (operand: Operand, slot: Slot): string => {
    const producer = isWire(operand) && slots[operand.node];
    if (!producer) return keyOf(operand);
    const holder = isChained(producer, slot) ? `unit${producer.unit}` : registerOf.get(`${operand.node} ${slot.site}`);
    return `${holder} ${keyOf({ ...operand, node: 0 })}`;
  };
  const swapped = new Set<string>();
  for (const tasks of groupBy(
    slots.filter((slot) => slot !== undefined),
    (slot) => slot.unit,
  ).values()) {
    const ports = [new Map<string, { uses: number }>(), new Map<string, { uses: number }>()];
    const uses = (sources: readonly string[], port: number): { uses: number } =>
      getOrAdd(ports[port]!, sources[port]!, () => ({ uses: 0 }));
    const connect = (sources: readonly string[], change: number): void =>
      sources.forEach((_, port) => (uses(sources, port).uses += change));
    const fresh = (sources: readonly string[]): number =>
      Number(!uses(sources, 0).uses) + Number(!uses(sources, 1).uses);
    const movable: { id: string; sources: string[]; isPlaced: boolean }[] = [];
    const turn = (entry: { id: string; sources: string[] }): void => {
      entry.sources.reverse();
      if (!swapped.delete(entry.id)) swapped.add(entry.id);
    };
    for (const slot of tasks) {
      const { id, kind, operands } = graph.nodes[slot.node]!;
      const entry = { id, sources: operands.slice(0, 2).map((operand) => sourceOf(operand, slot)), isPlaced: false };
      const commutes = operands.length === 2 && operationKind(kind)?.commutative;
      // A multiplier's area is the product of its ports' widths, which outweighs a multiplexer input.
      const skew = commutes && kind === 'mul' ? typeOf(operands[1]!).width - typeOf(operands[0]!).width : 0;
      if (skew > 1) turn(entry);
      if (commutes && Math.abs(skew) <= 1) movable.push(entry);
      else connect(entry.sources, 1);
    }
    for (const entry of [...movable, ...movable]) {
      if (entry.isPlaced) connect(entry.sources, -1);
      if (fresh(entry.sources.toReversed()) < fresh(entry.sources)) turn(entry);
      connect(entry.sources, 1);
      entry.isPlaced = true;
    }
  }
  return swapped;
}
