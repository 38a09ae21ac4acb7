// Wires that lengthen as the islands grow.
import type { Problem } from '../../model/problem';
import type { Context } from '../method';
import type { Plan } from './plan';
import { areasOf, fullest, islandLimit, planOn } from './setup';

/** A hop takes as long as a wire across one island, and hops add up. */
export function withWiresFor(problem: Problem, islandUm2: number): Problem {
  const hopNs = (problem.security!.wireNsPerMm! * Math.sqrt(islandUm2)) / 1000;
  return { ...problem, wire: { ...problem.wire, delayNs: Math.min(100, Math.ceil(1e4 * hopNs) / 1e4), exponent: 1 } };
}

/** The normal design is frozen, so it is scheduled with the wires of the final islands, whose area is `limit`. */
export async function sizedPlan(
  base: string,
  problem: Problem,
  allowance: number,
  context: Context,
): Promise<{ plan: Plan; limit: number }> {
  const { wireNsPerMm, islandUm2 } = problem.security!;
  const first = await planOn(base, wireNsPerMm ? withWiresFor(problem, islandUm2 ?? 0) : problem, context);
  const limit = islandLimit(first, allowance);
  if (!wireNsPerMm || islandUm2) return { plan: first, limit };
  // Slower wires may give the normal design itself a fuller island.
  const plan = await planOn(base, withWiresFor(problem, limit), context);
  return { plan, limit: Math.max(limit, fullest(areasOf(plan.problem, plan.base))) };
}
