// What the three methods tell their picture.

import { count } from '../../base/text';
import type { Design, Schedule } from '../../model/design';
import type { Problem } from '../../model/problem';
import { protectedGraph } from '../../model/protection';
import { Alterations } from '../../synthesis/tell/decisions';
import { bySite, curve, MOST_ROWS } from '../../synthesis/tell/panels';
import { tellStorage } from '../../synthesis/tell/storage';
import type { Line, Panel, Trace, TraceEvent } from '../../synthesis/trace';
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

type Draft = Schedule & Partial<Design>;

export interface Log {
  readonly note: Note;
  readonly exhibit: SecurityExhibit;
  /** From now on the trace follows this draft, and not the plan. */
  readonly follow: (source: () => Draft) => void;
  /** Ends the trace of a method that has bound its own registers. */
  readonly finish: (design: Design, problem?: Problem) => void;
}

/** `lines` has a line of pseudocode for each phase, and `keep` if the log is to be finished. */
export function logOf(plan: Plan, trace: Trace, lines: Readonly<Record<string, Line>>, limitUm2?: number): Log {
  const decisions: Decision[] = [];
  const told = trace && new Alterations(plan.base);
  let source = (): Draft => plan.written().schedule;
  let notes = 0;
  const note: Note = (decision, operation) => {
    const { phase, message, step, islandsUm2 } = decision;
    const node = operation === undefined ? undefined : plan.workload.nodeOf[operation];
    if (decisions.length < MAX_DECISIONS) decisions.push({ ...decision, node });
    if (!trace) return;
    const draft = source();
    const { copies = [], comparisons = [] } = draft.protection ?? {};
    const reader = operation === undefined ? undefined : plan.idOf(operation);
    const broken = copies.flatMap(({ id, of, broken: read }) =>
      read.map((original) => ({ label: id, cells: [original], isChosen: of === reader })),
    );
    const first = Math.max(0, broken.findIndex(({ isChosen }) => isChosen) - MOST_ROWS / 2);
    const level = limitUm2 === undefined ? undefined : { label: 'limit', value: limitUm2 };
    const panels: Panel[] = [
      curve('Protection', 'Decision', ++notes, {
        copies: copies.length,
        comparisons: comparisons.length,
        'edges broken': broken.length,
      }),
      {
        kind: 'table',
        title: 'Edges broken',
        columns: ['Copy', 'Reads the original'],
        rows: broken.slice(first, first + MOST_ROWS),
      },
      ...(islandsUm2 ? [bySite('Area of each island, µm²', plan.sites, islandsUm2, level)] : []),
    ];
    trace({ ...lines[phase], phase, message, node, step, panels, ...told!.to(draft) });
  };
  const finish = (design: Design, problem = plan.problem): void => {
    if (!trace) return;
    const protection = design.protection!;
    const message = `The design that is kept has copies of ${protection.copies.length} of the ${count(plan.size, 'operation')}, and ${count(protection.comparisons.length, 'comparison')}.`;
    trace({ ...lines.keep, phase: 'choice', message, ...told!.to({ ...design, registers: [] }) });
    tellStorage(trace, { ...problem, graph: protectedGraph(problem.graph, protection) }, design);
  };
  return { note, exhibit: { kind: 'security', decisions }, follow: (other) => (source = other), finish };
}

export const um2 = (area: number): string => `${Math.round(area).toLocaleString('en-US')} µm²`;

/** As "adder in B". */
export const unitName = (plan: Plan, unit: number): string =>
  `${plan.resourceOf(unit).type.type} in ${plan.sites[plan.units[unit]!.site]!.id}`;
