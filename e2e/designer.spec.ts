import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { explorerOn, picturesWithoutTable, test, violationsOn } from './explorer';

const BLEND = `short blend(const short x[4], const short w[4], short bias) {
  short sum = bias
  for (int i = 0; i < 4; i++) sum += x[i] * w[i];
  return sum;
}`;

test('a designer brings a kernel, meets a budget and exports Verilog, by keyboard alone', async ({ page, atoll }) => {
  const button = (name) => page.getByRole('button', { name });
  const spoken = page.locator('#announcer');
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const reach = async (target, key = 'Tab') => {
    const element = await target.elementHandle();
    for (let left = 60; left > 0 && !(await element.evaluate((own) => own === document.activeElement)); left--)
      await press(key);
    await expect(target).toBeFocused();
  };
  const choose = async (menu, item, key) => {
    await reach(button(menu), key);
    await press('Enter');
    await reach(page.getByRole('menuitem', { name: item }), 'ArrowDown');
    await press('Enter');
  };
  const skip = async () => {
    await reach(button('Skip to the views'), 'Shift+Tab');
    await press('Enter');
    await expect(page.getByRole('main')).toBeFocused();
  };

  await choose(/^Kernel/, 'Paste or write');
  await expect(page.getByRole('textbox', { name: 'Kernel source' })).toBeFocused();
  await page.context().grantPermissions(['clipboard-write']);
  await page.evaluate((text) => navigator.clipboard.writeText(text), BLEND);
  await press('ControlOrMeta+v');
  await expect(page.getByRole('alert')).toContainText("kernel.c:2:15 expected ';'");
  await expect(page.locator('.is-stale')).toBeVisible();
  expect(await violationsOn(page)).toEqual([]);
  await press('Tab', 'Enter', 'End', ';');
  await expect(button(/^Kernel/)).toContainText('8 operations');
  await expect(spoken).toHaveText(/^\d+ ns in \d+ steps, [\d,]+ µm², [\d.]+ pJ\. Verified/);

  const chooser = page.waitForEvent('filechooser');
  await choose(/^Kernel/, 'Open a file', 'Shift+Tab');
  const buffer = Buffer.from(BLEND.replace('bias\n', 'bias;\n').replaceAll('4', '5'));
  await (await chooser).setFiles({ name: 'blend.c', mimeType: 'text/plain', buffer });
  await expect(button(/^Kernel/)).toContainText('blend.c10 operations');

  await reach(button(/^Method:/));
  await press('Enter');
  await expect(page.getByRole('listbox').getByRole('option')).toHaveCount(8);
  await press('ArrowLeft', 'Enter');
  await expect(button('Method: List scheduling')).toBeFocused();
  await atoll.settle();

  await skip();
  await press('ArrowRight', 'ArrowRight');
  await expect(spoken).toContainText('Step 2 of');
  await press('ArrowDown');
  await expect(spoken).toContainText('Why here?');
  await press('Escape');
  await expect(page.locator('.why .is-focus')).toHaveCount(0);

  await reach(button('Resume sweep'));
  await press('Enter');
  await page.getByText('designs on the front').waitFor();
  expect(await picturesWithoutTable(page)).toEqual([]);
  await reach(page.locator('.point[tabindex="0"]'));
  await press('ArrowRight', 'Enter');
  const [, pointArea] = /(\S+) µm²/.exec(await page.locator('.point.is-front').nth(1).textContent());
  await expect(atoll.metric('Area').locator('b')).toHaveText(pointArea);
  await press('Tab');
  await expect(button('Set budgets')).toBeFocused();
  await press('Enter');
  await expect(page.getByRole('tab', { name: 'Sweep' })).toBeFocused();

  const budget = async (name, most) => {
    await reach(page.getByRole('textbox', { name: `${name} budget` }));
    await page.keyboard.type(`${most}\n`);
  };
  await budget('Area', 1000);
  await expect(spoken).toContainText('No design is within');
  await press('ControlOrMeta+a');
  await page.keyboard.type('13000\n');
  await press('Shift+Tab', 'Shift+Tab');
  await budget('Latency', 20);
  await expect(spoken).toContainText('Best:');
  expect(await picturesWithoutTable(page)).toEqual([]);
  const [, latency, area] = /(\S+) ns, (\S+) µm²/.exec(
    await page.getByRole('region', { name: 'Best design' }).innerText(),
  );
  expect([Number(latency) <= 20, Number(area.replace(',', '')) <= 13000]).toEqual([true, true]);
  await reach(button('Open the best design'));
  await press('Enter');
  await atoll.settle();
  await expect(atoll.metric('Latency').locator('b')).toHaveText(latency);
  await expect(atoll.metric('Area').locator('b')).toHaveText(area);

  await reach(button('Schedule, as a table'));
  await press('Enter');
  await expect(page.getByRole('dialog').getByRole('rowheader')).toHaveCount(10);
  await press('Escape');
  await expect(button('Schedule, as a table')).toBeFocused();

  const saved = page.waitForEvent('download');
  await choose('Export', /^Verilog/, 'Shift+Tab');
  expect((await saved).suggestedFilename()).toBe('blend.v');
  expect(readFileSync(await (await saved).path(), 'utf8')).toMatch(/module blend\b.*\bin_w_4\b/s);
});

