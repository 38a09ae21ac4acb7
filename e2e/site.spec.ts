// The built site as a stranger's host serves it: plain files in a sub-folder, under a strict policy.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@playwright/test';
import sirv from 'sirv';
import { explorerOn } from './explorer';

const FOLDER = '/~course/atoll/';
const POLICY =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; font-src 'self'; connect-src 'self'; img-src 'self' blob: data:";

test.use({ serviceWorkers: 'allow' });

test('the site loads little, keeps to its host and its policy, and works offline after one visit', async ({
  page,
  context,
}) => {
  const [asked, faults] = [[], []];
  const files = sirv('dist/site', { setHeaders: (response) => response.setHeader('Content-Security-Policy', POLICY) });
  const host = createServer((request, response) => {
    if (!request.url.startsWith(FOLDER)) faults.push(`outside the folder: ${request.url}`);
    asked.push((request.url = request.url.slice(FOLDER.length - 1)));
    files(request, response);
  });
  await new Promise((listening) => host.listen(0, '127.0.0.1', listening));
  const origin = `http://127.0.0.1:${host.address().port}`;
  context.on('request', (request) => new URL(request.url()).origin === origin || faults.push(request.url()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  await page.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) => console.error(event.violatedDirective, event.blockedURI)),
  );
  const atoll = explorerOn(page);

  try {
    await page.goto(origin + FOLDER);
    await expect(page.getByRole('region', { name: 'Floorplan' })).toBeVisible();
    await page.waitForFunction(() => navigator.serviceWorker.controller);
  } finally {
    host.closeAllConnections();
    await new Promise((closed) => host.close(closed));
  }
  // The offline copy is asked for once the first design is finished, so what comes before it is the first load.
  const scripts = [...new Set(asked.slice(0, asked.indexOf('/sw.js')))].filter((path) => path.endsWith('.js'));
  expect(scripts.join()).toContain('engine.worker');
  const bytes = scripts.reduce((sum, path) => sum + gzipSync(readFileSync(`dist/site${path}`)).length, 0);
  console.log(`The first load is ${bytes} bytes of gzipped script, the worker's included.`);
  expect(bytes).toBeLessThanOrEqual(350_000);

  await (await context.newCDPSession(page)).send('Network.clearBrowserCache');
  await page.reload();
  await atoll.settle();
  await page.getByRole('button', { name: 'Pause sweep' }).click();
  await atoll.choose(/hal/i);
  await atoll.method('exact');
  await atoll.settle();
  await expect(page.getByRole('alert')).toHaveCount(0);
  expect((await atoll.download(/^Verilog/)).text).toContain('endmodule');
  expect((await atoll.download('Floorplan as PNG')).text).toMatch(/^.PNG/);
  await atoll.tab('Source');
  await expect(page.locator('.cm-scroller')).toHaveCSS('display', 'flex');
  await page.locator('.cm-content').press('ControlOrMeta+a');
  await page.keyboard.type('int f(int a) { return a * a; }');
  await expect(page.getByRole('button', { name: /^Kernel/ })).toContainText('1 operation');
  await page.getByRole('button', { name: 'Share' }).click();
  await page.getByRole('button', { name: 'Close' }).click();
  await page.getByRole('button', { name: 'Labs' }).click();
  await page.getByRole('menuitem', { name: 'SIMD unit' }).click();
  await expect(page.locator('main [data-picture] svg').first()).toBeVisible();
  expect(faults).toEqual([]);
});
