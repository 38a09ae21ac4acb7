// The least energy, area or heat within the step limit, over huddles, supplies, clocks and gates together.
// It starts from the three low-power methods' own designs, so it is never worse than any of them.

import { Refusal } from '../../base/diagnostic';

import { deriveDatapath } from '../../datapath/derive';
import type { Design } from '../../model/design';
import type { Problem } from '../../model/problem';
import type { Random } from '../../solvers/random';
import type { Allowance } from '../../synthesis/free/allowance';
import type { Layout } from '../../synthesis/free/layout';
import { scheduleFree, type Plan } from '../../synthesis/free/schedule';
import { workloadOf, type Workload } from '../../synthesis/workload';
import { build, layoutOf, settle, type Built } from '../free/realize';
import { align } from '../gating/align';
import { withGates } from '../gating/gates';
import { refitted } from '../huddles/flow';
import type { Context, Effort, Outcome } from '../method';
import { offerEvent } from './account';
import { GOALS, type Goal } from './goals';
import { neighbourOf, uniformChoices, type Choice } from './huddle-moves';

const STARTS = ['hdr-voltage', 'hdr-clock-gating', 'hdr-multi-clock'];
/** Operations bound and priced in all. A choice that is only scheduled counts for a tenth. */
const WORK: Record<Effort, number> = { quick: 1200, normal: 36_000, thorough: 360_000 };
/** What any design, and its heat map, cost beside their operations. */
const OVERHEAD = { design: 30, heat: 60 };
/** The leading starts that share the first half of the work. */
const CLIMBERS = 4;
/** The share by which a move may worsen a design, and still be likely to be taken, as a climb begins. */
const TEMPERATURE = 0.01;

interface Scored {
  readonly design: Design;
  readonly steps: number;
  readonly score: number;
}
type Point = Scored & { readonly choice: Choice; readonly built: Built };

const TOO_LONG = new Refusal('infeasible', { message: 'a trial takes too many steps' });

/** A refusal ends one trial, not the search. */
async function unlessRefused<T>(action: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

class HuddleSearch {
  best: Scored | undefined;
  spent = 0;
  private offers = 0;
  private readonly limit: number;
  private readonly random: Random;

  constructor(
    private readonly workload: Workload,
    private readonly goal: Goal,
    private readonly context: Context,
  ) {
    this.limit = workload.problem.maxSteps!;
    this.random = context.random();
  }

  /** Negative if the first is better: nearer to the step limit, or within it and lower. */
  readonly compare = (one: Scored, other: Scored): number =>
    Math.max(one.steps, this.limit) - Math.max(other.steps, this.limit) || one.score - other.score;

  offer(found: Scored, how: string): void {
    if (this.best && this.compare(found, this.best) >= 0) return;
    const { design, steps } = (this.best = found);
    this.context.trace?.(offerEvent(this.goal, found, how, ++this.offers));
    if (steps <= this.limit) this.context.improved?.(() => design);
  }

  /** Nothing if it takes more than `most` steps, which its first schedule mostly shows. */
  async realize(choice: Choice, most: number): Promise<Point | undefined> {
    const { workload, goal } = this;
    const work = workload.size + OVERHEAD.design;
    const schedule = (layout: Layout, allowance: Allowance): Plan => {
      this.spent += work / 10;
      const plan = scheduleFree(workload, layout, allowance, { priority: choice.priority });
      if (plan.steps > most) throw TOO_LONG;
      return plan;
    };
    const built = await unlessRefused(() =>
      settle(workload, choice.layout, schedule, (draft) => {
        this.spent += work;
        const plain = build(workload, draft);
        return goal === GOALS.area ? plain : withGates(workload, plain);
      }),
    );
    if (!built) return undefined;
    if (goal === GOALS.temperature) this.spent += OVERHEAD.heat;
    const { design, layout, plan, datapath } = built;
    const point = { design, steps: plan.steps, score: goal.of(workload.problem, datapath), built };
    this.offer(point, choice.how);
    return { ...point, choice: { ...choice, layout } };
  }

  /** Anneals from a point, and gives the best that it meets. */
  async climb(start: Point, work: number): Promise<Point> {
    const { random } = this;
    const end = this.spent + work;
    let [current, best] = [start, start];
    while (this.spent++ < end) {
      const choice = neighbourOf(this.workload, current.choice, current.built.plan.step, random);
      const next = choice && (await this.realize(choice, Math.max(this.limit, current.steps)));
      if (!next) continue;
      const temperature = (TEMPERATURE * Math.max(0, end - this.spent)) / work;
      if (this.compare(next, current) <= 0 || random.accepts(next.score / current.score - 1, temperature))
        current = next;
      if (this.compare(current, best) < 0) best = current;
    }
    return best;
  }

  /** List scheduling starts everything early, so no order makes an operation wait for its reader. */
  lineUp(start: Built, work: number): void {
    const { workload, random } = this;
    const { design, plan, datapath } = align(
      workload,
      start,
      (draft) => refitted(workload, withGates(workload, build(workload, draft)), random),
      work / (workload.size + OVERHEAD.design),
    );
    this.offer({ design, steps: plan.steps, score: this.goal.of(workload.problem, datapath) }, 'Lining operations up');
  }
}

/** Names are dropped, since the search adds and removes sites and units. */
function choiceOf(workload: Workload, design: Design, how: string): Choice {
  const { units, sites } = layoutOf(workload, design);
  return {
    layout: {
      units: units.map(({ resource, site }) => ({ resource, site })),
      sites: sites.map(({ rectangle, volts, divider }) => ({ rectangle, volts, divider })),
    },
    how,
  };
}

export async function leastOnHuddles(problem: Problem, goal: Goal, context: Context): Promise<Outcome> {
  const workload = workloadOf(problem);
  const search = new HuddleSearch(workload, goal, context);
  const points: Point[] = [];
  const start = async (choice: Choice, most: number): Promise<void> => {
    const point = await search.realize(choice, most);
    if (point) points.push(point);
  };
  const [work, uniform] = [WORK[context.effort], uniformChoices(workload)];
  for (const choice of uniform)
    if (points.length === 0 || search.spent < work / 2) await start(choice, problem.maxSteps!);
  if (points.length === 0) await start(uniform.at(-1)!, Infinity);
  for (const id of STARTS) {
    const design = (
      await unlessRefused(() => context.attempt(id, problem, { activity: problem.free!.activity }, context.effort))
    )?.design;
    if (!design) continue;
    const datapath = deriveDatapath(problem, design);
    search.offer({ design, steps: datapath.steps, score: goal.of(problem, datapath) }, id);
    await start(choiceOf(workload, design, `Scheduling and gating the huddles of ${id} again`), Infinity);
  }

  const climbed: Point[] = [];
  for (const point of points.sort(search.compare).slice(0, CLIMBERS))
    climbed.push(await search.climb(point, work / (2 * CLIMBERS)));
  const [leader] = climbed.sort(search.compare);
  const last = leader && (await search.climb(leader, work / 2));
  if (last && goal === GOALS.energy) search.lineUp(last.built, work / 8);
  // With no design at all, the plainest layout's own refusal says why.
  return { design: search.best?.design ?? settle(workload, uniform.at(-1)!.layout).design };
}
