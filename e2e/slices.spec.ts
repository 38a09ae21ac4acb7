import { expect } from '@playwright/test';
import { picturesWithoutTable, test, violationsOn } from './explorer';

test('a design goes to the layout lab, and becomes a strip whose modules and LUTs move by hand', async ({
  page,
  atoll,
}) => {
  await page.getByRole('button', { name: 'Export' }).click();
  await page.getByRole('menuitem', { name: 'Lay out this design' }).click();
  await expect(page.getByRole('button', { name: /^Circuit/ })).toContainText('dct.blif');
  await expect(page.getByRole('progressbar', { name: 'Progress' })).toBeVisible();
  await page.getByRole('button', { name: 'Stop' }).click();
  await page
    .getByRole('button', { name: 'Explore', exact: true })

    .click();

  await page.getByRole('button', { name: 'Export' }).click();
  await page.getByRole('menuitem', { name: 'Slice this design’s datapath' }).click();
  await expect(page.getByRole('button', { name: /^Datapath/ })).toContainText('dct.slices');

  await page.getByRole('button', { name: /^Datapath/ }).click();
  await page.getByRole('menuitem', { name: 'multiplexer.slices' }).click();
  await expect(atoll.metric('Length')).toContainText('1 columns');
  const [low, y] = ['low', 'y'].map((name) => page.getByRole('slider', { name: `Module ${name}`, exact: true }));
  await y.hover();
  await page.mouse.down();
  await page.mouse.move(240, (await y.boundingBox()).y, { steps: 3 });
  await page.mouse.up();
  await expect(y).toHaveAttribute('aria-valuenow', '1');
  await low.focus();
  for (const key of ['ArrowRight', 'ArrowRight', 'ArrowLeft']) await page.keyboard.press(key);
  await expect(low).toHaveAttribute('aria-valuenow', '2');
  await page.keyboard.press('PageUp');
  await expect(y).toBeFocused();
  await page.keyboard.press('PageDown');
  await page.getByRole('checkbox', { name: 'Hard' }).click();
  await expect(atoll.metric('Length')).toContainText('3 columns');
  expect(await violationsOn(page)).toEqual([]);

  for (const tab of ['Search', 'Masters', 'Cells']) {
    await atoll.tab(tab);
    await expect(page.locator('.figure .scroller > svg')).toHaveCount(2);
    expect(await picturesWithoutTable(page)).toEqual([]);
  }
  const lut = page.getByRole('button', { name: /^LUT 1,/ });
  const isLow = (await lut.getAttribute('aria-label')).endsWith('row 1');
  await lut.press(isLow ? 'ArrowUp' : 'ArrowDown');
  await expect(page.getByRole('button', { name: 'Reset Moved LUTs' })).toBeVisible();
  await expect(lut).toHaveAttribute('aria-label', `LUT 1, column 1, row ${isLow ? 2 : 1}`);
  expect((await atoll.download('Mapped netlist')).text).toContain('.outputs y[0] y[1] y[2]');
});
