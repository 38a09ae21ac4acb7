// Several methods' Pareto fronts on one kernel. Every method is run at the same settings.
import type { Remote } from 'comlink';
import { useCallback, useMemo, type ReactNode } from 'react';
import type { Cell } from '../../engine/base/csv';
import { count, fileName } from '../../engine/base/text';
import { titleOf } from '../../engine/explore/compare/entries';
import { compareFronts } from '../../engine/explore/compare/fronts';
import type { Settings } from '../../engine/explore/settings';
import {
  DEFAULT_OBJECTIVES,
  lacks,
  MEASURES,
  metricsOf,
  objectivesFor,
  type MetricKey,
} from '../../engine/explore/sweep/metrics';
import { targetsFor } from '../../engine/explore/sweep/plan';
import { EFFORTS } from '../../engine/methods/method';
import type { Answer } from '../../workers/answer';
import type { Engine } from '../../workers/engine';
import { methodOf } from '../controls/options';
import { figure } from '../format';
import { useAnswer } from '../hooks';
import { useStore } from '../state/store';
import { Figure } from '../views/methods/Figure';
import { CsvButton } from '../views/table/CsvButton';
import { openInExplore, setUp } from './actions';
import { trialJob, useBatch } from './batch';
import { describePoint, FrontKey, FrontPlot, type Series } from './FrontPlot';
import { headingOf, measureFor, MetricPicker, Picker, ProgressBar } from './parts';
import { Marker, Rivals, useRivals } from './Rivals';

/** The settings of every point, or why there are none. They change only with what a front does not sweep. */
function usePlan(rivals: readonly Settings[]): Answer<Settings[]> | undefined {
  const { source, settings } = useStore((state) => state.request);
  const effort = useStore((state) => state.comparison.frontEffort);
  const { seed, variant, library, capacity, wireNs, wireExponent, package: pack } = settings;
  // If one method needs islands, all are given them.
  const hasIslands = Boolean(settings.grid) || rivals.some((rival) => methodOf(rival).needsIslands);
  // The clocks that are swept suit an FPGA only if every method is for one.
  const method = targetsFor(rivals).includes('chip') ? undefined : rivals[0]?.method;
  const question = useCallback(
    (engine: Remote<Engine>) => {
      const grid = hasIslands ? { cols: 1, rows: 1 } : undefined;
      return engine.frontPlan(source, {
        ...(method && { method }),
        effort,
        seed,
        variant,
        library,
        capacity,
        wireNs,
        wireExponent,
        package: pack,
        grid,
      });
    },
    [source, method, effort, seed, variant, library, capacity, wireNs, wireExponent, pack, hasIslands],
  );
  const [plan, isCurrent] = useAnswer(question);
  return isCurrent ? plan : undefined;
}

const pointsOn = (series: readonly Series[], keys: readonly MetricKey[]): number[][][] =>
  series.map(({ points }) => points.map(({ metrics }) => keys.map((key) => metrics[key]!)));

function csvOf(
  series: readonly Series[],
  flags: readonly (readonly boolean[])[],
  keys: readonly MetricKey[],
): Cell[][] {
  return [
    ['Method', 'Settings', 'On its front', ...keys.map(headingOf)],
    ...series.flatMap(({ title, points }, at) =>
      points.map(({ settings, metrics }, index) => [
        title,
        describePoint(settings),
        flags[at]![index],
        ...keys.map((key) => metrics[key]),
      ]),
    ),
  ];
}

