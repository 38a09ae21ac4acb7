// Finds the graph whose design is best, by scheduling the most promising ones.
import { byId, leastBy, sumOf } from '../../base/collections';
import { count } from '../../base/text';
import { deriveDatapath } from '../../datapath/derive';
import { price } from '../../estimate/estimate';
import { variantOf } from '../../kernel/restructure/variants';
import type { Problem } from '../../model/problem';
import { timelineOf } from '../../model/timeline';
import { lowerBound } from '../../synthesis/bounds';
import { MOST_ROWS } from '../../synthesis/tell/panels';
import { pseudocode, type Line, type Panel } from '../../synthesis/trace';
import { workloadOf } from '../../synthesis/workload';
import type { Attempt, Context, Effort } from '../method';
import { minimizesUnits } from '../options';
import type { Candidate } from './exhibit';
import type { Options } from './options';

const LINES = {
  loop: 'for each graph with the same results',
  rewrite: '  regroup or multiply out an expression',
  bounds: '  bound the units that it needs',
  schedule: 'schedule the most promising graphs',
  choice: 'build the best',
};
export const graphLine = (name: keyof typeof LINES, phase: string = name): Line =>
  pseudocode(phase, 'Restructuring the graph', LINES)[name];

/** Operations scheduled in quick trials, and the graphs that then get the full effort beside the one written. */
const TRIAL_WORK: Record<Effort, number> = { quick: 150, normal: 500, thorough: 5000 };
const FINALISTS: Record<Effort, number> = { quick: 1, normal: 2, thorough: 4 };
const MAX_FINAL_OPERATIONS = 200;

export interface Trial extends Attempt {
  readonly variant: number;
  readonly steps: number;
  /** Compared term by term. */
  readonly score: readonly number[];
}

const compare = (a: readonly number[], b: readonly number[]): number =>
  a.map((term, at) => term - b[at]!).find((gap) => gap !== 0) ?? 0;

const ranked = (trials: readonly Trial[]): Trial[] => trials.toSorted((a, b) => compare(a.score, b.score));

export class Chooser {
  /** The latest design of each graph. */
  readonly trials = new Map<number, Trial>();
  /** Steps below this gain nothing, since the aim is then the cheapest units within the limit. */
  private readonly enough: number;

  constructor(
    private readonly problem: Problem,
    private readonly options: Options,
    private readonly context: Context,
  ) {
    this.enough = minimizesUnits(problem, 'auto') ? problem.maxSteps! : 0;
  }

  async schedule(variant: number, effort = this.context.effort): Promise<Trial> {
    const { base, binder, chaining, pipelined, multicycle } = this.options;
    const shared = { binder, chaining, pipelined, multicycle };
    const attempt = await this.context.attempt(base, this.problemOf(variant), shared, effort);
    const { problem, design } = attempt;
    const { steps } = timelineOf(problem, design);
    const types = byId(problem.library.units.map(({ type, cost }) => ({ id: type, cost })));
    const unitCost = sumOf(design.units, ({ type }) => types.get(type)!.cost);
    const { areaUm2, energyPj } = price(problem, deriveDatapath(problem, design));
    const score = [Math.max(steps, this.enough), this.enough && unitCost, steps, areaUm2 * energyPj];
    const trial = { ...attempt, variant, steps, score };
    this.trials.set(variant, trial);
    this.context.trace?.({
      ...graphLine('schedule'),
      message: `At ${effort} effort, ${base} schedules variant ${variant} in ${count(steps, 'step')} on units that cost ${unitCost}.`,
      data: { variant, steps, unitCost },
      panels: [this.panelOf(variant)],
    });
    return trial;
  }

  /** Never worse than the graph as written, if that is within the path limit. */
  async best(candidates: readonly Candidate[]): Promise<Trial> {
    const { effort } = this.context;
    const written = candidates[0]!;
    const finals = written.status === 'too long' ? [] : [await this.schedule(0)];
    // A graph that the unit-step bounds drop may still win on the real units, so the order alone counts it down.
    const hopeful = candidates
      .filter(({ variant, status }) => variant > 0 && status !== 'too long')
      .map(({ variant, operations, status, upper }) => {
        const least = Math.max(this.enough, lowerBound(workloadOf(this.problemOf(variant))).steps);
        return { variant, least, promise: [least, Number(status !== 'kept'), operations, upper.cost] };
      })
      .sort((a, b) => compare(a.promise, b.promise));
    const quick: Trial[] = [];
    for (const { variant, least } of hopeful) {
      if (quick.length * Math.max(written.operations, 25) > TRIAL_WORK[effort]) break;
      if ([...finals, ...quick].every(({ score }) => least <= score[0]!))
        quick.push(await this.schedule(variant, 'quick'));
    }
    const most = written.operations > MAX_FINAL_OPERATIONS ? 1 : FINALISTS[effort];
    for (const trial of ranked(quick).slice(0, most))
      finals.push(effort === 'quick' ? trial : await this.schedule(trial.variant));
    return ranked(finals)[0]!;
  }

  panelOf(chosen: number): Panel {
    const bars = [...this.trials.values()].slice(0, MOST_ROWS).map(({ variant, steps }) => ({
      label: variant ? `Variant ${variant}` : 'As written',
      value: steps,
      isChosen: variant === chosen,
    }));
    return { kind: 'bars', title: 'Steps of each graph', bars };
  }

  private problemOf(variant: number): Problem {
    return { ...this.problem, graph: variantOf(this.problem.graph, variant) };
  }
}

/** The graph that a rule names without scheduling any; nothing if the rule is to find the best design. */
export function named(pick: Options['pick'], candidates: readonly Candidate[]): number | undefined {
  const kept = candidates
    .filter(({ status }) => status === 'kept')
    .sort((a, b) => a.operations - b.operations || a.path - b.path);
  if (pick === 'cheapest') return leastBy(kept, ({ upper }) => upper.cost)!.variant;
  if (pick === 'shortest') {
    const within = candidates.filter(({ status }) => status !== 'too long');
    return within.sort((a, b) =>
      compare([a.path, a.upper.cost, a.operations], [b.path, b.upper.cost, b.operations]),
    )[0]!.variant;
  }
  return pick === 'written' ? 0 : undefined;
}
