// One run among many, and what many runs come to.
import { maxOf, minOf, sumOf } from '../../base/collections';
import { Refusal } from '../../base/diagnostic';

import type { Graph } from '../../kernel/graph';
import type { Grid } from '../../model/problem';
import type { Result } from '../check';
import type { Settings } from '../settings';
import { synthesize } from '../synthesize';

const MOST_GROWTHS = 3;

export interface Trial {
  readonly metrics: Result['metrics'];
  readonly solveMs: number;
  /** The grid that the design has, which may be larger than the one asked for. */
  readonly grid?: Grid;
}

/** The grid was sized for another kernel or method, so it grows if the units do not fit. */
export async function runTrial(graph: Graph, settings: Settings, growths = MOST_GROWTHS): Promise<Trial> {
  try {
    const { metrics, solveMs, problem } = await synthesize(graph, settings);
    return { metrics, solveMs, grid: problem.grid };
  } catch (error) {
    const grid = error instanceof Refusal && growths > 0 && error.diagnostic.fix?.grid;
    if (!grid) throw error;
    return runTrial(graph, { ...settings, grid }, growths - 1);
  }
}

export interface Spread {
  readonly least: number;
  readonly most: number;
  readonly mean: number;
  readonly median: number;
  /** The sample's standard deviation; one value has none. */
  readonly deviation?: number;
}

export function spreadOf(values: readonly number[]): Spread | undefined {
  const { length } = values;
  if (length === 0) return undefined;
  const [least, most] = [minOf(values, Number), maxOf(values, Number, -Infinity)];
  // Equal values have no spread, however their sum is rounded.
  const mean = least === most ? least : sumOf(values, Number) / length;
  const sorted = values.toSorted((a, b) => a - b);
  const median = (sorted[(length - 1) >> 1]! + sorted[length >> 1]!) / 2;
  const squares = sumOf(values, (value) => (value - mean) ** 2);
  return { least, most, mean, median, deviation: length > 1 ? Math.sqrt(squares / (length - 1)) : undefined };
}

export interface Standing {
  /** The geometric mean of its means over the baseline's. */
  readonly ratio?: number;
  readonly lower: number;
  readonly equal: number;
  readonly higher: number;
}

/** One method against a baseline, by their means on each kernel. Only kernels that both solved count. */
export function standingOf(pairs: readonly (readonly [own?: number, baseline?: number])[]): Standing {
  const both = pairs.flatMap(([own, baseline]) =>
    own === undefined || baseline === undefined ? [] : [{ own, baseline }],
  );
  const ratios = both.map(({ own, baseline }) => own / baseline).filter((ratio) => ratio > 0 && ratio < Infinity);
  const counted = (sign: number): number =>
    both.filter(({ own, baseline }) => Math.sign(own - baseline) === sign).length;
  return {
    ratio: ratios.length > 0 ? Math.exp(sumOf(ratios, Math.log) / ratios.length) : undefined,
    lower: counted(-1),
    equal: counted(0),
    higher: counted(1),
  };
}
