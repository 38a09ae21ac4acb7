// The huddle loop on an FPGA: schedule, bind, floorplan while units move between huddles, and again with the new delays.
import { sumOf } from '../../base/collections';
import { attempt, infeasible, type Refusal } from '../../base/diagnostic';
import { count } from '../../base/text';
import { estimateOnDevice, type FpgaMetrics } from '../../estimate/fpga/estimate';
import { unitLuts } from '../../estimate/fpga/resources';
import { LUTS_PER_SLICE } from '../../model/devices';
import { deviceOf } from '../../model/fpga';
import type { Random } from '../../solvers/random';
import { unitNamer } from '../../synthesis/fleet';
import { DeviceFloor, type DeviceCosts } from '../../synthesis/fpga/floor';
import { refuseOverhang } from '../../synthesis/fpga/slices';
import { allowanceOf, type Allowance } from '../../synthesis/free/allowance';
import { separateLayout, type Layout } from '../../synthesis/free/layout';
import { scheduleFree, type Plan } from '../../synthesis/free/schedule';
import { adopting, onLayout } from '../../synthesis/tell/decisions';
import { pseudocode, type Trace } from '../../synthesis/trace';
import type { Workload } from '../../synthesis/workload';

import { build, relaid, settle, type Built } from '../free/realize';
import { floorMoves, unitCounts } from '../free/setup';
import { keptShare, sharesOf } from '../free/shares';
import type { Context, Effort } from '../method';

const LOOP = pseudocode('floorplan', 'Huddles on an FPGA', {
  start: 'a huddle for each unit, all at one point',
  repeat: 'repeat',
  schedule: '  schedule and bind, with the last delays',
  anneal: '  anneal: swap, reshape, move a unit',
  fit: '  fit the huddles to their real slices',
  keep: 'keep the fewest steps, then the shortest path',
});

/** At least so many iterations, and up to twice as many while the floorplan is late. */
const ITERATIONS: Record<Effort, number> = { quick: 2, normal: 4, thorough: 12 };
/** Operations times units, over all iterations, which is what limits a large graph. */
const WORK: Record<Effort, number> = { quick: 3000, normal: 40_000, thorough: 400_000 };
/** More connections than this get fewer moves. */
const MOST_CONNECTIONS = 200;
const COOLING = 0.9;
/** The last floorplan only closes gaps. */
const FINISHING = 0.1;

export interface Flow {
  readonly costs: DeviceCosts;
  readonly schedule: (layout: Layout, allowance: Allowance, trace?: Trace) => Plan;
}

/** Units keep their names from one iteration to the next. */
function startOf(workload: Workload): Layout {
  const { units, sites } = separateLayout(unitCounts(workload), 1);
  const named = unitNamer(workload, []);
  return { sites, units: units.map((unit, at) => ({ ...unit, id: named(at, unit.resource).id })) };
}

function refuseExcess({ problem }: Workload, { areas, design }: Built): void {
  const { title, columns, rows } = deviceOf(problem.free!.fpga!);
  const [needed, room] = [sumOf(areas, Number), columns * rows];
  if (needed <= room) return;
  const [slices, excess, all] = [needed, needed - room, room].map((number) => number.toLocaleString('en-US'));
  // Packing leaves gaps, and fewer units have larger multiplexers.
  const fewer = (type: string): number =>
    Math.max(1, Math.floor((0.6 * room * design.units.filter((unit) => unit.type === type).length) / needed));
  const units = Object.fromEntries(design.units.map(({ type }) => [type, fewer(type)]));
  const canShrink = Object.keys(units).length < design.units.length;
  infeasible(
    `the design needs ${slices} slices, ${excess} (${Math.ceil((100 * (needed - room)) / room)}%) more than the ${all} of the ${title}; ${canShrink ? 'allow fewer units, or ' : ''}use narrower types or a smaller kernel`,
    canShrink ? { units } : undefined,
  );
}

function slicesByUnit(workload: Workload, built: Built): number[] {
  const device = deviceOf(workload.problem.free!.fpga!);
  const own = new Map(built.datapath.units.map((unit) => [unit.id, unitLuts(device, unit) / LUTS_PER_SLICE]));
  return sharesOf(workload, built, (unit) => own.get(built.layout.units[unit]!.id!)!);
}

/** The baseline with shared registers: every unit in one square, list scheduling, and left-edge binding. */
export function shareRegisters(workload: Workload, trace?: Trace): Built {
  const { units, sites } = startOf(workload);
  const layout = { units: units.map((unit) => ({ ...unit, site: 0 })), sites: sites.slice(0, 1) };
  const allowance = allowanceOf(workload, layout);
  refuseExcess(
    workload,
    build(workload, { layout, allowance, plan: scheduleFree(workload, layout, allowance, { trace }) }, trace),
  );
  const built = settle(workload, layout);
  trace?.({
    ...LOOP.fit,
    message: `All units share one pool of ${count(built.design.registers.length, 'register')}, in a square of ${count(built.areas[0]!, 'slice')}.`,
    ...adopting(built.design),
  });
  return built;
}

