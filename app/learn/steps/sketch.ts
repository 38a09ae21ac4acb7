// A design in the making, in the shape of a finished one, so that the ordinary views can draw it.
import { byId, groupBy, maxOf, range, sumOf } from '../../../engine/base/collections';
import type { DatapathUnit, Link } from '../../../engine/datapath/datapath';
import { blocksOf, dieOf } from '../../../engine/estimate/floorplan';
import type { Dependence, Explained } from '../../../engine/explore/explain';
import { edgesOf } from '../../../engine/kernel/graph';
import type { Operation, Schedule, Site, Unit } from '../../../engine/model/design';
import { LIBRARY_WIDTH } from '../../../engine/model/library';
import type { Problem } from '../../../engine/model/problem';
import { protectedGraph, type Protection } from '../../../engine/model/protection';
import { typeOfUnit } from '../../../engine/model/sizing';
import { isChained, timelineOf, travelSteps, type Slot } from '../../../engine/model/timeline';
import { busyStepsOf, hopsBetween, linkDelayNs } from '../../../engine/model/timing';
import type { Tables } from '../../../engine/synthesis/replay';
import type { Picture } from '../../../workers/picture';
import { stack } from '../../views/schedule/layout';
import { rowsIn } from './frames';

const NOWHERE: Site = { id: '', col: 0, row: 0 };
const UNEXPLAINED: Explained['reason'] = { cause: 'choice', headline: '', detail: '' };

/** Before there are units, the operations of each type lie in as few rows as hold them: the units that they would need. */
function onRows({ problem, operations, resources }: Picture, planned: readonly Omit<Operation, 'unit'>[]): Schedule {
  const typeOf = new Map(operations.map(({ node, type }) => [problem.graph.nodes[node]!.id, type.type]));
  const byType = groupBy(planned, ({ id }) => typeOf.get(id));
  const used = new Set(typeOf.values());
  const rows = resources
    .filter(({ type }) => used.has(type.type))
    .map(({ type }) => {
      const own = byType.get(type.type) ?? [];
      const busy = busyStepsOf(type, problem.clockNs);
      const { laneOf, lanes } = stack(
        own,
        ({ step }) => step,
        ({ step }) => step + busy,
      );
      const units = range(Math.max(1, lanes)).map((lane) => ({
        id: `${type.type} ${lane + 1}`,
        type: type.type,
        site: '',
      }));
      return { units, operations: own.map((operation) => ({ ...operation, unit: units[laneOf.get(operation)!]!.id })) };
    });
  return {
    sites: [NOWHERE],
    units: rows.flatMap(({ units }) => units),
    operations: rows.flatMap((row) => row.operations),
  };
}

/** Sites that have not been placed yet all lie at one point, and are set out in rows to be seen. */
function setOut(sites: readonly Site[], side: number): readonly Site[] {
  if (sites.some(({ rectangle }) => rectangle?.width)) return sites;
  const cols = Math.ceil(Math.sqrt(sites.length));
  const rectangleAt = (at: number): Site['rectangle'] => ({
    x: 1.2 * side * (at % cols),
    y: 1.2 * side * Math.floor(at / cols),
    width: side,
    height: side,
  });
  return sites.map((site, at) => ({ ...site, rectangle: rectangleAt(at) }));
}

function floorplanOf(
  final: Picture,
  problem: Problem,
  sites: readonly Site[],
  units: readonly DatapathUnit[],
): Picture['floorplan'] {
  // A unit is as large as one of its type turns out to be.
  const built = groupBy(final.floorplan.blocks, ({ unit = -1 }) => final.datapath.units[unit]?.type.type);
  const parts = units.map(({ type, site }, unit) => {
    const alike = built.get(type.type) ?? [type];
    const areaUm2 = sumOf<{ areaUm2: number }>(alike, (part) => part.areaUm2) / alike.length || 1;
    return { kind: 'units' as const, site, unit, count: 1, areaUm2, energyPj: 0, leakageUw: 0 };
  });
  const bySite = groupBy(parts, ({ site }) => site);
  const heldUm2 = (site: number): number => sumOf(bySite.get(site)!, ({ areaUm2 }) => areaUm2);
  const fullest = maxOf(bySite.keys(), heldUm2, 1);
  const islandUm2 = Math.max(fullest, problem.free ? 0 : final.floorplan.sites[0]!.width ** 2);
  const die = dieOf(problem, problem.free ? setOut(sites, Math.sqrt(fullest)) : sites, islandUm2);
  // Between floorplans a huddle may be smaller than its units, which are then drawn to fit.
  const placed = parts.flatMap((part) => {
    const { width, height } = die.sites[part.site]!;
    return width > 0 ? [{ ...part, areaUm2: part.areaUm2 * Math.min(1, (width * height) / heldUm2(part.site)) }] : [];
  });
  return { ...die, blocks: blocksOf(die, placed).map((block) => ({ ...block, watts: 0 })) };
}

function linksOf(edges: readonly Dependence[], slots: readonly (Slot | undefined)[]): Link[] {
  const crossing = edges.filter(({ from, to }) => slots[from]!.site !== slots[to]!.site);
  return [...groupBy(crossing, ({ from, to }) => `${from} ${slots[to]!.site}`).values()].map(([edge]) => {
    const { node, unit, site, last } = slots[edge!.from]!;
    const crossings = [{ node, first: last + Math.sign(edge!.transferSteps), last: last + edge!.transferSteps }];
    return {
      signal: { kind: 'unit', index: unit },
      from: site,
      to: slots[edge!.to]!.site,
      width: LIBRARY_WIDTH,
      crossings,
    };
  });
}

