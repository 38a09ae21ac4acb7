// List scheduling that chooses step and unit together, on any transfer table.
// It is legal whenever some unit can run each operation; it is not optimal.
import { sumOf } from '../base/collections';
import { infeasible } from '../base/diagnostic';
import { count } from '../base/text';
import { MAX_STEPS } from '../model/problem';
import { Heap } from '../solvers/heap';
import { Draft } from './draft';
import type { Fleet, Timetable } from './fleet';
import { chainsCrossSteps } from './mobility';
import { pathLengths, type PathLengths } from './path-lengths';
import { ListAccount } from './tell/list';
import { MOST_ROWS } from './tell/panels';
import type { Trace } from './trace';
import type { Workload } from './workload';

export interface Pin {
  readonly unit: number;
  readonly step?: number;
}

/** The scheduler in mid-run, for a method that decides for itself where each ready operation goes. */
export interface Bench {
  readonly now: number;
  readonly draft: Draft;
  readonly priority: ArrayLike<number>;
  /** The leading operations that are ready and have not started, for a trace. */
  readonly contenders: number[];
  /** The units that can run it, by least path length and then least wire: those idle now, or all. */
  unitsFor(operation: number, which: 'idle' | 'all'): number[];
  /** Books an operation that has no obstacle there, in this step or a later one. */
  start(operation: number, unit: number, step: number): void;
  /** Goes on with a fleet that has more units after the old ones. The new priorities hold from the next step. */
  grow(fleet: Fleet, lengths: PathLengths, priority: ArrayLike<number>): void;
}

export interface ListOptions {
  /** Higher goes first. By default, the critical path length. */
  readonly priority?: ArrayLike<number>;
  /** No operation starts before its step here. */
  readonly release?: ArrayLike<number>;
  /** Operations fixed to a unit, and perhaps a step. One whose operands come too late runs as soon after as it can. */
  readonly pins?: ReadonlyMap<number, Pin>;
  /** Whether an operation may run on a unit at all. Some capable unit must be left to each. */
  readonly allows?: (operation: number, unit: number) => boolean;
  /** Picks among the free units that the operands have reached. `demand` counts the other ready operations that could take one now. */
  readonly choose?: (operation: number, units: readonly number[], demand: (unit: number) => number) => number;
  /** Takes over the choice of unit and of chains. It starts the operation, and perhaps others after it, or leaves it to wait. */
  readonly place?: (operation: number, bench: Bench) => void;
  /** Where chains may cross clock edges, the operations that are to take the chance: by default, all. */
  readonly crosses?: ArrayLike<number>;
  readonly lengths?: PathLengths;
  readonly trace?: Trace;
  /** What `priority` measures, for the trace. */
  readonly ranking?: string;
}

export interface ListResult extends Timetable {
  /** The step in which each operation ends. */
  readonly last: Int32Array;
  /** For each family, the steps that its operations spent ready but not running. */
  readonly waits: readonly number[];
}

export const listSchedule = (workload: Workload, fleet: Fleet, options: ListOptions = {}): ListResult =>
  new ListScheduler(workload, fleet, options).run();

class ListScheduler implements Bench {
  readonly draft: Draft;
  priority: ArrayLike<number>;
  now = 1;
  private nextPriority: ArrayLike<number> | undefined;
  private lengths: PathLengths;
  private readonly readyAt: Int32Array;
  private readonly freeAt: number[] = [];
  private readonly unmet: number[];
  private ready: Heap[];
  private readonly waiting: Heap;
  private readonly idle: Heap[] = [];
  private readonly working: Heap;
  private readonly reserved = new Map<number, [operation: number, step: number][]>();
  private readonly waits: number[];
  private done = 0;
  /** Ready operations that have been passed over in this step. */
  private deferred: number[] = [];
  private readonly account: ListAccount | undefined;

  constructor(
    private readonly workload: Workload,
    private fleet: Fleet,
    private readonly options: ListOptions,
  ) {
    const { size, families, predecessors } = workload;
    this.draft = new Draft(workload, fleet);
    this.readyAt = new Int32Array(size);
    this.unmet = predecessors.map((before) => before.length);
    this.lengths = options.lengths ?? pathLengths(workload, fleet);
    this.priority = options.priority ?? this.lengths.least;
    this.ready = families.map(() => new Heap(this.outranks));
    this.waiting = new Heap((a, b) => this.readyAt[a]! < this.readyAt[b]!);
    this.working = new Heap((a, b) => this.freeAt[a]! < this.freeAt[b]!);
    this.waits = families.map(() => 0);
    this.account = options.trace && new ListAccount(options.trace, this, options.ranking);
    this.enlist();
    for (const [operation, { unit, step }] of options.pins ?? []) {
      if (step !== undefined) this.reserved.set(unit, [...(this.reserved.get(unit) ?? []), [operation, step]]);
    }
  }

