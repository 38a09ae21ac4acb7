// The supply and clock of a site on a free floorplan, in words and as a colour.
import type { Site } from '../../engine/model/design';
import type { Problem } from '../../engine/model/problem';
import { SUPPLIES } from '../../engine/model/supply';

/** Whether there are sites to tell apart. */
export const hasSites = ({ grid, free }: Problem): boolean => (grid ?? free) !== undefined;

export const siteWord = ({ free }: Problem): string =>
  !free ? 'island' : !free.fpga && (free.sizeLimit === 'none' || free.sizeLimit === 'pool') ? 'block' : 'huddle';

const hasSupplies = ({ free }: Problem): boolean => free?.supplies.some((volts) => volts !== 1) ?? false;

/** Such as "0.8 V ÷2"; empty where every site is alike by rule. */
export const domainOf = (problem: Problem, { volts = 1, divider = 1 }: Site): string =>
  [hasSupplies(problem) && `${volts.toFixed(1)} V`, divider > 1 && `÷${divider}`].filter(Boolean).join(' ');

/** Colour shows the supply where the problem has a choice of it, and otherwise the clock. Warm is fast. */
export function domainTone(
  problem: Problem,
  { volts = 1, divider = 1 }: Site,
): { tone: string; name: string } | undefined {
  const { supplies = [], maxDivider = 1 } = problem.free ?? {};
  if (supplies.length > 1) return { tone: `domain-${SUPPLIES.indexOf(volts)}`, name: `${volts.toFixed(1)} V` };
  if (maxDivider === 1) return undefined;
  return {
    tone: `domain-${Math.min(3, Math.log2(divider))}`,
    name: divider === 1 ? 'full clock' : divider < 8 ? `clock ÷${divider}` : 'clock ÷8 or more',
  };
}
