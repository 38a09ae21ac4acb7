// `hdr-voltage`: the least energy within a step limit, by giving each huddle its own supply. A heuristic.
import { z } from 'zod';
import type { Problem } from '../../model/problem';
import { SUPPLIES, type Volts } from '../../model/supply';
import type { Draft } from '../../synthesis/free/floor';
import type { Layout } from '../../synthesis/free/layout';
import { workloadOf, type Workload } from '../../synthesis/workload';
import { tellKept } from '../free/realize';
import { withFreeFloorplan, withStepLimit } from '../free/setup';
import { defineMethod, type Context } from '../method';
import { synthesizeHuddles } from './flow';
import { History } from './history';
import { huddleLine } from './lines';
import { splitOversize } from './regroup';
import { chooseSupplies, draftOn, lowerOperations } from './supplies';

export const suppliesOption = z.enum(['all', '1.2+1.0', '1.0+0.8', '1.2V', '1.0V', '0.8V']).default('all').meta({
  title: 'Supplies',
  description: 'The voltages that a huddle may take. With 1.2V alone this is the paper’s baseline.',
});

export function withSupplies(problem: Problem, { supplies }: { supplies: z.output<typeof suppliesOption> }): Problem {
  const allowed = SUPPLIES.filter((volts: Volts) => supplies === 'all' || supplies.includes(volts.toFixed(1)));
  return withStepLimit(withFreeFloorplan(problem, { supplies: allowed, sizeLimit: 'wires-and-register' }));
}

export function scheduleWithSupplies(
  workload: Workload,
  layout: Layout,
  { effort, trace }: Pick<Context, 'effort' | 'trace'>,
): Draft {
  const draft = chooseSupplies(workload, layout, trace);
  const split = splitOversize(workload, draft.layout, trace);
  return lowerOperations(
    workload,
    split === draft.layout ? draft : chooseSupplies(workload, split, trace),
    effort,
    trace,
  );
}

export const multipleVoltages = defineMethod({
  id: 'hdr-voltage',
  title: 'Several supply voltages',
  summary: 'Groups units into huddles, and lowers each huddle’s voltage as far as the step limit allows.',
  aim: 'frugal',
  source: {
    authors: 'Abe, Yanagisawa and Togawa',
    title: 'Energy-efficient High-level Synthesis for HDR Architectures',
    year: 2012,
  },
  options: z.object({
    supplies: suppliesOption,
    feedback: z.boolean().default(true).meta({
      title: 'Supplies follow the floorplan',
      description: 'Off, the voltages are chosen once, with no wire delay, and then held: a baseline.',
    }),
  }),
  prepare: withSupplies,
  run(problem, { feedback }, context) {
    const workload = workloadOf(problem);
    const history = new History();
    let isFirst = true;
    const schedule = (layout: Layout): Draft => {
      const draft =
        feedback || isFirst
          ? scheduleWithSupplies(workload, layout, context)
          : lowerOperations(workload, draftOn(workload, layout), context.effort, context.trace);
      isFirst = false;
      return draft;
    };
    const best = synthesizeHuddles(workload, { schedule, watch: history.watch }, context);
    tellKept(context.trace, huddleLine('keep', 'choice'), workload, best);
    return { design: best.design, exhibit: history.exhibit };
  },
});