  private readonly outranks = (a: number, b: number): boolean => (this.priority[a]! - this.priority[b]! || b - a) > 0;

  run(): ListResult {
    const { workload, draft, options } = this;
    this.unmet.forEach((unmet, operation) => unmet === 0 && this.enqueue(operation));
    for (; this.done < workload.size; this.now = this.nextStep()) {
      if (this.now > MAX_STEPS)
        infeasible(
          `the schedule takes more than ${count(MAX_STEPS, 'step')}; lengthen the clock period, or allow more units`,
        );
      this.beginStep();
      // A unit that is added in mid-step may suit an operation that was passed over.
      for (let units = -1; units < this.fleet.units.length;) {
        units = this.fleet.units.length;
        const deferred: number[] = (this.deferred = []);
        for (let operation = this.nextReady(); operation !== undefined; operation = this.nextReady()) {
          if (draft.step[operation]) continue;
          if (options.place) options.place(operation, this);
          else if (options.choose) this.offer(operation);
          else this.tryToStart(operation);
          if (!draft.step[operation]) deferred.push(operation);
        }
        this.account?.leftWaiting(deferred);
        for (const operation of deferred) this.ready[workload.familyOf[operation]!]!.push(operation);
      }
    }
    const { fleet, waits } = this;
    const { step, unit, last } = draft;
    return { fleet, step, unit, last, waits, steps: last.reduce((a, b) => Math.max(a, b), 1) };
  }

  /** Skips the steps in which nothing can start. A trace tells of those too. */
  private nextStep(): number {
    const { waiting, working, now } = this;
    if (this.deferred.length > 0 || this.account || chainsCrossSteps(this.workload)) return now + 1;
    const ready = waiting.top === undefined ? Infinity : this.readyAt[waiting.top]!;
    return Math.max(now + 1, Math.min(ready, working.top === undefined ? Infinity : this.freeAt[working.top]!));
  }

  private beginStep(): void {
    const { working, now } = this;
    const mayBeHeld = chainsCrossSteps(this.workload);
    while (working.top !== undefined && this.freeAt[working.top]! <= now) {
      const unit = working.pop()!;
      if (mayBeHeld && !this.draft.isFree(unit, now, now)) this.occupy(unit, now + 1);
      else this.idle[this.fleet.stationOf[unit]!]!.push(unit);
    }
    if (!this.nextPriority) return;
    [this.priority, this.nextPriority] = [this.nextPriority, undefined];
    this.ready = this.ready.map((old) => {
      const queue = new Heap(this.outranks);
      for (const operation of old.all) queue.push(operation);
      return queue;
    });
  }

  /** Puts the units that are new to the scheduler among the idle. */
  private enlist(): void {
    const { fleet, idle, freeAt } = this;
    while (idle.length < fleet.stations.length) idle.push(new Heap((a, b) => a < b));
    while (freeAt.length < fleet.units.length) idle[fleet.stationOf[freeAt.length]!]!.push(freeAt.push(0) - 1);
  }

  grow(fleet: Fleet, lengths: PathLengths, priority: ArrayLike<number>): void {
    [this.fleet, this.draft.fleet, this.lengths, this.nextPriority] = [fleet, fleet, lengths, priority];
    this.enlist();
  }

  private occupy(unit: number, freeAt: number): void {
    this.freeAt[unit] = freeAt;
    this.working.push(unit);
  }

  private enqueue(operation: number): void {
    const { predecessors, problem } = this.workload;
    let earliest = Math.max(this.options.release?.[operation] ?? 1, this.options.pins?.get(operation)?.step ?? 1);
    for (const parent of predecessors[operation]!)
      earliest = Math.max(earliest, this.draft.last[parent]! + (problem.chaining ? 0 : 1));
    this.readyAt[operation] = earliest;
    this.waiting.push(operation);
  }

  /** The ready operation of highest priority among those whose kind of unit is not all busy. */
  private nextReady(): number | undefined {
    while (this.waiting.top !== undefined && this.readyAt[this.waiting.top]! <= this.now) {
      const operation = this.waiting.pop()!;
      this.ready[this.workload.familyOf[operation]!]!.push(operation);
    }
    let best: Heap | undefined;
    this.ready.forEach((queue, family) => {
      if (queue.top === undefined || (best && !this.outranks(queue.top, best.top!))) return;
      if (this.fleet.capable[family]!.some((station) => this.idle[station]!.top !== undefined)) best = queue;
    });
    return best?.pop();
  }

