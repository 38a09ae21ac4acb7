import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { csvParse } from 'd3-dsv';
import { picturesWithoutTable, test as base } from './explorer';

const cli = (line) => JSON.parse(execFileSync('node', ['dist/cli/atoll.js', ...line.split(' '), '--json']));
const SHARED = '--grid 3x2 --units adder=4,multiplier=3';

const test = base.extend({
  compare: async ({ page, atoll }, use) => {
    const button = (name, within = page) => within.getByRole('button', { name, exact: true });
    const compare = {
      button,
      column: (letter) => page.getByRole('region', { name: `Column ${letter}`, exact: true }),
      head: (letter) => page.getByRole('group', { name: `Settings of ${letter}` }),
      latency: (letter) => compare.column(letter).locator('[data-measure=latencyNs] b'),
      settle: () => page.locator('[data-columns=done] ~ [aria-busy=false]').waitFor(),
      finish: (text) => expect(page.locator('[data-batch=done]')).toHaveText(text),
      async csv(name = 'CSV') {
        const [file] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
        return csvParse(readFileSync(await file.path(), 'utf8'));
      },
      async add(what, words) {
        await button(what).click();
        await page.getByRole('combobox', { name: 'Find a method' }).fill(words);
        await page.keyboard.press('Enter');
      },
      /** Axe is slow on thousands of marks, which are all alike and hold no controls. */
      async expectAccessible() {
        const { violations } = await new AxeBuilder({ page }).exclude('svg[role=img] *').analyze();
        expect(violations.map(({ id, nodes }) => `${id} at ${nodes[0].html}`)).toEqual([]);
      },
    };
    await atoll.settle();
    await button('Compare').click();
    await use(compare);
  },
});

test('shared sliders move every column, on shared scales, to the command’s designs', async ({
  page,
  atoll,
  compare,
}) => {
  await expect(compare.latency('A')).toHaveText('27');
  await compare.settle();
  await expect(compare.column('A').locator('.is-marked.operation')).toHaveCount(0);
  const marked = await compare.column('B').locator('.is-marked.operation').count();
  await expect(compare.column('B')).toContainText(`Against A: ${marked} in another step`);

  await atoll.drag('Clock period', 0.2);
  await compare.settle();
  const clock = await page.getByRole('textbox', { name: 'Clock period' }).inputValue();
  expect(clock).not.toBe('3.0');
  const [best, mcas] = ['best', 'rdr-mcas'].map(
    (id) => cli(`synth dct ${SHARED} --clock ${clock} --method ${id}`).metrics,
  );
  expect((await compare.csv()).find(({ Row }) => Row === 'Area, µm²')).toMatchObject({
    'A: Place and schedule': String(best.areaUm2),
    'B: MCAS placement': String(mcas.areaUm2),
  });
  const scalesOf = (letter) =>
    compare.column(letter).evaluate((column) => ({
      step: column.querySelector('.column').getAttribute('transform'),
      zero: [...column.querySelectorAll('.ramp span')].findLast(({ className }) => !className).style.bottom,
    }));
  expect(await scalesOf('A')).toEqual(await scalesOf('B'));
});

test('a duplicate changes one thing, fails alone, is cured, and opens in Explore', async ({ page, atoll, compare }) => {
  await compare.button('Duplicate', compare.head('A')).click();
  await expect(page.getByRole('region', { name: 'Column B alone' })).toBeFocused();
  await expect(compare.column('B')).toContainText('Against A: the same');
  await atoll.type('Step limit', '5');
  await expect(compare.column('B').getByRole('alert')).toContainText('no design fits in 5 steps');
  await expect(compare.latency('A')).toHaveText('27');
  await compare.expectAccessible();
  await compare
    .column('B')
    .getByRole('button', { name: /^Set step limit to/ })
    .click();
  await expect(compare.head('B')).toContainText('Verified');
  await compare.button('Share Step limit').click();

  await atoll.type('Clock period', '6');
  await page.keyboard.press('Escape');
  await expect(compare.button('Change', compare.head('B'))).toBeFocused();
  await expect(page.getByRole('textbox', { name: 'Clock period' })).toHaveValue('3.0');
  await expect(page.getByRole('row', { name: /^Clock period/ }).locator('.is-different')).toHaveText('6 ns');
  await compare.settle();
  const latency = await compare.latency('B').textContent();
  await compare.button('Explore', compare.head('B')).click();
  await expect(atoll.metric('Latency')).toContainText(`${latency} ns`);
  await expect(page.getByRole('textbox', { name: 'Clock period' })).toHaveValue('6.0');

  await compare.button('Compare').click();
  await expect(compare.head('A')).toContainText('Clock period: 3 ns');
  await expect(compare.latency('A')).toHaveText('27');
  await compare.button('Remove column A').click();
  await expect(compare.latency('A')).toHaveText(latency);
  await expect(page.getByRole('button', { name: /^Remove column/ })).toHaveCount(0);
  await page.keyboard.press('Control+z');
  await expect(compare.head('A')).toContainText('Clock period: 3 ns');
});

