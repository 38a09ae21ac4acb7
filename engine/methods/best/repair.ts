// Looks for a schedule of a given length by repairing an illegal one.
//
// Every operation always has a step and a unit. Late operands and overbooked units are conflicts, and each move
// takes one operation in conflict to its cheapest place. A conflict that no move relieves grows heavier, until it is
// cheaper to push a neighbour instead (the breakout method: Morris, 1993). A move looks only at one operation's edges.
import { range } from '../../base/collections';
import type { Site } from '../../model/design';
import { hopsBetween, transferSteps } from '../../model/timing';
import type { Random } from '../../solvers/random';
import type { Windows } from '../../synthesis/bounds';
import { fleetOf, type PlacedUnit, type Timetable } from '../../synthesis/fleet';
import { Placement } from '../../synthesis/placement';
import type { Workload } from '../../synthesis/workload';
import { Suspects } from './suspects';

/** How far one move may take an operation, which keeps moves cheap in long schedules. */
const REACH = 12;
const MOVES_PER_PLACEMENT = 8;
/** Weights are halved after this many moves for each operation, so that old conflicts are forgotten. */
const DECAY_EVERY = 5;
/** How often a move that gains nothing still makes its conflicts heavier. */
const SIDEWAYS_GROWTH = 0.3;

export class Repair {
  /** Operations are booked on pools: a unit on a grid, where it can move; otherwise all the units of a type. */
  private readonly pools: (PlacedUnit & { units: readonly number[] })[];
  private readonly capable: Int32Array[];
  private readonly placement: Placement;
  private readonly length: Int32Array;
  private readonly busy: Int32Array;
  private readonly room: Int32Array;
  /** Steps from a start in one pool to the earliest start in another; and the same by resource and hops. */
  private readonly lag: Int32Array;
  private readonly lagByHops: number[][];
  private readonly sites: readonly Site[];

  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly edgesOf: Int32Array[];
  private readonly edgeWeight: Int32Array;
  private readonly slotWeight: Int32Array;
  private readonly load: Int32Array;
  /** The operations that start in each slot, as linked lists. */
  private readonly firstIn: Int32Array;
  private readonly nextIn: Int32Array;

  private readonly step: Int32Array;
  private readonly pool: Int32Array;
  private readonly suspects: Suspects;
  private readonly costs = new Int32Array(2 * REACH + 1);
  /** Infinite if some operation has no place at all. */
  moves = 0;

  /** Starts from `start`, squeezed into `steps`, which the windows must allow. Steps count from 0 here. */
  constructor(
    private readonly workload: Workload,
    private readonly windows: Windows,
    private readonly steps: number,
    private readonly start: Timetable,
    private readonly random: Random,
    private readonly holdsUnits = false,
  ) {
    const { size, resources, families, predecessors, problem } = workload;
    const { fleet } = start;
    this.sites = fleet.sites;
    const onGrid = this.sites.length > 1;
    this.pools = onGrid ? fleet.units.map((unit, at) => ({ ...unit, units: [at] })) : [...fleet.stations];
    const { pools } = this;
    this.capable = families.map((family) =>
      Int32Array.from(range(pools.length).filter((at) => family.resources.includes(pools[at]!.resource))),
    );
    this.placement = new Placement(workload, pools);
    this.length = Int32Array.from(pools, ({ resource }) => resources[resource]!.steps);
    this.busy = Int32Array.from(pools, ({ resource }) => resources[resource]!.busy);
    this.room = Int32Array.from(pools, ({ units }) => units.length);
    const farthest = hopsBetween(this.sites[0]!, this.sites.at(-1)!);
    this.lagByHops = resources.map(({ type, steps: own }) =>
      range(farthest + 1).map((hops) => own + transferSteps(problem, type, hops)),
    );
    this.lag = new Int32Array(pools.length ** 2);
    this.measureLags();

    this.from = Int32Array.from(predecessors.flat());
    this.to = Int32Array.from(predecessors.flatMap((before, operation) => before.map(() => operation)));
    const incident = range(size).map((): number[] => []);
    this.from.forEach((before, edge) => [before, this.to[edge]!].forEach((end) => incident[end]!.push(edge)));
    this.edgesOf = incident.map((edges) => Int32Array.from(edges));
    this.edgeWeight = new Int32Array(this.from.length).fill(1);
    this.slotWeight = new Int32Array(pools.length * steps).fill(1);
    this.load = new Int32Array(pools.length * steps);
    this.firstIn = new Int32Array(pools.length * steps).fill(-1);
    this.nextIn = new Int32Array(size);
    [this.step, this.pool] = [new Int32Array(size), new Int32Array(size)];
    this.suspects = new Suspects(size);

    const cut = random.next() * start.steps;
    for (let operation = 0; operation < size; operation++) {
      const own = onGrid ? start.unit[operation]! : fleet.stationOf[start.unit[operation]!]!;
      const fits = (pool: number): boolean => this.latest(operation, pool) >= windows.head[operation]!;
      const pool = fits(own) ? own : (this.capable[workload.familyOf[operation]!]!.find(fits) ?? -1);
      if (pool < 0) {
        this.moves = Infinity;
        return;
      }
      const wanted = start.step[operation]! - 1 - (start.step[operation]! > cut ? Math.max(0, start.steps - steps) : 0);
      this.book(operation, pool, Math.max(windows.head[operation]!, Math.min(wanted, this.latest(operation, pool))));
      this.suspects.add(operation);
    }
  }

