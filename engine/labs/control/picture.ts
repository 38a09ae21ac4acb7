// What the views draw: the flow graphs in their states, a replay of the runs, and the designs on the way.
import { locate } from '../../base/diagnostic';
import { END, type FlowNode, type FlowProgram } from '../../kernel/flow/program';
import { isWire, type Operand } from '../../kernel/graph';
import { operationKind } from '../../kernel/operations';
import { writeRun } from './inputs';
import { auditOf } from './measure';
import { chosenOf, DONE, type ControlProblem, type Trajectory, type Visited } from './model';
import { totalUm2 } from './verify/score';
import { Simulator } from './verify/simulate';
import type { Layout } from './verify/layout';

const MAX_REPLAYED = 2000;
const MAX_HELD = 12;

export interface DrawnNode extends Pick<FlowNode, 'id' | 'kind'> {
  readonly label: string;
  readonly line?: number;
  readonly state: number;
  readonly unit?: string;
  /** −1 is the function's end. */
  readonly next: readonly number[];
}

export interface DrawnState {
  readonly id: string;
  readonly procedure: number;
  readonly entry: number;
  readonly nodes: number;
  readonly delayNs: number;
  /** −1 is the function's end. */
  readonly next: readonly number[];
  readonly callees: readonly number[];
}

export interface Cycle {
  readonly run: number;
  readonly state: number;
  /** The nodes that it ran, each with the branch that it took. */
  readonly path: readonly (readonly [number, number])[];
  /** What the registers held as it started. */
  readonly held: readonly string[];
}

export interface ControlPicture {
  readonly procedures: readonly { name: string; first: number; end: number; areaUm2: number }[];
  readonly nodes: readonly DrawnNode[];
  readonly states: readonly DrawnState[];
  readonly periodNs: number;
  readonly units: readonly string[];
  readonly runs: readonly { readonly inputs: string; readonly outputs: string; readonly cycles: number }[];
  /** The first of them, if there are many. */
  readonly cycles: readonly Cycle[];
  readonly points: readonly Omit<Visited, 'controller'>[];
  readonly chosen: number;
}

/** A value goes by its variable, or by the node that makes it. One whose low bits are never read is no variable's. */
function namesOf({ values, nodes }: FlowProgram): string[] {
  const names = values.map(({ name }, value) => name ?? `t${value}`);
  const reads = nodes.flatMap(({ operands, next }) => [
    ...operands,
    ...next.flatMap(({ moves }) => moves.map(({ from }) => from)),
  ]);
  const whole = new Set(reads.flatMap((operand) => (isWire(operand) && operand.drop === 0 ? operand.node : [])));
  for (const { id, value } of nodes)
    if (value !== undefined && !(values[value]!.name && whole.has(value))) names[value] = id;
  return names;
}

function labelsOf({ nodes, banks, procedures }: FlowProgram, names: readonly string[]): string[] {
  const text = (operand: Operand): string => {
    if (!isWire(operand)) return String(operand.constant);
    return names[operand.node]! + (operand.drop ? `»${operand.drop}` : '') + (operand.pad ? `«${operand.pad}` : '');
  };
  return nodes.map(({ kind, operands, operator = '', value, bank, callee, words }) => {
    const [a = '', b, c] = operands.map(text);
    const memory = bank === undefined ? '' : banks[bank]!.name;
    const symbol = operationKind(operator)?.symbol;
    const computed =
      operator === 'table' ? `table[${a}]` : c ? `${a} ? ${b} : ${c}` : b ? `${a} ${symbol} ${b}` : symbol + a;
    return {
      operation: `${names[value!]} ← ${computed}`,
      condition: `if ${a}`,
      load: `${names[value!]} ← ${memory}[${a}]`,
      store: `${memory}[${a}] ← ${b}`,
      fill: words?.length === 1 ? `${memory}[${words[0]![0]}] ← ${words[0]![1]}` : `fill ${memory}`,
      call: `call ${procedures[callee ?? 0]!.name}`,
      loop: 'loop',
      resume: 'resume',
      empty: 'pass',
    }[kind];
  });
}

function replay({ runs }: ControlProblem, layout: Layout, names: readonly string[]): Cycle[] {
  const simulator = new Simulator(layout);
  const cycles: Cycle[] = [];
  runs.every(({ inputs }, run) =>
    simulator.run(inputs, MAX_REPLAYED - cycles.length, (state, path, values) => {
      const { holds } = layout.controller.states[state]!;
      const held = values.slice(0, MAX_HELD).map((value, at) => `${names[holds[at]!]} = ${value}`);
      cycles.push({ run, state, path, held });
    }),
  );
  return cycles;
}

export function pictureOf(problem: ControlProblem, trajectory: Trajectory): ControlPicture {
  const { program, source, runs } = problem;
  const controller = chosenOf(trajectory);
  const { layout, delaysNs, areas, figures } = auditOf(problem, controller);
  const names = namesOf(program);
  const labels = labelsOf(program, names);
  const numbers = new Map(controller.states.map(({ id }, at) => [id, at]));
  const units = controller.units.map(({ id, isSlow }) => (isSlow ? `${id} (slow)` : id));
  const lines = new Map<number, number>();
  const lineAt = (from: number): number =>
    lines.get(from) ?? lines.set(from, locate(source.text, from).line).get(from)!;
  return {
    procedures: program.procedures.map(({ name, first, end }, at) => ({
      name,
      first,
      end,
      areaUm2: totalUm2(areas[at]!),
    })),
    nodes: program.nodes.map((node, at) => ({
      ...{ id: node.id, kind: node.kind, label: labels[at]! },
      line: node.span && lineAt(node.span.from),
      state: layout.stateOf[at]!,
      unit: units[layout.unitOf[at] ?? -1],
      next: node.next.map(({ to }) => to),
    })),
    states: controller.states.map(({ id, nodes, next }, at) => ({
      ...{ id, nodes: nodes.length, delayNs: delaysNs[at]! },
      entry: layout.members[at]![0]!,
      procedure: layout.procedureOf[layout.members[at]![0]!]!,
      next: next.map((target) => (target === DONE ? END : numbers.get(target)!)),
      callees: [...new Set(layout.members[at]!.flatMap((node) => program.nodes[node]!.callee ?? []))],
    })),
    periodNs: figures.periodNs,
    units,
    runs: runs.map(({ inputs, outputs, visits }) => ({
      inputs: writeRun(program.inputs, inputs),
      outputs: writeRun(program.outputs, outputs),
      cycles: layout.members.reduce((sum, [entry]) => sum + visits[entry!]!, 0),
    })),
    cycles: replay(problem, layout, names),
    points: trajectory.points.map((point) => ({ ...point, controller: undefined })),
    chosen: trajectory.chosen,
  };
}
