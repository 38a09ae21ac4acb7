// The built page in Chromium, worked with a real mouse.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium, type FileChooser, type Page } from '@playwright/test';
import { maxOf, range } from '../../engine/base/collections';
import { chromiumOptions } from '../../scripts/programs.mjs';
import { quantile, report } from './measure';
import { hasReference, NO_REFERENCE, referenceText } from './reference';

/** A person looks at a new page for a moment before touching it. */
const READING_MS = 2000;

interface Probe {
  /** From each input that changed the request to the first frame painted with its answer, or a later one's. */
  latencies: number[];
  longTasks: number[];
  frames: number[];
}

declare global {
  interface Window {
    probe: Probe;
  }
}

/** Runs in the page. */
function installProbe(): void {
  window.probe = { latencies: [], longTasks: [], frames: [] };
  const main = document.querySelector('main')!;
  let [inputAt, lastAsked] = [0, Number(main.dataset.asked)];
  let waiting: { serial: number; since: number }[] = [];
  for (const type of ['pointermove', 'pointerdown', 'change', 'drop'])
    addEventListener(type, (event) => (inputAt = event.timeStamp), true);
  new MutationObserver(() => {
    const [asked, answered] = [Number(main.dataset.asked), Number(main.dataset.answered)];
    if (asked > lastAsked) waiting.push({ serial: (lastAsked = asked), since: inputAt });
    const met = waiting.filter(({ serial }) => serial <= answered);
    waiting = waiting.filter(({ serial }) => serial > answered);
    if (met.length === 0) return;
    // A message posted during a frame's callbacks arrives once that frame has been painted.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      window.probe.latencies.push(...met.map(({ since }) => performance.now() - since));
      port1.close();
    };
    requestAnimationFrame(() => port2.postMessage(0));
  }).observe(main, { attributeFilter: ['data-asked', 'data-answered'] });
  new PerformanceObserver((list) =>
    window.probe.longTasks.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({ type: 'longtask' });
}

export async function measure(page: Page, action: () => Promise<void>): Promise<Probe> {
  await page.evaluate(() => void (window.probe = { latencies: [], longTasks: [], frames: [] }));
  await action();
  await page.waitForTimeout(300);
  return page.evaluate(() => window.probe);
}

/** Until the measurement ends. */
export async function timeFrames(page: Page): Promise<void> {
  await page.evaluate(() => {
    const { frames: gaps } = window.probe;
    const tick = (before: number): number =>
      requestAnimationFrame((now) => gaps === window.probe.frames && gaps.push(now - before) && tick(now));
    requestAnimationFrame(tick);
  });
}

export const rest = async (page: Page): Promise<void> =>
  void (await page.waitForTimeout(300).then(() => page.waitForSelector('[data-activity=idle]', { timeout: 120_000 })));

/** Drags a slider to and fro between two shares of its track, without waiting for answers. */
export async function drag(
  page: Page,
  name: string,
  [from, to]: readonly [number, number],
  stops: number,
): Promise<void> {
  const track = (await page.locator('.slider', { has: page.getByRole('slider', { name }) }).boundingBox())!;
  const moveTo = (share: number): Promise<void> =>
    page.mouse.move(track.x + share * track.width, track.y + track.height / 2);
  await moveTo(from);
  await page.mouse.down();
  for (const stop of [...range(stops + 1), ...range(stops).reverse()]) {
    await moveTo(from + ((to - from) * stop) / stops);
    await page.waitForTimeout(40);
  }
  await page.mouse.up();
  await rest(page);
}

export async function chooseFile(page: Page, file: Parameters<FileChooser['setFiles']>[0]): Promise<void> {
  await page.getByRole('button', { name: 'Project' }).click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('menuitem', { name: 'Open a file' }).click(),
  ]);
  await chooser.setFiles(file);
}

async function open(page: Page, name: string): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text], file.name));
      return transfer;
    },
    { name, text: referenceText(name) },
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await rest(page);
}

async function largeGraphs(page: Page): Promise<void> {
  await page.getByRole('switch', { name: 'Islands' }).uncheck();
  await rest(page);
  const opening = await measure(page, () => open(page, 'invert_matrix_general_dfg__3.dot'));
  report('333 operations, file dropped to first painted answer', opening.latencies[0]!, 'ms', { atMost: 150 });
  const { latencies } = await measure(page, () => drag(page, 'Clock period', [0.2, 0.6], 12));
  report('333 operations, slider move to first painted answer, median', quantile(latencies, 0.5), 'ms', {
    atMost: 150,
  });

  await open(page, 'dag_1500.dot');
  await page.getByRole('button', { name: 'Pause sweep' }).click();
  for (const tab of ['Graph', 'Schedule']) {
    await page.getByRole('tab', { name: tab }).click();
    await page
      .locator(tab === 'Graph' ? '.pannable canvas' : '.schedule .operation')
      .first()
      .waitFor();
    await page.mouse.move(600, 450);
    const { frames } = await measure(page, async () => {
      await timeFrames(page);
      for (const turn of range(60))
        await page.mouse.wheel(tab === 'Graph' ? 0 : 40, tab === 'Graph' ? (turn < 40 ? -50 : 50) : 0);
      if (tab === 'Schedule') return;
      await page.mouse.down();
      await page.mouse.move(300, 300, { steps: 60 });
      await page.mouse.up();
    });
    report(
      `dag_1500, ${tab === 'Graph' ? 'zooming and panning the graph' : 'scrolling the schedule'}: frame, 95th percentile`,
      quantile(frames, 0.95),
      'ms',
      { atMost: 34 },
    );
  }
}

export async function withPage(use: (page: Page) => Promise<void>): Promise<void> {
  const server = spawn(process.execPath, ['dist/cli/atoll.js', 'serve', '--port', '0', '--json'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const browser = await chromium.launch(chromiumOptions);
  try {
    const { url } = JSON.parse(String((await once(server.stdout, 'data'))[0])) as { url: string };
    // Only a first visit makes the offline copy, which takes a core for some seconds.
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: 'block' });
    await page.goto(url);
    await rest(page);
    await page.waitForTimeout(READING_MS);
    await page.evaluate(installProbe);
    await use(page);
  } finally {
    await browser.close();
    server.kill();
  }
}

export const inChromium = (): Promise<void> =>
  withPage(async (page) => {
    const { latencies, longTasks } = await measure(page, async () => {
      await drag(page, 'Clock period', [0.45, 0.15], 16);
      await drag(page, 'Wire delay', [0.33, 0.8], 20);
      await drag(page, 'Adders', [0.45, 0.02], 3);
      await drag(page, 'Multipliers', [0.3, 0.02], 2);
    });
    report(`dct, slider move to painted result: median of ${latencies.length}`, quantile(latencies, 0.5), 'ms', {
      atMost: 50,
    });
    report('dct, slider move to painted result: 95th percentile', quantile(latencies, 0.95), 'ms', { atMost: 100 });
    report(`dct, main-thread tasks over 50 ms (longest ${maxOf(longTasks, (ms) => ms)} ms)`, longTasks.length, '', {
      atMost: 0,
    });
    if (hasReference) await largeGraphs(page);
    else console.log(NO_REFERENCE);
  });
