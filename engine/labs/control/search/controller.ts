// Plans, written out as the plain data that is verified and built.
import { groupBy, range } from '../../../base/collections';
import { END } from '../../../kernel/flow/program';
import { DONE, type Controller } from '../model';
import type { Bound } from './bind';
import type { Plan } from './plan';
import type { Survey } from './survey';

export function controllerOf({ problem, liveAt }: Survey, plans: readonly Plan[]): Controller {
  const { nodes, values } = problem.program;
  const entryOf = plans.flatMap((plan) => [...plan.entryOf]);
  const members = groupBy(range(nodes.length), (node) => entryOf[node]!);
  const stateIds = new Map([...members.keys()].map((entry, at) => [entry, `S${at + 1}`]));
  const unitIds = new Map<Bound, string>();
  const taken = new Set<string>();
  const units = plans.flatMap((plan) => plan.units);
  for (const [type, own] of groupBy(units, ({ kind }) => kind.type.type)) {
    let serial = 0;
    for (const unit of own) {
      while (taken.has(type + ++serial));
      taken.add(type + serial);
      unitIds.set(unit, type + serial);
    }
  }
  const unitOf = new Map(units.flatMap((unit) => unit.nodes.map((node) => [node, unitIds.get(unit)])));
  return {
    states: [...members].map(([entry, own]) => ({
      id: stateIds.get(entry)!,
      nodes: own.map((node) => nodes[node]!.id),
      holds: liveAt(entry),
      next: [
        ...new Set(
          own.flatMap((node) => nodes[node]!.next.flatMap(({ to }) => (to === END ? DONE : (stateIds.get(to) ?? [])))),
        ),
      ],
    })),
    units: units.map((unit) => ({ id: unitIds.get(unit)!, type: unit.kind.type.type, isSlow: unit.isSlow })),
    operations: nodes.flatMap(({ id, operator }, node) =>
      operator ? { id, kind: operator, unit: unitOf.get(node) } : [],
    ),
    registers: plans
      .flatMap((plan) => plan.registers)
      .map((held, at) => ({ id: `r${at + 1}`, width: values[held[0]!]!.width, values: held })),
  };
}
