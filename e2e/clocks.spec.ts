import { expect } from '@playwright/test';
import { test } from './explorer';

test('several clocks are drawn, with each doubling that was tried', async ({ page, atoll }) => {
  await atoll.method('hdr-multi-clock');
  await atoll.type('Clock period', '2.5');
  await atoll.type('Step limit', '14');
  await atoll.tab('Method');
  await expect(atoll.metric('Verdict')).toContainText('Verified');
  const chart = page.getByRole('region', { name: 'Clocks and schedule' });
  await expect(chart).toContainText('÷2');
  await expect(chart.locator('.for-edge').first()).toBeVisible();
  await expect(page.getByRole('region', { name: 'Energy', exact: true })).toContainText('less than one clock');
  await expect(page.locator('.ghost-area').first()).toBeVisible();

  await page.getByRole('button', { name: 'Previous decision' }).click();
  await expect(page.locator('.decisions')).toContainText('past the limit of 14, so it goes back');
  await expect(chart.locator('.over-limit')).toBeVisible();
  await page.getByRole('slider', { name: 'Decision' }).fill('0');
  await expect(chart).toContainText('0 waits for an edge');
  await expect(chart).not.toContainText('÷');
});
