// The tables of the three fault-secure methods. Each runs as published, without the additions that are on by default.
import { count } from '../../base/text';
import type { ChipResult } from '../check';
import type { Settings } from '../settings';
import type { Claim } from './claim';

const STAND_INS = ['ewf3', 'fir', 'parker'];
const STAND_IN = 'The paper does not print this graph, so a stand-in with as many operations is run.';

export interface Case {
  readonly kernel: string;
  readonly benchmark: string;
  readonly settings: Settings;
}

/** The counts are those of the normal computation. */
function caseOf(kernel: string, cols: number, rows: number, units: Record<string, number>, more?: Settings): Case {
  const counts = Object.entries(units).map(([type, number]) =>
    count(number, type, type === 'logic' ? type : undefined),
  );
  return {
    kernel,
    benchmark: [`${kernel.toUpperCase()} ${cols}×${rows}`, ...counts].join(', '),
    settings: { grid: { cols, rows }, units, ...more },
  };
}

const both = (adder: number, multiplier: number): Record<string, number> => ({ adder, multiplier });

type Figure = Pick<Claim, 'metric' | 'published' | 'tolerance' | 'differences'> & {
  readonly better?: Claim['better'];
  readonly settings: Settings;
  readonly against?: Settings;
  readonly measure: NonNullable<Claim['run']>['measure'];
};

const claimsOf = (method: string, source: string, { kernel, benchmark }: Case, figures: readonly Figure[]): Claim[] =>
  figures.map(({ settings, against, measure, better = 'lower', ...figure }) => ({
    ...{ method, source, benchmark, better, ...figure },
    run: { kernel, settings, against, measure },
    incomparable: STAND_INS.includes(kernel) ? STAND_IN : undefined,
  }));

const steps = ({ metrics }: ChipResult): number => metrics.steps;
const island = ({ metrics }: ChipResult): number => Math.round(metrics.islandAreaUm2);

// Here a join of two branches is an operation, so PARKER's islands are given a slot more, for a logic unit.
const PARKER = { adder: 2, subtractor: 1, comparator: 1, logic: 1 };

/** With the steps, and the comparisons for broken edges, of Wu's method and then of the paper's. */
export const FAULT_SECURE_CASES: readonly (readonly [Case, ...published: number[]])[] = [
  [caseOf('dct', 2, 2, both(4, 2)), 29, 12, 27, 8],
  [caseOf('dct', 2, 3, both(4, 3)), 47, 36, 22, 14],
  [caseOf('ewf', 1, 2, both(2, 1)), 35, 9, 32, 3],
  [caseOf('parker', 1, 1, PARKER, { capacity: 5 }), 13, 5, 13, 4],
  [caseOf('parker', 1, 2, PARKER, { capacity: 3 }), 14, 5, 14, 4],
  [caseOf('ewf3', 2, 2, both(3, 2)), 62, 25, 61, 14],
  [caseOf('ewf3', 2, 3, both(3, 2)), 60, 11, 60, 10],
  [caseOf('fir', 2, 3, both(3, 3)), 64, 51, 31, 18],
];

export const faultSecureOn = ({ settings }: Case, breaking: string): Settings => ({
  ...settings,
  method: 'rdr-fault-secure',
  options: { breaking, pastLimits: true },
});

const inserted = ({ design }: ChipResult): number =>
  new Set(design.protection!.copies.flatMap(({ broken }) => broken)).size;

const FAULT_SECURE = FAULT_SECURE_CASES.flatMap(([row, ...published]) => {
  const differences =
    'The paper gives neither its counts of units nor its normal schedule, which here comes from a reconstruction of MCAS.';
  const figures = (['wu', 'tanaka'] as const).flatMap((breaking, at): Figure[] => {
    const [shared, whose] = [{ settings: faultSecureOn(row, breaking), differences }, at === 0 ? ', Wu’s method' : ''];
    return [
      { ...shared, metric: `steps${whose}`, published: published[2 * at]!, measure: steps },
      {
        ...shared,
        metric: `comparisons for broken edges${whose}`,
        published: published[2 * at + 1]!,
        measure: inserted,
      },
    ];
  });
  return claimsOf('rdr-fault-secure', 'Tanaka, Yanagisawa, Ohtsuki and Togawa 2011, Table 3', row, figures);
});

/** 1 ns for 250 µm, growing as the square, over islands of 90 µm. */
const CHAPTER_4 = { method: 'rdr-partial-redundancy', clockNs: 1.7, wireNs: (90 / 250) ** 2 };
const ISLAND_UM2 = 8100;

