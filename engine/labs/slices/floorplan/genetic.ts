// The fuzzy-controlled genetic floorplanner (Koch 1997, Chapter 4). It promises nothing, and its runs differ widely.
import { leastBy, range } from '../../../base/collections';
import type { Random } from '../../../solvers/random';
import { pseudocode, type Trace } from '../../../synthesis/trace';
import { CRITERIA, Judge, type Plan, type PlanProblem } from './criteria';
import { mutationAt, populationAt } from './fuzzy';
import {
  byChance,
  byExpectedValue,
  byFitness,
  byRank,
  exchange,
  invert,
  onePointCrossover,
  reshape,
  reverse,
  translocate,
  twoPointCrossover,
  uniformCrossover,
  type Chromosome,
} from './operators';

export interface Breeding {
  readonly generations: number;
  /** The mutation rate just after a gain. */
  readonly mutation: number;
  /** Without it, population and mutation stay where they are halfway through. */
  readonly fuzzy: boolean;
  /** Without it, only the weighted sum selects. */
  readonly eachCriterion: boolean;
}

export interface Evolution {
  readonly best: Plan;
  /** The least cost after each generation. */
  readonly history: readonly number[];
  readonly population: readonly Plan[];
}

interface Individual {
  readonly genes: Chromosome;
  readonly costs: readonly number[];
  readonly total: number;
}

export const BREED = pseudocode('floorplan', 'Genetic floorplanning', {
  loop: 'for each run, and each generation',
  control: '  fuzzy rules set population and mutation',
  breed: '  cross, mutate and invert',
  keep: '  select by each criterion and by their sum',
  finish: 'take the best plan of all runs',
});

const CROSSOVER = 0.6;
const INVERSION = 0.1;
const RULES = [
  [byRank, 0.5],
  [byExpectedValue, 0.25],
  [byFitness, 0.2],
  [byChance, 0.05],
] as const;

export function planOf(genes: Chromosome): Plan {
  const [order, shapes] = [genes.map(() => 0), genes.map(() => 0)];
  for (const { position, module, shape } of genes) {
    order[position] = module;
    shapes[module] = shape;
  }
  return { order, shapes };
}

function twoPlaces(size: number, random: Random): [number, number] {
  const one = random.below(size);
  const other = (one + 1 + random.below(size - 1)) % size;
  return one < other ? [one, other] : [other, one];
}

function cross(first: Chromosome, second: Chromosome, random: Random): Chromosome {
  const [from, to] = twoPlaces(first.length, random);
  const operator = random.below(3);
  if (operator === 0) return uniformCrossover(first, second, random);
  return operator === 1 ? onePointCrossover(first, second, to) : twoPointCrossover(first, second, from, to);
}

function mutate(genes: Chromosome, { modules }: PlanProblem, random: Random): Chromosome {
  const [first, last] = twoPlaces(genes.length, random);
  const operator = random.below(4);
  if (operator === 0) return exchange(genes, first, last);
  if (operator === 1) return reverse(genes, first, last);
  if (operator === 2) return translocate(genes, first, first + random.below(last - first), last);
  const at = random.below(genes.length);
  const { length } = modules[genes[at]!.module]!.shapes;
  return reshape(genes, at, (genes[at]!.shape + 1 + random.below(length - 1)) % length);
}

/** Half the places go by the weighted sum, and the rest to the best at each criterion that tells them apart. */
function survivors(
  pool: readonly Individual[],
  size: number,
  criteria: readonly number[],
  random: Random,
): Individual[] {
  // Copies would soon fill every place that goes by rank.
  const distinct = [...new Map(pool.map((each) => [each.total, each])).values()].sort((a, b) => a.total - b.total);
  const telling = criteria.filter((at) => distinct.some(({ costs }) => costs[at] !== distinct[0]!.costs[at]));
  const each = Math.floor(size / 2 / (telling.length || 1));
  const kept: Individual[] = [];
  for (const criterion of [undefined, ...telling]) {
    const fitness = distinct.map(({ costs, total }) => 1 / (1 + (criterion === undefined ? total : costs[criterion]!)));
    const places = criterion === undefined ? size - each * telling.length : each;
    for (const [rule, share] of RULES)
      for (const at of rule(fitness, Math.round(share * places), random)) kept.push(distinct[at]!);
  }
  return kept;
}

export function evolvePlan(problem: PlanProblem, breeding: Breeding, random: Random, trace?: Trace): Evolution {
  const { modules, weights } = problem;
  const { generations, fuzzy } = breeding;
  const judge = new Judge(problem);
  const scored = (genes: Chromosome): Individual => {
    const total = judge.score(planOf(genes));
    return { genes, total, costs: CRITERIA.map((_, at) => judge.costs[at]!) };
  };
  const criteria = range(CRITERIA.length).filter((at) => breeding.eachCriterion && weights[CRITERIA[at]!] > 0);
  let population = range(populationAt(fuzzy ? 0 : 0.5)).map(() =>
    scored(
      random
        .shuffled(range(modules.length))
        .map((module, position) => ({ position, module, shape: random.below(modules[module]!.shapes.length) })),
    ),
  );
  let best = leastBy(population, ({ total }) => total)!;
  const history: number[] = [];
  for (let generation = 1, lastGain = 1; generation <= generations; generation++) {
    const size = populationAt(fuzzy ? generation / generations : 0.5);
    const mutation = fuzzy ? mutationAt(generation - lastGain, breeding.mutation) : breeding.mutation / 2;
    const pool = [...population];
    for (const parent of population) {
      let { genes } = parent;
      if (random.next() < CROSSOVER) genes = cross(genes, random.pick(population).genes, random);
      if (random.next() < mutation) genes = mutate(genes, problem, random);
      if (random.next() < INVERSION) genes = invert(genes, ...twoPlaces(genes.length, random));
      if (genes !== parent.genes) pool.push(scored(genes));
    }
    const leader = leastBy(pool, ({ total }) => total)!;
    if (leader.total < best.total - 1e-12) {
      [best, lastGain] = [leader, generation + 1];
      trace?.({
        ...BREED.keep,
        message: `Generation ${generation} lowers the cost to ${best.total.toFixed(3)}, with ${population.length} plans and a mutation rate of ${mutation.toFixed(2)}.`,
        data: { generation, population: population.length, mutation },
        panels: [{ kind: 'curve', title: 'Cost', along: 'generation', x: generation, values: { best: best.total } }],
      });
    }
    population = survivors(pool, size, criteria, random);
    history.push(best.total);
  }
  return { best: planOf(best.genes), history, population: population.map(({ genes }) => planOf(genes)) };
}