  /** Makes at most `moves` more moves, and gives the schedule once it is legal. */
  run(moves: number): Timetable | undefined {
    const { suspects, random } = this;
    const decay = DECAY_EVERY * this.workload.size;
    // A placement move looks at every edge, so large graphs make fewer.
    const placeEvery = Math.max(MOVES_PER_PLACEMENT, this.from.length >> 5);
    for (const end = this.moves + moves; this.moves < end;) {
      if (suspects.size === 0) return this.timetable();
      const operation = suspects.pick(random);
      if (!this.relieve(operation)) {
        suspects.remove(operation);
        continue;
      }
      if (++this.moves % placeEvery === 0 && !this.holdsUnits) this.tryPlacement();
      if (this.moves % decay === 0) {
        for (const weights of [this.edgeWeight, this.slotWeight])
          for (let at = 0; at < weights.length; at++) weights[at] = (weights[at]! + 1) >> 1;
      }
    }
    return undefined;
  }

  private latest(operation: number, pool: number): number {
    return this.steps - this.windows.tail[operation]! - this.length[pool]!;
  }

  private lagOf(edge: number): number {
    return this.lag[this.pool[this.from[edge]!]! * this.pools.length + this.pool[this.to[edge]!]!]!;
  }

  private lateness(edge: number): number {
    return this.step[this.from[edge]!]! + this.lagOf(edge) - this.step[this.to[edge]!]!;
  }

  /** The weight of an operation's conflicts. With `more`, each of them also grows by that much. */
  private conflict(operation: number, more: number): number {
    const edges = this.edgesOf[operation]!;
    const pool = this.pool[operation]!;
    let total = 0;
    for (let at = 0; at < edges.length; at++) {
      const late = this.lateness(edges[at]!);
      if (late > 0) total += late * (this.edgeWeight[edges[at]!]! += more);
    }
    const first = pool * this.steps + this.step[operation]!;
    for (let slot = first; slot < first + this.busy[pool]!; slot++)
      if (this.load[slot]! > this.room[pool]!) total += this.slotWeight[slot]! += more;
    return total;
  }

  /** Moves an operation to its cheapest place, if it is in conflict at all. */
  private relieve(operation: number): boolean {
    const now = this.conflict(operation, 0);
    if (now === 0) return false;
    const { costs, load, slotWeight, lag, step, pool, from, to, edgeWeight, random } = this;
    const width = this.pools.length;
    const edges = this.edgesOf[operation]!;
    const capable = this.capable[this.workload.familyOf[operation]!]!;
    const oldPool = pool[operation]!;
    const oldStep = step[operation]!;
    const low = Math.max(this.windows.head[operation]!, oldStep - REACH);
    this.unbook(operation);

    let least = 0x7fffffff;
    let ties = 0;
    let bestPool = oldPool;
    let bestStep = oldStep;
    for (let index = 0; index < capable.length; index++) {
      const candidate = capable[index]!;
      const high = Math.min(this.latest(operation, candidate), oldStep + REACH);
      const room = this.room[candidate]!;
      const busy = this.busy[candidate]!;
      for (let at = low; at <= high; at++) {
        let cost = 0;
        const first = candidate * this.steps + at;
        for (let slot = first; slot < first + busy; slot++) if (load[slot]! >= room) cost += slotWeight[slot]!;
        costs[at - low] = cost;
      }
      for (let position = 0; position < edges.length; position++) {
        const edge = edges[position]!;
        const weight = edgeWeight[edge]!;
        if (to[edge] === operation) {
          const ready = step[from[edge]!]! + lag[pool[from[edge]!]! * width + candidate]!;
          for (let at = low; at < ready && at <= high; at++) costs[at - low]! += weight * (ready - at);
        } else {
          const due = step[to[edge]!]! - lag[candidate * width + pool[to[edge]!]!]!;
          for (let at = high; at > due && at >= low; at--) costs[at - low]! += weight * (at - due);
        }
      }
      for (let at = low; at <= high; at++) {
        const cost = costs[at - low]!;
        if (cost > least || (candidate === oldPool && at === oldStep)) continue;
        ties = cost < least ? 1 : ties + 1;
        least = cost;
        if (ties > 1 && random.below(ties) > 0) continue;
        bestPool = candidate;
        bestStep = at;
      }
    }
    if (least > now) {
      this.book(operation, oldPool, oldStep);
      this.conflict(operation, 1);
      return true;
    }
    this.book(operation, bestPool, bestStep);
    if (least === 0) return true;
    if (least === now && random.next() < SIDEWAYS_GROWTH) this.conflict(operation, 1);
    for (let at = 0; at < edges.length; at++)
      if (this.lateness(edges[at]!) > 0) this.suspects.add(from[edges[at]!]! + to[edges[at]!]! - operation);
    const busy = this.busy[bestPool]!;
    for (let at = Math.max(0, bestStep - busy + 1); at < Math.min(this.steps, bestStep + busy); at++) {
      for (let other = this.firstIn[bestPool * this.steps + at]!; other >= 0; other = this.nextIn[other]!)
        this.suspects.add(other);
    }
    return true;
  }

