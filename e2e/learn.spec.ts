import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { picturesWithoutTable, test } from './explorer';

const button = (page, name) => page.getByRole('button', { name, exact: true });

const MARKUP = '<img src=x onerror=alert(1)></svg>';

async function saved(page, name) {
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return readFileSync(await file.path(), 'utf8');
}

test.use({ hasTouch: true });

async function dragByFinger(page, from, to) {
  const session = await page.context().newCDPSession(page);
  const [start, end] = [await from.boundingBox(), await to.boundingBox()];
  const pointAt = (share) => ({
    x: start.x + 10 + share * (end.x + 20 - start.x),
    y: start.y + 10 + share * (end.y + 80 - start.y),
  });
  for (const share of [0, 0.3, 0.6, 1])
    await session.send('Input.dispatchTouchEvent', {
      type: share ? 'touchMove' : 'touchStart',
      touchPoints: [pointAt(share)],
    });
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
}

async function accessible(page, within = 'main') {
  const { violations } = await new AxeBuilder({ page }).include(within).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

test('a teacher presents the course, hands out a lesson and an exercise, and marks the answers', async ({
  page,
  atoll,
}) => {
  test.slow();
  await page.getByRole('slider', { name: 'Clock period' }).press('?');
  await expect(page.getByRole('dialog', { name: 'Meaning' })).toContainText('The length of one step');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('slider', { name: 'Clock period' })).toBeFocused();
  await atoll.type('Clock period', '4');

  await button(page, 'Learn').click();
  await button(page, 'Presentation mode').click();
  const titles = new Set();
  for (let isLast = false; !isLast;) {
    // Every figure is a number, and every view has drawn something.
    const drawn = await page.waitForFunction(() => {
      const all = (selector) => [...document.querySelectorAll(selector)];
      const isDrawn = (view) =>
        view.querySelector('svg:not(.icon), table, .cm-line, .metric, .why-line') && !view.querySelector('.empty');
      const views = all('.pictures[aria-busy=false] [data-view]');
      const isReady =
        views.length > 0 && views.every(isDrawn) && all('.live').every(({ textContent }) => /^\d/.test(textContent));
      return (
        isReady && [
          all('.reading > select')[0].value,
          ...all('.pager .primary, .prose h2')
            .reverse()
            .map((each) => each.textContent),
        ]
      );
    });
    const [lesson, label, title] = await drawn.jsonValue();
    titles.add(lesson);
    isLast = label === 'Exercises';
    expect(await picturesWithoutTable(page)).toEqual([]);
    if (title === 'Too few units') {
      await page.keyboard.press('ArrowDown');
      await expect(page.locator('.why-line')).toContainText('Why here? −7');
    }
    if (title === 'Watch it decide') {
      await page.keyboard.press('ArrowRight');
      await expect(page.locator('.steps-sentence')).toContainText('Step 1: ×1 starts');
    }
    if (!isLast) await page.keyboard.press('PageDown');
  }
  expect(titles.size).toBe(12);
  await page.getByRole('slider', { name: 'Multipliers' }).press('Home');
  await expect(page.getByRole('img', { name: /in 18 steps/ })).toBeVisible();
  await accessible(page);
  await button(page, 'Leave presentation mode').click();

  const own =
    '# Mine\n\n```preset\nkernel: hal\nmethod: list\n```\n\n```controls\nunits.multiplier: 1 to 3\n```\n\nIt takes {{steps}}.\n';
  await atoll.drop('mine.md', `${own}\n<img src="/x.png" onerror="alert(1)">`);
  await expect(page.getByRole('alert')).toContainText('mine.md:14:1: a lesson holds no HTML');
  await atoll.drop('mine.md', own);
  await expect(page.locator('.live')).toHaveText(['6 steps']);
  await page.getByRole('slider', { name: 'Multipliers' }).press('ArrowRight');
  await expect(page.locator('.live')).toHaveText(['4 steps']);
  await button(page, 'Hand out…').click();
  const link = await page.getByRole('textbox', { name: 'Link for students' }).inputValue();
  await page.keyboard.press('Escape');
  await button(page, 'Remove').click();
  await page.goto(link);
  await expect(page.locator('.live')).toHaveText(['6 steps']);
  await button(page, 'Explore').click();
  await expect(page.getByRole('textbox', { name: 'Clock period' })).toHaveValue('4.0');

  // A binding with a variant for each student. Handing it out keeps it, for marking.
  await atoll.choose('hal.c');
  await button(page, 'Learn').click();
  await atoll.tab('Exercises');
  await button(page, 'Make an exercise…').click();
  await page.getByRole('combobox', { name: 'Task' }).selectOption('bind');
  await page.getByRole('textbox', { name: 'Title' }).fill(MARKUP);
  const exercise = await saved(page, 'Save the file');
  const exerciseLink = await page.getByRole('textbox', { name: 'Link for students' }).inputValue();
  await page.keyboard.press('Escape');
  const menu = page.getByRole('combobox', { name: 'Exercise' });
  await expect(menu.locator(':checked')).toHaveText(`Yours: ${MARKUP}`);
  await button(page, 'Remove').click();
  await page.goto(exerciseLink);
  await page.getByRole('textbox', { name: 'Your name or id' }).fill('Zoë');
  await page.keyboard.press('Enter');
  const value = page.getByRole('button', { name: /^The value of .1:/ });
  await value.press('ArrowDown');
  await value.press('ArrowDown');
  await page.reload();
  await expect(value).toHaveAccessibleName(/: r2$/);
  const answer = JSON.parse(await saved(page, 'Download answer'));
  expect(answer).toMatchObject({ student: 'Zoë', choices: { 'value 1': { at: 'r2' } } });

  // The page's marks are the command's.
  const folder = test.info().outputPath('class');
  const files = {
    'exercise.json': exercise,
    'a.json': JSON.stringify(answer),
    'b.json': JSON.stringify({ ...answer, student: `=1+1 ${MARKUP}`, choices: {} }),
    'c.json': JSON.stringify(answer).slice(0, 60),
    'd.json': readFileSync('testing/exercise-v1/schedule.answer.json'),
  };
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(`${folder}/${name}`, text);
  await button(page, 'Remove').click();
  await button(page, 'Mark answers…').click();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Choose a folder…').click()]);
  await chooser.setFiles(folder);
  const sheet = page.getByRole('dialog', { name: `Marks for ${MARKUP}` });
  await expect(sheet.getByRole('status')).toHaveText('4 files: 2 incomplete, 1 unreadable, 1 other exercise');
  await expect(sheet.getByRole('rowheader').nth(1)).toHaveText(`=1+1 ${MARKUP}`);
  await accessible(page, '[role=dialog]');
  const command = ['dist/cli/atoll.js', 'check', folder, '--exercise', `${folder}/exercise.json`];
  expect(await saved(page, 'Save as CSV')).toBe(`\uFEFF${execFileSync('node', command, { stdio: 'pipe' })}`);
  await button(page, 'Show a.json').click();
  await expect(value).toHaveAccessibleName(/: r2$/);
});

