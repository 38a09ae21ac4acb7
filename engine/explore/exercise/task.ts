// One student's exercise, solved: the pieces to move, where they may go, and the answer to reach.
import { range } from '../../base/collections';
import { Repair } from '../../methods/best/repair';
import type { UnitType } from '../../model/library';
import type { Problem } from '../../model/problem';
import { Random } from '../../solvers/random';
import { lowerBound } from '../../synthesis/bounds';
import { fleetOf } from '../../synthesis/fleet';
import { workloadOf } from '../../synthesis/workload';
import type { Choice, Choices } from './choices';
import type { Exercise } from './format';
import { nameOf, problemFrom } from './problem';
import { puzzleOf, registersOffered, spotsOf, staysOf, timingOf, type Stay } from './puzzles';
import { firstTryOf, improve, prove, type Puzzle, type Solution } from './search';
import { listScheduleOf, settingOf, type Setting, type Timing } from './setting';
import { shapeOf, variantFor } from './variant';

const NODES = { first: 30_000, last: 400_000 };
const REPAIRS = { starts: 8, moves: 20_000 };

export interface Piece {
  /** In an answer. */
  readonly key: string;
  /** In a sentence. */
  readonly name: string;
  readonly type: UnitType;
  /** Of an operation or a value. */
  readonly operation?: number;
  /** When it is on its unit or in its register, if that is given. */
  readonly stay?: Stay;
}

export interface Task {
  readonly setting: Setting;
  readonly problem: Problem;
  /** Names the graph's shape. */
  readonly variant: string;
  /** The list schedule, which a binding or a placement starts from. */
  readonly given: Timing;
  readonly pieces: readonly Piece[];
  /** Where pieces go: units, then any registers; or islands. */
  readonly places: readonly string[];
  /** The answer that the obvious rule gives. */
  readonly firstTry: { readonly choices: Choices; readonly cost: number };
  readonly best: { readonly choices: Choices; readonly cost: number; readonly isProved: boolean };
  /** No answer costs less. */
  readonly floor: number;
}

function boardOf(setting: Setting, given: Timing): Pick<Task, 'pieces' | 'places'> {
  const { spec, size, units, sites } = setting;
  const ids = units.map(({ id }) => id);
  if (spec.kind === 'place')
    return { pieces: units.map(({ id, type }) => ({ key: id, name: id, type })), places: sites.map(({ id }) => id) };
  const pieceOf = (operation: number, stay?: Stay): Piece => ({
    key: `${stay?.isValue ? 'value' : 'operation'} ${operation + 1}`,
    name: `${stay?.isValue ? 'the value of ' : ''}${nameOf(setting, operation)}`,
    type: units[given.unit[operation]!]!.type,
    operation,
    stay,
  });
  if (spec.kind === 'schedule') return { pieces: range(size).map((at) => pieceOf(at)), places: ids };
  const stays = staysOf(setting, given);
  return {
    pieces: stays.map((stay) => pieceOf(stay.operation, stay)),
    places: [...ids, ...range(registersOffered(stays)).map((at) => `r${at + 1}`)],
  };
}

/** The search of `best`, with the units held in their places. */
function shortened(setting: Setting, problem: Problem, from: Solution): Solution {
  const workload = workloadOf(problem);
  const bound = lowerBound(workload);
  const fleet = fleetOf(
    workload,
    setting.units.map(({ type, site }) => ({
      site,
      resource: workload.resources.findIndex((each) => each.type === type),
    })),
  );
  const random = new Random(1);
  let best: Timing = { ...timingOf(setting, from.spots), steps: from.cost };
  for (let starts = 0; starts < REPAIRS.starts && best.steps > bound.steps;) {
    const found = new Repair(workload, bound, best.steps - 1, { ...best, fleet }, random, true).run(REPAIRS.moves);
    if (found) best = { unit: Array.from(found.unit), step: Array.from(found.step), steps: found.steps };
    else starts++;
  }
  return { spots: spotsOf(setting, best), cost: best.steps };
}

function solve(setting: Setting, problem: Problem, puzzle: Puzzle): ReturnType<typeof prove> & { floor: number } {
  const isSchedule = setting.spec.kind === 'schedule';
  const floor = Math.max(puzzle.floor, isSchedule ? lowerBound(workloadOf(problem)).steps : 0);
  const first = prove(puzzle, NODES.first, undefined, floor);
  if (first.isProved) return { ...first, floor };
  const better = isSchedule ? shortened(setting, problem, first) : improve(puzzle, first);
  // A node costs about as much as the graph is large.
  return { ...prove(puzzle, (NODES.last * 16) / Math.max(16, setting.size), better, floor), floor };
}

export function taskOf(exercise: Exercise, student = ''): Task {
  const setting = settingOf(variantFor(exercise, student));
  const [problem, puzzle, given] = [problemFrom(setting), puzzleOf(setting), listScheduleOf(setting)];
  const { pieces, places } = boardOf(setting, given);
  const choiceOf = (spot: number): Choice =>
    exercise.kind === 'schedule'
      ? { at: places[spot % places.length]!, step: Math.floor(spot / places.length) }
      : { at: places[spot]! };
  const answerOf = ({ spots, cost }: Solution): Task['firstTry'] => ({
    choices: Object.fromEntries(pieces.map(({ key }, at) => [key, choiceOf(spots[at]!)])),
    cost,
  });
  const { isProved, floor, ...best } = solve(setting, problem, puzzle);
  return {
    ...{ setting, problem, given, pieces, places, floor },
    variant: shapeOf(setting.spec.operations),
    firstTry: answerOf(firstTryOf(puzzle)),
    best: { ...answerOf(best), isProved },
  };
}
