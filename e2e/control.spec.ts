import { expect } from '@playwright/test';
import { test, violationsOn } from './explorer';

const GCD = 'int gcd(int a, int b) {\n  while (b) {\n    if (a > b) a -= b;\n    else b -= a;\n  }\n  return a;\n}\n';

test('a kernel with a real loop opens as a controller, is split, replayed and exported', async ({ page, atoll }) => {
  await atoll.drop('gcd.c', GCD);
  await expect(page.getByText('so it is built as a controller')).toBeVisible();
  await expect(atoll.metric('States')).toContainText('2');

  await page.getByRole('button', { name: /^gt5/ }).focus();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(atoll.metric('States')).toContainText('3');
  expect(await violationsOn(page)).toEqual([]);
  await page.getByRole('button', { name: /^if6/, pressed: true }).click();
  await expect(atoll.metric('States')).toContainText('2');

  await atoll.tab('Replay');
  await page.getByRole('textbox', { name: 'Input sequence' }).fill('a=48 b=18');
  await page.getByRole('button', { name: 'Simulate' }).click();
  await expect(page.getByText('Cycle 1 of 7')).toBeVisible();
  await page.getByRole('slider', { name: 'Cycle' }).fill('3');
  await expect(page.getByRole('region', { name: 'Inputs and this cycle' })).toContainText('a = 30');

  await atoll.tab('Designs');
  await page
    .getByRole('button', { name: /^\d+\. Slow/ })
    .first()
    .click();
  await expect(page.getByRole('slider', { name: 'Chosen design' })).toHaveAttribute('aria-valuetext', /Slow/);
  expect((await atoll.download('Verilog')).text).toMatch(/\/\/ Unit \w+, slow/);

  // Explore still has the kernel, and does not send its reader away again.
  await page.getByRole('button', { name: 'Explore', exact: true }).click();
  await expect(page.getByRole('alert')).toContainText('gcd.c:2:3');
  await page.getByRole('button', { name: 'Open it in the Controller lab' }).click();
  await expect(page.locator('main')).toHaveAttribute('data-lab', 'control');
});
