// Everything that the page draws of one design, computed off the main thread.
import { contours, ticks } from 'd3';
import { minOf } from '../engine/base/collections';
import { CELLS } from '../engine/estimate/thermal/cosine';
import { explain, type Dependence, type Explained } from '../engine/explore/explain';
import { inSlowMode, type ChipResult, type FpgaResult, type Result } from '../engine/explore/check';
import type { Kernel } from '../engine/kernel/compile';
import { workloadOf, type Resource } from '../engine/synthesis/workload';

export interface Isotherm {
  /** Above the die's mean. */
  readonly kelvin: number;
  /** SVG path data, in cells. */
  readonly path: string;
}

interface Drawn {
  readonly kernel: Omit<Kernel, 'graph'>;
  readonly operations: readonly Explained[];
  readonly edges: readonly Dependence[];
  /** The unit types that the kernel can use. */
  readonly resources: readonly Resource[];
  readonly isotherms: readonly Isotherm[];
  readonly base?: ChipPicture;
  /** The same chip running its second schedule. */
  readonly slow?: ChipPicture;
}

export interface ChipPicture extends Omit<ChipResult, 'base'>, Drawn {}
export interface FpgaPicture extends Omit<FpgaResult, 'base'>, Drawn {}
export type Picture = ChipPicture | FpgaPicture;

function isothermsOf({ riseK, peakRiseK, meanRiseK }: ChipResult['heat']): Isotherm[] {
  const coolest = minOf(riseK, (rise) => rise);
  if (peakRiseK - coolest < 1e-9) return [];
  const tracer = contours().size([CELLS, CELLS]);
  const values = Array.from(riseK);
  const isOnEdge = (point: readonly number[]): boolean => point.some((at) => at <= 0.01 || at >= CELLS - 0.01);
  return ticks(coolest - meanRiseK, peakRiseK - meanRiseK, 7).map((kelvin) => {
    const rings = tracer.contour(values, meanRiseK + kelvin).coordinates.flat();
    // A ring is closed along the die's edge, which is no isotherm, so the pen lifts there.
    const strokes = rings.flatMap((ring) =>
      ring.map(
        (point, at) =>
          `${at === 0 || (isOnEdge(point) && isOnEdge(ring[at - 1]!)) ? 'M' : 'L'}${point[0]!.toFixed(1)} ${point[1]!.toFixed(1)}`,
      ),
    );
    return { kelvin, path: strokes.join('') };
  });
}

export function pictureOf<Own extends Result>(
  result: Own,
  { language, notices, functions }: Picture['kernel'],
): Own & Drawn {
  const { problem, design, heat } = result;
  const slow = inSlowMode(result);
  return {
    ...result,
    kernel: { language, notices, functions },
    ...explain(problem, design),
    resources: workloadOf(problem).resources,
    isotherms: heat ? isothermsOf(heat) : [],
    base: result.base && pictureOf(result.base, { language, notices, functions }),
    slow: slow && pictureOf(slow, { language, notices, functions }),
  };
}
