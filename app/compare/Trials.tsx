// Methods across kernels and seeds.
import { useEffect, useMemo, type ReactNode } from 'react';
import { range } from '../../engine/base/collections';
import { count } from '../../engine/base/text';
import { titleOf } from '../../engine/explore/compare/entries';
import { spreadOf, standingOf } from '../../engine/explore/compare/trial';
import type { Settings } from '../../engine/explore/settings';
import { MEASURES, metricsOf, type MetricKey } from '../../engine/explore/sweep/metrics';
import { targetsFor } from '../../engine/explore/sweep/plan';
import type { Source } from '../../engine/kernel/compile';
import { EXAMPLES } from '../../examples';
import { NumberField } from '../controls/fields';
import { figure } from '../format';
import { OpenButton } from '../shell/Header';
import { useStore } from '../state/store';
import { CsvButton } from '../views/table/CsvButton';
import { setUp } from './actions';
import { trialJob, useBatch } from './batch';
import { Change, measureFor, MetricPicker, ProgressBar } from './parts';
import { Marker, Rivals, useRivals } from './Rivals';
import { MOST_SEEDS } from './setup';
import { runRows, summaryRows, tallyTrials, type Tally } from './tally';
import { TrialPlot } from './TrialPlot';
import { TrialTable } from './TrialTable';

/** The user's files, then the examples. The open kernel stands for itself, with its compiler settings. */
function useKernels(): readonly Source[] {
  const drafts = useStore((state) => state.drafts);
  const open = useStore((state) => state.request.source);
  // A file that is opened while this page shows is meant for it.
  useEffect(
    () =>
      useStore.subscribe(({ drafts: now, comparison }, earlier) => {
        const added = now.filter(({ name }) => !earlier.drafts.some((draft) => draft.name === name));
        if (added.length > 0 && comparison === earlier.comparison)
          setUp({ kernels: [...new Set([...comparison.kernels, ...added.map(({ name }) => name)])] });
      }),
    [],
  );
  return useMemo(() => [...drafts, ...EXAMPLES].map((each) => (each.name === open.name ? open : each)), [drafts, open]);
}

function Kernels({ all, chosen }: { all: readonly Source[]; chosen: readonly Source[] }): ReactNode {
  const choose = (some: readonly Source[]): void => setUp({ kernels: some.map(({ name }) => name) });
  const hasAll = chosen.length === all.length;
  return (
    <div className="compare-set" role="group" aria-label="Kernels to run">
      <OpenButton label="Add kernels…" accept=".c,.h,.dot,.gv,.txt" />
      {all.map((source) => (
        <label key={source.name} className="compare-chip">
          <input
            type="checkbox"
            checked={chosen.includes(source)}
            onChange={({ target }) =>
              choose(target.checked ? [...chosen, source] : chosen.filter((other) => other !== source))
            }
          />
          <span>{source.name}</span>
        </label>
      ))}
      <button type="button" className="link" onClick={() => choose(hasAll ? [] : all)}>
        {hasAll ? 'None' : 'All'}
      </button>
    </div>
  );
}

function Standings({
  rivals,
  tallies,
  metric,
}: {
  rivals: readonly Settings[];
  tallies: readonly Tally[];
  metric: MetricKey;
}): ReactNode {
  const { title } = MEASURES[metric];
  return (
    <table className="data-table compare-table" aria-label="Standings">
      <thead>
        <tr>
          <th scope="col">Over all kernels</th>
          <th scope="col">Designs</th>
          <th scope="col">{title} ratio, geometric mean</th>
          <th scope="col">Kernels lower</th>
          <th scope="col">Equal</th>
          <th scope="col">Higher</th>
          <th scope="col">Median run, ms</th>
        </tr>
      </thead>
      <tbody>
        {rivals.map((settings, at) => {
          const own = tallies.filter(({ rival }) => rival === at);
          const { ratio, lower, equal, higher } = standingOf(
            own.map(({ spread, baseline }) => [spread?.mean, baseline]),
          );
          const times = own.flatMap(({ runs }) => runs.flatMap(({ answer }) => answer?.value?.solveMs ?? []));
          const time = spreadOf(times)?.median;
          return (
            <tr key={at}>
              <th scope="row">
                <Marker at={at} /> {titleOf(settings)}
              </th>
              <td>{times.length}</td>
              <td>
                {at === 0 ? 'the baseline' : (ratio?.toFixed(3) ?? '–')}{' '}
                {at > 0 && <Change value={ratio} baseline={1} />}
              </td>
              {[lower, equal, higher].map((kernels, column) => (
                <td key={column}>{at > 0 ? kernels : '–'}</td>
              ))}
              <td>{time === undefined ? '–' : figure(time)}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

export function Trials(): ReactNode {
  const shared = useStore((state) => state.request.settings);
  const { kernels: names, seeds, trialMetric: wanted } = useStore((state) => state.comparison);
  const rivals = useRivals();
  const targets = targetsFor(rivals);
  const trialMetric = measureFor(targets, wanted, 'latencyNs');
  const all = useKernels();
  const kernels = useMemo(() => all.filter(({ name }) => names.includes(name)), [all, names]);
  // Every row gets its first seed before any gets its second.
  const jobs = useMemo(
    () =>
      range(seeds).flatMap((round) =>
        kernels.flatMap((source) =>
          rivals.map((own) =>
            trialJob(source, {
              ...shared,
              ...own,
              maxSteps: undefined,
              pins: undefined,
              variant: undefined,
              seed: (shared.seed ?? 1) + round,
            }),
          ),
        ),
      ),
    [seeds, kernels, rivals, shared],
  );
  const [answers, progress] = useBatch(jobs);
  const tallies = useMemo(() => {
    const runs = jobs.map(({ settings }, at) => ({ settings, answer: answers[at] }));
    return tallyTrials(kernels, rivals, runs, trialMetric);
  }, [kernels, rivals, jobs, answers, trialMetric]);
  return (
    <>
      <div className="compare-bar">
        <MetricPicker
          targets={targets}
          label="Measure"
          value={trialMetric}
          onChange={(key) => setUp({ trialMetric: key })}
        />
        <span className="compare-field" title={`From 1 to ${MOST_SEEDS}, counted up from the shared seed`}>
          Seeds
          <NumberField
            label="Seeds"
            min={1}
            value={seeds}
            onChange={(value = 1) => setUp({ seeds: Math.max(1, Math.min(MOST_SEEDS, Math.round(value))) })}
          />
        </span>
        <span className="quiet">
          {count(kernels.length, 'kernel')}, at {shared.effort ?? 'normal'} effort
        </span>
        <div className="compare-end">
          <ProgressBar progress={progress} noun="runs" />
        </div>
        <CsvButton name="trials.csv" rows={() => summaryRows(tallies, trialMetric)} />
        <CsvButton name="trial-runs.csv" label="Every run" rows={() => runRows(tallies, metricsOf(targets))} />
      </div>
      <Rivals rivals={rivals} />
      <Kernels all={all} chosen={kernels} />
      <div className="compare-scroll">
        {kernels.length === 0 ? (
          <p className="empty">Tick a kernel above, or add your own.</p>
        ) : (
          <>
            <TrialPlot tallies={tallies} metric={trialMetric} />
            <Standings {...{ rivals, tallies }} metric={trialMetric} />
            <TrialTable tallies={tallies} metric={trialMetric} />
          </>
        )}
      </div>
    </>
  );
}
