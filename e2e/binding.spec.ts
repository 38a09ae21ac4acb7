import { expect } from '@playwright/test';
import { test } from './explorer';

test('the binding search shows its tree, and the binding at any node', async ({ page, atoll }) => {
  await atoll.method('exact-binding');
  await atoll.settle();
  await atoll.tab('Method');
  await expect(page.locator('.binding-verdict')).toContainText(
    /\d+ multiplexers\s*not proved: none has fewer than \d+/,
  );
  await expect(page.getByRole('region', { name: 'Incumbent and bound' })).toContainText(
    /base \d+incumbent \d+bound \d+/,
  );
  const bars = page.locator('.binding-lifetimes .operation');
  const all = await bars.count();
  expect(all).toBeGreaterThan(96);

  await page.getByRole('group', { name: /^Nodes of the search/ }).focus();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  await expect(page.locator('.binding-reading')).toContainText(/(runs on|waits in) .*: bound \d+/);
  await expect(page.locator('.binding-chosen')).toHaveCount(1);
  expect(await bars.count()).toBeLessThan(all);
  await page.getByRole('button', { name: 'Show the design' }).click();
  await expect(bars).toHaveCount(all);

  await atoll.choose('Differential equation');
  await expect(page.locator('.binding-verdict')).toContainText('optimal for this schedule');
});
