// `hdr-multi-clock`: the least energy within a step limit, by dividing each huddle's clock. A heuristic.
import { z } from 'zod';
import { count } from '../../base/text';
import { price } from '../../estimate/estimate';
import { separateLayout } from '../../synthesis/free/layout';
import { scheduleFree } from '../../synthesis/free/schedule';
import { adopting, onLayout } from '../../synthesis/tell/decisions';
import { pseudocode, type Trace } from '../../synthesis/trace';
import { workloadOf, type Workload } from '../../synthesis/workload';
import { settle, tellKept, type Built } from '../free/realize';
import { plainLayout, unitCounts, withFreeFloorplan, withStepLimit } from '../free/setup';
import { defineMethod } from '../method';
import { toggle } from '../options';
import { exhibitOf } from './exhibit';
import { iterateClocks } from './flow';
import { clockLine } from './lines';

const POOL = pseudocode('schedule', 'One pool of registers', {
  schedule: 'schedule, and size the block, until it holds',
  keep: 'keep that design',
});

function inOneBlock(workload: Workload, trace?: Trace): Built {
  const { units, sites } = separateLayout(unitCounts(workload), 1);
  const layout = { units: units.map((unit) => ({ ...unit, site: 0 })), sites: sites.slice(0, 1) };
  return settle(workload, layout, (placed, allowance) => {
    const plan = scheduleFree(workload, placed, allowance);
    const side = Math.round(placed.sites[0]!.rectangle.width);
    trace?.({
      ...POOL.schedule,
      message: `${side > 0 ? `In a block ${side} µm wide` : 'With no wire delay'} the schedule takes ${count(plan.steps, 'step')}.`,
      data: { steps: plan.steps },
      ...adopting(onLayout(workload, { layout: placed, allowance, plan })),
    });
    return plan;
  });
}

export const multipleClocks = defineMethod({
  id: 'hdr-multi-clock',
  title: 'Several clocks',
  summary: 'Groups units into huddles, and halves each huddle’s clock as often as the step limit allows.',
  aim: 'frugal',
  source: {
    authors: 'Abe, Shi, Yanagisawa and Togawa',
    title: 'フロアプランを考慮したマルチクロックドメイン指向の低電力化高位合成手法',
    year: 'undated',
  },
  options: z.object({
    maxDivider: z.int().min(1).max(64).default(64).meta({
      title: 'Largest divider',
      description: 'A huddle’s clock is divided by a power of two up to this. With 1 this is the paper’s baseline.',
    }),
    domainWeight: z.number().min(0).max(10).default(0.5).meta({
      title: 'Domain weight',
      description: 'How hard the floorplanner keeps the huddles of one clock together.',
    }),
    energyTest: toggle(
      'Test energy',
      'Slows a clock only if that saves energy. The paper slows every clock that the step limit allows, whatever the longer run costs.',
      false,
    ),
    virtualAreas: toggle(
      'Virtual areas',
      'Huddles grow at once and shrink slowly from one iteration to the next. Off, they are always their real size.',
      true,
    ),
    unitMove: toggle(
      'Move units',
      'The floorplanner’s fourth move takes a unit to another huddle. Off, every unit keeps a huddle of its own.',
      true,
    ),
    sharedRegisters: toggle(
      'One pool of registers',
      'The paper’s conventional baseline: one clock and one block, whose operations are lengthened until they reach the registers at its middle.',
      false,
    ),
  }),
  prepare: (problem, { maxDivider, sharedRegisters }) =>
    sharedRegisters
      ? withFreeFloorplan(problem, { sizeLimit: 'pool' })
      : withStepLimit(withFreeFloorplan(problem, { maxDivider, sizeLimit: 'wires' })),
  run(problem, options, context) {
    const workload = workloadOf(problem);
    const keeping = (built: Built, line = clockLine('keep', 'choice')): Built['design'] => {
      tellKept(context.trace, line, workload, built);
      return built.design;
    };
    if (options.sharedRegisters) return { design: keeping(inOneBlock(workload, context.trace), POOL.keep) };
    const divided = iterateClocks(workload, options, context);
    const plain =
      options.maxDivider > 1
        ? iterateClocks(workloadOf({ ...problem, free: { ...problem.free!, maxDivider: 1 } }), options, {
            ...context,
            trace: undefined,
          })
        : undefined;
    // The run on one clock is there to compare with, and is kept only if the other is past the limit.
    const limit = problem.maxSteps!;
    const kept = plain && divided.finished.plan.steps > Math.max(limit, plain.finished.plan.steps) ? plain : divided;
    if (kept.finished.plan.steps > limit) {
      const apart = plainLayout(problem);
      if (apart.plan.steps < kept.finished.plan.steps)
        return {
          design: keeping(apart),
          notices: [
            'no iteration met the step limit, so each unit has a huddle of its own on the full clock; raise the limit to leave room for slower clocks',
          ],
        };
    }
    const exhibit = exhibitOf(problem, kept, plain?.finished);
    const { oneClock } = exhibit;
    const excess =
      oneClock && oneClock.steps <= limit ? price(problem, kept.finished.datapath).energyPj / oneClock.energyPj - 1 : 0;
    const notices =
      excess >= 0.01
        ? [
            `one clock takes ${Math.round((100 * excess) / (1 + excess))}% less energy here; set the largest divider to 1, or try another step limit`,
          ]
        : [];
    return { design: keeping(kept.finished), exhibit, notices };
  },
});
