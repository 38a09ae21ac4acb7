import { expect } from '@playwright/test';
import { test } from './explorer';

test('distributed registers show their reach, their shared branches, and the wires that are saved', async ({
  page,
  atoll,
}) => {
  await atoll.method('dr-floorplan');
  await atoll.settle();
  await atoll.tab('Method');
  const figure = (name) => page.getByRole('region', { name, exact: true });
  await figure('Transfer steps').getByRole('button', { name: 'Mul 2' }).click();
  await expect(figure('Reach')).toContainText(/Mul 2: [\d.]+ µm/);
  await expect(figure('Registers by side')).toContainText(/Mul 2.*Out, r\d+/);
  await figure('Registers by side').locator('.operation').last().click();
  await expect(figure('Choice of unit').locator('.is-chosen')).toContainText('Mul 2');

  await atoll.method('dr-mux-reduction');
  await atoll.settle();
  const head = page.locator('.study-head');
  await expect(head).toContainText(/Reassignment saves [1-9]/);
  await page.locator('.dr-links .schedule .operation').first().click();
  await expect(page.locator('.dr-window').first()).toBeVisible();
  await page.getByText('Method options').click();
  await page.getByLabel('Port reassignment', { exact: true }).and(page.locator('input, button')).click();
  await expect(head).toContainText('Reassignment saves 0 wires');

  await atoll.method('dr-floorplan');
  await atoll.choose('Nested branches');
  await expect(head).toContainText(/\d+ operations share a unit with another branch/);
});
