import { expect } from '@playwright/test';
import { test } from './explorer';

async function open(page, atoll, method) {
  await atoll.method(method);
  await atoll.settle();
  await atoll.tab('Method');
  return {
    port: page.getByRole('status', { name: 'The error port' }),
    story: page.getByRole('status', { name: 'What the fault does' }),
  };
}

test('a click or a key injects a fault, and the alarm rises', async ({ page, atoll }) => {
  const { port, story } = await open(page, atoll, 'rdr-fault-secure');
  await expect(port).toHaveText('error = 0');
  await page.locator('.security .operation:not(.is-copy)', { hasText: /^−2$/ }).click();
  await expect(port).toHaveText('error = 1');
  await expect(story).toContainText(
    /Operation −2 gives .* corrupts \d+ more values\. Comparison ≠\d+ catches it in step \d+/,
  );
  expect(await page.locator('.corrupted').count()).toBeGreaterThan(5);
  await expect(page.locator('.rise text')).toBeVisible();

  await page.keyboard.press('Escape');
  await expect(port).toHaveText('error = 0');
  await page.keyboard.press('ArrowDown');
  await expect(port).toHaveText('error = 1');
  const before = await story.textContent();
  await page.getByRole('combobox', { name: 'Bit' }).selectOption('3');
  await expect(story).not.toHaveText(before);
});

test('a fault escapes from a partly protected design, whose decisions and cost can be read', async ({
  page,
  atoll,
}) => {
  const { port, story } = await open(page, atoll, 'rdr-partial-redundancy');
  // The last step leaves no time to compare.
  const choice = page.getByRole('combobox', { name: 'Fault in' });
  await choice.selectOption({
    label: await choice
      .locator('option', { hasText: /^[+−]\d+,/ })
      .last()
      .textContent(),
  });
  await expect(story).toContainText(/The fault escapes: y_\d is wrong/);
  await expect(port).toHaveText('error = 0');

  await atoll.tab('Decisions');
  await page.getByRole('slider', { name: 'Decision' }).press('Home');
  await expect(page.locator('.decisions p')).toContainText(/^1 of \d+\. Of 48 operations/);
  await atoll.tab('Cost');
  await expect(page.getByRole('region', { name: 'Area at risk', exact: true })).toContainText(/[\d.]+%\s→\s[\d.]+%/);
  await expect(page.getByRole('region', { name: 'With new units' }).locator('.is-marked').first()).toBeVisible();
});

test('the small design is plotted against its baseline, and a point sets the allowance', async ({ page, atoll }) => {
  await atoll.choose('hal.c');
  await open(page, atoll, 'rdr-low-overhead');
  await atoll.tab('Trade-off');
  const plot = page.getByRole('region', { name: 'Latency against area' });
  await expect(plot.locator('.allowance.is-baseline')).toHaveCount(2);
  await plot.getByRole('button', { name: /^Allowance 10\D/ }).press('Enter');
  await page.getByText('Method options').click();
  await expect(page.getByRole('textbox', { name: 'Area allowance' })).toHaveValue('10');
});
