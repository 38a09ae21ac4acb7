// The floorplanner that the methods for free floorplans share: annealing a sequence pair, for area, timing and wires.
import { groupBy, sumOf } from '../../base/collections';
import { EPSILON } from '../../model/timing';
import { anneal, temperatureFor, type Annealing } from '../../solvers/anneal';
import type { Random } from '../../solvers/random';
import type { SequencePair } from '../../solvers/sequence-pair';
import type { Workload } from '../workload';
import { landingNs, localNs, reachUm, registerNs, unitNs, wireNs, type Allowance } from './allowance';
import { placedAs, sequencePairOf, type FreeSite, type Layout } from './layout';
import { connectionsOf, type Connection, type Plan } from './schedule';

/** A layout, a plan, and the table that the plan was made with. */
export interface Draft {
  readonly layout: Layout;
  readonly allowance: Allowance;
  readonly plan: Plan;
}

/** Beside the bounding box, as a share of the sites' area, which weighs 1. */
export interface Weights {
  /** For each clock period of lateness. */
  readonly lateness: number;
  /** For the wires' length, as a share of the most that it could be. */
  readonly wires: number;
  /** A connection within a site counts as a wire of no length, so that grouping units pays. */
  readonly countsLocalWires?: boolean;
  /** For the boxes round each domain's sites, as a share of the sites' area. */
  readonly domains?: number;
  readonly domainOf?: (site: FreeSite) => number;
}

/** Cold enough that a hundredth of dead space counts, however hot lateness made the start. */
const FROZEN = 0.002;

/** The search itself. What a floorplan costs, and when it is late, depends on what it is built in. */
export abstract class Floorplanner implements Annealing {
  readonly state: Uint8Array[];
  readonly connections: readonly Connection[];
  /** As of the last `cost`: how late each connection is, and how far each unit overruns its steps within its site. */
  readonly lateNs: Float64Array;
  readonly overrunNs: Float64Array;
  protected readonly siteOf: Int32Array;
  protected readonly working: readonly number[];

  constructor(
    protected readonly workload: Workload,
    protected readonly draft: Draft,
    readonly pair: SequencePair,
    protected readonly random: Random,
  ) {
    const { layout, allowance, plan } = draft;
    this.siteOf = Int32Array.from(layout.units, ({ site }) => site);
    this.state = [pair.state];
    this.connections = connectionsOf(workload, layout, allowance, plan);
    this.lateNs = new Float64Array(this.connections.length);
    this.overrunNs = new Float64Array(layout.units.length);
    this.working = [...new Set(plan.unit)];
  }

  abstract cost(): number;

  move(): void {
    this.pair.shake(this.random);
  }

  /** Whether the plan still holds on this floorplan. */
  get meetsTiming(): boolean {
    return !this.lateNs.some(Boolean) && !this.overrunNs.some(Boolean);
  }

  /** The temperature at which four uphill moves in five are taken. */
  get meltingPoint(): number {
    return temperatureFor(this, 0.8, 8 * this.pair.count);
  }

  /** Anneals from where the sites lie, and keeps the cheapest floorplan met. */
  anneal(temperature: number, moves: number): this {
    anneal(this, { moves, from: temperature, to: Math.min(FROZEN, temperature / 1000) }, this.random);
    return this;
  }
}

export class Floor extends Floorplanner {
  /** By unit: what its steps leave after its own delay. */
  protected readonly slackNs: Float64Array;
  /** By connection: the time that its wire may take. */
  private readonly wireBudgetNs: Float64Array;
  /** Lengths that are surely in time, by connection and for each unit's site, which spare `cost` most delays. */
  private readonly safeWireUm: Float64Array;
  private readonly safeSpanUm: Float64Array;
  /** The units of each. */
  private readonly domains: number[][];

