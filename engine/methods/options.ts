// Options that several methods share.
import { z } from 'zod';
import { leastBy } from '../base/collections';
import { infeasible } from '../base/diagnostic';
import { gateRulesShape } from '../model/gates';
import type { Problem } from '../model/problem';
import { BINDERS, type BinderName } from '../synthesis/binders';
import { workloadOf } from '../synthesis/workload';

export const toggle = (title: string, description: string, isOn = true) =>
  z.boolean().default(isOn).meta({ title, description });

interface Dial {
  readonly least?: number;
  readonly most: number;
  /** How far the slider goes, if not as far as a typed value may. */
  readonly reach?: number;
  readonly step?: number;
  readonly unit?: string;
  readonly blank?: string;
  readonly isMain?: boolean;
  readonly isWhole?: boolean;
}

/** A number with a slider. By default it is whole if its step is. */
export function dial(
  title: string,
  description: string,
  value: number,
  { least = 0, most, reach = most, step = 1, unit = '', blank, isMain, isWhole = Number.isInteger(step) }: Dial,
): z.ZodDefault<z.ZodNumber> {
  return (isWhole ? z.int() : z.number())
    .min(least)
    .max(most)
    .default(value)
    .meta({ title, description, isMain, slider: { max: reach, step, unit, blank } });
}

export const binderOption = z
  .enum(Object.keys(BINDERS) as BinderName[])
  .default('left-edge')
  .meta({ title: 'Binder', description: 'How operations share the units of an island, and values its registers.' });

/** Its choices are filled in from the registry. */
export const baseOption = (usual: string) =>
  z
    .string()
    .default(usual)
    .meta({ title: 'Base', description: 'The method whose design this one refines.', isBase: true });

export const timingOptions = {
  chaining: z.boolean().default(false).meta({
    title: 'Chaining',
    description: 'Lets dependent operations run in one step when their delays fit the clock.',
  }),
  pipelined: z.boolean().default(false).meta({
    title: 'Pipelined units',
    description: 'A unit that takes several steps accepts a new operation in each.',
  }),
  multicycle: z
    .boolean()
    .default(true)
    .meta({ title: 'Multi-cycle units', description: 'Lets a unit slower than the clock take several steps.' }),
};

export type TimingOptions = z.output<z.ZodObject<typeof timingOptions>>;

export function withTiming(problem: Problem, { chaining, pipelined, multicycle }: TimingOptions): Problem {
  const slowest = multicycle ? undefined : leastBy(workloadOf(problem).resources, ({ type }) => -type.delayNs);
  if (slowest && slowest.steps > 1) {
    const { type, delayNs } = slowest.type;
    infeasible(
      `a ${type} takes ${delayNs} ns, longer than the clock; set the clock to ${delayNs} ns, or allow multi-cycle units`,
      { clockNs: delayNs },
    );
  }
  const library = pipelined
    ? { ...problem.library, units: problem.library.units.map((type) => ({ ...type, pipelined })) }
    : problem.library;
  return { ...problem, library, chaining };
}

export const objectiveOption = z.enum(['auto', 'steps', 'units']).default('auto').meta({
  title: 'Minimize',
  description:
    'Steps, or the units’ cost within the step limit. Auto takes units when there is a limit and some count is left open.',
});

export function minimizesUnits(problem: Problem, objective: z.output<typeof objectiveOption>): boolean {
  if (objective !== 'auto') return objective === 'units';
  return problem.maxSteps !== undefined && workloadOf(problem).resources.some(({ limit }) => limit === undefined);
}

export const activityOption = gateRulesShape.activity.meta({
  title: 'Clocked while',
  description: 'Behind a clock gate, a register needs its clock while it holds a live value, or only as it is written.',
});
