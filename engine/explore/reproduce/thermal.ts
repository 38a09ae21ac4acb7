// Table 3.2 of Kawamura's thesis, by the paper's method alone: no refinement, and added units may pass the counts.
import type { ChipResult } from '../check';
import type { Settings } from '../settings';
import type { Claim } from './claim';

const METHOD = 'rdr-thermal';
const SOURCE = 'Kawamura 2016, Table 3.2';

const REASONS = {
  standIn: 'The paper does not print this graph, so a stand-in with the same number of operations is run.',
  heat: 'The paper gives no thermal constants and keeps no stated island size. Here the die shrinks with its fullest island, which warms all of it, so the peak is taken above the die’s mean, where any change is a far larger share.',
  units: 'The base is a reconstruction of MCAS, so it leaves other room, and another pattern of units can be best.',
  area: 'The base and the register binding are reconstructions, and controllers are estimated here, not synthesized.',
};

type Case = readonly [kernel: string, cols: number, rows: number, clockNs: number, adder: number, multiplier: number];

/** Each with its published fall in the peak, units added, and largest island before and after. */
const CASES: readonly (readonly [Case, number, number, number, number])[] = [
  [['dct', 2, 2, 3, 3, 2], 0.9, 1, 7278, 6893],
  [['dct', 3, 2, 3.5, 4, 3], 14.4, 1, 6639, 6517],
  [['ewf3', 2, 2, 3, 2, 2], 15.5, 2, 10213, 7988],
  [['fir', 2, 2, 3, 3, 2], 0.1, 0, 6816, 6816],
  [['fir', 3, 2, 3.5, 3, 3], 7.43, 1, 6667, 6653],
];

/** The paper's λ. */
const PARTS: Readonly<Record<string, number>> = { dct: 3, ewf3: 7, fir: 5 };

const fallIn =
  (metric: 'hotSpotK' | 'islandAreaUm2') =>
  ({ metrics, base }: ChipResult): number =>
    100 * (1 - metrics[metric] / base!.metrics[metric]);

export const THERMAL_CLAIMS: readonly Claim[] = CASES.flatMap(([setup, fall, added, before, after]): Claim[] => {
  const [kernel, cols, rows, clockNs, adder, multiplier] = setup;
  const settings: Settings = {
    method: METHOD,
    grid: { cols, rows },
    clockNs,
    units: { adder, multiplier },
    options: { refine: false, pastLimits: true, parts: PARTS[kernel]! },
  };
  const standIn = kernel === 'dct' ? undefined : REASONS.standIn;
  const row = (
    metric: string,
    published: number,
    measure: (result: ChipResult) => number,
    more: Partial<Claim>,
  ): Claim => ({
    method: METHOD,
    source: SOURCE,
    benchmark: `${kernel.toUpperCase()} ${cols}×${rows} at ${clockNs} ns, ${adder} adders, ${multiplier} multipliers`,
    metric,
    published,
    better: 'lower',
    run: { kernel, settings, measure },
    ...more,
  });
  return [
    row('steps more than MCAS', 0, ({ metrics, base }) => metrics.steps - base!.metrics.steps, {}),
    row('peak, % below MCAS', fall, fallIn('hotSpotK'), { better: 'higher', incomparable: REASONS.heat }),
    row('units added', added, ({ metrics, base }) => metrics.units - base!.metrics.units, {
      incomparable: standIn,
      differences: REASONS.units,
    }),
    row('largest island, % below MCAS', +(100 * (1 - after / before)).toFixed(1), fallIn('islandAreaUm2'), {
      better: 'higher',
      tolerance: 2,
      incomparable: standIn,
      differences: REASONS.area,
    }),
  ];
});
