// The Sweep tab. Until a sweep is started or opened, it shows the points of the small Pareto plot.
import { memo, useMemo, type ReactNode } from 'react';
import type { Results } from '../../engine/explore/sweep/file';
import { HEADLINES, keyFor, lacks, objectivesFor } from '../../engine/explore/sweep/metrics';
import { targetsIn } from '../../engine/explore/sweep/plan';
import { useStore } from '../state/store';
import { Budgets } from './Budgets';
import { Choices } from './Choices';
import { Dataset, type Column, type Interval } from './dataset';
import { paletteOf } from './layers';
import { Parallel } from './Parallel';
import { Scatter } from './Scatter';
import { SetupBar } from './SetupBar';
import { useMarks, useSweep } from './state';
import { useSurvey } from './survey';
import { Table } from './Table';
import type { View } from './view';
import './sweep.css';
import './plots.css';

function Views({ results }: { results: Results }): ReactNode {
  const { objectives, budgets, x, y, colour, goal: wanted } = useStore((state) => state.sweep);
  const brushes = useMarks((marks) => marks.brushes);
  const data = useMemo(() => {
    const [only, other] = targetsIn(results.plan);
    return new Dataset({
      ...results,
      plan: { ...results.plan, objectives: other ? objectives : objectivesFor(only!, objectives) },
    });
  }, [results, objectives]);
  const goal = data.has(wanted) ? wanted : 'latencyNs';
  const looks = useMemo(() => {
    // Of a sweep with chips and FPGAs, the plot shows the target that has the measure across it, or else up it.
    const target =
      data.targets.find((own) => !lacks(own, x) && !lacks(own, y)) ??
      data.targets.find((own) => !lacks(own, x)) ??
      data.targets[0]!;
    const [latency, area, third] = HEADLINES[target];
    const column = (key: string, usual: string): Column => {
      const own = keyFor(target, key);
      return data.column(own && data.has(own) ? own : usual);
    };
    const shaded = column(colour, third);
    return { x: column(x, area), y: column(y, latency), colour: shaded, palette: paletteOf(shaded.key) };
  }, [data, x, y, colour]);
  const view = useMemo((): View => {
    const limits = Object.entries(budgets).map(([key, most]): [string, Interval] => [key, [-Infinity, most]]);
    const survivors = data.within([...brushes, ...limits]);
    return { data, survivors, best: data.best(survivors, goal), brushes, budgets, ...looks };
  }, [data, brushes, budgets, goal, looks]);
  return (
    <>
      <div className="sweep-plots">
        <Scatter view={view} />
        <Parallel view={view} />
      </div>
      <div className="sweep-lists">
        <Budgets view={view} />
        <Table view={view} />
      </div>
      <Choices {...{ view, goal }} />
    </>
  );
}

const Sweep = memo(function Sweep(): ReactNode {
  const own = useSweep((state) => state.results);
  const survey = useSurvey((state) => (own ? undefined : state.results));
  const results = own ?? survey;
  return (
    <div className="sweep">
      <SetupBar />
      {results ? <Views results={results} /> : <p className="empty late">Choose the controls to sweep, and start.</p>}
    </div>
  );
});

/** A new picture changes nothing here but one ring, which follows it by itself. */
export default function SweepView(): ReactNode {
  return <Sweep />;
}
