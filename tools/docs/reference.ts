// The reference of docs/methods.md, from both registries and from what each method keeps in its own files:
// its section of a `departures.md` beside its code, and a `<!-- methods: … -->` comment in its page of the manual.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { groupBy } from '../../engine/base/collections';
import { allLabs, LABS } from '../../engine/labs/registry';
import { optionsOf, type OptionInfo } from '../../engine/methods/describe';
import type { Method } from '../../engine/methods/method';
import { METHODS } from '../../engine/methods/registry';
import { filesUnder } from './pages';

export const REFERENCE_PAGE = 'docs/methods.md';
const MARK = '<!-- The rest of this page is written by `npm run docs -- reference`. -->';

type Entry = Pick<Method, 'id' | 'title' | 'summary' | 'source' | 'options'>;

const code = (text: unknown): string => `\`${String(text)}\``;
const link = (id: string): string => `[${code(id)}](#${id})`;
const row = (cells: readonly string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
const table = (header: readonly string[], rows: readonly string[][]): string =>
  [header, header.map(() => '---'), ...rows].map(row).join('\n');
const paragraphs = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join('\n\n');

/** Each `## id` starts a list. Under a heading of several ids, the first has the list and the others refer to it. */
function readDepartures(): Map<string, string> {
  const lists = filesUnder('engine', '/departures.md')
    .flatMap((path) => readFileSync(path, 'utf8').split(/^## /m).slice(1))
    .flatMap((section) => {
      const [heading, ...lines] = section.trim().split(/\r?\n/);
      const [first, ...others] = heading!.split(', ') as [string, ...string[]];
      const shared = others.map((id) => ({ id, text: `- Those of ${link(first)}.` }));
      return [{ id: first, text: lines.join('\n').trim() }, ...shared];
    });
  return new Map([...groupBy(lists, ({ id }) => id)].map(([id, own]) => [id, own.map(({ text }) => text).join('\n')]));
}

const manualLink = (path: string): string =>
  `[${/^# (.*)/m.exec(readFileSync(path, 'utf8'))?.[1]}](${posix.relative('docs', path)})`;

const readPages = (): Map<string, string> =>
  new Map(
    filesUnder('docs/methods', '.md').flatMap((path) => {
      const ids = /<!-- methods: (.*) -->/.exec(readFileSync(path, 'utf8'))?.[1]!.split(', ') ?? [];
      return ids.map((id) => [id, manualLink(path)]);
    }),
  );

function valuesOf({ type, enum: choices, isBase, minimum, maximum, slider }: OptionInfo): string {
  if (isBase) return 'a method that is a base';
  if (choices) return choices.map(code).join(', ');
  if (type === 'boolean' || type === 'string') return type === 'string' ? 'text' : 'a switch';
  const figure = (value: number): string =>
    value > 1e9 ? value.toExponential().replace('+', '') : value.toLocaleString('en-US', { maximumFractionDigits: 12 });
  const range = [
    minimum === undefined ? 'above 0' : figure(minimum),
    maximum === undefined || maximum >= Number.MAX_SAFE_INTEGER ? 'or more' : `to ${figure(maximum)}`,
    slider?.unit,
  ];
  return range.filter(Boolean).join(' ') + (slider?.blank ? `; 0 means “${slider.blank}”` : '');
}

/** Makes tables of options. One that an earlier table has in the very same form is only named. */
function optionTables(): (owner: string, options: readonly OptionInfo[]) => string {
  const owners = new Map<string, string>();
  return (owner, options) => {
    const rows = options.map((option) => {
      const { key, title, description } = option;
      const cells = [
        code(key),
        option.default === '' ? '' : code(option.default),
        valuesOf(option),
        `_${title}._ ${description}`,
      ];
      if (!owners.has(row(cells))) owners.set(row(cells), owner);
      return { cells, first: owners.get(row(cells))! };
    });
    const own = rows.filter(({ first }) => first === owner).map(({ cells }) => cells);
    const others = [...groupBy(rows, ({ first }) => first)]
      .filter(([first]) => first !== owner)
      .map(([first, same]) => `${same.map(({ cells }) => cells[0]).join(', ')} as in ${first}`);
    return paragraphs(
      own.length > 0 && table(['Option', 'Default', 'Values', 'Meaning'], own),
      others.length > 0 && `It ${own.length > 0 ? 'also ' : ''}takes ${others.join('; ')}.`,
    );
  };
}

const citation = ({ authors, title, year, isReconstruction }: NonNullable<Entry['source']>): string =>
  `${isReconstruction ? 'A **reconstruction**, after' : 'After'} ${authors}, "${title}" (${year}).`;

/** The page as it should be. */
export async function withReference(): Promise<string> {
  const [departures, pages, optionTable, labs] = [readDepartures(), readPages(), optionTables(), await allLabs()];
  const ids = [...METHODS, ...labs.flatMap(({ lab }) => lab.methods)].map(({ id }) => id);
  const stray = [...departures.keys(), ...pages.keys()].find((id) => !ids.includes(id));
  if (stray) throw new Error(`${stray} has departures or a page, but is in no registry`);

  function entry(method: Entry, level: string): string {
    const { id, title, summary, source } = method;
    if (source && !departures.has(id))
      throw new Error(`${id} follows a paper; give it a section "## ${id}" in a departures.md beside its code`);
    return paragraphs(
      `${level} ${code(id)}`,
      `**${title}.** ${summary}${source ? `\n${citation(source)}` : ''}`,
      optionTable(link(id), optionsOf(method)),
      departures.has(id) && `Departures:\n\n${departures.get(id)}`,
    );
  }
  const index = table(
    ['Method', 'Title', 'Aim', 'Base', 'Explained in'],
    METHODS.map(({ id, title, aim, isBase }) => [link(id), title, aim, isBase ? 'yes' : '', pages.get(id) ?? '']),
  );
  const ofLabs = labs.map(({ id, lab }) => {
    const { title, summary } = LABS.find((each) => each.id === id)!;
    const page = manualLink(`docs/labs/${id}.md`);
    return paragraphs(
      `### ${title}`,
      `${summary}: see ${page}. These options hold for all its methods, of which the first is the default.`,
      optionTable(page, optionsOf(lab)),
      ...lab.methods.map((method) => entry(method, '####')),
    );
  });
  const [written] = readFileSync(REFERENCE_PAGE, 'utf8').split(MARK);
  const ofKernels = METHODS.map((method) => entry(method, '###'));
  return `${paragraphs(written + MARK, index, ...ofKernels, '## The labs’ methods', ...ofLabs)}\n`;
}
