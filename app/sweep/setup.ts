import { z } from 'zod';
import { DEFAULT_OBJECTIVES, METRIC_KEYS } from '../../engine/explore/sweep/metrics';

export const BUDGET_KEYS = ['latencyNs', 'areaUm2', 'energyPj', 'peakRiseK', 'slices', 'luts', 'flipFlops'] as const;
export type BudgetKey = (typeof BUDGET_KEYS)[number];

export const sweepSchema = z.object({
  /** As typed, so that a slip is kept to be mended. Null follows what is suggested for the kernel. */
  axes: z
    .array(z.object({ key: z.string(), text: z.string() }))
    .nullable()
    .default(null),
  /** A larger space is searched adaptively. */
  evaluations: z.number().default(2000),
  objectives: z
    .array(z.enum(METRIC_KEYS))
    .min(1)
    .default([...DEFAULT_OBJECTIVES]),
  /** Each names a metric or a swept control. */
  x: z.string().default('areaUm2'),
  y: z.string().default('latencyNs'),
  colour: z.string().default('energyPj'),
  budgets: z.partialRecord(z.enum(BUDGET_KEYS), z.number()).default({}),
  /** What the best design within the budgets has least of. */
  goal: z.enum(METRIC_KEYS).default('latencyNs'),
});

export type SweepSetup = Readonly<z.output<typeof sweepSchema>>;
export type TypedAxis = NonNullable<SweepSetup['axes']>[number];
