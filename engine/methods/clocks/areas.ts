// Virtual areas, and the size limit. While the loop runs, a huddle's rectangle is its virtual area: never less than
// what it holds, and slow to shrink, so that one schedule's registers do not undo the floorplan that it was made on.
import { maxOf } from '../../base/collections';
import { count } from '../../base/text';
import { siteName } from '../../model/design';
import { allowanceOf, unitSteps, type Allowance } from '../../synthesis/free/allowance';
import type { Draft } from '../../synthesis/free/floor';
import { areaOf, resized, unitsIn, withSite, withUnitIn, type Layout } from '../../synthesis/free/layout';
import { scheduleFree } from '../../synthesis/free/schedule';
import { regrouping } from '../../synthesis/tell/decisions';
import type { Trace } from '../../synthesis/trace';
import type { Workload } from '../../synthesis/workload';
import { build } from '../free/realize';
import { sharesOf } from '../free/shares';
import { clockLine } from './lines';

const MOST_ROUNDS = 8;

/** Each rectangle covers its real area, and `share` of what it had beyond that. */
export const withVirtualAreas = (layout: Layout, real: readonly number[], share: number): Layout => ({
  ...layout,
  sites: layout.sites.map((site, at) => {
    const spare = Math.max(0, areaOf(site.rectangle) - real[at]!);
    return { ...site, rectangle: resized(site.rectangle, real[at]! + share * spare) };
  }),
});

/**
 * The layout as the scheduler sees it. Splitting will mend an oversize huddle, so each counts as a square that holds
 * only its largest unit: a unit takes more steps for its huddle's size only if it would alone.
 */
const asIfSplit = (layout: Layout, shares: readonly number[]): Layout => ({
  ...layout,
  sites: layout.sites.map((site, at) => {
    const largest = maxOf(unitsIn(layout, at), (unit) => shares[unit]!);
    return { ...site, rectangle: resized(resized(site.rectangle, 0), largest) };
  }),
});

/** A schedule for units of these areas. It gives each unit and transfer no fewer steps than `floor`. */
export function draftFor(workload: Workload, layout: Layout, shares: readonly number[], floor?: Allowance): Draft {
  const allowance = allowanceOf(workload, asIfSplit(layout, shares), floor);
  return { layout, allowance, plan: scheduleFree(workload, layout, allowance) };
}

/** Whether some unit has gathered so many registers that it needs another step even alone, which no split can mend. */
export function isOutgrown(workload: Workload, { layout, allowance, plan }: Draft, shares: readonly number[]): boolean {
  const { steps } = allowanceOf(workload, asIfSplit(layout, shares));
  return plan.unit.some((unit) => steps[unit]! > allowance.steps[unit]!);
}

/** A schedule that holds at the sizes that it gives its own units, unless it is past the step limit anyway. */
export function sizedDraft(workload: Workload, layout: Layout): Draft {
  let draft = draftFor(
    workload,
    layout,
    layout.units.map(() => 0),
  );
  for (let round = 0; round < MOST_ROUNDS && draft.plan.steps <= workload.problem.maxSteps!; round++) {
    const shares = sharesOf(workload, build(workload, draft));
    if (!isOutgrown(workload, draft, shares)) break;
    draft = draftFor(workload, layout, shares, draft.allowance);
  }
  return draft;
}

/** An oversize huddle keeps its last unit. The others each go to an empty huddle, and all these lose their spare area. */
export function splitOversize(
  workload: Workload,
  { layout: start, allowance }: Draft,
  shares: readonly number[],
  trace?: Trace,
): Layout {
  let layout = start;
  for (const [at, site] of start.sites.entries()) {
    const units = unitsIn(start, at);
    const overruns = (unit: number): boolean =>
      shares[unit]! > 0 && unitSteps(workload, start.units[unit]!.resource, site) > allowance.steps[unit]!;
    if (!units.some(overruns)) continue;
    const before = layout;
    for (const unit of units) {
      // There are as many huddles as units, so one is empty while any is shared.
      const to = unit === units.at(-1) ? at : layout.sites.findIndex((_, other) => unitsIn(layout, other).length === 0);
      const rectangle = resized(layout.sites[to]!.rectangle, shares[unit]!);
      layout = withUnitIn(withSite(layout, to, { ...site, rectangle }), unit, to);
    }
    if (units.length > 1)
      trace?.({
        ...clockLine('split'),
        message: `With an edge every ${count(site.divider, 'step')}, huddle ${siteName(at)} is past the size limit, so its ${units.length} units part.`,
        ...regrouping(workload, before, layout),
      });
  }
  return layout;
}
