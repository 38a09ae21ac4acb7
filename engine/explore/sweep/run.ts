// Runs a plan on whatever workers it is given. Which points are scored never depends on their number or speed.
import { range, sumOf } from '../../base/collections';
import { evolve } from '../../solvers/evolve';
import { onFront } from '../../solvers/pareto';
import { Random } from '../../solvers/random';
import { isOrdered } from './axes';
import { objectivesFor, targetOf, TARGETS, type MetricKey } from './metrics';
import { jobAt, sizeOf, stridesOf, targetsIn, type Job, type Plan } from './plan';
import type { Point, Score } from './score';

/** One of `count` equal parts of a sweep, numbered from 1. */
export interface Shard {
  readonly number: number;
  readonly count: number;
}

export interface Workforce {
  /** How many batches may be out at once. */
  readonly width: number;
  /** Batches grow or shrink to take about this long. */
  readonly batchMs: number;
  /** Gives nothing to stop the sweep. */
  readonly score: (jobs: Job[]) => Promise<readonly Score[] | undefined>;
}

interface RunOptions {
  readonly shard?: Shard;
  /** Points from an earlier run of the same plan, which are not scored again. */
  readonly known?: readonly Point[];
  readonly onPoints?: (points: Point[]) => void;
  /** For the adaptive search. */
  readonly seed?: number;
}

const MAX_BATCH = 64;

const gcd = (a: number, b: number): number => (b ? gcd(b, a % b) : a);

/** Steps through the space by the golden ratio, so that any stretch is a fair sample: the first points, or a shard. */
export function indicesOf(size: number, { number, count }: Shard = { number: 1, count: 1 }): number[] {
  let stride = Math.round(size * 0.618034);
  while (gcd(size, stride) > 1) stride++;
  const [from, to] = [Math.floor(((number - 1) * size) / count), Math.floor((number * size) / count)];
  return range(to - from).map((at) => ((from + at) * stride) % size);
}

export const totalOf = ({ axes, evaluations }: Plan, shard?: Shard): number =>
  evaluations ?? (shard ? indicesOf(sizeOf(axes), shard).length : sizeOf(axes));

/** A design that lacks a metric is last in it. */
const scoresOf = ({ metrics }: Score, objectives: readonly MetricKey[]): number[] | undefined =>
  metrics && objectives.map((key) => metrics[key] ?? Infinity);

/** Chips and FPGAs never beat each other: each target has its own front. */
export function frontOf(points: readonly Score[], objectives: readonly MetricKey[]): boolean[] {
  const front = points.map(() => false);
  for (const target of TARGETS) {
    const own = objectivesFor(target, objectives);
    const rows = range(points.length).filter(
      (row) => points[row]!.metrics && targetOf(points[row]!.metrics) === target,
    );
    onFront(rows.map((row) => scoresOf(points[row]!, own)!)).forEach((isOn, at) => (front[rows[at]!] = isOn));
  }
  return front;
}

/** For the search, each target has objectives of its own, in which the other's designs are last. */
function searchScores(plan: Plan): (point: Score) => number[] | undefined {
  const parts = targetsIn(plan).map((target) => ({ target, keys: objectivesFor(target, plan.objectives) }));
  return ({ metrics }) =>
    metrics &&
    parts.flatMap(({ target, keys }) => scoresOf({ metrics: targetOf(metrics) === target ? metrics : {} }, keys)!);
}

/** Gives the points in order of their numbers, or nothing if it was stopped. */
export async function runSweep(
  plan: Plan,
  { width, batchMs, score }: Workforce,
  { shard, known = [], onPoints, seed = 1 }: RunOptions = {},
): Promise<Point[] | undefined> {
  const points = new Map(known.map((point) => [point.index, point]));
  let [batch, isStopped] = [1, false];

  async function fill(indices: readonly number[]): Promise<Point[] | undefined> {
    const missing = indices.filter((index) => !points.has(index));
    let next = 0;
    const work = async (): Promise<void> => {
      while (next < missing.length && !isStopped) {
        // Batches shrink towards the end, so that the workers finish together.
        const some = missing.slice(next, (next += Math.ceil(Math.min(batch, (missing.length - next) / width))));
        const started = performance.now();
        const scores = await score(some.map((index) => jobAt(plan, index)));
        if (!scores) return void (isStopped = true);
        batch = Math.min(MAX_BATCH, 2 * batch, (some.length * batchMs) / (performance.now() - started));
        const fresh = some.map((index, at) => ({ index, ...scores[at] }));
        for (const point of fresh) points.set(point.index, point);
        onPoints?.(fresh);
      }
    };
    await Promise.all(range(width).map(work));
    return isStopped ? undefined : indices.map((index) => points.get(index)!);
  }

  async function search(evaluations: number): Promise<Point[] | undefined> {
    const strides = stridesOf(plan.axes);
    const varied = [...plan.axes.keys()].filter((at) => plan.axes[at]!.values.length > 1);
    const genes = varied.map((at) => ({ size: plan.axes[at]!.values.length, isOrdered: isOrdered(plan.axes[at]!) }));
    const generations = evolve(genes, evaluations, new Random(seed));
    const found: Point[] = [];
    for (let step = generations.next(); !step.done;) {
      const scored = await fill(
        step.value.map((genome) => sumOf(genome.keys(), (gene) => genome[gene]! * strides[varied[gene]!]!)),
      );
      if (!scored) return undefined;
      found.push(...scored);
      step = generations.next(scored.map(searchScores(plan)));
    }
    return found;
  }

  const all = await (plan.evaluations ? search(plan.evaluations) : fill(indicesOf(sizeOf(plan.axes), shard)));
  return all?.sort((a, b) => a.index - b.index);
}