  private book(operation: number, pool: number, step: number): void {
    const first = pool * this.steps + step;
    this.pool[operation] = pool;
    this.step[operation] = step;
    for (let slot = first; slot < first + this.busy[pool]!; slot++) this.load[slot]!++;
    this.nextIn[operation] = this.firstIn[first]!;
    this.firstIn[first] = operation;
  }

  private unbook(operation: number): void {
    const { firstIn, nextIn } = this;
    const pool = this.pool[operation]!;
    const first = pool * this.steps + this.step[operation]!;
    for (let slot = first; slot < first + this.busy[pool]!; slot++) this.load[slot]!--;
    let before = firstIn[first]!;
    if (before === operation) return void (firstIn[first] = nextIn[operation]!);
    while (nextIn[before] !== operation) before = nextIn[before]!;
    nextIn[before] = nextIn[operation]!;
  }

  private measureLags(): void {
    const { pools, sites, lag } = this;
    const { siteOf } = this.placement;
    for (let a = 0; a < pools.length; a++) {
      const byHops = this.lagByHops[pools[a]!.resource]!;
      for (let b = 0; b < pools.length; b++)
        lag[a * pools.length + b] = byHops[hopsBetween(sites[siteOf[a]!]!, sites[siteOf[b]!]!)]!;
    }
  }

  /** Transfers and lateness, each by its edge's weight. Counting transfers that are on time draws troublesome edges together. */
  private wireCost(): number {
    let total = 0;
    for (let edge = 0; edge < this.from.length; edge++) {
      total += (this.lagOf(edge) + Math.max(0, this.lateness(edge))) * this.edgeWeight[edge]!;
    }
    return total;
  }

  /** Moves units, with their operations, if that costs no more. */
  private tryPlacement(): void {
    if (!this.placement.move(this.random)) return;
    const before = this.wireCost();
    this.measureLags();
    if (this.wireCost() > before) {
      this.placement.undo();
      this.measureLags();
      return;
    }
    for (let edge = 0; edge < this.from.length; edge++) {
      if (this.lateness(edge) <= 0) continue;
      this.suspects.add(this.from[edge]!);
      this.suspects.add(this.to[edge]!);
    }
  }

  private timetable(): Timetable {
    const { workload, pools, step, pool } = this;
    const placed = [...this.start.fleet.units];
    pools.forEach(({ resource, units }, at) =>
      units.forEach((index) => (placed[index] = { resource, site: this.placement.siteOf[at]! })),
    );
    const unit = new Int32Array(workload.size);
    const freeAt = placed.map(() => 0);
    let steps = 1;
    for (const operation of range(workload.size).sort((a, b) => step[a]! - step[b]!)) {
      const own = pool[operation]!;
      unit[operation] = pools[own]!.units.find((index) => freeAt[index]! <= step[operation]!)!;
      freeAt[unit[operation]] = step[operation]! + this.busy[own]!;
      steps = Math.max(steps, step[operation]! + this.length[own]!);
    }
    return { fleet: fleetOf(workload, placed), step: step.map((at) => at + 1), unit, steps };
  }
}
