// Where the user is in Learn. Links, projects and undo keep it.
import { z } from 'zod';

/** Each is also a folder here, whose `Page.tsx` draws it. */
export const LEARN_PAGES = ['lessons', 'steps', 'exercises'] as const;

export const learnSchema = z.object({
  page: z.enum(LEARN_PAGES).default('lessons'),
});
export type LearnSetup = Readonly<z.output<typeof learnSchema>>;
