// A sweep's points as columns of numbers, which is what brushing tens of thousands of them needs.
import { getOrAdd } from '../../engine/base/collections';
import { labelOf } from '../../engine/explore/sweep/axes';
import { cellsOf, type Results } from '../../engine/explore/sweep/file';
import { MEASURES, metricsOf, objectivesFor, type MetricKey, type Target } from '../../engine/explore/sweep/metrics';
import { placeOn, stridesOf, targetsIn } from '../../engine/explore/sweep/plan';
import { frontOf } from '../../engine/explore/sweep/run';
import type { Point } from '../../engine/explore/sweep/score';
import { figure } from '../format';
import type { Rows } from '../views/table/rows';
import { nameOf, type Name } from './controls';
import { rulerOf, slotsOf, type Ruler } from '../views/ruler';

export type Interval = readonly [low: number, high: number];

export interface Column extends Name {
  readonly key: string;
  /** How many values a swept control has; nothing for a metric. */
  readonly slots?: number;
  /** For each row a metric, or NaN where there is none; or a place among a control's values. */
  readonly values: Float64Array;
  readonly shares: Float32Array;
  readonly extent: Interval;
  readonly ruler: Ruler;
  readonly format: (value: number) => string;
}

export const headingOf = ({ title, unit }: Name): string => (unit ? `${title}, ${unit}` : title);
export const amountOf = ({ format, unit }: Column, value: number): string =>
  `${format(value)}${unit && /^[\d.,]+$/.test(format(value)) ? ` ${unit}` : ''}`;

const lowered = (title: string): string => title.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase());

/** The rows for which a test holds. */
export function rowsWhere(rows: Int32Array, holds: (row: number) => boolean): Int32Array {
  const kept = new Int32Array(rows.length);
  let size = 0;
  for (let at = 0; at < rows.length; at++) if (holds(rows[at]!)) kept[size++] = rows[at]!;
  return kept.subarray(0, size);
}

/** A row is a point's place in the results. */
export class Dataset {
  readonly points: readonly Point[];
  readonly rows: Int32Array;
  readonly front: readonly boolean[];
  readonly feasible: Int32Array;
  /** The keys of the controls that vary, and of the metrics that some point has. */
  readonly controls: readonly string[];
  readonly metrics: readonly MetricKey[];
  readonly targets: readonly Target[];
  private readonly columns = new Map<string, Column>();

  constructor(readonly results: Results) {
    const { plan, points } = results;
    this.points = points;
    this.rows = new Int32Array(points.length).map((_, row) => row);
    this.front = frontOf(points, plan.objectives);
    this.feasible = rowsWhere(this.rows, (row) => points[row]!.metrics !== undefined);
    this.controls = plan.axes.filter(({ values }) => values.length > 1).map(({ key }) => key);
    this.targets = targetsIn(plan);
    this.metrics = metricsOf(this.targets).filter(
      (key) => this.feasible.length === 0 || points.some(({ metrics }) => metrics?.[key] !== undefined),
    );
  }

  has(key: string): boolean {
    return this.controls.includes(key) || this.metrics.includes(key as MetricKey);
  }

  column(key: string): Column {
    return getOrAdd(this.columns, key, () => {
      const own = this.controls.includes(key) ? this.control(key) : this.metric(key as MetricKey);
      const shares = new Float32Array(own.values.length);
      for (let row = 0; row < shares.length; row++) shares[row] = own.ruler.shareOf(own.values[row]!);
      return { key, ...own, shares };
    });
  }

  private control(key: string): Omit<Column, 'key' | 'shares'> {
    const { axes } = this.results.plan;
    const at = axes.findIndex((axis) => axis.key === key);
    const [axis, stride] = [axes[at]!, stridesOf(axes)[at]!];
    const labels = axis.values.map((value) => labelOf(key, value));
    return {
      ...nameOf(key),
      slots: labels.length,
      values: new Float64Array(this.points.length).map((_, row) => placeOn(axis, stride, this.points[row]!.index)),
      extent: [0, labels.length - 1],
      ruler: slotsOf(labels),
      format: (place) => labels[place] ?? '',
    };
  }

