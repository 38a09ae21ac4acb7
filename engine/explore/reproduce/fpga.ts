// Fujiwara (2019), Tables 3.4, 4.5, 4.11, 4.14, 5.1 and 6.1.
import { MISPRINTED, SKEW_SAMPLES, WIRE_SAMPLES, type Sample } from '../../model/device-samples';
import { DEVICES } from '../../model/devices';
import { betweenNs, skewNs } from '../../model/timing-fpga';
import { onFpga, type FpgaResult, type Result } from '../check';
import { clockRatio } from '../export/clock-ratio';
import type { Settings } from '../settings';
import type { Claim } from './claim';

const [MUXES, MODELS, PATHS] = [
  'fpga-hls-mux-reduction',
  'fpga-hls-delay-skew-models',
  'fpga-hls-critical-path',
] as const;
const table = (number: string): string => `Fujiwara, 2019, Table ${number}`;

const vendor = (tool: string): string =>
  `The published figure was measured with ${tool} after routing, and ours is estimated.`;
const STAND_IN = 'The thesis does not print this graph, so a stand-in of about its size is run.';

const FOURS = { adder: 4, multiplier: 4 };
const KERNELS = {
  hal: { units: { adder: 1, subtractor: 1, multiplier: 2, comparator: 1 }, words: '2 multipliers' },
  dct: { units: FOURS, words: '4 adders, 4 multipliers' },
  fir: { units: FOURS, words: '4 adders, 4 multipliers' },
  ewf3: { units: FOURS, words: '4 adders, 4 multipliers' },
};
type Kernel = keyof typeof KERNELS;
type Key = 'slices' | 'pathLatencyNs';

/** The thesis gives every unit one step, which on HAL only holds with no size limit. */
function settingsOf(method: string, kernel: Kernel, clockNs: number, options: Settings['options']): Settings {
  const exception = kernel === 'hal' && { muxNs: 0, sizeLimit: false };
  return { method, clockNs, units: KERNELS[kernel].units, options: { ...options, ...exception } };
}

/** A benchmark's steps, and how far the method is below each baseline: `[title, measure, its method, options, theirs, ours]`. */
function rowsOf(
  method: string,
  [number, tool]: readonly [string, string],
  [kernel, clockNs, steps]: readonly [Kernel, number, number],
  shared: Settings['options'],
  gains: readonly (readonly [string, Key, string, Settings['options'], number, number])[],
): Claim[] {
  const settings = settingsOf(method, kernel, clockNs, shared);
  const row = {
    method,
    source: table(number),
    benchmark: `${kernel.toUpperCase()}, ${KERNELS[kernel].words}, ${clockNs} ns`,
  };
  const figure = (result: Result, key: Key): FpgaResult['metrics'][Key] => onFpga(result).metrics[key];
  return [
    {
      ...row,
      metric: 'steps',
      published: steps,
      better: 'lower',
      incomparable: kernel === 'fir' ? STAND_IN : undefined,
      differences:
        kernel === 'hal' ? 'The textbook’s HAL fits in 4 steps; the thesis does not print its own.' : undefined,
      run: { kernel, settings, measure: ({ metrics }) => metrics.steps },
    },
    ...gains.map(([title, key, rival, options, theirs, ours]): Claim => ({
      ...row,
      metric: `${key === 'slices' ? 'slices' : 'latency'}, % below ${title}`,
      published: +(100 * (1 - ours / theirs)).toFixed(1),
      better: 'higher',
      incomparable: vendor(tool),
      run: {
        kernel,
        settings,
        against: settingsOf(rival, kernel, clockNs, { ...shared, ...options }),
        measure: (result, against) => +(100 * (1 - figure(result, key) / figure(against!, key))).toFixed(1),
      },
    })),
  ];
}

const SHARED = { huddles: false };
const MH4 = { wiredFirst: false, pathRegisters: false };
const VIVADO = 'Vivado 2014.2';

