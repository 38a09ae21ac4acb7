// Files that are lines of words, as layout tools write them.
import { badInput, type Span } from './diagnostic';
import { count, findLookalike, normalizeText } from './text';

export interface Word extends Span {
  readonly text: string;
}

const MAX_LINE = 1_000_000;

/** The words of each line that has any, without comments, one line at a time. A pattern's first group is a quoted word. */
export function* linesOfWords(source: string, patternFor: (line: string) => RegExp): Generator<Word[], undefined> {
  for (const { 0: line, index: start } of normalizeText(source).matchAll(/[^\n]+/g)) {
    if (line.length > MAX_LINE)
      badInput(`this line has more than ${count(MAX_LINE, 'character')}; check the file`, {
        from: start,
        to: start + 1,
      });
    const content = line.replace(/^\s*"?#.*|\s#.*/, '');
    const words = Array.from(content.matchAll(patternFor(content)), (word) => ({
      text: (word[1] ?? word[0]).trim(),
      from: start + word.index,
      to: start + word.index + word[0].length,
    })).filter((word) => /[^,]/.test(word.text));
    if (words.length > 0) yield words;
  }
}

export const wordsOf = (source: string, patternFor: (line: string) => RegExp): Word[][] => [
  ...linesOfWords(source, patternFor),
];

export function numberIn(word: Word, what: string): number {
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(word.text) && Number.isFinite(Number(word.text)))
    return Number(word.text);
  const pasted = findLookalike(word.text);
  const cure = word.text.includes(',')
    ? 'write it with a decimal point and no commas'
    : 'write a number, or start the line with # to make it a comment';
  badInput(pasted ?? `${what} is ${word.text.slice(0, 40)}, which is not a number; ${cure}`, word);
}
