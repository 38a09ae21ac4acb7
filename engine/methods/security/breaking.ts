// Breaking edges: a copy reads an original's value to start sooner, at the price of one more comparison.
import { leastBy, maxOf } from '../../base/collections';
import { count, listOf } from '../../base/text';
import type { Recomputation } from './recomputation';
import { placeCopies, unitsForCopy, type Slot } from './schedule';

export const BREAKING = ['shortest', 'tanaka', 'wu', 'none'] as const;
type Breaking = (typeof BREAKING)[number];

/** The free unit on which a copy could start in a step with the fewest edges broken, and those edges' parents. */
function openingFor(
  copies: Recomputation,
  operation: number,
  step: number,
  units: readonly number[],
): (Slot & { late: number[] }) | undefined {
  const { plan } = copies;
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
function hasten(copies: Recomputation, operation: number, isWu: boolean, relists: boolean): boolean {
  const { plan, note, broken, pinned } = copies;
  const [copy, was, units] = [plan.copy(operation), copies.stepOf(operation), unitsForCopy(plan, operation)];
  const earliest = Math.min(...units.map((unit) => plan.fedByOriginals(operation, plan.units[unit]!.site)));
  const mark = plan.mark;
  let refusal: string | undefined;
  for (let step = earliest; step < was; step++, plan.rollBack(mark)) {
    plan.remove(copy);
    const opening = openingFor(copies, operation, step, units);
    if (!opening) continue;
    const { unit, late } = opening;
    plan.place(copy, step, unit);
    copies.compare(late);
    const compared = maxOf(late, (parent) => plan.lastStep(plan.comparison(parent)));
    const parents = listOf(late.map((parent) => plan.idOf(parent)));
    if (!isWu && compared > was) {
      refusal ??= `to start in step ${step} it would read the original ${parents}, not compared until step ${compared}`;
      continue;
    }
    broken.set(operation, late);
    pinned.set(operation, { step, unit });
    if (!relists || copies.reschedule()) {
      copies.compare([...new Set([...broken.values()].flat())]);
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
export function breakEdges(copies: Recomputation, rule: Exclude<Breaking, 'none'>): void {
  const { plan, all } = copies;
  // In a large graph the other copies move up one by one, and are listed anew only now and then.
  const stride = Math.ceil(plan.size / copies.runs);
  let moves = 0;
  const snapshot = (): { moves: number; steps: number; slots: Slot[] } => {
    const mark = plan.mark;
    copies.compareAfresh();
    const { steps } = plan;
    plan.rollBack(mark);
    return { moves, steps, slots: all.map((at) => ({ step: copies.stepOf(at), unit: plan.unit[plan.copy(at)]! })) };
  };
  const seen = [snapshot()];
  for (const left = new Set(all); left.size > 0;) {
    const operation = leastBy(left, (candidate) => copies.stepOf(candidate))!;
    left.delete(operation);
    const relists = (moves + 1) % stride === 0;
    if (!hasten(copies, operation, rule === 'wu', relists)) continue;
    moves++;
    if (relists && rule === 'shortest') seen.push(snapshot());
  }
  if (rule !== 'shortest') return;
  const last = snapshot();
  const best = leastBy([...seen, last], ({ steps }) => steps)!;
  if (best.moves === moves) return;
  placeCopies(plan, all, best.slots);
  copies.note({
    phase: 'breaks',
    message: `The last ${count(moves - best.moves, 'move')} of ${moves} gained nothing: with all comparisons, the design takes ${last.steps} steps after them and ${best.steps} before. They are undone.`,
  });
}