test('markup in names stays text in every view, table and picture', async ({ page, atoll }) => {
  const [image, closer] = ['<img src=x onerror=alert(1)>', '</svg><script>alert(2)</script>]]>'];
  const library = { name: image, units: [{ type: '<i>&', ops: ['*'] }] };
  await atoll.drop('parts.json', JSON.stringify(library));
  await atoll.drop(
    `${image}.dot`,
    `digraph "${image}" { "<b>" [label=add]; "${image}" [label=mul]; "${closer}" [label="<u>"];
    "<b>" -> "${image}" -> "${closer}" }`,
  );
  await expect(page.getByRole('button', { name: /^Kernel/ })).toContainText(`${image}.dot3 operations`);
  await atoll.settle();
  const planted = page.locator('body :is(img[src=x], script, u, b:empty)');
  for (const [tab, text] of [
    ['Graph', '<b>'],
    ['Source', closer],
    ['Datapath', '<i>&'],
    ['Verilog', ''],
    ['Trace', closer],
    ['Schedule', '<i>&'],
  ]) {
    await atoll.tab(tab);
    await expect(page.getByRole('tabpanel')).toContainText(text);
    await expect(planted).toHaveCount(0);
    expect(await picturesWithoutTable(page), tab).toEqual([]);
  }
  await page.getByRole('button', { name: 'Schedule, as a table' }).click();
  for (const name of [image, closer]) await expect(page.getByRole('cell', { name, exact: true })).toBeVisible();
  await page.keyboard.press('Escape');

  for (const picture of ['Schedule', 'Floorplan']) {
    const drawn = await page.evaluate(
      (text) => {
        const svg = new DOMParser().parseFromString(text, 'image/svg+xml');
        const strays = svg.querySelectorAll('parsererror, script, img, b, i, u, [onerror]').length;
        return { strays, words: [...svg.querySelectorAll('text, title')].map((own) => own.textContent).join() };
      },
      // The page's policy would refuse the file's one style, which holds its typeface.
      (await atoll.download(`${picture} as SVG`)).text.replace(/<style>@font-face[^<]*<\/style>/, ''),
    );
    expect(drawn, picture).toEqual({ strays: 0, words: expect.stringContaining('<i>&') });
  }
  // A PNG is painted from the SVG, which a name that broke out of its text would make unreadable.
  const png = readFileSync((await atoll.download('Schedule as PNG')).path);
  expect([png.toString('latin1', 1, 4), png.length > 10_000]).toEqual(['PNG', true]);
});

test.describe(() => {
  // A cached part would load with the network cut.
  test.use({ serviceWorkers: 'block' });

  test('a view that throws, or cannot be loaded, says so and takes nothing else with it', async ({ page }) => {
    const atoll = explorerOn(page);
    await page.addInitScript(() => {
      const { putImageData } = CanvasRenderingContext2D.prototype;
      CanvasRenderingContext2D.prototype.putImageData = function (...given) {
        if (!window.isMended) throw new Error('no paint');
        putImageData.apply(this, given);
      };
    });
    await page.goto('/');
    await page.getByRole('button', { name: 'Pause sweep' }).click();
    await expect(page.getByRole('alert')).toHaveText(
      'The heat map could not be drawn (no paint). The rest still works.',
    );
    await atoll.type('Multipliers', '1');
    await expect(page.getByRole('region', { name: 'Floorplan' }).locator('.tone-multiply')).toHaveCount(1);
    await expect(page.locator('.schedule .operation')).toHaveCount(48);
    await page.evaluate(() => (window.isMended = true));
    await page.getByRole('button', { name: 'Try again' }).click();
    await expect(page.getByRole('img', { name: /^Heat map/ })).toBeVisible();

    await page.route('**/VerilogView*', (route) => route.abort());
    await atoll.tab('Verilog');
    await expect(page.getByRole('alert')).toContainText('The Verilog tab could not be loaded');
    await page.unrouteAll();
    await page.getByRole('button', { name: 'Reload' }).click();
    await expect(page.getByRole('tabpanel')).toContainText('module');
    await expect(page.getByRole('textbox', { name: 'Multipliers' })).toHaveValue('1');
  });
});
