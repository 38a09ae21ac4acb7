// The account of binding: units, then registers, then ports.
import { byId, groupBy, maxOf } from '../../base/collections';
import { count } from '../../base/text';
import type { Design, Register, Schedule } from '../../model/design';
import type { Problem } from '../../model/problem';
import { timelineOf, type Stay } from '../../model/timeline';
import { pseudocode, type Panel, type Trace } from '../trace';
import { naming } from './decisions';
import { MOST_ROWS } from './panels';

const LINES = {
  units: 'give each operation its unit',
  lifetimes: 'find the steps for which each value waits',
  loop: 'for each value, by its first step',
  reuse: '  take a register that is free by then',
  open: '  or else add a register',
  ports: 'turn operands round to save multiplexers',
};
const [UNITS, REGISTERS, PORTS] = ['binding', 'registers', 'ports'].map((phase) => pseudocode(phase, 'Binding', LINES));
export const TURN_PORTS = PORTS!.ports;

/** `draft` is the same schedule as the trace holds it, before idle units are dropped and operations change units. */
export function tellUnits(trace: NonNullable<Trace>, draft: Schedule, schedule: Schedule): void {
  const idle = draft.units.length - schedule.units.length;
  const onUnit = groupBy(schedule.operations, ({ unit }) => unit);
  const bars = schedule.units.slice(0, MOST_ROWS).map(({ id }) => ({ label: id, value: onUnit.get(id)?.length ?? 0 }));
  trace({
    ...UNITS!.units,
    message: `The steps are settled, and the operations are shared out among ${count(schedule.units.length, 'unit')}${idle > 0 ? `; ${count(idle, 'other has', 'others have')} no work, and will not be built` : ''}.`,
    panels: [{ kind: 'bars', title: 'Operations on each unit', bars }],
    ...naming(draft, schedule),
  });
}

interface Holding {
  readonly register: Register;
  readonly stay: Stay;
}

function holdingsOf({ graph }: Problem, { sites, units, registers }: Design, stays: readonly Stay[]): Holding[] {
  const holders = new Map(
    registers.flatMap((register) =>
      register.holds.map((id) => [
        JSON.stringify([register.site, id, register.feeds?.unit, register.feeds?.port]),
        register,
      ]),
    ),
  );
  return stays
    .map((stay) => {
      const { site, node, port, readers } = stay;
      const unit = port === undefined ? undefined : units[readers[0]!]!.id;
      return { stay, register: holders.get(JSON.stringify([sites[site]!.id, graph.nodes[node]!.id, unit, port]))! };
    })
    .sort((a, b) => a.stay.site - b.stay.site || a.stay.written - b.stay.written);
}

/** Each value's register in the order of the binders' sweep, and then the ports. */
export function tellStorage(trace: NonNullable<Trace>, problem: Problem, design: Design): void {
  const { nodes } = problem.graph;
  const { stays, steps } = timelineOf(problem, design);
  const holdings = holdingsOf(problem, design, stays);
  const lifetimes = (
    title: string,
    shown: readonly Holding[],
    rowOf: (holding: Holding) => string,
    chosen?: Stay,
  ): Panel => ({
    ...{ kind: 'spans', title, steps: steps + 1, note: 'by step; a result outlasts the last step' },
    spans: shown.map((holding) => {
      const { node, written, lastRead } = holding.stay;
      const item = { label: nodes[node]!.id, node, isChosen: holding.stay === chosen };
      return { ...item, row: rowOf(holding), first: written + 1, last: lastRead };
    }),
  });
  const byValue = (from: number, chosen?: Stay): Panel => {
    const shown = holdings
      .slice(from, from + MOST_ROWS / 2)
      .filter(({ stay }) => stay.site === holdings[from]!.stay.site);
    return lifetimes('Lifetimes still to bind', shown, ({ stay }) => nodes[stay.node]!.id, chosen);
  };
  trace({
    ...REGISTERS!.lifetimes,
    message: `A value needs a register from the end of its operation until it is last read${design.sites.length > 1 ? ', in each site that reads it' : ''}: that makes ${count(stays.length, 'lifetime')}.`,
    panels: [byValue(0)],
    decided: { registers: {} },
    isAfresh: true,
  });

  const held = new Map<Register, Stay[]>();
  holdings.forEach(({ register, stay }, at) => {
    const { id, site, feeds } = register;
    const [first, last] = [stay.written + 1, stay.lastRead];
    const earlier = held.get(register) ?? [];
    const before = earlier.at(-1);
    const others = before ? [] : [...held].filter(([other]) => other.site === site);
    const why = feeds
      ? `it is the register of port ${feeds.port} of ${feeds.unit}`
      : before
        ? `${nodes[before.node]!.id} is last read there in step ${before.lastRead}, so it is free`
        : others.length === 0
          ? 'it is the first register there'
          : others.every(([, own]) => maxOf(own, ({ lastRead }) => lastRead) >= first)
            ? 'it is new, since every other is in use'
            : 'it is new';
    held.set(register, [...earlier, stay]);
    const placed = holdings
      .slice(Math.max(0, at - 2 * MOST_ROWS), at + 1)
      .filter((other) => other.stay.site === stay.site);
    trace({
      ...(before ? REGISTERS!.reuse : REGISTERS!.open),
      message: `${nodes[stay.node]!.id} waits in ${id}${design.sites.length > 1 ? ` of ${site}` : ''} ${first === last ? `in step ${first}` : `from step ${first} to ${last}`}: ${why}.`,
      node: stay.node,
      step: Math.min(first, steps),
      data: { lifetime: [first, last] },
      panels: [byValue(at, stay), lifetimes('Registers', placed, (holding) => holding.register.id, stay)],
      decided: {
        registers: {
          [id]: { site, feeds, holds: [...new Set(held.get(register)!.map(({ node }) => nodes[node]!.id))] },
        },
      },
    });
  });

  const operations = byId(design.operations);
  const turned = [...nodes.keys()].filter((node) => operations.get(nodes[node]!.id)?.swapped);
  const [one, many] = ['operation takes its', 'operations take their'];
  trace({
    ...TURN_PORTS,
    message:
      turned.length > 0
        ? `${count(turned.length, one, many)} operands the other way round, so that the ports of a unit have fewer sources, or narrower ones.`
        : 'No operation takes its operands the other way round.',
    marked: turned.slice(0, MOST_ROWS),
    decided: {
      operations: Object.fromEntries(
        design.operations.map(({ id, swapped, loads, when }) => [id, { swapped, loads, when }]),
      ),
    },
  });
}
