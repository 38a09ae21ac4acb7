// MCAS: the fewest steps on a grid of islands, by placement that is driven by the schedule.
// A reconstruction from later papers' accounts; the original's internals were not available. It is a heuristic.
import { z } from 'zod';
import { maxOf, range, sumOf } from '../../base/collections';
import { count } from '../../base/text';
import type { Problem } from '../../model/problem';
import { hopsBetween, wireDelayNs } from '../../model/timing';
import type { Random } from '../../solvers/random';
import { isFree, peakCounts, scheduleWithoutWires, trimToGrid, withoutIdleUnits } from '../../synthesis/allocate';
import { designOf } from '../../synthesis/bind';
import { fleetOf, gridHolding, packedFleet, refuseCrowding, type Fleet, type Timetable } from '../../synthesis/fleet';
import { balanceLoad } from '../../synthesis/forces';
import { listSchedule } from '../../synthesis/list-schedule';
import { Placement } from '../../synthesis/placement';
import { slackOf } from '../../synthesis/slack';
import { tighten } from '../../synthesis/step-limit';
import { adopting, adoptingTimetable, onFleet } from '../../synthesis/tell/decisions';
import { curve, describeCounts } from '../../synthesis/tell/panels';
import { pseudocode, type Trace } from '../../synthesis/trace';
import { workloadOf, type Workload } from '../../synthesis/workload';
import { defineMethod, type Context, type Effort } from '../method';
import { binderOption } from '../options';

const LINES = {
  allocate: 'choose the units, and pack them on islands',
  loop: 'for each temperature, falling',
  anneal: '  move units; a worse move may be taken',
  schedule: '  schedule, and weigh wires by urgency',
  keep: '  keep the placement if it is the best',
};
const [ALLOCATION, PLACEMENT] = ['allocation', 'placement'].map((phase) => pseudocode(phase, 'MCAS placement', LINES));

const TEMPERATURES: Record<Effort, number> = { quick: 15, normal: 60, thorough: 240 };
/** The fall in temperature over a whole run: 60 steps of 0.9. */
const TOTAL_COOLING = 0.9 ** 60;
/** More units than this spread so far that their wires cost more steps than they save. */
const MAX_ALLOCATED = 16;

/** Stage 1: force-directed scheduling within the step limit sets the counts that the user left open. */
function allocateByForces(workload: Workload, target: number | undefined): number[] {
  const anyFree = workload.resources.some((_, resource) => isFree(workload, resource));
  const peaks = anyFree ? peakCounts(workload, balanceLoad(workload, target)) : workload.resources.map(() => 0);
  return trimToGrid(
    withoutIdleUnits(workload),
    target === undefined ? peaks.map((peak) => Math.min(peak, MAX_ALLOCATED)) : peaks,
  );
}

/** Stage 2: on a schedule without wires, each operation takes the free unit that adds the fewest connections. */
function bindProvisionally(workload: Workload, counts: readonly number[], fleet: Fleet): Timetable {
  const planned = scheduleWithoutWires(workload, counts);
  const unit = new Int32Array(workload.size);
  const freeAt = fleet.units.map(() => 0);
  const feeders = fleet.units.map(() => new Set<number>());
  for (const operation of range(workload.size).sort((a, b) => planned.step[a]! - planned.step[b]!)) {
    const { resource } = planned.fleet.units[planned.unit[operation]!]!;
    const parents = workload.predecessors[operation]!.map((parent) => unit[parent]!);
    let [chosen, fewest] = [-1, Infinity];
    fleet.units.forEach((candidate, index) => {
      if (candidate.resource !== resource || freeAt[index]! > planned.step[operation]!) return;
      const added = parents.filter((parent) => parent !== index && !feeders[index]!.has(parent)).length;
      if (added < fewest) [chosen, fewest] = [index, added];
    });
    unit[operation] = chosen;
    freeAt[chosen] = planned.step[operation]! + workload.resources[resource]!.busy;
    for (const parent of parents) feeders[chosen]!.add(parent);
  }
  return { ...planned, unit };
}

/** The connection graph: each edge adds 0.1 plus its criticality to the pair of units that it joins. */
function weighConnections(workload: Workload, timetable: Timetable): { from: number; to: number; weight: number }[] {
  const { unit, fleet, steps } = timetable;
  const slack = slackOf(workload, timetable);
  const pairs = new Map<number, { from: number; to: number; weight: number }>();
  workload.predecessors.forEach((parents, child) => {
    for (const parent of parents) {
      const [from, to] = [Math.min(unit[parent]!, unit[child]!), Math.max(unit[parent]!, unit[child]!)];
      const key = from * fleet.units.length + to;
      if (from !== to)
        pairs.set(key, { from, to, weight: (pairs.get(key)?.weight ?? 0) + 0.1 + 1 - slack(parent, child) / steps });
    }
  });
  return [...pairs.values()];
}

