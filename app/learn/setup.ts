// Where the user is in Learn. Links, projects and undo keep it.
import { z } from 'zod';

/** Each is also a folder here, whose `Page.tsx` draws it. */
export const LEARN_PAGES = ['lessons', 'steps', 'exercises'] as const;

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
});
export type LearnSetup = Readonly<z.output<typeof learnSchema>>;

/** Moving through a trace is no step to undo. */
export const withoutPosition = (learn: LearnSetup): LearnSetup => ({
  ...learn,
  steps: { ...learn.steps, at: 0, otherAt: 0 },
});
