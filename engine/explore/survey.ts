// A spread of settings round a problem, for a first look at its Pareto front.
import { maxOf, range } from '../base/collections';
import type { Graph } from '../kernel/graph';
import { targetsFpga } from '../methods/registry';
import { atFastestSupply } from '../model/fastest';
import { allocate } from '../synthesis/allocate';
import { mainResource, workloadOf } from '../synthesis/workload';
import { problemOf, type Settings } from './settings';
import type { SweepAxis } from './sweep/axes';
import { sizeOf, jobAt } from './sweep/plan';
import { indicesOf } from './sweep/run';
import { fittedGrid } from './sweep/score';
import { pose } from './synthesize';

const RUNGS = 6;
const MOST_UNITS = 32;
/** Clock periods, as multiples of the slowest common unit's delay: it takes two steps, just one, or one with time for a wire. */
const CLOCKS = [0.56, 1.11, 1.48];

/** Up to six counts from 1 to `most`, closer together at the low end where each unit matters more. */
const ladder = (most: number): number[] =>
  most <= RUNGS
    ? range(most).map((rung) => rung + 1)
    : range(RUNGS).map((rung) => Math.max(rung + 1, Math.round(most ** (rung / (RUNGS - 1)))));

/** Varies the clock and the two busiest types of unit. */
export function suggestAxes(graph: Graph, settings: Settings): SweepAxis[] {
  const given = { library: settings.library, capacity: settings.capacity };
  // An FPGA's units are the device's, and each path has a register and multiplexers beside them.
  const problem = targetsFpga(settings.method)
    ? atFastestSupply(pose(graph, { ...given, method: settings.method, options: settings.options }).problem)
    : problemOf(graph, given);
  const workload = workloadOf(problem);
  const { resources, families, size } = workload;
  const work = resources.map(() => 0);
  families.forEach(({ operations }, family) => (work[mainResource(workload, family)]! += operations.length));
  const busiest = range(resources.length)
    .filter((resource) => work[resource]! > 0)
    .sort((a, b) => work[b]! - work[a]!)
    .slice(0, 2);
  if (busiest.length === 0) return [];
  const enough = allocate(workload).map((count) => Math.min(MOST_UNITS, Math.max(2, count)));
  const slowest = maxOf(
    resources.entries(),
    ([resource, { type }]) => (work[resource]! * resources.length * 3 >= size ? type.delayNs : 0),
    0.5,
  );
  const clocks = CLOCKS.map((share) => Math.min(1000, Math.round(10 * share * slowest) / 10));
  return [
    { key: 'clockNs', values: [...new Set(clocks)] },
    ...busiest.map((resource) => ({
      key: `units.${resources[resource]!.type.type}`,
      values: ladder(enough[resource]!),
    })),
  ];
}

/** Those axes' points, to lay over the settings. With islands, each has the smallest grid that holds its units. */
export function surveyOf(graph: Graph, settings: Settings): Settings[] {
  const axes = suggestAxes(graph, settings);
  const space = {
    source: { name: graph.name, text: '' },
    base: { maxSteps: undefined },
    axes,
    libraries: {},
    objectives: [],
  };
  return indicesOf(axes.length > 0 ? sizeOf(axes) : 0).flatMap((index) => {
    const point = jobAt(space, index).settings;
    const grid = settings.grid && fittedGrid(graph, { ...settings, ...point, grid: undefined });
    return settings.grid && !grid ? [] : [{ clockNs: point.clockNs, units: point.units, grid, maxSteps: undefined }];
  });
}
