// The one way through: a method decides, and then the datapath is derived, verified and estimated.
import { leastBy, maxOf } from '../base/collections';
import { infeasible } from '../base/diagnostic';
import { count } from '../base/text';
import type { Graph } from '../kernel/graph';
import { variantOf } from '../kernel/restructure/variants';
import { readOptions } from '../methods/describe';
import type { Context, Method, Outcome } from '../methods/method';
import { binderOption } from '../methods/options';
import { DEFAULT_METHOD, methodNamed } from '../methods/registry';
import type { Design } from '../model/design';
import { atFastestSupply } from '../model/fastest';
import { isUnitPin } from '../model/pins';
import type { Problem } from '../model/problem';
import { timelineOf } from '../model/timeline';
import { Random } from '../solvers/random';
import { lowerBound, type Bound } from '../synthesis/bounds';
import type { Trace } from '../synthesis/trace';
import { workloadOf } from '../synthesis/workload';
import { check, onChip, problemFor, type Result } from './check';
import { problemOf, type Settings } from './settings';
import { checkVariants } from './variants';

export interface Watchers {
  readonly trace?: Trace;
  /** Offered each better design of an anytime search, to be scored only if it is wanted. One past the step limit has no score. */
  readonly improved?: (result: () => Result | undefined, isBase?: boolean) => void;
}

/** The method that the settings name, its options, and the problem as that method completes it. */
export function pose(
  graph: Graph,
  settings: Settings,
  own?: Method,
): { method: Method; options: Record<string, unknown>; problem: Problem } {
  const method = own ?? methodNamed(settings.method ?? DEFAULT_METHOD.id);
  const options = readOptions(method, settings.options ?? {});
  const stated = problemOf(variantOf(graph, settings.variant), settings);
  if (settings.variant) checkVariants(graph, [settings.variant]);
  return { method, options, problem: method.prepare?.(stated, options, asFor) ?? stated };
}

function asFor(id: string, problem: Problem): Problem {
  const method = methodNamed(id);
  return method.prepare?.(problem, readOptions(method, {}), asFor) ?? problem;
}

/** No design by this method has fewer steps, whichever graph it builds. */
export function boundFor({ method, options, problem }: ReturnType<typeof pose>): Bound {
  const problems = method.graphs?.(problem, options).map((graph) => ({ ...problem, graph })) ?? [problem];
  const bounds = problems.map((each) => lowerBound(workloadOf(atFastestSupply(each))));
  return leastBy(bounds, ({ steps }) => steps)!;
}

/** What a run gives, and the design that it refined, scored only if it is wanted. */
type Run = Outcome & { readonly base?: () => Result };

const stepsOf = (posed: Problem, { design, problem = posed }: Outcome): number =>
  timelineOf(problemFor(problem, design), design).steps;

/** Runs a method. Pins go to the method that first places and schedules, so that any refinement starts from the edited design. */
async function run(
  method: Method,
  problem: Problem,
  options: Record<string, unknown>,
  settings: Settings,
  { trace, improved }: Watchers,
): Promise<Run> {
  const { pins = [], seed = 1, effort = 'normal' } = settings;
  let refined: { design: Design; result: () => Result } | undefined;
  const onTheWay = (design: Design): Result | undefined =>
    stepsOf(problem, { design }) > (problem.maxSteps ?? Infinity)
      ? undefined
      : scored(problem, { design, base: refined?.result });
  const context: Context = {
    random: () => new Random(seed),
    effort,
    trace,
    pinned: new Set(pins.flatMap((pin) => (isUnitPin(pin) ? [] : pin.operation))),
    // A design on the way does not keep the pins yet.
    improved: improved && pins.length === 0 ? (design) => improved(() => onTheWay(design())) : undefined,
    async base(id, plain) {
      const other = methodNamed(id);
      const { design, base } = await run(other, plain, readOptions(other, {}), settings, {
        // As one phase, the base is skipped with one key.
        trace: trace && ((event) => trace({ ...event, phase: 'base design' })),
      });
      let result: Result | undefined;
      refined = { design, result: () => (result ??= scored({ ...plain, maxSteps: undefined }, { design, base })) };
      improved?.(refined.result, true);
      return design;
    },
    async attempt(id, stated, shared, trialEffort) {
      // A slow method has no quick effort, so the default one stands in for it, as in the page's previews.
      const other = trialEffort !== effort && methodNamed(id).isSlow ? DEFAULT_METHOD : methodNamed(id);
      const given = Object.entries(shared).filter(([key]) => key in other.options.shape);
      const own = readOptions(other, Object.fromEntries(given));
      const completed = other.prepare?.(stated, own, asFor) ?? stated;
      return { problem: completed, ...(await run(other, completed, own, { seed, effort: trialEffort }, {})) };
    },
  };
  const outcome = await method.run(problem, options, context);
  if (outcome.variants) checkVariants(problem.graph, outcome.variants);
  const pinning = pins.length > 0 && (await import('../methods/pinned/pinned'));
  if (pinning && refined) pinning.refuseLostPins(method.id, refined.design, outcome.design, pins);
  if (!pinning || refined) return { ...outcome, base: refined?.result };
  const binder = binderOption.parse(options.binder);
  let solved = outcome.problem ?? problem;
  // A limit that the method chose for itself, and missed, is no fault of the pins.
  if (settings.maxSteps === undefined && solved.maxSteps !== undefined)
    solved = { ...solved, maxSteps: Math.max(solved.maxSteps, stepsOf(problem, outcome)) };
  return { ...outcome, design: pinning.withPins(solved, outcome.design, pins, binder, context) };
}