/** Stages 3 and 4: anneal the placement, rescheduling at each temperature, and keep the shortest schedule seen. */
function placeAndSchedule(
  workload: Workload,
  counts: readonly number[],
  random: Random,
  effort: Effort,
  trace?: Trace,
): Timetable {
  const start = packedFleet(workload, counts);
  const { sites } = start;
  const placement = new Placement(workload, start.units);
  const { siteOf } = placement;
  const delays = range(maxOf(sites, (site) => site.col + site.row) + 1).map((hops) =>
    wireDelayNs(workload.problem, hops),
  );
  let connections = weighConnections(workload, bindProvisionally(workload, counts, start));
  const costNow = (): number => {
    let cost = 0;
    for (const { from, to, weight } of connections)
      cost += weight * delays[hopsBetween(sites[siteOf[from]!]!, sites[siteOf[to]!]!)]!;
    return cost;
  };

  const units = start.units.length;
  // The cap matters only past about 60 units, where the published count would take minutes.
  const moves = Math.min(
    Math.max(50, Math.round(10 * units * Math.cbrt(units))),
    Math.ceil(1e6 / (connections.length + units + 1)),
  );
  const samples = range(moves).map(() => (placement.move(random) ? costNow() : 0));
  const mean = sumOf(samples, (cost) => cost) / moves;
  let temperature = 20 * Math.sqrt(sumOf(samples, (cost) => (cost - mean) ** 2) / moves);

  let best: { timetable: Timetable; cost: number } | undefined;
  const rounds = sites.length > 1 ? TEMPERATURES[effort] : 1;
  for (let round = 1; round <= rounds; round++, temperature *= TOTAL_COOLING ** (1 / rounds)) {
    let cost = costNow();
    for (let move = 0; move < moves && placement.move(random); move++) {
      const next = costNow();
      if (random.accepts(next - cost, temperature)) cost = next;
      else placement.undo();
    }
    const timetable = listSchedule(workload, fleetOf(workload, placement.units));
    connections = weighConnections(workload, timetable);
    cost = costNow();
    const isBest = !best || (timetable.steps - best.timetable.steps || cost - best.cost) < 0;
    if (isBest) best = { timetable, cost };
    trace?.({
      ...(isBest ? PLACEMENT!.keep : PLACEMENT!.anneal),
      message: `After ${count(moves, 'move')} at temperature ${+temperature.toPrecision(3)}, the wires cost ${cost.toFixed(1)} and the schedule takes ${count(timetable.steps, 'step')}${isBest ? ', the best so far' : ''}.`,
      data: { temperature, cost, steps: timetable.steps },
      panels: [
        curve('Temperature', 'Round', round, { temperature }),
        curve('Cost of the wires', 'Round', round, { 'delay × urgency': cost }),
        curve('Steps', 'Round', round, { now: timetable.steps, best: best!.timetable.steps }),
      ],
      ...adoptingTimetable(workload, timetable),
    });
  }
  trace?.({
    ...PLACEMENT!.keep,
    message: `The best placement, of ${count(best!.timetable.steps, 'step')}, is kept. Its schedule follows, step by step.`,
    ...adoptingTimetable(workload, best!.timetable),
  });
  return trace ? listSchedule(workload, best!.timetable.fleet, { trace }) : best!.timetable;
}

export function scheduleByMcas(
  workload: Workload,
  { random, effort, trace }: Pick<Context, 'random' | 'effort' | 'trace'>,
): Timetable {
  const attempt = (target: number | undefined, log?: Trace): Timetable => {
    const counts = allocateByForces(workload, target);
    log?.({
      ...ALLOCATION!.allocate,
      message: `The units are ${describeCounts(workload, counts)}; force-directed scheduling sets any count that was left open.`,
      ...adopting(onFleet(workload, packedFleet(workload, counts))),
    });
    return placeAndSchedule(workload, counts, random(), effort, log);
  };
  return tighten(workload, attempt, trace);
}

/** Without a grid, takes the smallest that holds the units. */
export function withIslands(problem: Problem): Problem {
  if (problem.grid) return problem;
  const workload = workloadOf(problem);
  const counts = allocateByForces(workload, problem.maxSteps);
  return { ...problem, grid: gridHolding(workload, counts, problem.capacity) ?? refuseCrowding(workload, counts) };
}

export const mcas = defineMethod({
  id: 'rdr-mcas',
  title: 'MCAS placement',
  summary: 'Anneals units onto islands so that critical wires are short, then list-schedules on them.',
  aim: 'fast',
  isBase: true,
  source: {
    authors: 'Cong, Fan, Han, Yang and Zhang',
    title: 'Architecture and Synthesis for On-Chip Multicycle Communication',
    year: 2004,
    isReconstruction: true,
  },
  options: z.object({ binder: binderOption }),
  needsIslands: true,
  prepare: withIslands,
  run(problem, { binder }, context) {
    const workload = workloadOf(problem);
    return { design: designOf(workload, scheduleByMcas(workload, context), binder, context.trace) };
  },
});
