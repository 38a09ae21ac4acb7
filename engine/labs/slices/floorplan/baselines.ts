// What the genetic search is set beside: the annealing that its author suggests instead, and trying everything.
import { range } from '../../../base/collections';
import { anneal, temperatureFor, type Annealing } from '../../../solvers/anneal';
import type { Random } from '../../../solvers/random';
import { Judge, type Plan, type PlanProblem } from './criteria';

export function annealPlan(problem: PlanProblem, moves: number, random: Random): Plan {
  const { modules } = problem;
  const judge = new Judge(problem);
  const order = Uint16Array.from(random.shuffled(range(modules.length)));
  const shapes = new Uint8Array(modules.length);
  const plan = { order, shapes };
  const subject: Annealing = {
    state: [order, shapes],
    cost: () => judge.score(plan),
    move() {
      const [one, other] = [random.below(order.length), random.below(order.length)];
      const module = order[one]!;
      const kind = random.below(20);
      if (kind === 0) {
        // One module alone at a new pitch matches none of its neighbours, so all must be able to change at once.
        const { pitch } = random.pick(modules[module]!.shapes);
        modules.forEach((each, at) => {
          const shape = each.shapes.findIndex((offered) => offered.pitch === pitch);
          if (shape >= 0) shapes[at] = shape;
        });
      } else if (kind < 4) shapes[module] = random.below(modules[module]!.shapes.length);
      else if (kind < 6) order.subarray(Math.min(one, other), Math.max(one, other) + 1).reverse();
      else {
        if (kind < 12) order[one] = order[other]!;
        else if (one < other) order.copyWithin(one, one + 1, other + 1);
        else order.copyWithin(other + 1, other, one);
        order[other] = module;
      }
    },
  };
  const from = temperatureFor(subject, 0.6, 50);
  anneal(subject, { moves, from, to: from / 300 }, random);
  return { order: [...order], shapes: [...shapes] };
}

export const countPlans = ({ modules }: PlanProblem): number =>
  modules.reduce((plans, { shapes }, at) => plans * (at + 1) * shapes.length, 1);

/** The cheapest of all `countPlans`. */
export function bestPlan(problem: PlanProblem): Plan {
  const { modules } = problem;
  const judge = new Judge(problem);
  const [order, shapes] = [range(modules.length), modules.map(() => 0)];
  const plan = { order, shapes };
  let [best, least] = [plan, Infinity];
  const fill = (position: number): void => {
    if (position === order.length) {
      const cost = judge.score(plan);
      if (cost < least) [best, least] = [{ order: [...order], shapes: [...shapes] }, cost];
    }
    for (let at = position; at < order.length; at++) {
      const module = order[at]!;
      order[at] = order[position]!;
      order[position] = module;
      for (let shape = 0; shape < modules[module]!.shapes.length; shape++) {
        shapes[module] = shape;
        fill(position + 1);
      }
      order[position] = order[at]!;
      order[at] = module;
    }
  };
  fill(0);
  return best;
}