/** With the error probability before and after, in %, and whether the unprotected design fits the thesis's islands here. */
export const PARTIAL_CASES: readonly (readonly [Case, before: number, after: number, fits: boolean])[] = [
  [caseOf('dct', 2, 2, both(4, 2), CHAPTER_4), 31.61, 30.49, true],
  [caseOf('dct', 3, 2, both(4, 4), CHAPTER_4), 30.57, 23.11, true],
  [caseOf('ewf', 2, 1, both(2, 1), CHAPTER_4), 25.89, 22.56, true],
  [caseOf('ewf3', 2, 2, both(4, 2), CHAPTER_4), 20.32, 18.91, false],
  [caseOf('fir', 2, 2, both(3, 2), CHAPTER_4), 29.35, 25.16, false],
  [caseOf('fir', 3, 2, both(3, 4), CHAPTER_4), 25.51, 22.85, true],
];

const PARTIAL = PARTIAL_CASES.flatMap(([row, before, after, fits]) => {
  const options = { comparing: 'path-ends', refill: false, islandUm2: fits ? ISLAND_UM2 : 0 };
  const settings = { ...row.settings, options };
  // Both designs are given the die that the limit allows, as in the thesis.
  const percent = ({ design }: ChipResult, { metrics }: ChipResult): number =>
    (100 * metrics.exposedUm2Steps) / (design.sites.length * design.protection!.islandUm2! * metrics.steps);
  const differences =
    'The normal schedule here is shorter, so it leaves fewer idle steps and its units work for more of the run; and units are only as wide as their operands, not all 16 bits.';
  return claimsOf('rdr-partial-redundancy', 'Kawamura 2016, Table 4.3', row, [
    {
      ...{ settings, differences, metric: 'error probability, %', published: after, tolerance: 1 },
      measure: (result) => percent(result, result),
    },
    {
      ...{ settings, differences, metric: 'error probability, % below MCAS', better: 'higher', tolerance: 1 },
      published: Number((100 * (1 - after / before)).toFixed(1)),
      measure: (result) => 100 * (1 - percent(result, result) / percent(result, result.base!)),
    },
  ]);
});

/** 1 ns for 250 µm, in proportion, over the islands of each row. */
const linearOver = (islandUm2: number): Settings => ({
  wireNs: +(Math.sqrt(islandUm2) / 250).toFixed(2),
  wireExponent: 1,
});

/** With the island size allowed, and for each clock the steps and the fullest island. */
export const LOW_OVERHEAD_CASES: readonly (readonly [Case, islandUm2: number, ...(readonly number[])[]])[] = [
  [caseOf('dct', 3, 2, both(4, 3), linearOver(12_150)), 12_150, [3, 23, 9014], [3.5, 20, 8327]],
  [caseOf('ewf3', 2, 2, both(4, 2), linearOver(13_538)), 13_538, [3, 86, 13_138], [3.5, 70, 11_989]],
  [caseOf('fir', 3, 2, both(3, 3), linearOver(12_150)), 12_150, [3, 37, 12_109]],
];

const LOW_OVERHEAD = LOW_OVERHEAD_CASES.flatMap(([row, islandUm2, ...runs]) =>
  runs.flatMap(([clockNs, published, fullest]) => {
    // The stand-ins' unprotected islands are larger than the thesis's, so they take its allowance of a half instead.
    const limit = STAND_INS.includes(row.kernel) ? 0 : islandUm2;
    const options = { comparing: 'path-ends', pacing: false, pastLimits: true, islandUm2: limit };
    const shared = {
      settings: { ...row.settings, method: 'rdr-low-overhead', clockNs, options },
      differences:
        'The thesis gives no wire delay and no counts of units. The search stops at the first length that fits, so it spends area on steps.',
    };
    return claimsOf(
      'rdr-low-overhead',
      'Kawamura 2016, Table 5.1',
      { ...row, benchmark: `${row.benchmark}, ${clockNs} ns` },
      [
        { ...shared, metric: 'steps', published: published!, measure: steps },
        {
          ...shared,
          metric: 'largest island, µm²',
          published: fullest!,
          tolerance: Math.round(0.05 * fullest!),
          measure: island,
        },
      ],
    );
  }),
);

export const SECURITY_CLAIMS: readonly Claim[] = [...FAULT_SECURE, ...PARTIAL, ...LOW_OVERHEAD];
