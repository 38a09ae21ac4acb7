// FU Connect Reduction, after Endo, Ohchi, Togawa, Yanagisawa and Ohtsuki: traffic drains from rarely used links.
import { leastBy, maxOf, minOf, range, sumOf } from '../../base/collections';
import { count } from '../../base/text';
import type { Draft } from '../../synthesis/free/floor';
import { capableUnits, type Plan } from '../../synthesis/free/schedule';
import { onLayout } from '../../synthesis/tell/decisions';
import { curve, MOST_ROWS } from '../../synthesis/tell/panels';
import { pseudocode, type Line, type Trace } from '../../synthesis/trace';
import { idOf, type Workload } from '../../synthesis/workload';

const DRAIN = pseudocode('links', 'Connection reduction', {
  loop: 'for each operation, on the weakest link first',
  move: '  move it to a free unit with busier links',
  swap: '  or change units with another operation',
});

/** Ranking again after every change is quadratic, so a graph ranks at most about this often. */
const MOST_RANKINGS = 120;

/** A plan that can be changed one operation at a time, and the edges that it sends from each unit to each. */
export class Links {
  readonly step: Int32Array;
  readonly unit: Int32Array;
  /** At `from * units + to`. */
  readonly traffic: Int32Array;
  private readonly width: number;
  /** Operations on each unit, by step. */
  private readonly load: Int32Array[];

  constructor(
    private readonly workload: Workload,
    private readonly draft: Draft,
  ) {
    const { layout, plan } = draft;
    [this.step, this.unit, this.width] = [plan.step.slice(), plan.unit.slice(), layout.units.length];
    this.traffic = new Int32Array(this.width ** 2);
    this.load = layout.units.map(() => new Int32Array(plan.steps + 1));
    workload.predecessors.forEach((parents, operation) => {
      this.occupy(operation, 1);
      for (const parent of parents) this.traffic[this.unit[parent]! * this.width + this.unit[operation]!]!++;
    });
  }

  get count(): number {
    return sumOf(this.traffic, Math.sign);
  }

  /** The first and last step in which an operation could start on a unit, with all others where they are. */
  window(operation: number, on: number): [number, number] {
    const { step, unit, width } = this;
    const { steps, transfer } = this.draft.allowance;
    const arrival = (parent: number): number =>
      step[parent]! + steps[unit[parent]!]! + transfer[unit[parent]! * width + on]!;
    const departure = (child: number): number => step[child]! - transfer[on * width + unit[child]!]!;
    return [
      maxOf(this.workload.predecessors[operation]!, arrival, 1),
      Math.min(this.draft.plan.steps + 1, minOf(this.workload.successors[operation]!, departure)) - steps[on]!,
    ];
  }

  /** The traffic on the least used link that an operation would need on a unit. */
  weakest(operation: number, on: number): number {
    const { traffic, unit, width } = this;
    let least = Infinity;
    for (const parent of this.workload.predecessors[operation]!)
      least = Math.min(least, traffic[unit[parent]! * width + on]!);
    for (const child of this.workload.successors[operation]!)
      least = Math.min(least, traffic[on * width + unit[child]!]!);
    return least;
  }

  /** The step of an operation's window, nearest its own, in which another unit is free. */
  vacancy(operation: number, on: number): number | undefined {
    const [first, last] = this.window(operation, on);
    const isFree = (start: number): boolean =>
      !this.load[on]!.subarray(start, start + this.busySteps(on)).some(Boolean);
    const own = this.step[operation]!;
    for (let away = 0; own - away >= first || own + away <= last; away++)
      for (const start of [own - away, own + away]) if (start >= first && start <= last && isFree(start)) return start;
    return undefined;
  }

  /** Whether an operation can take the place of one that starts with it. */
  fitsFor(operation: number, other: number): boolean {
    const [first, last] = this.window(operation, this.unit[other]!);
    const start = this.step[operation]!;
    return (
      first <= start && start <= last && this.busySteps(this.unit[other]!) === this.busySteps(this.unit[operation]!)
    );
  }

  move(operation: number, on: number, start: number): void {
    const { traffic, unit, width } = this;
    const enter = (change: number): void => {
      this.occupy(operation, change);
      for (const parent of this.workload.predecessors[operation]!)
        traffic[unit[parent]! * width + unit[operation]!]! += change;
      for (const child of this.workload.successors[operation]!)
        traffic[unit[operation]! * width + unit[child]!]! += change;
    };
    enter(-1);
    [unit[operation], this.step[operation]] = [on, start];
    enter(1);
  }

