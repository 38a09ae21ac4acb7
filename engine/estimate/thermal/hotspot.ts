// HotSpot's floorplan and power trace files.
import { maxOf, minOf } from '../../base/collections';
import { badInput, type Span } from '../../base/diagnostic';
import { count } from '../../base/text';
import { linesOfWords, numberIn, type Word } from '../../base/words';
import type { Rectangle } from '../../model/free';
import type { Package } from '../../model/problem';

export interface NamedBlock extends Rectangle {
  readonly name: string;
}

const MAX_BLOCKS = 5000;
const START: Span = { from: 0, to: 0 };

/** A spreadsheet's separators and quotes are accepted. Beside another separator a comma is a decimal comma, which must be refused and not split. */
const rowsOf = (source: string): Generator<Word[], undefined> =>
  linesOfWords(source, (line) => (/[^\s,][\s;]+[^\s,]/.test(line) ? /"([^"]*)"|[^\s;]+/g : /"([^"]*)"|[^\s;,]+/g));

/** Published floorplans round their corners, so a sliver does not count. */
function overlaps(a: Rectangle, b: Rectangle): boolean {
  const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const up = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return across > 0.05 * Math.min(a.width, b.width) && up > 0.05 * Math.min(a.height, b.height);
}

export function parseFloorplan(text: string, { spreader }: Package): { die: Rectangle; blocks: NamedBlock[] } {
  const rows: Word[][] = [];
  for (const row of rowsOf(text))
    if (rows.push(row) > MAX_BLOCKS)
      badInput(`the floorplan has more than ${count(MAX_BLOCKS, 'block')}; merge small ones`, row[0]);
  if (rows.length === 0)
    badInput('the floorplan has no blocks; give each a line: name, width, height, left x, bottom y, in metres', START);
  const blocks: NamedBlock[] = [];
  for (const [name, ...words] of rows as [Word, ...Word[]][]) {
    if (words.length !== 4 && words.length !== 6) {
      badInput(
        `${name.text} has ${count(words.length, 'figure')}; give width, height, left x and bottom y, or start the line with # to make it a comment`,
        name,
      );
    }
    if (words.length === 6)
      badInput(
        `${name.text} has its own specific heat and resistivity, which this model lacks; remove the last two figures`,
        words[4],
      );
    const [width, height, x, y] = ['width', 'height', 'left x', 'bottom y'].map((what, at) =>
      numberIn(words[at]!, `the ${what} of ${name.text}`),
    ) as [number, number, number, number];
    if (width < 1e-9 || height < 1e-9)
      badInput(`${name.text} has no area; give a positive width and height, in metres`, words[width < 1e-9 ? 0 : 1]);
    if (blocks.some((other) => other.name === name.text)) badInput(`${name.text} is listed twice; rename one`, name);
    const block = { name: name.text, x, y, width, height };
    const under = blocks.find((other) => overlaps(block, other));
    if (under) badInput(`${name.text} overlaps ${under.name}; check the order: width, height, left x, bottom y`, name);
    blocks.push(block);
  }
  const [x, y] = [minOf(blocks, (block) => block.x), minOf(blocks, (block) => block.y)];
  const die = {
    x,
    y,
    width: maxOf(blocks, (block) => block.x + block.width - x),
    height: maxOf(blocks, (block) => block.y + block.height - y),
  };
  if (Math.max(die.width, die.height) >= spreader.sideM || Math.min(die.width, die.height) <= 0) {
    badInput(
      `the die is ${die.width} by ${die.height} m, and must fit under the ${spreader.sideM} m heat spreader; give lengths in metres`,
      rows[0]![0],
    );
  }
  return { die, blocks };
}

/** Each block's mean power over the trace, in the floorplan's order. */
export function parsePowerTrace(text: string, blocks: readonly NamedBlock[]): number[] {
  const rows = rowsOf(text);
  const refuseEmpty = (span = START): never =>
    badInput('the power trace needs a row of block names, then at least one row of watts', span);
  const header = rows.next().value ?? refuseEmpty();
  const known = new Set(blocks.map((block) => block.name));
  const columns = new Map<string, number>();
  header.forEach((word, column) => {
    if (!known.has(word.text))
      badInput(`${word.text} is not a block of the floorplan; start with a row of the floorplan’s names`, word);
    if (columns.has(word.text)) badInput(`${word.text} has two columns; remove one`, word);
    columns.set(word.text, column);
  });
  const totals = header.map(() => 0);
  let samples = 0;
  for (const row of rows) {
    samples++;
    if (row.length !== header.length)
      badInput(
        `this row has ${count(row.length, 'value')} for ${count(header.length, 'block')}; give one for each`,
        row[0],
      );
    row.forEach((word, column) => {
      const watts = numberIn(word, `the power of ${header[column]!.text}`);
      if (watts < 0 || watts > 1e6)
        badInput(`the power of ${header[column]!.text} is ${word.text}; give watts, from 0 to a million`, word);
      totals[column]! += watts;
    });
  }
  if (samples === 0) refuseEmpty(header[0]);
  return blocks.map(
    ({ name }) =>
      totals[
        columns.get(name) ?? badInput(`${name} has no power; add a column for it, of zeros if it is idle`, header[0])
      ]! / samples,
  );
}
