// The Ising labs: how fast they answer, and whether a packing model beats chance.
import { range } from '../../engine/base/collections';
import { errorOf, meanOf } from '../../engine/labs/ising/statistics';
import type { LabMetrics, LabSettings } from '../../engine/labs/lab';
import { loadLab } from '../../engine/labs/registry';
import { runLab, withExample } from '../../engine/labs/run';
import { Random } from '../../engine/solvers/random';
import { report } from './measure';

const SEEDS = [1, 2, 3];

async function speed(): Promise<void> {
  for (const [id, example, atMost] of [
    ['embedding', 'grid3x3', 100],
    ['embedding', 'k80', 1000],
    ['packing', 'inst4', 1000],
  ] as const) {
    const lab = await loadLab(id);
    const { source, settings } = withExample(lab, example, {})!;
    for (const seed of SEEDS) await runLab(lab, source, { ...settings, seed });
    const started = process.cpuUsage();
    await runLab(lab, source, settings);
    report(`${id} of ${example}, processor time`, Math.round(process.cpuUsage(started).user / 1000), 'ms', { atMost });
  }
}

const SAMPLES = { runs: 40, steps: 300 };
const CONTENDERS: readonly (readonly [string, LabSettings['options']])[] = [
  ['packing-random', { runs: SAMPLES.runs }],
  ['ising-packing', SAMPLES],
  ['packing-pairwise', SAMPLES],
  ['packing-pairwise', { ...SAMPLES, areaWeight: 0 }],
  ['packing-places', SAMPLES],
  ['packing-places', { ...SAMPLES, areaWeight: 0 }],
  ['packing-annealing', { runs: 1 }],
];

/** With a 95% interval over the instances: Student's factor for 24 is 2.07. */
const interval = (values: readonly number[]): string =>
  `${meanOf(values)!.toFixed(2)} ± ${(2.07 * errorOf(values)!).toFixed(2)}`.padEnd(16);

/** On instances that had no part in the design of our models. */
async function againstChance(): Promise<void> {
  const lab = await loadLab('packing');
  const random = new Random(2018);
  const texts = range(24).map((at) =>
    range(4 + (at % 4))
      .map(() => `${1 + random.below(12)} ${1 + random.below(12)}`)
      .join('\n'),
  );
  const headings = ['feasible', 'mean / random', 'best / random', 'best / optimum', 'energy ~ area'];
  console.log(`  ${''.padEnd(32)}${headings.map((heading) => heading.padEnd(16)).join('')}no packing`);
  for (const [method, options] of CONTENDERS) {
    const all: LabMetrics[][] = [];
    for (const [at, text] of texts.entries()) {
      all.push([]);
      for (const seed of SEEDS) {
        const settings = { method, options, seed: 100 * at + seed, effort: 'quick' } as const;
        all[at]!.push((await runLab(lab, { name: 'random', text }, settings)).metrics);
      }
    }
    const column = (value: (figures: LabMetrics) => number): string => {
      const means = all.flatMap((seeds) => meanOf(seeds.map(value).filter(Number.isFinite)) ?? []);
      return means.length > 1 ? interval(means) : '–'.padEnd(16);
    };
    const cells = [
      column(({ feasiblePercent }) => feasiblePercent! / 100),
      column(({ meanArea, randomMeanArea }) => meanArea! / randomMeanArea!),
      column(({ bestArea, randomBestArea }) => bestArea! / randomBestArea!),
      column(({ bestArea, optimalArea }) => bestArea! / optimalArea!),
      column(({ correlation }) => correlation!),
    ];
    const empty = all.flat().filter(({ bestArea }) => bestArea === undefined).length;
    const name = method + (options?.areaWeight === 0 ? ', areaWeight=0' : '');
    console.log(`  ${name.padEnd(32)}${cells.join('')}${empty} of ${all.flat().length}`);
  }
}

export const ISING_SECTIONS = {
  ising: { title: 'The Ising labs’ examples', run: speed },
  chance: { title: 'Packing models against as many random sequence pairs, on 24 instances', run: againstChance },
};