export function Fronts(): ReactNode {
  const source = useStore((state) => state.request.source);
  const { frontX: wantedX, frontY: wantedY, frontEffort } = useStore((state) => state.comparison);
  const rivals = useRivals();
  const targets = targetsFor(rivals);
  const [frontX, frontY] = [measureFor(targets, wantedX, 'slices'), measureFor(targets, wantedY, 'latencyNs')];
  const plan = usePlan(rivals);
  // The methods take turns, so the fronts can be compared before they are finished.
  const jobs = useMemo(
    () => (plan?.value ?? []).flatMap((point) => rivals.map((own) => trialJob(source, { ...point, ...own }))),
    [plan, rivals, source],
  );
  const [answers, progress] = useBatch(jobs);

  const series = useMemo(
    () =>
      rivals.map((own, rival): Series => {
        const runs = jobs.flatMap((job, at) =>
          at % rivals.length === rival ? [{ ...job, value: answers[at]?.value, failure: answers[at]?.failure }] : [],
        );
        const scored = runs.flatMap(({ settings, value }) =>
          value ? [{ settings: { ...settings, grid: value.grid }, metrics: value.metrics }] : [],
        );
        const points = scored.filter(({ metrics }) => metrics[frontX] !== undefined && metrics[frontY] !== undefined);
        const failures = runs.flatMap(({ failure }) => failure ?? []);
        const notes = [
          failures[0] && `${count(failures.length, 'setting')} gave no design, such as: ${failures[0].message}.`,
          points.length < scored.length && `${count(scored.length - points.length, 'design')} without this figure.`,
        ];
        return { title: titleOf(own), points, note: notes.filter(Boolean).join(' ') };
      }),
    [rivals, jobs, answers, frontX, frontY],
  );
  const { reference, fronts } = useMemo(
    () => compareFronts(pointsOn(series, [frontX, frontY])),
    [series, frontX, frontY],
  );
  // Each method is set only against those of its own target.
  const solid = useMemo(() => {
    const own = rivals.map((rival) => targetsFor([rival])[0]!);
    const byTarget = new Map(
      [...new Set(own)].map((target) => {
        const alike = series.map((one, at) => (own[at] === target ? one : { ...one, points: [] }));
        return [target, compareFronts(pointsOn(alike, objectivesFor(target, DEFAULT_OBJECTIVES))).fronts];
      }),
    );
    return own.map((target, at) => byTarget.get(target)![at]!);
  }, [series, rivals]);

  const where = [frontX, frontY].map((key, axis) => `${figure(reference[axis] ?? 0)} ${MEASURES[key].unit}`.trim());
  const keys = (
    <>
      {series.map(({ title }, at) => (
        <span key={at}>
          <FrontKey at={at} /> {title}
        </span>
      ))}
      <span>Small marks are dominated. The reference point, ×, is at {where.join(' and ')}.</span>
    </>
  );
  const rows = (): Cell[][] =>
    csvOf(
      series,
      fronts.map(({ flags }) => flags),
      metricsOf(targets),
    );
  const nothing = plan?.failure
    ? `${plan.failure.message}.`
    : plan?.value.length === 0 &&
      `${source.name} gives nothing to sweep: it has no operations, or no grid holds its units.`;
  return (
    <>
      <div className="compare-bar">
        <MetricPicker targets={targets} label="Across" value={frontX} onChange={(key) => setUp({ frontX: key })} />
        <MetricPicker targets={targets} label="Up" value={frontY} onChange={(key) => setUp({ frontY: key })} />
        <Picker
          label="Effort of each point"
          value={frontEffort}
          choices={EFFORTS}
          onChange={(effort) => setUp({ frontEffort: effort })}
        />
        <div className="compare-end">{plan && <ProgressBar progress={progress} noun="runs" />}</div>
        <CsvButton name={fileName(source.name, '-fronts.csv')} rows={rows} />
      </div>
      <Rivals rivals={rivals} />
      <div className="compare-scroll compare-fronts">
        <Figure
          title="Pareto fronts"
          note={`${source.name}, at ${frontEffort} effort; estimated`}
          absent={reference.length === 0 && (nothing || 'No designs yet.')}
          {...{ keys, rows }}
        >
          {(size) => (
            <FrontPlot
              {...{ size, series, fronts, reference }}
              axes={[frontX, frontY]}
              onOpen={(settings) => openInExplore(source, settings)}
            />
          )}
        </Figure>
        <table className="data-table compare-table" aria-label="Hypervolumes">
          <thead>
            <tr>
              <th scope="col">Method</th>
              <th scope="col">Designs</th>
              <th scope="col">On its front</th>
              <th scope="col" title="Points of its front that no method beats">
                Unbeaten
              </th>
              <th scope="col" title="The share of the box from zero to the reference point that its front dominates">
                Hypervolume
              </th>
              <th scope="col" title="Its hypervolume over that of all the fronts together">
                Of the joint front
              </th>
              <th
                scope="col"
                title="The same share, in latency, area and energy among chips, and in latency and slices among FPGAs"
              >
                {targets.length > 1
                  ? 'Within its target'
                  : targets[0] === 'fpga'
                    ? 'In latency and slices'
                    : 'In latency, area and energy'}
              </th>
            </tr>
          </thead>
          <tbody>
            {series.map(({ title, points, note }, at) => (
              <tr key={at}>
                <th scope="row">
                  <Marker at={at} /> {title}
                  {note && <p className="note">{note}</p>}
                </th>
                <td>{points.length}</td>
                {[
                  fronts[at]!.flags.filter(Boolean).length,
                  fronts[at]!.unbeaten,
                  fronts[at]!.hypervolume.toFixed(4),
                  `${(100 * fronts[at]!.share).toFixed(1)}%`,
                  `${(100 * solid[at]!.share).toFixed(1)}%`,
                ].map((cell, column) => (
                  <td key={column}>
                    {[frontX, frontY].some((key) => lacks(targetsFor([rivals[at]!])[0]!, key)) ? '–' : cell}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
