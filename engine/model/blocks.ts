// The `.blocks` files of the GSRC Bookshelf.
import { maxOf, minOf } from '../base/collections';
import { badInput } from '../base/diagnostic';
import { count } from '../base/text';
import { linesOfWords, numberIn, type Word } from '../base/words';
import type { Shape } from '../solvers/sequence-pair';

export interface NamedShape extends Shape {
  readonly name: string;
}

const MAX_BLOCKS = 2000;
const COUNTED: Readonly<Record<string, string>> = {
  numsoftrectangularblocks: 'softrectangular',
  numhardrectilinearblocks: 'hardrectilinear',
};
const isSize = (value: number): boolean => value >= 1e-12 && value <= 1e15;

function hardShape(name: Word, figures: readonly number[]): Shape {
  const [corners, ...coordinates] = figures;
  if (corners !== 4)
    badInput(`${name.text} has ${corners ?? 'no'} corners, and only rectangles are packed; give it 4`, name);
  if (coordinates.length !== 8)
    badInput(`${name.text} has ${count(coordinates.length, 'coordinate')}; give 4 corners, each as (x, y)`, name);
  const [xs, ys] = [0, 1].map((axis) => coordinates.filter((_, at) => at % 2 === axis)) as [number[], number[]];
  const distinct = new Set(xs.map((x, at) => `${x} ${ys[at]}`));
  if (new Set(xs).size !== 2 || new Set(ys).size !== 2 || distinct.size !== 4)
    badInput(`the corners of ${name.text} do not make an upright rectangle; correct them`, name);
  const extent = (values: number[]): number => maxOf(values, (v) => v, -Infinity) - minOf(values, (v) => v);
  return { width: extent(xs), height: extent(ys) };
}

function softShape(name: Word, figures: readonly number[]): Shape {
  const [area = 0, ...ratios] = figures;
  if (figures.length !== 3 || !figures.every(isSize))
    badInput(`${name.text} is soft; give its area, and its least and most aspect ratio, each above 0`, name);
  const [least, most] = ratios.toSorted((a, b) => a - b) as [number, number];
  const aspect = Math.min(most, Math.max(least, 1));
  return { width: Math.sqrt(area * aspect), height: Math.sqrt(area / aspect), aspect: [least, most] };
}

/** Terminals have no area, and are passed over. */
export function parseBlocks(text: string): NamedShape[] {
  const shapes = new Map<string, NamedShape>();
  const declared: [kind: string, Word][] = [];
  const kinds: string[] = [];
  for (const [name, second, ...words] of linesOfWords(text, () => /"([^"]*)"|[^\s(),:]+/g) as Iterable<
    [Word, ...Word[]]
  >) {
    const [head, kind = ''] = [name.text.toLowerCase(), second?.text.toLowerCase()];
    if (kind === 'blocks' || kind === 'terminal' || head === 'numterminals') continue;
    if (second && Object.hasOwn(COUNTED, head)) {
      declared.push([COUNTED[head]!, second]);
      continue;
    }
    if (kind !== 'hardrectilinear' && kind !== 'softrectangular')
      badInput('this line is no block; give a name, then hardrectilinear, softrectangular or terminal', second ?? name);
    if (shapes.has(name.text)) badInput(`${name.text} is listed twice; rename one`, name);
    if (shapes.size === MAX_BLOCKS) badInput(`the file has more than ${count(MAX_BLOCKS, 'block')}; split it`, name);
    const figures = words.map((word) => numberIn(word, `a figure of ${name.text}`));
    const shape = kind === 'hardrectilinear' ? hardShape(name, figures) : softShape(name, figures);
    if (!isSize(shape.width) || !isSize(shape.height))
      badInput(`a side of ${name.text} is out of range; make it from 1e-12 to 1e15`, name);
    shapes.set(name.text, { name: name.text, ...shape });
    kinds.push(kind);
  }
  for (const [kind, word] of declared) {
    const listed = kinds.filter((other) => other === kind).length;
    if (numberIn(word, 'a count of blocks') !== listed)
      badInput(
        `this line promises ${word.text} blocks, and the file lists ${listed}; correct it, or add the rest`,
        word,
      );
  }
  if (shapes.size === 0)
    badInput('the file has no blocks; add one such as a hardrectilinear 4 (0, 0) (0, 2) (3, 2) (3, 0)', {
      from: 0,
      to: 0,
    });
  return [...shapes.values()];
}
