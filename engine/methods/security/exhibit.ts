// What the three methods tell their picture.
import type { Trace, TraceEvent } from '../../synthesis/trace';
import type { Exhibit } from '../method';
import type { Plan } from './plan';

/** The picture lists this many decisions; the trace has them all. */
const MAX_DECISIONS = 2000;

export interface Decision extends Pick<TraceEvent, 'phase' | 'message' | 'node' | 'step'> {
  /** Whether the copy of `node` came or went. */
  readonly copy?: 'placed' | 'deleted';
  /** What the method then reckoned that each island held. */
  readonly islandsUm2?: readonly number[];
}

export interface SecurityExhibit extends Exhibit {
  readonly kind: 'security';
  readonly decisions: readonly Decision[];
  /** From a method that trades area for time: the one to plot it against. */
  readonly rival?: string;
}

/** Takes a decision about an operation, or about none. */
export type Note = (decision: Omit<Decision, 'node'>, operation?: number) => void;

export function logOf(plan: Plan, trace: Trace): { note: Note; exhibit: SecurityExhibit } {
  const decisions: Decision[] = [];
  const note: Note = (decision, operation) => {
    const { phase, message, step, islandsUm2 } = decision;
    const node = operation === undefined ? undefined : plan.workload.nodeOf[operation];
    if (decisions.length < MAX_DECISIONS) decisions.push({ ...decision, node });
    trace?.({ phase, message, node, step, data: islandsUm2 && { islandsUm2 } });
  };
  return { note, exhibit: { kind: 'security', decisions } };
}

export const um2 = (area: number): string => `${Math.round(area).toLocaleString('en-US')} µm²`;

/** As "adder in B". */
export const unitName = (plan: Plan, unit: number): string =>
  `${plan.resourceOf(unit).type.type} in ${plan.sites[plan.units[unit]!.site]!.id}`;
