// Force-directed scheduling (Paulin and Knight, "Force-Directed Scheduling for the Behavioral Synthesis of ASIC's", 1989).
import { range, sumOf } from '../base/collections';
import { Heap } from '../solvers/heap';
import { mobilityOf } from './mobility';
import { ForcesAccount } from './tell/forces';
import type { Trace } from './trace';
import { mainResource, type Workload } from './workload';

/** In a larger graph, forces reach only an operation's neighbours. */
const MAX_TRANSITIVE = 400;

type Reach = Record<'before' | 'after', readonly (readonly [operation: number, lag: number])[]>;

/** The steps in which each operation may still start, and the load that those spread over each resource. */
export class Frames {
  readonly early: number[];
  readonly late: number[];
  readonly resourceOf: readonly number[];
  /** Expected operations in each step, for each resource. */
  distribution: Float64Array[] = [];
  /** Running sums of the load that an operation would meet by starting in each step. */
  private exposure: Float64Array[] = [];
  private readonly reaches: Reach[] = [];
  private readonly lag: (before: number, after: number) => number;

  constructor(
    private readonly workload: Workload,
    public steps: number,
  ) {
    const { asap, alap } = mobilityOf(workload, steps);
    [this.early, this.late] = [[...asap], [...alap]];
    const main = workload.families.map((_, family) => mainResource(workload, family));
    this.resourceOf = workload.familyOf.map((family) => main[family]!);
    // With chaining, two operations may share a step where the earliest or the latest schedule lets them.
    this.lag = (before, after) =>
      Math.min(workload.steps[before]!, asap[after]! - asap[before]!, alap[after]! - alap[before]!);
    this.distribute();
  }

  distribute(): void {
    const { resources } = this.workload;
    const length = this.steps + 2 + Math.max(0, ...resources.map(({ busy }) => busy));
    const changes = resources.map(() => new Float64Array(length));
    this.resourceOf.forEach((resource, operation) => {
      const chance = 1 / (this.late[operation]! - this.early[operation]! + 1);
      changes[resource]![this.early[operation]!]! += chance;
      changes[resource]![this.late[operation]! + 1]! -= chance;
    });
    this.distribution = changes.map((change, resource) => {
      const started = runningSums(runningSums(change));
      return started.map((sum, step) => sum - (started[step - resources[resource]!.busy] ?? 0));
    });
    this.exposure = this.distribution.map((load, resource) => {
      const sums = runningSums(load);
      return runningSums(
        sums.map((_, step) =>
          step > 0 ? sums[Math.min(length - 1, step + resources[resource]!.busy - 1)]! - sums[step - 1]! : 0,
        ),
      );
    });
  }

  /** The change in expected load if an operation were confined to `first..last`, with every frame that this cuts. */
  force(operation: number, first: number, last: number): number {
    const { early, late } = this;
    const { before, after } = this.reachOf(operation);
    let force = this.ownForce(operation, first, last);
    for (const [other, lag] of before)
      if (last - lag < late[other]!) force += this.ownForce(other, early[other]!, last - lag);
    for (const [other, lag] of after)
      if (first + lag > early[other]!) force += this.ownForce(other, first + lag, late[other]!);
    return force;
  }

  /** An operation's ancestors and descendants, with the least steps between their starts and its own. */
  private reachOf(operation: number): Reach {
    const { size, predecessors, successors } = this.workload;
    const along = (
      next: Workload['successors'],
      lag: (near: number, far: number) => number,
      direction: number,
    ): [number, number][] => {
      const lags = new Map([[operation, 0]]);
      const nearestFirst = new Heap((a, b) => direction * (b - a) > 0);
      for (
        let near: number | undefined = operation;
        near !== undefined;
        near = size <= MAX_TRANSITIVE ? nearestFirst.pop() : undefined
      ) {
        for (const far of next[near]!) {
          if (!lags.has(far)) nearestFirst.push(far);
          lags.set(far, Math.max(lags.get(far) ?? 0, lags.get(near)! + lag(near, far)));
        }
      }
      return [...lags].slice(1);
    };
    return (this.reaches[operation] ??= {
      before: along(predecessors, (near, far) => this.lag(far, near), -1),
      after: along(successors, this.lag, 1),
    });
  }

  ownForce(operation: number, first: number, last: number): number {
    const resource = this.resourceOf[operation]!;
    const sums = this.exposure[resource]!;
    const [early, late] = [this.early[operation]!, this.late[operation]!];
    const change =
      (sums[last]! - sums[first - 1]!) / (last - first + 1) - (sums[late]! - sums[early - 1]!) / (late - early + 1);
    const { type, busy } = this.workload.resources[resource]!;
    // The paper's look-ahead: the load is taken a third of the way to what this choice would make it.
    const lookAhead = (busy * (1 / (last - first + 1) - 1 / (late - early + 1))) / 3;
    return (change + lookAhead) * type.cost;
  }

  confine(operation: number, first: number, last: number): void {
    const { early, late, workload } = this;
    [early[operation], late[operation]] = [first, last];
    for (const pending = [operation]; pending.length > 0;) {
      const changed = pending.pop()!;
      for (const after of workload.successors[changed]!) {
        const earliest = early[changed]! + this.lag(changed, after);
        if (earliest <= early[after]!) continue;
        early[after] = earliest;
        pending.push(after);
      }
      for (const before of workload.predecessors[changed]!) {
        const latest = late[changed]! - this.lag(before, changed);
        if (latest >= late[before]!) continue;
        late[before] = latest;
        pending.push(before);
      }
    }
  }

