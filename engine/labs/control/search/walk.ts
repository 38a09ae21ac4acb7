// A design, and the moves that can be tried on it.
import { getOrAdd, groupBy, leastBy, range, sumOf } from '../../../base/collections';
import type { ControlProblem, Figures, Visited } from '../model';
import type { Bound } from './bind';
import { figuresOf, firstMiss, type Miss } from './judge';
import { isAbove, planOf, type Plan, type Score } from './plan';
import type { Survey } from './survey';

/** Binding an operation looks through the units, and so many of them cost as much as the rest of a node's work. */
const UNITS_AS_A_NODE = 200;

/** A partition at a node, or the exchange of a unit for a slow one. */
export type Move = number | Bound;

export interface Outcome {
  readonly scores: readonly Score[];
  readonly figures: Figures;
  readonly miss?: Miss;
}

export interface Trial extends Outcome {
  readonly procedure: number;
  readonly move: Move;
}

export interface Stop extends Outcome, Pick<Visited, 'kind' | 'move' | 'from'> {
  readonly plans: readonly Plan[];
}

export function outcomeOf(problem: ControlProblem, scores: readonly Score[]): Outcome {
  const figures = figuresOf(scores);
  return { scores, figures, miss: firstMiss(problem, scores, figures) };
}

export const stopAt = (
  problem: ControlProblem,
  plans: readonly Plan[],
  how: Pick<Stop, 'kind' | 'move' | 'from'>,
): Stop => ({
  ...how,
  plans,
  ...outcomeOf(
    problem,
    plans.map(({ score }) => score),
  ),
});

export const firstPlans = (survey: Survey, starts: readonly number[] = []): Plan[] =>
  survey.problem.program.procedures.map(({ first, end }, at) =>
    planOf(
      survey,
      at,
      starts.filter((node) => node >= first && node < end),
      new Set(),
    ),
  );

export const after = (survey: Survey, { procedure, entries, tolerant }: Plan, move: Move): Plan =>
  typeof move === 'number'
    ? planOf(survey, procedure, [...entries, move], tolerant)
    : planOf(survey, procedure, entries, new Set([...tolerant, ...move.nodes]));

export class Walk {
  readonly stops: Stop[];
  /** Nodes visited by the moves tried so far. */
  work = 0;
  /** There were too many moves to try them all. */
  isSampled = false;
  /** A move changes one function, so what was tried on the others still holds. */
  private readonly tried = new WeakMap<Plan, Map<Move, Score>>();

  /** At most `breadth` moves of each sort are tried on a function in one round. */
  constructor(
    private readonly survey: Survey,
    start: Stop,
    private readonly breadth = Infinity,
  ) {
    this.stops = [start];
  }

  get here(): Stop {
    return this.stops.at(-1)!;
  }

  partitions(): Trial[] {
    return this.here.plans.flatMap((plan) => this.tryAll(plan, this.nodesToTry(plan)));
  }

  /** Only those that save area, so that the walk must end. */
  exchanges(): Trial[] {
    return this.here.plans.flatMap((plan) => {
      const fast = plan.units
        .filter(({ kind, isSlow }) => kind.hasSlow && !isSlow)
        .sort((a, b) => b.areaUm2 - a.areaUm2);
      this.isSampled ||= fast.length > this.breadth;
      return this.tryAll(plan, fast.slice(0, this.breadth)).filter(({ figures }) =>
        isAbove(this.here.figures.areaUm2, figures.areaUm2),
      );
    });
  }

  commit({ procedure, move }: Trial): Stop {
    const { problem } = this.survey;
    const old = this.here.plans[procedure]!;
    const plan = after(this.survey, old, move);
    const isPartition = typeof move === 'number';
    const { nodes } = problem.program;
    const made = isPartition
      ? `Split at ${nodes[move]!.id}`
      : `Slow ${move.kind.type.type} for ${nodes[move.nodes[0]!]!.id}`;
    const freed = [...groupBy(old.units, ({ kind }) => kind)].flatMap(([kind, { length }]) => {
      const fewer = length - plan.units.filter((unit) => unit.kind === kind).length;
      return fewer > 0 ? `${fewer} ${kind.type.type}${fewer > 1 ? 's' : ''}` : [];
    });
    this.stops.push(
      stopAt(problem, this.here.plans.with(procedure, plan), {
        kind: isPartition ? 'partition' : 'exchange',
        move: freed.length > 0 ? `${made}, removing ${freed.join(' and ')}` : made,
        from: this.stops.length - 1,
      }),
    );
    return this.here;
  }

  private tryAll(plan: Plan, moves: readonly Move[]): Trial[] {
    const { procedure, entryOf, units } = plan;
    const known = this.tried.get(plan) ?? this.tried.set(plan, new Map()).get(plan)!;
    return moves.map((move) => {
      const score = getOrAdd(known, move, () => {
        this.work += entryOf.length * (1 + units.length / UNITS_AS_A_NODE);
        return after(this.survey, plan, move).score;
      });
      return { procedure, move, ...outcomeOf(this.survey.problem, this.here.scores.with(procedure, score)) };
    });
  }

  /** Every node that is no start point; or, of too many, the first that is late, the middle of the largest state, and an even spread. */
  private nodesToTry({ procedure, entryOf, finishNs, entries }: Plan): number[] {
    const { program, limits } = this.survey.problem;
    const { first } = program.procedures[procedure]!;
    const free = range(entryOf.length).flatMap((at) => (entryOf[at] === first + at ? [] : first + at));
    if (free.length <= this.breadth) return free;
    this.isSampled = true;
    const largest = leastBy(groupBy(free, (node) => entryOf[node - first]).values(), ({ length }) => -length)!;
    const late = free.find((node) => isAbove(finishNs[node - first]!, limits.periodNs));
    const shift = (entries.length * 0.618034) % 1;
    const spread = range(this.breadth - 2).map(
      (at) => free[Math.floor(((at + shift) * free.length) / (this.breadth - 2))]!,
    );
    return [...new Set([late ?? [], largest[largest.length >> 1]!, spread].flat())].sort((a, b) => a - b);
  }
}

/** The first that is least in the first figure on which they differ. */
export function leastIn<T>(items: readonly T[], figures: (item: T) => readonly number[]): T | undefined {
  let best: { item: T; key: readonly number[] } | undefined;
  for (const item of items) {
    const key = figures(item);
    const at = key.findIndex(
      (value, place) => !best || isAbove(value, best.key[place]!) || isAbove(best.key[place]!, value),
    );
    if (!best || (at >= 0 && key[at]! < best.key[at]!)) best = { item, key };
  }
  return best?.item;
}

/** How many states are as slow as the clock, and then the sum of their squared delays. */
export const tightness = ({ scores, figures }: Outcome): number[] => [
  sumOf(scores, ({ periodNs, critical }) => (isAbove(figures.periodNs, periodNs) ? 0 : critical)),
  sumOf(scores, ({ squares }) => squares),
];