  constructor(
    workload: Workload,
    draft: Draft,
    protected readonly areas: readonly number[],
    private readonly weights: Weights,
    random: Random,
  ) {
    super(workload, draft, sequencePairOf(draft.layout, areas), random);
    const [{ problem }, { layout, allowance }] = [workload, draft];
    this.slackNs = Float64Array.from(
      layout.units,
      ({ resource }, unit) => allowance.steps[unit]! * problem.clockNs - unitNs(workload, resource, this.powerOf(unit)),
    );
    this.wireBudgetNs = Float64Array.from(
      this.connections,
      ({ from, to, steps, reservedNs }) =>
        (steps > 0 ? steps * problem.clockNs : this.slackNs[from]!) -
        reservedNs -
        landingNs(problem, this.powerOf(from), this.powerOf(to)),
    );
    this.safeWireUm = this.wireBudgetNs.map((budgetNs) => reachUm(problem, budgetNs));
    this.safeSpanUm = this.slackNs.map((slackNs, unit) =>
      reachUm(problem, (slackNs - registerNs(problem, this.powerOf(unit))) / 2),
    );
    this.domains = weights.domains
      ? [...groupBy(this.working, (unit) => weights.domainOf?.(this.powerOf(unit))).values()]
      : [];
    this.cost();
  }

  get layout(): Layout {
    const units = this.draft.layout.units.map((unit, at) => ({ ...unit, site: this.siteOf[at]! }));
    const sites = this.draft.layout.sites.map((site, at) => {
      const resident = this.siteOf.indexOf(at);
      const { volts, divider } = resident < 0 ? site : this.powerOf(resident);
      return { ...site, volts, divider };
    });
    return placedAs({ units, sites }, this.pair);
  }

  cost(): number {
    const { pair, workload, siteOf, weights, connections } = this;
    const { problem } = workload;
    const { x, y, width, height } = pair;
    pair.pack();
    let lateness = 0;
    let length = 0;
    let wires = 0;
    let area = 0;
    for (let at = 0; at < connections.length; at++) {
      const { from, to } = connections[at]!;
      const a = siteOf[from]!;
      const b = siteOf[to]!;
      let late = 0;
      if (a !== b) {
        const distance =
          Math.abs(x[a]! - x[b]! + (width[a]! - width[b]!) / 2) +
          Math.abs(y[a]! - y[b]! + (height[a]! - height[b]!) / 2);
        if (distance > this.safeWireUm[at]!) late = wireNs(problem, distance) - this.wireBudgetNs[at]!;
        length += distance;
        wires++;
      }
      lateness += this.lateNs[at] = late > EPSILON ? late : 0;
    }
    if (weights.countsLocalWires) wires = connections.length;
    for (const unit of this.working) {
      const site = siteOf[unit]!;
      const span = width[site]! + height[site]!;
      const late = span > this.safeSpanUm[unit]! ? localNs(problem, this.powerOf(unit), span) - this.slackNs[unit]! : 0;
      lateness += this.overrunNs[unit] = late > EPSILON ? late : 0;
    }
    for (let site = 0; site < pair.count; site++) area += width[site]! * height[site]!;
    const boxes = pair.boxWidth * pair.boxHeight + (weights.domains ?? 0) * sumOf(this.domains, this.boxOf);
    return (
      boxes / (area || 1) +
      (weights.lateness * lateness) / problem.clockNs +
      (wires > 0 ? (weights.wires * length) / (wires * (pair.boxWidth + pair.boxHeight)) : 0)
    );
  }

  /** A unit keeps the supply and clock that it was scheduled with, wherever a move takes it. */
  protected powerOf(unit: number): FreeSite {
    const { sites, units } = this.draft.layout;
    return sites[units[unit]!.site]!;
  }

  private readonly boxOf = (members: readonly number[]): number => {
    const { x, y, width, height } = this.pair;
    let left = Infinity;
    let top = Infinity;
    let right = 0;
    let bottom = 0;
    for (const unit of members) {
      const site = this.siteOf[unit]!;
      left = Math.min(left, x[site]!);
      top = Math.min(top, y[site]!);
      right = Math.max(right, x[site]! + width[site]!);
      bottom = Math.max(bottom, y[site]! + height[site]!);
    }
    return right > 0 ? (right - left) * (bottom - top) : 0;
  };
}
