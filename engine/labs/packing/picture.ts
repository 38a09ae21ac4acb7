import { sumOf } from '../../base/collections';
import type { Film } from '../ising/sample';
import { landscapeOf, type Landscape } from './landscape';
import { areasOf, measure } from './measure';
import type { LabMetrics } from '../lab';
import { packingOf, type Packing, type Size } from './problem';
import type { Energy, PackingProblem, PackingSolution } from './solution';

/** With the rectangles of one longest path across, and of one up. */
export interface DrawnPacking extends Packing {
  readonly across: readonly number[];
  readonly up: readonly number[];
}

export interface PackingPicture extends PackingProblem {
  readonly figures: LabMetrics;
  readonly shown: number;
  readonly isRepaired: boolean;
  /** At each frame, or one if there is no film. */
  readonly packings: readonly (DrawnPacking | undefined)[];
  /** To resize when the run has no packing. */
  readonly annealed: DrawnPacking;
  readonly areas: readonly number[];
  readonly control: readonly number[];
  readonly machine?: {
    readonly energy: Energy;
    /** Its frames hold logical spins. */
    readonly film: Film;
    readonly terms: readonly { readonly name: string; readonly values: readonly number[] }[];
    readonly landscape: Landscape;
  };
}

function withPaths(sizes: readonly Size[], packing: Packing): DrawnPacking {
  const { first, second } = packing.orders;
  const pathOf = (starts: readonly number[], side: keyof Size): number[] => {
    const path: number[] = [];
    for (const own of second.toReversed()) {
      const next = path[0];
      const isInLine = next === undefined || first.indexOf(own) < first.indexOf(next) === (side === 'width');
      if (isInLine && starts[own]! + sizes[own]![side] === (next === undefined ? packing[side] : starts[next]))
        path.unshift(own);
    }
    return path;
  };
  return { ...packing, across: pathOf(packing.x, 'width'), up: pathOf(packing.y, 'height') };
}

export function pictureOf(problem: PackingProblem, solution: PackingSolution): PackingPicture {
  const { rectangles } = problem;
  const { runs, shown, machine, control, annealed } = solution;
  const { packing, isFeasible } = runs[shown]!;
  const earlier = machine?.frames.slice(0, -1).map((spins) => machine.formulation.decode(spins)) ?? [];
  const terms = machine?.frames.map((spins) => machine.formulation.terms(spins)) ?? [];
  return {
    ...{ ...problem, shown, control },
    figures: measure(problem, solution),
    isRepaired: packing !== undefined && !isFeasible,
    packings: [...earlier.map((orders) => orders && packingOf(rectangles, orders)), packing].map(
      (each) => each && withPaths(rectangles, each),
    ),
    annealed: withPaths(rectangles, annealed),
    areas: areasOf(solution),
    machine: machine && {
      energy: machine.energy,
      film: { ...machine.film, frames: [...machine.frames], energies: terms.map((each) => sumOf(each, Number)) },
      terms: machine.formulation.termNames.map((name, at) => ({ name, values: terms.map((each) => each[at]!) })),
      landscape: landscapeOf(problem, solution)!,
    },
  };
}
