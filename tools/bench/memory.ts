// What the page and its workers still hold after many slider moves, once their garbage is collected.
import type { CDPSession, Page } from '@playwright/test';
import { range, sumOf } from '../../engine/base/collections';
import { report } from './measure';
import { rest, withPage } from './page';

const MOVES = 1000;
/** Enough for the browser to have compiled what a move runs. */
const WARM_UP = 400;
const SWING = 10;

interface Reply {
  readonly id?: number;
  readonly result: { readonly usedSize: number };
}

/** Playwright opens no protocol session on a worker, so its messages go by way of the page's. */
async function workerBytes(session: CDPSession, targetId: string): Promise<number> {
  const { sessionId } = await session.send('Target.attachToTarget', { targetId });
  const send = (id: number, method: string): Promise<Reply> =>
    new Promise((answered) => {
      session.on('Target.receivedMessageFromTarget', (event) => {
        const reply = JSON.parse(event.message) as Reply;
        if (event.sessionId === sessionId && reply.id === id) answered(reply);
      });
      void session.send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id, method }) });
    });
  // What a finalizer lets go of is freed only by the next collection.
  for (const id of [1, 2]) await send(id, 'HeapProfiler.collectGarbage');
  const { usedSize } = (await send(3, 'Runtime.getHeapUsage')).result;
  await session.send('Target.detachFromTarget', { sessionId });
  return usedSize;
}

async function held(session: CDPSession): Promise<Record<'page' | 'workers' | 'nodes' | 'listeners', number>> {
  const workers: number[] = [];
  for (const { type, targetId } of (await session.send('Target.getTargets')).targetInfos)
    if (type === 'worker') workers.push(await workerBytes(session, targetId));
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  const { nodes, jsEventListeners: listeners } = await session.send('Memory.getDOMCounters');
  return { page: usedSize / 1e6, workers: sumOf(workers, (bytes) => bytes / 1e6), nodes, listeners };
}

/** Each move is answered before the next, and the slider ends where it began. */
async function move(page: Page, times: number): Promise<void> {
  await page.getByRole('slider', { name: 'Clock period' }).focus();
  for (const at of range(times)) {
    await page.keyboard.press(at % (2 * SWING) < SWING ? 'ArrowLeft' : 'ArrowRight');
    await page.waitForFunction(() => {
      const { asked, answered } = document.querySelector('main')!.dataset;
      return asked === answered;
    });
    if (at % 100 === 99) await rest(page);
  }
}

export const memory = (): Promise<void> =>
  withPage(async (page) => {
    const session = await page.context().newCDPSession(page);
    // The Pareto plot gains marks until its survey is over.
    await page.getByText('designs on the front').waitFor({ timeout: 120_000 });
    await move(page, WARM_UP);
    const before = await held(session);
    await move(page, MOVES);
    const after = await held(session);
    for (const [key, name, unit, atMost] of [
      ['page', 'the page’s heap', 'MB', 1],
      ['workers', 'the workers’ heaps', 'MB', 1],
      ['nodes', 'DOM nodes', '', 100],
      ['listeners', 'event listeners', '', 100],
    ] as const)
      report(
        `${MOVES} slider moves, growth of ${name} from ${+before[key].toFixed(1)}`,
        after[key] - before[key],
        unit,
        {
          atMost,
        },
      );
  });
