// Balanced MAX-CUT, and what the methods make of it.
import { sumOf } from '../../base/collections';
import type { Chains, Embedded, Lattice } from '../ising/lattice';
import { Pairs, type IsingModel } from '../ising/model';
import type { Film } from '../ising/sample';

export interface Edge {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
}

export interface EdgeList {
  readonly names: readonly string[];
  readonly edges: readonly Edge[];
  /** The whole text is one line that asks for a complete graph. */
  readonly isComplete?: boolean;
}

export interface CutProblem extends EdgeList {
  readonly lattice: Lattice;
  /** At 0 the sides may be of any size. */
  readonly balanceWeight: number;
}

export interface Cut {
  /** −1 or +1 for each vertex. */
  readonly sides: Int8Array;
  readonly cut: number;
  readonly isFeasible: boolean;
}

/** With the machine's last spins, if it came from the machine. */
export type CutRun = Cut & { readonly spins?: Int8Array; readonly energy?: number };

export interface CutSolution {
  readonly runs: readonly CutRun[];
  readonly shown: number;
  /** The best cut that a conventional search finds. */
  readonly reference: Cut & { readonly isProven: boolean };
  /** Empty where nothing is embedded. */
  readonly chains: Chains;
  readonly isUniform?: boolean;
  readonly logical?: IsingModel;
  readonly embedded?: Embedded;
  readonly film?: Film;
  readonly isMetropolis?: boolean;
}

export const cutOf = ({ edges, balanceWeight }: CutProblem, sides: Int8Array): Cut => ({
  sides,
  cut: sumOf(edges, ({ from, to, weight }) => (sides[from] === sides[to] ? 0 : weight)),
  isFeasible: balanceWeight === 0 || Math.abs(sumOf(sides, Number)) <= 1,
});

/** Row by row, both ways round. */
export function weightMatrix({ names: { length }, edges }: EdgeList): Float64Array {
  const matrix = new Float64Array(length * length);
  for (const { from, to, weight } of edges) matrix[from * length + to] = matrix[to * length + from] = weight;
  return matrix;
}

/** The thesis's couplings. Expanding its penalty would give twice the balance weight. */
export function logicalModel(problem: CutProblem): IsingModel {
  const [{ length }, matrix, couplings] = [problem.names, weightMatrix(problem), new Pairs()];
  for (let one = 0; one < length; one++)
    for (let other = one + 1; other < length; other++)
      couplings.add(one, other, -matrix[one * length + other]! / 2 - problem.balanceWeight);
  return { offset: 0, fields: new Float64Array(length), couplings };
}
