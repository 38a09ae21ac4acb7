// The controls that both Ising labs share.
import { z } from 'zod';
import { dial } from '../../methods/options';

export { THESIS } from '../../methods/chaining/rules';

/** Weights and temperatures have no natural limit. */
export const UNBOUNDED = { most: 1e6, step: 0.1 };

export const chainStrengthOption = (usual: number): z.ZodDefault<z.ZodNumber> =>
  dial('Chain strength', 'The coupling that holds the spins of a chain together.', usual, {
    ...UNBOUNDED,
    least: 0.1,
    reach: 12,
    isMain: true,
  });

export const runsOption = dial('Runs', 'How many answers are drawn. Left open, it suits the size and the effort.', 0, {
  most: 10_000,
  reach: 500,
  step: 10,
  blank: 'auto',
  isMain: true,
});

export const SAMPLING = z.object({
  steps: dial('Steps', 'Sweeps over every spin in one run. The chip takes 80 ns for each.', 500, {
    most: 10_000_000,
    reach: 10_000,
    step: 100,
    isMain: true,
  }),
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

const chance = (title: string, when: string, usual: number, reach: number): z.ZodDefault<z.ZodNumber> =>
  dial(title, `The chance that a spin is inverted in the ${when} step.`, usual, {
    least: 0.0001,
    most: 1,
    reach,
    step: 0.0001,
  });

export const machineOptions = (
  first: number,
  last: number,
): z.ZodObject<
  typeof SAMPLING.shape & Record<'firstFlip' | 'lastFlip', z.ZodDefault<z.ZodNumber>> & { noise: typeof noiseOption }
> =>
  SAMPLING.extend({
    firstFlip: chance('First flip chance', 'first', first, 1),
    lastFlip: chance('Last flip chance', 'last', last, 0.02),
    noise: noiseOption,
  });