  private metric(key: MetricKey): Omit<Column, 'key' | 'shares'> {
    const values = new Float64Array(this.points.length).map((_, row) => this.points[row]!.metrics?.[key] ?? NaN);
    let [least, most] = [Infinity, -Infinity];
    for (const value of values) {
      if (value < least) least = value;
      if (value > most) most = value;
    }
    const { title, unit } = MEASURES[key];
    const format = (value: number): string => (Number.isNaN(value) ? '–' : figure(value));
    return {
      title,
      unit,
      values,
      extent: [least, most],
      ruler: rulerOf(least, most, !values.some((value) => value % 1 > 0)),
      format,
    };
  }

  rowOf(index: number | undefined): number | undefined {
    const row = index === undefined ? -1 : this.points.findIndex((point) => point.index === index);
    return row < 0 ? undefined : row;
  }

  /** A point without a metric is within no limit on it. */
  within(limits: Iterable<readonly [key: string, Interval]>): Int32Array {
    let { rows } = this;
    for (const [key, [low, high]] of limits) {
      if (!this.has(key)) continue;
      const { values } = this.column(key);
      rows = rowsWhere(rows, (row) => values[row]! >= low && values[row]! <= high);
    }
    return rows;
  }

  /** The row that is least in the goal. Ties go by the objectives, so that no other of the rows beats it. */
  best(rows: Int32Array, goal: MetricKey): number | undefined {
    const objectives = this.targets.flatMap((target) => objectivesFor(target, this.results.plan.objectives));
    const [first, ...others] = [goal, ...objectives].map((key) => this.column(key).values);
    let best: number | undefined;
    let least = Infinity;
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at]!;
      if (!(first![row]! <= least)) continue;
      if (first![row]! < least || others.map((values) => values[best!]! - values[row]!).find(Boolean)! > 0) best = row;
      least = first![row]!;
    }
    return best;
  }

  /** Every row. Those with no value come last either way, and among equals the front comes first. */
  sorted(key: string, isFalling: boolean): Int32Array {
    const ranks = this.column(key).values.map((value) => (Number.isNaN(value) ? Infinity : isFalling ? -value : value));
    return this.rows.toSorted(
      (a, b) => ranks[a]! - ranks[b]! || Number(this.front[b]) - Number(this.front[a]) || a - b,
    );
  }

  /** Some rows in some columns, for the table behind a plot. */
  tableOf(rows: Int32Array, keys: readonly string[]): ReturnType<Rows> {
    const columns = [...new Set(keys)].map((key) => this.column(key));
    const cellOf = ({ slots, format }: Column, value: number): string | number | undefined =>
      slots ? Number(format(value)) || format(value) : Number.isNaN(value) ? undefined : value;
    return [
      [...columns.map(headingOf), 'On the front'],
      ...Array.from(rows, (row) => [...columns.map((column) => cellOf(column, column.values[row]!)), this.front[row]]),
    ];
  }

  /** As `27 ns, 16,450 µm², 177 pJ`. */
  figuresAt(row: number, keys: readonly string[]): string {
    const columns = keys
      .filter((key) => this.has(key))
      .map((key) => this.column(key))
      .filter(({ values }) => !Number.isNaN(values[row]));
    return columns
      .map((column) => amountOf(column, column.values[row]!) + (column.unit ? '' : ` ${lowered(column.title)}`))
      .join(', ');
  }

  /** As `clock period 3 ns, adders 4`. */
  settingsAt(row: number): string {
    const { plan } = this.results;
    return cellsOf(plan, this.points[row]!)
      .map((cell, at) => {
        const { title, unit } = nameOf(plan.axes[at]!.key);
        return `${lowered(title)} ${cell}${unit && typeof cell === 'number' ? ` ${unit}` : ''}`;
      })
      .join(', ');
  }
}
