// Reads a lesson: Markdown whose `##` headings start parts, each with a preset that builds on the one before.
import { Lexer, type MarkedToken } from 'marked';
import { badInput, type Span } from '../../../engine/base/diagnostic';
import { normalizeText } from '../../../engine/base/text';
import type { OptionValue } from '../../../engine/methods/describe';
import { linesOf, readControl, readViews, type Line } from './blocks';
import { FIGURES } from './figures';
import { keyNamed, methodIn, readValue, type Kernels, type Key } from './keys';
import { type Control, type Figure, type Lesson, type Part, type Prose } from './lesson';
import { ProseReader } from './prose';

const MOST = { characters: 50_000, paragraph: 4000, parts: 30, controls: 6, comparisons: 8, points: 48 };

const ORDINAL: Key = { label: '', help: '', numbers: { min: 1, max: 9999, isWhole: true } };

interface Block extends Span {
  readonly token: MarkedToken;
  /** Of a fenced block: the words after the fence, and where its text starts. */
  readonly info: readonly string[];
  readonly offset: number;
}

/** Some runs of marks take a parser quadratic time, or overflow its stack. */
function refuseHuge(text: string): void {
  if (text.length > MOST.characters)
    badInput(`a lesson has at most ${MOST.characters} characters; split it in two`, {
      from: MOST.characters,
      to: text.length,
    });
  let from = 0;
  for (const paragraph of text.split(/(\n\s*\n)/)) {
    const span = { from, to: (from += paragraph.length) };
    if (paragraph.length > MOST.paragraph)
      badInput(`over ${MOST.paragraph} characters follow with no empty line; break them up`, span);
    if (/(?:[>*_+[-][ \t]?){100}/.test(paragraph.replace(/-{3,}/g, '-')))
      badInput('this nests too deeply; flatten it', span);
  }
}

function blocksOf(text: string): Block[] {
  let cursor = 0;
  return (new Lexer().lex(text) as MarkedToken[]).map((token) => {
    const from = Math.max(cursor, text.indexOf(token.raw, cursor));
    cursor = from + token.raw.length;
    const info = token.type === 'code' && token.lang ? token.lang.trim().split(/\s+/) : [];
    if (info.length > 0 && !/\n *(`{3,}|~{3,})\s*$/.test(token.raw))
      badInput('this block is not closed; end it with a line of three backticks', { from, to: cursor });
    return {
      token,
      from,
      to: cursor,
      offset: from + token.raw.indexOf('\n') + 1,
      info: info.map((word, at) => (at === 0 ? word.toLowerCase() : word)),
    };
  });
}

const textOf = ({ token }: Block): string => ('text' in token ? token.text : '');
const isHeading = ({ token }: Block, depth: number): boolean => token.type === 'heading' && token.depth === depth;
const isKernel = ({ info: [language = '', name] }: Block): boolean => /^(c|dot)$/.test(language) && name !== undefined;
const linesIn = (block: Block): Line[] => linesOf(textOf(block), block.offset);

function kernelsOf(blocks: readonly Block[]): Kernels {
  const kernels = new Map<string, NonNullable<ReturnType<Kernels['get']>>>();
  for (const block of blocks.filter(isKernel)) {
    const [language, name = ''] = block.info;
    if (kernels.has(name) || !/^[\p{L}\p{N}_-]{1,40}$/u.test(name))
      badInput('a kernel needs a name of its own, in letters and digits; rename this one', block);
    kernels.set(name, { name: `${name}.${language}`, text: `${textOf(block)}\n`, offset: block.offset });
  }
  return kernels;
}

function partOf(source: string, heading: Block, body: readonly Block[], kernels: Kernels, earlier?: Part): Part {
  const span = { from: heading.from, to: heading.to };
  const stated = body.filter(({ info }) => info[0] === 'preset').flatMap(linesIn);
  const offered = new Map(body.filter(({ info }) => info[0] === 'controls').map((block) => [block, linesIn(block)]));
  const preset: Record<string, OptionValue> = { ...earlier?.preset };
  let views = earlier?.views ?? [['schedule' as const]];
  const starts = new Map<string, number>();

  // The method comes first, since it says which options there are.
  const methodKey = keyNamed('method', [], kernels);
  for (const line of stated)
    if (line.name === 'method') preset.method = readValue('method', methodKey, line.value, line);
  const menu = [...offered.values()].flat().find(({ name }) => name === 'method');
  const methods = menu ? readControl(menu, methodKey).values.map(String) : [methodIn(preset)];
  for (const line of stated) {
    if (line.name === 'show') views = readViews(line);
    else if (line.name === 'select' || line.name === 'decision')
      starts.set(line.name, Number(readValue(line.name, ORDINAL, line.value, line)));
    else preset[line.name] = readValue(line.name, keyNamed(line.name, methods, kernels, line), line.value, line);
  }

  const controls: Control[] = [];
  const controlOf = (line: Line): Control => {
    const control = readControl(line, keyNamed(line.name, methods, kernels, line));
    const { name, values } = control;
    if (controls.some((other) => other.name === name) || controls.push(control) > MOST.controls)
      badInput(`a part has at most ${MOST.controls} controls, and one for each setting; remove this one`, line);
    if (!values.includes((preset[name] ??= values[0]!)))
      badInput(
        `this control lacks ${String(preset[name])}, which ${name} starts at; widen it, or set ${name} in this part’s preset`,
        line,
      );
    return control;
  };
  const figures: Figure[] = [];
  const reader = new ProseReader(source, (text, place) => {
    const [name = '', joiner = 'with', ...pairs] = text.trim().split(/[\s,]+/);
    if (!FIGURES.has(name))
      badInput(`there is no figure ${name.slice(0, 40)}; use ${[...FIGURES.keys()].join(', ')}`, place);
    if (joiner !== 'with' || pairs.some((pair) => !pair.includes('=')))
      badInput(`write a figure as {{${name}}}, or as {{${name} with method=list clock=2}}`, place);
    const given = pairs.map((pair) => pair.split('=') as [string, string]);
    const other = given.find(([key]) => key === 'method')?.[1];
    const own = other === undefined ? methods : [String(readValue('method', methodKey, other, place))];
    const changes = given.map(
      ([key, value]) => [key, readValue(key, keyNamed(key, own, kernels, place), value, place)] as const,
    );
    figures.push({ kind: 'figure', name, changes: Object.fromEntries(changes) });
    if (new Set(figures.map((figure) => JSON.stringify(figure.changes))).size > MOST.comparisons)
      badInput(`a part’s figures come from at most ${MOST.comparisons} designs; start a new part`, place);
    return figures.at(-1)!;
  });
  const prose = body.flatMap((block): Prose[] => {
    if (offered.has(block)) return [{ kind: 'controls', controls: offered.get(block)!.map(controlOf) }];
    return block.info[0] === 'preset' || isKernel(block) ? [] : reader.read(block.token, block.from);
  });

  if (preset.kernel === undefined)
    badInput(
      'this part has no kernel; add a block that starts with ```preset and holds a line such as kernel: hal',
      span,
    );
  if (
    views.flat().includes('pareto') &&
    controls.reduce((points, { values }) => points * values.length, 1) > MOST.points
  )
    badInput(`the pareto view draws every setting of the controls, and at most ${MOST.points}; narrow them`, span);
  return {
    title: textOf(heading),
    span,
    preset,
    views,
    selected: starts.get('select'),
    decision: starts.get('decision'),
    controls,
    figures,
    prose,
  };
}

export function parseLesson(given: string): Lesson {
  const text = normalizeText(given);
  refuseHuge(text);
  const blocks = blocksOf(text).filter(
    ({ token }) => token.type !== 'space' && !/^\s*<!--[^<>]*-->\s*$/.test(token.raw),
  );
  const [title, ...rest] = blocks;
  if (!title || !isHeading(title, 1) || textOf(title) === '')
    badInput('a lesson starts with its title; write a first line such as # Scheduling', {
      from: title?.from ?? 0,
      to: title?.to ?? 0,
    });
  const kernels = kernelsOf(rest);
  // What stands before the first `##` opens the first part.
  const sections = [{ heading: title, body: [] as Block[] }];
  for (const block of rest) {
    if (!isHeading(block, 2)) sections.at(-1)!.body.push(block);
    else if (sections[0]!.heading === title) sections[0]!.heading = block;
    else if (sections.push({ heading: block, body: [] }) > MOST.parts)
      badInput(`a lesson has at most ${MOST.parts} parts; split it in two`, block);
  }
  const parts: Part[] = [];
  for (const { heading, body } of sections) parts.push(partOf(text, heading, body, kernels, parts.at(-1)));
  return { title: textOf(title).slice(0, 100), kernels, parts };
}
