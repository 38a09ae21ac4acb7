// A method without its code: enough for menus, controls and sweep plans.
import { z } from 'zod';
import type { OptionInfo } from '../engine/methods/describe';
import type { Method } from '../engine/methods/method';

export type Outline = Omit<Method, 'options' | 'prepare' | 'graphs' | 'run'> & {
  readonly options: readonly OptionInfo[];
};

function schemaOf({ type, enum: choices, minimum = -Infinity, maximum = Infinity }: OptionInfo): z.ZodType {
  if (choices) return z.enum(choices);
  if (type === 'boolean') return z.boolean();
  if (type === 'string') return z.string();
  return (type === 'integer' ? z.int() : z.number()).min(minimum).max(maximum);
}

export const standInFor = ({ options, ...outline }: Outline): Method => ({
  ...outline,
  options: z.object(
    Object.fromEntries(
      options.map((option) => [
        option.key,
        schemaOf(option)
          .default(option.default)
          .meta({ ...option }),
      ]),
    ),
  ),
  run() {
    throw new Error(`the code of ${outline.id} has not been loaded`);
  },
});
