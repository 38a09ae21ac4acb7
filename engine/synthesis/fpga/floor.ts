// The floorplanner on an FPGA: five moves, and the costs of Fujiwara's three methods.
import { sumOf } from '../../base/collections';
import type { ClockTree } from '../../model/devices';
import { deviceOf, type Fpga } from '../../model/fpga';
import { EPSILON } from '../../model/timing';
import { plannedClocks, routeNs, seatOf, skewBetween, type ClockSeat } from '../../model/timing-fpga';
import type { Random } from '../../solvers/random';
import { logicNs } from '../free/allowance';
import { Floorplanner, type Draft } from '../free/floor';
import { MOST_ASPECT, unitsIn, type Layout } from '../free/layout';
import type { Workload } from '../workload';
import { originOf, placedOnDevice, shape, wholePairOf } from './slices';

/** Beside lateness, and the bounding box as a share of the huddles' slices, which weighs 1. */
export interface DeviceCosts {
  /** For the length of all wires, as a share of the most that it could be. */
  readonly length?: number;
  /** For each clock period of the slowest paths' wires, of their helpful skew, and of their whole delay. */
  readonly wire?: number;
  readonly skew?: number;
  readonly delay?: number;
  /** The slowest paths are this share of all pairs of units. */
  readonly pathShare?: number;
  /** A path also crosses the huddles at its ends, as it does in the estimate. */
  readonly insideWires: boolean;
}

/** For each clock period of lateness, and for each slice over the device's edge. */
const LATENESS = 100;
const OVERHANG = 100;

export class DeviceFloor extends Floorplanner {
  private readonly fpga: Fpga;
  private readonly clocks: ClockTree | undefined;
  /** By unit. */
  private readonly logicNs: Float64Array;
  /** By site, as of the last `cost`. */
  private readonly seats: ClockSeat[] = [];
  /** By connection, each over the steps that it is given. */
  private readonly delayNs: Float64Array;
  private readonly wireNs: Float64Array;
  private readonly skewNs: Float64Array;
  private readonly sorted: Float64Array;
  private readonly slowest: number;
  private readonly slices: number;

  constructor(
    workload: Workload,
    draft: Draft,
    /** The slices that each unit takes with it. */
    private readonly shares: readonly number[],
    private readonly costs: DeviceCosts,
    private readonly movesUnits: boolean,
    random: Random,
  ) {
    const { layout } = draft;
    const fpga = workload.problem.free!.fpga!;
    const areas = layout.sites.map((_, site) => sumOf(unitsIn(layout, site), (unit) => shares[unit]!));
    super(workload, draft, wholePairOf(fpga, layout, areas), random);
    [this.fpga, this.clocks] = [fpga, plannedClocks(fpga)];
    this.state.push(new Uint8Array(this.siteOf.buffer));
    this.logicNs = Float64Array.from(layout.units, ({ resource }) => logicNs(workload, resource));
    const column = (): Float64Array => new Float64Array(this.connections.length);
    [this.delayNs, this.wireNs, this.skewNs, this.sorted] = [column(), column(), column(), column()];
    this.slowest = Math.min(this.connections.length, Math.ceil((costs.pathShare ?? 0) * this.working.length ** 2));
    this.slices = Math.max(1, sumOf(areas, Number));
    this.cost();
  }

  get layout(): Layout {
    const { layout } = this.draft;
    const units = layout.units.map((unit, at) => ({ ...unit, site: this.siteOf[at]! }));
    return placedOnDevice(this.fpga, { ...layout, units }, this.pair);
  }

  override move(): void {
    const { random, pair, siteOf, working } = this;
    const unit = working[random.below(working.length)]!;
    const site = siteOf[unit]!;
    const kind = pair.count > 1 ? random.below(this.movesUnits ? 5 : 4) : 3;
    if (kind === 3) {
      const stretch = random.next() < 0.5 ? 1 : 1 + Math.floor((random.next() * pair.width[site]!) / 2);
      return this.fit(site, pair.width[site]! + (random.next() < 0.5 ? stretch : -stretch));
    }
    const other = (site + 1 + random.below(pair.count - 1)) % pair.count;
    if (kind === 4) {
      siteOf[unit] = other;
      this.fit(site);
      return this.fit(other);
    }
    // Swapping in both sequences, and then back in the first, swaps in the second.
    if (kind > 0) pair.swapInBoth(site, other);
    if (kind < 2) pair.swapInFirst(site, other);
  }

