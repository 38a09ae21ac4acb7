// Fills the small Pareto plot in the background, on one worker and only while nothing else is being solved.
import { create } from 'zustand';
import type { Settings } from '../../engine/explore/settings';
import { FITTED_GRID } from '../../engine/explore/sweep/axes';
import { DEFAULT_OBJECTIVES } from '../../engine/explore/sweep/metrics';
import { planOf } from '../../engine/explore/sweep/plan';
import { DEFAULT_METHOD, methodNamed, targetsFpga } from '../../engine/methods/registry';
import { ask, pool } from '../../workers/pool';
import { forMethod } from '../state/actions';
import { getState, useStore, type Request, type State } from '../state/store';
import { Sweeper } from './sweeper';

export const isQuiet = ({ activity, isDragging, workspace }: State): boolean =>
  activity === 'idle' && !isDragging && workspace !== 'Labs';

const survey = new Sweeper(pool.sweep, 1, isQuiet);
export const useSurvey = survey.store;
export const usePaused = create(() => false);

let surveyed: { source: Request['source']; key: string } | undefined;

/** The settings that all points share. The swept ones are left out, so moving those keeps the plot. */
function sharedSettings(settings: Settings): { base: Settings; fitsGrid: boolean } {
  const { isSlow, needsIslands, id } = methodNamed(settings.method ?? DEFAULT_METHOD.id);
  const swept = { clockNs: undefined, units: undefined, maxSteps: undefined, grid: undefined };
  return {
    base: { ...forMethod(settings, isSlow ? DEFAULT_METHOD.id : id), ...swept },
    fitsGrid: Boolean(settings.grid) && !needsIslands && !targetsFpga(id),
  };
}

async function follow(): Promise<void> {
  const state = getState();
  if (!isQuiet(state) || state.failure) return;
  const { source, settings } = state.request;
  const { base, fitsGrid } = sharedSettings(settings);
  const key = JSON.stringify([base, fitsGrid]);
  if (surveyed?.source === source && surveyed.key === key) return;
  survey.show(undefined);
  const own = (surveyed = usePaused.getState() ? undefined : { source, key });
  if (!own) return;
  const axes = (await ask(pool.sweep, (engine) => engine.suggestAxes(source, base)))?.value;
  if (surveyed !== own || !axes) return;
  if (fitsGrid) axes.push({ key: 'grid', values: [FITTED_GRID] });
  survey.show({ plan: planOf({ source, base, axes, libraries: {}, objectives: DEFAULT_OBJECTIVES }), points: [] });
  if (!usePaused.getState()) survey.resume();
}

export function pauseSurvey(isPaused: boolean): void {
  usePaused.setState(isPaused, true);
  if (!isPaused && !surveyed) void follow();
  else if (!isPaused) survey.resume();
  else if (useSurvey.getState().isRunning) survey.stop();
}

export function startSweeping(): void {
  useStore.subscribe((state, earlier) => {
    if (isQuiet(state) !== isQuiet(earlier)) void follow();
  });
}