test('design files are verified, scored afresh, and say when they are for another problem', async ({
  page,
  atoll,
  compare,
}) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  const file = cli(`synth dct ${SHARED} --method list`);
  const design = { ...file.design, registers: undefined };
  const theirs = JSON.stringify({ ...file, design, metrics: { latencyNs: 1 } });
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), compare.button('Open a design…').click()]);
  await chooser.setFiles({ name: 'theirs.json', mimeType: 'application/json', buffer: Buffer.from(theirs) });
  await expect(compare.latency('C')).toHaveText(String(file.metrics.latencyNs));
  await expect(compare.column('C').locator('.operation')).toHaveCount(48);
  await expect(page.getByRole('note')).toHaveCount(0);

  await atoll.type('Wire delay', '0.5');
  await expect(page.getByRole('note')).toContainText('a different problem: its wire delay is 1 ns, not 0.5 ns');
  await compare.button('Use its settings').click();
  await expect(page.getByRole('note')).toHaveCount(0);

  const early = design.operations.map((operation, at) => (at === 47 ? { ...operation, step: 1 } : operation));
  await atoll.drop('theirs.json', JSON.stringify({ ...file, design: { ...design, operations: early } }));
  await expect(compare.head('C')).toContainText('Rejected');
  await expect(page.getByRole('list', { name: 'Violations' })).toContainText(early[47].id);

  await atoll.drop('hal.json', JSON.stringify(cli('synth hal --method list')));
  await expect(page.getByRole('note')).toContainText(/a different problem: its graph is .* not that of dct\.c/);
  await compare.settle();
  await compare.expectAccessible();
  await atoll.drop('fifth.json', theirs);
  await expect(page.getByText(/fifth\.json: Compare already has 4 columns/)).toBeVisible();
  await atoll.drop('cut.json', theirs.slice(0, 400));
  await expect(page.getByText(/cut\.json:1:\d+: this is not valid JSON/)).toBeVisible();

  await compare.button('Use hal.c and its settings').click();
  await expect(compare.column('D')).toContainText('Against A');
});

test('a researcher compares three methods, and saves a figure of each page', async ({ page, atoll, compare }) => {
  await atoll.choose('hal.c');
  const methods = ['Place and schedule', 'MCAS placement', 'As late as possible'];
  const figure = async (title) => {
    expect(await picturesWithoutTable(page)).toEqual([]);
    const { text } = await atoll.download(`${title} as SVG`);
    return [...text.matchAll(/<text[^>]*>([^<]*)/g)].map(([, words]) => words.trim());
  };
  await compare.add('Add column', 'as late');
  await expect(compare.column('C')).toContainText('Against A');
  await compare.settle();
  expect(await figure('Comparison')).toEqual(
    expect.arrayContaining([...methods, '3 designs of hal.c', 'Time, ns', 'Heat C', 'Area, µm²']),
  );

  await atoll.tab('Trials');
  await atoll.type('Seeds', '1');
  for (const name of ['dct.c', 'ewf.c', 'fir.c']) await page.getByRole('checkbox', { name }).uncheck();
  await compare.finish('3 runs');
  const means = (await compare.csv()).map(({ Mean }) => Number(Mean));
  const ratios = means.map((mean) => (mean / means[0]).toFixed(2));
  expect(await figure('Latency by kernel')).toEqual(
    expect.arrayContaining([...methods, ...ratios, 'arf.c', 'Latency ratio']),
  );

  await atoll.tab('Fronts');
  await compare.button('Remove MCAS placement').click();
  await compare.finish(/^[1-9]\d+ runs$/);
  const rows = await compare.csv();
  const front = rows.filter((row) => row['On its front'] === 'true');
  await expect(page.locator('.series-point.is-front')).toHaveCount(front.length);

  const [across, up] = ['Area, µm²', 'Latency, ns'].map(
    (key) => (row) => row[key] / (1.1 * Math.max(...front.map((each) => each[key]))),
  );
  for (const method of ['Place and schedule', 'As late as possible']) {
    const own = front.filter((row) => row.Method === method).sort((a, b) => across(a) - across(b));
    const area = own.reduce(
      (sum, row, at) => sum + ((own[at + 1] ? across(own[at + 1]) : 1) - across(row)) * (1 - up(row)),
      0,
    );
    await expect(page.getByRole('row', { name: method })).toContainText(area.toFixed(4));
  }
  await compare.expectAccessible();
  expect(await figure('Pareto fronts')).toEqual(expect.arrayContaining([methods[2], 'Area, µm²', 'Latency, ns']));
  await page.locator('.series-point[tabindex="0"]').press('ArrowRight');
  const point = page.locator('.series-point.is-front:focus');
  const [, area] = /: ([\d,]+) µm²/.exec(await point.textContent());
  await page.keyboard.press('Enter');
  await expect(atoll.metric('Area')).toContainText(area);
});