test('an exercise is solved wrongly, then rightly, by keyboard alone', async ({ page, atoll }) => {
  test.slow();
  await atoll.settle();
  const keys = async (line) => {
    for (const key of line.split(' ')) await page.keyboard.press(key);
  };
  const tabTo = async (target, key = 'Tab') => {
    await target.waitFor();
    for (let left = 40; left > 0 && !(await target.evaluate((element) => element === document.activeElement)); left--)
      await keys(key);
    await expect(target).toBeFocused();
  };
  const verdict = page.getByRole('region', { name: 'Verdict' });
  const piece = (name) => page.getByRole('button', { name: new RegExp(`^${name}:`) });
  await tabTo(button(page, 'Learn'));
  await keys('Enter');
  await tabTo(page.getByRole('tab', { name: 'Lessons' }));
  await keys('End');
  await tabTo(button(page, 'Give me a hint'));
  await keys('Enter');
  await expect(page.getByRole('region', { name: 'Hints' }).getByRole('listitem')).toHaveCount(1);

  await tabTo(piece('×1'));
  await keys('Enter Tab Enter');
  await expect(verdict).toContainText('×2 starts on multiplier 1 in step 1, but ×1 holds it through step 1');
  await accessible(page);
  await keys('ArrowRight Tab 3 Tab 4 Tab 3 Tab 5 Tab 6');
  await expect(verdict).toContainText('Legal: 6 steps. Score 83 of 100.The optimum is 5 steps, and it is proved.');
  await keys('5 Shift+Tab 3 Shift+Tab 4 Shift+Tab 2 Shift+Tab 1 Shift+Tab 3 Shift+Tab 2');
  await expect(verdict).toContainText('Optimal: 5 steps. Score 100');
  await keys('Tab Delete');
  await expect(verdict).toContainText('1 still in the tray');
  await keys('Control+z');
  await expect(verdict).toContainText('Optimal');

  // A placement by pointer, magnified.
  await button(page, 'Presentation mode').click();
  await page.getByRole('combobox', { name: 'Exercise' }).selectOption('three-in-a-row');
  const island = (at) => page.locator('.board .island').nth(at);
  const corner = { x: 30, y: 90 };
  await piece('Multiplier 1').dragTo(island(0), { targetPosition: corner });
  await piece('Multiplier 2').dragTo(island(2), { targetPosition: corner });
  await dragByFinger(page, piece('Adder 1'), island(1));
  await piece('Adder 2').click();
  await island(2).click({ position: corner });
  await expect(verdict).toContainText('Island C holds units that cost 3, over its capacity of 2');
  await piece('Adder 2').press('ArrowLeft');
  await expect(verdict).toContainText('Optimal: 7 steps');
  await button(page, 'Leave presentation mode').click();
});