  /** Gives the schedule one more step, and with it every operation that has not started. */
  extend(hasStarted: (operation: number) => boolean): void {
    this.steps++;
    this.late.forEach((_, operation) => hasStarted(operation) || this.late[operation]!++);
  }
}

function runningSums(values: Float64Array): Float64Array {
  let sum = 0;
  return values.map((value) => (sum += value));
}

/** Force evaluations after which several operations are fixed between updates of the distribution. */
const WORK = 4_000_000;
const TIE = 1e-9;

/** Start steps that spread each resource's load evenly over `limit` steps, or the critical path if that is longer. */
export function balanceLoad(workload: Workload, limit = 0, trace?: Trace): number[] {
  // More steps than all the operations take in a row would only add empty ones.
  const inRow = sumOf(workload.steps, (length) => length);
  const frames = new Frames(workload, mobilityOf(workload, Math.min(limit, inRow)).steps);
  const { early, late } = frames;
  const evaluations = early.reduce((sum, first, operation) => sum + late[operation]! - first + 1, frames.steps);
  const batch = Math.ceil((workload.size * evaluations) / (2 * WORK));
  const account = trace && new ForcesAccount(trace, workload, frames);
  account?.beginBalancing();
  for (
    let open = range(workload.size);
    (open = open.filter((operation) => early[operation]! < late[operation]!)).length > 0;
    frames.distribute()
  ) {
    account?.distributed();
    const choices = open.map((operation) => {
      let [step, force] = [0, Infinity];
      for (let at = early[operation]!; at <= late[operation]!; at++) {
        const candidate = frames.force(operation, at, at);
        if (candidate < force - TIE) [step, force] = [at, candidate];
      }
      return { operation, step, force: Math.round(force / TIE) * TIE };
    });
    // Operations fixed in one batch would all see the same hollow, so each hollow takes only a share of them.
    const taken = new Map<number, number>();
    for (const { operation, step } of choices.sort((a, b) => a.force - b.force).slice(0, batch)) {
      const resource = frames.resourceOf[operation]!;
      const hollow = step * workload.resources.length + resource;
      taken.set(hollow, (taken.get(hollow) ?? 0) + 1);
      const crowded = taken.get(hollow)! > Math.ceil(batch / 8);
      if (crowded || step < early[operation]! || step > late[operation]!) continue;
      if (account) account.fix(operation, step, choices, () => frames.confine(operation, step, step));
      else frames.confine(operation, step, step);
    }
  }
  account?.distributed();
  return early;
}

/**
 * Force-directed list scheduling: start steps for given units. In each step it defers the ready operations whose
 * deferral has the least force, and lengthens the schedule when only critical ones are left. It needs a workload without chains.
 */
export function deferByForce(workload: Workload, counts: readonly number[], trace?: Trace): number[] {
  const frames = new Frames(workload, mobilityOf(workload).steps);
  const { early, late, resourceOf } = frames;
  const started = early.map(() => false);
  const freeAt = counts.map((): number[] => []);
  const refreshEvery = Math.ceil(workload.size ** 2 / WORK);
  const account = trace && new ForcesAccount(trace, workload, frames);
  account?.beginDeferring(counts);
  let open = range(workload.size);
  for (let now = 1, deferrals = 0; open.length > 0; now++) {
    workload.resources.forEach((_, resource) => {
      const busy = (freeAt[resource] = freeAt[resource]!.filter((step) => step > now));
      const room = Math.max(1, counts[resource]!) - busy.length;
      let ready = open.filter((operation) => resourceOf[operation] === resource && early[operation] === now);
      while (ready.length > room) {
        if (ready.filter((operation) => late[operation] === now).length > room) {
          frames.extend((operation) => started[operation]!);
          account?.extended(now, ready);
        }
        if (deferrals++ % refreshEvery === 0 || frames.distribution[0]!.length < frames.steps + 2) frames.distribute();
        const movable = ready
          .filter((operation) => late[operation]! > now)
          .map((operation) => ({ operation, force: frames.force(operation, now + 1, late[operation]!) }));
        movable.sort((a, b) =>
          Math.abs(a.force - b.force) > TIE ? a.force - b.force : late[b.operation]! - late[a.operation]!,
        );
        // A long ready list is cut in a few large bites, since all but a few of it must wait whatever the order.
        const excess = ready.length - room;
        for (const { operation } of movable.slice(0, excess > 8 ? excess - 4 : 1)) {
          account?.deferring(operation, now, room, movable, ready);
          frames.confine(operation, Math.max(now + 1, early[operation]!), late[operation]!);
        }
        ready = ready.filter((operation) => early[operation] === now);
      }
      for (const operation of ready) {
        frames.confine(operation, now, now);
        started[operation] = true;
        busy.push(now + workload.resources[resource]!.busy);
      }
      account?.started(now, ready);
    });
    open = open.filter((operation) => !started[operation]);
  }
  return early;
}
