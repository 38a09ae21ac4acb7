// A free floorplan: sites are rectangles of any size, each with its own supply and clock.
//
// Delays follow from sizes, sizes from registers, and registers from delays. To cut that circle, a design states the
// steps that it gives each unit and each transfer; the verifier checks that its rectangles need no more.
import { z } from 'zod';
import { maxOf, minOf } from '../base/collections';
import { fpgaSchema } from './fpga';
import { gateRulesShape } from './gates';
import { portRulesSchema } from './ports';
import { voltsSchema } from './supply';

export const MAX_DIVIDER = 1024;

export const freeSchema = z.object({
  /** The length that the wire law counts as one hop. */
  hopUm: z.number().min(1).max(1e6).default(250),
  supplies: z.array(voltsSchema).min(1).readonly().default([1]),
  /** The most steps that one period of a site's clock may last. */
  maxDivider: z.int().min(1).max(MAX_DIVIDER).default(1),
  /** What must fit in a unit's steps beside its own delay, when its registers may lie anywhere in its site, or in a pool at its middle. */
  sizeLimit: z.enum(['none', 'wires', 'wires-and-register', 'pool']).default('none'),
  /** Results reach a unit only through an input register at each port. */
  ports: portRulesSchema.optional(),
  ...gateRulesShape,
  /** The sites lie on an FPGA, whose wires take the place of the wire law. */
  fpga: fpgaSchema.optional(),
});
export type Free = z.output<typeof freeSchema>;

const length = z.number().min(0).max(1e9);

/** From the top left of the die: in µm, or on an FPGA in slices. */
export const rectangleSchema = z.object({ x: length, y: length, width: length, height: length });
export type Rectangle = Readonly<z.output<typeof rectangleSchema>>;

/** What a site adds on a free floorplan. */
export const freeSiteShape = {
  rectangle: rectangleSchema.optional(),
  volts: voltsSchema.optional(),
  /** Its clock has an edge at the end of every step that is a multiple of this. */
  divider: z.int().min(1).max(MAX_DIVIDER).optional(),
};

const steps = z.int().min(1).max(100_000);

/** What a unit adds on a free floorplan. */
export const freeUnitShape = {
  /** For each operation. */
  steps: steps.optional(),
  /** Transfer-only steps for its results. A site that is not listed takes them at once. */
  transfers: z
    .array(z.object({ site: z.string(), steps }))
    .readonly()
    .optional(),
};

/** Between centres, along the axes. */
export const distanceUm = (a: Rectangle, b: Rectangle): number =>
  Math.abs(a.x + a.width / 2 - b.x - b.width / 2) + Math.abs(a.y + a.height / 2 - b.y - b.height / 2);

/** The first clock edge at or after the end of a step. */
export const nextEdge = (step: number, divider = 1): number => Math.ceil(step / divider) * divider;

export function boxRound(blocks: readonly Rectangle[]): Rectangle {
  const [x, y] = [minOf(blocks, (block) => block.x), minOf(blocks, (block) => block.y)];
  return {
    x,
    y,
    width: maxOf(blocks, (block) => block.x + block.width) - x,
    height: maxOf(blocks, (block) => block.y + block.height) - y,
  };
}
