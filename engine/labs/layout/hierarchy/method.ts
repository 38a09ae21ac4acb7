// Hierarchical routing with long lines and delay bounds, beside its two baselines on the same placement.
import { z } from 'zod';
import { maxOf } from '../../../base/collections';
import { infeasible } from '../../../base/diagnostic';
import { count } from '../../../base/text';
import { pseudocode } from '../../../synthesis/trace';
import type { Circuit } from '../../fabric/circuit';
import { distance, gridOf } from '../../fabric/device';
import { layoutOf, type Route } from '../../fabric/layout';
import { analyse, criticalities, type Timing } from '../../fabric/timing';
import { power } from '../../../solvers/power';
import { lengthOf, type CutRecord, type Solution } from '../model';
import { dial } from '../../../methods/options';
import { announce, layoutMethod } from '../options';
import { anneal, prepare } from '../prepare';
import { routeTopDown } from './cuts';
import { routeByMaze } from './maze';
import { assignPins, type Pins } from './pins';
import { byTwoAssignments, type Pricing, type TrackedDevice } from './segments';

const ROUTERS = { 'net-priority': 'Net priority', 'local-only': 'Local lines only', 'long-lines': 'With long lines' };
type Router = keyof typeof ROUTERS;

export const MAX_TRACKS = 64;
const CUTS_SHOWN = 40;
/** A width that is chosen for the user may leave this share of the nets to the maze search, and more if it is wide. */
const MOST_REPAIRED = 0.05;

const ROUTE = pseudocode('routing', 'Two assignments at each cut', {
  cut: 'cut each region where most nets cross',
  sections: '  assign the nets to sections',
  segments: '  in each, assign them to segments',
  maze: 'finish the rest by maze search',
});

const prioritiesOf = ({ nets }: Circuit, timing: Timing): number[] => {
  const critical = criticalities(timing);
  return nets.map(
    ({ first, sinks }) => 1 + 4 * power(maxOf(critical.subarray(first, first + sinks.length), Number), 4),
  );
};

function route(
  circuit: Circuit,
  device: TrackedDevice,
  slots: Int32Array,
  pins: readonly Pins[],
  pricing: Pricing,
  bounds: number[] | undefined,
  mostRepaired: number,
): Solution | undefined {
  const owners = new Map<number, number>();
  const cuts: CutRecord[] = [];
  const strategy = byTwoAssignments(device, owners, pricing, (cut) => cuts.length < CUTS_SHOWN && cuts.push(cut));
  const wirings = routeTopDown(circuit, device, pins, strategy, bounds, mostRepaired);
  const repaired = wirings.filter(({ isBroken }) => isBroken).length;
  if (repaired > mostRepaired) return undefined;
  for (const [wire, net] of owners) if (wirings[net]!.isBroken) owners.delete(wire);
  const routes: Route[] = [];
  for (const [net, { channels, tracks, isBroken }] of wirings.entries()) {
    const own = isBroken ? routeByMaze(device, owners, net, pins[net]!) : { ...pins[net]!, channels, tracks };
    if (!own) return undefined;
    routes.push(own);
  }
  return {
    ...layoutOf(circuit, device, slots, routes),
    cuts,
    bounds,
    repaired,
  };
}

const weight = (title: string, description: string, value: number, most: number): ReturnType<typeof dial> =>
  dial(title, description, value, { most: 1000, reach: most, step: 0.1 });

export const turnOption = (value: number): ReturnType<typeof dial> =>
  dial('Flexibility', 'A local track meets those whose number differs from its own by no more than this.', value, {
    most: 8,
    reach: 4,
    unit: 'tracks',
    isMain: true,
  });

export const localOption = dial('Local lines', 'In each channel. Left open, it grows until the nets route.', 0, {
  most: MAX_TRACKS,
  reach: 16,
  blank: 'to fit',
  isMain: true,
});

export const tooNarrow = (local: number): never =>
  infeasible(`the nets do not route in ${count(local, 'local line')}; give more, or a larger array`, {
    options: { local: 0 },
  });

