// From a draft on a free floorplan to a design, and to one whose rectangles hold what it builds.
import { groupBy, range } from '../../base/collections';
import { infeasible } from '../../base/diagnostic';
import { count } from '../../base/text';
import type { Datapath } from '../../datapath/datapath';
import { deriveDatapath } from '../../datapath/derive';
import { islandAreas } from '../../estimate/estimate';
import { slicesBySite } from '../../estimate/fpga/estimate';
import { siteName, type Design, type Schedule, type Site, type Unit } from '../../model/design';
import { MAX_CLOCK_NS } from '../../model/problem';
import { bindStorage } from '../../synthesis/bind';
import { unitNamer } from '../../synthesis/fleet';
import { placedOnDevice, refuseOverhang, wholePairOf } from '../../synthesis/fpga/slices';
import { allowanceOf, type Allowance } from '../../synthesis/free/allowance';
import type { Draft } from '../../synthesis/free/floor';
import { areaOf, placedAs, sequencePairOf, type Layout } from '../../synthesis/free/layout';
import { connectionsOf, scheduleFree, type Plan } from '../../synthesis/free/schedule';
import { adopting, onLayout } from '../../synthesis/tell/decisions';
import { tellUnits } from '../../synthesis/tell/storage';
import type { Line, Trace } from '../../synthesis/trace';
import { idOf, type Workload } from '../../synthesis/workload';
import { conditionsOf, withLevels } from './ports';

/** A draft with its registers bound. Idle units, and the sites that they leave empty, are not built. */
export interface Built extends Draft {
  readonly design: Design;
  readonly datapath: Datapath;
  /** What each site of the layout must hold: µm², or on an FPGA slices. */
  readonly areas: readonly number[];
  /** The layout's site for each of the design's. */
  readonly kept: readonly number[];
}

const siteOf = ({ sites }: Layout, site: number, index: number): Site => ({
  id: siteName(index),
  col: 0,
  row: 0,
  ...sites[site]!,
});

export function build(workload: Workload, draft: Draft, trace?: Trace): Built {
  const { problem, nodeOf } = workload;
  const { layout, allowance, plan } = draft;
  const working = [...new Set(plan.unit)].sort((a, b) => a - b);
  const occupied = new Set(working.map((unit) => layout.units[unit]!.site));
  const kept = occupied.size > 0 ? [...occupied].sort((a, b) => a - b) : [0];
  // A site without units still latches its inputs, in the one step that there is.
  const { fpga } = problem.free!;
  const sites = kept.map((site, index): Site => {
    const { volts, divider, ...placed } = siteOf(layout, site, index);
    return fpga ? placed : { ...placed, volts, divider: occupied.size === 0 ? 1 : divider };
  });
  const nameOf = (unit: number): string => sites[kept.indexOf(layout.units[unit]!.site)]!.id;
  const sent = groupBy(connectionsOf(workload, layout, allowance, plan), ({ from }) => from);
  const named = unitNamer(
    workload,
    layout.units.map(({ id }) => id),
  );
  const units = new Map(
    working.map((unit): [number, Unit] => {
      const slow = new Map(sent.get(unit)?.flatMap(({ to, steps }) => (steps > 0 ? [[nameOf(to), steps]] : [])));
      const transfers = [...slow].map(([site, steps]) => ({ site, steps }));
      return [
        unit,
        { ...named(unit, layout.units[unit]!.resource), site: nameOf(unit), steps: allowance.steps[unit]!, transfers },
      ];
    }),
  );
  const operations = nodeOf.map((node, operation) => ({
    id: idOf(workload, operation),
    kind: problem.graph.nodes[node]!.kind,
    unit: units.get(plan.unit[operation]!)!.id,
    step: plan.step[operation]!,
    ...conditionsOf(problem, plan, operation),
  }));
  const schedule = { sites, units: [...units.values()], operations };
  if (trace) tellUnits(trace, onLayout(workload, { layout }), schedule);
  const design = bindStorage(problem, schedule, 'left-edge', trace);
  const datapath = deriveDatapath(problem, design);
  const held = (fpga ? slicesBySite : islandAreas)(problem, datapath);
  const areas = range(layout.sites.length).map((site) => held[kept.indexOf(site)] ?? 0);
  return { layout: withLevels(problem, layout, working, datapath), allowance, plan, design, datapath, areas, kept };
}

