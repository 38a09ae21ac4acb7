// Area, delay and path length, worked out from a finished controller alone.
import { maxOf, sumOf } from '../../../base/collections';
import { valuesIn } from '../../../kernel/flow/program';
import type { ControlProblem } from '../model';
import { unitNs, unitUm2, type Size } from '../parts';
import { forwardInto, isEntry, mergedAt, type Layout } from './layout';

export interface Areas {
  readonly unitsUm2: number;
  readonly registersUm2: number;
  readonly statesUm2: number;
}

export const totalUm2 = ({ unitsUm2, registersUm2, statesUm2 }: Areas): number => unitsUm2 + registersUm2 + statesUm2;

export function sizeOfUnit({ parts }: ControlProblem, tasks: readonly number[]): Size {
  const most = (side: keyof Size): number => maxOf(tasks, (node) => parts.needs[node]![side]);
  return { first: most('first'), second: most('second'), result: most('result') };
}

/** Of each function. */
export function areasOf(problem: ControlProblem, layout: Layout): Areas[] {
  const { parts } = problem;
  const { program, controller, members, procedureOf, tasks, registerOf } = layout;
  const areas = program.procedures.map(() => ({ unitsUm2: 0, registersUm2: 0, statesUm2: 0 }));
  for (const [unit, own] of tasks) {
    const { kind } = parts.needs[own[0]!]!;
    areas[procedureOf[own[0]!]!]!.unitsUm2 += unitUm2(
      parts,
      kind,
      sizeOfUnit(problem, own),
      controller.units[unit]!.isSlow,
    );
  }
  parts.needs.forEach((need, node) => {
    if (need && !need.kind.isShared) areas[procedureOf[node]!]!.unitsUm2 += unitUm2(parts, need.kind, need, false);
  });
  const stored = program.procedures.map(({ results }) => new Set(results.map((value) => registerOf.get(value)!)));
  members.forEach(([entry], state) => {
    areas[procedureOf[entry!]!]!.statesUm2 += parts.stateUm2;
    for (const value of controller.states[state]!.holds) stored[procedureOf[entry!]!]!.add(registerOf.get(value)!);
  });
  stored.forEach(
    (own, at) =>
      (areas[at]!.registersUm2 = parts.bitUm2 * sumOf(own, (register) => controller.registers[register]!.width)),
  );
  return areas;
}

/** Of each state: its longest chain of operations, conditions and multiplexers, and then a register with its own. */
export function delaysOf({ parts }: ControlProblem, layout: Layout): number[] {
  const { program, controller, members, unitOf, waysIn } = layout;
  return members.map((nodes) => {
    const [ready, known] = [new Map<number, number>(), new Map<number, number>()];
    const after = (values: readonly number[]): number => maxOf(values, (value) => ready.get(value) ?? 0);
    const uses = new Map<number | undefined, number>();
    for (const node of nodes) uses.set(unitOf[node], (uses.get(unitOf[node]) ?? 0) + 1);
    let longest = 0;
    for (const node of nodes) {
      const { operands, value, bank, kind } = program.nodes[node]!;
      const ways = isEntry(layout, node) ? [] : waysIn[node]!;
      const isReached = maxOf(ways, ({ from }) => known.get(from)!);
      const moves = ways.flatMap(({ edge }) => edge.moves);
      for (const merged of mergedAt(layout, node)) {
        const data = after(valuesIn(moves.filter((move) => move.value === merged).map(({ from }) => from)));
        ready.set(merged, ways.length > 1 ? parts.multiplexerNs + Math.max(data, isReached) : data);
      }
      const unit = unitOf[node];
      const isSteered = bank !== undefined || (unit !== undefined && uses.get(unit)! > 1);
      const need = parts.needs[node];
      const own = need
        ? unitNs(parts, need.kind, unit !== undefined && controller.units[unit]!.isSlow)
        : bank === undefined
          ? 0
          : parts.memoryNs;
      const done = own + Math.max(after(valuesIn(operands)), isSteered ? isReached : 0);
      if (value !== undefined) ready.set(value, done);
      known.set(node, Math.max(isReached, kind === 'condition' ? done : 0));
      longest = Math.max(longest, done);
    }
    return maxOf(ready.values(), Number, longest) + parts.multiplexerNs + parts.registerNs;
  });
}

/** Of each function; nothing for one with a loop. A state that resumes after a call carries on the one that called. */
export function pathLengthsOf(layout: Layout): (number | undefined)[] {
  const { nodes, procedures } = layout.program;
  const lengths: number[] = [];
  nodes.forEach(({ kind }, node) =>
    lengths.push(
      maxOf(forwardInto(layout, node), ({ from }) => lengths[from]!) +
        Number(isEntry(layout, node) && kind !== 'resume'),
    ),
  );
  return procedures.map(({ first, end }) =>
    nodes.slice(first, end).some(({ kind }) => kind === 'loop') ? undefined : maxOf(lengths.slice(first, end), Number),
  );
}
