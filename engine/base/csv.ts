import { csvFormatRows } from 'd3-dsv';

export type Cell = string | number | boolean | null | undefined;

/** A spreadsheet would run text that starts like a formula, so an apostrophe goes before it. A terminal would obey control codes. */
function textOf(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = cell.replace(/(?![\t\n\r])\p{Cc}/gu, '\ufffd');
  return /^[\s]*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
}

export const toCsv = (rows: readonly (readonly Cell[])[]): string =>
  `${csvFormatRows(rows.map((row) => row.map(textOf)))}\n`;
