// The results file. It holds the plan, kernel included, so that any point can be built again from it alone.
import { z } from 'zod';
import { toCsv, type Cell } from '../../base/csv';
import { OPTIMIZATION_IDS } from '../../kernel/optimizations';
import { parseJson, withoutControls } from '../../model/json';
import { librarySchema } from '../../model/library';
import { gridSchema } from '../../model/problem';
import { settingsSchema } from '../settings';
import { labelOf, readAxis, writeAxis, type SweepAxis } from './axes';
import { METRIC_KEYS, type Figures } from './metrics';
import { MAX_POINTS, sizeOf, valuesAt, type Plan } from './plan';
import { frontOf, type Shard } from './run';
import { requestOf, type Point } from './score';

export const SWEEP_FORMAT = { format: 'atoll-sweep', version: 1 } as const;
export const MAX_SWEEP_BYTES = 400_000_000;

export interface Results {
  readonly plan: Plan;
  readonly shard?: Shard;
  /** In order of their numbers. */
  readonly points: readonly Point[];
}

function isReadable(axis: SweepAxis): boolean {
  try {
    // A library's path may have any form.
    if (axis.key === 'library') return axis.values.every((value) => typeof value === 'string');
    return JSON.stringify(readAxis(axis.key, writeAxis(axis)).values) === JSON.stringify(axis.values);
  } catch {
    return false;
  }
}

const planSchema: z.ZodType<Plan> = z.object({
  source: z.object({
    name: z.string(),
    text: z.string(),
    top: z.string().optional(),
    without: z.array(z.enum(OPTIMIZATION_IDS)).optional(),
  }),
  base: settingsSchema,
  axes: z
    .array(
      z
        .object({ key: z.string(), values: z.array(z.union([z.string(), z.number(), z.boolean(), z.null()])).min(1) })
        .refine(isReadable, 'this is not a control with distinct values of its kind, in order'),
    )
    .max(100),
  libraries: z.record(z.string(), librarySchema),
  objectives: z.array(z.enum(METRIC_KEYS)).min(1),
  evaluations: z.int().min(1).max(MAX_POINTS).optional(),
});

const figuresSchema = z.looseObject(Object.fromEntries(METRIC_KEYS.map((key) => [key, z.number().min(0).optional()])));

export const pointSchema = z
  .object({
    index: z.int().min(0),
    // Checked but not copied, so that the metrics keep their order.
    metrics: z
      .custom<Figures>((value) => figuresSchema.safeParse(value).success, 'each metric is a number, 0 or more')
      .optional(),
    reason: z.string().optional(),
    isFault: z.boolean().optional(),
    grid: gridSchema.optional(),
  })
  .refine(({ metrics, reason }) => !metrics !== (reason === undefined), 'a point has either metrics or a reason');

const fileSchema = z
  .object({
    format: z.literal(SWEEP_FORMAT.format, `the results of a sweep have the format ${SWEEP_FORMAT.format}`),
    version: z.literal(
      SWEEP_FORMAT.version,
      'this release of Atoll reads version 1, and a later version needs a later release',
    ),
    shard: z
      .object({ number: z.int().min(1), count: z.int().min(1).max(MAX_POINTS) })
      .refine(({ number, count }) => number <= count, 'a shard’s number is at most the count')
      .optional(),
    plan: planSchema,
    points: z.array(pointSchema).max(MAX_POINTS),
  })
  .superRefine(({ plan, points, shard }, context) => {
    const size = sizeOf(plan.axes);
    const at = points.findIndex(({ index }, row) => index >= size || index <= (points[row - 1]?.index ?? -1));
    const flaw = (message: string, ...path: (string | number)[]): void =>
      context.addIssue({ code: 'custom', message, path });
    if (at >= 0) flaw(`the numbers of the points must rise, and stay below ${size}`, 'points', at, 'index');
    if (size > (plan.evaluations && !shard ? Number.MAX_SAFE_INTEGER : MAX_POINTS))
      flaw('the space has too many points', 'plan', 'axes');
  });

/** Each point's settings and its place on the front follow from the rest, so they are not read. */
export const parseSweepFile = (text: string): Results =>
  parseJson(text, fileSchema, 'a sweep’s results', { values: 100 * MAX_POINTS, containers: 20 * MAX_POINTS });

/** The same text for the same plan, however its objects were built. */
export const planText = (plan: Plan): string => JSON.stringify(planSchema.parse(plan));

/** One point to a line, so that `grep` and `diff` work. */
export function sweepJson({ plan, shard, points }: Results): string {
  const text = planText(plan);
  const plain = JSON.parse(text) as Plan;
  const front = frontOf(points, plan.objectives);
  const libraryAt = plan.axes.findIndex(({ key }) => key === 'library');
  const lines = points.map((point, row) => {
    const { index, metrics, reason, isFault, grid } = point;
    const { source, settings } = requestOf(plain, point);
    const library = libraryAt < 0 ? settings.library?.name : valuesAt(plan.axes, index)[libraryAt];
    const stated = { ...settings, library, top: source.top };
    return withoutControls(
      JSON.stringify({ index, settings: stated, grid, metrics, reason, isFault, onFront: front[row] }),
    );
  });
  return `${JSON.stringify({ ...SWEEP_FORMAT, shard }).slice(0, -1)},\n"plan":${withoutControls(text)},\n"points":[\n${lines.join(',\n')}\n]}\n`;
}

/** What each axis was at a point, as text or a number; a fitted grid is given its size. */
export const cellsOf = ({ axes }: Plan, { index, grid }: Point): (string | number)[] =>
  valuesAt(axes, index).map((value, at) => {
    const { key } = axes[at]!;
    return key === 'grid' && grid
      ? `${grid.cols}x${grid.rows}`
      : typeof value === 'number'
        ? value
        : labelOf(key, value);
  });

/** `rows` picks and orders the points; the front is still that of them all. */
export function sweepCsv({ plan, points }: Results, rows: Iterable<number> = points.keys()): string {
  const front = frontOf(points, plan.objectives);
  const keys = METRIC_KEYS.filter((key) => points.some(({ metrics }) => metrics?.[key] !== undefined));
  const line = (row: number): Cell[] => {
    const point = points[row]!;
    return [point.index, ...cellsOf(plan, point), ...keys.map((key) => point.metrics?.[key]), front[row], point.reason];
  };
  return toCsv([
    ['index', ...plan.axes.map(({ key }) => key), ...keys, 'onFront', 'reason'],
    ...Array.from(rows, line),
  ]);
}
