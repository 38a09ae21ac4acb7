// The loop of Tanaka and others (2005): schedule, bind registers, place, and feed the wire delays back.
import { maxOf } from '../../base/collections';
import { count } from '../../base/text';
import type { Random } from '../../solvers/random';
import { allowanceOf, type Allowance } from '../../synthesis/free/allowance';
import { Floor, type Draft } from '../../synthesis/free/floor';
import { separateLayout, type Layout } from '../../synthesis/free/layout';
import type { Plan } from '../../synthesis/free/schedule';
import { adopting, onLayout } from '../../synthesis/tell/decisions';
import { curve } from '../../synthesis/tell/panels';
import { pseudocode, type Trace } from '../../synthesis/trace';
import type { Workload } from '../../synthesis/workload';
import { build, holdsUnder, relaid, settle, type Built } from '../free/realize';
import { floorMoves, unitCounts } from '../free/setup';
import type { Context, Effort } from '../method';
import { iterationOf, type Iteration } from './exhibit';

const FEEDBACK = pseudocode('floorplan', 'Floorplan feedback', {
  loop: 'from each start, until the die settles',
  schedule: '  schedule with the last floorplan’s delays',
  late: '  bind, and anneal the floorplan',
  keep: '  keep it if it meets timing, and is the best',
});

/** A fast cooling freezes the first floorplan, so the loop is run from several. */
const STARTS: Record<Effort, number> = { quick: 1, normal: 4, thorough: 12 };
const ITERATIONS: Record<Effort, number> = { quick: 3, normal: 6, thorough: 20 };
/** Operations bound in all, which is what limits a large graph. */
const WORK: Record<Effort, number> = { quick: 600, normal: 2500, thorough: 50_000 };
const LATENESS = 100;
const SETTLED_AREA = 0.01;

/** What a method puts into the loop. */
export interface Flow {
  readonly schedule: (layout: Layout, allowance: Allowance, trace?: Trace) => Plan;
  /** What the starting temperature is divided by in each iteration. */
  readonly cooling: number;
  /** What each iteration adds to the weight of lateness. */
  readonly urgency: number;
}

export interface Found {
  readonly built: Built;
  /** The iterations that led to it. */
  readonly iterations: readonly Iteration[];
  readonly notices?: readonly string[];
}

export function dieUm2({ design: { sites } }: Built): number {
  const rectangles = sites.map(({ rectangle }) => rectangle!);
  return maxOf(rectangles, ({ x, width }) => x + width) * maxOf(rectangles, ({ y, height }) => y + height);
}

/** Fewer steps, and then a smaller die. */
export const isBetter = (one: Built, other: Built | undefined): boolean =>
  !other || (one.plan.steps - other.plan.steps || dieUm2(one) - dieUm2(other)) < 0;

export const startingLayout = (workload: Workload): Layout => separateLayout(unitCounts(workload), 1);

/** How many times the loop starts, and the most iterations each time. */
export function budgetOf({ size }: Workload, effort: Effort): { starts: number; iterations: number } {
  const all = Math.max(2, Math.floor(WORK[effort] / (size + 1)));
  const iterations = Math.min(ITERATIONS[effort], all);
  return { starts: Math.min(STARTS[effort], Math.floor(all / iterations)), iterations };
}

export const floorOf = (workload: Workload, built: Built, random: Random, lateness = LATENESS): Floor =>
  new Floor(workload, built, built.areas, { lateness, wires: 1 }, random);

export const meetsTiming = (workload: Workload, draft: Draft): boolean =>
  holdsUnder(workload, draft, allowanceOf(workload, draft.layout, draft.allowance));

function iterate(
  workload: Workload,
  flow: Flow,
  { effort, trace }: Pick<Context, 'effort' | 'trace'>,
  random: Random,
): Found {
  const history: Iteration[] = [];
  let layout = startingLayout(workload);
  let best: Built | undefined;
  let temperature: number | undefined;
  for (let iteration = 1; iteration <= budgetOf(workload, effort).iterations; iteration++) {
    const allowance = allowanceOf(workload, layout);
    const bound = build(workload, { layout, allowance, plan: flow.schedule(layout, allowance) });
    const floor = floorOf(workload, bound, random, LATENESS + iteration * flow.urgency);
    temperature = temperature === undefined ? floor.meltingPoint : temperature / flow.cooling;
    layout = floor.anneal(temperature, floorMoves(bound.areas.length, effort)).layout;
    const placed = relaid(bound, layout);
    const [before, now] = [
      history.at(-1),
      iterationOf(placed, iteration, dieUm2(placed), !meetsTiming(workload, placed)),
    ];
    history.push(now);
    trace?.({
      ...(now.isLate ? FEEDBACK.late : FEEDBACK.keep),
      message: `Iteration ${iteration} takes ${count(now.steps, 'step')} and ${Math.round(now.dieUm2)} µm²; its floorplan ${now.isLate ? 'is late' : 'meets timing'}.`,
      data: { iteration, steps: now.steps, dieUm2: now.dieUm2, multiplexers: now.multiplexers },
      panels: [
        curve('Steps', 'Iteration', iteration, { steps: now.steps }),
        curve('Die, µm²', 'Iteration', iteration, { area: now.dieUm2 }),
        curve('Annealer’s first temperature', 'Iteration', iteration, { temperature }),
      ],
      ...adopting(onLayout(workload, placed)),
    });
    if (now.isLate) continue;
    if (isBetter(placed, best)) best = placed;
    if (before?.steps === now.steps && Math.abs(now.dieUm2 - before.dieUm2) <= SETTLED_AREA * before.dieUm2) break;
  }
  // The loop need not converge.
  return { built: best ?? settle(workload, layout, flow.schedule), iterations: history };
}

export function withFeedback(workload: Workload, flow: Flow, context: Context): Found {
  const random = context.random();
  let best: Found | undefined;
  for (let start = 0; start < budgetOf(workload, context.effort).starts; start++) {
    const found = iterate(workload, flow, context, random);
    if (!isBetter(found.built, best?.built)) continue;
    best = found;
    context.improved?.(() => found.built.design);
  }
  return best!;
}

/** Makes the kept design's decisions once more, aloud: those of every iteration would bury them. */
export function retrace(workload: Workload, { schedule }: Flow, { layout, allowance }: Built, trace: Trace): void {
  if (trace) build(workload, { layout, allowance, plan: schedule(layout, allowance, trace) }, trace);
}
