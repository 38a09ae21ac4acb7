import { maxOf } from '../../base/collections';
import { Random } from '../../solvers/random';
import { byMajority, votersOf, type Embedded } from '../ising/lattice';
import { greatestPull } from '../ising/model';
import type { Film } from '../ising/sample';
import { feasibleCuts } from './measure';
import type { CutProblem, CutSolution, EdgeList } from './problem';
import { randomMeanCut } from './reference';

export interface CutPicture extends EdgeList {
  readonly sites: Embedded['sites'];
  /** Pairs of sites: those that hold a chain together, and those that couple two. */
  readonly links: readonly (readonly [number, number])[];
  readonly crossings: readonly (readonly [number, number])[];
  readonly film?: Film;
  /** The sides at each frame; one list if there is no film. */
  readonly sides: readonly Int8Array[];
  readonly isMetropolis: boolean;
  readonly shown: number;
  readonly runs: number;
  readonly cuts: readonly number[];
  readonly randomMean: number;
  readonly best: { readonly cut: number; readonly isProven: boolean };
  readonly sufficientStrength?: number;
}

export function pictureOf(problem: CutProblem, solution: CutSolution): CutPicture {
  const { names, edges, isComplete } = problem;
  const { embedded, logical, film, shown, runs, reference, isMetropolis = false } = solution;
  const sites = embedded?.sites ?? [];
  const [links, crossings]: [[number, number][], [number, number][]] = [[], []];
  embedded?.physical.couplings.forEach((first, second) =>
    (sites[first]!.chain === sites[second]!.chain ? links : crossings).push([first, second]),
  );
  const voters = embedded && votersOf(embedded, names.length);
  const earlier = film?.frames.slice(0, -1).map((spins) => (voters ? byMajority(voters, spins, new Random(1)) : spins));
  const cuts = feasibleCuts(solution);
  return {
    ...{ names, edges, isComplete, sites, links, crossings, film, isMetropolis, shown, cuts },
    sides: [...(earlier ?? []), runs[shown]!.sides],
    runs: runs.length,
    randomMean: randomMeanCut(problem),
    best: { cut: maxOf(cuts, Number, reference.cut), isProven: reference.isProven },
    sufficientStrength: embedded && greatestPull(logical!),
  };
}
