// The Sweep tab's run, and what is brushed and pointed at in its views.
import { create } from 'zustand';
import { count } from '../../engine/base/text';
import type { Results } from '../../engine/explore/sweep/file';
import { requestOf, type Point } from '../../engine/explore/sweep/score';
import { EXAMPLES } from '../../examples';
import { hireCrew } from '../../workers/pool';
import { announce } from '../shell/announce';
import { changeSettings, chooseKernel, editKernel, openKernel } from '../state/actions';
import { getState, setState } from '../state/store';
import type { Interval } from './dataset';
import { BUDGET_KEYS, type BudgetKey, type SweepSetup } from './setup';
import { useSurvey } from './survey';
import { Sweeper } from './sweeper';

const crew = hireCrew();
export const sweeper = new Sweeper(
  crew,
  crew.size,
  ({ activity, isDragging }) => activity !== 'solving' && !isDragging,
);
export const useSweep = sweeper.store;

interface Marks {
  /** By column. */
  readonly brushes: ReadonlyMap<string, Interval>;
  /** The numbers of points: the one clicked, and the one under the pointer. */
  readonly selected?: number;
  readonly pointed?: number;
}

export const useMarks = create<Marks>(() => ({ brushes: new Map() }));

useSweep.subscribe(({ isRunning, results }, earlier) => {
  if (earlier.isRunning && !isRunning && results) announce(`The sweep has ${count(results.points.length, 'point')}.`);
});

// Brushes and numbers mean nothing in another plan.
for (const store of [useSweep, useSurvey])
  store.subscribe(({ results }, earlier) => {
    const isShown = store === useSweep || !useSweep.getState().results;
    if (isShown && results?.plan !== earlier.results?.plan) useMarks.setState({ brushes: new Map() }, true);
  });

export const selectPoint = (selected: number | undefined): void => useMarks.setState({ selected, pointed: undefined });
export const pointAt = (pointed: number | undefined): void =>
  void (useMarks.getState().pointed !== pointed && useMarks.setState({ pointed }));

export function brush(changes: Readonly<Record<string, Interval | undefined>>): void {
  const brushes = new Map(useMarks.getState().brushes);
  for (const [key, interval] of Object.entries(changes)) {
    if (interval) brushes.set(key, interval);
    else brushes.delete(key);
  }
  useMarks.setState({ brushes });
}

export const changeSetup = (part: Partial<SweepSetup>): void => setState({ sweep: { ...getState().sweep, ...part } });

export const isBudget = (key: string): key is BudgetKey => BUDGET_KEYS.includes(key as BudgetKey);

export function setBudget(key: BudgetKey, limit: number | undefined): void {
  const others = Object.entries(getState().sweep.budgets).filter(([other]) => other !== key);
  changeSetup({ budgets: Object.fromEntries(limit === undefined ? others : [...others, [key, limit]]) });
}

/** Makes a point the page's design. Results may be of another kernel, which is then opened too. */
export function loadPoint({ plan }: Results, point: Point): void {
  const { source, settings } = requestOf(plan, point);
  if (getState().request.source.text !== source.text) {
    const example = EXAMPLES.find(({ text }) => text === source.text);
    if (example) chooseKernel(example);
    else openKernel(source.name, source.text);
  }
  const { top, without } = getState().request.source;
  if (top !== source.top || String(without ?? []) !== String(source.without ?? []))
    editKernel({ top: source.top, without: source.without });
  const cleared = Object.fromEntries(Object.keys(getState().request.settings).map((key) => [key, undefined]));
  changeSettings({ ...cleared, ...settings });
}

export function openPoint(results: Results, point: Point): void {
  selectPoint(point.index);
  loadPoint(results, point);
  setState({ tab: 'Schedule' });
}
