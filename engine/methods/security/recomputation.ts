// A copy of every operation, list-scheduled round the originals, and the comparisons that they need.
import { leastBy, range, sumOf } from '../../base/collections';
import { count } from '../../base/text';
import { EPSILON } from '../../model/timing';
import type { PlacedUnit } from '../../synthesis/fleet';
import { mobilityOf } from '../../synthesis/mobility';
import { workloadOf } from '../../synthesis/workload';
import { unitName, type Note } from './exhibit';
import type { Plan } from './plan';
import { comparatorResource, compareAll, listCopies, placeCopies, type Slot } from './schedule';

export class Recomputation {
  readonly all: number[];
  private readonly mobility: number[];
  /** The parents whose originals each copy reads. */
  readonly broken = new Map<number, readonly number[]>();
  readonly pinned = new Map<number, Slot>();

  constructor(
    readonly plan: Plan,
    readonly note: Note,
    /** The list schedules that a search may spend. */
    readonly runs: number,
  ) {
    const { asap, alap } = mobilityOf(workloadOf(plan.problem));
    this.all = range(plan.size);
    this.mobility = this.all.map((operation) => alap[operation]! - asap[operation]!);
  }

  /** Extended list scheduling: least mobility first, each on the unit that the fewest other ready copies could use. */
  list(units?: readonly PlacedUnit[]): ReturnType<typeof listCopies> {
    return listCopies(this.plan, {
      operations: this.all,
      isBroken: (parent, child) => this.broken.get(child)?.includes(parent) ?? false,
      priority: (operation) => -this.mobility[operation]!,
      choose: (_, free, demand) => leastBy(free, demand)!,
      pinned: this.pinned,
      units,
    });
  }

  /** Leaves the copies as they are if a pinned one would be late. */
  reschedule(): boolean {
    const listed = this.list();
    if (listed) placeCopies(this.plan, this.all, listed.slots);
    return listed !== undefined;
  }

  stepOf(operation: number): number {
    return this.plan.step[this.plan.copy(operation)]!;
  }

  lastOf(operations: Iterable<number>): number {
    return leastBy(operations, (operation) => -this.plan.lastStep(this.plan.copy(operation)))!;
  }

  /** The islands with room for a unit, nearest first to an operation's copy. */
  vacancies(resource: number, operation: number): number[] {
    const { plan } = this;
    const cost = (at: number): number => plan.workload.resources[at]!.type.cost;
    const used = plan.sites.map(() => cost(resource));
    for (const unit of plan.units) used[unit.site]! += cost(unit.resource);
    const home = plan.siteOf(plan.copy(operation));
    return range(used.length)
      .filter((site) => used[site]! <= plan.problem.capacity + EPSILON)
      .sort((a, b) => plan.hops(home, a) - plan.hops(home, b));
  }

  /** Schedules the copies whole, and sees that there is a comparator. Gives its island if that had no room. */
  initialize(): number | undefined {
    const { plan, note } = this;
    this.reschedule();
    note({ phase: 'copies', message: `With no edge broken, the copies end in step ${plan.steps}.` });
    if (plan.unitsFor(plan.comparison(0)).length > 0) return undefined;
    const [resource, last] = [comparatorResource(plan), this.lastOf(this.all)];
    const [vacant] = this.vacancies(resource, last);
    const site = vacant ?? plan.siteOf(plan.copy(last));
    const name = unitName(plan, plan.addUnit(resource, site));
    note({ phase: 'units', message: `A new ${name} will compare, as near as can be to the last copy.` }, last);
    // It may be able to run copies too.
    this.reschedule();
    return vacant === undefined ? site : undefined;
  }

  compare(operations: readonly number[]): void {
    compareAll(this.plan, operations, this.plan.unitsFor(this.plan.comparison(0)));
  }

  /** Schedules every comparison, the results' among them. An edge whose value now comes in time is whole again. */
  compareAfresh(): number[] {
    const { plan } = this;
    for (const operation of this.all) plan.remove(plan.comparison(operation));
    const compared = this.all.filter((operation) => plan.needsComparison(operation));
    this.compare(compared);
    return compared;
  }

  compareResults(): void {
    const { plan } = this;
    const compared = this.compareAfresh();
    const results = sumOf(compared, (operation) => Number(plan.isResult[operation]));
    this.note({
      phase: 'comparisons',
      message: `With ${count(compared.length, 'comparison')}, ${results} of them for results, the design takes ${count(plan.steps, 'step')}, against ${plan.baseSteps} unprotected.`,
    });
  }
}
