// Table 1 of Hagio, Yanagisawa and Togawa, by the paper's method alone: the slow chip is scheduled anew.
import { count } from '../../base/text';
import { stallingSteps, type VariationExhibit } from '../../methods/variation/exhibit';
import type { ChipResult } from '../check';
import type { Settings } from '../settings';
import type { Claim } from './claim';

const METHOD = 'rdr-delay-variation';
const SOURCE = 'Hagio, Yanagisawa and Togawa 2014, Table 1';

const REASONS = {
  standIn: 'The paper does not print this graph, so a stand-in with the same number of operations is run.',
  steps: 'MCAS is reconstructed from later accounts of it, so its placement and its ties differ from the original’s.',
  stalls:
    'This baseline is the reconstructed MCAS, whose values cross the longest links in fewer steps than the paper’s.',
  area: 'Every connection of either schedule is priced here, with a multiplexer on each result that the modes leave in different registers. The paper does not say how it binds registers for two modes.',
};

interface Case {
  readonly kernel: string;
  readonly cols: number;
  readonly units: Readonly<Record<string, number>>;
  readonly steps: readonly [nominal: number, slow: number];
  /** Mean steps of the stalling baseline, by the percentage of late values. */
  readonly stalling: Readonly<Record<number, number>>;
  /** The largest island, without similarization and with it. */
  readonly islandUm2: readonly [number, number];
}

const CASES: readonly Case[] = [
  {
    kernel: 'dct',
    cols: 2,
    units: { adder: 4, multiplier: 2 },
    steps: [11, 12],
    stalling: { 25: 15.46, 50: 18.06, 75: 19.82, 100: 21 },
    islandUm2: [7239, 6930],
  },
  {
    kernel: 'ewf3',
    cols: 2,
    units: { adder: 3, multiplier: 2 },
    steps: [52, 54],
    stalling: { 25: 55.82, 50: 59.02, 75: 61.76, 100: 64 },
    islandUm2: [10087, 9315],
  },
  {
    kernel: 'fir',
    cols: 3,
    units: { adder: 3, multiplier: 3 },
    steps: [19, 19],
    stalling: { 100: 19 },
    islandUm2: [6427, 6427],
  },
  {
    kernel: 'parker',
    cols: 2,
    units: { adder: 2, subtractor: 2, comparator: 1 },
    steps: [10, 10],
    stalling: { 25: 10.26, 50: 10.55, 75: 10.68, 100: 11 },
    islandUm2: [3467, 3467],
  },
];

export const VARIATION_CLAIMS: readonly Claim[] = CASES.flatMap(
  ({ kernel, cols, units, steps, stalling, islandUm2 }) => {
    const counts = Object.entries(units).map(([type, number]) => count(number, type));
    const row = (
      metric: string,
      published: number,
      measure: (result: ChipResult) => number,
      differences: string,
      options: Settings['options'] = {},
    ): Claim => ({
      method: METHOD,
      source: SOURCE,
      benchmark: [`${kernel.toUpperCase()} ${cols}×2`, ...counts].join(', '),
      metric,
      published,
      better: 'lower',
      run: {
        kernel,
        settings: {
          method: METHOD,
          grid: { cols, rows: 2 },
          units,
          options: { stretch: false, pastLimits: true, ...options },
        },
        measure,
      },
      incomparable: kernel === 'dct' ? undefined : REASONS.standIn,
      differences,
    });
    const island = (metric: string, published: number, options?: Settings['options']): Claim => ({
      ...row(metric, published, ({ metrics }) => Math.round(metrics.islandAreaUm2), REASONS.area, options),
      tolerance: Math.round(0.05 * published),
    });
    return [
      row('steps, nominal chip', steps[0], ({ metrics }) => metrics.steps, REASONS.steps),
      row('steps, slow chip', steps[1], ({ metrics }) => metrics.slowSteps!, REASONS.steps),
      row('steps, always slow', steps[1], ({ metrics }) => metrics.steps, REASONS.steps, { alwaysSlow: true }),
      ...Object.entries(stalling).map(([late, published]) =>
        row(
          `mean steps, stalling with ${late}% late`,
          published,
          ({ exhibit }) => stallingSteps((exhibit as VariationExhibit).stalling, Number(late) / 100),
          REASONS.stalls,
        ),
      ),
      island('largest island without similarization, µm²', islandUm2[0], { similarize: false }),
      island('largest island, µm²', islandUm2[1]),
    ];
  },
);
