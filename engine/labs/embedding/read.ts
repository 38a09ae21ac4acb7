// Edge lists: plain, from a spreadsheet, or with a Gset, DIMACS or Matrix Market header.
import { groupBy, range } from '../../base/collections';
import { badInput, type Diagnostic, type Span } from '../../base/diagnostic';
import { count, findLookalike, listOf } from '../../base/text';
import type { Word } from '../../base/words';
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
import type { Edge, EdgeList } from './problem';

export const MAX_VERTICES = 256;
const HEADING =
  /^(source|target|from|to|src|dst|dest|start|end|head|tail|(node|vertex|id)[ _]?([12ab]|id)?|weight|w)$/i;
const FAMILY =
  /^[ \t]*(complete|clique|cycle|grid|K(?=_?\d))[ \t_]*(\d+)(?:(?:[ \t]*(?:[x×*,]|by)[ \t]*|[ \t]+)(\d+))?[ \t]*(?:#.*)?$/gim;

type Notice = (diagnostic: Diagnostic) => void;

function checkCount(vertices: number, at: Span, atLeast = ''): void {
  if (vertices > MAX_VERTICES)
    badInput(
      `the graph has ${atLeast}${count(vertices, 'vertex', 'vertices')}, and the largest lattice holds ${MAX_VERTICES}; cut it down, to 80 for the real chip`,
      at,
    );
}

/** A line such as `complete 9`, if it is all that the text holds. */
function familyIn(text: string): EdgeList | undefined {
  const [match, second] = text.matchAll(FAMILY);
  if (!match) return undefined;
  const [line, name = '', size, otherSize] = match;
  const at = { from: match.index, to: match.index + line.length };
  const kind = name.toLowerCase();
  if (second || rowsIn(text.replace(FAMILY, '')).length > 0)
    return kind === 'k' ? undefined : badInput('this line makes a whole graph; remove it, or the other lines', at);
  if (kind !== 'grid' && otherSize) badInput(`give ${name} one number: its vertices`, at);
  const [columns, rows] = [Number(size), kind === 'grid' ? Number(otherSize ?? size) : 1];
  const vertices = columns * rows;
  if (!(vertices >= 2)) badInput('a cut needs two vertices; ask for 2 or more', at);
  checkCount(vertices, at);
  const isJoined = (from: number, to: number): boolean => {
    if (kind === 'grid') return to - from === columns || (to - from === 1 && to % columns !== 0);
    return kind !== 'cycle' || to - from === 1 || to - from === vertices - 1;
  };
  return {
    names: range(vertices).map((vertex) => String(vertex + 1)),
    edges: range(vertices).flatMap((to) =>
      range(to).flatMap((from) => (isJoined(from, to) ? { from, to, weight: 1 } : [])),
    ),
    isComplete: kind !== 'grid' && kind !== 'cycle',
  };
}

/** Leaves only names and weights of `a -- b`, `1-2`, `a, b: 3` and NetworkX's `{'weight': 3}`. */
const withoutMarks = (text: string): string =>
  blankUnquoted(text, /(?<=[^\s-] ?)(?:<?--?>|--|→|(?<= )[-–—](?= ))(?= ?[^\s-])/)
    .replace(/^([ \t]*\d+)[-–](?=\d+\b)/gm, '$1 ')
    .replace(/(?<=[{[] ?)["']?weight["']? ?[:=]|:(?= +[+-]?[\d.]+ *$)/gm, blank);

interface Body {
  readonly rows: readonly Row[];
  /** What a header promises. */
  readonly header?: { readonly vertices: Word; readonly edges: Word };
}

function dimacsBody(rows: readonly Row[], program: Row): Body {
  const body = rows
    .filter((row) => row !== program && !/^[cn]\b/.test(row[0].text))
    .map((row) => {
      if (!/^[ea]$/.test(row[0].text)) return row;
      return row.length > 2 ? (row.slice(1) as unknown as Row) : badInput('give this edge two vertices', spanOf(row));
    });
  return { rows: body, header: { vertices: program.at(-2)!, edges: program.at(-1)! } };
}

/** Without titles and headings. Columns are put in the order from, to, weight. */
function tableBody(rows: readonly Row[], notice: Notice): readonly Row[] {
  const isHeading = (row: Row): boolean => row.length > 1 && row.filter(({ text }) => HEADING.test(text)).length > 1;
  const isNumbered = (row: Row): boolean => row.length > 1 && row.every(isNumber);
  const start = rows.slice(0, 10).findIndex(isHeading);
  if (start < 0) {
    const first = rows.findIndex(isNumbered);
    const isTitled = first > 0 && first < 4 && rows.length > 2 * first && rows.slice(first).every(isNumbered);
    if (!isTitled || rows.slice(0, first).some((row) => row.slice(0, 2).some(isNumber))) return rows;
    notice({
      message: 'this line is taken as a heading, since every other vertex is a number',
      span: spanOf(rows[0]!),
    });
    return rows.slice(first);
  }
  const heading = rows[start]!;
  const weight = heading.findIndex(({ text }) => /^(w|weights?|cost|value)$/i.test(text));
  const named = range(heading.length).filter((at) => at !== weight && HEADING.test(heading[at]!.text));
  const ends = named.filter((at) => named.length < 3 || !/^id$/i.test(heading[at]!.text)).slice(0, 2);
  if (ends.length < 2) badInput('an edge has two ends; add a column, and head them source and target', spanOf(heading));
  const isInOrder = heading.length <= 3 && ends[1] === 1;
  return rowsBelow(rows, start, notice).map((row) => {
    if (row.length < heading.length || (row.length > heading.length && !isInOrder)) refuseRagged(row, heading);
    return isInOrder ? row : ([...ends, weight].flatMap((at) => row[at] ?? []) as unknown as Row);
  });
}

function bodyOf(text: string, notice: Notice): Body {
  const all = rowsIn(withoutMarks(text));
  const program = all.find((row) => row[0].text === 'p' && row.length === 4 && row.slice(2).every(isWhole));
  if (program) return dimacsBody(all, program);
  const rows = tableBody(all, notice);
  const [first, ...rest] = rows;
  if (!first?.every(isWhole) || rest.length === 0 || !rest.every((row) => row.slice(0, 2).every(isWhole)))
    return { rows };
  const body = { rows: rest, header: { vertices: first[0], edges: first.at(-1)! } };
  if (/^\s*%%MatrixMarket/i.test(text) && first.length === 3) return body;
  const [vertices, edges] = first.map((word) => Number(word.text)) as [number, number];
  if (first.length !== 2 || rest.some((row) => row.slice(0, 2).some((word) => Number(word.text) > vertices)))
    return { rows };
  if (rest.every((row) => row.length === 3) && (rest.length > 1 || edges === 1)) return body;
  if (edges !== rest.length) return { rows };
  if (edges <= vertices)
    notice({
      message: `this line is taken as a header, for ${vertices} vertices and ${count(edges, 'edge')}; if it is an edge, move it down`,
      span: spanOf(first),
    });
  return body;
}

const nameOf = (word: Word): string => (isWhole(word) ? String(Number(word.text)) : word.text.normalize('NFC'));

/** Numbered vertices stand in order, and named ones as they first appear. A header adds those that have no edge. */
function namesIn({ rows, header }: Body): string[] {
  const words = rows.flatMap((row) => row.slice(0, 2));
  if (header) {
    const vertices = Number(header.vertices.text);
    checkCount(vertices, header.vertices);
    const least = words.some((word) => nameOf(word) === '0') ? 0 : 1;
    const stray = words.find((word) => !isWhole(word) || Number(word.text) >= least + vertices);
    if (stray)
      badInput(`the header allows the vertices ${least} to ${least + vertices - 1}; use one, or raise it`, stray);
    return range(vertices).map((at) => String(least + at));
  }
  const names = new Set<string>();
  for (const word of words) checkCount(names.add(nameOf(word)).size, word, 'at least ');
  return words.every(isWhole) ? [...names].sort((one, other) => Number(one) - Number(other)) : [...names];
}

export function readEdges(text: string, notice: Notice): EdgeList {
  const family = familyIn(text);
  if (family) return family;
  const body = bodyOf(text, notice);
  const [only, second] = body.rows;
  if (only && !second && /^(complete|clique|cycle|grid)$/i.test(only[0].text))
    badInput('give the graph’s size in whole numbers, such as grid 4x4 or complete 9', spanOf(only));
  const names = namesIn(body);
  const indexOf = new Map(names.map((name, at) => [name, at]));
  const edges = new Map<number, Edge>();
  const passed = { loops: [] as Row[], repeats: [] as Row[], lone: [] as Row[] };
  for (const row of body.rows) {
    const [one, other, figure, extra] = row;
    if (extra)
      badInput(
        'an edge is two vertices and perhaps a weight; give each its own line, or start a comment with #',
        extra,
      );
    const pasted = row.slice(0, 2).find((word) => /^[０-９]+$/.test(word.text));
    if (pasted) badInput(findLookalike(pasted.text)!, pasted);
    if (!other) {
      passed.lone.push(row);
      continue;
    }
    const weight = figure ? figureIn(figure, 'the weight') : 1;
    if (Math.abs(weight) > 1e12) badInput('this weight is out of range; keep it within ±1e12', figure);
    const [from, to] = [one, other].map((word) => indexOf.get(nameOf(word))!).sort((a, b) => a - b) as [number, number];
    const known = edges.get(from * names.length + to);
    if (from === to) passed.loops.push(row);
    else if (!known) edges.set(from * names.length + to, { from, to, weight });
    else if (known.weight === weight) passed.repeats.push(row);
    else
      badInput(
        `this edge is listed before with the weight ${known.weight}; keep one line, with the weight that you mean`,
        spanOf(row),
      );
  }
  const promised = Number(body.header?.edges.text);
  if (body.header && ![body.rows.length, edges.size].includes(promised))
    badInput(
      `this header promises ${count(promised, 'edge')}, and the file lists ${body.rows.length}; correct it, or if the line is an edge give it a weight`,
      body.header.edges,
    );
  if (edges.size === 0)
    badInput(
      'the graph has no edges; write one on each line, such as 1 2, or write complete 9 or grid 4x4',
      body.rows[0] ? spanOf(body.rows[0]) : { from: 0, to: 0 },
    );
  const tell = (rows: readonly Row[], noun: string, what: string): void =>
    void (rows[0] && notice({ message: `${count(rows.length, noun)} ${what}`, span: spanOf(rows[0]) }));
  tell(passed.loops, 'self-loop', 'left out, since no cut can hold one');
  tell(passed.repeats, 'repeated edge', 'counted once; give a weight to count an edge more');
  tell(passed.lone, 'line', 'with one name taken as a vertex, not an edge');
  for (const alike of groupBy(names, (name) => name.normalize('NFKC').toLowerCase()).values())
    if (alike.length > 1)
      notice({ message: `${listOf(alike)} are taken as different vertices; if they are one, spell it one way` });
  return { names, edges: [...edges.values()] };
}
