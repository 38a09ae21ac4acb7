import { count } from '../base/text';
import type { Violation } from './facts';

/** A design that breaks a rule has no datapath and no score. */
export class Rejection extends Error {
  constructor(readonly violations: readonly Violation[]) {
    super(`the design breaks ${count(violations.length, 'rule')}: ${violations[0]!.message}`);
  }
}

export function passes(violations: readonly Violation[]): void {
  if (violations.length > 0) throw new Rejection(violations);
}
