// A method from outside Atoll, and the guards between it and the engine, which trusts its own methods' shapes.
import { z } from 'zod';
import { badInput } from '../engine/base/diagnostic';
import { listOf } from '../engine/base/text';
import { check } from '../engine/explore/check';
import type { Context as EngineContext, Method as EngineMethod } from '../engine/methods/method';
import { METHODS } from '../engine/methods/registry';
import { designSchema, type Design, type Schedule } from '../engine/model/design';
import { limitsSchema, type Problem } from '../engine/model/problem';
import { fault, read } from './read';
import { unlimited } from './stages';

export type Context = Pick<EngineContext, 'random' | 'effort' | 'base'>;

interface Outcome {
  /** Registers that are left out are bound by left-edge. */
  readonly design: Schedule & Partial<Design>;
  readonly notices?: readonly string[];
}

export interface Method<Options extends z.ZodObject = z.ZodObject> {
  /** Its name in results. None of Atoll's methods may have it. */
  readonly id: string;
  /** Numbers, booleans, strings and enums, each with a default. */
  readonly options?: Options;
  /** Changes the rules, such as `chaining`, where the verifier sees them. */
  prepare?(problem: Problem, options: z.output<Options>): Problem;
  run(problem: Problem, options: z.output<Options>, context: Context): Outcome | Promise<Outcome>;
}

const NO_OPTIONS = z.object({});
const isFunction = (value: unknown): boolean => typeof value === 'function';

const methodSchema = z.object({
  id: z.string().regex(/^\w[\w.-]{0,63}$/, 'give a short name of letters, digits and hyphens, like least-mobility'),
  options: z.instanceof(z.ZodObject, { error: 'give z.object({ … })' }).optional(),
  prepare: z.custom(isFunction, 'give a function from the problem to a problem').optional(),
  run: z.custom(isFunction, 'give a function from the problem to { design }'),
});

/** Checks a method's shape, and infers the types of its options. */
export function defineMethod<Options extends z.ZodObject = typeof NO_OPTIONS>(
  method: Method<Options>,
): Method<Options> {
  const { id, options = NO_OPTIONS } = read(methodSchema, method, 'method');
  if (METHODS.some((ours) => ours.id === id)) badInput(`Atoll has a method ${id}; give yours another id`);
  for (const [key, option] of Object.entries<z.ZodType>(options.shape))
    if (!['number', 'boolean', 'string'].includes(typeof option.safeParse(undefined).data))
      badInput(`the option ${key} of ${id} needs a number, boolean or string as its default, as in z.int().default(1)`);
  return method;
}

function baseIn({ base }: EngineContext): Context['base'] {
  return (id, problem) => {
    const ids = METHODS.filter(({ isBase }) => isBase).map((method) => method.id);
    if (!ids.includes(id)) fault(`context.base: ${id} is no base; choose from ${listOf(ids, Infinity)}`);
    if (!problem?.graph) fault('context.base: give the problem after the id');
    return base(id, problem);
  };
}

const outcomeSchema = z.object({ design: designSchema, notices: z.array(z.string()).optional() });

/** The method works on copies, so that nothing it changes in place can alter what it is judged by. */
export function adopt(method: Method, onRun?: (ms: number) => void): EngineMethod {
  const { id, options = NO_OPTIONS } = method;
  return {
    ...{ id, title: id, summary: '', aim: 'fast', options },
    prepare(problem, values) {
      if (!method.prepare) return problem;
      const prepared = method.prepare(structuredClone(problem), values);
      // The design must compute the caller's kernel, on the caller's library.
      return {
        ...read(limitsSchema, prepared, `${id}.prepare()`, fault),
        graph: problem.graph,
        library: problem.library,
      };
    },
    async run(problem, values, context) {
      const copy = structuredClone(problem);
      const started = performance.now();
      const given = await method.run(copy, values, {
        random: context.random,
        effort: context.effort,
        base: baseIn(context),
      });
      onRun?.(performance.now() - started);
      const { design, notices } = read(outcomeSchema, given, `${id}.run()`, fault);
      return { design: check(unlimited(problem), design).design, notices };
    },
  };
}
