// Marks a class in the page, as `atoll check` does. The files are held only until the page is closed.
import { create } from 'zustand';
import { groupBy, leastBy } from '../../../engine/base/collections';
import { attempt } from '../../../engine/base/diagnostic';
import { decodeText } from '../../../engine/base/text';
import { exerciseId, MAX_EXERCISE_BYTES, parseAnswer, parseExercise } from '../../../engine/explore/exercise/format';
import type { Mark } from '../../../engine/explore/exercise/mark';
import type { HandedIn } from '../../../workers/learning';
import { ask, hireLane } from '../../../workers/pool';
import { getState } from '../../state/store';
import { changeExercises } from '../actions';
import { openExercise } from '../open';
import { exercisesIn } from './state';

const MOST_FILES = 2000;

interface Marking {
  readonly isOpen: boolean;
  readonly files: readonly HandedIn[];
  /** Of the exercise that they are marked against. */
  readonly title?: string;
  /** In the order of the files. While there are files, and neither marks nor a fault, marking goes on. */
  readonly marks?: readonly Mark[];
  readonly fault?: string;
}

export const useMarking = create<Marking>(() => ({ isOpen: false, files: [] }));
const show = (marking: Omit<Marking, 'isOpen'>): void => useMarking.setState({ ...marking, isOpen: true }, true);

const lane = hireLane();

async function read(file: File): Promise<HandedIn> {
  const name = file.webkitRelativePath.replace(/^[^/]*\//, '') || file.name;
  if (file.size > MAX_EXERCISE_BYTES) return { name, fault: 'this is far larger than an answer; ask for it again' };
  try {
    return { name, text: decodeText(new Uint8Array(await file.arrayBuffer())) };
  } catch (error) {
    return { name, fault: (error as Error).message };
  }
}

export async function markFiles(given: readonly File[]): Promise<void> {
  changeExercises({});
  lane.stop();
  if (given.length > MOST_FILES)
    return show({ files: [], fault: `the page marks at most ${MOST_FILES} files; choose fewer, or use atoll check` });
  const all = (await Promise.all(given.map(read))).filter(({ name }) => !/(^|\/)(\.|__MACOSX)/.test(name));
  // The teacher's own file may lie among the answers.
  const sorts = groupBy(all, ({ text = '' }) => attempt(() => parseExercise(text)).value !== undefined);
  for (const { name, text } of sorts.get(true) ?? []) openExercise(name, text!);
  const files = (sorts.get(false) ?? []).sort((a, b) => a.name.localeCompare(b.name));

  const answers = groupBy(files, ({ text = '' }) => attempt(() => parseAnswer(text)).value?.exercise);
  const answered = exercisesIn(getState().learn.exercises.own).flatMap(({ key, exercise }) => {
    const own = exercise && answers.get(exerciseId(exercise));
    return own ? { key, exercise, own } : [];
  });
  const { key, exercise } = leastBy(answered, ({ own }) => -own.length) ?? {};
  if (!exercise) {
    const fault = [...answers.keys()].some(Boolean)
      ? 'these answer an exercise that is not here; choose its file along with them, or open its link first'
      : 'none of these is an answer; choose the files that students saved with Download answer';
    return show({ files: [], fault });
  }
  changeExercises({ open: key });
  show({ files, title: exercise.title });
  const answer = await ask(lane, (engine) => engine.exerciseMarks(exercise, files));
  if (answer && useMarking.getState().files === files)
    useMarking.setState({ marks: answer.value, fault: answer.failure?.message });
}

export function stopMarking(): void {
  lane.stop();
  show({ files: [] });
}
