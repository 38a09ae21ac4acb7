// The metrics that a sweep can plot, limit and minimize.
import { badInput } from '../../base/diagnostic';
import { listOf } from '../../base/text';
import type { Result } from '../check';

interface Measure {
  /** As the command line takes it. */
  readonly name: string;
  readonly title: string;
  readonly unit: string;
}

export const MEASURES = {
  latencyNs: { name: 'latency', title: 'Latency', unit: 'ns' },
  areaUm2: { name: 'area', title: 'Area', unit: 'µm²' },
  energyPj: { name: 'energy', title: 'Energy', unit: 'pJ' },
  peakRiseK: { name: 'peak', title: 'Peak heat', unit: 'K' },
  hotSpotK: { name: 'hot-spot', title: 'Hot spot', unit: 'K' },
  slices: { name: 'slices', title: 'Slices', unit: '' },
  luts: { name: 'luts', title: 'LUTs', unit: '' },
  flipFlops: { name: 'flip-flops', title: 'Flip-flops', unit: '' },
  pathLatencyNs: { name: 'path-latency', title: 'Path latency', unit: 'ns' },
  steps: { name: 'steps', title: 'Steps', unit: '' },
  slowSteps: { name: 'slow-steps', title: 'Slow steps', unit: '' },
  criticalPathNs: { name: 'path', title: 'Critical path', unit: 'ns' },
  dieAreaUm2: { name: 'die', title: 'Die area', unit: 'µm²' },
  units: { name: 'units', title: 'Units', unit: '' },
  unitCost: { name: 'unit-cost', title: 'Unit cost', unit: '' },
  registers: { name: 'registers', title: 'Registers', unit: '' },
  multiplexers: { name: 'multiplexers', title: 'Multiplexers', unit: '' },
  comparisons: { name: 'comparisons', title: 'Comparisons', unit: '' },
  errorProbability: { name: 'error', title: 'Error chance', unit: '' },
  exposedUm2Steps: { name: 'exposure', title: 'Exposure', unit: 'µm²·steps' },
} as const satisfies Partial<Record<keyof Result['metrics'], Measure>>;

export type MetricKey = keyof typeof MEASURES;
export const METRIC_KEYS = Object.keys(MEASURES) as MetricKey[];
export const DEFAULT_OBJECTIVES: readonly MetricKey[] = ['latencyNs', 'areaUm2', 'energyPj'];

/** Metrics as a sweep reads them. A design may lack one, as a plain design lacks comparisons. */
export type Figures = Readonly<Partial<Record<MetricKey, number>>>;

/** What a design is built in. The two have no measure of area in common, so each has a front of its own. */
export const TARGETS = ['chip', 'fpga'] as const;
export type Target = (typeof TARGETS)[number];

export const targetOf = ({ slices }: Figures): Target => (slices === undefined ? 'chip' : 'fpga');

/** For each target, the metrics that it lacks, and what it has in their place, if anything. */
const IN_PLACE: Record<Target, Partial<Record<string, MetricKey | null>>> = {
  chip: { slices: 'areaUm2', luts: 'areaUm2', flipFlops: 'areaUm2', pathLatencyNs: 'latencyNs' },
  fpga: {
    ...{ areaUm2: 'slices', dieAreaUm2: 'slices', energyPj: null, peakRiseK: null, hotSpotK: null },
    ...{ slowSteps: null, comparisons: null, errorProbability: null, exposedUm2Steps: null },
  },
};

export const lacks = (target: Target, key: string): boolean => Object.hasOwn(IN_PLACE[target], key);

export const keyFor = <Key extends string>(target: Target, key: Key): Key | MetricKey | undefined =>
  lacks(target, key) ? (IN_PLACE[target][key] ?? undefined) : key;

export function objectivesFor(target: Target, objectives: readonly MetricKey[]): MetricKey[] {
  const own = [...new Set(objectives.flatMap((key) => keyFor(target, key) ?? []))];
  return own.length > 0 ? own : ['latencyNs'];
}

/** The targets that some designs have; a chip if there are none. */
export function targetsOf(all: readonly (Figures | undefined)[]): Target[] {
  const found = TARGETS.filter((target) => all.some((figures) => figures && targetOf(figures) === target));
  return found.length > 0 ? found : ['chip'];
}

export const metricsOf = (targets: readonly Target[]): MetricKey[] =>
  METRIC_KEYS.filter((key) => targets.some((target) => !lacks(target, key)));

export const HEADLINES = {
  chip: ['latencyNs', 'areaUm2', 'energyPj', 'peakRiseK'],
  fpga: ['latencyNs', 'slices', 'luts', 'pathLatencyNs'],
} as const satisfies Record<Target, readonly MetricKey[]>;

export const metricNamed = (name: string): MetricKey =>
  METRIC_KEYS.find((key) => key === name || MEASURES[key].name === name) ??
  badInput(
    `there is no metric ${name}; choose from ${listOf(
      METRIC_KEYS.map((key) => MEASURES[key].name),
      Infinity,
    )}`,
  );
