// Merging neighbouring huddles, and splitting off the units whose results come late.
import { groupBy, range, sumOf } from '../../base/collections';
import { siteName } from '../../model/design';
import { distanceUm, type Rectangle } from '../../model/free';
import { unitSteps } from '../../synthesis/free/allowance';
import type { Floor } from '../../synthesis/free/floor';
import {
  areaOf,
  resized,
  unitsIn,
  withoutEmptySites,
  withSite,
  withUnitIn,
  type Layout,
} from '../../synthesis/free/layout';
import { connectionsOf, type Connection } from '../../synthesis/free/schedule';
import { regrouping } from '../../synthesis/tell/decisions';
import { MOST_ROWS } from '../../synthesis/tell/panels';
import type { Panel, Trace } from '../../synthesis/trace';
import type { Workload } from '../../synthesis/workload';
import type { Built } from '../free/realize';
import { huddleLine } from './lines';

/** Positive for rectangles that touch, and ever more negative as they part. */
export const adjacency = (a: Rectangle, b: Rectangle): number =>
  (a.width + a.height + b.width + b.height) / 2 - distanceUm(a, b);

export interface MergeRule {
  readonly priority: (a: number, b: number) => number;
  /** Merges `b` into `a` if the two may merge. */
  readonly tryToMerge: (a: number, b: number) => boolean;
}

/** Merges the pair of highest priority that may, until none may. Priorities are taken again after each merge. */
export function mergeByPriority(sites: readonly number[], { priority, tryToMerge }: MergeRule): void {
  for (let left = sites; ;) {
    const pairs = left.flatMap((a) => left.filter((b) => b > a).map((b) => ({ a, b, priority: priority(a, b) })));
    const merged = pairs.sort((one, other) => other.priority - one.priority).find(({ a, b }) => tryToMerge(a, b));
    if (!merged) return;
    left = left.filter((site) => site !== merged.b);
  }
}

/** A square of both areas, at their centre of mass. It may overlap others until the next floorplan. */
function union(a: Rectangle, b: Rectangle): Rectangle {
  const area = areaOf(a) + areaOf(b);
  const mean = (of: (rectangle: Rectangle) => number): number => (of(a) * areaOf(a) + of(b) * areaOf(b)) / (area || 1);
  return resized(
    { x: mean(({ x, width }) => x + width / 2), y: mean(({ y, height }) => y + height / 2), width: 0, height: 0 },
    area,
  );
}

/** Moves all of `b` into `a`, which keeps its supply and clock. */
export function withMerged(layout: Layout, a: number, b: number): Layout {
  const grown = withSite(layout, a, { rectangle: union(layout.sites[a]!.rectangle, layout.sites[b]!.rectangle) });
  return unitsIn(layout, b).reduce((moved, unit) => withUnitIn(moved, unit, a), grown);
}

/** Another method's view of which huddles belong together: it rescales a pair's priority, and hears of each merge. */
export interface Affinity {
  weigh(a: number, b: number, priority: number): number;
  merged(a: number, b: number): void;
}

function trafficOf({ units }: Layout, connections: readonly Connection[], a: number, b: number): Panel {
  const labelOf = (...sites: number[]): string =>
    sites
      .sort((one, other) => one - other)
      .map(siteName)
      .join(' and ');
  const crossing = connections.filter(({ from, to }) => units[from]!.site !== units[to]!.site);
  const bars = [...groupBy(crossing, ({ from, to }) => labelOf(units[from]!.site, units[to]!.site))]
    .map(([label, own]) => ({ label, value: sumOf(own, ({ values }) => values), isChosen: label === labelOf(a, b) }))
    .sort((one, other) => other.value - one.value);
  return {
    kind: 'bars',
    title: 'Values between huddles',
    note: 'near pairs that send many merge first',
    bars: bars.slice(0, MOST_ROWS),
  };
}

