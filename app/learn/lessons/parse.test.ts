import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { attempt } from '../../../engine/base/diagnostic';
import { Random } from '../../../engine/solvers/random';
import { refusal } from '../../../testing/helpers';
import { learning } from '../../../workers/learning';
import { learnSchema, onlyShown } from '../setup';
import { COURSE } from './course';
import { runOf } from './keys';
import { valuesIn } from './lesson';
import { parseLesson } from './parse';

const fence = (name, body) => `\`\`\`${name}\n${body}\n\`\`\`\n`;
/** What follows starts on line 8. */
const HEAD = `# Title\n\n${fence('preset', 'kernel: hal\nmethod: list')}\n`;

test('the lesson in the manual reads, as Windows saves it too', () => {
  const text = /````markdown\n([^]*?)````/.exec(readFileSync('docs/lesson-files.md', 'utf8'))[1];
  const { parts, kernels } = parseLesson(`\uFEFF${text.replaceAll('\n', '\r\n')}`);
  expect(parts).toEqual(parseLesson(text).parts);
  expect(runOf(parts[1].preset, kernels)).toMatchObject({
    source: { name: 'dot3.c' },
    settings: { method: 'list', units: { multiplier: 3 }, options: { chaining: false } },
  });
});

test.each([
  ['<script>alert(1)</script>', 8, /no HTML/],
  ['One\n\n- two\n- and <img src=x onerror=alert(1)>', 11, /no HTML/],
  ['<!-- a --><b>x</b><!-- b -->', 8, /no HTML/],
  ['> a\n> [b](javascript:alert(1))', 9, /https: address/],
  ['[a]\n\n[a]: data:text/html,x', 8, /https: address/],
  ['<javascript:alert(1)>', 8, /https: address/],
  ['[a](//example.org)', 8, /https: address/],
  ['a\n![b](https://example.org/b.png)', 9, /fetches nothing/],
  ['[nonsense](term:)', 8, /no term nonsense/],
  ['{{steps}}\nand {{step}}', 9, /no figure step; use operations/],
  ['{{constructor}}', 8, /no figure/],
  ['{{steps with clock=0}}', 8, /from 0.3 to 20/],
  ['{{steps', 8, /end it with }}/],
  [fence('preset', 'clock: 3\nclok: 3'), 10, /no setting clok/],
  [fence('preset', '__proto__: 3'), 9, /no setting/],
  [fence('preset', 'clock = 3'), 9, /name: value/],
  [fence('preset', 'clock：3'), 9, /full-width/],
  [fence('preset', 'grid: 32x32'), 9, /up to 6x6/],
  [fence('preset', 'units.adder: 1000000'), 9, /0 to 32/],
  [fence('preset', 'method: exact\nseconds: 3600'), 10, /1 to 30/],
  [fence('preset', 'show: schedule, grpah'), 9, /no view grpah/],
  [fence('controls', 'clock: 1 to 20 by 0.001'), 9, /2 to 61 stops/],
  [fence('controls', 'method: asap, alap'), 9, /lacks list/],
  [fence('controls', 'clock: 1 to 20\nunits.adder: 1 to 9') + fence('preset', 'show: pareto'), 1, /at most 48/],
  ['```controls\nclock: 1 to 3\n', 8, /not closed/],
  [`${'> '.repeat(500)}a`, 8, /too deeply/],
  ['a'.repeat(5000), 8, /break them up/],
  ['a\n\n'.repeat(20_000), expect.anything(), /at most 50000/],
])('mistake %# is refused at its line', (body, line, message) => {
  const found = refusal(parseLesson, HEAD + body);
  expect([parseInt(found.at), found.message]).toEqual([line, expect.stringMatching(message)]);
});

test('a lesson needs a title and a kernel', () => {
  expect(refusal(parseLesson, '').message).toMatch(/starts with its title/);
  expect(refusal(parseLesson, '# T\n\nWords\n\n## First')).toMatchObject({
    at: '5:1',
    message: expect.stringMatching(/no kernel/),
  });
});

test('signs, entities, code and comments stay text', () => {
  const [{ prose }] = parseLesson(`${HEAD}a < b &amp; \`<b>{{x}}\` <!-- c -->`).parts;
  expect(prose[0].children).toEqual(['a < b & ', { kind: 'element', tag: 'code', children: ['<b>{{x}}'] }, ' ']);
});

test('a damaged lesson is read or refused, never a crash', () => {
  const random = new Random(1);
  const outcomes = COURSE.flatMap(({ text }) =>
    Array.from({ length: 15 }, () => {
      const words = text.split(/(?=[\s:])/);
      const word = random.pick([random.pick(words), '', '```', '\n## ', '{{', '|', ' 1e999', ' <a>', ' [', '\n- ']);
      const { value } = attempt(() => parseLesson(words.with(random.below(words.length), word).join('')));
      return value?.parts.every(({ preset }) => runOf(preset, value.kernels).source.text.length > 0);
    }),
  );
  expect(new Set(outcomes)).toEqual(new Set([true, undefined]));
});

test('a link can set only what the controls offer', () => {
  const [part] = parseLesson(HEAD + fence('controls', 'clock: 1 to 3')).parts;
  expect(valuesIn(part, { clock: 2, kernel: 'dct' })).toEqual({ kernel: 'hal', method: 'list', clock: 2 });
  expect(valuesIn(part, { clock: 0.05 }).clock).toBe(1);
});

test('a large kernel is not run', async () => {
  const text = 'int f(int a) { for (int i = 0; i < 900; i++) a *= a; return a; }';
  expect((await learning.lessonPicture({ name: 'k.c', text }, {})).failure.message).toMatch(
    /900 operations.*at most 200/,
  );
});

test('a link holds only the lesson or the answer that it shows', () => {
  const own = ['a.md', 'b.md'].map((name) => ({ name, text: name }));
  const answers = { '["a.md"]': { hints: 1 }, '["b.md"]': { hints: 2 } };
  const learn = learnSchema.parse({
    lessons: { own, open: 'b.md' },
    exercises: { own, open: 'a.md', student: 'Zoë', answers },
  });
  expect(JSON.stringify(onlyShown(learn, false))).not.toMatch(/\.md|Zoë/);
  expect(JSON.stringify(onlyShown(learn, true))).toSatisfy((text) => text.includes('b.md') && !/a\.md|Zoë/.test(text));
  expect(JSON.stringify(onlyShown({ ...learn, page: 'exercises' }, true))).toSatisfy(
    (text) => text.includes('"hints":1') && !text.includes('b.md'),
  );
});
