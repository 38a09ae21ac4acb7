// Judges an answer, finished or not. The rules are the verifier's, and the score is read from the datapath.
import { groupBy } from '../../base/collections';
import { count } from '../../base/text';
import { countWires } from '../../methods/binding/exhibit';
import type { Design, Schedule, Unit } from '../../model/design';
import type { Problem } from '../../model/problem';
import { verify } from '../../verify/verify';
import { check, type Result } from '../check';
import type { Choice, Choices } from './choices';
import { nameOf } from './problem';
import { REGISTER_COST, retimer } from './puzzles';
import { OPEN } from './search';
import type { Piece, Task } from './task';

export interface Fault {
  readonly message: string;
  /** The keys of the pieces at fault. */
  readonly pieces: readonly string[];
}

export interface Assessment {
  readonly faults: readonly Fault[];
  readonly missing: readonly Piece[];
  /** Only for a whole and legal answer. */
  readonly mark?: {
    readonly result: Result;
    readonly cost: number;
    /** The cost in words. */
    readonly figures: string;
    /** Out of 100, which only the optimum or the best known earns. */
    readonly score: number;
  };
}

/** Nothing unless the choice is one that the board offers. */
export function choiceFor({ setting, places }: Task, choices: Choices, { key, stay }: Piece): Choice | undefined {
  const choice = Object.hasOwn(choices, key) ? choices[key]! : undefined;
  const place = places.indexOf(choice?.at ?? '');
  const isInRegister = setting.spec.kind === 'bind' && place >= setting.units.length;
  const lacksStep = setting.spec.kind === 'schedule' && choice?.step === undefined;
  return place < 0 || lacksStep || isInRegister !== (stay?.isValue ?? false) ? undefined : choice;
}

type Chosen = readonly (Choice | undefined)[];
type Proposal = readonly [Problem, Schedule & Partial<Design>];

const unitsOf = ({ setting: { units, sites } }: Task): Unit[] =>
  units.map(({ id, type, site }) => ({ id, type: type.type, site: sites[site]!.id }));

/** An operation that is not there yet counts as an input, so that it breaks no rule. */
function withOnly(task: Task, design: Schedule): Proposal {
  const { graph } = task.problem;
  const there = new Set(design.operations.map(({ id }) => id));
  const nodes = graph.nodes.map((node) => (there.has(node.id) ? node : { ...node, kind: 'input', operands: [] }));
  return [there.size === task.setting.size ? task.problem : { ...task.problem, graph: { ...graph, nodes } }, design];
}

function scheduled(task: Task, chosen: Chosen): Proposal {
  const operations = chosen.flatMap((choice, at) =>
    choice ? { id: nameOf(task.setting, at), unit: choice.at, step: choice.step! } : [],
  );
  return withOnly(task, { sites: task.setting.sites, units: unitsOf(task), operations });
}

function placed(task: Task, chosen: Chosen): Proposal {
  const { setting, given, places } = task;
  const { step } = retimer(setting, given)(chosen.map((choice) => (choice ? places.indexOf(choice.at) : OPEN)));
  const units = unitsOf(task).flatMap((unit, at) => (chosen[at] ? { ...unit, site: chosen[at].at } : []));
  const operations = given.unit.flatMap((unit, at) =>
    chosen[unit] ? { id: nameOf(setting, at), unit: setting.units[unit]!.id, step: step[at]! } : [],
  );
  return withOnly(task, { sites: setting.sites, units, operations });
}

/** A piece that is not bound yet has a unit or a register to itself. */
function bound(task: Task, chosen: Chosen): Proposal {
  const { setting, pieces, given, problem } = task;
  const site = setting.sites[0]!.id;
  const all = pieces.map((piece, at) => ({
    ...piece,
    id: nameOf(setting, piece.operation!),
    at: chosen[at]?.at ?? `${piece.key}’s`,
  }));
  const [runs, values] = [all.slice(0, setting.size), all.slice(setting.size)];
  const spare = runs.filter((_, at) => !chosen[at]).map(({ at, type }) => ({ id: at, type: type.type, site }));
  const counts = Object.entries(problem.units).map(([type, most]) => [type, most + spare.length] as const);
  const design = {
    sites: setting.sites,
    units: [...unitsOf(task), ...spare],
    operations: runs.map(({ id, at }, operation) => ({ id, unit: at, step: given.step[operation]! })),
    registers: [...groupBy(values, ({ at }) => at)].map(([id, held]) => ({
      id,
      site,
      holds: held.map((value) => value.id),
    })),
  };
  return [spare.length > 0 ? { ...problem, units: Object.fromEntries(counts) } : problem, design];
}

