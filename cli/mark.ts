// `atoll check FOLDER --exercise FILE`: marks a class's answers.
import { readdirSync, statSync, type Stats } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { groupBy } from '../engine/base/collections';
import { badInput } from '../engine/base/diagnostic';
import { count } from '../engine/base/text';
import { MAX_EXERCISE_BYTES, parseExercise } from '../engine/explore/exercise/format';
import { markAll, marksCsv, type Submission } from '../engine/explore/exercise/mark';
import { toJson } from '../engine/model/design-file';
import type { Output } from './commands';
import { printable, readText, within, writeText } from './files';

export interface MarkFlags extends Output {
  readonly exercise?: string;
  readonly csv?: string;
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export const wantsMarks = (path: string, { exercise, csv }: MarkFlags): boolean =>
  exercise !== undefined || csv !== undefined || statsOf(path)?.isDirectory() === true;

/** Course sites put each student's file in a folder of its own. What cannot be listed counts as a file, and so is reported. */
function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.') && name !== '__MACOSX')
      .flatMap((entry) => (entry.isDirectory() ? filesIn(join(folder, entry.name)) : join(folder, entry.name)));
  } catch {
    return [folder];
  }
}

export function markCommand(path: string, { exercise: name, csv, json }: MarkFlags): void {
  if (name === undefined) badInput(`to mark the answers in ${path}, name your exercise file with --exercise`);
  const exercise = within(readText(name, { limit: MAX_EXERCISE_BYTES }), parseExercise);
  if (!statsOf(path)) badInput(`there is no file or folder ${path}; check the path`);
  const isOurs = (file: string): boolean =>
    resolve(file) === resolve(name) || (resolve(file) === resolve(csv ?? name) && /\.csv$/i.test(file));
  const files = filesIn(path)
    .filter((file) => !isOurs(file))
    .sort();
  if (files.length === 0) badInput(`${path} holds no answers; put the students’ files there`);
  const submissions = files.map((file): Submission => ({
    file: printable(relative(path, file) || file),
    read() {
      // A pipe would wait for ever.
      if (statsOf(file)?.isFile() === false) badInput('this is not an ordinary file');
      return readText(file, { limit: MAX_EXERCISE_BYTES, cure: 'ask for it again' }).text;
    },
  }));
  const marks = markAll(exercise, submissions).map((mark) => ({
    ...mark,
    student: mark.student && printable(mark.student),
    detail: printable(mark.detail),
  }));
  // Without the byte-order mark, Excel reads names in the machine's own code page.
  if (csv !== undefined) writeText(csv, `\uFEFF${marksCsv(marks)}`, [name, ...files]);
  if (json) console.log(toJson({ exercise: exercise.title, marks }));
  else if (csv === undefined) process.stdout.write(marksCsv(marks));
  const tally = [...groupBy(marks, ({ status }) => status)].map(([status, some]) => `${some.length} ${status}`);
  const twice = marks.filter(({ duplicate }) => duplicate).length;
  console.error(
    `${count(marks.length, 'file')}: ${tally.join(', ')}${twice > 0 ? `; ${twice} flagged as duplicates` : ''}`,
  );
}
