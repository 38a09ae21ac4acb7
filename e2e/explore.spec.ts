import { execFileSync } from 'node:child_process';

import { expect } from '@playwright/test';
import { layeredDot, test, violationsOn } from './explorer';

const cli = (...args) =>
  JSON.parse(
    execFileSync(process.execPath, ['dist/cli/atoll.js', ...args, '--json'], { encoding: 'utf8', maxBuffer: 1 << 26 }),
  );

test('it opens on the design that the command line gives', async ({ page, atoll }) => {
  await expect(atoll.metric('Latency')).toContainText('9 steps · optimal');
  await expect(page.locator('.schedule .operation')).toHaveCount(48);
  const shown = JSON.parse((await atoll.download('Design file')).text);
  const { design, metrics } = cli('synth', 'dct', '--grid', '3x2', '--units', 'adder=4,multiplier=3');
  expect([shown.design, shown.metrics]).toEqual([design, metrics]);
  expect((await atoll.download('Verilog')).text).toContain('module dct_site_A_control');
  expect((await atoll.download('testbench')).text).toContain('module dct_tb');
});

test('a dropped graph of 134 operations answers a slider in all four pictures, and verifies', async ({
  page,
  atoll,
}) => {
  await atoll.drop('layered.dot', layeredDot(134, 16));
  await expect(page.getByRole('button', { name: /^Kernel/ })).toContainText('134 operations');
  await atoll.settle();
  await page.getByRole('button', { name: 'Resume sweep' }).click();
  await page.locator('.point').nth(5).waitFor();
  // Paused, the plot can change only because of the slider.
  await page.getByRole('button', { name: 'Pause sweep' }).click();
  const regions = [
    page.getByRole('group', { name: 'Schedule' }),
    ...['Floorplan', 'Heat', 'Pareto front'].map((name) => page.getByRole('region', { name }).locator('.plot')),
  ];
  const pictures = async () => {
    const shots = [];
    for (const region of regions) shots.push(await region.screenshot({ animations: 'disabled' }));
    return shots;
  };
  const before = await pictures();
  expect((await pictures()).map((again, at) => again.equals(before[at]))).toEqual([true, true, true, true]);

  await atoll.drag('Multipliers', 0);
  await expect(page.getByRole('textbox', { name: 'Multipliers' })).toHaveValue('1');
  expect((await pictures()).map((after, at) => after.equals(before[at]))).toEqual([false, false, false, false]);
  await expect(atoll.metric('Verdict')).toContainText('Verified');
  const checked = cli('check', (await atoll.download('Design file')).path);
  expect([
    checked.verified,
    checked.design.operations.length,
    checked.design.units.filter(({ type }) => type === 'multiplier').length,
  ]).toEqual([true, 134, 1]);
});

test('the newest request wins', async ({ page, atoll }) => {
  await page.getByRole('slider', { name: 'Clock period' }).focus();
  for (let press = 0; press < 15; press++) await page.keyboard.press('ArrowLeft');
  await atoll.settle();
  expect(JSON.parse((await atoll.download('Design file')).text).problem.clockNs).toBe(1.5);
});

test('a point of the Pareto plot loads its design', async ({ page, atoll }) => {
  await page.getByRole('button', { name: 'Resume sweep' }).click();
  await atoll.choose('hal.c');
  await page.getByText(/designs on the front/).waitFor();
  const point = page.locator('.point.is-front').last();
  const [, latency, area] = /^(\S+) ns, (\S+) µm²/.exec(await point.textContent());
  await point.click();
  await expect(atoll.metric('Area').locator('b')).toHaveText(area);
  await expect(atoll.metric('Latency').locator('b')).toHaveText(latency);
});

test('one selection lights every view, and says why', async ({ page, atoll }) => {
  await page.locator('.schedule .operation', { hasText: '×10' }).click();
  await expect(page.locator('.why')).toContainText(/×10 (follows|waits).*16-bit signed · mobility steps 3–8/);
  await expect(page.locator('.block.is-focus')).toContainText('×10');
  await expect(page.locator('.outline.is-focus')).toHaveCount(1);
  for (const [tab, lit, text] of [
    ['Graph', '.operation.is-focus', '×1016 bits'],
    ['Source', '.cm-lit', '(s0 + s3) * C4'],
    ['Datapath', '.operation.is-focus', '×10'],
    ['Verilog', '.cm-lit', 'mul10 runs on'],
    ['Trace', '.is-focus', 'mul10 waits in'],
  ]) {
    await atoll.tab(tab);
    await expect(page.getByRole('tabpanel').locator(lit, { hasText: text }).first()).toBeVisible();
  }
  await atoll.tab('Source');
  // Just after the star of `(p + q) * C6`.
  await page.locator('.cm-line', { hasText: 'int16_t turn' }).hover({ position: { x: 200, y: 9 } });
  await expect(page.locator('.why .is-focus')).toHaveText('×16');
});

