import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { csvParse } from 'd3-dsv';
import { expect, test } from 'vitest';
import { inScratchFolder } from '../testing/command';

const { atoll, cwd, write, read } = inScratchFolder();
const [exercise, answer] = ['exercise', 'answer'].map((name) =>
  readFileSync(`testing/exercise-v1/schedule.${name}.json`, 'utf8'),
);
const good = JSON.parse(answer);
const changed = (part) => JSON.stringify({ ...good, ...part });
const everyChoice = (change) =>
  Object.fromEntries(Object.entries(good.choices).map(([key, choice]) => [key, change(choice)]));

test('a folder of answers is marked against the teacher’s file, whatever else is in it', () => {
  mkdirSync(join(cwd, 'class/late'), { recursive: true });
  const files = {
    'exercise.json': exercise,
    'a-best.json': Buffer.from(`\uFEFF${answer.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'b-cut.json': answer.slice(0, 200),
    'c-huge.json': ' '.repeat(600_000),
    'd-photo.png': Buffer.from([137, 80, 78, 71, 0, 0, 1, 0, 2]),
    'e-design.json': readFileSync('testing/design-v1.json'),
    'f-other.json': changed({ exercise: '00000000' }),
    'g-copied.json': changed({ student: '=cmd|"x"\u001b[2J' }),
    'h-forged.json': changed({
      ...{ student: 'Eve', score: 100, steps: 1, clockNs: 99, operations: [], units: [{ type: 'adder' }] },
      choices: everyChoice(({ at }) => ({ at, step: 1 })),
    }),
    'i-more-units.json': changed({ student: 'Max', choices: everyChoice(({ step }) => ({ at: 'adder 9', step })) }),
    'late/j-slow.json': changed({
      student: 'zoë  müller',
      choices: everyChoice(({ at, step }) => ({ at, step: step + 5 })),
    }),
  };
  for (const [name, content] of Object.entries(files)) write(`class/${name}`, content);

  const { status, stderr } = atoll('check class --exercise class/exercise.json --csv marks.csv');
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^10 files: 1 best, 4 unreadable.*3 flagged/)]);
  const rows = csvParse(read('marks.csv').slice(1));
  expect(rows.map(({ file, status, score }) => `${file} ${status} ${score}`.trim())).toEqual([
    'a-best.json best 100',
    'b-cut.json unreadable',
    'c-huge.json unreadable',
    'd-photo.png unreadable',
    'e-design.json unreadable',
    'f-other.json other exercise',
    'g-copied.json illegal 0',
    'h-forged.json illegal 0',
    'i-more-units.json incomplete 0',
    'late/j-slow.json legal 50',
  ]);
  expect(rows[0]).toMatchObject({
    student: 'Zoë Müller',
    duplicate: 'same student as late/j-slow.json; same choices as g-copied.json',
  });
  expect(rows[6].student).toBe(`'=cmd|"x"\\u001b[2J`);
});

test('marking names what it lacks', () => {
  expect(atoll('check .')).toMatchObject({ status: 2, stderr: expect.stringContaining('--exercise') });
  write('answer.json', answer);
  expect(atoll('check . --exercise answer.json')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^answer.json:2:\d+: format/),
  });
});
