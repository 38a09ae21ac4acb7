// Scheduling with a choice of supplies: raise huddles until the step limit holds, lower them while it does.
import { range, sumOf } from '../../base/collections';
import { count } from '../../base/text';
import { siteName } from '../../model/design';
import { energyScale, SUPPLIES, type Volts } from '../../model/supply';
import { allowanceOf, unitNs } from '../../synthesis/free/allowance';
import type { Draft } from '../../synthesis/free/floor';
import { unitsIn, withSite, type Layout } from '../../synthesis/free/layout';
import { capableUnits, scheduleFree } from '../../synthesis/free/schedule';
import { adopting, onLayout } from '../../synthesis/tell/decisions';
import { MOST_ROWS } from '../../synthesis/tell/panels';
import type { Panel, Trace } from '../../synthesis/trace';
import { idOf, type Workload } from '../../synthesis/workload';
import type { Effort } from '../method';
import { huddleLine } from './lines';

/** Operations scheduled in all while single ones are tried at lower supplies. */
const LOWERING_WORK: Record<Effort, number> = { quick: 2500, normal: 30_000, thorough: 600_000 };

export function draftOn(workload: Workload, layout: Layout): Draft {
  const allowance = allowanceOf(workload, layout);
  return { layout, allowance, plan: scheduleFree(workload, layout, allowance) };
}

export const suppliesOf = ({ problem }: Workload): Volts[] =>
  SUPPLIES.filter((volts) => problem.free!.supplies.includes(volts));

/** Huddles that burn the most energy for each nanosecond gain most from a lower supply. */
function byPriority(workload: Workload, layout: Layout, volts: Volts): number[] {
  const priority = (site: number): number =>
    sumOf(unitsIn(layout, site), (unit) => {
      const { resource } = layout.units[unit]!;
      const energyPj = workload.resources[resource]!.type.energyPj * energyScale(volts);
      return energyPj / (unitNs(workload, resource, layout.sites[site]!) || 1);
    });
  return range(layout.sites.length)
    .filter((site) => layout.sites[site]!.volts === volts)
    .sort((a, b) => priority(b) - priority(a));
}

const suppliesPanel = ({ sites }: Layout, chosen?: number): Panel => ({
  kind: 'bars',
  title: 'Supply of each huddle, V',
  bars: sites
    .slice(0, MOST_ROWS)
    .map(({ volts }, at) => ({ label: siteName(at), value: volts, isChosen: at === chosen })),
});

/** The paper moves operations after every trial, but they decide nothing until the last, so `lowerOperations` comes once, after this. */
export function chooseSupplies(workload: Workload, start: Layout, trace?: Trace): Draft {
  const supplies = suppliesOf(workload);
  const limit = workload.problem.maxSteps!;
  let draft = draftOn(workload, start);
  trace?.({
    ...huddleLine('schedule'),
    message: `At their present supplies and places, the huddles take ${count(draft.plan.steps, 'step')}, against a limit of ${limit}.`,
    panels: [suppliesPanel(start)],
    ...adopting(onLayout(workload, draft)),
  });
  const attempt = (phase: 'raise' | 'lower', site: number, volts: Volts): void => {
    const trial = draftOn(workload, withSite(draft.layout, site, { volts }));
    const { steps } = trial.plan;
    const isKept = phase === 'raise' || steps <= limit;
    trace?.({
      ...huddleLine(phase),
      message: `With huddle ${siteName(site)} at ${volts} V the schedule takes ${count(steps, 'step')}, ${steps <= limit ? 'within' : 'past'} the limit of ${limit}${isKept ? '' : ', so it goes back'}.`,
      data: { volts, steps },
      panels: [suppliesPanel((isKept ? trial : draft).layout, site)],
      ...(isKept && adopting(onLayout(workload, trial))),
    });
    if (isKept) draft = trial;
  };
  for (let level = supplies.length - 1; level > 0; level--)
    for (const site of byPriority(workload, draft.layout, supplies[level]!).reverse())
      if (draft.plan.steps > limit) attempt('raise', site, supplies[level - 1]!);
  for (let level = 0; level < supplies.length - 1 && draft.plan.steps <= limit; level++)
    for (const site of byPriority(workload, draft.layout, supplies[level]!))
      attempt('lower', site, supplies[level + 1]!);
  return draft;
}

/** Moves single operations to units at a lower supply, with every other operation's supply held. The dearest kinds go first. */
export function lowerOperations(workload: Workload, draft: Draft, effort: Effort, trace?: Trace): Draft {
  const { layout, allowance } = draft;
  const { families, familyOf, resources, problem } = workload;
  const voltsOf = (unit: number): Volts => layout.sites[layout.units[unit]!.site]!.volts;
  const at = capableUnits(workload, layout).map(
    (units) => new Map(SUPPLIES.map((volts) => [volts, units.filter((unit) => voltsOf(unit) === volts)])),
  );
  const held = Array.from(draft.plan.unit, voltsOf);
  const among = (operation: number): number[] => at[familyOf[operation]!]!.get(held[operation]!)!;
  const energyOf = (family: number): number => resources[families[family]!.resources[0]!]!.type.energyPj;
  let { plan } = draft;
  let trials = plan.steps <= problem.maxSteps! ? LOWERING_WORK[effort] / workload.size : 0;
  for (const family of range(families.length).sort((a, b) => energyOf(b) - energyOf(a))) {
    for (const [from, to] of [
      [1, 0.8],
      [1.2, 0.8],
      [1.2, 1],
    ] as const) {
      for (const operation of at[family]!.get(to)!.length > 0 ? families[family]!.operations : []) {
        if (held[operation] !== from || --trials < 0) continue;
        held[operation] = to;
        const trial = scheduleFree(workload, layout, allowance, { among });
        if (trial.steps > problem.maxSteps!) {
          held[operation] = from;
          continue;
        }
        plan = trial;
        trace?.({
          ...huddleLine('lower'),
          message: `${idOf(workload, operation)} moves from ${from} V to ${to} V, and the schedule takes ${count(plan.steps, 'step')}.`,
          node: workload.nodeOf[operation],
          data: { volts: to, steps: plan.steps },
          panels: [suppliesPanel(layout, layout.units[plan.unit[operation]!]!.site)],
          ...adopting(onLayout(workload, { ...draft, plan })),
        });
      }
    }
  }
  return { ...draft, plan };
}