/** A unit of another type could take other steps, and the schedule is not the student's to change. */
const retyped = ({ pieces, setting }: Task, chosen: Chosen): Fault[] =>
  pieces.flatMap(({ key, name, type, stay }, at) => {
    const unit = stay && setting.units.find(({ id }) => id === chosen[at]?.at);
    return unit && unit.type.type !== type.type
      ? { message: `${name} is scheduled for a ${type.type}, so it cannot run on ${unit.id}`, pieces: [key] }
      : [];
  });

function violationsOf(task: Task, chosen: Chosen, [problem, design]: Proposal): Fault[] {
  const { pieces, setting } = task;
  const violations = verify(problem, design);
  // The verifier looks at registers only once the units are right, and a student should hear of both.
  if (design.registers && violations.some(({ rule }) => rule === 'unit-conflict')) {
    const valuesOnly = chosen.map((choice, at) => (pieces[at]!.stay!.isValue ? choice : undefined));
    violations.push(...verify(...bound(task, valuesOnly)));
  }
  return violations.map(({ rule, message, operations = [] }) => {
    const isNamed = ({ operation, stay }: Piece, at: number): boolean =>
      operation === undefined
        ? message.startsWith(`island ${chosen[at]?.at} `)
        : operations.includes(nameOf(setting, operation)) &&
          (stay?.isValue ?? false) === (rule === 'register-conflict');
    return { message, pieces: pieces.filter(isNamed).map(({ key }) => key) };
  });
}

function markOf(task: Task, [problem, design]: Proposal): Assessment['mark'] {
  const units = design.units.filter(({ id }) => design.operations.some(({ unit }) => unit === id));
  const result = check(problem, { ...design, units });
  const [registers, { multiplexers }] = [result.design.registers.length, countWires(result.datapath)];
  const [cost, figures] =
    task.setting.spec.kind === 'bind'
      ? [
          REGISTER_COST * registers + multiplexers,
          `${count(registers, 'register')} and ${count(multiplexers, 'multiplexer')}`,
        ]
      : [result.metrics.steps, count(result.metrics.steps, 'step')];
  return { result, cost, figures, score: cost <= task.best.cost ? 100 : Math.floor((100 * task.best.cost) / cost) };
}

export function assess(task: Task, choices: Choices): Assessment {
  const chosen = task.pieces.map((piece) => choiceFor(task, choices, piece));
  const missing = task.pieces.filter((_, at) => !chosen[at]);
  const proposal = { schedule: scheduled, bind: bound, place: placed }[task.setting.spec.kind](task, chosen);
  const wrongTypes = retyped(task, chosen);
  const faults = (wrongTypes.length > 0 ? wrongTypes : violationsOf(task, chosen, proposal)).map((fault) => ({
    ...fault,
    message: fault.message.replace(/\ba (?=[aeio])/g, 'an '),
  }));
  return { faults, missing, mark: faults.length + missing.length === 0 ? markOf(task, proposal) : undefined };
}

/** The cost to reach, and how far it can be trusted. */
export function describeBest({ setting, best, floor }: Task): string {
  const measure = setting.spec.kind === 'bind' ? `a cost of ${best.cost}` : count(best.cost, 'step');
  return best.isProved
    ? `The optimum is ${measure}, and it is proved.`
    : `The best known is ${measure}. It is not proved optimal, but nothing is below ${floor}.`;
}

/** A design to draw the graph from. For a placement it is the schedule before any wire, on one site. */
export function startingDesign(task: Task): Result {
  const { setting, problem, pieces, places, firstTry } = task;
  if (setting.spec.kind !== 'place') return assess(task, firstTry.choices).mark!.result;
  const whole = {
    ...task,
    setting: { ...setting, sites: setting.sites.slice(0, 1) },
    problem: { ...problem, grid: undefined },
  };
  return assess(whole, Object.fromEntries(pieces.map(({ key }) => [key, { at: places[0]! }]))).mark!.result;
}
