import { expect } from '@playwright/test';
import { test } from './explorer';

test('nested gates are drawn beside their baselines, and follow the sliders', async ({ page, atoll }) => {
  await atoll.method('hdr-clock-gating');
  await atoll.settle();
  await atoll.tab('Method');
  const bars = page.getByRole('region', { name: 'Registers against clock trees' });
  await expect(bars).toContainText(/\d% below ungated.*Ungated.*Coarse.*Fine.*Single-stage.*Multi-stage/);
  await expect(page.locator('.gating-huddle .gating-cell.gate-1').first()).toBeVisible();
  await expect(page.locator('.gating-options .is-taken')).toHaveCount(await page.locator('.gating-gate').count());

  await page.getByText('Method options').click();
  await atoll.drag('Gates in series', 0.33);
  await expect(bars).not.toContainText('Multi-stage');
  await expect(page.locator('.gating-huddle .gate-1')).toHaveCount(0);
  await expect(page.locator('.gating-gate').first()).toBeVisible();
  await atoll.drag('Gates in series', 0);
  await expect(page.locator('.gating-gate')).toHaveCount(0);
});
