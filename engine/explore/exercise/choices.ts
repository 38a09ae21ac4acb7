// What a student has decided. The page keeps it, so this file is in its first load and stays small.
import { z } from 'zod';

export const EXERCISE_FORMAT = 'atoll-exercise';
export const ANSWER_FORMAT = 'atoll-answer';
export const MAX_NAME = 100;
export const LAST_STEP = 999;

/** From a piece, such as `operation 7`, to its unit, register or island, and its step if that is the student's to choose. */
export const choicesSchema = z.record(
  z.string().max(MAX_NAME),
  z.object({ at: z.string().max(MAX_NAME), step: z.int().min(1).max(LAST_STEP).optional() }),
);

export type Choices = Readonly<z.output<typeof choicesSchema>>;
export type Choice = Choices[string];

/** A name as it seeds a variant: capitals, spacing, full-width letters and invisible marks make no difference. */
export const studentKey = (name: string): string =>
  name
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .trim()
    .replace(/\s+/g, ' ')
    .toLowerCase();
