// What leaves the page opens elsewhere, and means the same there.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from '@playwright/test';
import { explorerOn, layeredDot, test } from './explorer';

function shell(line) {
  const cwd = test.info().outputDir;
  mkdirSync(cwd, { recursive: true });
  const env = { ...process.env, NODE: process.execPath, ATOLL: resolve('dist/cli/atoll.js') };
  return JSON.parse(execFileSync('sh', ['-c', `atoll() { "$NODE" "$ATOLL" "$@"; }; ${line} --json`], { cwd, env }));
}

async function save(page, button) {
  const [file] = await Promise.all([page.waitForEvent('download'), button.click()]);
  await file.saveAs(test.info().outputPath(file.suggestedFilename()));
  return readFileSync(await file.path());
}

/** Opens a file as an image, apart from the page's styles, and counts its pixels that are strongly coloured. */
const inspect = (page, bytes, type) =>
  page.evaluate(
    async (src) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      const context = new OffscreenCanvas(100, 100).getContext('2d');
      context.drawImage(image, 0, 0, 100, 100);
      const { data } = context.getImageData(0, 0, 100, 100);
      const warm = data.filter((red, at) => at % 4 === 0 && red - data[at + 2] > 60).length;
      const inked = data.filter((red, at) => at % 4 === 0 && Math.abs(red - data[0]) > 10).length;
      return { width: image.width, corner: [...data.subarray(0, 4)], warm, inked };
    },
    `data:${type};base64,${bytes.toString('base64')}`,
  );

test('a link gives the same design and view in Chromium as the command gives in Node', async ({
  page,
  atoll,
  browser,
}) => {
  await atoll.drop('my lib.csv', 'Type;Ops;Delay (ps)\nadder;add sub;1100\nmultiplier;mul;2450,5');
  await atoll.drop('my kernel.c', `${readFileSync('examples/dct.c', 'utf8')}\n// mine`);
  await atoll.type('Clock period', '2.6');
  await page.getByText('Wire law').click();
  await atoll.type('Exponent', '1.5');
  await page.getByText('Thermal model').click();
  await atoll.type('Cooling', '12');
  await page.locator('.schedule .operation').nth(20).click();
  const why = await page.locator('.why-line').innerText();
  await atoll.tab('Graph');

  await page.getByRole('button', { name: 'Export' }).click();
  await page.getByRole('menuitem', { name: 'Command' }).click();
  const command = await page.getByRole('textbox', { name: 'Command' }).inputValue();
  for (const button of await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Save / })
    .all())
    await save(page, button);
  await page.getByRole('button', { name: 'Close' }).click();
  await page.getByRole('button', { name: 'Share' }).click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();

  const other = await browser.newPage();
  await other.goto(link);
  const reader = explorerOn(other);
  await expect(other.getByRole('tab', { name: 'Graph' })).toHaveAttribute('aria-selected', 'true');
  await expect(other.locator('.why-line')).toHaveText(why, { useInnerText: true });
  const shown = JSON.parse((await reader.download('Design file')).text);
  const { problem, design, metrics } = shell(command);
  expect(shown).toMatchObject({ problem, design, metrics });
  expect(problem).toMatchObject({ clockNs: 2.6, wire: { exponent: 1.5 }, package: { convectionKPerW: 12 } });
  expect(problem.library.units[1].delayNs).toBe(2.4505);

  for (const item of ['HotSpot floorplan', 'HotSpot power trace', 'Scheduled graph']) {
    const { name, text } = await reader.download(item);
    writeFileSync(test.info().outputPath(name), text);
  }
  expect(shell('atoll thermal dct.flp dct.ptrace').peakRiseK).toBeCloseTo(metrics.peakRiseK, 5);
  expect(shell('atoll synth dct_scheduled.dot --method asap').design.operations).toHaveLength(48);
  expect((await reader.download(/^Schedule .csv/)).text.trim().split('\n')).toHaveLength(49);
  await other.close();
});

