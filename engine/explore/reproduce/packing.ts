import type { Claim, LabRun } from './claim';

const SIMULATOR =
  'The thesis’s simulator is not public. Ours inverts each spin as it is updated; inverting after the sweep is feasible more often.';
const SHORTER = 'We make 200 runs of 300 steps, and the thesis 500 of 10,000.';

function claim(
  table: string,
  run: LabRun,
  key: string,
  metric: string,
  published: number,
  more?: Partial<Claim>,
): Claim {
  const how = { 'packing-brute-force': 'brute force', 'ising-packing-embedded': 'embedded' }[run.method ?? ''];
  return {
    ...{ method: 'ising-packing', title: 'Ising packing', source: `Terada 2018, Table ${table}`, metric, published },
    benchmark: `${run.example}, ${how ?? 'fully connected'}`,
    better: key === 'feasiblePercent' ? 'higher' : 'lower',
    lab: { id: 'packing', runs: [run], measure: (figures) => figures[key] },
    ...more,
  };
}

/** The instance, its optimum, then the machine's feasible share, best area, mean area and its standard deviation. */
const ROWS = [
  ['inst2', 52, 52, 52, 61, 6.56],
  ['inst4', 56, 54, 56, 85.37, 17.57],
  ['inst5', 56, 34.4, 56, 91.95, 18.35],
  ['inst6', 120, 25.4, 128, 186.72, 34.97],
] as const;

const EMBEDDED = { method: 'ising-packing-embedded', example: 'inst2', options: { runs: 50, steps: 100 } };

export const PACKING_CLAIMS: readonly Claim[] = [
  ...ROWS.flatMap(([example, optimum, feasible, best, mean, deviation]) => {
    const run = { example, options: { runs: 200, steps: 300 } };
    return [
      claim('6.4', { example, method: 'packing-brute-force' }, 'bestArea', 'least area', optimum),
      // Each tolerance is about twice the standard error of the gap.
      claim('6.2', run, 'feasiblePercent', 'feasible runs, %', feasible, { tolerance: 8, differences: SIMULATOR }),
      claim('6.2', run, 'bestArea', 'best area', best, {
        differences: `The best is a matter of chance, and we have fewer feasible runs. ${SHORTER}`,
      }),
      claim('6.2', run, 'meanArea', 'mean area', mean, {
        tolerance: Math.round(deviation / 3),
        differences: `Both are near the mean of random sequence pairs, and ours rests on few feasible runs. ${SHORTER}`,
      }),
    ];
  }),
  claim('6.2', EMBEDDED, 'spins', 'physical spins', 6642),
  claim('6.2', EMBEDDED, 'feasiblePercent', 'feasible runs, %', 0.2, {
    incomparable:
      'The thesis has one feasible run in 500 of 100,000 steps; our 50 runs of 100 steps cannot resolve that.',
  }),
];
