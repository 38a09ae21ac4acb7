// What the picture shows of a run: the doublings and the floorplans of the iteration that was kept.

import { count } from '../../base/text';
import { price, type Price } from '../../estimate/estimate';
import { siteName } from '../../model/design';
import type { Problem } from '../../model/problem';
import type { Draft } from '../../synthesis/free/floor';
import { areaOf, resized } from '../../synthesis/free/layout';
import type { Built } from '../free/realize';
import type { Snapshot } from '../huddles/history';
import type { Exhibit } from '../method';
import { describeDoubling } from './dividers';
import type { Iteration } from './flow';

export interface Trial {
  readonly message: string;
  readonly draft: Draft;
  /** The huddle whose clock was halved. */
  readonly site?: number;
}

export interface ClocksExhibit extends Exhibit {
  readonly kind: 'clocks';
  readonly trials: readonly Trial[];
  readonly snapshots: readonly Snapshot[];
  /** What the same flow gives on one clock. */
  readonly oneClock?: Pick<Price, 'energy' | 'energyPj'> & { readonly steps: number };
}

/** Gives a draft's huddles and units the names that they end with. Huddles that end empty take the letters after those. */
function namedAs({ design, kept, plan }: Built, draft: Draft): Draft {
  const { sites, units } = draft.layout;
  const letters = [...new Set([...kept, ...units.map(({ site }) => site), ...sites.keys()])];
  const working = [...new Set(plan.unit)].sort((a, b) => a - b);
  const layout = {
    ...draft.layout,
    sites: sites.map((site, at) => ({ ...site, id: siteName(letters.indexOf(at)) })),
    units: units.map((unit, at) => ({ ...unit, id: design.units[working.indexOf(at)]?.id })),
  };
  return { ...draft, layout };
}

export function exhibitOf(problem: Problem, iteration: Iteration, oneClock?: Built): ClocksExhibit {
  const { number, slowed, placed, isLate, finished } = iteration;
  const atFullRate = `With every clock at the full rate the schedule takes ${count(slowed.atFullRate.plan.steps, 'step')}.`;
  const trials = slowed.doublings.map((doubling) => {
    const named = { ...doubling, draft: namedAs(finished, doubling.draft) };
    return { ...named, message: describeDoubling(named, problem.maxSteps!) };
  });
  const finalIds = namedAs(finished, placed).layout.sites.map(({ id }) => id!);
  const renamed = new Map(placed.design.sites.map(({ id }, at) => [id, finalIds[placed.kept[at]!]!]));
  const virtual: Snapshot = {
    ...{ iteration: number, stage: 'virtual areas', steps: placed.plan.steps, isLate },
    units: placed.design.units.map((unit) => ({ ...unit, site: renamed.get(unit.site)! })),
    ghosts: placed.layout.sites.map(({ rectangle }) => rectangle).filter(areaOf),
    sites: placed.design.sites.map((site, at) => ({
      ...site,
      id: renamed.get(site.id)!,
      rectangle: resized(site.rectangle!, Math.min(areaOf(site.rectangle!), placed.areas[placed.kept[at]!]!)),
    })),
  };
  const { sites, units } = finished.design;
  const baseline = oneClock && price(problem, oneClock.datapath);
  return {
    kind: 'clocks',
    trials: [{ message: atFullRate, draft: namedAs(finished, slowed.atFullRate) }, ...trials],
    snapshots: [
      virtual,
      { iteration: number, stage: 'real areas', steps: finished.plan.steps, isLate: false, sites, units },
    ],
    oneClock: baseline && { energy: baseline.energy, energyPj: baseline.energyPj, steps: oneClock.plan.steps },
  };
}
