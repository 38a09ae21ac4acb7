// The exercises on offer, and the answer that is kept for each.
import { attempt } from '../../../engine/base/diagnostic';
import { BUILT_IN } from '../../../engine/explore/exercise/built-in';

import { parseExercise, type Exercise } from '../../../engine/explore/exercise/format';
import { getState } from '../../state/store';
import { changeExercises } from '../actions';
import { answerKey, FIRST_EXERCISE, type Attempt, type LearnSetup, type OwnFile } from '../setup';

export interface Entry {
  readonly key: string;
  readonly file?: OwnFile;
  /** A project may hold a damaged file, which has a fault instead. */
  readonly exercise?: Exercise;
  readonly fault?: string;
}

export const exercisesIn = (own: readonly OwnFile[]): Entry[] => [
  ...Object.entries(BUILT_IN).map(([key, exercise]) => ({ key, exercise })),
  ...own.map((file) => {
    const { value, refusal } = attempt(() => parseExercise(file.text));
    return { key: file.name, file, exercise: value, fault: refusal?.message };
  }),
];

const FRESH: Attempt = { choices: {}, hints: 0 };

export const answerIn = (setup: LearnSetup['exercises'], { seed }: Exercise): Attempt =>
  setup.answers[answerKey(setup, seed !== undefined)] ?? FRESH;

/** Its answers go with it, or another file of that name would inherit them. */
export function removeExercise(file: OwnFile): void {
  const { own, answers } = getState().learn.exercises;
  const others = Object.entries(answers).filter(([key]) => !key.startsWith(JSON.stringify([file.name]).slice(0, -1)));
  changeExercises({
    own: own.filter((other) => other !== file),
    open: FIRST_EXERCISE,
    answers: Object.fromEntries(others),
  });
}

export function changeAnswer(exercise: Exercise, part: Partial<Attempt>): void {
  const { exercises } = getState().learn;
  const answer = { ...answerIn(exercises, exercise), ...part };
  changeExercises({ answers: { ...exercises.answers, [answerKey(exercises, exercise.seed !== undefined)]: answer } });
}
