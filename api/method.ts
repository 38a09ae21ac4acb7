// A method from outside Atoll, and the guards between it and the engine, which trusts its own methods' shapes.
import { z } from 'zod';
import { badInput } from '../engine/base/diagnostic';
import { check } from '../engine/explore/check';
import type { Context as EngineContext, Method as EngineMethod } from '../engine/methods/method';
import { METHODS } from '../engine/methods/registry';
import { designSchema, type Design, type Schedule } from '../engine/model/design';
import { limitsSchema, type Problem } from '../engine/model/problem';
import { designOf as bind } from '../engine/synthesis/bind';
import { BINDERS, type BinderName } from '../engine/synthesis/binders';
import { scheduleOf, type Timetable } from '../engine/synthesis/fleet';
import type { Workload } from '../engine/synthesis/workload';
import { passes } from '../engine/verify/rejection';
import { verify } from '../engine/verify/verify';
import { read } from './read';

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

/** A design past the step limit is legal but too long, which the engine refuses with a cure. */
const unlimited = (problem: Problem): Problem => ({ ...problem, maxSteps: undefined });

/** What a method gets wrong is no refusal: a sweep would take it for a point without a design. */
function fault(message: string): never {
  throw new TypeError(message);
}

/** Names a timetable's units, and binds its registers. One that breaks a rule is rejected. */
export function designOf(
  workload: Workload,
  timetable: Omit<Timetable, 'steps'>,
  binder: BinderName = 'left-edge',
): Design {
  read(z.enum(Object.keys(BINDERS)), binder, 'binder', fault);
  const { fleet, step = [], unit = [] }: Partial<Timetable> = timetable ?? {};
  if (!fleet?.units) fault('timetable.fleet: give what fleetOf or packedFleet made');
  const each = (item: z.ZodType) =>
    z.array(item).length(workload.size, `give one for each of ${workload.size} operations`);
  read(each(z.int().min(1)), Array.from(step), 'timetable.step', fault);
  read(each(z.int().min(0).lt(fleet.units.length)), Array.from(unit), 'timetable.unit', fault);
  // Binding does not read the length, which the verifier works out for itself.
  const whole = { fleet, step, unit, steps: 0 };
  passes(verify(unlimited(workload.problem), scheduleOf(workload, whole)));
  return bind(workload, whole, binder);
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
    async run(problem, values, { random, effort, base }) {
      const copy = structuredClone(problem);
      const started = performance.now();
      const given = await method.run(copy, values, { random, effort, base });
      onRun?.(performance.now() - started);
      const { design, notices } = read(outcomeSchema, given, `${id}.run()`, fault);
      return { design: check(unlimited(problem), design).design, notices };
    },
  };
}
