// Where the user is in Learn. Links, projects and undo keep it.
import { z } from 'zod';
import { choicesSchema, MAX_NAME, studentKey } from '../../engine/explore/exercise/choices';

/** Each is also a folder here, whose `Page.tsx` draws it. */
export const LEARN_PAGES = ['lessons', 'steps', 'exercises'] as const;

/** A teacher's lesson or exercise, kept as it was written and read when it is shown. */
export const ownFileSchema = z.object({ name: z.string().min(1).max(300), text: z.string() });
export type OwnFile = Readonly<z.output<typeof ownFileSchema>>;

/** `open` is a built-in one's key, or an own file's name. */
const shelf = { own: z.array(ownFileSchema).readonly().default([]), open: z.string().default('') };

export const FIRST_EXERCISE = 'first-schedule';

const attemptSchema = z.object({ choices: choicesSchema.default({}), hints: z.int().min(0).default(0) });
export type Attempt = Readonly<z.output<typeof attemptSchema>>;

export const learnSchema = z.object({
  page: z.enum(LEARN_PAGES).default('lessons'),
  /** The first method is Explore's. Positions count the frames of each trace, from 0. */
  steps: z
    .object({
      at: z.int().min(0).default(0),
      other: z.string().max(100).optional(),
      otherAt: z.int().min(0).default(0),
      isLinked: z.boolean().default(true),
    })
    .prefault({}),
  lessons: z
    .object({
      ...shelf,
      part: z.int().min(0).default(0),
      /** Of the part's controls, where they have been moved. */
      values: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])).default({}),
    })
    .prefault({}),
  exercises: z
    .object({
      ...shelf,
      open: z.string().default(FIRST_EXERCISE),
      student: z.string().max(MAX_NAME).default(''),
      /** By exercise, and by student where each has a variant. */
      answers: z.record(z.string(), attemptSchema).default({}),
    })
    .prefault({}),
});
export type LearnSetup = Readonly<z.output<typeof learnSchema>>;

/** Moving through a trace is no step to undo. */
export const withoutPosition = (learn: LearnSetup): LearnSetup => ({
  ...learn,
  steps: { ...learn.steps, at: 0, otherAt: 0 },
});

/** Each variant has an answer of its own, so a slip in the name loses nothing. */
export const answerKey = ({ open, student }: LearnSetup['exercises'], varies = false): string =>
  JSON.stringify(varies ? [open, studentKey(student)] : [open]);

/** A link holds the lesson or the exercise that it shows, and no other file, name or answer. */
export function onlyShown({ lessons, exercises, ...rest }: LearnSetup, isInLearn: boolean): LearnSetup {
  const shown = <Shelf extends { own: readonly OwnFile[]; open: string }>(from: Shelf): Shelf => ({
    ...from,
    own: from.own.filter(({ name }) => name === from.open),
  });
  const answers = Object.entries(exercises.answers).filter(
    ([key]) => key === answerKey(exercises) || key === answerKey(exercises, true),
  );
  return {
    ...learnSchema.parse({}),
    ...rest,
    ...(isInLearn && rest.page === 'lessons' && { lessons: shown(lessons) }),
    ...(isInLearn &&
      rest.page === 'exercises' && { exercises: { ...shown(exercises), answers: Object.fromEntries(answers) } }),
  };
}
