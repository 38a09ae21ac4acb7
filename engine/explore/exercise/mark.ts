// Marks a class. Each task is rebuilt from the teacher's exercise; an answer gives only a name and choices.
import { getOrAdd, groupBy } from '../../base/collections';
import { toCsv } from '../../base/csv';
import { attempt, locate } from '../../base/diagnostic';
import { listOf } from '../../base/text';
import { assess, choiceFor } from './assess';
import { studentKey } from './choices';
import { exerciseId, parseAnswer, type AnswerFile, type Exercise } from './format';
import { taskOf, type Task } from './task';

export interface Submission {
  readonly file: string;
  /** May refuse. */
  readonly read: () => string;
}

export interface Mark {
  readonly file: string;
  readonly student?: string;
  readonly status: 'best' | 'legal' | 'illegal' | 'incomplete' | 'other exercise' | 'unreadable';
  /** Out of 100. A file that is no answer to this exercise has none. */
  readonly score?: number;
  readonly cost?: number;
  readonly best?: number;
  readonly bestIs?: 'proved' | 'best known';
  readonly variant?: string;
  readonly duplicate?: string;
  readonly detail: string;
}

const COLUMNS = [
  'file',
  'student',
  'status',
  'score',
  'cost',
  'best',
  'bestIs',
  'variant',
  'duplicate',
  'detail',
] as const;

/** A spreadsheet would drop the zeros of 007, round a long id, and read 1e5 or 3-4 as a number or a date. */
const keptAsText = (name = ''): string =>
  /^[\d\s.,:/%$e+-]*\d[\d\s.,:/%$e+-]*$/i.test(name) && !/^[1-9]\d{0,10}$/.test(name) ? `'${name}` : name;

export const marksCsv = (marks: readonly Mark[]): string =>
  toCsv([
    COLUMNS,
    ...marks.map((mark) => COLUMNS.map((column) => (column === 'student' ? keptAsText(mark.student) : mark[column]))),
  ]);

function judge(task: Task, { choices }: AnswerFile): Omit<Mark, 'file'> {
  const { faults, missing, mark } = assess(task, choices);
  const { cost: best, isProved } = task.best;
  const known = { best, bestIs: isProved ? 'proved' : 'best known', variant: `v${task.variant}` } as const;
  if (mark) {
    const { cost, score, figures } = mark;
    return { ...known, status: cost <= best ? 'best' : 'legal', score, cost, detail: figures };
  }
  if (faults.length > 0) {
    const more = faults.length > 1 ? ` (and ${faults.length - 1} more)` : '';
    return { ...known, status: 'illegal', score: 0, detail: `rule broken: ${faults[0]!.message}${more}` };
  }
  const names = missing.map(({ name }) => name);
  return { ...known, status: 'incomplete', score: 0, detail: `not on the board: ${listOf(names, 4)}` };
}

export function markAll(exercise: Exercise, submissions: readonly Submission[]): Mark[] {
  const id = exerciseId(exercise);
  const tasks = new Map<string, Task>();
  const marked = submissions.map(({ file, read }): { mark: Mark; who?: string; what?: string } => {
    let text = '';
    const { value: answer, refusal } = attempt(() => parseAnswer((text = read())));
    if (!answer) {
      const { line } = locate(text, refusal.diagnostic.span?.from ?? 0);
      return {
        mark: { file, status: 'unreadable', detail: `${text && `line ${line}: `}${refusal.message.slice(0, 300)}` },
      };
    }
    const { student } = answer;
    if (answer.exercise !== id)
      return {
        mark: {
          file,
          student,
          status: 'other exercise',
          detail: 'it answers another exercise, or an altered copy of this one',
        },
      };
    const who = studentKey(student);
    const task = getOrAdd(tasks, exercise.seed === undefined ? '' : who, () => taskOf(exercise, student));
    const chosen = task.pieces.map((piece) => choiceFor(task, answer.choices, piece));
    const what = chosen.some(Boolean) ? JSON.stringify(chosen.map((choice) => [choice?.at, choice?.step])) : undefined;
    return { mark: { file, student, ...judge(task, answer) }, who, what };
  });
  const [byStudent, byChoices] = [groupBy(marked, ({ who }) => who), groupBy(marked, ({ what }) => what)];
  return marked.map(({ mark, who, what }) => {
    const note = (same: string, others: typeof marked): string[] =>
      others.length > 0
        ? [
            `same ${same} as ${listOf(
              others.map((other) => other.mark.file),
              3,
            )}`,
          ]
        : [];
    const notes = [
      ...note('student', who ? byStudent.get(who)!.filter((other) => other.mark !== mark) : []),
      ...note('choices', what ? byChoices.get(what)!.filter((other) => other.who !== who) : []),
    ];
    return notes.length > 0 ? { ...mark, duplicate: notes.join('; ') } : mark;
  });
}
