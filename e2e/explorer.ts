import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';

/** The page as a person works it. */
export function explorerOn(page) {
  const settle = () => page.locator('[data-activity=idle], [data-activity=failed]').waitFor();
  return {
    settle,
    metric: (name) => page.locator(`[data-metric="${name}"]`),
    tab: (name) => page.getByRole('tab', { name }).click(),
    async type(label, text) {
      await page.getByRole('textbox', { name: label }).fill(text);
      await page.keyboard.press('Enter');
      await settle();
    },
    /** It does not wait for the design, since some tests stop a search under way. */
    async method(id) {
      await page.getByRole('button', { name: /^Method:/ }).click();
      await page.getByRole('combobox', { name: 'Find a method' }).fill(id);
      await page.locator(`[data-method="${id}"]`).click();
    },
    async choose(example) {
      await page.getByRole('button', { name: /^Kernel/ }).click();
      await page.getByRole('menuitem', { name: example }).first().click();
      await settle();
    },
    async drop(name, content) {
      const dataTransfer = await page.evaluateHandle(
        ([fileName, bytes]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([new Uint8Array(bytes)], fileName));
          return transfer;
        },
        [name, [...Buffer.from(content)]],
      );
      await page.dispatchEvent('main', 'drop', { dataTransfer });
    },
    async drag(name, share) {
      const thumb = page.getByRole('slider', { name });
      const track = await page.locator('.slider', { has: thumb }).boundingBox();
      await thumb.hover();
      await page.mouse.down();
      await page.mouse.move(track.x + share * track.width, track.y + track.height / 2, { steps: 6 });
      await page.mouse.up();
      await settle();
    },
    async download(item, menu = 'Export') {
      await page.getByRole('button', { name: menu, exact: true }).click();
      const [file] = await Promise.all([
        page.waitForEvent('download'),
        page.getByRole('menuitem', { name: item }).click(),
      ]);
      return { name: file.suggestedFilename(), path: await file.path(), text: readFileSync(await file.path(), 'utf8') };
    },
  };
}

/** Pictures with no table, and what axe finds in the light theme, and in the dark one, where only colours differ. */
export async function violationsOn(page) {
  const found = await picturesWithoutTable(page);
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    const axe = new AxeBuilder({ page }).setLegacyMode();
    const { violations } = await (colorScheme === 'dark' ? axe.withRules('color-contrast') : axe).analyze();
    found.push(...violations.map(({ id, nodes }) => `${colorScheme}: ${id} at ${nodes[0].html}`));
  }
  return found;
}

/** The drawings in sight that have no table: neither a button that opens one, nor one beside them. */
export const picturesWithoutTable = (page) =>
  page.locator('svg:not(svg *), canvas').evaluateAll((drawings) =>
    drawings
      .filter((drawing) => drawing.clientWidth > 100 && drawing.clientHeight > 40)
      .filter((drawing) => !drawing.closest('[data-picture]')?.querySelector('[data-table-behind], table'))
      .map((drawing) => `no table behind ${drawing.outerHTML.slice(0, 120)}`),
  );

/** Any error in the page’s console fails the test. */
export const test = base.extend({
  /** The background sweep keeps a core busy, so it runs only for the tests that ask. */
  surveys: [false, { option: true }],
  atoll: async ({ page, surveys }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    const atoll = explorerOn(page);
    await page.goto('/');
    if (!surveys) await page.getByRole('button', { name: 'Pause sweep' }).dispatchEvent('click');
    await atoll.settle();
    await use(atoll);
    expect(errors).toEqual([]);
  },
});

/** Rows of loads, products, sums and stores, written as the ExPRESS graphs are. */
export function layeredDot(operations, width) {
  const kind = (at) =>
    at < width
      ? 'LOD'
      : at >= operations - width / 2
        ? 'STR'
        : ['ADD', 'MUL', 'ADD', 'SUB', 'MUL', 'ADD', 'ASR'][at % 7];
  const lines = Array.from({ length: operations }, (_, at) => {
    const parents = at < width ? [] : [at - width, ...(at % 5 < 2 ? [at - width + 1 + (at % 3)] : [])];
    return [
      `${kind(at)}_${at} [label = ${kind(at)} ];`,
      ...parents.map((parent) => `${kind(parent)}_${parent} -> ${kind(at)}_${at};`),
    ].join('\n');
  });
  return `digraph layered {\n${lines.join('\n')}\n}\n`;
}
