import type { Claim, LabRun } from './claim';

const PAPER = 'Kurihara and others 2006';
const LIMITED = { stages: 2, maxAreaUm2: 1e6, maxDelayNs: 6 };
const LIMITS = '2 stages, within 1 mm² and 6 ns';
const REGISTERS =
  'The paper gives neither the registers’ area and delay nor the modules’ delays; ours are inferred from its tables.';

function claim(
  table: number,
  benchmark: string,
  metric: string,
  published: number,
  key: string,
  options: LabRun['options'],
  more: Partial<Claim> = {},
): Claim {
  return {
    ...{ method: 'simd-unit', title: 'SIMD unit', source: `${PAPER}, Table ${table}`, benchmark, metric, published },
    better: 'lower',
    lab: { id: 'simd', runs: [{ options }], measure: (figures) => figures[key] },
    ...more,
  };
}

const counts = (
  benchmark: string,
  options: LabRun['options'],
  listed: number,
  all: number,
  [ofListed, ofAll]: (string | undefined)[] = [],
): Claim[] => [
  claim(6, benchmark, 'designs listed', listed, 'designs', options, { incomparable: ofListed }),
  claim(6, benchmark, 'designs, exhaustive', all, 'allDesigns', options, { incomparable: ofAll }),
];

const imbalance = (which: string, published: number, key: string): Claim =>
  claim(4, LIMITS, `slowest stage over an even share, % ${which}`, published, key, LIMITED, {
    incomparable: REGISTERS,
  });

export const SIMD_CLAIMS: readonly Claim[] = [
  ...counts('1 stage', { stages: 1 }, 19, 900),
  ...counts('2 stages', { stages: 2 }, 19, 63_000),
  ...counts(LIMITS, LIMITED, 10, 2388, [REGISTERS, REGISTERS]),
  ...counts('3 stages', { stages: 3 }, 19, 2_170_800, [
    undefined,
    'The 70 cuts that give the paper’s count for 2 stages give 2,173,500 for 3; it does not say which it left out.',
  ]),
  imbalance('on average', 0.88, 'meanImbalance'),
  imbalance('at worst', 1.62, 'worstImbalance'),
];
