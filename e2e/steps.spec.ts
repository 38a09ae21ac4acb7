import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { test } from './explorer';

test('a student steps through force-directed scheduling, beside list scheduling, and keeps the place', async ({
  page,
  atoll,
}) => {
  await atoll.choose('hal');
  await page.getByRole('switch', { name: 'Islands' }).uncheck();
  await atoll.method('force-directed');
  await atoll.tab('Trace');
  await page.getByRole('button', { name: 'Step through' }).click();

  const player = page.getByRole('group', { name: 'Force-directed', exact: true });
  const [sentence, line] = [player.getByRole('status'), player.locator('[aria-current=step]')];
  const scheduled = player.locator('.schedule .operation');
  await expect(sentence).toContainText('5 of the 10 have no choice');
  await expect(scheduled).toHaveCount(5);
  // The tab that was clicked hands the arrow keys to the player.
  await atoll.tab('Exercises');
  await atoll.tab('Step through');
  await expect(player).toBeFocused();
  for (const key of ['ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
  await expect(sentence).toContainText('×5 in step 2 has the lowest force, −1.33');
  await expect(line).toHaveText('find the force of every choice');
  await expect(player.getByRole('img', { name: /^Distribution: multiplier/ })).toHaveAccessibleName(
    /1, 2.5; 2, 2; 3, 0.5; 4, 0$/,
  );
  await player.getByRole('button', { name: 'Step forwards' }).click();
  await expect(scheduled).toHaveCount(7);
  expect((await new AxeBuilder({ page }).include('.steps-lanes').analyze()).violations).toEqual([]);
  await page.keyboard.press('ArrowLeft');
  await expect(scheduled).toHaveCount(5);

  await player.locator('.graph .operation', { hasText: '+8' }).click();
  await expect(sentence).toContainText(/^\+8 in step/);
  // By keyboard: to the next operation, and to its next decision.
  await player.focus();
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect(sentence).not.toContainText(/^\+8 in step/);
  await player.getByRole('button', { name: /^Registers \d/ }).click();
  await page.keyboard.press('ArrowRight');
  await expect(sentence).toContainText('waits in r1');
  await player.getByRole('combobox', { name: 'Decisions a second' }).selectOption('16');
  await player.getByRole('button', { name: 'Play' }).click();
  await expect(sentence).toContainText('complete and verified: 4 steps on 4 units');
  await expect(scheduled).toHaveCount(10);

  await page.getByRole('button', { name: 'Step beside another method' }).click();
  const second = page.getByRole('group', { name: /^List scheduling, the second/ });
  await player.getByRole('slider').fill('3');
  await expect(second.getByRole('status')).toContainText('Step 1: ×5 starts on Mul 3');
  await page.getByRole('checkbox', { name: 'Move together' }).uncheck();
  await second.getByRole('slider').press('Home');
  await expect(second.locator('.schedule .operation')).toHaveCount(0);

  await expect(page.locator('[data-saving=saved]')).toBeVisible();
  await page.reload();
  await expect(sentence).toContainText('×5 is fixed in step 2');
  await expect(second.getByRole('status')).toContainText('List scheduling starts');
});
