// The two files: a teacher's exercise, and a student's answer, which holds choices and nothing else.
import { z } from 'zod';
import { checkSize } from '../../base/text';
import { canonicalKind } from '../../kernel/operations';
import { parseJson } from '../../model/json';
import { librarySchema } from '../../model/library';
import { limitsSchema, wireLawSchema } from '../../model/problem';
import { ANSWER_FORMAT, choicesSchema, EXERCISE_FORMAT, MAX_NAME, studentKey } from './choices';
import { flawIn } from './flaws';
import { KINDS, LIMITS } from './spec';

export const MAX_EXERCISE_BYTES = 500_000;

const version = z.literal(1, 'this release of Atoll reads version 1, and a later version needs a later release');
const side = z.int().min(1).max(LIMITS.side);

const bodySchema = z.object({
  format: z.literal(EXERCISE_FORMAT),
  version,
  title: z.string().trim().min(1).max(100),
  brief: z.string().max(2000).default(''),
  kind: z.enum(KINDS),
  hints: z.boolean().default(true),
  /** With a seed, each student gets a variant of the graph. */
  seed: z.int().min(0).optional(),
  clockNs: limitsSchema.shape.clockNs,
  islands: z
    .object({
      cols: side,
      rows: side,
      capacity: limitsSchema.shape.capacity,
      wire: wireLawSchema.omit({ farExtraSteps: true }).prefault({}),
    })
    .optional(),
  units: z
    .array(z.object({ type: z.string(), island: z.string().optional() }))
    .min(1)
    .max(LIMITS.units),
  /** Numbered from 1. Each reads earlier ones, and takes its other operands from inputs. */
  operations: z
    .array(
      z.object({
        kind: z.string().min(1).max(64).transform(canonicalKind),
        reads: z.array(z.int().min(1)).max(LIMITS.operations).readonly().default([]),
      }),
    )
    .min(2)
    .max(LIMITS.operations),
  library: librarySchema,
});

export type Exercise = Readonly<z.output<typeof bodySchema>>;

export const exerciseSchema = bodySchema.superRefine(
  (exercise, context) => {
    const flaw = flawIn(exercise);
    if (flaw) context.addIssue({ code: 'custom', ...flaw });
  },
  { when: ({ issues }) => issues.length === 0 },
);

const answerSchema = z.object({
  format: z.literal(ANSWER_FORMAT),
  version,
  /** Tells an answer to another exercise from a wrong one. It earns nothing. */
  exercise: z.string().max(MAX_NAME),
  student: z
    .string()
    .max(MAX_NAME)
    .refine((name) => studentKey(name) !== '', 'the name is empty'),
  choices: choicesSchema,
});

export type AnswerFile = Readonly<z.output<typeof answerSchema>>;

export function parseExercise(text: string): Exercise {
  checkSize(text.length, MAX_EXERCISE_BYTES);
  return parseJson(text, exerciseSchema, 'an exercise');
}

export function parseAnswer(text: string): AnswerFile {
  checkSize(text.length, MAX_EXERCISE_BYTES);
  return parseJson(text, answerSchema, 'an answer');
}

export const exerciseText = (exercise: Exercise): string => `${JSON.stringify(exercise, null, 1)}\n`;

export const answerText = (exercise: Exercise, student: string, choices: AnswerFile['choices']): string =>
  `${JSON.stringify({ format: ANSWER_FORMAT, version: 1, exercise: exerciseId(exercise), student, choices }, null, 1)}\n`;

/** FNV-1a, in 32 bits. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}

export const tagOf = (value: unknown): string => hashOf(JSON.stringify(value)).toString(16).padStart(8, '0');

/** Of what decides a mark, so that a teacher may reword an exercise that is already out. */
export const exerciseId = ({ kind, seed, clockNs, islands, units, operations, library }: Exercise): string =>
  tagOf([
    [kind, seed, clockNs],
    islands && [islands.cols, islands.rows, islands.capacity, islands.wire.delayNs, islands.wire.exponent],
    units.map(({ type, island }) => [type, island]),
    operations.map((operation) => [operation.kind, operation.reads]),
    library.units.map(({ type, ops, delayNs, cost, pipelined }) => [type, ops, delayNs, cost, pipelined]),
  ]);
