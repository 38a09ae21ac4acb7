import { expect } from '@playwright/test';
import { picturesWithoutTable, test, violationsOn } from './explorer';

const CIRCUIT = '.model m\n.inputs a b c d <i>e\n.outputs y\n.names a b c d <i>e y\n11111 1\n.end\n';

test('a dropped circuit is laid out, stepped through and exported, and each method shows its working', async ({
  page,
  atoll,
}) => {
  await atoll.drop('mine.blif', CIRCUIT);
  // Five inputs need two LUTs, and Maple may spend a third on shorter wires.
  await expect(atoll.metric('LUTs')).toHaveText(/^LUTs [23] $/);
  const luts = Number(await atoll.metric('LUTs').locator('b').textContent());
  await page.getByRole('slider', { name: 'Chip' }).press('ArrowRight');
  await expect(page.getByText(/^Result\. a reads nothing, and drives/)).toBeVisible();
  await page.getByRole('button', { name: 'Previous decision' }).click();
  await expect(page.getByText(/The new cuts are crossed by/)).toBeVisible();
  expect((await atoll.download('Mapped netlist')).text.match(/^\.names/gm)).toHaveLength(luts);

  expect(await picturesWithoutTable(page)).toEqual([]);

  await atoll.tab('Critical path');
  await expect(page.getByRole('row', { name: /pad y/ })).toBeVisible();
  await atoll.tab('Congestion');
  await expect(page.getByRole('img', { name: 'Congestion' })).toBeVisible();
  await atoll.tab('Working');
  await expect(page.getByText(/Level \d: the flow towards/)).toBeVisible();
  const method = page.getByRole('combobox', { name: 'Method' });
  await method.selectOption('layout-path-length');
  await expect(page.getByText('No bounds')).toBeVisible();
  await method.selectOption('layout-long-lines');
  await expect(page.getByRole('row', { name: /^Net priority/ })).toBeVisible();

  await method.selectOption('layout-segmented-routing');
  const own = page.locator('g', { has: page.getByText('Your channel', { exact: true }) });
  await expect(own).toContainText('2 tracks, worst delay 1.8');
  await page.getByRole('combobox', { name: 'Channel router' }).selectOption('least-delay');
  await expect(own).toContainText('1 track, worst delay 0.4');
  await page.getByRole('slider', { name: 'Left end of a' }).press('ArrowDown');
  await page.keyboard.press('ArrowRight');
  await expect(page.getByRole('textbox', { name: 'Intervals' })).toHaveValue('1-3 3-6 7-10 11-12');
  const fuse = page.getByRole('slider', { name: 'Antifuse 1 of track 1' });
  await fuse.hover();
  const { x, y } = await page.getByRole('slider', { name: 'Antifuse 1 of track 2' }).boundingBox();
  await page.mouse.down();
  await page.mouse.move(x, y, { steps: 3 });
  await page.mouse.up();
  await expect(page.getByRole('textbox', { name: 'Breaks' })).toHaveValue('2 8/2 6 10');
  expect(await violationsOn(page)).toEqual([]);

  await atoll.tab('Compare');
  await expect(
    page.getByRole('region', { name: 'The other method' }).getByRole('slider', { name: 'Chip' }),
  ).toBeVisible();
});
