// Opens a teacher's file, or a student's answer. Each is read first, so a bad one changes nothing.
import { attempt, badInput, locate } from '../../engine/base/diagnostic';
import { exerciseId, parseAnswer, parseExercise } from '../../engine/explore/exercise/format';
import { freeName } from '../state/actions';
import { kindOfFile } from '../state/file-kind';
import { getState, setState } from '../state/store';
import { changeExercises, changeLessons } from './actions';
import { changeAnswer, exercisesIn } from './exercises/state';
import { parseHandout } from './handout';
import { parseLesson } from './lessons/parse';
import type { OwnFile } from './setup';

/** A file that is already there is not added twice, and another of the same name is kept. No built-in key has a dot. */
function withFile(own: readonly OwnFile[], name: string, text: string): { own: readonly OwnFile[]; open: string } {
  const known = own.find((file) => file.text === text);
  const open = known?.name ?? freeName(name.includes('.') ? name : `${name}.txt`, own, []);
  return { own: known ? own : [...own, { name: open, text }], open };
}

export function openExercise(name: string, text: string): void {
  parseExercise(text);
  changeExercises(withFile(getState().learn.exercises.own, name, text));
}

/** A teacher opens the same file again after each edit, so with `replaces` it takes the old one's place. */
export function openLesson(name: string, text: string, replaces = true): void {
  const { parts } = parseLesson(text);
  const { own, open, part } = getState().learn.lessons;
  const next = withFile(replaces ? own.filter((file) => file.name !== name) : own, name, text);
  changeLessons({ ...next, part: next.open === open ? Math.min(part, parts.length - 1) : 0, values: {} });
}

export function openAnswer(text: string): void {
  const { exercise: id, student, choices } = parseAnswer(text);
  const { key, exercise } =
    exercisesIn(getState().learn.exercises.own).find((entry) => entry.exercise && exerciseId(entry.exercise) === id) ??
    badInput('this answers an exercise that is not here; open the exercise’s link or file first');
  changeExercises({ open: key, student });
  changeAnswer(exercise!, { choices });
}

export function openHandout(fragment: string): void {
  let text = '';
  const { refusal } = attempt(() => {
    const file = parseHandout(fragment);
    text = file.text;
    if (kindOfFile(file.name, text) === 'exercise') openExercise(file.name, text);
    else openLesson(file.name, text, false);
  });
  if (!refusal) return;
  const { span } = refusal.diagnostic;
  const line = span && text ? `line ${locate(text, span.from).line}: ` : '';
  setState({ alert: `This link was not opened: ${line}${refusal.message}. Your own work is unchanged` });
}
