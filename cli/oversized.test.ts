// Input that is too large, or that swells as it is read, is refused by a process that has little memory.
import { spawnSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { range } from '../engine/base/collections';
import { inScratchFolder } from '../testing/command';

const { BIN, cwd, write } = inScratchFolder();
const shell = (line) =>
  spawnSync('sh', ['-c', `atoll() { "$0" --max-old-space-size=256 "${BIN}" "$@"; }; ${line}`, process.execPath], {
    cwd,
    encoding: 'utf8',
  });
const each = (size, text) => range(size).map(text).join(' ');
const list = (size, entry) => `[${`${entry},`.repeat(size)}${entry}]`;

write('one.flp', 'a 0.001 0.001 0 0\n');

test.each([
  [
    'synth macros.c',
    /macros expand to more/,
    `#define D(x) x x\nint f(int a) { return ${'D('.repeat(60)}a +${')'.repeat(60)} a; }`,
  ],
  [
    'synth --method list loop.c',
    /unrolls to more/,
    'int f(int a) { for (int i = 0; i < 2000000000; i++) a = a * a + i; return a; }',
  ],
  [
    'synth edges.dot',
    /more than 200,000 edges/,
    `digraph { {${each(999, (at) => `a${at}`)}} -> {${each(999, (at) => `b${at}`)}} }`,
  ],
  [
    'synth styles.dot',
    /attributes in all/,
    `digraph { node [${each(99, (at) => `k${at}=1`)}] ${each(90_000, (at) => `a${at}[z=1]`)} }`,
  ],
  ['synth hal --library rows.csv', /more than 100,000 cells/, `type,ops\n${'a,b\n'.repeat(900_000)}`],
  ['synth hal --library ops.json', /out of range/, `{"units": [{"type": "a", "ops": ${list(290_000, '""')}}]}`],
  ['check deep.json', /:1:321: it nests too deeply/, '{"a":'.repeat(2_000_000)],
  ['check lists.json', /more than 2,500,000 lists/, `{"a": ${list(20, list(200_000, '{}'))}}`],
  ['merge points.json', /more than 300,000 entries/, `{"format": "atoll-sweep", "points": ${list(4_000_000, '{}')}}`],
  ['thermal one.flp words.ptrace', /:1:1: x is not a block/, 'x\n'.repeat(8_000_000)],
])('atoll %s', (line, message, text) => {
  write(line.split(' ').at(-1), text);
  expect(shell(`atoll ${line}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

write('huge', '');
truncateSync(join(cwd, 'huge'), 90_000_000);

test.each([
  ['atoll synth /dev/zero', /this is a device/],
  ['yes | atoll synth /dev/stdin', /more than the limit of 4 MB/],
  ['atoll check huge', /not JSON, and holds more than 4 MB/],
  ['atoll check . --exercise huge', /90.0 MB, over the limit of 0.5 MB/],
])('%s', (line, message) => expect(shell(line)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) }));

test('a pipe of ordinary length is read whole', () => {
  write('long.c', `${'// a line\n'.repeat(20_000)}int f(int a) { return a * a; }`);
  expect(shell('cat long.c | atoll synth /dev/stdin --method list').stdout).toMatch(/f, 1 operation/);
});
