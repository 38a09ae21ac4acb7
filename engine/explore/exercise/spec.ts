// An exercise's problem, and how large it may be.
import type { Library } from '../../model/library';
import type { WireLaw } from '../../model/problem';

export const KINDS = ['schedule', 'bind', 'place'] as const;
export type Kind = (typeof KINDS)[number];

/** More than these is no work for a hand. `steps` is for one operation, or one transfer between neighbours. */
export const LIMITS = { operations: 80, units: 16, side: 6, steps: 10 } as const;

export interface Job {
  readonly kind: string;
  /** Numbers of earlier operations, from 1. */
  readonly reads: readonly number[];
}

export interface Spec {
  readonly kind: Kind;
  readonly clockNs: number;
  readonly islands?: {
    readonly cols: number;
    readonly rows: number;
    readonly capacity: number;
    readonly wire: WireLaw;
  };
  readonly units: readonly { readonly type: string; readonly island?: string }[];
  readonly operations: readonly Job[];
  readonly library: Library;
  /** In a variant of a placement: the unit that does each unit's work, which is one of the same type. */
  readonly standIns?: readonly number[];
}
