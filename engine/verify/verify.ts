import type { Datapath } from '../datapath/datapath';
import { simulate } from '../datapath/simulate';
import type { Graph } from '../kernel/graph';
import { interpret, whatIsMissing } from '../kernel/interpret';
import { randomValues } from '../kernel/vectors';
import type { Design, Schedule } from '../model/design';
import type { Problem } from '../model/problem';
import { Random } from '../solvers/random';
import { FIT_RULES, FREE_TIMING_RULES, SITE_RULES } from './free';
import { factsOf, type Finding, type Violation } from './facts';
import { DEVICE_FIT_RULES, DEVICE_RULES, DEVICE_TIMING_RULES } from './fpga';
import { GATE_RULES } from './gates';
import { MODE_RULES, onSlowChip } from './modes';
import { LEVEL_RULES, LOAD_RULES, loadsOf, PORT_NAMING_RULES } from './ports';
import { COPY_RULES, SECURITY_RULES } from './protection';
import { needsOf, STORAGE_RULES } from './storage';
import { HARDWARE_RULES, NAMING_RULES } from './structure';
import { TIMING_RULES } from './timing';

const SIMULATED_RUNS = 2;
/** Where branches share a unit, the hardware differs from one input to the next. */
const BRANCHING_RUNS = 16;

export const RULE_IDS = [NAMING_RULES, HARDWARE_RULES, TIMING_RULES, STORAGE_RULES]
  .flatMap(Object.keys)
  .concat('simulation');

function apply<Args extends unknown[]>(
  rules: Record<string, (...args: Args) => Iterable<Finding>>,
  ...args: Args
): Violation[] {
  return Object.entries(rules).flatMap(([rule, check]) => [...check(...args)].map((finding) => ({ rule, ...finding })));
}

const whenSlow = (violations: readonly Violation[]): Violation[] =>
  violations.map((violation) => ({ ...violation, message: `on a slow chip, ${violation.message}` }));

/** Every rule that a design breaks. Later groups of rules assume the earlier ones, so they wait until those hold. */
export function verify(problem: Problem, design: Schedule & Partial<Design>): Violation[] {
  const broken = [...apply(MODE_RULES, problem, design), ...verifySchedule(problem, design)];
  if (broken.length > 0 || !design.slow) return broken;
  const slow = onSlowChip(problem, design);
  const late = whenSlow(verifySchedule(...slow));
  if (late.length > 0) return late;
  // The chains of both schedules are wired at once, so together they may close a loop that neither closes alone.
  const facts = factsOf(problem, design);
  const both = { ...facts, edges: [...facts.edges, ...factsOf(...slow).edges] };
  return apply({ 'combinational-loop': TIMING_RULES['combinational-loop']! }, problem, both, design);
}

function verifySchedule(problem: Problem, design: Schedule & Partial<Design>): Violation[] {
  const unresolved = [...apply(NAMING_RULES, problem, design), ...apply(SITE_RULES, problem, design)];
  unresolved.push(...apply(PORT_NAMING_RULES, problem, design));
  if (problem.free?.fpga) unresolved.push(...apply(DEVICE_RULES, problem, design));
  if (unresolved.length > 0) return unresolved;
  const facts = factsOf(problem, design);
  const broken = [...apply(HARDWARE_RULES, problem, design), ...apply(TIMING_RULES, problem, facts, design)];
  if (problem.free)
    broken.push(...apply(problem.free.fpga ? DEVICE_TIMING_RULES : FREE_TIMING_RULES, problem, facts, design));
  const { registers } = design;
  if (problem.free?.ports && registers && broken.length === 0)
    broken.push(...apply(LOAD_RULES, problem, loadsOf(problem.graph, facts), registers));
  if (broken.length > 0 || !registers) return broken;
  const bound = { ...design, registers };
  const needs = needsOf(problem, facts, bound);
  const lost = apply(STORAGE_RULES, needs);
  return lost.length > 0 ? lost : apply(GATE_RULES, problem, bound, { steps: facts.steps, needs });
}

export const verifyCopies = (problem: Problem, design: Schedule & Partial<Design>): Violation[] =>
  apply(COPY_RULES, problem, design);

export const verifyFit = (design: Schedule, areas: readonly number[]): Violation[] => apply(FIT_RULES, design, areas);

export const verifyDevice = (problem: Problem, datapath: Datapath, slices: readonly number[]): Violation[] =>
  apply(DEVICE_FIT_RULES, problem, datapath, slices);

export const verifyLevels = (problem: Problem, datapath: Datapath): Violation[] =>
  apply(LEVEL_RULES, problem, datapath);

export const verifySecurity = (...facts: Parameters<(typeof SECURITY_RULES)[string]>): Violation[] =>
  apply(SECURITY_RULES, ...facts);

/** Runs the datapath cycle by cycle against the graph, if the graph says what it computes. */
export function verifyBehaviour(graph: Graph, datapath: Datapath): Violation[] {
  if (whatIsMissing(graph)) return [];
  const random = new Random(1);
  const isBranching = datapath.units.some(({ tasks }) => tasks.some(({ when }) => when));
  for (let run = 0; run < (isBranching ? BRANCHING_RUNS : SIMULATED_RUNS); run++) {
    const [inputs, state] = [randomValues(graph, 'input', random), randomValues(graph, 'state', random)];
    const [expected, found] = [interpret(graph, inputs, state), simulate(datapath, inputs, state)];
    if (found.alarms.length > 0) {
      const { id } = graph.nodes[found.alarms[0]!]!;
      return [{ rule: 'simulation', message: `${id} raises the alarm with no fault`, operations: [id] }];
    }
    for (const part of ['outputs', 'state'] as const) {
      const [id, value] = [...expected[part]].find(([name, right]) => found[part].get(name) !== right) ?? [];
      if (id !== undefined)
        return [
          {
            rule: 'simulation',
            message: `the datapath gives ${found[part].get(id)} for ${id}, where the graph gives ${value}`,
          },
        ];
    }
  }
  return datapath.slow ? whenSlow(verifyBehaviour(graph, datapath.slow)) : [];
}
