// What makes a controller legal, whoever made it.
import { groupBy, topologicalOrder } from '../../../base/collections';
import { listOf } from '../../../base/text';
import { END, isFeedback, movedFrom, valuesIn } from '../../../kernel/flow/program';
import type { Violation } from '../../../verify/facts';
import { DONE, type Controller, type ControlProblem } from '../model';
import { heldAfter, isEntry, leavesState, type Layout } from './layout';

type Broken = Generator<Violation>;

const broken = (rule: string, message: string, ...operations: string[]): Violation => ({
  ...{ rule, message },
  ...(operations.length > 0 && { operations }),
});

/** Without these, no other rule can be read. */
export function* checkNames({ program }: ControlProblem, controller: Controller): Broken {
  const { states, units, registers, operations } = controller;
  for (const list of [states, units, registers, operations])
    for (const [id, { length }] of groupBy<string, { id: string }>(list, (item) => item.id))
      if (length > 1) yield broken('names', `the id ${id} is used twice`);
  const covers = groupBy(
    states.flatMap((state) => state.nodes),
    (id) => id,
  );
  for (const { id } of program.nodes) {
    if (covers.get(id)?.length !== 1) yield broken('cover', `${id} must be in exactly one state`, id);
    covers.delete(id);
  }
  for (const id of covers.keys()) yield broken('cover', `the flow graph has no node ${id}`, id);
  for (const { id, nodes } of states) if (nodes.length === 0) yield broken('cover', `${id} has no node`);
  const given = new Map(operations.map((operation) => [operation.id, operation]));
  const known = new Set(units.map(({ id }) => id));
  for (const { id, operator } of program.nodes.filter((node) => node.operator)) {
    const { kind, unit } = given.get(id) ?? {};
    if (kind !== operator) yield broken('names', `${id} must be among the operations, as a ${operator}`, id);
    if (unit !== undefined && !known.has(unit)) yield broken('names', `${id} is on ${unit}, which is no unit`, id);
    given.delete(id);
  }
  for (const id of given.keys()) yield broken('names', `the flow graph has no operation ${id}`, id);
  for (const value of [...registers.flatMap(({ values }) => values), ...states.flatMap(({ holds }) => holds)])
    if (!program.values[value]) yield broken('names', `the program has no value ${value}`);
}

export function* checkStates(layout: Layout): Broken {
  const { program, controller, members, stateOf, waysIn } = layout;
  for (const [node, { id, kind }] of program.nodes.entries()) {
    if (isEntry(layout, node)) continue;
    const state = controller.states[stateOf[node]!]!.id;
    const ways = waysIn[node]!;
    if (kind === 'loop' || ways.some(({ from, edge }) => isFeedback(from, edge)))
      yield broken('loops', `${id} heads a loop, so it must be the start point of ${state}`, id);
    else if (kind === 'resume') yield broken('calls', `${id} waits for a callee, so it must start ${state}`, id);
    else if (ways.length === 0 || ways.some(({ from }) => stateOf[from] !== stateOf[node]))
      yield broken('entry', `${state} is entered at ${id}, which is not its start point`, id);
  }
  for (const [at, { id, next }] of controller.states.entries()) {
    const edges = members[at]!.flatMap((node) => program.nodes[node]!.next.filter((edge) => leavesState(layout, edge)));
    const targets = new Set(edges.map(({ to }) => (to === END ? DONE : controller.states[stateOf[to]!]!.id)));
    if (targets.size !== new Set(next).size || next.some((target) => !targets.has(target)))
      yield broken('transitions', `the flow graph leads from ${id} to ${listOf([...targets])}`);
  }
}

/** A unit and a bank each serve once on any path through a state. */
export function* checkResources({ parts }: ControlProblem, layout: Layout): Broken {
  const { program, controller, unitOf, waysIn, procedureOf, tasks } = layout;
  const taken: bigint[] = [];
  for (const [node, { id, bank }] of program.nodes.entries()) {
    const [at, kind] = [unitOf[node], parts.needs[node]?.kind];
    const unit = at === undefined ? at : controller.units[at]!;
    if (kind && kind.isShared !== Boolean(unit))
      yield broken('units', unit ? `${id} is a gate, and takes no unit` : `${id} has no unit`, id);
    else if (kind && unit) {
      const first = tasks.get(at!)![0]!;
      if (unit.type !== kind.type.type || parts.needs[first]!.kind !== kind || (unit.isSlow && !kind.hasSlow))
        yield broken('units', `${unit.id} cannot run ${id}`, id);
      if (procedureOf[first] !== procedureOf[node]) yield broken('units', `${unit.id} serves two functions`, id);
    }
    const resource = at ?? (bank === undefined ? bank : controller.units.length + bank);
    const own = resource === undefined ? 0n : 1n << BigInt(resource);
    const earlier = isEntry(layout, node) ? 0n : waysIn[node]!.reduce((all, { from }) => all | taken[from]!, 0n);
    if (earlier & own)
      yield broken(
        unit ? 'units' : 'memory',
        `${unit?.id ?? program.banks[bank!]!.name} is used twice in one cycle, at ${id}`,
        id,
      );
    taken.push(earlier | own);
  }
  for (const [at, { id }] of controller.units.entries())
    if (!tasks.has(at)) yield broken('units', `${id} runs nothing`);
}

