import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { refusal } from '../../testing/helpers';
import { MAX_LINK_BYTES, parseLink } from '../keep/link';
import { openFiles } from './files';
import { getState } from './store';

test.each([
  ['film.mp4', '\0\0\0 ftyp', 5e6, 4],
  ['work.zip', 'PK\x03\x04', 3e8, 4],
  ['lesson.md', '# Title', 5e6, 4],
  ['design.json', '\uFEFF {"format": "atoll-design"', 2e8, 100],
  ['sweep.json', '{"format": "atoll-sweep"', 5e8, 400],
  ['work.atoll.json', '{"format": "atoll-project"', 5e8, 400],
])('%s is refused by its start and its size, unread', async (name, head, size, limit) => {
  const { request } = getState();
  await openFiles([{ name, size, slice: () => new Blob([head]), arrayBuffer: () => expect.unreachable() }]);
  expect(getState().alert).toContain(`over the limit of ${limit} MB`);
  expect(getState().request).toBe(request);
});

test.each([
  ['project', `{"format": "atoll-project", "version": ${'['.repeat(1e6)}`, /nests too deeply/],
  ['file of no format', `{"units": [${'{},'.repeat(1e6)}{}]}`, /more than 300,000 entries/],
  ['exercise', `{"format": "atoll-exercise", "brief": "${'a'.repeat(1e6)}"}`, /limit of 0.5 MB/],
  ['lesson', `# Title\n\n${'text\n\n'.repeat(3e5)}\`\`\`preset\n`, /a lesson has at most/],
])('any %s that is too much for its reader is refused', async (_, text, message) => {
  await openFiles([new File([text], 'given')]);
  expect(getState().alert).toMatch(message);
});

test('a link is measured before it is unpacked, and again before it is parsed', () => {
  const linkTo = (text) => `#atoll1=${deflateSync(text).toString('base64url')}`;
  expect(refusal(parseLink, `#atoll1=${'A'.repeat(5e6)}`).message).toMatch(/longer than any link/);
  expect(refusal(parseLink, linkTo(`[${'{},'.repeat(MAX_LINK_BYTES / 4)}{}]`)).message).toMatch(/300,000 entries/);
});