/** Slices with shared registers, with MH4 and with the method; then latency with shared registers and with the method. */
const CHAPTER_3 = [
  ['hal', 6, 5, 136, 124, 107, 31.56, 24.72],
  ['dct', 8, 8, 460, 369, 321, 45.36, 43.74],
  ['fir', 7, 15, 492, 420, 261, 87.98, 79.01],
  ['ewf3', 7, 40, 604, 507, 441, 239.6, 202.6],
] as const;

/** Latency with the first method and with both models. */
const CHAPTER_4 = [
  ['hal', 5, 5, 19.78, 19.74],
  ['dct', 7, 8, 37.38, 35.92],
  ['ewf3', 7, 40, 181.5, 161.2],
] as const;

/** Latency with shared registers, with the first method and with this one. */
const CHAPTER_5 = [
  ['dct', 7, 8, 39.24, 35.47, 35.08],
  ['fir', 7, 15, 79.95, 67.02, 60.53],
  ['ewf3', 7, 40, 207, 175.6, 157.2],
] as const;

const device = DEVICES['virtex-7'];
const modelled = (number: string, metric: string, tolerance: number, sample: Sample, compute: () => number): Claim => ({
  method: MODELS,
  source: table(number),
  benchmark: `Slice ${sample.from.x}, ${sample.from.y} to ${sample.to.x}, ${sample.to.y}`,
  metric,
  published: sample.printedNs,
  better: 'lower',
  tolerance,
  compute,
  incomparable:
    sample === MISPRINTED
      ? 'The printed value follows only if the source is in the region below, so its row is probably misprinted.'
      : undefined,
});

export const FPGA_CLAIMS: readonly Claim[] = [
  ...CHAPTER_3.flatMap(([kernel, clockNs, steps, pooled, mh4, slices, pooledNs, latencyNs]) =>
    rowsOf(MUXES, ['3.4', 'ISE 14.2'], [kernel, clockNs, steps], { device: 'virtex-6', muxNs: 0 }, [
      ['shared registers', 'slices', MUXES, SHARED, pooled, slices],
      ['MH4', 'slices', MUXES, MH4, mh4, slices],
      ['shared registers', 'pathLatencyNs', MUXES, SHARED, pooledNs, latencyNs],
    ]),
  ),
  ...WIRE_SAMPLES.map((sample) =>
    modelled('4.5', 'modelled wire delay, ns', 0.005, sample, () => betweenNs(device, sample.from, sample.to)),
  ),
  ...SKEW_SAMPLES.map((sample) =>
    modelled('4.11', 'modelled skew, ns', 0.001, sample, () => skewNs(device.clocks, sample.from, sample.to)),
  ),
  ...CHAPTER_4.flatMap(([kernel, clockNs, steps, first, both]) =>
    rowsOf(MODELS, ['4.14', VIVADO], [kernel, clockNs, steps], {}, [
      ['no models', 'pathLatencyNs', MUXES, {}, first, both],
    ]),
  ),
  ...CHAPTER_5.flatMap(([kernel, clockNs, steps, pooled, first, own]) =>
    rowsOf(PATHS, ['5.1', VIVADO], [kernel, clockNs, steps], {}, [
      ['shared registers', 'pathLatencyNs', MUXES, SHARED, pooled, own],
      ['no models', 'pathLatencyNs', MUXES, {}, first, own],
    ]),
  ),
  ...(
    [
      [6.4, '8/25', 6.378],
      [5, '5/20', 4.983],
    ] as const
  ).map(([clockNs, ratio, published]): Claim => ({
    method: PATHS,
    source: table('6.1'),
    benchmark: `A constraint of ${clockNs} ns, and the ratio ${ratio}`,
    metric: 'operating period, ns',
    published,
    better: 'lower',
    compute: () => clockRatio(clockNs)!.periodNs,
  })),
  {
    method: PATHS,
    source: table('6.1'),
    benchmark: 'DCT on the board',
    metric: 'time, % below shared registers',
    published: 21.2,
    better: 'higher',
    incomparable: 'It was timed on a board, at the clocks that each design met in Vivado 2014.2.',
  },
];
