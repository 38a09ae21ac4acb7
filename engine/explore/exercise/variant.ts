// A student's own graph: the exercise's, rewired at random for as long as it stays as hard.
//
// Marking draws it again from the teacher's file, so a change here is a new version of the format.
import { groupBy, maxOf, range, topologicalOrder } from '../../base/collections';
import { givesNoValue, operationKind } from '../../kernel/operations';
import { Random } from '../../solvers/random';
import { studentKey } from './choices';
import { hashOf, tagOf, type Exercise } from './format';
import { puzzleOf } from './puzzles';
import { firstTryOf, prove } from './search';
import { settingOf } from './setting';
import type { Job, Spec } from './spec';

const CHANGES = 24;
const MOST_TRIES = 1500;
/** An exercise that is proved within `EASY_NODES` keeps its optimum too, which is checked after every few changes. */
const EASY_NODES = 30_000;
const CHANGES_PER_PROOF = 2;
const MOST_PROOFS = 60;

/** What every variant shares with the exercise, beside its units, its operations and its count of edges. */
function profileOf(spec: Spec): string {
  const setting = settingOf(spec);
  const { parents, readers, path } = setting;
  const puzzle = puzzleOf(setting);
  const misfits = spec.operations.filter(
    ({ kind, reads }, at) =>
      reads.length > (operationKind(kind)?.arity ?? 2) || (givesNoValue(kind) && readers[at]!.length > 0),
  );
  const ends = readers.filter((own) => own.length === 0);
  const loners = readers.filter((own, at) => own.length + parents[at]!.length === 0);
  return [path, puzzle.floor, firstTryOf(puzzle).cost, misfits.length, ends.length, loners.length].join();
}

/** Numbers the operations level by level. Nothing if they form a cycle, or one reads another twice. */
function renumbered(jobs: readonly Job[], random: Random): Job[] | undefined {
  const parents = jobs.map(({ reads }) => reads.map((read) => read - 1));
  const { order, cycle } = topologicalOrder(jobs.length, (at) => parents[at]!);
  if (cycle || parents.some((own) => new Set(own).size < own.length)) return undefined;
  const depth = jobs.map(() => 0);
  for (const at of order) depth[at] = maxOf(parents[at]!, (parent) => depth[parent]! + 1);
  const rank = depth.map((level) => level + random.next());
  order.sort((a, b) => rank[a]! - rank[b]!);
  return order.map((at) => ({ kind: jobs[at]!.kind, reads: parents[at]!.map((parent) => order.indexOf(parent) + 1) }));
}

/** Two operations trade kinds or an operand, one hands an operand to the other, or one reads the other instead. */
function rewired(from: readonly Job[], random: Random): Job[] | undefined {
  const jobs = from.map(({ kind, reads }) => ({ kind, reads: [...reads] }));
  for (let left = 1 + random.below(2); left > 0; left--) {
    const [one, place] = [random.pick(jobs), random.below(jobs.length)];
    const other = jobs[place]!;
    const [mine, theirs] = [random.below(one.reads.length), random.below(other.reads.length)];
    const move = one.reads.length === 0 ? 0 : random.below(4);
    if (move === 0) [one.kind, other.kind] = [other.kind, one.kind];
    else if (move === 1) one.reads[mine] = place + 1;
    else if (move === 2 || other.reads.length === 0) other.reads.push(...one.reads.splice(mine, 1));
    else [one.reads[mine], other.reads[theirs]] = [other.reads[theirs]!, one.reads[mine]!];
  }
  return renumbered(jobs, random);
}

/** The same for graphs that differ only in their numbering. Graphs of different shapes nearly always differ in it. */
export function shapeOf(jobs: readonly Job[]): string {
  const readers = jobs.map((_, at) => range(jobs.length).filter((other) => jobs[other]!.reads.includes(at + 1)));
  let colours = jobs.map(({ kind }) => kind);
  for (let round = 0; round < 4; round++) {
    const old = colours;
    const of = (some: readonly number[], base: number): string[] => some.map((at) => old[at - base]!).sort();
    colours = jobs.map(({ reads }, at) => tagOf([old[at], of(reads, 1), of(readers[at]!, 0)]));
  }
  return tagOf(colours.sort());
}

function optimumOf(spec: Spec): number | undefined {
  const { cost, isProved } = prove(puzzleOf(settingOf(spec)), EASY_NODES);
  return isProved ? cost : undefined;
}

/** The first unit of a type always gets the most work, so one placement would otherwise suit most variants. */
function standInsOf({ units }: Spec, random: Random): number[] {
  const left = groupBy(units.keys(), (unit) => units[unit]!.type);
  return units.map(({ type }) => left.get(type)!.splice(random.below(left.get(type)!.length), 1)[0]!);
}

export function variantFor(exercise: Exercise, student: string): Spec {
  if (exercise.seed === undefined) return exercise;
  const random = new Random(hashOf(`${exercise.seed} ${studentKey(student)}`));
  const [profile, optimum] = [profileOf(exercise), optimumOf(exercise)];
  const wanted = Math.max(CHANGES, exercise.operations.length);
  let [kept, latest, shape] = [exercise, exercise, shapeOf(exercise.operations)];
  let [changes, pending, proofs] = [0, 0, 0];
  for (let tries = 0; tries < MOST_TRIES && changes < wanted && proofs < MOST_PROOFS; tries++) {
    const operations = rewired(latest.operations, random);
    if (!operations || profileOf({ ...exercise, operations }) !== profile) continue;
    const next = shapeOf(operations);
    if (next === shape) continue;
    [latest, shape] = [{ ...exercise, operations }, next];
    pending++;
    if (optimum !== undefined) {
      // Until one change has held, each is checked alone.
      if (changes > 0 && pending < CHANGES_PER_PROOF) continue;
      proofs++;
      if (optimumOf(latest) !== optimum) [latest, shape, pending] = [kept, shapeOf(kept.operations), 0];
    }
    [kept, changes, pending] = [latest, changes + pending, 0];
  }
  return exercise.kind === 'place' ? { ...kept, standIns: standInsOf(kept, random) } : kept;
}
