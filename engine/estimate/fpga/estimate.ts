// Every reported number of a design on an FPGA. The device model has no square micrometres, no energy and no heat.
import { maxOf, sumOf } from '../../base/collections';
import { muxCount, type Datapath } from '../../datapath/datapath';
import { deviceOf } from '../../model/fpga';
import type { Problem } from '../../model/problem';
import { EPSILON } from '../../model/timing';
import type { CriticalPath } from '../critical-path';
import { tidy, type Estimate, type Metrics } from '../estimate';
import { pathsOf, type DevicePath } from './paths';
import { muxesOf, resourcesOf, type PricedMux, type Resources } from './resources';

const MOST_PATHS = 40;

type Shared =
  'steps' | 'latencyNs' | 'criticalPathNs' | 'exceedsClock' | 'units' | 'unitCost' | 'registers' | 'multiplexers';

export interface DeviceFigures {
  /** Its steps at the shortest period that the estimate allows. */
  readonly pathLatencyNs: number;
  readonly luts: number;
  readonly lutsIn: Resources['luts'];
  readonly flipFlops: number;
  readonly slices: number;
  readonly huddles: number;
  /** The most inputs of any multiplexer. */
  readonly widestMux: number;
}

export type Lacking<Keys extends PropertyKey> = { readonly [Key in Keys]?: undefined };

export type FpgaMetrics = Pick<Metrics, Shared> & DeviceFigures & Lacking<Exclude<keyof Metrics, Shared>>;

export interface FpgaEstimate {
  readonly metrics: FpgaMetrics;
  readonly criticalPath: CriticalPath;
  /** The device and its huddles, in slices. It has no blocks, which would be in µm². */
  readonly floorplan: Estimate['floorplan'];
  readonly device: {
    /** By site. */
    readonly huddles: readonly Resources[];
    readonly muxes: readonly PricedMux[];
    /** The slowest, in order. */
    readonly paths: readonly DevicePath[];
  };
}

export const slicesBySite = ({ free }: Problem, datapath: Datapath): number[] =>
  resourcesOf(deviceOf(free!.fpga!), datapath).map(({ slices }) => slices);

export function estimateOnDevice(problem: Problem, datapath: Datapath): FpgaEstimate {
  const { steps, units, registers, states } = datapath;
  const device = deviceOf(problem.free!.fpga!);
  const huddles = resourcesOf(device, datapath);
  const muxes = muxesOf(datapath);
  const paths = pathsOf(problem, datapath).slice(0, MOST_PATHS);
  // A design that stores nothing still has its controller's counter.
  const { node, stages = [], steps: given = 1, periodNs = problem.library.register.delayNs } = paths[0] ?? {};
  const exceedsClock = periodNs > problem.clockNs + EPSILON;
  const lutsOf = (part: keyof Resources['luts']): number => sumOf(huddles, ({ luts }) => luts[part]);
  const lutsIn = { units: lutsOf('units'), multiplexers: lutsOf('multiplexers'), controllers: lutsOf('controllers') };
  const metrics: FpgaMetrics = {
    steps,
    latencyNs: tidy(steps * problem.clockNs),
    pathLatencyNs: tidy(steps * periodNs),
    luts: sumOf(Object.values(lutsIn), Number),
    lutsIn,
    flipFlops: sumOf(huddles, ({ flipFlops }) => flipFlops),
    slices: sumOf(huddles, ({ slices }) => slices),
    criticalPathNs: tidy(periodNs),
    exceedsClock,
    huddles: huddles.length,
    units: units.length,
    unitCost: tidy(sumOf(units, ({ type }) => type.cost)),
    registers: registers.length + states.length,
    multiplexers: sumOf([...registers, ...units.flatMap(({ ports }) => ports)], muxCount),
    widestMux: maxOf(muxes, ({ inputs }) => inputs),
  };
  return {
    metrics,
    criticalPath: { node, stages, steps: given, periodNs, exceedsClock },
    floorplan: {
      width: device.columns,
      height: device.rows,
      sites: datapath.sites.map(({ rectangle }) => rectangle!),
      blocks: [],
    },
    device: { huddles, muxes, paths },
  };
}
