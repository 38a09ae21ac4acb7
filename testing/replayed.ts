// What a trace's decisions add up to, in the shape of the solution that they should equal.
import type { Design } from '../engine/model/design';
import { replay, type Tables } from '../engine/synthesis/replay';
import { rowsOf, type TraceEvent } from '../engine/synthesis/trace';

type Lists = Record<string, Record<string, unknown>>;

/** Without empty lists, absent fields, and the two that a trace need not state: a row's name and an operation's kind. */
function plain(lists: Lists, ignored: readonly string[]): Lists {
  const filled = Object.entries(lists).filter(([, rows]) => Object.keys(rows).length > 0);
  const text = JSON.stringify(Object.fromEntries(filled), (key, value: unknown) =>
    ignored.includes(key) && typeof value === 'string' ? undefined : value,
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

/** The lists of a lab's solution that its trace decides, with their rows named alike. */
export function decidedPartOf(solution: unknown, names: readonly string[]): Lists {
  const rowsAt = (name: string): Lists[string] => {
    const field = name.split('.').reduce((part, key) => (part as Record<string, unknown>)[key], solution);
    if (field instanceof Map) return Object.fromEntries(field as Map<string, unknown>);
    const isList = Array.isArray(field) || ArrayBuffer.isView(field);
    return isList ? rowsOf(Array.from(field as unknown[])) : { ...(field as object) };
  };
  return Object.fromEntries(names.map((name) => [name, rowsAt(name)]));
}
