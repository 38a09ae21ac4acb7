import { expect } from '@playwright/test';
import { test } from './explorer';

test('a candidate is built on a click, and stays chosen under another method', async ({ atoll, page }) => {
  const useMethod = async (id) => {
    await atoll.method(id);
    await atoll.settle();
  };
  const graphTab = async (operations) => {
    await atoll.tab('Graph');
    await expect(page.getByRole('img', { name: `A graph of ${operations} operations` })).toBeVisible();
  };
  await atoll.choose('Nested sums');
  await graphTab(8);
  await useMethod('dfg-restructuring');
  await graphTab(9);
  await atoll.tab('Method');
  await expect(page.getByRole('region', { name: 'Derivation' })).toContainText('Distribution');

  await page.getByRole('button', { name: /^Variant 1: path 7/ }).click();
  await expect(page.getByRole('region', { name: 'Variant 1' })).toContainText('path 7 · 8 operations');
  await page.getByRole('region', { name: 'Variant 1' }).locator('[data-node]').last().hover();
  await expect(page.getByRole('region', { name: 'As written' }).locator('.is-focus')).toHaveCount(1);
  await page.getByRole('button', { name: /^As written:/ }).click();
  await expect(page.getByRole('region', { name: 'Built' })).toContainText('path 8');
  await page.getByRole('button', { name: /^Variant 2: path 5/ }).click();

  await useMethod('list');
  await graphTab(9);
  await atoll.choose('Differential equation');
  await graphTab(10);
});

test('a variant that does not exist offers one that does', async ({ atoll, page }) => {
  await atoll.choose('Nested sums');
  await page.locator('summary', { hasText: 'Compiler' }).click();
  await atoll.type('Variant', '40');
  await expect(page.getByRole('alert')).toContainText('choose from 0 to 3');
  await page.getByRole('button', { name: 'Use variant 2' }).click();
  await expect(page.getByRole('button', { name: /^Kernel/ })).toContainText('9 operations');
});