/** Over all states at once, since a synthesis tool cannot know that a path is false. */
export function* checkLogicLoops(layout: Layout): Broken {
  const { program, controller, stateOf, unitOf, waysIn, madeIn, tasks } = layout;
  const [reached, unit] = [program.values.length, program.values.length + program.nodes.length];
  const feeds = Array.from({ length: unit + controller.units.length }, (): number[] => []);
  program.nodes.forEach(({ operands, value, kind }, node) => {
    const local = (values: readonly number[]): number[] => values.filter((own) => madeIn.get(own) === stateOf[node]);
    const ways = isEntry(layout, node) ? [] : waysIn[node]!;
    for (const { from, edge } of ways) {
      const test = program.nodes[from]!;
      feeds[reached + node]!.push(reached + from, ...local(test.kind === 'condition' ? valuesIn(test.operands) : []));
      for (const move of edge.moves)
        feeds[move.value]!.push(...local(valuesIn([move.from])), ...(ways.length > 1 ? [reached + node] : []));
    }
    if (kind !== 'operation') return;
    const at = unitOf[node];
    feeds[at === undefined ? value! : unit + at]!.push(...local(valuesIn(operands)));
    if (at === undefined) return;
    feeds[value!]!.push(unit + at);
    if (tasks.get(at)!.find((other) => stateOf[other] === stateOf[node]) !== node)
      feeds[unit + at]!.push(reached + node);
  });
  const { cycle } = topologicalOrder(feeds.length, (signal) => feeds[signal]!);
  const names = cycle?.filter((signal) => signal >= unit).map((signal) => controller.units[signal - unit]!.id);
  if (names) yield broken('logic-loops', `a loop of logic runs through ${listOf(names)}`);
}

export function* checkRegisters(layout: Layout): Broken {
  const { program, controller, members, stateOf, procedureOf, registerOf, madeIn } = layout;
  const nameOf = (value: number): string =>
    `value ${value}${program.values[value]!.name ? ` (${program.values[value]!.name})` : ''}`;
  const owners = new Map<number, number>();
  const stored = [
    ...controller.states.map(({ id, holds }, at) => ({ id, holds, owner: procedureOf[members[at]![0]!]! })),
    ...program.procedures.map(({ name, results }, owner) => ({ id: `the end of ${name}`, holds: results, owner })),
  ];
  for (const { id, holds, owner } of stored) {
    const filled = new Set<number>();
    for (const value of new Set(holds)) {
      const at = registerOf.get(value) ?? -1;
      const register = controller.registers[at];
      if (!register || register.width < program.values[value]!.width)
        yield broken('registers', `${nameOf(value)} has no register wide enough`);
      else if (filled.has(at)) yield broken('registers', `${register.id} holds two values at ${id}`);
      else if ((owners.get(at) ?? owner) !== owner) yield broken('registers', `${register.id} serves two functions`);
      filled.add(at);
      owners.set(at, owner);
    }
  }
  for (const [at, { id }] of controller.registers.entries())
    if (!owners.has(at)) yield broken('registers', `${id} holds nothing`);

  const inputs = new Set(program.inputs.map(({ value }) => value));
  const returned = new Map(
    program.procedures.flatMap(({ results }, at) => results.map((value) => [value, at] as const)),
  );
  const loaded = new Set(program.nodes.flatMap(({ kind, value }) => (kind === 'load' ? value! : [])));
  const held = controller.states.map(({ holds }) => new Set(holds));
  for (const value of held[stateOf[0]!]!)
    if (!program.statics.some((own) => own.value === value))
      yield broken('registers', `nothing sets ${nameOf(value)} before a run`);
  for (const [node, { id, operands, next }] of program.nodes.entries()) {
    const state = stateOf[node]!;
    const reads = [...valuesIn(operands), ...next.flatMap(movedFrom)];
    if (reads.some((value) => loaded.has(value) && madeIn.get(value) === state))
      yield broken('memory', `${id} reads data in the cycle of its load`, id);
    const passed = next
      .filter((edge) => leavesState(layout, edge))
      .flatMap((edge) => {
        const moved = new Set(edge.moves.map(({ value }) => value));
        return heldAfter(layout, node, edge).filter((value) => !moved.has(value));
      });
    for (const value of [...reads, ...passed]) {
      const isOutside = inputs.has(value) || (returned.get(value) ?? procedureOf[node]) !== procedureOf[node];
      if (!isOutside && madeIn.get(value) !== state && !held[state]!.has(value))
        yield broken(
          'registers',
          `${nameOf(value)} is needed at ${id}, and ${controller.states[state]!.id} does not hold it`,
          id,
        );
    }
  }
}
