import { expect } from '@playwright/test';
import { test, violationsOn } from './explorer';

test('chains form under the hand, an edge lights its crossing, and K81 is refused', async ({ page, atoll }) => {
  await page.getByRole('button', { name: 'Labs' }).click();
  await page.getByRole('menuitem', { name: 'Ising embedding' }).click();
  await expect(atoll.metric('Physical spins')).toContainText('90');

  const brokenAt = async (share) => {
    const before = await atoll.metric('Broken chains').innerText();
    await atoll.drag('Chain strength', share);
    await expect(atoll.metric('Broken chains')).not.toHaveText(before, { useInnerText: true });
    return Number(/(\d+) broken link/.exec(await page.locator('.lab-player').innerText())[1]);
  };
  expect(await brokenAt(0)).toBeGreaterThan(2 * (await brokenAt(0.9)));

  await page.getByRole('application', { name: /^The graph/ }).press('ArrowRight');
  await expect(page.getByRole('region', { name: 'Graph' })).toContainText('1 – 2');
  await expect(page.locator('[data-crossing]')).toHaveCount(2);
  await page.keyboard.press('ArrowUp');
  await expect(page.getByRole('region', { name: 'Graph' }).locator('[aria-live]')).toHaveText('9');
  await page.getByRole('slider', { name: 'Step of the run' }).press('Home');
  await expect(page.locator('.lab-player')).toContainText('Step 0 of 500');
  expect(await violationsOn(page)).toEqual([]);

  await atoll.drop('mine.edges', 'complete 3\r\n');
  await expect(atoll.metric('Physical spins')).toContainText('12');
  await atoll.tab('Chains');
  await page.getByRole('slider', { name: 'Vertices of the complete graph' }).press('End');
  await expect(page.getByRole('alert')).toContainText('lattice holds 80');
});