function drawn(final: Picture, problem: Problem, schedule: Schedule, leastSteps: number): Picture {
  const { sites } = schedule;
  const { slots } = timelineOf({ ...problem, free: problem.free && { ...problem.free, ports: undefined } }, schedule);
  const known = new Map(
    final.operations.map((operation) => [final.problem.graph.nodes[operation.node]!.id, operation]),
  );
  const operations = slots.flatMap((slot): Explained[] => {
    if (!slot) return [];
    const { asap = slot.first, alap = slot.first } = known.get(problem.graph.nodes[slot.node]!.id) ?? {};
    return [{ ...slot, delayNs: slot.finishNs - slot.offsetNs, asap, alap, slack: 0, reason: UNEXPLAINED }];
  });
  const edges = edgesOf(problem.graph).flatMap(([parent, child]): Dependence[] => {
    const [from, to] = [slots[parent], slots[child]];
    if (!from || !to) return [];
    const [near, far] = [sites[from.site]!, sites[to.site]!];
    // A schedule that is still to be mended may start an operation before its operand has arrived.
    const room = Math.max(0, to.first - from.last - 1);
    const transferSteps = Math.min(room, travelSteps(problem, schedule, from, to.site));
    const wire = { hops: hopsBetween(near, far), wireNs: linkDelayNs(problem, near, far), transferSteps };
    return [
      {
        from: parent,
        to: child,
        ...wire,
        ready: from.last + transferSteps + 1,
        isChained: isChained(from, to),
        isCritical: false,
      },
    ];
  });
  const onUnit = groupBy(operations, ({ unit }) => unit);
  const units = schedule.units.map((unit, at): DatapathUnit => {
    const type = typeOfUnit(problem.library, unit);
    const tasks = (onUnit.get(at) ?? []).map(({ node, first, last, lastRead }) => ({
      node,
      first,
      last,
      lastRead,
      function: 0,
      selects: [],
    }));
    const kinds = final.datapath.units.find((other) => other.type.type === unit.type)?.functions;
    const site = sites.findIndex(({ id }) => id === unit.site);
    const functions = kinds ?? [{ kind: type.ops[0]! }];
    return { id: unit.id, type, site, width: unit.width ?? LIBRARY_WIDTH, ports: [], functions, stages: 0, tasks };
  });
  const steps = maxOf(operations, ({ last }) => last, leastSteps);
  return {
    ...final,
    ...{ problem, operations, edges },
    design: { ...schedule, registers: [] },
    datapath: { ...final.datapath, steps, sites, units, registers: [], gates: [], links: linksOf(edges, slots) },
    floorplan: floorplanOf(final, problem, sites, units),
  };
}

function isSame(schedule: Schedule, final: Schedule): boolean {
  const matches = <Row extends { readonly id: string }>(
    own: readonly Row[],
    wanted: readonly Row[],
    fields: readonly (keyof Row)[],
  ): boolean => {
    const rows = byId(own);
    const keyOf = (row: Row | undefined): string => JSON.stringify(fields.map((field) => row?.[field]));
    return own.length === wanted.length && wanted.every((row) => keyOf(row) === keyOf(rows.get(row.id)));
  };
  return (
    matches(schedule.units, final.units, ['site', 'width']) &&
    matches(schedule.sites, final.sites, ['rectangle', 'volts', 'divider']) &&
    matches(schedule.operations, final.operations, ['step', 'unit'])
  );
}

/** A protected graph has the copies and comparisons of the moment, which may not be those of the end. */
function problemAt({ problem, design }: Picture, tables: Tables): Problem {
  if (!design.protection) return problem;
  const nodes = problem.graph.nodes.filter(({ copies, checks }) => (copies ?? checks) === undefined);
  const copies = rowsIn(tables, 'protection.copies') as Protection['copies'][number][];
  const comparisons = rowsIn(tables, 'protection.comparisons') as Protection['comparisons'][number][];
  return { ...problem, graph: protectedGraph({ ...problem.graph, nodes }, { copies, comparisons }) };
}

export interface Sketch {
  readonly picture: Picture;
  /** Whether there are units, and so a floorplan. */
  readonly isPlaced: boolean;
}

/** It spans at least `leastSteps`. Once every decision that the views show is the final one, it is the final picture. */
export function sketchOf(final: Picture, tables: Tables, leastSteps: number): Sketch {
  const problem = problemAt(final, tables);
  const known = new Set(problem.graph.nodes.map(({ id }) => id));
  const planned = rowsIn<Operation>(tables, 'operations').flatMap(({ id, unit, step }) =>
    step && known.has(id) ? [{ id, unit, step }] : [],
  );
  const [sites, units] = [rowsIn(tables, 'sites') as Site[], rowsIn(tables, 'units') as Unit[]];
  if (units.length === 0 || sites.length === 0) {
    const unwired = { ...problem, grid: undefined, free: undefined };
    return { picture: drawn(final, unwired, onRows(final, planned), leastSteps), isPlaced: false };
  }
  const built = byId(units);
  const operations = planned.flatMap(({ id, unit = '', step }) => (built.has(unit) ? [{ id, unit, step }] : []));
  const schedule = { sites, units, operations };
  return {
    picture: isSame(schedule, final.design) ? final : drawn(final, problem, schedule, leastSteps),
    isPlaced: true,
  };
}
