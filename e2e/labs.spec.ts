import { expect } from '@playwright/test';
import { test, violationsOn } from './explorer';

test('a lab is dragged, edited, mended, compared, exported and sent as a link', async ({ page, atoll }) => {
  await page.getByRole('button', { name: 'Labs' }).click();
  await page.getByRole('menuitem', { name: 'SIMD unit' }).click();
  await expect(atoll.metric('Area')).toContainText('1,086,551');
  await expect(atoll.metric('All designs')).toContainText('900');

  await atoll.type('Stages', '2');
  await expect(atoll.metric('All designs')).toContainText('63,000');
  const balanced = await atoll.metric('Stage delay').innerText();
  const register = page.getByRole('slider', { name: 'Register 1' });
  await register.hover();
  await page.mouse.down();
  await page.mouse.move(400, (await register.boundingBox()).y, { steps: 3 });
  await page.mouse.up();
  await expect(atoll.metric('Stage delay')).not.toHaveText(balanced, { useInnerText: true });
  await page.getByRole('button', { name: 'Reset Moved registers' }).click();
  await expect(atoll.metric('Stage delay')).toHaveText(balanced, { useInnerText: true });

  await atoll.type('Area limit', '5000');
  await page.getByRole('button', { name: 'Set it to 684810' }).click();
  await expect(atoll.metric('Designs listed')).toContainText('1');
  await atoll.type('Area limit', '');

  await atoll.drop('<b>mine.simd', 'add_1_u\r\nsubfunction <i>a 4 add*\r\ncandidate 100 2\r\ncandidate 50 x\r\n');
  await page.getByRole('button', { name: '<b>mine.simd:4:14' }).click();
  await expect(page.getByRole('textbox', { name: 'Lab input' })).toBeFocused();
  await page.keyboard.press('Delete');
  await page.keyboard.type('3');
  await expect(atoll.metric('Designs listed')).toContainText('2');
  await expect(page.getByRole('alert')).toHaveCount(0);
  expect((await atoll.download('Listed designs')).text).toContain('Design,<i>a,');

  await atoll.tab('Designs');
  await page.getByRole('slider', { name: 'Chosen design' }).press('ArrowRight');
  await expect(atoll.metric('Area')).toContainText('50');
  await page.keyboard.press('ArrowLeft');
  await page.getByRole('button', { name: 'Area and delay, as a table' }).click();
  await expect(page.getByRole('dialog').getByRole('columnheader', { name: '<i>a' })).toBeVisible();
  await page.keyboard.press('Escape');

  await atoll.tab('Compare');
  await expect(page.getByRole('row', { name: /^Exhaustive/ })).toContainText('100');
  await expect(page.getByRole('region', { name: 'The other method' })).toContainText('Design 1');

  expect(await violationsOn(page)).toEqual([]);

  await page.getByRole('button', { name: 'Share' }).click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: /^Unit/ }).click();
  await page.getByRole('menuitem', { name: 'adder.simd' }).click();
  await expect(atoll.metric('Area')).not.toContainText(/\b100 /);
  await page.goto(link);
  await expect(page.getByRole('button', { name: /^Unit/ })).toContainText('<b>mine.simd');
  await expect(atoll.metric('Area')).toContainText('100 µm²');
});