function scored(posed: Problem, outcome: Run): Result {
  const { problem = posed, design, bound: proved = {}, notices = [], exhibit, base } = outcome;
  const result = check(problem, design);
  const isStronger = (proved.steps ?? 0) > result.bound.steps;
  const bound = {
    ...(isStronger ? { steps: proved.steps!, cause: 'proof' as const } : result.bound),
    unitCost: proved.unitCost,
  };
  return { ...result, bound, notices: notices.map((message) => ({ message })), exhibit, base: base && onChip(base()) };
}

/** `own` is a method from outside the registry, which runs in place of the one that the settings name. */
export async function synthesize(
  graph: Graph,
  settings: Settings,
  watchers: Watchers = {},
  own?: Method,
): Promise<Result> {
  const started = performance.now();
  const posed = pose(graph, settings, own);
  const { method, options, problem } = posed;
  const outcome = await run(method, problem, options, settings, watchers);
  const solveMs = performance.now() - started;

  const { maxSteps } = problem;
  if (maxSteps === undefined) return { ...scored(problem, outcome), solveMs };
  let reached = stepsOf(problem, outcome);
  if (reached <= maxSteps) return { ...scored(problem, outcome), solveMs };
  // A limit that the method chose for itself is no reason to refuse.
  if (settings.maxSteps === undefined) {
    const raised = { ...(outcome.problem ?? problem), maxSteps: reached };
    const notice = `${method.id} aimed at ${count(maxSteps, 'step')} and takes ${reached}; set a step limit to spend more`;
    return {
      ...scored(problem, { ...outcome, problem: raised, notices: [...(outcome.notices ?? []), notice] }),
      solveMs,
    };
  }
  // A limit steers allocation, so the one that is offered is tried first.
  for (let tries = 0; tries < 3 && !method.isSlow; tries++) {
    const steps = stepsOf(problem, await run(method, { ...problem, maxSteps: reached }, options, settings, {}));
    if (steps <= reached) break;
    reached = steps;
  }
  // A proof about one graph says nothing of the others.
  refuseStepLimit(posed, reached, outcome.problem ? undefined : outcome.bound?.steps);
}

function refuseStepLimit(posed: ReturnType<typeof pose>, reached: number, proved = 0): never {
  const { method, problem } = posed;
  const { steps, cause } = boundFor(posed);
  const least = maxOf([steps, proved], (bound) => bound);
  const why = {
    path: [`the critical path takes ${steps}`, 'lengthen the clock period'],
    transfers: [
      `the critical path and its transfers between islands take ${steps}`,
      'raise the capacity or the clock period',
    ],
    units: [
      `the units allowed need at least ${least}`,
      problem.grid ? 'allow more units or islands' : 'allow more units',
    ],
  }[least > steps ? 'units' : cause];
  const limit = count(problem.maxSteps!, 'step');
  const what =
    least > problem.maxSteps!
      ? `no design fits in ${limit}, because ${why[0]}`
      : `${method.id} found no design within ${limit}, though one may exist`;
  infeasible(`${what}; raise the step limit to ${reached}, or ${why[1]}`, { maxSteps: reached });
}
