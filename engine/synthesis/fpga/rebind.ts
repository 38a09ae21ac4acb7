// Fujiwara's critical-path rebinding: the readers of the slowest operations move to the units that they reach soonest.
import { maxOf, range } from '../../base/collections';
import { EPSILON } from '../../model/timing';
import type { Draft } from '../free/floor';
import { capableUnits, type Plan } from '../free/schedule';
import type { Workload } from '../workload';

export type Verdict = 'present' | 'taken' | 'no faster' | 'busy' | 'operand late' | 'result late' | 'not tried';

/** One child of a slow operation, and what it would cost on each unit. */
export interface Rebinding {
  readonly parent: number;
  readonly child: number;
  readonly trials: readonly { readonly unit: number; readonly costNs: number; readonly verdict: Verdict }[];
}

export interface RebindOptions {
  /** The share of operations whose children may move. */
  readonly share: number;
  /** A path through one unit into a register beside another. */
  readonly pathNs: (from: number, to: number) => number;
  readonly watch?: (rebinding: Rebinding) => void;
}

/** No operation changes its step, and the slowest path is never slower than it was. */
export function rebind(
  workload: Workload,
  { layout, allowance, plan }: Draft,
  { share, pathNs, watch }: RebindOptions,
): Plan {
  const { size, predecessors, successors, familyOf, resources } = workload;
  const { steps, transfer } = allowance;
  const { step } = plan;
  const width = layout.units.length;
  const unit = plan.unit.slice();
  const working = new Set(unit);
  const capable = capableUnits(workload, layout).map((units) => units.filter((other) => working.has(other)));
  const starts = layout.units.map(() => new Set<number>());
  unit.forEach((own, operation) => starts[own]!.add(step[operation]!));

  // The edges between each two units, so that the slowest path is known after every move.
  const edges = new Map<number, number>();
  const connect = (from: number, to: number, change: number): void => {
    const link = unit[from]! * width + unit[to]!;
    const count = (edges.get(link) ?? 0) + change;
    if (count > 0) edges.set(link, count);
    else edges.delete(link);
  };
  const rewire = (operation: number, change: number): void => {
    for (const parent of predecessors[operation]!) connect(parent, operation, change);
    for (const child of successors[operation]!) connect(operation, child, change);
  };
  predecessors.forEach((parents, child) => parents.forEach((parent) => connect(parent, child, 1)));
  const worstNs = (): number => maxOf(edges.keys(), (link) => pathNs(Math.floor(link / width), link % width));

  const obstacle = (operation: number, to: number): Verdict | undefined => {
    const now = step[operation]!;
    const readyAt = (from: number, start: number, at: number): number =>
      start + steps[from]! + transfer[from * width + at]!;
    for (let other = now - steps[to]! + 1; other < now + steps[to]!; other++) if (starts[to]!.has(other)) return 'busy';
    if (predecessors[operation]!.some((parent) => readyAt(unit[parent]!, step[parent]!, to) > now))
      return 'operand late';
    const isLate = successors[operation]!.some((child) => readyAt(to, now, unit[child]!) > step[child]!);
    return isLate || now + steps[to]! - 1 > plan.steps ? 'result late' : undefined;
  };

  const priority = Array.from(unit, (own) => resources[layout.units[own]!.resource]!.type.delayNs / steps[own]!);
  const outgoing = successors.map((children, at) => maxOf(children, (child) => pathNs(unit[at]!, unit[child]!)));
  const candidates = range(size)
    .sort((a, b) => priority[b]! - priority[a]! || outgoing[b]! - outgoing[a]! || step[a]! - step[b]! || a - b)
    .slice(0, Math.ceil(share * size - EPSILON))
    .sort((a, b) => step[a]! - step[b]! || a - b);

  let best = { unit: plan.unit, ns: worstNs() };
  const improve = (parent: number, child: number): boolean => {
    const own = unit[child]!;
    const costOn = (to: number): number => maxOf(predecessors[child]!, (from) => pathNs(unit[from]!, to));
    const presentNs = costOn(own);
    let taken: number | undefined;
    const trials = capable[familyOf[child]!]!.map((to) => ({ unit: to, costNs: costOn(to) }))
      .sort((a, b) => a.costNs - b.costNs)
      .map((trial) => {
        let verdict: Verdict = trial.unit === own ? 'present' : 'no faster';
        if (trial.costNs < presentNs - EPSILON)
          verdict = taken === undefined ? (obstacle(child, trial.unit) ?? 'taken') : 'not tried';
        if (verdict === 'taken') taken = trial.unit;
        return { ...trial, verdict };
      });
    watch?.({ parent, child, trials });
    if (taken === undefined) return false;
    rewire(child, -1);
    starts[own]!.delete(step[child]!);
    starts[(unit[child] = taken)]!.add(step[child]!);
    rewire(child, 1);
    // A move may lengthen the child's own paths, so the best binding met is kept.
    const ns = worstNs();
    if (ns <= best.ns + EPSILON) best = { unit: unit.slice(), ns };
    return true;
  };
  for (let hasMoved = true; hasMoved;) {
    hasMoved = false;
    for (const parent of candidates)
      for (const child of successors[parent]!) if (improve(parent, child)) hasMoved = true;
  }
  return { step, unit: best.unit, steps: maxOf(best.unit.keys(), (at) => step[at]! + steps[best.unit[at]!]! - 1, 1) };
}
