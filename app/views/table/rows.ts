import type { Cell } from '../../../engine/base/csv';

/** Headings, with their units, and then the data. It is called only when the table is opened. */
export type Rows = () => readonly (readonly Cell[])[];

/** One table, or several by their names. */
export type Tables = Rows | Readonly<Record<string, Rows>>;

/** A row for each item, and a column for each heading. */
export const tabulate = <T>(
  items: Iterable<T>,
  columns: Readonly<Record<string, (item: T, at: number) => Cell>>,
): Cell[][] => [
  Object.keys(columns),
  ...Array.from(items, (item, at) => Object.values(columns).map((cellOf) => cellOf(item, at))),
];
