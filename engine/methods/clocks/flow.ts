// The loop of Abe, Shi, Yanagisawa and Togawa: schedule and slow clocks, split, floorplan while units move, shrink.
import { count } from '../../base/text';
import { price } from '../../estimate/estimate';

import { Floor, type Draft, type Weights } from '../../synthesis/free/floor';
import { areaOf, separateLayout, type Layout } from '../../synthesis/free/layout';

import { adopting, onLayout } from '../../synthesis/tell/decisions';
import { curve } from '../../synthesis/tell/panels';
import type { Workload } from '../../synthesis/workload';
import { build, relaid, settle, type Built } from '../free/realize';
import { floorMoves, unitCounts } from '../free/setup';
import { keptShare, sharesOf } from '../free/shares';
import { isBetter } from '../huddles/flow';
import { suppliesOf } from '../huddles/supplies';
import type { Context, Effort } from '../method';
import { draftFor, isOutgrown, sizedDraft, splitOversize, withVirtualAreas } from './areas';
import { chooseDividers, type Slowed } from './dividers';
import { clockLine } from './lines';
import { RegroupingFloor } from './regrouping';

const ITERATIONS: Record<Effort, number> = { quick: 3, normal: 12, thorough: 20 };
/** Operations times units, over all iterations, which is what limits a large graph. */
const WORK: Record<Effort, number> = { quick: 3000, normal: 40_000, thorough: 400_000 };
/** Operations in all the trials whose registers are bound. */
const SIZING_WORK: Record<Effort, number> = { quick: 5000, normal: 40_000, thorough: 1_000_000 };
const COOLING = 0.9;
/** The last floorplan only closes gaps, so it starts where a tenth of dead space is an even bet. */
const FINISHING = 0.1;

export interface Variant {
  readonly domainWeight: number;
  readonly energyTest: boolean;
  readonly virtualAreas: boolean;
  readonly unitMove: boolean;
}

export interface Iteration {
  /** The start is 0. */
  readonly number: number;
  readonly slowed: Slowed;
  /** On virtual areas. */
  readonly placed: Built;
  readonly isLate: boolean;
  /** On real areas, and legal. */
  readonly finished: Built;
}

/** The loop need not converge, so every iteration is finished, and the best is kept. */
export function iterateClocks(
  workload: Workload,
  { domainWeight, energyTest, virtualAreas, unitMove }: Variant,
  { effort, trace, ...context }: Pick<Context, 'random' | 'effort' | 'trace'>,
): Iteration {
  const { problem } = workload;
  const random = context.random();
  const weights: Weights = {
    lateness: 100,
    wires: 1,
    countsLocalWires: true,
    domains: domainWeight,
    domainOf: (site) => site.divider,
  };
  let layout = separateLayout(unitCounts(workload), suppliesOf(workload)[0]!);
  let shares = layout.units.map(() => 0);
  const moves = floorMoves(layout.sites.length, effort);
  // Binding registers for every trial is slow, so it is done only once a unit has been seen to outgrow its steps.
  let isCrowded = false;
  let sizings = SIZING_WORK[effort] / workload.size;
  const schedule = (on: Layout): Draft =>
    isCrowded && sizings-- > 0 ? sizedDraft(workload, on) : draftFor(workload, on, shares);
  const energyOf = energyTest ? (draft: Draft) => price(problem, build(workload, draft).datapath).energyPj : undefined;
  const finish = (placed: Built): Built => {
    const real = withVirtualAreas(placed.layout, placed.areas, 0);
    const split = splitOversize(workload, { ...placed, layout: real }, sharesOf(workload, placed));
    const built = split === real ? placed : build(workload, { ...placed, layout: split });
    const floor = new Floor(workload, built, built.areas, weights, random).anneal(FINISHING, moves / 3);
    if (!floor.meetsTiming) floor.anneal(floor.meltingPoint, moves);
    return floor.meetsTiming ? relaid(built, floor.layout) : settle(workload, floor.layout);
  };

  const affordable = Math.floor(WORK[effort] / (workload.size * layout.units.length + 1));
  let best: Iteration | undefined;
  let temperature: number | undefined;
  for (let number = 0; number <= Math.max(2, Math.min(ITERATIONS[effort], affordable)); number++) {
    const atStart = number === 0 ? schedule(layout) : undefined;
    const slowed = atStart
      ? { atFullRate: atStart, doublings: [], draft: atStart }
      : chooseDividers(workload, layout, { schedule, energyOf, trace });
    const scheduled = build(workload, slowed.draft);
    shares = sharesOf(workload, scheduled);
    isCrowded ||= isOutgrown(workload, scheduled, shares);
    const grown = withVirtualAreas(scheduled.layout, scheduled.areas, Number(virtualAreas));
    const draft = { ...scheduled, layout: splitOversize(workload, { ...scheduled, layout: grown }, shares, trace) };
    const areas = draft.layout.sites.map(({ rectangle }) => areaOf(rectangle));
    const floor =
      unitMove && !atStart
        ? new RegroupingFloor(workload, draft, shares, weights, random)
        : new Floor(workload, draft, areas, weights, random);
    temperature = temperature === undefined ? floor.meltingPoint : temperature * COOLING;
    floor.anneal(temperature, moves);
    const placed = build(workload, { ...draft, layout: floor.layout });
    const isLate = !floor.meetsTiming;
    const finished = finish(placed);
    if (isBetter(workload, finished, best?.finished)) best = { number, slowed, placed, isLate, finished };
    const moved = placed.layout.units.filter(({ site }, unit) => site !== draft.layout.units[unit]!.site).length;
    trace?.({
      ...clockLine('floorplan'),
      message: `${atStart ? 'The start' : `Iteration ${number} moves ${count(moved, 'unit')}, and`} has ${count(placed.kept.length, 'huddle')} and ${count(placed.plan.steps, 'step')}; its floorplan ${isLate ? 'is late' : 'meets timing'}.`,
      data: { iteration: number, moved, steps: placed.plan.steps, cost: floor.cost() },
      panels: [
        curve('Annealer’s cost at its end', 'Iteration', number, { cost: floor.cost() }),
        curve('Annealer’s first temperature', 'Iteration', number, { temperature }),
        curve('Energy, pJ', 'Iteration', number, { estimated: price(problem, finished.datapath).energyPj }),
      ],
      ...adopting(onLayout(workload, placed)),
    });
    shares = sharesOf(workload, placed);
    layout = withVirtualAreas(placed.layout, placed.areas, virtualAreas ? keptShare(number) : 0);
  }
  return best!;
}
