// Fault-secure synthesis: recompute everything in the slots and islands that a finished design leaves vacant, and break
// an edge between copies only where its comparison costs no time. A heuristic for the fewest steps.
import { z } from 'zod';
import { leastBy, maxOf, range, sumOf } from '../../base/collections';
import { count, listOf } from '../../base/text';
import { EPSILON } from '../../model/timing';
import { bindStorage } from '../../synthesis/bind';
import type { PlacedUnit } from '../../synthesis/fleet';
import { mobilityOf } from '../../synthesis/mobility';
import { pseudocode } from '../../synthesis/trace';
import { workloadOf } from '../../synthesis/workload';
import { defineMethod, type Effort } from '../method';
import { baseOption, binderOption } from '../options';
import { logOf, unitName, type Note } from './exhibit';
import type { Plan } from './plan';
import { comparatorResource, compareAll, listCopies, placeCopies, unitsForCopy, type Slot } from './schedule';
import { pastLimitsOption, planOn, unprotected, withSecurity, withSpareIslands } from './setup';

const LINES = pseudocode('copies', 'Fault-secure synthesis', {
  copies: 'schedule a copy of every operation',
  units: 'add units in vacant islands',
  loop: 'for each copy, by its step',
  breaks: '  break an edge, if that starts it sooner',
  comparisons: 'compare the results and the broken edges',
});

/** Copies list-scheduled in all, in each of the two searches. It binds only past about 150 operations. */
const WORK: Record<Effort, number> = { quick: 4000, normal: 24_000, thorough: 240_000 };
/** A new unit is tried in this many of the vacant islands, the nearest to the copy that wants it. */
const MAX_ISLANDS_TRIED = 12;

const BREAKING = ['shortest', 'tanaka', 'wu', 'none'] as const;
type Breaking = (typeof BREAKING)[number];

class Recomputation {
  private readonly all: number[];
  private readonly mobility: number[];
  /** The parents whose originals each copy reads. */
  private readonly broken = new Map<number, readonly number[]>();
  private readonly pinned = new Map<number, Slot>();

  constructor(
    private readonly plan: Plan,
    private readonly note: Note,
    /** The list schedules that a search may spend. */
    private readonly runs: number,
  ) {
    const { asap, alap } = mobilityOf(workloadOf(plan.problem));
    this.all = range(plan.size);
    this.mobility = this.all.map((operation) => alap[operation]! - asap[operation]!);
  }

