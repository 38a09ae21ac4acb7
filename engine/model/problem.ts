import { z } from 'zod';
import type { Graph } from '../kernel/graph';
import { freeSchema } from './free';
import type { Library, UnitType } from './library';
import { variationSchema } from './modes';
import { securitySchema } from './protection';

export const MAX_GRID_SIDE = 32;
export const MAX_CLOCK_NS = 1000;
export const MAX_STEPS = 100_000;
/** Of one type: as good as no limit. */
export const MAX_UNITS = 100_000;

const side = z.int().min(1).max(MAX_GRID_SIDE);
export const gridSchema = z.object({ cols: side, rows: side });
export type Grid = z.output<typeof gridSchema>;

/** `h` hops take `delayNs · h^exponent`. The papers differ in both figures. */
export const wireLawSchema = z.object({
  delayNs: z.number().min(0).max(100).default(1),
  exponent: z.number().min(1).max(3).default(2),
  /** On a slow chip, the steps added to every transfer between islands at the grid's greatest distance. */
  farExtraSteps: z.int().min(0).max(100).optional(),
});
export type WireLaw = z.output<typeof wireLawSchema>;

const size = z.number().min(1e-7).max(10);
const conductivity = z.number().min(0.01).max(1e4);
const layer = (thicknessM: number, k: number) =>
  z.object({ thicknessM: size.default(thicknessM), conductivityWPerMK: conductivity.default(k) });

/** The chip's package, with the values of HotSpot's first example. */
export const packageSchema = z.object({
  ambientK: z.number().min(0).max(500).default(318.15),
  convectionKPerW: z.number().min(0.001).max(1000).default(0.1),
  chip: layer(0.00015, 130).prefault({}),
  interface: layer(0.00002, 4).prefault({}),
  spreader: layer(0.001, 400)
    .extend({ sideM: size.default(0.03) })
    .prefault({}),
  sink: layer(0.0069, 400)
    .extend({ sideM: size.default(0.06) })
    .prefault({}),
});
export type Package = z.output<typeof packageSchema>;

export const MAX_CHAIN_STEPS = 8;

/** What a chain may be. Left out, it is any number of operations within one step, and closes no loop. */
const chainRulesSchema = z.object({
  /** The steps that it may span, with no register inside it. */
  maxSteps: z.int().min(1).max(MAX_CHAIN_STEPS).optional(),
  /** The most operations in series. */
  maxOperations: z.int().min(2).optional(),
  /** Chains of different steps may run both ways between units, which closes a false combinational loop. */
  allowsLoops: z.boolean().optional(),
});

export const limitsSchema = z.object({
  clockNs: z.number().min(0.05).max(MAX_CLOCK_NS).default(3),
  maxSteps: z.int().min(1).max(MAX_STEPS).optional(),
  /** The most units of each type. Types left out are allocated. */
  units: z.record(z.string(), z.int().min(0).max(MAX_UNITS)).default({}),
  /** Without one the chip is a single site, with no capacity and no wire delay. */
  grid: gridSchema.optional(),
  /** In place of a grid: the design draws its own sites. */
  free: freeSchema.optional(),
  /** The unit cost that each island holds. */
  capacity: z.number().positive().max(10_000).default(2),
  wire: wireLawSchema.prefault({}),
  /** Whether an operation may read another's result within one step. */
  chaining: z.boolean().default(false),
  chains: chainRulesSchema.optional(),
  /** Whether a unit may be narrower than the library's, and so faster and cheaper. */
  sizedUnits: z.boolean().optional(),
  /** Whether operations of exclusive branches may use one unit in the same step. */
  sharesBranches: z.boolean().optional(),
  package: packageSchema.prefault({}),
  security: securitySchema.optional(),
  variation: variationSchema.optional(),
});

export interface Problem extends Readonly<z.output<typeof limitsSchema>> {
  readonly graph: Graph;
  readonly library: Library;
}

/** The most units of a type that a design may have; nothing if it is free. */
export function unitLimit({ units }: Pick<Problem, 'units'>, type: UnitType): number | undefined {
  return Object.hasOwn(units, type.type) ? units[type.type] : type.optional ? 0 : undefined;
}
