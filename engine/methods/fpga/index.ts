// Fujiwara's three methods for FPGAs. Each adds to the one before. All are heuristics: fewest steps, then the shortest path.
import { z } from 'zod';
import { attempt } from '../../base/diagnostic';
import { estimateOnDevice } from '../../estimate/fpga/estimate';
import type { Problem } from '../../model/problem';
import type { DeviceCosts } from '../../synthesis/fpga/floor';
import { scheduleFree, type Plan } from '../../synthesis/free/schedule';
import { workloadOf } from '../../synthesis/workload';
import { defineMethod, type Context, type Method } from '../method';
import { dial, toggle } from '../options';
import type { FpgaExhibit, RebindingDecision } from './exhibit';
import { iterateOnDevice, shareRegisters, type Flow } from './flow';
import { bindingOptions, deviceOptions, onDevice, shareOption, withSharedRegisters } from './options';
import { rebound } from './rebinding';

const source = {
  authors: 'Fujiwara',
  title: 'Floorplan-driven High-level Synthesis Algorithms for Latency Reduction Targeting FPGA Designs',
  year: 2019,
};

const SKEW_WEIGHT = 10;
const pathShare = shareOption(
  'Slowest paths',
  'How many paths the floorplanner shortens, as a share of all pairs of units.',
);

function exhibitOf(problem: Problem, topic: FpgaExhibit['topic']): FpgaExhibit {
  const pooled = withSharedRegisters(problem);
  const { value } = attempt(() => estimateOnDevice(pooled, shareRegisters(workloadOf(pooled)).datapath));
  return { kind: 'fpga', topic, shared: value && { metrics: value.metrics, muxes: value.device.muxes } };
}

const scheduler =
  (problem: Problem, prefersWired: boolean): Flow['schedule'] =>
  (layout, allowance, trace) =>
    scheduleFree(workloadOf(problem), layout, allowance, { prefersWired, trace });

const place = (problem: Problem, wiredFirst: boolean, costs: DeviceCosts, context: Context) =>
  iterateOnDevice(workloadOf(problem), { costs, schedule: scheduler(problem, wiredFirst) }, context);

const multiplexerReduction = defineMethod({
  id: 'fpga-hls-mux-reduction',
  title: 'FPGA multiplexers',
  summary: 'Reuses the wires between units, and keeps each register’s multiplexer within one LUT for each bit.',
  aim: 'fpga',
  source,
  options: z.object({
    huddles: toggle('Huddles', 'Off, all units share one pool of registers, with list scheduling: the baseline.'),
    ...bindingOptions,
    ...deviceOptions(80),
  }),
  prepare(problem, options) {
    const placed = onDevice(problem, options, { wire: false, skew: false });
    return options.huddles ? placed : withSharedRegisters(placed);
  },
  run(problem, { huddles, wiredFirst, insideWires }, context) {
    const { design } = huddles
      ? place(problem, wiredFirst, { length: 1, insideWires }, context)
      : shareRegisters(workloadOf(problem), context.trace);
    return { design, exhibit: exhibitOf(problem, 'Multiplexers') };
  },
});

const delayAndSkew = defineMethod({
  id: 'fpga-hls-delay-skew-models',
  title: 'FPGA wires and skew',
  summary: 'Places huddles by the device’s own wires and clock tree, so that skew helps the slowest paths.',
  aim: 'fpga',
  source,
  options: z.object({
    wireModel: toggle('Wire model', 'Off, a wire takes 1 ns for 60 slices in any direction.'),
    skewModel: toggle('Skew model', 'Off, the clock is taken to arrive everywhere at once.'),
    skewWeight: dial('Skew weight', 'The reward for helpful skew, where wire delay costs 1.', SKEW_WEIGHT, {
      least: 0,
      most: 50,
      step: 1,
      unit: '',
    }),
    pathShare,
    ...bindingOptions,
    ...deviceOptions(80),
  }),
  prepare: (problem, options) => onDevice(problem, options, { wire: options.wireModel, skew: options.skewModel }),
  run(problem, { wiredFirst, insideWires, skewWeight, pathShare: share }, context) {
    const { design } = place(
      problem,
      wiredFirst,
      { wire: 1, skew: skewWeight, pathShare: share / 100, insideWires },
      context,
    );
    return { design, exhibit: exhibitOf(problem, 'Wire and skew') };
  },
});

const criticalPath = defineMethod({
  id: 'fpga-hls-critical-path',
  title: 'FPGA critical path',
  summary: 'Moves the readers of slow operations to nearer units, and places huddles for the slowest paths.',
  aim: 'fpga',
  source,
  options: z.object({
    rebind: toggle('Rebinding', 'Moves the readers of the slowest operations, and changes no step.'),
    nodeShare: shareOption('Slow operations', 'The share of operations whose readers may move.'),
    pathCost: toggle(
      'Place for whole paths',
      'Off, wire delay and skew are weighed apart, as in the method before this one.',
    ),
    pathWeight: dial('Path weight', 'The cost of the slowest paths’ delay, where dead space costs 1.', 1, {
      least: 0,
      most: 20,
      step: 0.5,
      unit: '',
    }),
    pathShare,
    ...bindingOptions,
    ...deviceOptions(76),
  }),
  prepare: (problem, options) => onDevice(problem, options, { wire: true, skew: true }),
  run(problem, { rebind, nodeShare, pathCost, pathWeight, pathShare: share, wiredFirst, insideWires }, context) {
    const workload = workloadOf(problem);
    const weights = pathCost ? { delay: pathWeight } : { wire: 1, skew: SKEW_WEIGHT };
    const first = scheduler(problem, wiredFirst);
    const decided = new Map<Plan, RebindingDecision[]>();
    const schedule: Flow['schedule'] = (layout, allowance, trace) => {
      const draft = { layout, allowance, plan: first(layout, allowance, trace) };
      if (!rebind) return draft.plan;
      const { plan, decisions } = rebound(workload, draft, { share: nodeShare / 100, insideWires }, trace);
      if (decisions.length > 0) decided.set(plan, decisions);
      return plan;
    };
    const costs = { ...weights, pathShare: share / 100, insideWires };
    const { design, plan } = iterateOnDevice(workload, { costs, schedule }, context);
    const rebindings = decided.get(plan) ?? [...decided.values()].at(-1) ?? [];
    const exhibit: FpgaExhibit = { ...exhibitOf(problem, 'Rebinding'), rebindings, isKept: decided.has(plan) };
    return { design, exhibit };
  },
});

export const FPGA_METHODS: readonly Method[] = [multiplexerReduction, delayAndSkew, criticalPath];
