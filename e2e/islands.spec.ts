import { expect } from '@playwright/test';
import { test } from './explorer';

async function chooseMethod(atoll, id) {
  await atoll.method(id);
  await atoll.settle();
  await atoll.tab('Method');
}

test('thermal binding sets two heat maps on one scale, and marks the units that it adds', async ({ page, atoll }) => {
  await chooseMethod(atoll, 'rdr-thermal');
  await page.getByText('Method options').click();
  await page.getByRole('switch', { name: 'Add past the limits' }).click();
  await expect(page.locator('.study-head')).toContainText(/hot spot is \d\d% lower.* added/);
  await atoll.settle();
  const [base, cooled] = ['Base', 'Rebalanced'].map((name) => page.getByRole('region', { name, exact: true }));
  await expect(base.locator('.outline.is-marked')).toHaveCount(0);
  await expect(cooled.locator('.outline.is-marked').first()).toBeVisible();
  const heightOf = (map, name) =>
    map.locator('.ramp span', { hasText: name }).evaluate(({ style }) => parseFloat(style.bottom));
  expect(await heightOf(cooled, /^0$/)).toBe(await heightOf(base, /^0$/));
  expect(await heightOf(cooled, 'peak')).toBeLessThan(await heightOf(base, 'peak'));
  await expect(page.locator('.tree-mark.is-chosen')).toHaveCount(48);
});

test('a slow chip runs its own schedule on the same datapath, to the same results', async ({ page, atoll }) => {
  await atoll.type('Multipliers', '2');
  await atoll.type(/columns/i, '2');
  await chooseMethod(atoll, 'rdr-delay-variation');
  await expect(page.getByRole('region', { name: 'Nominal chip' })).toContainText('11 steps');
  await expect(page.getByRole('region', { name: 'Slow chip' })).toContainText('12 steps');
  await page.getByRole('slider', { name: /^Chance/ }).fill('1');
  await expect(page.locator('[data-curve]')).toHaveText(['Stalling 16', 'Always slow 12', 'Two schedules 12']);

  await atoll.tab('Datapath');
  await page.getByRole('button', { name: 'Run to the end' }).click();
  const nominal = await page.locator('[data-output]').allTextContents();
  await page.getByRole('switch', { name: 'Slow chip' }).click();
  await expect(page.locator('.stepper')).toContainText('Step 12 of 12');
  await page.getByRole('button', { name: 'Next step' }).click();
  await expect(page.getByText('equal the kernel’s')).toBeVisible();
  await expect(page.locator('[data-output]')).toHaveText(nominal);
});
