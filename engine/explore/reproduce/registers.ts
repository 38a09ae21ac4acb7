// Tanaka and others (2005), Tables 1 and 2; Endo and others, Table 2.
import { count } from '../../base/text';
import { libraryNamed } from '../../model/presets';
import type { ChipResult } from '../check';
import type { Settings } from '../settings';
import type { Claim } from './claim';

/** 1 ns for 1000 µm is a sixteenth of that for 250 µm. */
const TANAKA: Settings = { method: 'dr-floorplan', library: libraryNamed('dr-350nm'), clockNs: 2.5, wireNs: 1 / 16 };
const ENDO: Settings = { method: 'dr-mux-reduction', library: libraryNamed('dr-90nm'), clockNs: 1.8 };

const FEEDBACK_ROWS = [
  { kernel: 'dct', adder: 3, multiplier: 3, baseline: 28, steps: 22 },
  { kernel: 'fir', adder: 2, multiplier: 3, baseline: 49, steps: 40 },
  { kernel: 'fir', adder: 2, multiplier: 4, baseline: 39, steps: 37 },
  { kernel: 'fir', adder: 3, multiplier: 6, baseline: 29, steps: 28 },
];

/** Multiplexers and area: of the baseline, without port reassignment, and with everything. */
const MULTIPLEXER_ROWS = [
  { kernel: 'dct', adder: 3, multiplier: 3, steps: 14, muxes: [75, 66, 61], areas: [34_894, 32_906, 32_185] },
  { kernel: 'fir', adder: 3, multiplier: 3, steps: 33, muxes: [34, 33, 31], areas: [28_329, 26_320, 25_560] },
  { kernel: 'ewf', adder: 2, multiplier: 1, steps: 21, muxes: [31, 31, 27], areas: [15_390, 15_390, 14_040] },
  { kernel: 'ewf3', adder: 3, multiplier: 2, steps: 52, muxes: [62, 54, 48], areas: [30_294, 28_361, 25_776] },
] as const;

const percentBelow = (value: number, other: number): number => +(100 * (1 - value / other)).toFixed(1);
const stepsOf = ({ metrics }: ChipResult): number => metrics.steps;
const saving =
  (figure: 'steps' | 'multiplexers' | 'dieAreaUm2') =>
  (result: ChipResult, against?: ChipResult): number =>
    percentBelow(result.metrics[figure], against!.metrics[figure]);

const rowOf = (kernel: string, adder: number, multiplier: number): Pick<Claim, 'benchmark' | 'incomparable'> => ({
  benchmark: `${kernel.toUpperCase()}, ${adder} adders, ${count(multiplier, 'multiplier')}`,
  incomparable:
    kernel === 'fir' ? 'The paper does not print its FIR, so a stand-in of 75 operations is run.' : undefined,
});

const FEEDBACK_CLAIMS = FEEDBACK_ROWS.flatMap(({ kernel, adder, multiplier, baseline, steps }): Claim[] => {
  const settings = { ...TANAKA, units: { adder, multiplier } };
  const row = {
    method: 'dr-floorplan',
    source: `Tanaka and others, 2005, Table ${kernel === 'fir' ? 1 : 2}`,
    ...rowOf(kernel, adder, multiplier),
  };
  return [
    {
      ...row,
      metric: 'steps',
      published: steps,
      better: 'lower',
      differences: 'The paper’s DCT has 47 nodes and ours 48, and our multipliers are only as wide as their operands.',
      run: { kernel, settings, measure: stepsOf },
    },
    {
      ...row,
      metric: 'steps, % below a fixed margin',
      published: percentBelow(steps, baseline),
      better: 'higher',
      tolerance: 1,
      differences:
        'The paper does not state its margin. Ours is the smallest that can be placed, here none, so the baseline already meets the lower bound.',
      run: { kernel, settings, against: { ...settings, options: { feedback: false } }, measure: saving('steps') },
    },
  ];
});

const MULTIPLEXER_CLAIMS = MULTIPLEXER_ROWS.flatMap(({ kernel, adder, multiplier, steps, muxes, areas }): Claim[] => {
  const settings = { ...ENDO, units: { adder, multiplier } };
  const against = { ...settings, method: 'dr-floorplan', options: { multiplexerDelay: true } };
  const row = { method: 'dr-mux-reduction', source: 'Endo and others, Table 2', ...rowOf(kernel, adder, multiplier) };
  const ratio = {
    ...row,
    better: 'higher',
    tolerance: 1,
    differences:
      'The paper does not say how it counts. Here each input and constant also takes a multiplexer input, which no link can save, and one seed’s count is several percent from another’s.',
  } as const;
  return [
    { ...row, metric: 'steps', published: steps, better: 'lower', run: { kernel, settings, measure: stepsOf } },
    {
      ...ratio,
      metric: 'multiplexers without port reassignment, % below dr-floorplan',
      published: percentBelow(muxes[1], muxes[0]),
      run: {
        kernel,
        settings: { ...settings, options: { reassignPorts: false } },
        against,
        measure: saving('multiplexers'),
      },
    },
    {
      ...ratio,
      metric: 'multiplexers, % below dr-floorplan',
      published: percentBelow(muxes[2], muxes[0]),
      run: { kernel, settings, against, measure: saving('multiplexers') },
    },
    {
      ...ratio,
      metric: 'die area, % below dr-floorplan',
      published: percentBelow(areas[2], areas[0]),
      differences:
        'The paper’s controllers came from logic synthesis, and ours are estimated. Dead space varies with the seed.',
      run: { kernel, settings, against, measure: saving('dieAreaUm2') },
    },
  ];
});

export const REGISTER_CLAIMS: readonly Claim[] = [...FEEDBACK_CLAIMS, ...MULTIPLEXER_CLAIMS];
