// `hdr-clock-gating`: the loop of `hdr-voltage`, with a chain of clock gates in each huddle. A heuristic.
import { z } from 'zod';
import { listOf } from '../../base/text';
import { price } from '../../estimate/estimate';
import { gateRulesShape, MAX_GATE_STAGES, type GateRules } from '../../model/gates';
import type { Problem } from '../../model/problem';
import type { Draft } from '../../synthesis/free/floor';
import { adopting, onLayout } from '../../synthesis/tell/decisions';
import { workloadOf, type Workload } from '../../synthesis/workload';
import { build, tellKept, type Built } from '../free/realize';
import { isBetter, refitted, synthesizeHuddles, type Flow } from '../huddles/flow';
import { huddleLine } from '../huddles/lines';
import { scheduleWithSupplies, suppliesOption, withSupplies } from '../huddles/voltage';
import { defineMethod, type Context, type Effort } from '../method';
import { activityOption } from '../options';
import { gateInPlace } from './afterwards';
import { align } from './align';
import type { GatingExhibit } from './exhibit';
import { GATING, tellGates, withGates } from './gates';
import { similarityOf } from './similarity';

/** Operations bound in all while shifts are tried: over a loop's iterations, and then on its result. */
const LOOP_WORK: Record<Effort, number> = { quick: 0, normal: 3000, thorough: 40_000 };
const FINAL_WORK: Record<Effort, number> = { quick: 400, normal: 5000, thorough: 100_000 };

/** Past this many operations a gated iteration is so dear that few are run. */
const LARGE = 250;

const options = z.object({
  stages: z
    .int()
    .min(0)
    .max(MAX_GATE_STAGES)
    .default(MAX_GATE_STAGES)
    .meta({
      title: 'Gates in series',
      description: 'The most in a huddle. 0 is the ungated baseline, and 1 the single-stage one.',
      slider: { max: MAX_GATE_STAGES, step: 1, unit: 'gates' },
    }),
  gates: z.enum(['in-loop', 'coarse', 'fine']).default('in-loop').meta({
    title: 'Gates',
    description:
      'Chosen within the loop, or added to the ungated design as baselines: one for each huddle (coarse), or for each register (fine).',
  }),
  activity: activityOption,
  gateFf: gateRulesShape.gateFf.meta({
    title: 'Gate load',
    description: 'What a gate switches at each edge that reaches it.',
    slider: { max: 400, step: 10, unit: 'fF' },
  }),
  clockWireFf: gateRulesShape.clockWireFf.meta({
    title: 'Clock wire',
    description: 'The capacitance of the clock trees’ wires.',
    slider: { max: 4, step: 0.1, unit: 'fF/µm' },
  }),
  supplies: suppliesOption,
  similarity: z.boolean().default(true).meta({
    title: 'Merge by similarity',
    description: 'Huddles whose gates close in the same steps merge first.',
  }),
  aligns: z.boolean().default(true).meta({
    title: 'Line operations up',
    description: 'Shifts operations so that registers fall idle together. A reconstruction of the paper’s scheduler.',
  }),
  inherits: z.boolean().default(true).meta({
    title: 'Build on fewer stages',
    description:
      'Also gates the design that has fewer stages, and keeps the better. Off, the paper’s loop stands alone.',
  }),
});
type Options = z.output<typeof options>;

const withRules = (problem: Problem, rules: Partial<GateRules>): Problem => ({
  ...problem,
  free: { ...problem.free!, ...rules },
});