test('the datapath runs typed inputs forwards and backwards', async ({ page, atoll }) => {
  await atoll.drop('mac.c', 'short mac(short a, short b, short c) { return a * b + c; }');
  await expect(page.getByRole('button', { name: /^Kernel/ })).toContainText('2 operations');
  await atoll.settle();
  await atoll.tab('Datapath');
  for (const [name, value] of Object.entries({ a: '-7', b: '0x10', c: '5' }))
    await page.getByRole('textbox', { name, exact: true }).fill(value);
  const schematic = page.getByRole('group', { name: 'Datapath' });
  await expect(schematic).toContainText('= −112');
  await page.getByRole('button', { name: 'Run to the end' }).click();
  await expect(page.locator('[data-output=return] b')).toHaveText('-107');
  await page.getByRole('button', { name: 'Previous step' }).click();
  await expect(schematic).toContainText('= −107');
  await page.getByRole('textbox', { name: 'c', exact: true }).fill('40000');
  await expect(page.getByRole('alert')).toContainText('from -32768 to 32767');
});

test('a compiler pass can be switched off', async ({ page, atoll }) => {
  await atoll.choose('hal.c');
  await page.locator('summary', { hasText: 'Compiler' }).click();
  await page.getByRole('switch', { name: 'Share subexpressions' }).uncheck();
  await expect(page.getByRole('button', { name: /^Kernel/ })).toContainText('11 operations');
});

test('every method in the menu gives a verified design', async ({ atoll }) => {
  test.slow();
  await atoll.choose('hal.c');
  for (const { id } of cli('methods').filter(({ lab }) => !lab)) {
    await atoll.method(id);
    await atoll.settle();
    const { design } = cli('synth', 'hal', '--method', id, '--grid', '3x2', '--units', 'adder=4,multiplier=3');
    expect(JSON.parse((await atoll.download('Design file')).text).design, id).toEqual(design);
  }
});

test('"Prove it" loads the solver on demand and closes the gap', async ({ page, atoll, context }) => {
  const fetched = [];
  context.on('request', (request) => fetched.push(request.url()));
  await atoll.choose('ewf.c');
  for (const [label, value] of [
    ['Adders', '2'],
    ['Multipliers', '1'],
    ['Rows of islands', '1'],
    ['Columns of islands', '2'],
  ])
    await atoll.type(label, value);
  await expect(atoll.metric('Latency')).toContainText('19 steps · at most 1 from optimal');
  expect(fetched.filter((url) => url.includes('highs'))).toEqual([]);
  await atoll.metric('Latency').click();
  await page.getByRole('button', { name: 'Prove it' }).click();
  await expect(atoll.metric('Latency')).toContainText('19 steps · optimal');
});

test('the solver can be stopped, and keeps its best design', async ({ page, atoll, context }) => {
  const solverLoads = context.waitForEvent('request', (request) => request.url().endsWith('.wasm'));
  await atoll.choose('fir.c');
  for (const [label, value] of [
    ['Columns of islands', '4'],
    ['Rows of islands', '4'],
    ['Wire delay', '2'],
    ['Multipliers', '10'],
    ['Adders', '8'],
  ])
    await atoll.type(label, value);
  await atoll.method('exact');
  await solverLoads;
  await page.getByRole('button', { name: 'Stop', exact: true }).click();
  await expect(page.getByText('Stopped early')).toBeVisible();
  await expect(atoll.metric('Latency')).toContainText('from optimal');
  await atoll.method('list');
  await expect(page.getByText('Up to date')).toBeVisible();
});

test('a graph of 1,500 operations is drawn on a canvas that zooms and selects', async ({ page, atoll }) => {
  await atoll.method('list');
  await atoll.drop('large.dot', layeredDot(1500, 50));
  await expect(page.getByRole('button', { name: /^Kernel/ })).toContainText('1,500 operations');
  expect(await page.locator('.schedule .operation').count()).toBeLessThan(400);
  await atoll.tab('Graph');
  const canvas = page.locator('.pannable canvas');
  const before = await canvas.screenshot();
  await page.getByRole('button', { name: 'Zoom in' }).click();
  expect((await canvas.screenshot()).equals(before)).toBe(false);
  const { x, y, width, height } = await canvas.boundingBox();
  await expect(async () => {
    await page.mouse.click(x + width * (0.3 + 0.4 * Math.random()), y + height * (0.3 + 0.4 * Math.random()));
    await expect(page.locator('.why')).toContainText('mobility', { timeout: 100 });
  }).toPass({ intervals: [0] });
});

test('axe finds nothing in either theme', async ({ page, atoll }) => {
  await page.getByRole('button', { name: 'Resume sweep' }).click();
  await page.getByText('designs on the front').waitFor();
  for (const tab of ['Schedule', 'Source', 'Datapath']) {
    await atoll.tab(tab);
    await page.getByRole('tabpanel').locator('svg[role], .cm-content').first().waitFor();
    expect(await violationsOn(page), tab).toEqual([]);
  }
});