  /** Extended list scheduling: least mobility first, each on the unit that the fewest other ready copies could use. */
  private list(units?: readonly PlacedUnit[]): ReturnType<typeof listCopies> {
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
  private reschedule(): boolean {
    const listed = this.list();
    if (listed) placeCopies(this.plan, this.all, listed.slots);
    return listed !== undefined;
  }

  private stepOf(operation: number): number {
    return this.plan.step[this.plan.copy(operation)]!;
  }

  private lastOf(operations: Iterable<number>): number {
    return leastBy(operations, (operation) => -this.plan.lastStep(this.plan.copy(operation)))!;
  }

  /** The islands with room for a unit, nearest first to an operation's copy. */
  private vacancies(resource: number, operation: number): number[] {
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

  /** Back from the last copy, along the parents that would each alone hold their child latest. */
  private criticalPath(left: ReadonlySet<number>): number[] {
    const { plan } = this;
    const path: number[] = [];
    for (let next: number | undefined = this.lastOf(left); next !== undefined;) {
      const child: number = next;
      path.unshift(child);
      const units = unitsForCopy(plan, child);
      next = leastBy(
        plan.parents[child]!.filter((parent) => left.has(parent)),
        (parent) => -Math.min(...units.map((unit) => this.startAfter(parent, child, unit))),
      );
    }
    return path;
  }

  private startAfter(parent: number, child: number, unit: number): number {
    const { plan } = this;
    const mark = plan.mark;
    plan.remove(plan.copy(child));
    const step = plan.firstFree(unit, plan.arrival(plan.copy(parent), plan.units[unit]!.site));
    plan.rollBack(mark);
    return step;
  }

  /** Gives units to the copies on critical paths that have fallen furthest behind their originals. */
  fillVacancies(): void {
    const { plan } = this;
    const left = new Set(this.all);
    const lag = (operation?: number): number =>
      operation === undefined ? 0 : this.stepOf(operation) - plan.step[operation]!;
    let runs = this.runs;
    const full = new Set<number>();
    const wanted = (operation: number): number => plan.units[plan.unit[operation]!]!.resource;
    while (runs > 0 && [...left].some((operation) => !full.has(wanted(operation)))) {
      const path = this.criticalPath(left);
      const delays = path.map((operation, at) => ({ operation, delay: lag(operation) - lag(path[at - 1]) }));
      for (const { operation, delay } of delays.sort((a, b) => b.delay - a.delay)) {
        left.delete(operation);
        const resource = wanted(operation);
        const sites = plan.mayAdd(resource, 'listed') ? this.vacancies(resource, operation) : [];
        if (sites.length === 0) full.add(resource);
        if (sites.length === 0 || runs <= 0) continue;
        const trials = sites
          .slice(0, MAX_ISLANDS_TRIED)
          .sort((a, b) => a - b)
          .map((site) => ({ site, ...this.list([...plan.units, { resource, site }])! }));
        runs -= trials.length;
        const { site, slots, steps } = leastBy(trials, (trial) => trial.steps)!;
        const name = unitName(plan, plan.addUnit(resource, site));
        placeCopies(plan, this.all, slots);
        const message = `The critical copy of ${plan.idOf(operation)} loses ${count(delay, 'step')} on its original. With a new ${name}, the best of ${count(trials.length, 'island')}, the copies end in step ${steps}.`;
        this.note({ phase: 'units', message }, operation);
      }
    }
  }

  /** The free unit on which a copy could start in a step with the fewest edges broken, and those edges' parents. */
  private opening(operation: number, step: number, units: readonly number[]): (Slot & { late: number[] }) | undefined {
    const { plan } = this;
    const openings = units.flatMap((unit) => {
      const { site } = plan.units[unit]!;
      if (!plan.isFree(unit, step)) return [];
      const late = plan.parents[operation]!.filter((parent) => plan.arrival(plan.copy(parent), site) > step);
      return late.every((parent) => plan.arrival(parent, site) <= step) ? [{ step, unit, late }] : [];
    });
    return leastBy(openings, ({ late }) => late.length);
  }

  /**
   * Starts a copy as early as the originals' values allow, and says whether it moved. Wu and Karri break any edge;
   * otherwise one breaks only if its comparison ends by the step that the copy had.
   */
  private hasten(operation: number, isWu: boolean, relists: boolean): boolean {
    const { plan, note, broken, pinned } = this;
    const [copy, was, units] = [plan.copy(operation), this.stepOf(operation), unitsForCopy(plan, operation)];
    const earliest = Math.min(...units.map((unit) => plan.fedByOriginals(operation, plan.units[unit]!.site)));
    const mark = plan.mark;
    let refusal: string | undefined;
    for (let step = earliest; step < was; step++, plan.rollBack(mark)) {
      plan.remove(copy);
      const opening = this.opening(operation, step, units);
      if (!opening) continue;
      const { unit, late } = opening;
      plan.place(copy, step, unit);
      this.compare(late);
      const compared = maxOf(late, (parent) => plan.lastStep(plan.comparison(parent)));
      const parents = listOf(late.map((parent) => plan.idOf(parent)));
      if (!isWu && compared > was) {
        refusal ??= `to start in step ${step} it would read the original ${parents}, not compared until step ${compared}`;
        continue;
      }
      broken.set(operation, late);
      pinned.set(operation, { step, unit });
      if (!relists || this.reschedule()) {
        this.compare([...new Set([...broken.values()].flat())]);
        const how = late.length > 0 ? `reads the original ${parents}, compared by step ${compared}, and ` : '';
        const message = `${plan.idOf(copy)} ${how}moves from step ${was} to ${step}.`;
        note({ phase: 'breaks', message, step }, operation);
        return true;
      }
      broken.delete(operation);
      pinned.delete(operation);
      refusal ??= `in step ${step} it would make an earlier break illegal`;
    }
    if (refusal)
      note({ phase: 'breaks', message: `${plan.idOf(copy)} stays in step ${was}: ${refusal}.`, step: was }, operation);
    return false;
  }

  /** Visits the copies by rising step. */
  breakEdges(rule: Exclude<Breaking, 'none'>): void {
    const { plan, all } = this;
    // In a large graph the other copies move up one by one, and are listed anew only now and then.
    const stride = Math.ceil(plan.size / this.runs);
    let moves = 0;
    const snapshot = (): { moves: number; steps: number; slots: Slot[] } => {
      const mark = plan.mark;
      this.compareAfresh();
      const { steps } = plan;
      plan.rollBack(mark);
      return { moves, steps, slots: all.map((at) => ({ step: this.stepOf(at), unit: plan.unit[plan.copy(at)]! })) };
    };
    const seen = [snapshot()];
    for (const left = new Set(all); left.size > 0;) {
      const operation = leastBy(left, (candidate) => this.stepOf(candidate))!;
      left.delete(operation);
      const relists = (moves + 1) % stride === 0;
      if (!this.hasten(operation, rule === 'wu', relists)) continue;
      moves++;
      if (relists && rule === 'shortest') seen.push(snapshot());
    }
    if (rule !== 'shortest') return;
    const last = snapshot();
    const best = leastBy([...seen, last], ({ steps }) => steps)!;
    if (best.moves === moves) return;
    placeCopies(plan, all, best.slots);
    this.note({
      phase: 'breaks',
      message: `The last ${count(moves - best.moves, 'move')} of ${moves} gained nothing: with all comparisons, the design takes ${last.steps} steps after them and ${best.steps} before. They are undone.`,
    });
  }

  private compare(operations: readonly number[]): void {
    compareAll(this.plan, operations, this.plan.unitsFor(this.plan.comparison(0)));
  }

  /** Schedules every comparison, the results' among them. An edge whose value now comes in time is whole again. */
  private compareAfresh(): number[] {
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

export const faultSecure = defineMethod({
  id: 'rdr-fault-secure',
  title: 'Fault-secure',
  summary: 'Computes everything twice, in vacant steps and islands, and raises an error if the two differ.',
  aim: 'reliable',
  source: {
    authors: 'Tanaka, Yanagisawa, Ohtsuki and Togawa',
    title: 'A Fault-Secure High-Level Synthesis Algorithm for RDR Architectures',
    year: 2011,
  },
  options: z.object({
    base: baseOption('rdr-mcas'),
    breaking: z.enum(BREAKING).default('shortest').meta({
      title: 'Edge breaking',
      description:
        'When a copy reads an original’s value to start sooner. Tanaka: if the comparison is in time. Shortest: the same, less any last breaks that gain nothing. Wu: always.',
    }),
    fill: z.boolean().default(true).meta({
      title: 'Fill vacant islands',
      description: 'Adds units for the copies on the critical path, where capacity and the unit limits allow.',
    }),
    pastLimits: pastLimitsOption,
    binder: binderOption,
  }),
  needsIslands: true,
  prepare: (problem, { pastLimits }) =>
    withSecurity(
      withSpareIslands(problem),
      { coverage: 'full', sharing: 'if-alone', comparing: 'every-break', room: 'capacity' },
      pastLimits,
    ),
  async run(stated, { base, breaking, fill, binder }, context) {
    const plan = await planOn(base, stated, context);
    if (plan.size === 0) return { design: unprotected(plan) };
    const { note, exhibit } = logOf(plan, context.trace, LINES);
    const recomputation = new Recomputation(plan, note, Math.ceil(WORK[context.effort] / plan.size));
    const overfull = recomputation.initialize();
    if (fill) recomputation.fillVacancies();
    if (breaking !== 'none') recomputation.breakEdges(breaking);
    recomputation.compareResults();

    const { problem, schedule } = plan.written();
    const notices =
      overfull === undefined
        ? []
        : [
            `no island has room for a comparator, so ${plan.sites[overfull]!.id} holds one beyond its capacity; a larger grid or fewer units would make room`,
          ];
    return { design: bindStorage(problem, schedule, binder, context.trace), notices, exhibit };
  },
});
