// Short rows of names and numbers, as people type them and as spreadsheets save them.
import { badInput, joinSpans, type Diagnostic, type Span } from '../../base/diagnostic';
import { count } from '../../base/text';
import { numberIn, type Word } from '../../base/words';

export type Row = readonly [Word, ...Word[]];

/** The largest graph has 65,280 edges if each is listed both ways, and a spreadsheet may pad a row with 16,383 commas. */
const [MAX_ROWS, MAX_LINE] = [70_000, 20_000];

export const isNumber = ({ text }: Pick<Word, 'text'>): boolean =>
  /^[+\-−]?(\d+([.,]\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text);
export const isWhole = ({ text }: Word): boolean => /^\d{1,15}(\.0+)?$/.test(text);

/** A comma is a decimal mark, unless three digits follow it, when it could as well group thousands. */
export const figureIn = (word: Word, what: string): number =>
  numberIn({ ...word, text: word.text.replace(/^([+-]?\d+),(\d{1,2}|\d{4,})$/, '$1.$2') }, what);

/** Spaces in the place of some text, so that spans stay true. */
export const blank = (text: string): string => text.replace(/[^\n]/g, ' ');

/** Blanks a separator, unless it is part of a quoted name. */
export const blankUnquoted = (text: string, mark: RegExp): string =>
  text.replace(new RegExp(`("[^"\\n]*")|${mark.source}`, 'g'), (found, quoted?: string) => quoted ?? blank(found));

function split(line: string, offset: number, pattern: RegExp): Word[] {
  return [...line.matchAll(pattern)]
    .map((match) => {
      const text = (match[1]?.replaceAll('""', '"') ?? match[2] ?? match[0]).trim();
      const from = offset + match.index + match[0].search(/\S|$/);
      return { text, from, to: offset + match.index + match[0].trimEnd().length };
    })
    .filter(({ text }) => text !== '');
}

const between = (marks: string): RegExp =>
  new RegExp(`(?:(?<! ) +)?"((?:[^"]|"")*)" *|(?:(?<! ) +)?'([^']*)' *(?![^${marks}])|[^${marks}]+`, 'g');
const CELLS = { ';': between(';|'), ',': between(','), '\t': between('\\t'), ' ': between('\\s;|') };

/** Commas, semicolons and tabs part cells whose names may hold spaces, unless spaces are plainly the separator. */
function cellsOf(line: string, offset: number): Word[] {
  const bare = line.replace(/"[^"]*"/g, (quoted) => 'q'.repeat(quoted.length)).trim();
  const spaced = split(line, offset, CELLS[' ']);
  const times = (mark: RegExp): number => bare.match(mark)?.length ?? 0;
  const commas = times(/(?<!\d),|,(?!\d)/g);
  if (/[^;|\s]\s*[;|]\s*[^;|\s]/.test(bare) && times(/[;|]/g) >= commas) return split(line, offset, CELLS[';']);
  const isPlain = spaced.length < 3 || (spaced.length === 3 && isNumber(spaced[2]!));
  if (/\S *\t\s*\S/.test(bare) && !/,\s*\t/.test(bare) && times(/\t/g) >= commas)
    return isPlain ? spaced : split(line, offset, CELLS['\t']);
  if (!bare.includes(',') || /^[^\s,]+(,\d+)?\s+[^\s,]+\s+[+-]?\d+,\d+$/.test(bare)) return spaced;
  const cells = split(line.replace(/;\s*$/, ''), offset, CELLS[',']);
  const hasTwoFigures = cells.some(({ text }) => /^[\d.]+\s+[\d.]+$/.test(text));
  return hasTwoFigures ? split(line.replace(/,(?!\d)/g, ' '), offset, CELLS[' ']) : cells;
}

/** The lines that hold anything, without comments after `#`, `%` or `//`, and without brackets. */
export function rowsIn(text: string): Row[] {
  const rows: Row[] = [];
  for (const { 0: line, index } of text.replace(/[\u00a0\u3000\u200b\u2060\ufeff]/g, ' ').matchAll(/[^\n]+/g)) {
    const content = line
      .replace(/^\s*(?:"?[#%]|\/\/|```|sep=).*|\s(?:#|% |\/\/).*/, '')
      .replace(/"[^"]*"|[()[\]{}]/g, (mark) => (mark.length > 1 ? mark : ' '));
    const span = { from: index, to: index + Math.min(line.length, 80) };
    if (content.trimEnd().length > MAX_LINE)
      badInput(`this line has over ${count(MAX_LINE, 'character')}; write one item on each line`, span);
    if (!content.trim()) continue;
    const cells = cellsOf(content, index);
    if (cells.length > 0 && rows.push(cells as unknown as Row) > MAX_ROWS)
      badInput(`there are over ${count(MAX_ROWS, 'row')}; list each item once`, span);
  }
  return rows;
}

export const spanOf = (row: Row): Span => joinSpans(row[0], row.at(-1)!);

/** The rows below a row of headings, without its repeats and without a last row of totals. */
export function rowsBelow(rows: readonly Row[], start: number, notice: (diagnostic: Diagnostic) => void): Row[] {
  const body = rows.slice(start + 1).filter((row) => row.some(({ text }, at) => text !== rows[start]![at]?.text));
  const last = body.at(-1);
  if (!last || !/^(grand )?totals?$/i.test(last[0].text) || !last.slice(1).every(isNumber)) return body;
  notice({ message: 'this row is taken as a total, and left out; if it is none, rename it', span: spanOf(last) });
  return body.slice(0, -1);
}

export const refuseRagged = (row: Row, heading: Row): never =>
  badInput(`this row has ${count(row.length, 'cell')} under ${heading.length} headings; fill each`, spanOf(row));
