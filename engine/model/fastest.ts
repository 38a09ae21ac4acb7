import type { Problem } from './problem';
import { delayScale } from './supply';

/** A free floorplan's problem on one site at its highest supply, which no design of it can beat. */
export function atFastestSupply(problem: Problem): Problem {
  const { free, library } = problem;
  if (!free) return problem;
  const scale = Math.min(...free.supplies.map(delayScale));
  const besideNs = library.register.delayNs + (free.fpga?.planned.muxNs ?? 0);
  const units = library.units.map((type) => ({ ...type, delayNs: (type.delayNs + besideNs) * scale }));
  return { ...problem, free: undefined, library: { ...library, units } };
}
