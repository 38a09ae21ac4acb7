// The packing lab's problem and answer.
import type { Span } from '../../base/diagnostic';
import type { Chains, Embedded } from '../ising/lattice';
import type { IsingModel } from '../ising/model';
import type { Film } from '../ising/sample';
import type { Places } from './places';
import type { Formulation, OurWeights, Packing, Size } from './problem';
import type { Weights } from './published';

export interface Rectangle extends Size {
  readonly name: string;
  /** Where its two figures stand in the problem's text. */
  readonly spans: { readonly width: Span; readonly height: Span };
}

export interface PackingProblem {
  readonly rectangles: readonly Rectangle[];
  /** The input as a plain list, which a drag rewrites. */
  readonly text: string;
}

/** Which energy the machine ran on, as data for the verifier. */
export type Energy =
  | { readonly kind: 'published'; readonly weights: Weights }
  | { readonly kind: 'pairwise'; readonly weights: OurWeights }
  | ({ readonly kind: 'places'; readonly weights: OurWeights } & Places);

export interface PackingRun {
  readonly isFeasible: boolean;
  /** An infeasible run has one only if it was repaired. */
  readonly packing?: Packing;
  /** The logical spins and their energy, from the machine. */
  readonly spins?: Int8Array;
  readonly energy?: number;
  readonly physical?: Int8Array;
}

export interface References {
  /** The areas of uniformly random sequence pairs. */
  readonly control: readonly number[];
  readonly annealed: Packing;
  /** Where there are few enough rectangles to try every pair. */
  readonly optimum?: Packing;
}

export interface PackingSolution extends References {
  readonly runs: readonly PackingRun[];
  readonly shown: number;
  readonly machine?: {
    readonly energy: Energy;
    readonly formulation: Formulation;
    readonly film: Film;
    /** The logical spins at each frame. */
    readonly frames: readonly Int8Array[];
    readonly repairs: boolean;
    readonly lattice?: { readonly logical: IsingModel; readonly chains: Chains; readonly embedded: Embedded };
  };
}
