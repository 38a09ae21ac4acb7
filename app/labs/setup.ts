// What the user has set up in the labs. Links, projects and undo keep it, so it holds no results.
import { z } from 'zod';
import { EFFORTS } from '../../engine/methods/method';

const sourceSchema = z.object({ name: z.string().min(1), text: z.string() });

const benchSchema = z.object({
  /** Until the first change, the lab's first example. */
  source: sourceSchema.optional(),
  settings: z
    .object({
      method: z.string(),
      options: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])),
      effort: z.enum(EFFORTS),
      seed: z.number(),
    })
    .partial()
    .default({}),
  /** Files that the user opened and examples that they edited. */
  drafts: z.array(sourceSchema).readonly().default([]),
});
export type Bench = Readonly<z.output<typeof benchSchema>>;
export const EMPTY_BENCH: Bench = benchSchema.parse({});

export const labsSchema = z.object({
  open: z.string().default(''),
  /** A title; the lab's first view if it has none such. */
  tab: z.string().default(''),
  benches: z.record(z.string(), benchSchema).default({}),
});
export type LabsSetup = Readonly<z.output<typeof labsSchema>>;

export const benchOf = ({ benches, open }: LabsSetup, lab = open): Bench =>
  Object.hasOwn(benches, lab) ? benches[lab]! : EMPTY_BENCH;

/** A link holds the lab that it shows, and none of its other inputs. */
export const onlyOpen = (labs: LabsSetup): LabsSetup => ({
  ...labs,
  benches: { [labs.open]: { ...benchOf(labs), drafts: [] } },
});
