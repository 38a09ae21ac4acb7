import { expect } from '@playwright/test';
import { test } from './explorer';

test('each chaining method draws its own picture', async ({ page, atoll }) => {
  const choose = async (method) => {
    await atoll.method(method);
    await atoll.settle();
  };
  await atoll.type('Wire delay', '0.3');
  await choose('rdr-chaining');
  await atoll.tab('Method');
  const refused = page.locator('.pair-row:not(.is-chained)').first();
  await refused.click();
  await expect(refused).toHaveAttribute('aria-pressed', 'true');
  await expect(page.getByRole('region', { name: 'Chaining distance' })).toContainText(/1 hop.*with 0.36 ns to spare/);

  await choose('rdr-multi-chaining');
  await expect(page.locator('.listed-bar.is-chosen')).toContainText('Depth 2');
  await expect(page.locator('.chains .held').first()).toBeVisible();

  await choose('rdr-bitwidth');
  await expect(page.locator('.study-head')).toContainText('No unit could be narrowed');
  await page.getByText('Method options').click();
  await page.getByLabel('Input widths').selectOption('4-bit');
  await expect(page.locator('.study-head')).toContainText(/[1-9]\d* units narrowed/);
  await expect(atoll.metric('Verdict')).toContainText('Verified');
});
