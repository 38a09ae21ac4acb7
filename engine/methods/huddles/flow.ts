// The loop of Abe, Yanagisawa and Togawa (2012): schedule, floorplan, merge, floorplan, split, until timing holds.
import { count } from '../../base/text';
import { price } from '../../estimate/estimate';
import type { Random } from '../../solvers/random';
import { Floor, type Draft, type Weights } from '../../synthesis/free/floor';
import { separateLayout, type Layout } from '../../synthesis/free/layout';
import { adopting, onLayout } from '../../synthesis/tell/decisions';
import { curve } from '../../synthesis/tell/panels';
import type { Panel } from '../../synthesis/trace';
import type { Workload } from '../../synthesis/workload';
import { build, relaid, settle, type Built } from '../free/realize';
import { floorMoves, unitCounts } from '../free/setup';
import type { Context, Effort } from '../method';
import { huddleLine } from './lines';
import { mergeHuddles, splitHuddles, type Affinity } from './regroup';
import { draftOn, suppliesOf } from './supplies';

const ITERATIONS: Record<Effort, number> = { quick: 3, normal: 12, thorough: 20 };
/** Operations bound in all, which is what limits a large graph. */
const WORK: Record<Effort, number> = { quick: 1000, normal: 12_000, thorough: 100_000 };
/** An iteration takes time as the cube of its units, so more than these get fewer. */
const MANY_UNITS = 48;
const WEIGHTS: Weights = { lateness: 100, wires: 1, domains: 0.5, domainOf: (site) => site.volts };
const COOLING = 0.9;

/** What a method puts into the loop. */
export interface Flow {
  /** Of the usual work, for a loop that is one of several. */
  readonly share?: number;
  /** Schedules on a layout, and may change its supplies. */
  schedule(layout: Layout): Draft;
  /** Binds the registers, and adds whatever else a site must hold. */
  build?(draft: Draft): Built;
  affinity?(built: Built): Affinity;
  /** Takes the huddles after each stage. */
  watch?(stage: string, iteration: number, built: Built, isLate: boolean): void;
}

/** A design within the step limit with less energy, or else a shorter one, is better. */
export function isBetter({ problem }: Workload, one: Built, other: Built | undefined): boolean {
  if (!other) return true;
  const over = ({ plan }: Built): number => Math.max(plan.steps, problem.maxSteps!);
  return (
    (over(one) - over(other) || price(problem, one.datapath).energyPj - price(problem, other.datapath).energyPj) < 0
  );
}

/** The same design with each rectangle fitted to what it holds, if its plan still holds. With an `effort`, the sites may move. */
export function refitted(workload: Workload, built: Built, random: Random, effort?: Effort): Built | undefined {
  const floor = new Floor(workload, built, built.areas, WEIGHTS, random);
  if (effort && !floor.meetsTiming) floor.anneal(floor.meltingPoint, floorMoves(built.areas.length, effort));
  return floor.meetsTiming ? relaid(built, floor.layout) : undefined;
}

/** The loop need not converge, so each iteration that ends late is also made legal, and the best is kept. */
function iterateHuddles(
  workload: Workload,
  start: Layout,
  flow: Flow,
  context: Pick<Context, 'random' | 'effort' | 'trace'>,
): Built {
  const { effort, trace } = context;
  const random = context.random();
  const complete = (draft: Draft): Built => flow.build?.(draft) ?? build(workload, draft);
  let temperature: number | undefined;
  const place = (built: Built): Floor => {
    const floor = new Floor(workload, built, built.areas, WEIGHTS, random);
    return floor.anneal((temperature ??= floor.meltingPoint), floorMoves(built.areas.length, effort));
  };

  let layout = start;
  let best: Built | undefined;
  const work = WORK[effort] * (flow.share ?? 1) * Math.min(1, (MANY_UNITS / start.units.length) ** 3);
  const iterations = Math.max(1, Math.min(ITERATIONS[effort], Math.floor(work / (2 * workload.size + 1))));
  for (let iteration = 1; iteration <= iterations; iteration++, temperature! *= COOLING) {
    const scheduled = complete(flow.schedule(layout));
    const first = place(scheduled);
    const placed = relaid(scheduled, first.layout);
    flow.watch?.('scheduled', iteration, placed, !first.meetsTiming);
    const curves = (x: number, floor: Floor): Panel[] => [
      curve('Annealer’s cost at its end', 'Iteration', x, { cost: floor.cost() }),
      curve('Annealer’s first temperature', 'Iteration', x, { temperature: temperature! }),
      curve('Steps', 'Iteration', x, { taken: placed.plan.steps, limit: workload.problem.maxSteps! }),
    ];
    trace?.({
      ...huddleLine('floorplan'),
      message: `Iteration ${iteration} binds the registers and places ${count(placed.kept.length, 'huddle')}; the floorplan ${first.meetsTiming ? 'meets timing' : 'is late'}.`,
      panels: curves(iteration - 0.5, first),
      ...adopting(onLayout(workload, placed)),
    });
    const merged = complete({ ...placed, layout: mergeHuddles(workload, placed, flow.affinity?.(placed), trace) });
    const floor = place(merged);
    const result = relaid(merged, floor.layout);
    flow.watch?.('merged', iteration, result, !floor.meetsTiming);
    trace?.({
      ...huddleLine('merge', 'floorplan'),
      message: `After merging, iteration ${iteration} has ${count(result.kept.length, 'huddle')} and ${count(result.plan.steps, 'step')}; its floorplan ${floor.meetsTiming ? 'meets timing' : 'is late'}.`,
      data: { iteration, steps: result.plan.steps, cost: floor.cost() },
      panels: curves(iteration, floor),
      ...adopting(onLayout(workload, result)),
    });
    const legal = floor.meetsTiming ? [result] : [];
    if (first.meetsTiming) legal.push(placed);
    if (legal.length === 0) legal.push(settle(workload, floor.layout, undefined, complete));
    for (const built of legal) if (isBetter(workload, built, best)) best = built;
    if (floor.meetsTiming && result.plan.steps <= workload.problem.maxSteps!) break;
    layout = splitHuddles(workload, floor, trace);
  }
  return best!;
}

/**
 * The first iteration sees no wires, and may lower supplies so far that the huddles swell and never recover. Then the
 * loop finds a floorplan at the highest supply first, and lowers from there.
 */
export function synthesizeHuddles(
  workload: Workload,
  flow: Flow,
  context: Pick<Context, 'random' | 'effort' | 'trace'>,
): Built {
  const start = separateLayout(unitCounts(workload), suppliesOf(workload)[0]!);
  const isInTime = ({ plan }: Built): boolean => plan.steps <= workload.problem.maxSteps!;
  const found = [iterateHuddles(workload, start, flow, context)];
  if (isInTime(found[0]!) || suppliesOf(workload).length === 1) return found[0]!;
  context.trace?.({
    ...huddleLine('loop', 'floorplan'),
    message: 'No floorplan meets the step limit, so the loop starts again at the highest supply.',
  });
  found.push(iterateHuddles(workload, start, { ...flow, schedule: (layout) => draftOn(workload, layout) }, context));
  if (isInTime(found[1]!)) found.push(iterateHuddles(workload, found[1]!.layout, flow, context));
  return found.reduce((best, built) => (isBetter(workload, built, best) ? built : best));
}
