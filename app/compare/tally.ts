// The runs of a trial, gathered into a row for each kernel and method.
import { groupBy, leastBy } from '../../engine/base/collections';
import type { Cell } from '../../engine/base/csv';
import { entryOf, titleOf } from '../../engine/explore/compare/entries';
import { spreadOf, type Spread, type Trial } from '../../engine/explore/compare/trial';
import type { Settings } from '../../engine/explore/settings';
import type { MetricKey } from '../../engine/explore/sweep/metrics';
import type { Source } from '../../engine/kernel/compile';
import type { Answer } from '../../workers/answer';
import { headingOf } from './parts';

interface Run {
  readonly settings: Settings;
  /** Absent until it has run. */
  readonly answer: Answer<Trial> | undefined;
}

export interface Tally {
  readonly source: Source;
  readonly rival: number;
  readonly title: string;
  readonly runs: readonly Run[];
  readonly designs: number;
  readonly spread?: Spread;
  /** The first method's mean on this kernel. */
  readonly baseline?: number;
  readonly medianMs?: number;
  /** The settings of its best run. */
  readonly best?: Settings;
  readonly islands?: string;
  /** Why its first failed run failed. */
  readonly reason?: string;
}

const islandsOf = ({ grid }: Pick<Trial, 'grid'>): string => entryOf({ grid }, 'grid').text;

/** The runs come seed by seed, within a seed kernel by kernel, and within a kernel method by method. */
export function tallyTrials(
  kernels: readonly Source[],
  rivals: readonly Settings[],
  all: readonly Run[],
  metric: MetricKey,
): Tally[] {
  const places = groupBy(all.keys(), (at) => at % (kernels.length * rivals.length));
  const rows = [...places].map(([row, own]): Tally => {
    const runs = own.map((at) => all[at]!);
    const made = runs.flatMap(({ settings, answer }) => (answer?.value ? [{ settings, ...answer.value }] : []));
    const best = leastBy(made, ({ metrics }) => metrics[metric] ?? 0);
    return {
      source: kernels[Math.floor(row / rivals.length)]!,
      rival: row % rivals.length,
      title: titleOf(rivals[row % rivals.length]!),
      runs,
      designs: made.length,
      spread: spreadOf(made.flatMap(({ metrics }) => metrics[metric] ?? [])),
      medianMs: spreadOf(made.map(({ solveMs }) => solveMs))?.median,
      best: best && { ...best.settings, grid: best.settings.grid && best.grid },
      islands: best && islandsOf(best),
      reason: runs.find(({ answer }) => answer?.failure)?.answer?.failure?.message,
    };
  });
  return rows.map((row, at) => ({ ...row, baseline: rows[at - row.rival]!.spread?.mean }));
}

export const summaryRows = (tallies: readonly Tally[], metric: MetricKey): Cell[][] => [
  [
    'Kernel',
    'Method',
    'Measure',
    'Seeds',
    'Designs',
    'Best',
    'Mean',
    'Worst',
    'Standard deviation',
    'Median run, ms',
    'Islands',
    'Failure',
  ],
  ...tallies.map(({ source, title, runs, designs, spread, medianMs, islands, reason }) => [
    ...[source.name, title, headingOf(metric), runs.length, designs],
    ...[
      spread?.least,
      spread?.mean,
      spread?.most,
      spread?.deviation,
      medianMs && +medianMs.toFixed(1),
      islands,
      reason,
    ],
  ]),
];

export const runRows = (tallies: readonly Tally[], keys: readonly MetricKey[]): Cell[][] => [
  ['Kernel', 'Method', 'Seed', 'Outcome', 'Islands', 'Run, ms', ...keys.map(headingOf)],
  ...tallies.flatMap(({ source, title, runs }) =>
    runs.map(({ settings, answer }) => {
      const trial = answer?.value;
      const outcome = trial ? 'verified' : (answer?.failure?.message ?? 'not run');
      const figures = keys.map((key) => trial?.metrics[key]);
      return [
        source.name,
        title,
        settings.seed,
        outcome,
        trial && islandsOf(trial),
        trial && +trial.solveMs.toFixed(1),
        ...figures,
      ];
    }),
  ),
];
