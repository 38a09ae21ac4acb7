// Turns a design's problem into an exercise.
import { range } from '../../base/collections';
import { badInput } from '../../base/diagnostic';
import { count } from '../../base/text';
import { isOperation, sourcesOf } from '../../kernel/graph';
import type { Result } from '../check';
import { EXERCISE_FORMAT } from './choices';
import { exerciseSchema, type Exercise } from './format';
import { LIMITS } from './spec';
import { taskOf, type Task } from './task';
import { shapeOf, variantFor } from './variant';

export type Wishes = Pick<Exercise, 'title' | 'brief' | 'kind' | 'hints' | 'seed'>;

/** It keeps the graph's shape, the clock, the units and a grid. Chaining, widths and a method's own rules stay behind. */
export function exerciseFrom(result: Result, wishes: Wishes): Exercise {
  if (result.base) return exerciseFrom(result.base, wishes);
  const { problem, design } = result;
  const { graph, grid, capacity, wire, clockNs, library } = problem;
  const { kind } = wishes;
  const nodes = [...graph.nodes.keys()].filter((node) => isOperation(graph.nodes[node]!));
  if (nodes.length < 2 || nodes.length > LIMITS.operations)
    badInput(
      `this kernel has ${count(nodes.length, 'operation')}, and an exercise has 2 to ${LIMITS.operations}; choose another in Explore`,
    );
  if (design.units.length > LIMITS.units)
    badInput(`this design has ${design.units.length} units; allow at most ${LIMITS.units} in Explore`);
  if (kind === 'place' && (!grid || grid.cols * grid.rows < 2))
    badInput('a placement exercise needs a grid of islands; turn Islands on in Explore');
  const islands = grid && kind !== 'bind' ? { ...grid, capacity, wire } : undefined;
  if (islands && Math.max(islands.cols, islands.rows) > LIMITS.side)
    badInput(`an exercise has at most ${LIMITS.side} × ${LIMITS.side} islands; make the grid smaller in Explore`);
  if (wishes.title.trim() === '') badInput('the exercise has no title; give it one');
  const { data, error } = exerciseSchema.safeParse({
    format: EXERCISE_FORMAT,
    version: 1,
    ...wishes,
    clockNs,
    islands,
    units: design.units.map(({ type, site }) => ({ type, ...(islands && kind === 'schedule' && { island: site }) })),
    operations: nodes.map((node) => ({
      kind: graph.nodes[node]!.kind,
      reads: sourcesOf(graph.nodes[node]!)
        .map((source) => nodes.indexOf(source) + 1)
        .filter((read) => read > 0),
    })),
    library: { ...library, units: library.units.filter(({ type }) => design.units.some((unit) => unit.type === type)) },
  });
  return data ?? badInput(`this makes no exercise, because ${error.issues[0]!.message}; change the problem in Explore`);
}

const SAMPLED = 6;

/** What a teacher should know before handing it out. */
export function previewOf(exercise: Exercise): { task: Task; cautions: string[] } {
  const task = taskOf({ ...exercise, seed: undefined });
  const cautions: string[] = [];
  if (task.firstTry.cost === task.best.cost)
    cautions.push('The obvious rule already reaches the best answer, so this is an easy one');
  if (exercise.seed !== undefined) {
    const shapes = new Set(range(SAMPLED).map((at) => shapeOf(variantFor(exercise, `student ${at}`).operations)));
    if (shapes.size < SAMPLED)
      cautions.push(
        `${SAMPLED} trial students got only ${count(shapes.size, 'different graph')}; a larger kernel has more variants`,
      );
  }
  return { task, cautions };
}
