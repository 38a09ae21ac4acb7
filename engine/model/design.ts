// The decisions of a method, as plain data. Everything else is derived from them.
import { z } from 'zod';
import { freeSiteShape, freeUnitShape } from './free';
import { gateSchema, type Gate } from './gates';
import { portOperationShape, portRegisterShape } from './ports';
import type { Grid } from './problem';
import { protectionSchema, type Protection } from './protection';

/** Reading stops at the first empty one, of which a damaged file may have millions. */
const id = z.string().min(1, { abort: true });

/** A region with its own registers and controller: the whole chip, an island, or a free rectangle. */
const siteSchema = z.object({ id, col: z.number().default(0), row: z.number().default(0), ...freeSiteShape });
/** A unit with a `width` is cut down to that many bits. */
const unitSchema = z.object({
  id,
  type: z.string(),
  site: id,
  width: z.int().min(1).max(128).optional(),
  ...freeUnitShape,
});

/** An operation that starts in the step in which one that it reads ends is chained to it. */
const operationSchema = z.object({
  id,
  kind: z.string().optional(),
  unit: id,
  step: z.number(),
  /** Its two operands enter the unit's ports the other way round. */
  swapped: z.boolean().optional(),
  ...portOperationShape,
});

/** When each value enters and leaves follows from the schedule. */
const registerSchema = z.object({ id, site: id, holds: z.array(id).readonly(), ...portRegisterShape });

export const designSchema = z.object({
  sites: z.array(siteSchema).readonly(),
  units: z.array(unitSchema).readonly(),
  operations: z.array(operationSchema).readonly(),
  registers: z.array(registerSchema).readonly().optional(),
  gates: z.array(gateSchema).readonly().optional(),
  protection: protectionSchema.optional(),
  slow: z
    .object({
      operations: z.array(operationSchema).readonly(),
      registers: z.array(registerSchema).readonly().optional(),
    })
    .optional(),
});

export type Site = Readonly<z.output<typeof siteSchema>>;
export type Unit = Readonly<z.output<typeof unitSchema>>;
export type Operation = Readonly<z.output<typeof operationSchema>>;
export type Register = Readonly<z.output<typeof registerSchema>>;

/** Where and when every operation runs. */
export interface Schedule {
  readonly sites: readonly Site[];
  readonly units: readonly Unit[];
  readonly operations: readonly Operation[];
}

export interface Design extends Schedule {
  readonly registers: readonly Register[];
  readonly gates?: readonly Gate[];
  /** The copies and comparisons, which are listed among the operations too. */
  readonly protection?: Protection;
  /** A second schedule on the same sites, units and registers, for a chip with slow wires. */
  readonly slow?: { readonly operations: readonly Operation[]; readonly registers?: readonly Register[] };
}

export const siteName = (index: number): string =>
  (index >= 26 ? siteName(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));

/** Row by row, lettered like a spreadsheet's columns. */
export const sitesOf = ({ cols, rows }: Grid = { cols: 1, rows: 1 }): Site[] =>
  Array.from({ length: cols * rows }, (_, index) => ({
    id: siteName(index),
    col: index % cols,
    row: Math.floor(index / cols),
  }));