/** Huddles merge if they share a supply and a clock, and no unit of theirs would then need another step. */
export function mergeHuddles(workload: Workload, built: Built, affinity?: Affinity, trace?: Trace): Layout {
  const { allowance, plan, areas } = built;
  let { layout } = built;
  const connections = connectionsOf(workload, layout, allowance, plan);
  const joins = (from: number, to: number, a: number, b: number): boolean =>
    layout.units[from]!.site === a && layout.units[to]!.site === b;
  mergeByPriority(
    range(areas.length).filter((site) => areas[site]! > 0),
    {
      priority(a, b) {
        const count = sumOf(connections, ({ from, to, values }) =>
          joins(from, to, a, b) || joins(from, to, b, a) ? values : 0,
        );
        const priority = count * adjacency(layout.sites[a]!.rectangle, layout.sites[b]!.rectangle);
        return affinity?.weigh(a, b, priority) ?? priority;
      },
      tryToMerge(a, b) {
        const [one, other] = [layout.sites[a]!, layout.sites[b]!];
        if (one.volts !== other.volts || one.divider !== other.divider) return false;
        const merged = withMerged(layout, a, b);
        const fits = (unit: number): boolean =>
          unitSteps(workload, layout.units[unit]!.resource, merged.sites[a]!) <= allowance.steps[unit]!;
        if (![...unitsIn(layout, a), ...unitsIn(layout, b)].every(fits)) return false;
        trace?.({
          ...huddleLine('merge'),
          message: `Huddle ${siteName(b)} merges into ${siteName(a)}: both run at ${one.volts} V, and together they are within the size limit.`,
          panels: [trafficOf(layout, connections, a, b)],
          ...regrouping(workload, layout, merged),
        });
        layout = merged;
        affinity?.merged(a, b);
        return true;
      },
    },
  );
  return withoutEmptySites(layout);
}

/** The unit takes its share of its huddle's area to a new one, laid over a rectangle. */
export function withUnitAlone(layout: Layout, unit: number, over: Rectangle): Layout {
  const { site } = layout.units[unit]!;
  const old = layout.sites[site]!;
  const share = areaOf(old.rectangle) / unitsIn(layout, site).length;
  const rest = withSite(layout, site, { rectangle: resized(old.rectangle, areaOf(old.rectangle) - share) });
  return withUnitIn(rest, unit, { ...old, rectangle: resized(over, share) });
}

/** A unit whose result is late gets a huddle of its own, laid over the one that waits longest for it. One that overruns its steps leaves a shared huddle. */
export function splitHuddles(workload: Workload, floor: Floor, trace?: Trace): Layout {
  const placed = floor.layout;
  let layout = placed;
  for (const [unit, { site, resource }] of placed.units.entries()) {
    const [latest] = [...floor.connections.keys()]
      .filter((at) => floor.connections[at]!.from === unit && floor.lateNs[at])
      .sort((a, b) => floor.lateNs[b]! - floor.lateNs[a]!);
    const mates = unitsIn(layout, site).length;
    if (latest === undefined && !(floor.overrunNs[unit] && mates > 1)) continue;
    const over = latest === undefined ? site : placed.units[floor.connections[latest]!.to]!.site;
    const before = layout;
    layout = withUnitAlone(layout, unit, placed.sites[over]!.rectangle);
    const what = `One ${workload.resources[resource]!.type.type} of huddle ${siteName(site)}`;
    trace?.({
      ...huddleLine('split'),
      message:
        latest === undefined
          ? `${what} leaves it, for it has grown past the size limit.`
          : `${what} is ${floor.lateNs[latest]!.toFixed(2)} ns late for ${siteName(over)}, and gets a huddle of its own there.`,
      ...regrouping(workload, before, layout),
    });
  }
  return withoutEmptySites(layout);
}

/** A higher supply may leave fewer steps than a huddle's size needs. Units that would be faster alone then leave it. */
export function splitOversize(workload: Workload, start: Layout, trace?: Trace): Layout {
  let layout = start;
  for (const [unit, { site, resource }] of start.units.entries()) {
    const [old, mates] = [layout.sites[site]!, unitsIn(layout, site).length];
    const alone = { ...old, rectangle: resized(old.rectangle, areaOf(old.rectangle) / mates) };
    if (unitSteps(workload, resource, alone) === unitSteps(workload, resource, old)) continue;
    const before = layout;
    layout = withUnitAlone(layout, unit, old.rectangle);
    trace?.({
      ...huddleLine('split'),
      message: `At ${old.volts} V huddle ${siteName(site)} is past the size limit, so one ${workload.resources[resource]!.type.type} leaves it.`,
      ...regrouping(workload, before, layout),
    });
  }
  return layout;
}
