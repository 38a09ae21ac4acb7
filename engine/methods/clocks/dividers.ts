// Scheduling with a choice of clocks: every huddle starts at the full rate, and is slowed while the step limit holds.
import { range } from '../../base/collections';
import { count } from '../../base/text';
import { siteName } from '../../model/design';
import type { Draft } from '../../synthesis/free/floor';
import { withSite, type Layout } from '../../synthesis/free/layout';
import { adopting, onLayout } from '../../synthesis/tell/decisions';
import { MOST_ROWS } from '../../synthesis/tell/panels';
import type { Panel, Trace } from '../../synthesis/trace';
import type { Workload } from '../../synthesis/workload';
import { clockLine } from './lines';

/** Operations times pairs of units, over all trials. It binds only on large graphs with many units. */
const WORK = 3e8;

/** One huddle's period doubled, and the schedule that followed. */
export interface Doubling {
  readonly site: number;
  readonly draft: Draft;
  readonly verdict: 'kept' | 'too long' | 'dearer';
}

export interface Slowing {
  readonly schedule: (layout: Layout) => Draft;
  /** With it, a doubling must also save energy. The paper never asks. */
  readonly energyOf?: (draft: Draft) => number;
  readonly trace?: Trace;
}

export interface Slowed {
  readonly atFullRate: Draft;
  readonly doublings: readonly Doubling[];
  readonly draft: Draft;
}

function operationsBySite({ layout, plan }: Draft): number[] {
  const counts = layout.sites.map(() => 0);
  for (const unit of plan.unit) counts[layout.units[unit]!.site]!++;
  return counts;
}

export function describeDoubling({ site, draft, verdict }: Doubling, limit: number): string {
  const outcome = {
    kept: `within the limit of ${limit}`,
    'too long': `past the limit of ${limit}, so it goes back`,
    dearer: 'but more energy, so it goes back',
  }[verdict];
  return `With the clock of huddle ${draft.layout.sites[site]!.id ?? siteName(site)} divided by ${draft.layout.sites[site]!.divider} the schedule takes ${count(draft.plan.steps, 'step')}, ${outcome}.`;
}

export function chooseDividers(workload: Workload, start: Layout, { schedule, energyOf, trace }: Slowing): Slowed {
  const { problem } = workload;
  const limit = problem.maxSteps!;
  const atFullRate = schedule({ ...start, sites: start.sites.map((site) => ({ ...site, divider: 1 })) });
  const loads = operationsBySite(atFullRate);
  const ranking = range(loads.length)
    .filter((site) => start.units.some((unit) => unit.site === site))
    .sort((a, b) => loads[b]! - loads[a]!);
  const panelsOf = ({ layout }: Draft, chosen?: number): Panel[] =>
    Object.entries({
      'Operations in each huddle': loads,
      'Divider of each huddle’s clock': layout.sites.map(({ divider }) => divider),
    }).map(([title, values]) => ({
      kind: 'bars',
      title,
      bars: ranking
        .slice(0, MOST_ROWS)
        .map((site) => ({ label: siteName(site), value: values[site]!, isChosen: site === chosen })),
    }));
  trace?.({
    ...clockLine('schedule', 'divide'),
    message: `With every clock at the full rate the schedule takes ${count(atFullRate.plan.steps, 'step')}, against a limit of ${limit}. The busiest huddles are slowed first.`,
    panels: panelsOf(atFullRate),
    ...adopting(onLayout(workload, atFullRate)),
  });
  const doublings: Doubling[] = [];
  const trials = Math.max(ranking.length, WORK / (workload.size * start.units.length ** 2));
  let draft = atFullRate;
  let energyPj = energyOf?.(draft) ?? 0;
  for (let hasChanged = atFullRate.plan.unit.length > 0; hasChanged;) {
    hasChanged = false;
    for (const site of ranking) {
      const divider = 2 * draft.layout.sites[site]!.divider;
      if (divider >= limit || divider > problem.free!.maxDivider || doublings.length >= trials) continue;
      const trial = schedule(withSite(draft.layout, site, { divider }));
      const { steps } = trial.plan;
      const trialPj = steps > limit ? Infinity : (energyOf?.(trial) ?? 0);
      const verdict = steps > limit ? 'too long' : trialPj > energyPj ? 'dearer' : 'kept';
      doublings.push({ site, draft: trial, verdict });
      trace?.({
        ...clockLine('divide'),
        message: describeDoubling(doublings.at(-1)!, limit),
        data: { divider, steps },
        panels: panelsOf(verdict === 'kept' ? trial : draft, site),
        ...(verdict === 'kept' && adopting(onLayout(workload, trial))),
      });
      if (verdict === 'kept') [draft, energyPj, hasChanged] = [trial, trialPj, true];
    }
  }
  return { atFullRate, doublings, draft };
}
