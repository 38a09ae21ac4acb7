// The room that a unit carries with it, in the loops that move units between huddles.
import { sumOf } from '../../base/collections';
import { unitsIn } from '../../synthesis/free/layout';
import type { Workload } from '../../synthesis/workload';
import type { Built } from './realize';

/** The share of its spare area that a huddle keeps after an iteration. */
export const keptShare = (iteration: number): number => Math.max(0, 1 - 0.05 * iteration);

/** The area that each unit would take to another huddle: its own, and its operations' share of the registers and the rest. */
export function sharesOf(
  { resources }: Workload,
  { layout, plan, areas }: Built,
  sizeOf = (unit: number): number => resources[layout.units[unit]!.resource]!.type.areaUm2,
): number[] {
  const loads = layout.units.map(() => 0);
  for (const unit of plan.unit) loads[unit]!++;
  const ownUm2 = (unit: number): number => (loads[unit] ? sizeOf(unit) : 0);
  return layout.units.map(({ site }, unit) => {
    if (!loads[unit]) return 0;
    const mates = unitsIn(layout, site);
    const [unitsUm2, load] = [sumOf(mates, ownUm2), sumOf(mates, (mate) => loads[mate]!)];
    const rest = Math.max(0, areas[site]! - unitsUm2);
    return (unitsUm2 && ((areas[site]! - rest) * ownUm2(unit)) / unitsUm2) + (rest * loads[unit]) / load;
  });
}