  /** Among the free units that its operands have reached, takes the least path length, then the least wire. */
  private tryToStart(operation: number): void {
    const { workload, fleet } = this;
    const width = fleet.stations.length;
    let [chosen, chosenLength, chosenWire] = [-1, Infinity, Infinity];
    for (const station of fleet.capable[workload.familyOf[operation]!]!) {
      const length = this.lengths.onStation[operation * width + station]!;
      if (length > chosenLength || this.idle[station]!.top === undefined) continue;
      const unit = this.isInTime(operation, station) ? this.freeUnit(operation, station) : -1;
      if (unit < 0) continue;
      const wire = this.wireTo(operation, station);
      if ((length - chosenLength || wire - chosenWire || unit - chosen) < 0)
        [chosen, chosenLength, chosenWire] = [unit, length, wire];
    }
    if (chosen >= 0) this.start(operation, chosen, this.now);
    else this.account?.passedOver(operation);
  }

  private wireTo(operation: number, station: number): number {
    const { fleet, draft } = this;
    let wire = 0;
    for (const parent of this.workload.predecessors[operation]!)
      wire += fleet.wireNs[fleet.stationOf[draft.unit[parent]!]! * fleet.stations.length + station]!;
    return wire;
  }

  unitsFor(operation: number, which: 'idle' | 'all'): number[] {
    const { capable, stations } = this.fleet;
    return capable[this.workload.familyOf[operation]!]!.flatMap((station) => {
      const length = this.lengths.onStation[operation * stations.length + station]!;
      const wire = this.wireTo(operation, station);
      return (which === 'all' ? stations[station]!.units : this.idle[station]!.all).map((unit) => ({
        unit,
        length,
        wire,
      }));
    })
      .sort((a, b) => a.length - b.length || a.wire - b.wire || a.unit - b.unit)
      .map(({ unit }) => unit);
  }

  private offer(operation: number): void {
    const { workload, fleet } = this;
    const canTake = (other: number, unit: number): boolean =>
      fleet.capable[workload.familyOf[other]!]!.includes(fleet.stationOf[unit]!) &&
      this.isInTime(other, fleet.stationOf[unit]!) &&
      this.suits(other, unit);
    const units = fleet.capable[workload.familyOf[operation]!]!.flatMap((station) => this.idle[station]!.all)
      .filter((unit) => canTake(operation, unit))
      .sort((a, b) => a - b);
    if (units.length === 0) return this.account?.passedOver(operation);
    const demand = (unit: number): number =>
      sumOf(this.ready, (queue) => sumOf(queue.all, (other) => Number(canTake(other, unit))));
    this.start(operation, this.options.choose!(operation, units, demand), this.now);
  }

  private isInTime(operation: number, station: number): boolean {
    const { draft, now } = this;
    if (draft.timeOn(operation, station, now)) return false;
    return draft.trial.length === 1 || draft.trial.last === draft.trial.head || this.options.crosses?.[operation] !== 0;
  }

  private freeUnit(operation: number, station: number): number {
    const { workload, options } = this;
    const idle = this.idle[station]!;
    if ((!options.pins && !options.allows && !workload.problem.chaining) || this.suits(operation, idle.top!))
      return idle.top!;
    return idle.all.toSorted((a, b) => a - b).find((unit) => this.suits(operation, unit)) ?? -1;
  }

  private suits(operation: number, unit: number): boolean {
    const { draft, options, now } = this;
    const { busy } = this.fleet.stations[this.fleet.stationOf[unit]!]!;
    const pin = options.pins?.get(operation);
    return (
      (pin?.unit ?? unit) === unit &&
      (options.allows?.(operation, unit) ?? true) &&
      (pin?.step !== undefined ||
        !this.reserved.get(unit)?.some(([other, step]) => !draft.step[other] && Math.abs(step - now) < busy)) &&
      !draft.closesLoop(operation, unit, now)
    );
  }

  start(operation: number, unit: number, step: number): void {
    const { workload, fleet, draft } = this;
    const station = fleet.stationOf[unit]!;
    draft.book(operation, unit, step);
    this.done++;
    // A unit that is booked ahead stays among the idle, and the draft knows when it is taken.
    if (step === this.now) {
      const idle = this.idle[station]!;
      const passed: number[] = [];
      while (idle.top !== unit) passed.push(idle.pop()!);
      idle.pop();
      for (const other of passed) idle.push(other);
      this.occupy(unit, draft.held[operation]! + 1);
    }
    this.waits[workload.familyOf[operation]!]! += step - this.readyAt[operation]!;
    this.account?.started(operation);
    for (const child of workload.successors[operation]!) if (--this.unmet[child]! === 0) this.enqueue(child);
  }

  get contenders(): number[] {
    const queued = this.ready.flatMap((queue) => queue.all.slice(0, MOST_ROWS / 2));
    return [...this.deferred.slice(0, MOST_ROWS / 2), ...queued].filter((operation) => !this.draft.step[operation]);
  }
}
