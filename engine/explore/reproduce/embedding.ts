import type { Claim, LabRun } from './claim';

/** By the size of the complete graph. At 12 the thesis's heuristic ran out of time. */
export const PUBLISHED_HEURISTIC_SPINS: Readonly<Record<number, number>> = {
  ...{ 4: 7, 5: 13, 6: 24, 7: 39, 8: 67, 9: 93, 10: 146, 11: 182 },
};

const claim = (table: string, run: LabRun, key: string): Pick<Claim, 'method' | 'title' | 'source' | 'lab'> => ({
  method: 'ising-embedding',
  title: 'Closed-form embedding',
  source: `Terada 2018, Table ${table}`,
  lab: { id: 'embedding', runs: [run], measure: (figures) => figures[key] },
});

const spins = (size: number, published: number, method?: string): Claim => ({
  ...claim('5.1', { example: `k${size}`, options: { steps: 0, runs: 1 }, ...(method && { method }) }, 'spins'),
  benchmark: `K${size}, ${method ? 'Cai’s heuristic, best of 10' : 'closed form'}`,
  metric: 'physical spins',
  published,
  better: 'lower',
  differences:
    method &&
    'Our heuristic also negotiates for shared sites and shortens its chains; the thesis does not describe its own.',
});

/** The graph, the chain strength, the mean cut, the feasible share, and twice the standard error of a gap in means. */
const CUTS = [
  ['se3', 0.1, 6.23, 43, 0.7],
  ['se3', 1, 5.27, 41, 0.7],
  ['se3', 10, 4.29, 35, 0.7],
  ['grid4x4', 0.1, 13.55, 31, 1.5],
  ['grid4x4', 1, 8.95, 42, 1],
  ['grid4x4', 10, 5.49, 70, 0.6],
] as const;

export const EMBEDDING_CLAIMS: readonly Claim[] = [
  ...[
    [4, 20],
    [8, 72],
    [9, 90],
    [10, 110],
    [11, 132],
    [12, 156],
  ].map(([size, published]) => spins(size!, published!)),
  ...[5, 8, 9, 11].map((size) => spins(size, PUBLISHED_HEURISTIC_SPINS[size]!, 'ising-cai')),
  ...CUTS.flatMap(([example, chainStrength, meanCut, feasiblePercent, tolerance]): Claim[] => {
    const run = { example, options: { chainStrength, runs: 100, steps: 1000 } };
    const row = {
      benchmark: `${example === 'se3' ? 'SE3' : 'Grid4x4'}, chain strength ${chainStrength}`,
      better: 'higher',
      differences:
        'The thesis’s simulator is not public, and it states neither the order of updates, nor the rule for a zero field, nor the graph’s numbering. We run 1,000 steps of its 100,000.',
    } as const;
    return [
      { ...claim('5.3', run, 'meanCut'), ...row, metric: 'mean edges cut', published: meanCut, tolerance },
      {
        ...claim('5.3', run, 'feasiblePercent'),
        ...row,
        metric: 'feasible runs, %',
        published: feasiblePercent,
        tolerance: 14,
      },
    ];
  }),
];
