// A controller with its names resolved. The rules, the simulator and the Verilog read a design through this.
import { groupBy } from '../../../base/collections';
import { END, isFeedback, type Edge, type FlowProgram } from '../../../kernel/flow/program';
import type { Controller } from '../model';

export interface Way {
  readonly from: number;
  /** Which of that node's edges. */
  readonly branch: number;
  readonly edge: Edge;
}

export interface Layout {
  readonly program: FlowProgram;
  readonly controller: Controller;
  /** For each state, its start point and then its other nodes in order. */
  readonly members: readonly (readonly number[])[];
  /** These are by node. */
  readonly stateOf: readonly number[];
  readonly procedureOf: readonly number[];
  readonly unitOf: readonly (number | undefined)[];
  readonly waysIn: readonly (readonly Way[])[];
  /** The operations of each unit that has any, in order. */
  readonly tasks: ReadonlyMap<number, readonly number[]>;
  /** These are by value. One that is set on the way to a start point is made in no state. */
  readonly registerOf: ReadonlyMap<number, number>;
  readonly madeIn: ReadonlyMap<number, number>;
}

export const isEntry = ({ members, stateOf }: Layout, node: number): boolean => members[stateOf[node]!]![0] === node;

export const leavesState = (layout: Layout, { to }: Edge): boolean => to === END || isEntry(layout, to);

/** The values that are set on the way to a node inside a state. */
export const mergedAt = (layout: Layout, node: number): number[] =>
  isEntry(layout, node)
    ? []
    : [...new Set(layout.waysIn[node]!.flatMap(({ edge }) => edge.moves.map(({ value }) => value)))];

/** What registers must hold after an edge that leaves its state, for the callee too if it is a call. */
export function heldAfter({ program, controller, stateOf, procedureOf }: Layout, from: number, { to }: Edge): number[] {
  const { callee } = program.nodes[from]!;
  const holds = (node: number): readonly number[] => controller.states[stateOf[node]!]!.holds;
  if (to === END) return [...program.procedures[procedureOf[from]!]!.results];
  return [...holds(to), ...(callee === undefined ? [] : holds(program.procedures[callee]!.first))];
}

/** The states must cover the nodes, and every name must be known. */
export function layoutOf(program: FlowProgram, controller: Controller): Layout {
  const { nodes, procedures } = program;
  const numbers = new Map(nodes.map(({ id }, node) => [id, node]));
  const members = controller.states.map((state) => {
    const [entry, ...rest] = state.nodes.map((id) => numbers.get(id)!);
    return [entry!, ...rest.sort((a, b) => a - b)];
  });
  const stateOf = nodes.map(() => -1);
  members.forEach((own, state) => own.forEach((node) => (stateOf[node] = state)));
  const units = new Map(controller.units.map(({ id }, at) => [id, at]));
  const bound = new Map(controller.operations.map(({ id, unit }) => [id, unit === undefined ? unit : units.get(unit)]));
  const unitOf = nodes.map(({ id }) => bound.get(id));
  const waysIn = nodes.map((): Way[] => []);
  nodes.forEach(({ next }, from) => next.forEach((edge, branch) => waysIn[edge.to]?.push({ from, branch, edge })));
  const madeIn = new Map<number, number>();
  const layout: Layout = {
    ...{ program, controller, members, stateOf, unitOf, waysIn, madeIn },
    procedureOf: procedures.flatMap(({ first, end }, at) => new Array<number>(end - first).fill(at)),
    tasks: groupBy(
      [...nodes.keys()].filter((node) => unitOf[node] !== undefined),
      (node) => unitOf[node]!,
    ),
    registerOf: new Map(controller.registers.flatMap(({ values }, at) => values.map((value) => [value, at] as const))),
  };
  nodes.forEach(({ value }, node) => {
    for (const made of [value ?? [], mergedAt(layout, node)].flat()) madeIn.set(made, stateOf[node]!);
  });
  return layout;
}

export const forwardInto = ({ waysIn }: Layout, node: number): Way[] =>
  waysIn[node]!.filter(({ from, edge }) => !isFeedback(from, edge));
