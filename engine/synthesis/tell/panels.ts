// Working data that several stages show.
import { range } from '../../base/collections';
import { listOf } from '../../base/text';
import type { Panel, TraceEvent } from '../trace';
import { idOf, type Workload } from '../workload';

/** A panel holds at most this many rows or steps. */
export const MOST_ROWS = 64;

/** The indices round one, as many as a panel holds. */
export function around(length: number, centre = 0): number[] {
  const first = Math.max(0, Math.min(length - MOST_ROWS, centre - MOST_ROWS / 2));
  return range(Math.min(length, MOST_ROWS)).map((at) => first + at);
}

export const itemOf = (
  workload: Workload,
  operation: number,
  chosen?: number,
): { label: string; node: number; isChosen: boolean } => ({
  label: idOf(workload, operation),
  node: workload.nodeOf[operation]!,
  isChosen: operation === chosen,
});

export const nodesOf = ({ nodeOf }: Workload, operations: readonly number[]): number[] =>
  operations.slice(0, MOST_ROWS).map((operation) => nodeOf[operation]!);

export const namesOf = (workload: Workload, operations: readonly number[]): string =>
  listOf(
    operations.map((operation) => idOf(workload, operation)),
    4,
  );

/** As "2 × multiplier and 1 × adder". */
export const describeCounts = ({ resources }: Workload, counts: readonly number[]): string =>
  listOf(resources.flatMap(({ type }, at) => (counts[at] ? [`${counts[at]} × ${type.type}`] : []))) || 'none';

export const curve = (title: string, along: string, x: number, values: Readonly<Record<string, number>>): Panel => ({
  ...{ kind: 'curve', title, along, x, values },
});

/** One bar for each site. */
export const bySite = (
  title: string,
  ids: readonly { readonly id: string }[],
  values: readonly number[],
  level?: { label: string; value: number },
): Panel => ({
  ...{ kind: 'bars', title, level },
  bars: ids.slice(0, MOST_ROWS).map(({ id }, at) => ({ label: id, value: values[at] ?? 0 })),
});

/** The steps in which each operation may start. */
export const ranges = (
  workload: Workload,
  title: string,
  { early, late, steps }: { early: readonly number[]; late: readonly number[]; steps: number },
  chosen?: number,
): Panel => ({
  ...{ kind: 'spans', title, steps, note: 'the steps in which each may start' },
  spans: around(workload.size, chosen).map((at) => ({
    ...itemOf(workload, at, chosen),
    ...{ row: idOf(workload, at), first: early[at]!, last: late[at]! },
  })),
});

/** What a list scheduler has before it as it looks at one operation. */
export function readyList(
  workload: Workload,
  ready: readonly number[],
  priority: ArrayLike<number>,
  chosen: number | undefined,
  note = 'priority: the longest path to the end',
  scale = 1,
): Required<Pick<TraceEvent, 'panels' | 'marked'>> {
  const ranked = [...new Set(chosen === undefined ? ready : [chosen, ...ready])]
    .slice(0, MOST_ROWS)
    .sort((a, b) => priority[b]! - priority[a]! || a - b);
  const bars = ranked.map((operation) => ({
    ...itemOf(workload, operation, chosen),
    value: priority[operation]! / scale,
  }));
  return { marked: nodesOf(workload, ranked), panels: [{ kind: 'bars', title: 'Ready list', note, bars }] };
}
