// What a worker can be asked for lessons and exercises. The exercises' code loads when it is first needed.
import { badInput } from '../engine/base/diagnostic';
import { onChip } from '../engine/explore/check';
import type { Exercise } from '../engine/explore/exercise/format';
import type { Settings } from '../engine/explore/settings';
import { synthesize } from '../engine/explore/synthesize';
import type { Source } from '../engine/kernel/compile';
import { isOperation } from '../engine/kernel/graph';
import { answer, kernelOf } from './answer';
import { pictureOf } from './picture';

/** A lesson may come from anyone, and runs without being asked. */
const MOST_OPERATIONS = 200;

function smallKernel(source: Source): ReturnType<typeof kernelOf> {
  const kernel = kernelOf(source);
  const size = kernel.graph.nodes.filter(isOperation).length;
  if (size > MOST_OPERATIONS)
    badInput(`this kernel has ${size} operations, and a lesson’s has at most ${MOST_OPERATIONS}; make it smaller`, {
      from: 0,
      to: 0,
    });
  return kernel;
}

/** A student's file, or why it has no text. */
export interface HandedIn {
  readonly name: string;
  readonly text?: string;
  readonly fault?: string;
}

export const learning = {
  lessonPicture: (source: Source, settings: Settings) =>
    answer(async () => {
      const kernel = smallKernel(source);
      return pictureOf(onChip(await synthesize(kernel.graph, settings)), kernel);
    }),

  exerciseTask: (exercise: Exercise, student: string) =>
    answer(async () => (await import('../engine/explore/exercise/task')).taskOf(exercise, student)),

  exerciseMarks: (exercise: Exercise, files: readonly HandedIn[]) =>
    answer(async () =>
      (await import('../engine/explore/exercise/mark')).markAll(
        exercise,
        files.map(({ name, text, fault }) => ({ file: name, read: () => text ?? badInput(fault!) })),
      ),
    ),

  exercisePreview: (exercise: Exercise) =>
    answer(async () => (await import('../engine/explore/exercise/make')).previewOf(exercise)),
};
