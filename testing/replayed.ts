// What a trace's decisions add up to, in the shape of the solution that they should equal.
import type { Design } from '../engine/model/design';
import { replay, type Tables } from '../engine/synthesis/replay';
import { rowsOf, type TraceEvent } from '../engine/synthesis/trace';

type Lists = Record<string, Record<string, unknown>>;

/** Without empty lists, absent fields, and the two that a trace need not state: a row's name and an operation's kind. */
function plain(lists: Lists, ignored: readonly string[]): Lists {
  const filled = Object.entries(lists).filter(([, rows]) => Object.keys(rows).length > 0);
  const text = JSON.stringify(Object.fromEntries(filled), (key, value: unknown) =>
    ignored.includes(key) && typeof value === 'string'
      ? undefined
      : ArrayBuffer.isView(value)
        ? Array.from(value as Int32Array)
        : typeof value === 'bigint'
          ? String(value)
          : value,
  );
  return JSON.parse(text) as Lists;
}

export function replayed(events: readonly TraceEvent[]): Lists {
  const tables: Tables = new Map();
  for (const event of events) replay(tables, event);
  return Object.fromEntries([...tables].map(([name, rows]) => [name, Object.fromEntries(rows)]));
}

/** Every list in a value, by its path. It is found by walking, so a list that no trace knows of is found too. */
function listsIn(value: object, prefix = ''): Lists {
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, field]: [string, unknown]): [string, Lists[string]][] => {
      if (Array.isArray(field)) return [[prefix + key, rowsOf(field)]];
      return field && typeof field === 'object' ? Object.entries(listsIn(field, `${prefix}${key}.`)) : [];
    }),
  );
}

/** The two sides of the comparison. */
export const rebuiltAndReal = (events: readonly TraceEvent[], design: Design): [Lists, Lists] => [
  plain(replayed(events), ['id', 'kind']),
  plain(listsIn(design), ['id', 'kind']),
];

/**
 * The same for a lab, whose trace may decide only some fields of its solution, and of their rows. A list that it names
 * must be complete, so its length is compared too. The second side should hold all of the first.
 */
export function rebuiltAndSolved(events: readonly TraceEvent[], solution: unknown): [Lists, Lists] {
  const [rebuilt, solved]: [Lists, Lists] = [replayed(events), {}];
  for (const [name, rows] of Object.entries(rebuilt)) {
    const field = name.split('.').reduce((part, key) => (part as Lists | undefined)?.[key], solution);
    const list = Array.isArray(field) || ArrayBuffer.isView(field) ? Array.from(field as unknown[]) : undefined;
    solved[name] = list
      ? { ...rowsOf(list), length: list.length }
      : field instanceof Map
        ? Object.fromEntries(field as Map<string, unknown>)
        : { ...(field as object) };
    if (list) rows.length = Object.keys(rows).length;
  }
  return [plain(rebuilt, []), plain(solved, [])];
}
