import { printParseErrorCode, visit, type JSONPath } from 'jsonc-parser';
import type { z } from 'zod';
import { badInput, type Span } from '../base/diagnostic';
import { count, describeLookalike, normalizeText } from '../base/text';

const MAX_NESTING = 64;
/** A parsed value takes many times the room of its text. A design of 50,000 operations is well within these. */
const MOST = { values: 5_000_000, containers: 2_500_000 };
/** In one list or object. */
const MAX_ENTRIES = 300_000;

const LONG_TEXT = 200_000;

/** Reads JSON against a schema. Either kind of error points at its place in the text. */
export function parseJson<Schema extends z.ZodType>(
  source: string,
  schema: Schema,
  what: string,
  most = MOST,
): z.output<Schema> {
  const text = normalizeText(source);
  const value = readJson(text, what, most);
  const parsed = text.length > LONG_TEXT ? parseLong(schema, value, what) : schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const { path, message } = parsed.error.issues[0]!;
  const keys = path.filter((key) => typeof key !== 'symbol');
  const field = keys.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key.slice(0, 80)}`)).join('');
  badInput(
    `${field.slice(1) || 'the file'}: ${message.replace(/^Invalid input: /, '').replace('received undefined', 'but it is missing')}; correct it to make this ${what}`,
    spanOf(text, keys),
  );
}

/** Zod would describe every one of a million wrong entries, so on a long text it is told to stop at the first. */
function parseLong<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  what: string,
): z.ZodSafeParseResult<z.output<Schema>> {
  try {
    return schema.safeParse(value, { abortEarly: true } as object);
  } catch {
    // It goes on past values that are only out of range, and then may overflow its stack or refine a list left half read.
    badInput(`some of its values are out of range; check that this is ${what}`, { from: 0, to: 0 });
  }
}

export function readJson(text: string, what: string, most = MOST): unknown {
  refuseExcess(text, what, most);
  try {
    return JSON.parse(text);
  } catch {
    const refuse = (problem: string, from: number): never =>
      badInput(
        describeLookalike(text[from] ?? ' ') ??
          `this is not valid JSON (${problem.toLowerCase()}); ${what} is JSON, with no comments or trailing commas`,
        { from, to: from + 1 },
      );
    visit(
      text,
      { onError: (error, from) => refuse(printParseErrorCode(error).replace(/\B[A-Z]/g, ' $&'), from) },
      { disallowComments: true },
    );
    refuse('invalid symbol', 0);
  }
}

/** Measures the text before anything is built of it, so that no file can fill the memory or overflow the stack. */
function refuseExcess(text: string, what: string, most: typeof MOST): void {
  const refuse = (why: string, from: number): never =>
    badInput(`${why}; check that this is ${what}`, { from, to: from + 1 });
  const entries: number[] = [];
  let [values, containers, isQuoted] = [0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"') isQuoted = !isQuoted;
    else if (isQuoted) at += Number(char === '\\');
    else if (char === ']' || char === '}') entries.pop();
    else if (char === ',' || char === '[' || char === '{') {
      if (++values > most.values) refuse(`the file holds more than ${count(most.values, 'value')}`, at);
      if (char === ',') {
        if (entries.length > 0 && ++entries[entries.length - 1]! > MAX_ENTRIES)
          refuse(`this list has more than ${count(MAX_ENTRIES, 'entry', 'entries')}`, at);
      } else if (entries.push(1) > MAX_NESTING) refuse('it nests too deeply', at);
      else if (++containers > most.containers) refuse(`the file holds more than ${count(most.containers, 'list')}`, at);
    }
  }
}

/** Of the value at a path, or of the nearest that holds it. No tree is built, for the text may be large. */
function spanOf(text: string, path: JSONPath): Span {
  let found: Span | undefined;
  const starts: (number | undefined)[] = [];
  const leadsThere = (pathOf: () => JSONPath): boolean => pathOf().every((key, at) => key === path[at]);
  const begin = (from: number, _: number, __: number, ___: number, pathOf: () => JSONPath): boolean =>
    starts[starts.push(leadsThere(pathOf) ? from : undefined) - 1] !== undefined;
  // The innermost value on the path is the first to end.
  const stop = (from: number, to: number): never => {
    found = { from, to };
    throw new RangeError('found');
  };
  const end = (offset: number): void => {
    const from = starts.pop();
    if (from !== undefined) stop(from, offset + 1);
  };
  try {
    visit(text, {
      ...{ onObjectBegin: begin, onArrayBegin: begin, onObjectEnd: end, onArrayEnd: end },
      onLiteralValue: (_, from, length, __, ___, pathOf) => leadsThere(pathOf) && stop(from, from + length),
    });
  } catch (error) {
    if (!found) throw error;
  }
  return found ?? { from: 0, to: 0 };
}

/** The same JSON, safe to print: `stringify` leaves the upper control codes as they are, and terminals obey those too. */
export const withoutControls = (json: string): string =>
  json.replace(/[\x7f-\x9f]/g, (char) => `\\u00${char.charCodeAt(0).toString(16)}`);
