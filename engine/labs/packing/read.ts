// A list of widths and heights, or a Bookshelf `.blocks` file.
import { badInput, type Diagnostic } from '../../base/diagnostic';
import { count } from '../../base/text';
import type { Word } from '../../base/words';
import { parseBlocks } from '../../model/blocks';
import {
  blank,
  blankUnquoted,
  figureIn,
  isNumber,
  isWhole,
  refuseRagged,
  rowsBelow,
  rowsIn,
  spanOf,
  type Row,
} from '../ising/rows';
import type { Size } from './problem';
import type { PackingProblem, Rectangle } from './solution';

type Notice = (diagnostic: Diagnostic) => void;

const [WIDTH, HEIGHT] = [/^(w|width)(?![a-z])/i, /^(h|height)(?![a-z])/i];
const NAME = /^(name|id|block|label|rect|rectangle|module)$/i;
const HOW = 'give a name if you like, then a width and a height, such as a 4 6';

export const listOfRectangles = (rectangles: readonly (Size & { readonly name: string })[]): string =>
  rectangles
    .map(({ name, width, height }) => {
      const quoted = /^[\p{L}_][\p{L}\p{N}_.]*$/u.test(name) ? name : `"${name.replaceAll('"', '""')}"`;
      return `${quoted} ${+width.toPrecision(12)} ${+height.toPrecision(12)}\n`;
    })
    .join('');

function sideIn(word: Word, what: string): number {
  const side = figureIn(word, what);
  return side >= 1e-12 && side <= 1e15
    ? side
    : badInput(`${what} is ${word.text}; make it above 0, and at most 1e15`, word);
}

/** Each row as a name, a width and a height, by the headings if there are any. */
function cellsOf(text: string, notice: Notice): (Word | undefined)[][] {
  const marked = text
    .replace(/(?=[x×*])(?<=(?:^|[\s,;:={(])[\d.,]*\d\.? *)[x×*](?= *[\d.]+(?:[,.]\d+)?[ \t,;})]*(?:#.*)?$)/gim, ' ')

    .replace(
      /(?<=^|[\s,;"])(width|height|w|h)( ?[([][^)\]\n]{0,40}[)\]])/gim,
      (_, side: string, unit: string) => side + blank(unit),
    );
  const rows = rowsIn(blankUnquoted(marked, /(?<=\S) ?[:=](?= *[\d.])/));
  const columnOf = (row: Row, heading: RegExp): number => row.findIndex((word) => heading.test(word.text));
  const start = rows
    .slice(0, 10)
    .findIndex((row) => columnOf(row, WIDTH) >= 0 && columnOf(row, HEIGHT) >= 0 && !row.some(isNumber));
  const heading = rows[start];
  let body = heading ? rowsBelow(rows, start, notice) : rows;
  if (!heading && body.length > 1 && body[0]!.length === 1 && isWhole(body[0]![0])) {
    const [[promised], ...rest] = body as [Row, ...Row[]];
    if (Number(promised.text) !== rest.length)
      badInput(
        `this line promises ${promised.text} rectangles, and ${rest.length} follow; correct it, or ${HOW}`,
        promised,
      );
    body = rest;
  }
  if (heading?.some((word) => /^(count|qty|quantity|copies)$/i.test(word.text)))
    notice({ message: 'each row is packed once; repeat a row for more copies', span: heading[0] });
  return body.map((row) => {
    if (heading && row.length === heading.length) {
      const [width, height, name] = [WIDTH, HEIGHT, NAME].map((each) => columnOf(heading, each)) as [
        number,
        number,
        number,
      ];
      return [row[name < 0 && Math.min(width, height) > 0 ? 0 : name], row[width], row[height]];
    }
    // Only a name may be left out, or added, and only where the other columns stand in the usual order.
    if (heading && (heading.length > 3 || !HEIGHT.test(heading.at(-1)!.text) || /^id$/i.test(heading[0].text)))
      refuseRagged(row, heading);
    if (row.length < 2 || row.length > 3 || (row.length === 2 && !isNumber(row[0]) && isNumber(row[1]!)))
      badInput(`this line is not one rectangle; ${HOW}, or start it with # to make it a comment`, spanOf(row));
    if (row.length === 2) return [undefined, ...row];
    return isNumber(row[0]) && !/\d/.test(row[2]!.text) && isNumber(row[1]!) ? [row[2], row[0], row[1]] : [...row];
  });
}

function readList(text: string, notice: Notice): Rectangle[] {
  const names = new Set<string>();
  const rectangles = cellsOf(text, notice).map(([named, width, height], at): Rectangle => {
    const name = named?.text ?? String(at + 1);
    if (named && names.has(name))
      badInput(`${name} is listed twice; rename one. Of three numbers, the first is taken as a name`, named);
    if (named) names.add(name);
    return {
      name,
      width: sideIn(width!, `the width of ${name}`),
      height: sideIn(height!, `the height of ${name}`),
      spans: { width: width!, height: height! },
    };
  });
  return rectangles.length > 0 ? rectangles : badInput(`there are no rectangles; ${HOW}`, { from: 0, to: 0 });
}

export function readRectangles(text: string, notice: Notice): PackingProblem {
  if (!/^[^#\n]*(hardrectilinear|softrectangular)/im.test(text)) return { text, rectangles: readList(text, notice) };
  const blocks = parseBlocks(text);
  const soft = blocks.filter(({ aspect }) => aspect).length;
  if (soft > 0)
    notice({
      message: `${count(soft, 'soft block')} fixed at the squarest shape allowed, since the model cannot stretch one`,
    });
  const list = listOfRectangles(blocks);
  return { text: list, rectangles: readList(list, notice) };
}
