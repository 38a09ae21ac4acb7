// The step-through player: what tracing costs, and how soon scrubbing paints.
import { range, sumOf } from '../../engine/base/collections';
import { synthesize } from '../../engine/explore/synthesize';
import { compile } from '../../engine/kernel/compile';
import { METHODS } from '../../engine/methods/registry';
import { EXAMPLES } from '../../examples';
import { Recorder } from '../../workers/trace-log';
import { quantile, report } from './measure';
import { measure, withPage } from './page';

const ISLANDS = { grid: { cols: 3, rows: 2 }, units: { adder: 4, multiplier: 3 } };
const ROUNDS = 5;
const SCRUBBED = ['best', 'force-directed', 'rdr-mcas', 'rdr-fault-secure', 'exact-binding'];
const STOPS = 40;

export async function tracingCost(): Promise<void> {
  const { graph } = compile(EXAMPLES.find(({ id }) => id === 'dct')!);
  const times: { off: number; on: number }[] = [];
  for (const { id: method } of METHODS) {
    const least = { off: Infinity, on: Infinity };
    for (const mode of range(ROUNDS).flatMap(() => ['off', 'on'] as const)) {
      const started = performance.now();
      await synthesize(graph, { method, ...ISLANDS }, { trace: mode === 'on' ? new Recorder().trace : undefined });
      least[mode] = Math.min(least[mode], performance.now() - started);
    }
    times.push(least);
  }
  const [off, on] = [sumOf(times, (least) => least.off), sumOf(times, (least) => least.on)];
  report(`all ${METHODS.length} methods on dct, tracing off`, off, 'ms');
  report('the same, recorded for the player', on, 'ms');
}

/** Runs in the page: from each move of the scrubber to the frame that shows it. */
function timeScrubbing(): void {
  let movedAt = 0;
  addEventListener('pointermove', (event) => (movedAt = event.timeStamp), true);
  new MutationObserver(() => {
    const [since, { port1, port2 }] = [movedAt, new MessageChannel()];
    port1.onmessage = () => window.probe.latencies.push(performance.now() - since);
    requestAnimationFrame(() => port2.postMessage(0));
  }).observe(document.body, { subtree: true, attributeFilter: ['data-at'] });
}

export const scrubbing = (): Promise<void> =>
  withPage(async (page) => {
    await page.getByRole('button', { name: 'Pause sweep' }).click();
    await page.getByRole('button', { name: 'Learn' }).click();
    await page.getByRole('tab', { name: 'Step through' }).click();
    await page.evaluate(timeScrubbing);
    for (const method of SCRUBBED) {
      await page.getByRole('button', { name: /^Method:/ }).click();
      await page.getByRole('combobox', { name: 'Find a method' }).fill(method);
      await page.locator(`[data-method="${method}"]`).click();
      await page.waitForTimeout(300);
      for (const ready of ['.steps-deck:not(.is-behind)', '[data-activity=idle]']) await page.waitForSelector(ready);
      const { x, y, width, height } = (await page.getByRole('slider', { name: 'Position' }).boundingBox())!;
      await page.mouse.move(x + 2, y + height / 2);
      await page.mouse.down();
      const { latencies } = await measure(page, async () => {
        for (const stop of [...range(STOPS + 1), ...range(STOPS).reverse()]) {
          await page.mouse.move(x + (width * stop) / STOPS, y + height / 2);
          await page.waitForTimeout(40);
        }
      });
      await page.mouse.up();
      const name = `dct, ${method}, scrubber move to painted frame`;
      report(`${name}: median of ${latencies.length}`, quantile(latencies, 0.5), 'ms', { atMost: 50 });
      report(`${name}: 95th percentile`, quantile(latencies, 0.95), 'ms', { atMost: 50 });
    }
  });
