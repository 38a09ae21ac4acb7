import { maxOf, sumOf } from '../../base/collections';
import { END, valuesIn, type FlowProgram } from '../../kernel/flow/program';
import { estimate, metric, type LabMetric, type LabMetrics } from '../lab';
import { chosenOf, type Controller, type ControlProblem, type Trajectory } from './model';
import { isEntry } from './verify/layout';
import { verifyController, type Audit } from './verify/verify';

export const METRICS: readonly LabMetric[] = [
  estimate('areaUm2', 'Area', 'µm²', 'Units, registers and a fixed area for each state. Memories are left out.'),
  estimate('timeNs', 'Time', 'ns', 'The period times the cycles of all the runs.'),
  estimate('periodNs', 'Period', 'ns', 'The longest chain of delays in any state.'),
  metric('states', 'States', '', 'Of all the functions together.', 'lower'),
  metric('cycles', 'Cycles', '', 'Counted by simulating the state machines on all the runs.', 'lower'),
  metric('runs', 'Runs', '', 'The sets of inputs that were simulated to their end.'),
  metric('steps', 'Cycles of any run', '', 'Given only where the data cannot change it.', 'lower'),
  metric('pathLength', 'Path length', 'states', 'The most on any path through a function that has no loop.', 'lower'),
  metric('units', 'Units', '', 'Gates are not shared, and are not counted.', 'lower'),
  metric('slowUnits', 'Slow units', '', 'Those exchanged for a smaller and slower variant.'),
  metric('registerBits', 'Registers', 'bits', 'For values that pass from state to state.', 'lower'),
  metric('memoryBits', 'Memory', 'bits', 'Of the arrays that are indexed by data.', 'lower'),
  metric('nodes', 'Flow-graph nodes', '', 'Of all the functions together, without joins.'),
  metric('functions', 'Functions', '', 'Those with a state machine of their own.'),
  metric('candidates', 'Candidates', '', 'The designs on the way that meet every limit.', 'higher'),
  metric('front', 'On the front', '', 'The candidates that no other beats in both area and time.', 'higher'),
  estimate('leastAreaUm2', 'Least area', 'µm²', 'Of any candidate.'),
  estimate('leastTimeNs', 'Least time', 'ns', 'Of any candidate.'),
];

export const auditOf = (problem: ControlProblem, controller: Controller): Audit =>
  verifyController(problem, controller).audit!;

/** Whether some condition can be reached by an input, by a static or by memory. */
function branchesOnData({ nodes, inputs, statics }: FlowProgram): boolean {
  const varying = new Set([...inputs, ...statics].map(({ value }) => value));
  const varies = (operands: Parameters<typeof valuesIn>[0]): boolean =>
    valuesIn(operands).some((value) => varying.has(value));
  for (let known = -1; known < varying.size;) {
    known = varying.size;
    for (const { kind, value, operands, next } of nodes) {
      if (value !== undefined && (kind === 'load' || varies(operands))) varying.add(value);
      for (const move of next.flatMap(({ moves }) => moves)) if (varies([move.from])) varying.add(move.value);
    }
  }
  return nodes.some(({ kind, operands }) => kind === 'condition' && varies(operands));
}

/** The cycles of a run, if every run takes as many. */
function stepsOf({ program, runs }: ControlProblem, { layout, figures }: Audit): number | undefined {
  if (runs.length > 0 && !branchesOnData(program)) return figures.cycles / runs.length;
  const { nodes, procedures } = program;
  if (nodes.some(({ kind }) => kind === 'loop')) return undefined;
  const left = nodes.map(() => NaN);
  const done = new Set<number>();
  const through = (procedure: number): number => {
    const { first, end } = procedures[procedure]!;
    for (let node = end - 1; node >= first && !done.has(procedure); node--) {
      const { next, callee } = nodes[node]!;
      const [one, other = one] = next.map(({ to }) => (to === END ? 0 : left[to]!));
      if (one === other)
        left[node] = one! + Number(isEntry(layout, node)) + (callee === undefined ? 0 : through(callee));
    }
    done.add(procedure);
    return left[first]!;
  };
  return through(0) || undefined;
}

const rounded = (value: number): number => +value.toFixed(6);

export function measureController(problem: ControlProblem, controller: Controller): LabMetrics {
  const { program, runs } = problem;
  const audit = auditOf(problem, controller);
  const { figures, pathLengths } = audit;
  return {
    areaUm2: rounded(figures.areaUm2),
    periodNs: rounded(figures.periodNs),
    ...(runs.length > 0 && { timeNs: rounded(figures.timeNs), cycles: figures.cycles }),
    states: figures.states,
    runs: runs.length,
    steps: stepsOf(problem, audit),
    pathLength: maxOf(pathLengths, (length = 0) => length) || undefined,
    units: controller.units.length,
    slowUnits: controller.units.filter(({ isSlow }) => isSlow).length,
    registerBits: sumOf(controller.registers, ({ width }) => width),
    memoryBits: sumOf(program.banks, ({ size, width }) => size * width),
    nodes: program.nodes.length,
    functions: program.procedures.length,
  };
}

export function measure(problem: ControlProblem, trajectory: Trajectory): LabMetrics {
  const front = trajectory.points.filter(({ isOnFront }) => isOnFront);
  const least = (key: 'areaUm2' | 'timeNs'): number => rounded(Math.min(...front.map((point) => point[key])));
  return {
    ...measureController(problem, chosenOf(trajectory)),
    candidates: trajectory.points.filter(({ isCandidate }) => isCandidate).length,
    front: front.length,
    leastAreaUm2: least('areaUm2'),
    leastTimeNs: problem.runs.length > 0 ? least('timeNs') : undefined,
  };
}
