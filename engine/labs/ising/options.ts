// The controls that both Ising labs share.
import { z } from 'zod';
import { dragged } from '../lab';

export { THESIS } from '../../methods/chaining/rules';

/** A number with a slider. `most` is where the slider ends; a larger one can be typed. */
export const weightOption = (
  title: string,
  description: string,
  { usual, least = 0, most, step = 0.1, isMain = true }: Slid,
): z.ZodDefault<z.ZodNumber> =>
  z
    .number()
    .min(least)
    .max(1e6)
    .default(usual)
    .meta({ ...dragged(title, description, most, step, ''), isMain });

interface Slid {
  readonly usual: number;
  readonly least?: number;
  readonly most: number;
  readonly step?: number;
  readonly isMain?: boolean;
}

export const chainStrengthOption = (usual: number): z.ZodDefault<z.ZodNumber> =>
  weightOption('Chain strength', 'The coupling that holds the spins of a chain together.', {
    ...{ usual, least: 0.1, most: 12 },
  });

export const runsOption = z
  .int()
  .min(0)
  .max(10_000)
  .default(0)
  .meta(
    dragged('Runs', 'How many answers are drawn. Left open, it suits the size and the effort.', 500, 10, '', 'auto'),
  );

export const SAMPLING = z.object({
  steps: z
    .int()
    .min(0)
    .max(10_000_000)
    .default(500)
    .meta(dragged('Steps', 'Sweeps over every spin in one run. The chip takes 80 ns for each.', 10_000, 100, '')),
  runs: runsOption,
  quietSteps: z.int().min(0).max(1000).default(0).meta({
    title: 'Quiet steps',
    description: 'Our extension: steps without noise after the last, so that no stray inversion is left.',
  }),
});

export const noiseOption = z.enum(['each spin', 'after the sweep']).default('each spin').meta({
  title: 'Invert',
  description: 'The thesis does not say whether a spin is inverted before the next is updated.',
});

const chance = (title: string, when: string, usual: number, most: number, step: number): z.ZodDefault<z.ZodNumber> =>
  z
    .number()
    .min(0.0001)
    .max(1)
    .default(usual)
    .meta({
      ...dragged(title, `The chance that a spin is inverted in the ${when} step.`, most, step, ''),
      isMain: false,
    });

export const machineOptions = (
  first: number,
  last: number,
): z.ZodObject<
  typeof SAMPLING.shape & Record<'firstFlip' | 'lastFlip', z.ZodDefault<z.ZodNumber>> & { noise: typeof noiseOption }
> =>
  SAMPLING.extend({
    firstFlip: chance('First flip chance', 'first', first, 1, 0.0001),
    lastFlip: chance('Last flip chance', 'last', last, 0.02, 0.0001),
    noise: noiseOption,
  });
