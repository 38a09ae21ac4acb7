// Rebuilds a solution from the decisions in a trace.
import { getOrAdd } from '../base/collections';
import type { TraceEvent } from './trace';

/** A solution in the making: its lists, and their rows by name. */
export type Tables = Map<string, Map<string, unknown>>;

/** Whole rows, so that changes in a row add up to one. `null` removes a row. */
export type Changes = Map<string, { readonly isAfresh: boolean; readonly rows: Map<string, unknown> }>;

const isRecord = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

export function applyChanges(tables: Tables, changes: Changes): void {
  for (const [name, { isAfresh, rows }] of changes) {
    if (isAfresh) tables.delete(name);
    const table = getOrAdd(tables, name, () => new Map<string, unknown>());
    for (const [key, row] of rows) {
      if (row === null) table.delete(key);
      else table.set(key, row);
    }
  }
}

/** Carries out an event's decisions, and gives the rows that they changed. */
export function replay(tables: Tables, { decided = {}, isAfresh = false }: TraceEvent): Changes {
  const changes: Changes = new Map();
  for (const [name, stated] of Object.entries(decided)) {
    const rows = new Map<string, unknown>();
    for (const [key, row] of Object.entries(stated)) {
      const old = isAfresh ? undefined : tables.get(name)?.get(key);
      rows.set(key, isRecord(old) && isRecord(row) ? { ...old, ...row } : row);
    }
    changes.set(name, { isAfresh, rows });
  }
  applyChanges(tables, changes);
  return changes;
}

/** Adds later changes to earlier ones, in place. */
export function addChanges(earlier: Changes, later: Changes): Changes {
  for (const [name, change] of later) {
    const old = earlier.get(name);
    if (!old || change.isAfresh) earlier.set(name, change);
    else for (const [key, row] of change.rows) old.rows.set(key, row);
  }
  return earlier;
}
