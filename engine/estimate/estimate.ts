// The only source of a reported number. It reads the datapath, and does not know which method made it.
import { leastBy, maxOf, sumOf } from '../base/collections';
import type { Datapath } from '../datapath/datapath';
import { distanceUm } from '../model/free';
import { NO_GATES } from '../model/gates';
import type { Problem } from '../model/problem';
import { energyScale } from '../model/supply';
import { upperTreesPj } from './clock';
import { criticalPath, type CriticalPath } from './critical-path';
import { exposureOf, type Exposure } from './exposure';
import { blocksOf, dieOf, type Block, type Die } from './floorplan';
import { leakedPj, partsOf, type Part, type PartKind } from './parts';
import { solveHeat, type Heat } from './thermal/heat';

export interface Price {
  readonly areaUm2: number;
  readonly energyPj: number;
  readonly area: Readonly<Record<PartKind | 'wires', number>>;
  readonly energy: Readonly<Record<PartKind | 'wires' | 'leakage', number>>;
}

export interface Metrics extends Price, Exposure {
  readonly steps: number;
  /** Of the second schedule, on a chip with slow wires. */
  readonly slowSteps?: number;
  readonly latencyNs: number;
  readonly peakRiseK: number;
  /** The peak above the die's mean. */
  readonly hotSpotK: number;
  readonly criticalPathNs: number;
  readonly exceedsClock: boolean;
  /** More than it holds: every island is as large as the fullest, and free rectangles leave gaps. */
  readonly dieAreaUm2: number;
  /** What the fullest site holds. */
  readonly islandAreaUm2: number;
  readonly units: number;
  readonly unitCost: number;
  readonly registers: number;
  readonly multiplexers: number;
}

export interface Estimate {
  readonly metrics: Metrics;
  readonly criticalPath: CriticalPath;
  readonly floorplan: Die & { readonly blocks: readonly (Block & { readonly watts: number })[] };
  readonly heat: Heat;
}

/** Twelve digits, so that the last bits of a platform's mathematics never show. */
export const tidy = (value: number): number => Number(value.toPrecision(12));

/** Area and energy alone, which is cheap enough to call in a search. */
export function price(
  problem: Problem,
  datapath: Datapath,
  running = datapath,
): Price & { parts: Part[]; islandAreaUm2: number; die: Die } {
  const { library, clockNs } = problem;
  const parts = partsOf(problem, datapath, running);
  const { sites } = datapath;
  const held = heldBy(datapath, parts);
  const islandAreaUm2 = maxOf(held, (area) => area, 1);
  const die = dieOf(problem, sites, islandAreaUm2);
  const bitUm = ({ from, to, width }: Datapath['links'][number]): number =>
    width * distanceUm(die.sites[from]!, die.sites[to]!);
  const byKind = (figure: 'areaUm2' | 'energyPj'): Record<PartKind, number> => {
    const total = (kind: PartKind): number => tidy(sumOf(parts, (part) => (part.kind === kind ? part[figure] : 0)));
    return {
      units: total('units'),
      registers: total('registers'),
      multiplexers: total('multiplexers'),
      controllers: total('controllers'),
      converters: total('converters'),
      clock: total('clock'),
    };
  };
  const area = { ...byKind('areaUm2'), wires: tidy(library.wire.areaUm2 * sumOf(datapath.links, bitUm)) };
  const dynamic = byKind('energyPj');
  const clocked = parts.flatMap(({ site, sinks }) =>
    sinks ? { site: sites[site]!, rectangle: die.sites[site]!, sinks } : [],
  );
  const driven = sumOf(
    running.links,
    (link) => bitUm(link) * link.crossings.length * energyScale(sites[link.to]!.volts),
  );
  const energy = {
    ...dynamic,
    clock: tidy(dynamic.clock + upperTreesPj(problem.free ?? NO_GATES, { x: 0, y: 0, ...die }, clocked, running.steps)),
    wires: tidy(library.wire.energyPj * driven),
    leakage: tidy(
      leakedPj(
        sumOf(parts, (part) => part.leakageUw),
        running.steps * clockNs,
      ),
    ),
  };
  const total = (shares: Record<string, number>): number => tidy(sumOf(Object.values(shares), (share) => share));
  return { areaUm2: total(area), energyPj: total(energy), area, energy, parts, islandAreaUm2, die };
}

function heldBy({ sites }: Datapath, parts: readonly Part[]): number[] {
  const areas = sites.map(() => 0);
  for (const { site, areaUm2 } of parts) areas[site]! += areaUm2;
  return areas;
}

/** What each site holds: units, registers, multiplexers, level converters, gates and its controller. */
export const islandAreas = (problem: Problem, datapath: Datapath): number[] =>
  heldBy(datapath, partsOf(problem, datapath));

/** Of a datapath with two schedules, the area and the critical path cover both, and the rest is for the one `running`. */
export function estimate(problem: Problem, datapath: Datapath, running = datapath): Estimate {
  const { parts, islandAreaUm2, die, ...priced } = price(problem, datapath, running);
  const latencyNs = tidy(running.steps * problem.clockNs);
  const wattsOf = (energyPj: number): number => (energyPj / latencyNs) * 1e-3;
  const blocks = blocksOf(die, parts).map((block) => ({
    ...block,
    watts: wattsOf(block.energyPj + leakedPj(block.leakageUw, latencyNs)),
  }));
  // Wires and clock trees run over the whole die, so their heat is spread over it.
  const watts = Math.max(0, wattsOf(priced.energyPj) - sumOf(blocks, (block) => block.watts));
  const whole = { x: 0, y: 0, width: die.width, height: die.height, watts };
  const inMetres = ({ x, y, width, height, watts }: typeof whole): typeof whole => ({
    x: x * 1e-6,
    y: y * 1e-6,
    width: width * 1e-6,
    height: height * 1e-6,
    watts,
  });
  const heat = solveHeat(inMetres(whole), [...blocks, whole].map(inMetres), problem.package);
  const paths = (datapath.slow ? [datapath, datapath.slow] : [datapath]).map((mode) => criticalPath(problem, mode));
  const path = leastBy(paths, ({ periodNs }) => -periodNs)!;
  const counted = (kind: PartKind): number => sumOf(parts, (part) => (part.kind === kind ? part.count : 0));
  const metrics: Metrics = {
    steps: running.steps,
    ...(datapath.slow && { slowSteps: datapath.slow.steps }),
    latencyNs,
    ...priced,
    peakRiseK: Number(heat.peakRiseK.toPrecision(7)),
    hotSpotK: Number((heat.peakRiseK - heat.meanRiseK).toPrecision(7)),
    criticalPathNs: tidy(path.periodNs),
    exceedsClock: path.exceedsClock,
    dieAreaUm2: tidy(die.width * die.height),
    islandAreaUm2: tidy(islandAreaUm2),
    units: counted('units'),
    unitCost: tidy(sumOf(datapath.units, (unit) => unit.type.cost)),
    registers: counted('registers'),
    multiplexers: counted('multiplexers'),
    ...exposureOf(problem, running),
  };
  return { metrics, criticalPath: path, floorplan: { ...die, blocks }, heat };
}