/** Fits the huddles to what they really hold. If the plan then fails, it is made again. */
function finish(workload: Workload, grouped: Built, flow: Flow, moves: number, random: Random): Built {
  const floor = new DeviceFloor(workload, grouped, slicesByUnit(workload, grouped), flow.costs, false, random);
  floor.anneal(FINISHING, moves / 3);
  refuseOverhang(workload.problem.free!.fpga!, floor.layout);
  return floor.meetsTiming ? relaid(grouped, floor.layout) : settle(workload, floor.layout, flow.schedule);
}

const isBetter = (one: FpgaMetrics, other: FpgaMetrics): boolean =>
  (one.steps - other.steps || one.criticalPathNs - other.criticalPathNs || one.slices - other.slices) < 0;

/** The first iteration sees no wires, so even one that meets timing is followed by others, and the best is kept. */
export function iterateOnDevice(workload: Workload, flow: Flow, { effort, trace, ...context }: Context): Built {
  if (workload.size === 0) return shareRegisters(workload, trace);
  const random = context.random();
  let layout = startOf(workload);
  let shares = layout.units.map(() => 0);
  let temperature: number | undefined;
  let best: { built: Built; metrics: FpgaMetrics; iteration: number } | undefined;
  let refusal: Refusal | undefined;
  const most = Math.max(
    2,
    Math.min(2 * ITERATIONS[effort], Math.floor(WORK[effort] / (workload.size * shares.length))),
  );
  trace?.({
    ...LOOP.start,
    message: `Each of the ${count(shares.length, 'unit')} starts in a huddle of its own, and no wire takes any time.`,
    ...adopting(onLayout(workload, { layout })),
  });
  for (let iteration = 1; iteration <= most; iteration++) {
    const allowance = allowanceOf(workload, layout);
    const scheduled = build(workload, { layout, allowance, plan: flow.schedule(layout, allowance, trace) });
    if (!best) refuseExcess(workload, scheduled);
    // Virtual areas: room that a unit needed once is given up slowly.
    shares = slicesByUnit(workload, scheduled).map((real, unit) =>
      real > 0 ? real + keptShare(iteration) * Math.max(0, shares[unit]! - real) : 0,
    );
    const floor = new DeviceFloor(workload, scheduled, shares, flow.costs, true, random);
    const moves = Math.ceil(
      floorMoves(shares.length, effort) * Math.min(1, MOST_CONNECTIONS / floor.connections.length),
    );
    temperature = temperature === undefined ? floor.meltingPoint : temperature * COOLING;
    floor.anneal(temperature, moves);
    const grouped = build(workload, { ...scheduled, layout: floor.layout });
    trace?.({
      ...LOOP.anneal,
      message: `Iteration ${iteration} has ${count(grouped.kept.length, 'huddle')} and ${count(grouped.plan.steps, 'step')}; its floorplan ${floor.meetsTiming ? 'meets timing' : 'is late'}.`,
      data: { iteration, steps: grouped.plan.steps, cost: floor.cost() },
      ...adopting(grouped.design),
    });
    layout = floor.layout;
    const { value: built, refusal: reason } = attempt(() => finish(workload, grouped, flow, moves, random));
    refusal ??= reason;
    if (!built) continue;
    const { metrics } = estimateOnDevice(workload.problem, built.datapath);
    trace?.({
      ...LOOP.fit,
      message: `On ${count(metrics.slices, 'slice')} it takes ${count(metrics.steps, 'step')}, and its slowest path is estimated at ${metrics.criticalPathNs.toFixed(2)} ns.`,
      panels: [
        {
          kind: 'curve',
          title: 'Slowest path, ns',
          along: 'iteration',
          x: iteration,
          values: { estimated: metrics.criticalPathNs },
        },
      ],
      ...adopting(built.design),
    });
    if (!best || isBetter(metrics, best.metrics)) {
      best = { built, metrics, iteration };
      context.improved?.(() => built.design);
    }
    if (iteration >= ITERATIONS[effort] && floor.meetsTiming) break;
  }
  if (!best) throw refusal!;
  trace?.({
    ...LOOP.keep,
    message: `Iteration ${best.iteration} is kept.`,
    ...adopting({ ...best.built.design, registers: [] }),
  });
  // Only the kept design's registers are traced.
  if (trace) build(workload, best.built, trace);
  return best.built;
}
