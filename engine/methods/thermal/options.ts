import { z } from 'zod';
import { additionOptions } from '../islands/vacancies';
import { baseOption, binderOption } from '../options';

export const options = z.object({
  base: baseOption('rdr-mcas'),
  ...additionOptions,
  refine: z.boolean().default(true).meta({
    title: 'Refine by temperature',
    description:
      'Anneals the paper’s bindings against the hot spot, and keeps the coolest. Off gives the paper’s method.',
  }),
  multiplyWeight: z.number().min(0.5).max(16).default(2).meta({
    title: 'Weight of a product',
    description: 'The load that a multiplication puts on its island, where any other operation puts 1 (β).',
  }),
  parts: z.int().min(0).max(32).default(0).meta({
    title: 'Parts of the tree',
    description: 'The runs of steps that are bound one after another (λ). At 0 each has about 16 operations.',
  }),
  binder: binderOption,
});

export type Options = z.output<typeof options>;