  private busySteps(unit: number): number {
    const { layout, allowance } = this.draft;
    return this.workload.resources[layout.units[unit]!.resource]!.type.pipelined ? 1 : allowance.steps[unit]!;
  }

  private occupy(operation: number, change: number): void {
    const [unit, start] = [this.unit[operation]!, this.step[operation]!];
    for (let step = start; step < start + this.busySteps(unit); step++) this.load[unit]![step]! += change;
  }
}

/** A plan that is no longer, and has no new link. */
export function reduceLinks(workload: Workload, draft: Draft, trace?: Trace): Plan {
  const { size, predecessors, successors, familyOf } = workload;
  const { layout, allowance, plan } = draft;
  const links = new Links(workload, draft);
  const { step, unit } = links;
  const capable = capableUnits(workload, layout);
  const choices = (operation: number): readonly number[] => capable[familyOf[operation]!]!;
  // Operations that share a unit, and the conditions that they wait for, stay where they are.
  const fixed = new Set(
    [...(plan.when ?? [])].flatMap(([operation, when]) => [operation, ...when.flatMap((test) => test.operation ?? [])]),
  );
  const movable = range(size).filter((operation) => !fixed.has(operation));
  const open = new Set(
    movable.filter((operation) => predecessors[operation]!.length + successors[operation]!.length > 0),
  );
  const ranking = (): number[] =>
    [...open]
      .map((operation) => ({
        operation,
        weakest: minOf(choices(operation), (on) => links.weakest(operation, on)),
        mobility: maxOf(choices(operation), (on) => {
          const [first, last] = links.window(operation, on);
          return last - first + 1;
        }),
      }))
      .sort((a, b) => b.weakest - a.weakest || a.mobility - b.mobility || b.operation - a.operation)
      .map(({ operation }) => operation);
  const isNoWeaker = (operation: number, on: number): boolean =>
    on !== unit[operation] && links.weakest(operation, on) >= links.weakest(operation, unit[operation]!);
  let reports = 0;
  const report = (line: Line, action: string, ...moved: [number, ...number[]]): void => {
    if (!trace) return;
    const [operation] = moved;
    const ids = onLayout(workload, { layout }).units.map(({ id }) => id);
    const bars = [...links.traffic.entries()]
      .filter(([, value]) => value > 0)
      .map(([at, value]) => ({ label: `${ids[Math.floor(at / ids.length)]} → ${ids[at % ids.length]}`, value }))
      .sort((a, b) => a.value - b.value);
    trace({
      ...line,
      message: `${idOf(workload, operation)} ${action}, which leaves ${count(links.count, 'link')}.`,
      node: workload.nodeOf[operation],
      step: step[operation],
      panels: [
        { kind: 'bars', title: 'Values on each link', bars: bars.slice(0, MOST_ROWS) },
        curve('Links', 'Move', ++reports, { links: links.count }),
      ],
      decided: {
        operations: Object.fromEntries(
          moved.map((at) => [idOf(workload, at), { step: step[at], unit: ids[unit[at]!] }]),
        ),
      },
    });
  };

  const improve = (operation: number): boolean => {
    const [from, start] = [unit[operation]!, step[operation]!];
    const targets = choices(operation).filter((on) => isNoWeaker(operation, on));
    const vacant = targets.map((on) => ({ on, at: links.vacancy(operation, on) })).filter(({ at }) => at !== undefined);
    const best = leastBy(vacant, ({ on, at }) => Math.abs(at! - start) - plan.steps * links.weakest(operation, on));
    if (best) {
      links.move(operation, best.on, best.at!);
      report(DRAIN.move, `moves to a unit with busier links, in step ${best.at}`, operation);
      return true;
    }
    const partner = (targets.length > 0 ? movable : []).find(
      (other) =>
        step[other] === start &&
        targets.includes(unit[other]!) &&
        choices(other).includes(from) &&
        isNoWeaker(other, from) &&
        links.fitsFor(operation, other) &&
        links.fitsFor(other, operation),
    );
    if (partner === undefined) return false;
    links.move(operation, unit[partner]!, start);
    links.move(partner, from, start);
    open.delete(partner);
    report(DRAIN.swap, `changes units with ${idOf(workload, partner)}`, operation, partner);
    return true;
  };

  let [order, changes] = [ranking(), 0];
  for (let operation; (operation = order.pop()) !== undefined;)
    if (open.delete(operation) && improve(operation) && ++changes % Math.ceil(size / MOST_RANKINGS) === 0)
      order = ranking();
  const steps = maxOf(range(size), (operation) => step[operation]! + allowance.steps[unit[operation]!]! - 1, 1);
  return { ...plan, step, unit, steps };
}
