import { badInput, locate } from './diagnostic';

export const MAX_SOURCE_BYTES = 4_000_000;

export function checkSize(bytes: number, limit = MAX_SOURCE_BYTES): void {
  if (bytes <= limit) return;
  badInput(`the file holds ${(bytes / 1e6).toFixed(1)} MB, over the limit of ${limit / 1e6} MB; open a smaller one`);
}

export const HEAD_BYTES = 4096;

/** The ASCII at the start of a file in any encoding, by which a large one is judged before it is read. */
export const headOf = (bytes: Uint8Array): string =>
  String.fromCharCode(...bytes.subarray(0, HEAD_BYTES).filter((byte) => byte > 0 && byte < 128)).trimStart();

/** Reads bytes as people save them: UTF-8 or UTF-16 with or without a mark, Shift-JIS, or Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  const text = decodeWide(bytes) ?? strictly('utf-8', bytes) ?? decodeLegacy(bytes);
  const clean = normalizeText(text);
  const nul = clean.indexOf('\0');
  if (nul >= 0)
    badInput(
      `this is not a text file, for line ${locate(clean, nul).line} holds a zero byte; save it as plain text in UTF-8`,
    );
  return clean;
}

/** Drops byte-order marks and the DOS end-of-file mark, and makes every line end `\n`. */
export function normalizeText(text: string): string {
  let clean = text.replace(/^\uFEFF+/, '');
  // A piece at a time, since one replacement holds all its matches in memory at once.
  if (clean.includes('\r'))
    clean = clean.replace(/[^]{1,50000}(\r?\n)?/g, (piece) => piece.split(/\r\r?\n|\r/).join('\n'));
  return clean.endsWith('\x1a') ? clean.slice(0, -1) : clean;
}

function strictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeWide(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return strictly('utf-16le', bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return strictly('utf-16be', bytes);
  // Source text is largely ASCII, so unmarked UTF-16 shows as zeros in every other byte.
  const head = bytes.subarray(0, HEAD_BYTES);
  const zeros = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) <= head.length / 8) return undefined;
  return strictly(odd > even ? 'utf-16le' : 'utf-16be', bytes);
}

function decodeLegacy(bytes: Uint8Array): string {
  const western = new TextDecoder('windows-1252').decode(bytes);
  const japanese = strictly('shift_jis', bytes);
  if (japanese === undefined) return western;
  // Latin-1 is often valid Shift-JIS by accident. Ask for kana, a run of kanji, or a kanji that ends in a backslash.
  const backslashes = (text: string): number => text.split('\\').length;
  const isJapanese =
    /[\u3040-\u30ff]|[\u4e00-\u9fff]{2}/.test(japanese) || backslashes(japanese) < backslashes(western);
  return isJapanese ? japanese : western;
}

const LOOKALIKES: readonly (readonly [string, string, string])[] = [
  ['\u201c\u201d\u201e\u00ab\u00bb', 'a typographic double quote', '"'],
  ['\u2018\u2019\u201a\u2032\u00b4', 'a typographic single quote', "'"],
  ['\u2212', 'a typographic minus sign', '-'],
  ['\u2010\u2011\u2012\u2013\u2014\u2015', 'a typographic dash', '-'],
  ['\u00d7\u2217', 'a multiplication sign', '*'],
  ['\u00f7', 'a division sign', '/'],
  ['\u2264', 'a less-or-equal sign', '<='],
  ['\u2265', 'a greater-or-equal sign', '>='],
  ['\u2260', 'a not-equal sign', '!='],
  ['\u2192', 'an arrow', '->'],
  ['\u2026', 'an ellipsis', '...'],
];

/** Names a character that word processors and PDFs put in place of ASCII. */
export function describeLookalike(char: string): string | undefined {
  const code = char.codePointAt(0)!;
  const fullWidth = code > 0xff00 && code < 0xff5f;
  const [, name, plain] = fullWidth
    ? [char, 'a full-width character', char.normalize('NFKC')]
    : (LOOKALIKES.find(([chars]) => chars.includes(char)) ?? []);
  return name && `${char} is ${name} (${codePoint(char)}); type ${plain} instead`;
}

export const findLookalike = (text: string): string | undefined =>
  [...text.slice(0, 1000)].map(describeLookalike).find(Boolean);

export const describeStray = (char: string): string =>
  describeLookalike(char) ??
  `the character ${JSON.stringify(char)} (${codePoint(char)}) does not belong here; remove it`;

const codePoint = (char: string): string => `U+${char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;

// Making a formatter, as `toLocaleString` does each time, costs far more than using one.
const GROUPED = new Intl.NumberFormat('en-US');

export const count = (n: number, one: string, many = `${one}s`): string =>
  `${GROUPED.format(n)} ${n === 1 ? one : many}`;

/** A list for a sentence, cut short when it is long. */
export function listOf(items: readonly string[], most = 8): string {
  if (items.length > most) return `${items.slice(0, most).join(', ')} and ${items.length - most} more`;
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}

/** A name with another ending, in characters that every file system takes and no command mistakes for a flag. */
export const fileName = (name: string, ending: string): string =>
  ((/[\p{L}\p{N}].{0,79}/u.exec(name.replace(/\.[a-z]\w*$/i, ''))?.[0] ?? 'atoll') + ending)
    .replace(/[^\p{L}\p{N}_.]+/gu, '-')
    .replace(/-(?=\.)/g, '');
