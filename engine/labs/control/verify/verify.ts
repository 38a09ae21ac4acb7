// Holds a controller against its program and its limits. Nothing here comes from the search.
import { maxOf, sumOf } from '../../../base/collections';
import type { Violation } from '../../../verify/facts';
import type { Controller, ControlProblem, Figures, Trajectory } from '../model';
import { layoutOf, type Layout } from './layout';
import { checkLogicLoops, checkNames, checkRegisters, checkResources, checkStates } from './rules';
import { areasOf, delaysOf, pathLengthsOf, totalUm2, type Areas } from './score';
import { Simulator } from './simulate';

export interface Audit {
  readonly layout: Layout;
  readonly figures: Figures;
  readonly delaysNs: readonly number[];
  /** These are of each function. */
  readonly areas: readonly Areas[];
  readonly cycles: readonly number[];
  readonly pathLengths: readonly (number | undefined)[];
}

interface Verdict {
  readonly violations: readonly Violation[];
  readonly audit?: Audit;
}

const exceeds = (found: number, allowed: number): boolean => found > allowed * (1 + 1e-8);

/** Gives the cycles of each function. */
function simulateAll({ program, runs }: ControlProblem, layout: Layout, violations: Violation[]): number[] {
  const simulator = new Simulator(layout);
  const cycles = program.procedures.map(() => 0);
  for (const [at, run] of runs.entries()) {
    const found = simulator.run(run.inputs, sumOf(run.visits, Number));
    const output = [...run.outputs].find(([id, value]) => found?.outputs.get(id) !== value);
    const bank = program.banks.find((_, place) =>
      found?.memory[place]!.some((word, address) => word !== run.memory[place]![address]),
    );
    if (!found || output || bank) {
      const what = !found ? 'do not end' : `leave ${output?.[0] ?? bank!.name} other than the program does`;
      violations.push({ rule: 'equivalence', message: `in run ${at + 1}, the state machines ${what}` });
      break;
    }
    found.cycles.forEach((own, procedure) => (cycles[procedure]! += own));
  }
  return cycles;
}

/** A state is entered each time that the program passes its start point. */
function countCycles({ program, runs }: ControlProblem, { members, procedureOf }: Layout): number[] {
  const cycles = program.procedures.map(() => 0);
  for (const [entry] of members) cycles[procedureOf[entry!]!]! += sumOf(runs, ({ visits }) => visits[entry!]!);
  return cycles;
}

function* checkLimits(
  { program, limits }: ControlProblem,
  { figures, areas, cycles, pathLengths }: Audit,
): Generator<Violation> {
  const tests: [string, number, number][] = [
    ['the period', figures.periodNs, limits.periodNs],
    ['the time', figures.timeNs, limits.timeNs],
    ['the area', figures.areaUm2, limits.areaUm2],
    ...program.procedures.flatMap(({ name }, at): typeof tests => [
      [`the time of ${name}`, cycles[at]! * figures.periodNs, limits.each[at]!.timeNs],
      [`the area of ${name}`, totalUm2(areas[at]!), limits.each[at]!.areaUm2],
      [`the path length of ${name}`, pathLengths[at] ?? 0, limits.each[at]!.pathLength],
    ]),
  ];
  for (const [what, found, allowed] of tests)
    if (exceeds(found, allowed))
      yield { rule: 'limits', message: `${what} is ${+found.toFixed(3)}, over the limit of ${allowed}` };
}

function judge(problem: ControlProblem, controller: Controller, simulates: boolean): Verdict {
  const violations = [...checkNames(problem, controller)];
  if (violations.length > 0) return { violations };
  const layout = layoutOf(problem.program, controller);
  for (const stage of [
    () => checkStates(layout),
    () => [...checkResources(problem, layout), ...checkLogicLoops(layout), ...checkRegisters(layout)],
  ]) {
    const found = [...stage()];
    if (found.length > 0) return { violations: found };
  }
  const cycles = simulates ? simulateAll(problem, layout, violations) : countCycles(problem, layout);
  if (violations.length > 0) return { violations };
  const [areas, delaysNs] = [areasOf(problem, layout), delaysOf(problem, layout)];
  const [periodNs, total] = [maxOf(delaysNs, Number), sumOf(cycles, Number)];
  const figures = {
    areaUm2: sumOf(areas, totalUm2),
    periodNs,
    cycles: total,
    timeNs: periodNs * (total || 1),
    states: delaysNs.length,
  };
  const audit = { layout, figures, delaysNs, areas, cycles, pathLengths: pathLengthsOf(layout) };
  return { violations: [...checkLimits(problem, audit)], audit };
}

const verdicts = new WeakMap<Controller, { problem: ControlProblem; verdict: Verdict }>();

/** With a simulation of every run. The last verdict is kept, since the figures and the pictures need it too. */
export function verifyController(problem: ControlProblem, controller: Controller): Verdict {
  if (verdicts.get(controller)?.problem !== problem)
    verdicts.set(controller, { problem, verdict: judge(problem, controller, true) });
  return verdicts.get(controller)!.verdict;
}

/** The chosen design is simulated. The others on the front are held to every other rule. */
export function verifyTrajectory(problem: ControlProblem, { points, chosen }: Trajectory): Violation[] {
  if (!points[chosen]?.controller) return [{ rule: 'figures', message: 'no design is chosen' }];
  return points.flatMap((point, at): readonly Violation[] => {
    const { controller, isOnFront } = point;
    if (!controller)
      return isOnFront ? [{ rule: 'figures', message: `design ${at + 1} is on the front, but is not given` }] : [];
    const { violations, audit } =
      at === chosen ? verifyController(problem, controller) : judge(problem, controller, false);
    if (violations.length > 0) return violations;
    const wrong = (Object.keys(audit!.figures) as (keyof Figures)[]).find(
      (key) => exceeds(point[key], audit!.figures[key]) || exceeds(audit!.figures[key], point[key]),
    );
    return wrong
      ? [
          {
            rule: 'figures',
            message: `design ${at + 1} claims ${wrong} = ${point[wrong]}, and has ${audit!.figures[wrong]}`,
          },
        ]
      : [];
  });
}