test('pictures stand alone, whole, in the theme, with their canvases', async ({ page, atoll }) => {
  await page.getByRole('button', { name: 'Resume sweep' }).click();
  const picture = async (item) => readFileSync((await atoll.download(item)).path);
  await page.getByRole('region', { name: 'Heat' }).getByRole('button', { name: 'Save this picture' }).click();
  const heat = await save(page, page.getByRole('menuitem', { name: 'Save as SVG' }));
  expect(String(heat)).toMatch(/>Heat<\/text>.*>Temperature<\/text>/s);
  expect(String(heat)).not.toMatch(/var\(|class=|foreignObject|color\(/);
  const [svg, png] = [
    await inspect(page, heat, 'image/svg+xml'),
    await inspect(page, await picture('Heat as PNG'), 'image/png'),
  ];
  expect([svg.corner, png.width]).toEqual([[255, 255, 255, 255], 3 * svg.width]);
  expect(Math.min(svg.warm, png.warm)).toBeGreaterThan(2000);

  await page.getByRole('button', { name: 'Dark theme' }).click();
  await atoll.type('Clock period', '2');
  await atoll.drop('large.dot', layeredDot(300, 20));
  await expect(page.getByRole('button', { name: /^Kernel/ })).toContainText('300 operations');
  await atoll.settle();
  const wide = await page.locator('.schedule .scroller').evaluate((scroller) => scroller.scrollWidth);
  expect(wide).toBeGreaterThan(1000);
  const schedule = await picture('Schedule as SVG');
  expect((await inspect(page, schedule, 'image/svg+xml')).width).toBeGreaterThan(wide);
  expect(new Set(String(schedule).match(/(?<=>[+−×»LS])\d+(?=<)/g)).size).toBe(300);
  await atoll.tab('Graph');
  await page.locator('.graph canvas').waitFor();
  const graph = await inspect(page, await picture('Graph as PNG'), 'image/png');
  expect(graph.corner).toEqual([0x14, 0x18, 0x1f, 255]);
  expect(graph.inked).toBeGreaterThan(500);
});

test('the library and the package are edited with errors in place, and the library is saved', async ({
  page,
  atoll,
}) => {
  const area = await atoll.metric('Area').innerText();
  await page.locator('summary', { hasText: 'Library' }).click();
  await page.getByRole('button', { name: 'Edit units' }).click();
  const sheet = page.getByRole('dialog');
  await atoll.type('Delay of adder', '-1');
  await expect(sheet.getByRole('textbox', { name: 'Delay of adder' })).toHaveAccessibleDescription(/at least 0/);
  await page.keyboard.press('Escape');
  await atoll.type('Name of adder', 'multiplier');
  await expect(sheet.getByRole('alert')).toContainText('Two units have the same type name');
  await atoll.type('Name of adder', 'alu');
  await atoll.type('Area of alu', '1000,5');
  await expect(atoll.metric('Area')).not.toHaveText(area, { useInnerText: true });
  await sheet.getByRole('button', { name: 'Remove divider' }).click();
  await sheet.getByRole('button', { name: 'Add a type' }).click();
  await save(page, sheet.getByRole('button', { name: 'Save as CSV' }));
  const library = JSON.parse(await save(page, sheet.getByRole('button', { name: 'Save as JSON' })));
  expect(shell('atoll synth hal --library rdr-90nm-edited.csv').problem.library).toEqual(library);
  expect(library.units.map(({ type }) => type).join()).toMatch(/^alu,subtractor,multiplier,comparator,.*,unit1$/);
  expect(library.units[0]).toMatchObject({ delayNs: 1.32, areaUm2: 1000.5 });
  await sheet.getByRole('button', { name: 'Close' }).click();
  await expect(page.getByRole('textbox', { name: /^ALUs/ })).toHaveValue('4');

  await page.getByText('Thermal model').click();
  await page.getByRole('button', { name: 'Edit the package' }).click();
  await atoll.type('Thickness of the chip', '0');
  await expect(sheet.getByRole('alert')).toContainText('make it at least 0.1 µm');
  await atoll.type('Thickness of the chip', '20');
  await page.keyboard.press('Escape');
  expect(JSON.parse((await atoll.download('Design file')).text).problem.package.chip.thicknessM).toBe(2e-5);
  await atoll.drop('bad.csv', 'type;ops;area\nalu;*;4,661');
  await expect(page.getByRole('alert')).toContainText('bad.csv:2:7: 4,661 could be a fraction or thousands');
});
