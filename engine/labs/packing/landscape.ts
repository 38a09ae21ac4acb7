// Whether a model's energy follows area: both, for the same packings.
import { range } from '../../base/collections';
import { Random } from '../../solvers/random';
import { packingOf, randomOrders, type Formulation, type Packing, type Size } from './problem';
import type { PackingProblem, PackingSolution } from './solution';

const DRAWS = 300;

export interface Point {
  readonly area: number;
  readonly energy: number;
}

/** With the packing held, and the spins that only price it left to fall to rest. */
export function restingEnergies(formulation: Formulation, packings: readonly Packing[]): Point[] {
  const system = formulation.system();
  const { spins } = system;
  return packings.flatMap((packing) => {
    const encoded = formulation.encode(packing);
    if (!encoded) return [];
    spins.set(encoded);
    system.refresh();
    for (let isMoving = true; isMoving;) {
      isMoving = false;
      for (let at = formulation.choosing; at < spins.length; at++)
        if (system.field(at) * spins[at]! < -system.noField) {
          system.flip(at);
          isMoving = true;
        }
    }
    return { area: packing.area, energy: system.energy() };
  });
}

export interface Landscape {
  /** Of random sequence pairs. */
  readonly points: readonly Point[];
  /** Of the best packing known. */
  readonly best?: Point;
}

function landscapeFor(sizes: readonly Size[], formulation: Formulation, best: Packing): Landscape {
  const random = new Random(1);
  const packings = range(DRAWS).map(() => packingOf(sizes, randomOrders(sizes.length, random)));
  const points = restingEnergies(formulation, [best, ...packings]);
  return formulation.encode(best) ? { best: points[0], points: points.slice(1) } : { points };
}

const known = new WeakMap<Formulation, Landscape>();

export function landscapeOf(
  { rectangles }: PackingProblem,
  { machine, optimum, annealed }: PackingSolution,
): Landscape | undefined {
  if (!machine) return undefined;
  const { formulation } = machine;
  if (!known.has(formulation)) known.set(formulation, landscapeFor(rectangles, formulation, optimum ?? annealed));
  return known.get(formulation);
}