test('trials run over kernels and seeds, stop, resume, sort and export', async ({ page, atoll, compare }) => {
  await atoll.tab('Trials');
  await atoll.type('Seeds', '100');
  await page.locator('.compare-progress').getByRole('button', { name: 'Stop' }).click();
  await expect(page.locator('[data-batch=stopped]')).toContainText(/Stopped at \d+ of 800 runs/);
  await atoll.type('Seeds', '2');
  for (const name of ['dct.c', 'ewf.c', 'fir.c']) await page.getByRole('checkbox', { name }).uncheck();
  await atoll.drop('broken.c', 'int f(int a) { return b; }');
  await atoll.drop('=mine.c', 'int f(int a, int b) { return a * b + a; }');
  await page.getByLabel('Measure').selectOption('areaUm2');
  await compare.button('Resume').click();
  await compare.finish('12 runs');

  const table = page.getByRole('table', { name: 'Trials' });
  await expect(table.getByRole('row', { name: /broken\.c/ }).first()).toContainText(/b is not declared.*0 of 2/);
  await compare.button('Mean').click();
  await compare.button('Mean').click();
  await expect(table.getByRole('columnheader', { name: 'Mean' })).toHaveAttribute('aria-sort', 'descending');
  const means = await table.locator('tbody tr > :nth-child(5)').allTextContents();
  const sorted = means.slice(0, 4).map((text) => Number(text.replace(',', '')));
  expect(sorted).toEqual(sorted.toSorted((a, b) => b - a));
  expect(means.slice(4)).toEqual(['–', '–']);
  const areas = [1, 2].map((seed) => cli(`synth arf ${SHARED} --method rdr-mcas --seed ${seed}`).metrics.areaUm2);
  const isIt = ({ Kernel, Method }) => Kernel === 'arf.c' && Method === 'MCAS placement';
  const summary = await compare.csv();
  expect(summary.find(isIt)).toMatchObject({ Best: String(Math.min(...areas)), Worst: String(Math.max(...areas)) });
  expect(summary.map(({ Kernel }) => Kernel)).toContain("'=mine.c");
  expect((await compare.csv('Every run')).filter(isIt).map((row) => Number(row['Area, µm²']))).toEqual(areas);
  await compare.expectAccessible();
});

test('published tables are recomputed as the command does, and a row opens in Explore', async ({
  page,
  atoll,
  compare,
}) => {
  await atoll.tab('Published tables');
  await page.locator('.compare-progress').getByRole('button', { name: 'Stop' }).click();
  await page.getByRole('navigation', { name: 'Published methods' }).getByRole('button', { name: /^MCAS/ }).click();
  await compare.button('Resume').click();
  const { rows } = cli('reproduce rdr-mcas');
  await compare.finish(`${rows.length} rows`);
  expect((await compare.csv()).map(({ Measured, Verdict, Reason }) => [Number(Measured), Verdict, Reason])).toEqual(
    rows.map(({ measured, verdict, reason }) => [measured, verdict, reason]),
  );
  await page.getByLabel('Verdict').selectOption('matched');
  await compare.expectAccessible();
  await page
    .getByRole('button', { name: /^Open DCT 3×2 at 3.5 ns/ })
    .first()
    .click();
  await expect(atoll.metric('Latency')).toContainText('35 ns');
  await expect(page.getByRole('button', { name: 'Method: MCAS placement' })).toBeVisible();
});

test('a method is found by its words, and shows its base by name', async ({ page, compare }) => {
  await compare.button('Explore', page.getByRole('banner')).click();
  await compare.button(/^Method:/).click();
  await compare.expectAccessible();
  await page.keyboard.press('Escape');
  await compare.add(/^Method:/, 'thermal');
  await expect(page.getByLabel('Base').locator('option:checked')).toHaveText('MCAS placement');
  await page.getByLabel('Base').selectOption({ label: 'Place and schedule' });
  await compare.button('Compare').click();
  await expect(page.getByLabel('Method of A')).toHaveValue('best');
  await expect(compare.head('B')).toContainText('Base: Place and schedule');
});