/** Goes back to the draft that a search keeps, and binds it once more, aloud. */
export function tellKept(trace: Trace, line: Line, workload: Workload, built: Built): void {
  if (!trace) return;
  const message = `The best design found is kept: it has ${count(built.kept.length, 'site')} and ${count(built.plan.steps, 'step')}.`;
  trace({ ...line, message, ...adopting(onLayout(workload, built)) });
  build(workload, built, trace);
}

/** The reverse of `build`. Sites and units keep their names and their places in the design's lists. */
export function layoutOf({ resources }: Workload, { sites, units }: Schedule): Layout {
  return {
    sites: sites.map(({ id, rectangle, volts = 1, divider = 1 }) => ({ id, rectangle: rectangle!, volts, divider })),
    units: units.map(({ id, type, site }) => ({
      id,
      resource: resources.findIndex((resource) => resource.type.type === type),
      site: sites.findIndex((other) => other.id === site),
    })),
  };
}

/** The same design with its sites moved or reshaped. */
export function relaid(built: Built, layout: Layout): Built {
  const sites = built.design.sites.map((site, index) => ({
    ...site,
    rectangle: layout.sites[built.kept[index]!]!.rectangle,
  }));
  return { ...built, layout, design: { ...built.design, sites }, datapath: { ...built.datapath, sites } };
}

/** Whether a plan holds where `needed` is what its floorplan takes. */
export const holdsUnder = (workload: Workload, { layout, allowance, plan }: Draft, needed: Allowance): boolean =>
  plan.unit.every((unit) => needed.steps[unit] === allowance.steps[unit]) &&
  connectionsOf(workload, layout, allowance, plan).every(
    ({ from, to, steps }) => needed.transfer[from * layout.units.length + to]! <= steps,
  );

const MOST_ROUNDS = 30;

/**
 * A legal design close to any layout, with no annealing: it schedules, fits the rectangles to their contents, and
 * repeats while a wire is late. Allowances only grow, so this ends unless each added step grows the die by a step more.
 */
export function settle(
  workload: Workload,
  start: Layout,
  schedule: (layout: Layout, allowance: Allowance) => Plan = (layout, allowance) =>
    scheduleFree(workload, layout, allowance),
  complete: (draft: Draft) => Built = (draft) => build(workload, draft),
): Built {
  const { fpga } = workload.problem.free!;
  let [layout, allowance] = [start, allowanceOf(workload, start)];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const built = complete({ layout, allowance, plan: schedule(layout, allowance) });
    // Late rounds leave room, so that small changes stop moving everything.
    const areas = built.areas.map((area, site) =>
      round < 8 || area === 0 ? area : Math.max(area, areaOf(layout.sites[site]!.rectangle)),
    );
    layout = fpga
      ? placedOnDevice(fpga, built.layout, wholePairOf(fpga, layout, areas))
      : placedAs(built.layout, sequencePairOf(layout, areas));
    if (fpga) refuseOverhang(fpga, layout);
    const needed = allowanceOf(workload, layout, allowance);
    if (holdsUnder(workload, built, needed)) return relaid(built, layout);
    allowance = needed;
  }
  const why = 'each step added for a wire makes the controllers larger and the wires longer still';
  if (workload.problem.clockNs === MAX_CLOCK_NS) infeasible(`${why}; lower the wire delay`);
  const clockNs = Math.min(MAX_CLOCK_NS, 2 * workload.problem.clockNs);
  infeasible(`${why}; set the clock to ${clockNs} ns, or lower the wire delay`, { clockNs });
}
