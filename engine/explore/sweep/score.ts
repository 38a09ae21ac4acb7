import { infeasible, Refusal } from '../../base/diagnostic';
import type { Graph } from '../../kernel/graph';
import { variantOf } from '../../kernel/restructure/variants';
import type { Grid } from '../../model/problem';
import { allocate } from '../../synthesis/allocate';
import { gridHolding } from '../../synthesis/fleet';
import { workloadOf } from '../../synthesis/workload';
import { problemOf, type Settings } from '../settings';
import { synthesize } from '../synthesize';
import type { Figures } from './metrics';
import { jobAt, type Job, type Plan } from './plan';

/** A verified design's metrics, or the reason why there is none. */
export interface Score {
  readonly metrics?: Figures;
  readonly reason?: string;
  /** The reason is a fault of Atoll's, and no property of the point. */
  readonly isFault?: boolean;
  /** The grid that was fitted to the units. */
  readonly grid?: Grid;
}

export interface Point extends Score {
  readonly index: number;
}

/** The smallest grid that holds the units, if any does. */
export function fittedGrid(graph: Graph, settings: Settings): Grid | undefined {
  const problem = problemOf(variantOf(graph, settings.variant), settings);
  const workload = workloadOf(problem);
  return gridHolding(workload, allocate(workload, problem.maxSteps), problem.capacity);
}

type Make = (graph: Graph, settings: Settings) => Promise<{ readonly metrics: Figures }>;

async function score(graph: Graph, { settings, fitsGrid }: Job, make: Make): Promise<Score> {
  let grid: Grid | undefined;
  try {
    if (fitsGrid)
      grid = fittedGrid(graph, settings) ?? infeasible('no grid holds these units; raise the capacity or allow fewer');
    return { metrics: (await make(graph, grid ? { ...settings, grid } : settings)).metrics, grid };
  } catch (error) {
    if (error instanceof Refusal) return { reason: error.message, grid };
    return {
      reason: `Atoll failed on this point (${(error as Error).message}); please report it`,
      isFault: true,
      grid,
    };
  }
}

export async function scoreAll(
  jobs: readonly Job[],
  graphOf: (source: Job['source']) => Graph,
  make: Make = synthesize,
): Promise<Score[]> {
  const scores: Score[] = [];
  for (const job of jobs) scores.push(await score(graphOf(job.source), job, make));
  return scores;
}

/** The kernel and the settings that give a point's design again. */
export function requestOf(plan: Plan, { index, grid }: Point): Pick<Job, 'source' | 'settings'> {
  const { source, settings } = jobAt(plan, index);
  return { source, settings: { ...settings, grid: grid ?? settings.grid } };
}
