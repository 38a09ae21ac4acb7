import { z } from 'zod';
import { badInput, Refusal } from '../engine/base/diagnostic';
import { count } from '../engine/base/text';
import type { Settings as EngineSettings } from '../engine/explore/settings';
import { sweepCsv, sweepJson } from '../engine/explore/sweep/file';
import { DEFAULT_OBJECTIVES, METRIC_KEYS, type Figures, type MetricKey } from '../engine/explore/sweep/metrics';
import { checkAxis, MAX_POINTS, planOf, sizeOf, type Job } from '../engine/explore/sweep/plan';
import { frontOf, runSweep } from '../engine/explore/sweep/run';
import { requestOf, scoreAll, type Score } from '../engine/explore/sweep/score';
import { synthesize } from '../engine/explore/synthesize';
import type { Graph } from '../engine/kernel/graph';
import { DEFAULT_METHOD, methodNamed } from '../engine/methods/registry';
import { compile, type KernelInput } from './kernel';
import { adopt, type Method } from './method';
import { read, requireFields } from './read';
import type { Settings } from './settings';
import { readSpace, type Space } from './space';

export type { Space };

export interface Point {
  /** The id of its method. */
  readonly method: string;
  /** With these, `synthesize` gives the point's design. */
  readonly settings: Settings;
  /** A point has metrics, or else the reason why it has no design. */
  readonly metrics?: Figures;
  readonly reason?: string;
  readonly onFront: boolean;
}

export interface Sweep {
  readonly points: readonly Point[];
  csv(): string;
  /** The results file, which the page's Sweep tab opens. */
  json(): string;
}

interface Goals {
  /** What the front minimizes; by default latency, area and energy. */
  readonly objectives?: readonly MetricKey[];
  /** The most points to score. A larger space is searched adaptively. */
  readonly evaluations?: number;
}

const goalsSchema = z.object({
  objectives: z.array(z.enum(METRIC_KEYS)).min(1).optional(),
  evaluations: z.int().min(1).max(MAX_POINTS).optional(),
});

/** The engine does this for its own methods: each takes only the options that it has. */
function narrowed(settings: EngineSettings, method: Method | undefined): EngineSettings {
  if (!method || !settings.options) return settings;
  const known = Object.entries(settings.options).filter(([key]) => Object.hasOwn(method.options?.shape ?? {}, key));
  return { ...settings, options: Object.fromEntries(known) };
}

/** Makes a verified design for each combination of values, on this thread, and finds the Pareto front. */
export async function sweep(kernel: KernelInput, space: Space, goals: Goals = {}): Promise<Sweep> {
  const { source, graph } = compile(kernel);
  requireFields(goals, Object.keys(goalsSchema.shape), 'goals');
  const { objectives = DEFAULT_OBJECTIVES, evaluations } = read(goalsSchema, goals, 'goals');
  const { own, ...axes } = readSpace(space);
  const plan = planOf({ source, ...axes, objectives, evaluations });
  if ((plan.evaluations ?? sizeOf(plan.axes)) > MAX_POINTS)
    badInput(`the space has over ${count(MAX_POINTS, 'point')}; give fewer values, or set goals.evaluations`);
  const adopted = new Map([...own].map(([id, method]) => [id, adopt(method)]));
  for (const axis of plan.axes) checkAxis(plan, axis, (id) => adopted.get(id) ?? methodNamed(id));

  // A wrong design is no result, so a fault in the caller's method ends the sweep and is thrown as it is.
  const faults: unknown[] = [];
  const make = (_: Graph, settings: EngineSettings): ReturnType<typeof synthesize> => {
    const method = own.get(settings.method ?? '');
    return synthesize(graph, narrowed(settings, method), {}, method && adopted.get(method.id)).catch((error) => {
      if (method && !(error instanceof Refusal)) faults.push(atPoint(error, settings));
      throw error;
    });
  };
  async function score(jobs: readonly Job[]): Promise<Score[]> {
    const scores = await scoreAll(jobs, () => graph, make);
    if (faults.length > 0) throw faults[0];
    return scores;
  }
  const scored = (await runSweep(plan, { width: 1, batchMs: 200, score }))!;

  const front = frontOf(scored, objectives);
  const points = scored.map((point, row): Point => {
    const { settings } = requestOf(plan, point);
    const { method = DEFAULT_METHOD.id } = settings;
    const stated = { ...narrowed(settings, own.get(method)), method: own.get(method) ?? method };
    return {
      method,
      settings: defined(stated),
      ...defined({ metrics: point.metrics, reason: point.reason }),
      onFront: front[row]!,
    };
  });
  const results = { plan, points: scored };
  return { points, csv: () => sweepCsv(results), json: () => sweepJson(results) };
}

const defined = <T extends object>(record: T): Partial<T> =>
  Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined)) as Partial<T>;

function atPoint(error: unknown, settings: EngineSettings): unknown {
  const point = JSON.stringify({ ...settings, library: settings.library?.name });
  if (error instanceof Error) error.message += `, at the point ${point}`;
  return error;
}
