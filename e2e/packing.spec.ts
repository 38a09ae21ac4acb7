import { expect } from '@playwright/test';
import { test, violationsOn } from './explorer';

test('rectangles are resized, a run without a packing is shown, and the model is exported', async ({ page, atoll }) => {
  await page.getByRole('button', { name: 'Labs' }).click();
  await page.getByRole('menuitem', { name: 'Ising packing' }).click();
  await expect(page.locator('.ising-head')).toContainText('no better than chance');
  await atoll.tab('Energy against area');
  await expect(page.locator('.ising-head')).toContainText('the optimum is 56');
  await atoll.tab('Packing');

  await atoll.type('Steps', '0');
  await expect(page.locator('.ising-head')).toContainText('There is no packing');
  expect(await violationsOn(page)).toEqual([]);

  await page.getByRole('combobox', { name: 'Method' }).selectOption('packing-brute-force');
  await expect(atoll.metric('Best area')).toContainText('56');
  const rectangle = (name) => page.getByRole('application', { name: `Rectangle ${name}` });
  await rectangle('3, 2 × 3').press('ArrowUp');
  await page.keyboard.press('ArrowUp');
  await expect(page.locator('.packing-preview')).toHaveCount(0);
  const { x, y, width, height } = await rectangle('2, 4 × 4').boundingBox();
  await page.mouse.move(x + width - 3, y + 3);
  await page.mouse.down();
  await page.mouse.move(x + 1.5 * width - 3, y + height / 4 + 3, { steps: 2 });
  await page.mouse.up();
  await expect(page.locator('.packing-preview')).toHaveCount(0);
  const { text } = await atoll.download('QUBO');
  expect(text).toMatch(/rectangle 1 is 6 by 3.*\n.*rectangle 2 is 2 by 5[^]*\np qubo 0 192 192 /);
});
