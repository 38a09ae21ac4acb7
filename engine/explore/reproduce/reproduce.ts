// Recomputes the papers' figures, and says how each compares.
import { getOrAdd } from '../../base/collections';
import { Refusal } from '../../base/diagnostic';
import { listOf } from '../../base/text';
import type { Graph } from '../../kernel/graph';
import type { LabMetrics } from '../../labs/lab';
import { loadLab } from '../../labs/registry';
import { runLab, withExample } from '../../labs/run';
import type { ChipResult, Result } from '../check';
import type { Settings } from '../settings';
import { synthesize } from '../synthesize';
import type { Claim, LabRun } from './claim';

export const VERDICTS = ['matched', 'better', 'worse', 'not comparable'] as const;

export interface Row extends Pick<Claim, 'method' | 'source' | 'benchmark' | 'metric' | 'published'> {
  readonly measured: number | null;
  readonly verdict: (typeof VERDICTS)[number];
  readonly reason: string;
}

export function judge(claim: Claim, measured: number): Pick<Row, 'verdict' | 'reason'> {
  const { published, tolerance = 0, better, incomparable, differences } = claim;
  if (incomparable) return { verdict: 'not comparable', reason: incomparable };
  const gap = measured - published;
  if (Math.abs(gap) <= tolerance + 1e-9)
    return {
      verdict: 'matched',
      reason: gap === 0 ? 'The figures are equal.' : `The figures are within ${tolerance}.`,
    };
  return {
    verdict: gap < 0 === (better === 'lower') ? 'better' : 'worse',
    reason: differences ?? 'The set-up follows the paper; the cause of the difference is not known.',
  };
}

/** What a claim runs. Settings that name no method take the claim's own. */
export function runOf({ method, run }: Claim): Claim['run'] {
  return run && { ...run, settings: { method, ...run.settings }, against: run.against && { method, ...run.against } };
}

/** A row with nothing measured. Where the paper has a design and we have none, we are worse. */
export function unmeasured(claim: Claim, reason: string): Row {
  const { method, source, benchmark, metric, published, run, lab, incomparable } = claim;
  const verdict = (run ?? lab) && !incomparable ? 'worse' : 'not comparable';
  return { method, source, benchmark, metric, published, measured: null, verdict, reason };
}

/**
 * Gives a function from claim to row, which never throws. Claims that share a run pay for it once. `textOf` gives the
 * public benchmarks that the user has at hand.
 */
export function reproducer(
  graphOf: (kernel: string) => Graph,
  textOf: (file: string) => string | undefined = () => undefined,
): (claim: Claim) => Promise<Row> {
  const results = new Map<string, Promise<Result>>();
  // A claim knows its own method's target.
  const solve = (kernel: string, settings: Settings): Promise<ChipResult> =>
    getOrAdd(results, JSON.stringify([kernel, settings]), () =>
      synthesize(graphOf(kernel), settings),
    ) as Promise<ChipResult>;
  const figures = new Map<string, Promise<LabMetrics>>();
  const solveLab = (id: string, run: LabRun): Promise<LabMetrics> =>
    getOrAdd(figures, JSON.stringify([id, run]), async () => {
      const lab = await loadLab(id);
      const { source, settings } = run.file
        ? { source: { name: run.file, text: textOf(run.file)! }, settings: run }
        : withExample(lab, run.example, run)!;
      return (await runLab(lab, source, settings)).metrics;
    });
  const measure = async (claim: Claim): Promise<number | undefined> => {
    const { method, lab } = claim;
    const run = runOf(claim);
    if (run)
      return run.measure(await solve(run.kernel, run.settings), run.against && (await solve(run.kernel, run.against)));
    const all: LabMetrics[] = [];
    for (const each of lab!.runs) all.push(await solveLab(lab!.id, { method, ...each }));
    return lab!.measure(...all);
  };
  return async (claim) => {
    if (claim.compute) {
      const measured = +claim.compute().toFixed(4);
      return { ...unmeasured(claim, ''), measured, ...judge(claim, measured) };
    }
    if (!claim.run && !claim.lab) return unmeasured(claim, claim.incomparable ?? 'The paper’s input is not available.');
    try {
      const lacking = new Set(claim.lab?.runs.flatMap(({ file }) => (file && textOf(file) === undefined ? file : [])));
      if (lacking.size > 0) {
        const cure = `run atoll reproduce ${claim.method} --inputs FOLDER, on a folder that holds`;
        return unmeasured(
          { ...claim, lab: undefined },
          `Atoll does not carry this benchmark; ${cure} ${listOf([...lacking], 3)}.`,
        );
      }
      const measured = +((await measure(claim)) ?? NaN).toFixed(2);
      if (!Number.isFinite(measured)) return unmeasured(claim, 'The design gives no such figure.');
      return { ...unmeasured(claim, ''), measured, ...judge(claim, measured) };
    } catch (error) {
      const what = error instanceof Refusal ? 'No design' : 'Atoll failed on this run';
      return unmeasured(claim, `${what}: ${(error as Error).message}.`);
    }
  };
}

/** As "3 matched, 1 better, 0 worse, 2 not comparable". */
export const tallyOf = (rows: readonly Row[]): string =>
  VERDICTS.map((verdict) => `${rows.filter((row) => row.verdict === verdict).length} ${verdict}`).join(', ');
