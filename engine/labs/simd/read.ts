// The instructions and the library, as lines of words.
import { sumOf } from '../../base/collections';
import { badInput } from '../../base/diagnostic';
import { count, findLookalike } from '../../base/text';
import { numberIn, wordsOf, type Word } from '../../base/words';
import type { Candidate, Instruction, Subfunction } from './model';

const MAX_MODULES = 500;
const MAX_ENTRIES = 64;

const NAME =
  /^(?<op>add|sub|mul|mac|sra|sla|sll|extd|extr|exch)_(?<lanes>[1-9]\d?)[hl]?(?:_(?<sign>[us])(?:(?<way>[rl])(?<bits>\d\d?))?(?<end>[sw])?)?$/;

export interface Written {
  readonly instructions: readonly (Instruction & { readonly word: Word })[];
  readonly library: readonly Subfunction[];
}

function instructionOf(word: Word): Written['instructions'][number] {
  const name = word.text.toLowerCase();
  const {
    op,
    lanes,
    sign = '',
    way,
    bits,
    end,
  } = NAME.exec(name)?.groups ??
  badInput(
    findLookalike(name) ??
      `${word.text.slice(0, 40)} is not an instruction; write the operation, the lanes, then sign, shift and saturation, like mul_4_ur2s`,
    word,
  );
  const shift = Number(bits) > 0 ? [`${way === 'r' ? 'right' : 'left'}${Number(bits)}`] : [];
  return { name, word, needs: [`${op}${lanes}${sign}`, ...shift, ...(end === 's' ? [`sat${lanes}`] : [])] };
}

function figureIn(word: Word, what: string): number {
  const value = numberIn(word, what);
  return value > 0 && value <= 1e12
    ? value
    : badInput(`${what} is out of range; make it more than 0, and at most 1e12`, word);
}

const lower = (words: readonly Word[]): string[] => words.map(({ text }) => text.toLowerCase());

function subfunctionOf([key, name, size, ...serves]: readonly Word[]): Omit<Subfunction, 'candidates'> {
  if (!name || !size || serves.length === 0)
    badInput(
      'a subfunction needs a name, a count of modules and what it serves, like "subfunction shift 2 right4"',
      key,
    );
  const modules = numberIn(size, 'the count of modules');
  if (!Number.isInteger(modules) || modules < 1 || modules > MAX_MODULES)
    badInput(`the count of modules is out of range; make it a whole number from 1 to ${MAX_MODULES}`, size);
  return { name: name.text, modules, serves: lower(serves) };
}

function candidateOf([key, ...words]: readonly Word[], modules: number): Candidate {
  const split = lower(words).indexOf('only');
  const [area, ...delays] = split < 0 ? words : words.slice(0, split);
  if (!area || (delays.length !== 1 && delays.length !== modules))
    badInput(
      `a candidate needs an area in µm², then one delay in ns, or one for each of its ${count(modules, 'module')}`,
      key,
    );
  const areaUm2 = figureIn(area, 'the area');
  const given = delays.map((word) => figureIn(word, 'the delay'));
  const delayNs = sumOf(given, Number);
  const moduleNs = given.length === modules ? given : Array<number>(modules).fill(delayNs / modules);
  return { areaUm2, delayNs, moduleNs, only: split < 0 ? undefined : lower(words.slice(split + 1)) };
}

function registersOf([key, ...areas]: readonly Word[], modules: number): number[] {
  if (areas.length !== 1 && areas.length !== modules)
    badInput(`registers needs one area in µm², or one for each of the ${count(modules, 'module')}`, key);
  const given = areas.map((word) => figureIn(word, 'the register’s area'));
  return given.length === modules ? given : Array<number>(modules).fill(given[0]!);
}

export function readUnit(text: string): Written {
  const instructions = new Map<string, Written['instructions'][number]>();
  const library: (Subfunction & { key: Word; candidates: Candidate[]; registerUm2?: readonly number[] })[] = [];
  // A comma between digits stays in its word, so that a decimal comma is not read as two figures.
  for (const line of wordsOf(text, () => /(?:[^\s,;]|(?<=\d),(?=\d))+/g)) {
    const key = line[0]!;
    const kind = key.text.toLowerCase();
    if (kind === 'subfunction') library.push({ ...subfunctionOf(line), key, candidates: [] });
    else if (kind === 'candidate' || kind === 'registers') {
      const last =
        library.at(-1) ?? badInput(`this ${kind} line belongs to no subfunction; put a subfunction line above it`, key);
      if (kind === 'candidate') last.candidates.push(candidateOf(line, last.modules));
      else last.registerUm2 = registersOf(line, last.modules);
    } else if (/^instructions?$/.test(kind) || kind.includes('_')) {
      for (const each of line.slice(kind.includes('_') ? 0 : 1).map(instructionOf))
        if (!instructions.has(each.name)) instructions.set(each.name, each);
    } else {
      const cure = 'start it with instructions, subfunction, candidate or registers, or with # for a comment';
      badInput(findLookalike(key.text) ?? `a line cannot start with ${key.text.slice(0, 40)}; ${cure}`, key);
    }
    if (Math.max(instructions.size, library.length, library.at(-1)?.candidates.length ?? 0) > MAX_ENTRIES)
      badInput(
        `there may be at most ${MAX_ENTRIES} instructions, subfunctions, or candidates for one; remove some`,
        key,
      );
  }
  if (instructions.size === 0) badInput('there is no instruction; add a line like "instructions mul_4_us"');
  const bare = library.find(({ candidates }) => candidates.length === 0);
  if (bare) badInput(`${bare.name} has no candidate; add a line like "candidate 27806 0.88" below it`, bare.key);
  return { instructions: [...instructions.values()], library };
}
