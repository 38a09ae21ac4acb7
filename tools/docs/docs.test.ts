import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test, vi } from 'vitest';
import { synthesize } from '../../engine/explore/synthesize';
import { exampleGraph } from '../../examples';
import { exampleIn } from '../../scripts/examples.mjs';
import { commandsIn, filledIn } from './extract';
import { brokenLinks } from './links';
import { pageOf, readManual } from './pages';
import { parse } from './parse';
import { REFERENCE_PAGE, withReference } from './reference';

test('the methods’ reference is current; if not, run: npm run docs -- reference', async () =>
  expect(readFileSync(REFERENCE_PAGE, 'utf8')).toBe(await withReference()));

test('every link of the manual leads somewhere', () => expect(brokenLinks(readManual())).toEqual([]));

test('a missing page, heading or source file is found, in a table too', () => {
  const text = [
    '# The `best` way\n## Again\n## Again',
    '[a](#the-best-way) [b](x.md#again-1) [c](../LICENSE) [d](https://example.com/#x) `cli/main.ts` `app/<id>/x`',
    '| a |\n| --- |\n| [e](#again-2) ![f](gone.png) `cli/gone.ts` |',
  ].join('\n\n');
  expect(brokenLinks([pageOf('docs/x.md', text)])).toEqual([
    'docs/x.md: the link #again-2 leads nowhere',
    'docs/x.md: the link gone.png leads nowhere',
    'docs/x.md: there is no cli/gone.ts',
  ]);
});

test('commands are found in blocks, tables and running text, and their blanks are filled', () => {
  const text = [
    "```sh\natoll synth dct \\\n  --trace   # why\nsbatch --wrap 'atoll merge a.json'\n```",
    '```json\natoll no\n```',
    '| a |\n| --- |\n| `npm run lint`, `atoll-hls`, `node` |',
    'Run `atoll synth KERNEL\n[--grid G] --units adder=A`, or `atoll check`.',
  ].join('\n\n');
  expect(commandsIn(pageOf('x.md', text)).map(filledIn)).toEqual([
    'atoll synth dct --trace',
    'atoll merge a.json',
    'npm run lint',
    'atoll synth dct --grid 3x2 --units adder=4',
    'atoll check design.json',
  ]);
});

test('a command that is only parsed still fails on a wrong flag, value, method, option or script', async () => {
  const quiet = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const lines = [
    'atoll synth lost.c --method list --set priority=source > x',
    'atoll synth dct --clok 3',
    'atoll sweep dct --clock x',
  ];
  lines.push(
    'atoll sweep dct --method list,lst',
    'atoll lab simd-unit --set stage=2',
    'atoll reproduce list',
    'npm run tset',
  );
  const faults = await Promise.all(lines.map(parse)).finally(() => quiet.mockRestore());
  expect(faults).toEqual([
    undefined,
    'its flags are refused',
    'its flags are refused',
    'there is no method lst',
    'there is no option stage=2',
    'list has no table',
    'there is no script tset',
  ]);
});

test('the method in the architecture’s example makes the design that it describes', async () => {
  const file = resolve('.cache/in-order.ts');
  const inTree = (_, path) => `from '${resolve('engine/methods/in-order', path)}'`;
  mkdirSync('.cache', { recursive: true });
  writeFileSync(file, exampleIn('docs/architecture.md').program.replace(/from '(\.[^']*)'/g, inTree));
  const { inOrder } = await import(file);
  const settings = { units: { adder: 3, multiplier: 2 } };
  const { design } = await synthesize(exampleGraph('dct'), settings, {}, inOrder);
  const listed = await synthesize(exampleGraph('dct'), {
    ...settings,
    method: 'list',
    options: { priority: 'source' },
  });
  expect(design).toEqual(listed.design);
});
