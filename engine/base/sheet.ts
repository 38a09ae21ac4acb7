// Reads delimited text as spreadsheets save it, whatever their separator and decimal mark.
import { dsvFormat } from 'd3-dsv';
import { badInput, type Span } from './diagnostic';
import { count, findLookalike } from './text';

export interface SheetCell extends Span {
  readonly text: string;
}

const SEPARATORS = [',', ';', '\t', '|'];
/** Titles and notes may stand above the headings, but not without end. */
const MAX_PREAMBLE = 50;
const MAX_CELLS = 100_000;

/** Undoes the guard that `toCsv` puts before a formula. */
const cleaned = (raw: string): string =>
  raw
    .replace(/[\u200b-\u200d\u2060\ufeff]/g, '')
    .trim()
    .replace(/^'(?=\s*[=+\-@])/, '')
    .replace(/^"(.*)"$/, '$1');

/** Without the blank rows, of which a spreadsheet may save a great many. */
function rowsOf(text: string, separator: string): SheetCell[][] {
  let [offset, cells] = [0, 0];
  return dsvFormat(separator).parseRows(text, (row) => {
    if (row.every((raw, at) => raw === '' && text[offset + at] !== '"')) return void (offset += row.length);
    if ((cells += row.length) > MAX_CELLS)
      badInput(`the table has more than ${count(MAX_CELLS, 'cell')}; check that it is the right file`, {
        from: offset,
        to: offset + 1,
      });
    return row.map((raw) => {
      const from = offset;
      const to = from + (text[from] === '"' ? raw.replaceAll('"', '""').length + 2 : raw.length);
      offset = to + 1;
      return { text: cleaned(raw), from, to };
    });
  });
}

/** The row of headings and the rows below it, without blank rows, `#` comments and repeated headings. */
export function readSheet(text: string, isHeading: (row: readonly SheetCell[]) => boolean): SheetCell[][] | undefined {
  for (const separator of SEPARATORS.filter((candidate) => text.includes(candidate))) {
    const rows = rowsOf(text, separator).filter((row) => row.some((cell) => cell.text));
    const isComment = (row: readonly SheetCell[]): boolean => row[0]!.text.startsWith('#');
    const start = rows
      .slice(0, MAX_PREAMBLE)
      .findIndex((row) => isHeading(row) && (!isComment(row) || row[0]!.text === '#'));
    if (start < 0) continue;
    const isRepeat = (row: readonly SheetCell[]): boolean =>
      rows[start]!.every((cell, at) => cell.text === row[at]?.text);
    return [rows[start]!, ...rows.slice(start + 1).filter((row) => !isComment(row) && !isRepeat(row))];
  }
  return undefined;
}

const FIGURE = /^([+-]?[\d.,](?:[\d.,]|[ '’](?=\d{3}))*)(e[+-]?\d+)? ?(\p{L}\S*)?$/iu;
/** One mark with three digits after it may be a decimal mark or group thousands. */
const EITHER = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = {
  '.': /^[+-]?(\d*|[1-9]\d{0,2}([, '’]\d{3})+)(\.\d*)?$/,
  ',': /^[+-]?(\d*|[1-9]\d{0,2}([. '’]\d{3})+)(,\d*)?$/,
};

const partsOf = ({ text }: SheetCell): (string | undefined)[] =>
  FIGURE.exec(text.slice(0, 100).normalize('NFKC').replace('−', '-'))?.slice(1) ?? [];

/** Reads numbers with the decimal mark that the sheet's figures show. Where they do not show it, it is never guessed. */
export function numberReader(
  figures: readonly SheetCell[],
  text: string,
): (cell: SheetCell) => { digits: number; unit?: string } {
  const shown = new Set(
    figures.flatMap((cell) => {
      const [digits = '', exponent] = partsOf(cell);
      if (!/[.,]/.test(digits) || (EITHER.test(digits) && !exponent)) return [];
      return (['.', ','] as const).filter((mark) => GROUPED[mark].test(digits) && (!exponent || digits.includes(mark)));
    }),
  );
  return (cell) => {
    const [digits, exponent = '', unit] = partsOf(cell);
    const refuse = (why: string): never => badInput(`${cell.text.slice(0, 40)} ${why}`, cell);
    const notNumber = (): never =>
      refuse(`is not a number; ${findLookalike(cell.text) ?? 'write one, or leave the cell empty for the default'}`);
    if (digits === undefined) return notNumber();
    // Sheets with decimal commas separate their cells with semicolons.
    const mayUseCommas = digits.includes(',') || shown.has(',') || [text[cell.from - 1], text[cell.to]].includes(';');
    if (shown.size !== 1 && EITHER.test(digits) && !exponent && mayUseCommas)
      refuse(`could be a fraction or thousands; write ${digits.replace(/[.,]/, '')} or ${digits}0`);
    const marks = shown.size === 1 ? [...shown] : (['.', ','] as const);
    const mark = marks.find((candidate) => GROUPED[candidate].test(digits)) ?? notNumber();
    const value = Number(digits.replace(mark === '.' ? /[, '’]/g : /[. '’]/g, '').replace(',', '.') + exponent);
    return Number.isFinite(value) ? { digits: value, unit } : notNumber();
  };
}