export const longLines = layoutMethod({
  id: 'layout-long-lines',
  title: 'Long lines',
  summary:
    'Routes top-down on real tracks, with two linear assignments at each cut, and hands long lines to critical connections.',
  source: {
    authors: 'Togawa, Awashima, Kaneko, Sato and Ohtsuki',
    title: 'A Top-Down Hierarchical FPGA Routing Algorithm Applicable to Long-lines',
    year: 'undated',
  },
  options: z.object({
    router: z.enum(['long-lines', 'local-only', 'net-priority']).default('long-lines').meta({
      title: 'Router shown',
      description:
        'All three run on one placement. Net priority is the baseline, and like local-only has no long lines.',
      isMain: true,
    }),
    local: localOption,
    long: dial('Long lines', 'In each channel.', 2, { most: 8, reach: 4, isMain: true }),
    span: dial('Long-line span', 'The channels that each runs along.', 0, {
      most: 128,
      reach: 12,
      blank: 'whole chip',
      isMain: true,
    }),
    turn: turnOption(0),
    looseness: dial('Looseness', 'Added to the bound of every connection.', 0, {
      most: 100,
      reach: 8,
      unit: 'switches',
    }),
    bounded: z.enum(['all', 'critical']).default('all').meta({
      title: 'Bounded',
      description:
        'The paper bounds only those with no slack. With all, each of the others may use a share of its own.',
    }),
    patternWeight: weight(
      'Pattern weight',
      'Of the cost that favours segments with many ways to reach them. The paper’s is 1.',
      1,
      10,
    ),
    wasteWeight: weight(
      'Waste weight',
      'Of the cost of a line that runs past its terminals. The paper’s is 1.',
      0.2,
      10,
    ),
    delayWeight: weight(
      'Delay weight',
      'Of the cost that hands long lines to critical connections. The paper’s is 1, at which wasted wire nearly always outweighs it.',
      20,
      100,
    ),
    asPrinted: z.boolean().default(false).meta({
      title: 'Delay cost as printed',
      description: 'The paper’s formula, which gives long lines to the connections with most slack.',
    }),
  }),
  run(chip, options, context) {
    const { trace } = context;
    const { circuit, device } = prepare(chip, trace);
    const timed = (switches: ArrayLike<number>): Timing =>
      analyse(
        circuit,
        device.lutDelay,
        Float64Array.from(switches, (each) => each * device.switchDelay),
      );
    const slots = anneal(circuit, device, context, prioritiesOf(circuit, timed(circuit.from.map(() => 3))));
    const straight = (own: readonly Pins[]): number[] =>
      own.flatMap(({ source, pins }) => pins.map((pin) => 1 + distance(gridOf(device), source, pin)));
    const pins = assignPins(
      circuit,
      device,
      slots,
      criticalities(timed(straight(assignPins(circuit, device, slots)))).map((value) => 4 * power(value, 8)),
    );
    const estimates = straight(pins);
    const timing = timed(estimates);
    // A path's slack is shared by all its connections.
    const bounds = estimates.map((switches, at) => {
      const slack = timing.slack[at]! / (device.switchDelay || 1);
      return switches + options.looseness + (slack < 1e-9 ? 0 : options.bounded === 'all' ? slack / 3 : Infinity);
    });
    const pricing: Pricing = {
      weights: [options.patternWeight, options.wasteWeight, options.delayWeight],
      isAsPrinted: options.asPrinted,
    };
    const priorities = prioritiesOf(circuit, timing);
    const routeAs = (router: Router, local: number): Solution | undefined => {
      const tracks = {
        local,
        long: router === 'long-lines' ? options.long : 0,
        span: options.span,
        turn: options.turn,
        pinShare: 1,
      };
      const isBaseline = router === 'net-priority';
      return route(
        circuit,
        { ...device, tracks },
        slots,
        pins,
        isBaseline ? { weights: [1, 0, 0], priorities } : pricing,
        isBaseline ? undefined : bounds,
        options.local ? Infinity : 1 + pins.length * MOST_REPAIRED * Math.max(1, local / 6),
      );
    };

    const routers = Object.keys(ROUTERS) as Router[];
    // The router that failed at one width is the likeliest to fail at the next.
    let order = routers;
    const allAt = (local: number): Map<Router, Solution> | undefined => {
      const found = new Map<Router, Solution>();
      for (const router of order) {
        const solution = routeAs(router, local);
        if (solution) found.set(router, solution);
        else if (!options.local || router === options.router) {
          order = [router, ...order.filter((other) => other !== router)];
          return undefined;
        }
      }
      return new Map([...found].sort(([a], [b]) => routers.indexOf(a) - routers.indexOf(b)));
    };
    let local = options.local || 2;
    let found: ReturnType<typeof allAt>;
    while (!(found = allAt(local))) {
      if (options.local || local >= MAX_TRACKS) tooNarrow(local);
      local = Math.min(MAX_TRACKS, local + 1 + Math.floor(local / 5));
      context.progress?.(0.9);
    }
    const shown = found.get(options.router)!;
    for (const { line, sections, segments } of trace ? shown.cuts! : []) {
      const rows = sections.nets.slice(0, 24).map((net, row) => ({
        label: circuit.blocks[circuit.nets[net]!.driver]!.name,
        cells: [sections.chosen[row]! < 0 ? 'none' : sections.columns[sections.chosen[row]!]!],
      }));
      const long = segments.flatMap(({ chosen, columns }) =>
        chosen.filter((column) => columns[column]?.startsWith('L')),
      );
      trace!({
        ...ROUTE.sections,
        message: `${count(line.nets, 'net')} cross the ${count(lengthOf(line), 'section')} after ${line.axis ? 'row' : 'column'} ${line.at}.`,
        panels: [{ kind: 'table', title: 'Sections', columns: ['Net', 'Section'], rows }],
      });
      trace!({ ...ROUTE.segments, message: `Within the sections, ${long.length} of them get a long line.` });
    }
    trace?.({
      ...ROUTE.maze,
      message: `With ${count(local, 'local line')}, the maze search has ${count(shown.repaired!, 'net')} to finish.`,
    });
    const rivals = [...found].map(([router, { claimed }]) => ({
      ...claimed,
      title: ROUTERS[router],
      isShown: router === options.router,
    }));
    return announce(
      {
        ...shown,
        rivals,
        baseline: options.router === 'net-priority' ? undefined : found.get('net-priority')?.claimed,
      },
      trace,
    );
  },
});