  /** Shapes a huddle round the units that it now has; without a width, in the proportions that it had. */
  private fit(site: number, width?: number): void {
    const { pair, siteOf, shares } = this;
    let slices = 0;
    for (let unit = 0; unit < siteOf.length; unit++) if (siteOf[unit] === site) slices += shares[unit]!;
    const wanted = width ?? Math.sqrt(slices * (pair.width[site]! / pair.height[site]! || 1));
    const allowed = Math.min(Math.sqrt(slices * MOST_ASPECT), Math.max(Math.sqrt(slices / MOST_ASPECT), wanted));
    shape(this.fpga, pair, site, slices, allowed);
  }

  cost(): number {
    const { pair, siteOf, connections, costs, fpga, clocks, seats } = this;
    const { clockNs, library, free } = this.workload.problem;
    const { steps: unitSteps } = this.draft.allowance;
    const { x, y, width, height } = pair;
    const { planned } = fpga;
    pair.pack();
    const origin = originOf(fpga, pair);
    let lateness = 0;
    for (const unit of this.working) {
      const site = siteOf[unit]!;
      let late = this.logicNs[unit]! - unitSteps[unit]! * clockNs;
      if (free!.sizeLimit !== 'none') late += 2 * routeNs(planned, width[site]!, height[site]!);
      if (clocks) {
        const seat = seatOf(clocks, { x: origin.x + x[site]! + width[site]! - 1, y: origin.y + y[site]! });
        late -= skewBetween(clocks, seat, (seats[site] = seat));
      }
      lateness += this.overrunNs[unit] = late > EPSILON ? late : 0;
    }
    let length = 0;
    for (let at = 0; at < connections.length; at++) {
      const { from, to, steps } = connections[at]!;
      const a = siteOf[from]!;
      const b = siteOf[to]!;
      let across = Math.abs(x[a]! + width[a]! - x[b]! - width[b]!);
      let down = Math.abs(y[a]! - y[b]!);
      const skewNs = clocks ? skewBetween(clocks, seats[a]!, seats[b]!) : 0;
      const isStored = steps > 0 && a !== b;
      const given = isStored ? steps : unitSteps[from]!;
      const restNs = (isStored ? library.register.delayNs : this.logicNs[from]!) - skewNs;
      const late = a === b ? 0 : restNs + routeNs(planned, across, down) - given * clockNs;
      lateness += this.lateNs[at] = late > EPSILON ? late : 0;
      if (costs.insideWires) {
        across += width[a]! + width[b]!;
        down += height[a]! + height[b]!;
      }
      length += across + down;
      this.wireNs[at] = routeNs(planned, across, down) / given;
      this.skewNs[at] = skewNs / given;
      this.delayNs[at] = restNs / given + this.wireNs[at]!;
    }
    const { columns, rows } = deviceOf(fpga);
    return (
      (LATENESS * lateness + this.slowestNs()) / clockNs +
      ((costs.length ?? 0) * length) / (2 * Math.sqrt(this.slices) * (connections.length || 1)) +
      (pair.boxWidth * pair.boxHeight) / this.slices +
      OVERHANG * (Math.max(0, pair.boxWidth - columns) + Math.max(0, pair.boxHeight - rows))
    );
  }

  /** The weighted sum over the slowest paths. */
  private slowestNs(): number {
    const { delayNs, wireNs, skewNs, sorted, slowest } = this;
    if (slowest === 0) return 0;
    const { wire = 0, skew = 0, delay = 0 } = this.costs;
    sorted.set(delayNs);
    const first = sorted.length - slowest;
    const least = sorted.sort()[first]!;
    let ties = sorted.lastIndexOf(least) - first + 1;
    let total = 0;
    for (let at = 0; at < delayNs.length; at++)
      if (delayNs[at]! > least || (delayNs[at] === least && ties-- > 0))
        total += wire * wireNs[at]! - skew * skewNs[at]! + delay * delayNs[at]!;
    return total;
  }
}
