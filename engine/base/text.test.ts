import { expect, test } from 'vitest';
import { refusal } from '../../testing/helpers';
import { decodeText, normalizeText } from './text';

const TEXT = 'int a; // café\nint b;\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['UTF-16LE', utf16(`\uFEFF${TEXT}`)],
  ['UTF-16BE', utf16(`\uFEFF${TEXT}`).swap16()],
  ['UTF-16LE without a mark', utf16(TEXT)],
  ['UTF-16BE without a mark', utf16(TEXT).swap16()],
  ['Latin-1', Buffer.from(TEXT, 'latin1')],
])('%s reads as the clean text', (_, bytes) => expect(decodeText(bytes)).toBe(TEXT));

test('a Shift-JIS character that ends in a backslash does not continue the line', () => {
  expect(decodeText(Uint8Array.of(0x2f, 0x2f, 0x95, 0x5c, 0x0a, 0x78))).toBe('//表\nx');
});

test('Latin-1 that happens to be valid Shift-JIS keeps its next character', () => {
  expect(decodeText(Buffer.from('[label=café]', 'latin1'))).toBe('[label=café]');
});

test('a binary file is refused', () => {
  expect(refusal(() => decodeText(Uint8Array.of(0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0, 0, 0))).message).toMatch(
    /not a text file/,
  );
});

test('a line end is one line end wherever it falls in a long text', () => {
  for (const end of ['\r', '\r\n', '\r\r\n'])
    for (let length = 49_996; length <= 50_001; length++)
      expect(normalizeText(`${'a'.repeat(length)}${end}b`).slice(length)).toBe('\nb');
});
