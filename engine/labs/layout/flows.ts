// Maple and its three baselines. They share the mapper, the array, the number of starts and the last, optional, rerouting.
import { z } from 'zod';
import { leastBy, range } from '../../base/collections';
import type { Effort } from '../../methods/method';
import { Random } from '../../solvers/random';
import { circuitOf, demandOf, type Circuit } from '../fabric/circuit';
import { coverWithLuts, type Covering } from '../fabric/cover';
import type { Device } from '../fabric/device';
import { layoutOf } from '../fabric/layout';
import type { Netlist } from '../fabric/netlist';
import { routeByNegotiation } from '../fabric/route';
import { routeByAssignment } from './hierarchy/global';
import { coveredBlocks, planOf } from './maple/plan';
import { recurse, type Recursion } from './maple/recursion';
import { placeByMinCut } from './min-cut';
import type { Solution } from './model';
import { dial } from '../../methods/options';
import { announce, layoutMethod } from './options';
import { anneal, prepare, type Context } from './prepare';

const MAPLE = {
  authors: 'Togawa, Sato and Ohtsuki',
  title:
    'Maple: A Simultaneous Technology Mapping, Placement, and Global Routing Algorithm for Field-Programmable Gate Arrays',
  year: 1994,
};

/** A small circuit gets more starts, up to `most`, as long as they lay out no more than `blocks` in all. */
const BUDGETS: Record<Effort, { blocks: number; most: number; sweeps: number }> = {
  quick: { blocks: 0, most: 1, sweeps: 60 },
  normal: { blocks: 300, most: 4, sweeps: 200 },
  thorough: { blocks: 4000, most: 12, sweeps: 400 },
};
/** The weights of delay that the bounded variant tries, until one meets the bound. */
const HASTES = [0.5, 1.5, 4];

const reroute = z.boolean().default(false).meta({
  title: 'Reroute by negotiation',
  description:
    'Keeps the placement, and routes it again by rip-up and negotiation, which none of the paper’s flows does.',
  isMain: true,
});
const refine = z.boolean().default(true).meta({
  title: 'Refine each cut',
  description:
    'Anneals the sides that the labels chose, looking one cut ahead. Turn it off for the paper’s algorithm alone.',
  isMain: true,
});

const congestionOf = ({ claimed }: Solution): number => claimed.tracks * 1e7 + claimed.wireLength;

/** Runs each start in silence. Under a trace the best is run again, aloud. */
function bestStart(context: Context, blocks: number, run: (own: Context) => Solution, score = congestionOf): Solution {
  const budget = BUDGETS[context.effort];
  const starts = Math.max(1, Math.min(budget.most, Math.floor(budget.blocks / blocks)));
  if (starts === 1) return run(context);
  const random = context.random();
  const tries = range(starts).map((start) => {
    const seed = random.below(2 ** 31);
    const own = { ...context, random: () => new Random(seed), progress: undefined };
    context.progress?.(start / starts);
    return { own, solution: run({ ...own, trace: undefined }) };
  });
  const best = leastBy(tries, ({ solution }) => score(solution))!;
  return context.trace ? run(best.own) : best.solution;
}

function rerouted(solution: Solution, isTimingDriven = false): Solution {
  const { device, netlist, blocks } = solution;
  const [circuit, slots] = [circuitOf(netlist, blocks), blocks.map(({ slot }) => slot)];
  return {
    ...solution,
    ...layoutOf(circuit, device, slots, routeByNegotiation(circuit, device, slots, { isTimingDriven })),
  };
}

const routed = (circuit: Circuit, device: Device, slots: ArrayLike<number>, isNegotiated: boolean): Solution =>
  layoutOf(circuit, device, slots, (isNegotiated ? routeByNegotiation : routeByAssignment)(circuit, device, slots));

const asItIs = (luts: Netlist): [Netlist, Covering] => [
  luts,
  luts.nodes.map(({ kind, inputs }) => (kind === 'gate' ? inputs : undefined)),
];

function byRecursion(
  [network, covering]: [Netlist, Covering],
  device: Device,
  options: { refine: boolean; reroute: boolean } & Pick<Recursion, 'covers' | 'timing'>,
): (context: Context) => Solution {
  return ({ effort, random, trace, progress }) => {
    const sweeps = options.refine ? BUDGETS[effort].sweeps : 0;
    const solution = recurse(planOf(network, covering, device), { ...options, sweeps, trace, progress }, random());
    return options.reroute ? rerouted(solution, options.timing !== undefined) : solution;
  };
}

