// The baseline: no feedback and no transfer steps. Every operation holds its unit for a margin that covers the wires.
import { minOf } from '../../base/collections';
import { count } from '../../base/text';
import { stepsIn } from '../../model/timing';
import { allowanceOf } from '../../synthesis/free/allowance';
import { adopting, onLayout } from '../../synthesis/tell/decisions';
import { pseudocode } from '../../synthesis/trace';
import type { Workload } from '../../synthesis/workload';
import { build, relaid, settle, type Built } from '../free/realize';
import { floorMoves } from '../free/setup';
import type { Context } from '../method';
import { iterationOf, type Iteration } from './exhibit';
import { budgetOf, dieUm2, floorOf, isBetter, meetsTiming, startingLayout, type Flow, type Found } from './flow';

const MARGIN = pseudocode('floorplan', 'One margin for all wires', {
  loop: 'for each margin, smallest first',
  late: '  schedule, bind, and anneal floorplans',
  keep: '  stop at the first that meets timing',
});

/** Just past the margin at which some unit takes another step. */
const NUDGE_NS = 1e-6;

/**
 * Tries each margin that changes a unit's steps, smallest first. Each gets as many moves of the floorplanner as the
 * whole loop may use, and a wire may take all that its unit leaves, even if that is more than the margin.
 */
export function withMargin(
  workload: Workload,
  { schedule }: Flow,
  leastNs: number,
  { effort, random: seeded, trace }: Context,
): Found {
  const { clockNs, library } = workload.problem;
  const [random, layout] = [seeded(), startingLayout(workload)];
  const delays = layout.units.map(
    ({ resource }) => workload.resources[resource]!.type.delayNs + library.register.delayNs,
  );
  const { starts, iterations: runs } = budgetOf(workload, effort);
  const { transfer } = allowanceOf(workload, layout);
  const iterations: Iteration[] = [];
  for (let marginNs = leastNs; ;) {
    const allowance = { steps: Int32Array.from(delays, (delayNs) => stepsIn(delayNs + marginNs, clockNs)), transfer };
    const bound = build(workload, { layout, allowance, plan: schedule(layout, allowance) });
    let best: Built | undefined;
    let placed = bound;
    for (let run = 0; run < starts * runs; run++) {
      const floor = floorOf(workload, bound, random);
      placed = relaid(bound, floor.anneal(floor.meltingPoint, floorMoves(bound.areas.length, effort)).layout);
      if (meetsTiming(workload, placed) && isBetter(placed, best)) best = placed;
      if (best && run >= starts) break;
    }
    const shown = best ?? placed;
    iterations.push({
      ...iterationOf(shown, iterations.length + 1, dieUm2(shown), !best),
      stage: `${+marginNs.toFixed(2)} ns margin`,
    });
    trace?.({
      ...(best ? MARGIN.keep : MARGIN.late),
      message: `A margin of ${+marginNs.toFixed(2)} ns takes ${count(bound.plan.steps, 'step')}, and ${best ? 'a floorplan meets' : 'no floorplan found meets'} timing.`,
      data: { marginNs, steps: bound.plan.steps },
      ...adopting(onLayout(workload, shown)),
    });
    if (best) return { built: best, iterations };
    marginNs = minOf(delays.keys(), (unit) => allowance.steps[unit]! * clockNs - delays[unit]!) + NUDGE_NS;
    if (marginNs <= clockNs) continue;
    // A value that has waited in an output register has one step for its wire, whatever the margin.
    const notices = ['No margin covers wires that take more than a step, so this design has transfer steps.'];
    return { built: settle(workload, placed.layout, schedule), iterations, notices };
  }
}
