import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { test } from './explorer';

const CHIP_FIGURES = /µm|mm²|pJ|\d K\b/;

test('an FPGA design is drawn, probed, exported and compared, with no figure of a chip', async ({ page, atoll }) => {
  const region = (name) => page.getByRole('region', { name, exact: true });
  await atoll.method('fpga-hls-critical-path');
  await atoll.type('Clock period', '6.4');
  await expect(atoll.metric('Slices')).toContainText('flip-flops');
  await expect(region('Floorplan').locator('.device-huddle').first()).toBeVisible();
  await expect(region('Pareto front')).toContainText('Slices');
  await expect(page.locator('.app')).not.toContainText(CHIP_FIGURES);
  await region('Slowest paths')
    .getByRole('button', { name: /logic .* wire .* skew/ })
    .first()
    .click();
  await expect(region('Floorplan').locator('.device-path.is-focus').first()).toBeVisible();

  await atoll.tab('Method');
  await atoll.tab('Wire and skew');
  const probe = region('Two registers, estimated');
  await expect(probe).toContainText('wire 2.626 ns');
  await page.getByRole('button', { name: 'Swap S and R' }).click();
  await expect(probe).toContainText('skew −0.253 ns');
  await page.getByRole('button', { name: /^Sending register/ }).press('Shift+ArrowRight');
  await expect(probe).toContainText('wire 2.459 ns');
  expect((await new AxeBuilder({ page }).include('main').analyze()).violations).toEqual([]);
  await atoll.tab('To the board');
  await expect(region('Clock generator')).toContainText('ratio 8/25, 6.378 ns');
  expect((await atoll.download('Constraints')).text).toContain('create_clock -name clk -period 6.378');

  // Beside a chip, only the figures that both have are set against each other.
  await page.getByRole('button', { name: 'Compare', exact: true }).click();
  await expect(region('Slowest paths B')).toBeVisible();
  await page.getByRole('button', { name: 'Add column' }).click();
  await page.getByRole('combobox', { name: 'Find a method' }).fill('list sched');
  await page
    .getByRole('listbox')
    .getByRole('option', { name: /^List scheduling/ })
    .click();
  await expect(region('Heat C')).toBeVisible();
  const table = page.getByRole('table', { name: 'Differences' });
  for (const name of [/^Slices/, /^Area, µm²/]) {
    const row = table.getByRole('row', { name });
    await expect(row).toContainText('–');
    await expect(row.getByRole('cell').last().locator('.delta')).toHaveCount(0);
  }
});
