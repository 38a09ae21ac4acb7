// The problem, and the controllers that answer it.
import type { FlowRun } from '../../kernel/flow/interpret';
import type { FlowProgram } from '../../kernel/flow/program';
import type { LabSource } from '../lab';
import type { ControlOptions } from './options';
import type { Parts } from './parts';

/** Each is infinite where there is none. */
export interface Limits {
  readonly areaUm2: number;
  readonly timeNs: number;
  readonly pathLength: number;
}

export interface ControlProblem {
  readonly source: LabSource;
  readonly options: ControlOptions;
  readonly program: FlowProgram;
  readonly parts: Parts;
  readonly limits: Omit<Limits, 'pathLength'> & { readonly periodNs: number; readonly each: readonly Limits[] };
  /** The input sequence, as the interpreter ran it. Runs that did not end are left out. */
  readonly runs: readonly FlowRun[];
}

/** Where a state leads that ends its function. */
export const DONE = 'end';

export interface State {
  readonly id: string;
  /** Its start point is first. */
  readonly nodes: readonly string[];
  /** The values that registers hold as it starts. */
  readonly holds: readonly number[];
  readonly next: readonly string[];
}

/** A state machine for each function, with its units and registers. */
export interface Controller {
  readonly states: readonly State[];
  readonly units: readonly { readonly id: string; readonly type: string; readonly isSlow: boolean }[];
  /** Gates are cheaper than the multiplexers that would share them, and have no unit. */
  readonly operations: readonly { readonly id: string; readonly kind: string; readonly unit?: string }[];
  readonly registers: readonly { readonly id: string; readonly width: number; readonly values: readonly number[] }[];
}

export interface Figures {
  readonly areaUm2: number;
  readonly periodNs: number;
  /** Of all the runs together. */
  readonly cycles: number;
  /** The period alone, if no run ends. */
  readonly timeNs: number;
  readonly states: number;
}

/** One design on the way. */
export interface Visited extends Figures {
  readonly kind: 'start' | 'partition' | 'exchange' | 'hand';
  readonly move: string;
  /** The design that the move was made on. */
  readonly from?: number;
  /** It meets every limit. */
  readonly isCandidate: boolean;
  readonly isOnFront: boolean;
  /** Of the chosen design, and of those on the front. */
  readonly controller?: Controller;
}

export interface Trajectory {
  readonly points: readonly Visited[];
  readonly chosen: number;
}

export const chosenOf = ({ points, chosen }: Trajectory): Controller => points[chosen]!.controller!;