/** The paper's loop, or `earlier` with more gates if that is better. */
function gatedLoop(
  workload: Workload,
  stages: number,
  earlier: Built,
  { similarity, aligns, inherits }: Options,
  context: Pick<Context, 'random' | 'effort' | 'trace'>,
): Built {
  const { effort, trace } = context;
  const gated = (draft: Draft, most = stages): Built => withGates(workload, build(workload, draft), { stages: most });
  const trialsFor = (work: number): number => (aligns ? Math.floor(work / (workload.size || 1)) : 0);
  let work = LOOP_WORK[effort];
  const flow: Flow = {
    share: workload.size > LARGE ? LARGE / (2 * workload.size) : 1,
    schedule(layout) {
      const draft = scheduleWithSupplies(workload, layout, context);
      // Nobody knows how many iterations are to come, so each takes half of what is left.
      const trials = trialsFor((work /= 2));
      return trials > 0 ? align(workload, gated(draft, 1), (shifted) => gated(shifted, 1), trials, trace) : draft;
    },
    build: gated,
    affinity: similarity ? similarityOf : undefined,
  };
  let best = synthesizeHuddles(workload, flow, context);
  const rivals = inherits ? [gateInPlace(workload, earlier, stages, context), earlier] : [];
  const own = best;
  for (const rival of rivals) if (isBetter(workload, rival, best)) best = rival;
  if (best !== own)
    trace?.({
      ...GATING.inherit,
      ...adopting(onLayout(workload, best)),
      message: `The design that was made for ${stages > 1 ? 'one stage' : 'no gates'} does better with these gates than the loop’s own, and takes its place.`,
    });
  const random = context.random();
  return align(
    workload,
    best,
    (draft) => refitted(workload, gated(draft), random),
    trialsFor(FINAL_WORK[effort]),
    trace,
  );
}

export const clockGating = defineMethod({
  id: 'hdr-clock-gating',
  title: 'Nested clock gates',
  summary: 'Stops the clock of idle registers with up to three gates in series in each huddle, paying for each gate.',
  aim: 'frugal',
  source: {
    authors: 'Akasaka, Abe, Yanagisawa and Togawa',
    title: 'Energy-efficient High-level Synthesis for HDR Architecture with Multi-stage Clock Gating',
    year: 2014,
    isReconstruction: true,
  },
  options,
  prepare: (problem, { supplies, stages, gates, activity, gateFf, clockWireFf }) =>
    withRules(withSupplies(problem, { supplies }), {
      gateStages: gates === 'in-loop' ? stages : Math.min(1, stages),
      gatePlacement: gates === 'fine' ? 'leaves' : 'chain',
      activity,
      gateFf,
      clockWireFf,
    }),
  run(problem, chosen, context) {
    const { stages, gates } = chosen;
    const under = (rules: Partial<GateRules>): Workload => workloadOf(withRules(problem, rules));
    const workload = under({ gateStages: MAX_GATE_STAGES, gatePlacement: 'chain' });
    const loops = gates === 'in-loop' ? [...new Set([1, stages])].filter((most) => most <= stages && most > 0) : [];
    const tracedIf = (isShown: boolean): Context => (isShown ? context : { ...context, trace: undefined });

    const plain = tracedIf(loops.length === 0);
    const ungated = synthesizeHuddles(
      workload,
      { schedule: (layout) => scheduleWithSupplies(workload, layout, plain) },
      plain,
    );
    const added = {
      coarse: gateInPlace(workload, ungated, 1, context),
      fine: gateInPlace(under({ gateStages: 1, gatePlacement: 'leaves' }), ungated, 1, context),
    };
    const nameOf = (what: string, { cramped }: typeof added.fine): string =>
      `${what} ${cramped.length > 0 ? 'where they fit' : 'added'}`;
    const made = new Map<string, Built>([
      ['Ungated', ungated],
      [nameOf('Coarse gates', added.coarse), added.coarse],
      [nameOf('Fine gates', added.fine), added.fine],
    ]);
    const baseline = gates !== 'in-loop' && stages > 0 ? added[gates] : undefined;
    let best: Built = baseline ?? ungated;
    for (const most of loops) {
      const earlier = best;
      if (earlier.plan.steps <= problem.maxSteps!) context.improved?.(() => earlier.design);
      best = gatedLoop(workload, most, earlier, chosen, tracedIf(most === stages));
      made.set(most === 1 ? 'Single-stage' : 'Multi-stage', best);
    }
    if (context.trace) {
      tellKept(context.trace, huddleLine('keep', 'choice'), workload, best);
      withGates(workloadOf(problem), best, { trace: context.trace });
      tellGates(context.trace, best);
    }

    const exhibit: GatingExhibit = {
      kind: 'gating',
      rivals: [...made].map(([name, { datapath }]) => ({ name, energy: price(problem, datapath).energy })),
    };
    const notices = baseline?.cramped.length
      ? [
          `gates would make a wire late in ${listOf(baseline.cramped)}, so there are none there; choose them within the loop (gates=in-loop), which makes room`,
        ]
      : [];
    return { design: best.design, exhibit, notices };
  },
});