export const maple = layoutMethod({
  id: 'layout-maple',
  title: 'Maple',
  summary: 'Maps, places and routes in one recursion, covering by maximum flow the gates that belong on each cut.',
  source: MAPLE,
  options: z.object({
    delayBound: dial(
      'Delay bound',
      'As a share of the delay with no bound. The paper uses 85%, and does not say how it meets it; this is a reconstruction.',
      0,
      { most: 100, step: 5, unit: '%', blank: 'none', isMain: true },
    ),
    refine,
    reroute,
  }),
  run(chip, { delayBound, ...options }, context) {
    const { mapping, circuit, device } = prepare(chip, context.trace);
    const { network } = mapping;
    const fits = (covering: Covering): boolean =>
      demandOf({ blocks: coveredBlocks(network, covering) }).logic <= (device.cols - 2) * (device.rows - 2);
    const start: [Netlist, Covering] = fits(mapping.covering) ? [network, mapping.covering] : asItIs(mapping.luts);
    const blocks = circuit.blocks.length;
    const free = bestStart(
      delayBound ? { ...context, trace: undefined } : context,
      blocks,
      byRecursion(start, device, { ...options, covers: true }),
    );
    if (!delayBound) return announce(free, context.trace);

    const bound = Math.floor((free.claimed.delay * delayBound) / 100);
    const shallow = coverWithLuts(network, device.lutInputs, 'depth');
    const score = (solution: Solution): number =>
      Math.max(0, solution.claimed.delay - bound) * 1e10 + congestionOf(solution);
    let best: Solution | undefined;
    for (const haste of HASTES) {
      const run = byRecursion(fits(shallow) ? [network, shallow] : start, device, {
        ...options,
        covers: true,
        timing: { bound, haste },
      });
      const solution = bestStart(context, blocks, run, score);
      if (!best || score(solution) < score(best)) best = solution;
      if (best.claimed.delay <= bound) break;
    }
    if (score(free) < score(best!)) best = free;
    if (best!.claimed.delay > bound)
      context.notice(
        `the delay bound of ${bound} is missed: the best found is ${best!.claimed.delay}; loosen it, or raise the effort`,
      );
    return announce({ ...best!, baseline: free.claimed, delayBound: bound }, context.trace);
  },
});

export const mapFirst = layoutMethod({
  id: 'layout-map-first',
  title: 'Map first',
  summary: 'A baseline of Maple. Maps for the fewest LUTs, then places and routes by Maple’s recursion.',
  source: MAPLE,
  options: z.object({ refine, reroute }),
  run(chip, options, context) {
    const { circuit, device } = prepare(chip, context.trace);
    const run = byRecursion(asItIs(circuit.netlist), device, { ...options, covers: false });
    return announce(bestStart(context, circuit.blocks.length, run), context.trace);
  },
});

export const annealing = layoutMethod({
  id: 'layout-annealing',
  title: 'Annealing',
  summary:
    'A baseline of Maple. Maps for the fewest LUTs, places by annealed pair exchange, and routes top-down by linear assignment.',
  source: MAPLE,
  options: z.object({ reroute }),
  run(chip, options, context) {
    const { circuit, device } = prepare(chip, context.trace);
    const run = (own: Context): Solution => routed(circuit, device, anneal(circuit, device, own), options.reroute);
    return announce(bestStart(context, circuit.blocks.length, run), context.trace);
  },
});

export const minCut = layoutMethod({
  id: 'layout-min-cut',
  title: 'Min-cut',
  summary:
    'A baseline of Maple. Maps for the fewest LUTs, places by recursive min-cut, and routes top-down by linear assignment.',
  source: MAPLE,
  options: z.object({ reroute }),
  run(chip, options, context) {
    const { circuit, device } = prepare(chip, context.trace);
    const run = ({ effort, random, trace, progress }: Context): Solution => {
      const { slots, stages } = placeByMinCut(circuit, device, random(), BUDGETS[effort].sweeps / 50, trace);
      progress?.(0.5);
      return { ...routed(circuit, device, slots, options.reroute), stages };
    };
    return announce(bestStart(context, circuit.blocks.length, run), context.trace);
  },
});
