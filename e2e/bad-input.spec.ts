// Each problem names its cause and place, offers the cure, and leaves the last good design and the user's text.
import { expect } from '@playwright/test';
import { test } from './explorer';

const stillShowsDct = (page) => expect(page.locator('.block', { hasText: 'Mul 3' })).toBeVisible();

test('a syntax error is marked in place, and the text outlives a change of kernel', async ({ page, atoll }) => {
  await atoll.tab('Source');
  await page.locator('.cm-line', { hasText: 'y[0] = outer' }).click();
  await page.keyboard.press('End');
  await page.keyboard.type(' y[4] = ;');
  await expect(page.getByRole('alert')).toContainText(/dct \(edited\)\.c:19:32 expected a value but found ';'/);
  await expect(page.locator('.cm-lintRange-error')).toHaveText(';');
  await stillShowsDct(page);

  await atoll.choose('hal.c');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await atoll.choose('dct (edited).c');
  await expect(page.locator('.cm-content')).toContainText('inner; y[4] = ;');
  await page.getByRole('alert').getByRole('button').click();
  await page.keyboard.type('1');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect(page.getByRole('button', { name: /^Kernel/ })).toContainText('48 operations');
});

const UNREADABLE = [
  [
    'cycle.dot',
    'digraph {\n add1 -> add2\n add2 -> add1\n}',
    /cycle.dot:3:2 the graph has a cycle, add1 -> add2 -> add1; remove an edge/,
  ],
  ['empty.dot', 'digraph {}', /empty.dot:1:1 the graph has no operations; add a node/],
  ['float.c', 'int f(int a) { return a * 0.5; }', /float.c:1:27 floating point cannot be built; use fixed point/],
  ['library.json', '{\n "units": [,]\n}', /library.json:2:12: this is not valid JSON/],
  ['photo.c', Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 0]), /photo.c: this is not a text file/],
];

test('each bad file is refused, and the last design stays', async ({ page, atoll }) => {
  for (const [name, text, message] of UNREADABLE) {
    await atoll.drop(name, text);
    await expect(page.getByRole('alert').filter({ hasText: name })).toContainText(message);
    await stillShowsDct(page);
  }
});

for (const [what, spoil, message, cure] of [
  [
    'units that do not fit',
    (atoll) => atoll.type('Multipliers', '6'),
    /4 × adder and 6 × multiplier \(16 slots\) do not fit a 3x2 grid/,
    'Use 3 × 3 islands',
  ],
  ['an impossible step limit', (atoll) => atoll.type('Step limit', '5'), /no design fits in 5 steps/, 'Allow 9 steps'],
  [
    'an operation that no unit runs',
    (atoll) => atoll.drop('m.json', '{"units":[{"type":"adder","ops":["add","sub"]}]}'),
    /dct.c:\d+:\d+ no unit in the library custom runs mul/,
    'Use rdr-90nm',
  ],
]) {
  test(`${what} is cured in one click`, async ({ page, atoll }) => {
    await spoil(atoll);
    await expect(page.getByRole('alert')).toContainText(message);
    await stillShowsDct(page);
    await page.getByRole('button', { name: cure }).click();
    await expect(page.getByText('Up to date')).toBeVisible();
    await expect(page.getByRole('alert')).toHaveCount(0);
  });
}

test('a slider shows where it cannot go', async ({ page, atoll }) => {
  await atoll.settle();
  await expect(page.getByRole('slider', { name: 'Multipliers' })).toHaveAccessibleDescription(/Only 1 to 4 can work/);
});

test('a UTF-16 graph opens, its names stay text, and its Verilog says what is missing', async ({ page, atoll }) => {
  await atoll.drop(
    '<b>.dot',
    Buffer.from('\uFEFFdigraph { "<img src=x>" [label=fma]; "<img src=x>" -> add2 }', 'utf16le'),
  );
  await page.getByRole('button', { name: '1 notice' }).click();
  await expect(page.getByRole('dialog')).toContainText(
    'fma (<img src=x>) is an unknown operation, so it takes a generic unit',
  );
  await atoll.tab('Verilog');
  await expect(page.getByRole('tabpanel')).toContainText('There is no Verilog, because');
  await expect(page.locator('img[src=x]')).toHaveCount(0);
});
