// The first stage of the flow: an order for the modules, and an implementation for each.
import { leastBy, range } from '../../../base/collections';
import { infeasible } from '../../../base/diagnostic';
import { count, listOf } from '../../../base/text';
import type { Effort } from '../../../methods/method';
import { pseudocode, rowsOf } from '../../../synthesis/trace';
import type { LabContext } from '../../lab';
import type { Floorplan, Search, Strip } from '../model';
import { annealPlan, bestPlan, countPlans } from './baselines';
import { Judge, type Plan, type PlanProblem } from './criteria';
import { BREED, evolvePlan, type Breeding } from './genetic';

export const SEARCHES = ['genetic', 'annealing', 'exhaustive'] as const;
export const MAX_PLANS = 2_000_000;
export const EFFORT: Record<Effort, number> = { quick: 0.25, normal: 1, thorough: 4 };

export interface Planning extends Partial<Omit<Breeding, 'generations'>> {
  readonly search: (typeof SEARCHES)[number];
  readonly runs?: number;
  /** Names from left to right, each with its pitch after `@` if that is chosen too. */
  readonly order: string;
}

const OTHERS = {
  annealing: pseudocode('floorplan', 'Annealed floorplanning', {
    loop: 'for each run, as the temperature falls',
    move: '  swap, move or reverse modules, or reshape',
    finish: 'take the best plan of all runs',
  }),
  exhaustive: pseudocode('floorplan', 'Every floorplan', {
    loop: 'score each order with each choice of shapes',
    finish: 'take the best',
  }),
  hand: pseudocode('floorplan', 'Floorplan by hand', { finish: 'take the order that was given' }),
};

/** The text may have changed since the order was set, so a name that has gone is passed over and a new one goes last. */
function planByHand({ modules }: PlanProblem, text: string, notice: (message: string) => void): Plan {
  const shapes = modules.map(() => 0);
  const unknown: string[] = [];
  const named = (text.match(/\S+/g) ?? []).flatMap((word) => {
    const [name, pitch] = word.split('@');
    const module = modules.findIndex((each) => each.name === name);
    if (module < 0) return (unknown.push(name!.slice(0, 40)), []);
    const shape = modules[module]!.shapes.findIndex((each) => each.pitch === Number(pitch ?? each.pitch));
    if (shape < 0)
      notice(
        `${name} is not offered at a pitch of ${pitch!.slice(0, 10)}, and takes ${modules[module]!.shapes[0]!.pitch}`,
      );
    shapes[module] = Math.max(0, shape);
    return [module];
  });
  if (unknown.length > 0) notice(`the order names ${listOf(unknown)}, which the datapath lacks`);
  return { order: [...new Set([...named, ...range(modules.length)])], shapes };
}

export function floorplan(problem: PlanProblem, planning: Planning, context: LabContext<Strip>): Floorplan {
  const { runs = 3, mutation = 0.3, fuzzy = true, eachCriterion = true } = planning;
  const { modules } = problem;
  const [judge, random] = [new Judge(problem), context.random()];
  const by: Search['by'] = planning.order.trim() ? 'hand' : modules.length < 2 ? 'exhaustive' : planning.search;
  const generations = Math.ceil(EFFORT[context.effort] * Math.min(200, 10 + modules.length ** 2 / 2));
  if (by === 'exhaustive' && countPlans(problem) > MAX_PLANS)
    infeasible(
      `${count(modules.length, 'module')} have over ${count(MAX_PLANS, 'floorplan')}, which is too many to try; choose another search`,
    );
  const once = (): { best: Plan; history?: readonly number[]; population?: readonly Plan[] } => {
    if (by === 'genetic')
      return evolvePlan(problem, { generations, mutation, fuzzy, eachCriterion }, random, context.trace);
    // About as many plans as a genetic run scores.
    if (by === 'annealing') return { best: annealPlan(problem, 100 * generations, random) };
    return { best: by === 'hand' ? planByHand(problem, planning.order, context.notice) : bestPlan(problem) };
  };
  const results = range(by === 'genetic' || by === 'annealing' ? runs : 1).map((run) => {
    context.progress?.((0.3 * run) / runs);
    const result = once();
    return { ...result, cost: judge.score(result.best) };
  });
  const { best, population = results.map((each) => each.best) } = leastBy(results, ({ cost }) => cost)!;
  const search = {
    by,
    runs: results.map(({ cost }) => cost),
    histories: results.flatMap(({ history }) => (history ? [history] : [])),
    population: population.map((plan) => (judge.score(plan), { ...judge.figures })),
  };
  const [order, shapes, cost] = [Array.from(best.order), Array.from(best.shapes), judge.score(best)];
  context.trace?.({
    ...(by === 'genetic' ? BREED : OTHERS[by]).finish,
    message: `From the left the modules are ${listOf(order.map((module) => modules[module]!.name))}, at a cost of ${cost.toFixed(3)}.`,
    data: { ...judge.figures },
    panels: [
      {
        kind: 'bars',
        title: 'Cost of each run',
        bars: search.runs.map((value, at) => ({ label: `Run ${at + 1}`, value })),
      },
    ],
    decided: { order: rowsOf(order), shapes: rowsOf(shapes) },
  });
  return { order, shapes, cost, criteria: { ...judge.figures }, search };
}
