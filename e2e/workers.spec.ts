import { expect } from '@playwright/test';
import { test } from './explorer';

const inEach = (page, action) => Promise.allSettled(page.workers().map((worker) => worker.evaluate(action)));

test('a worker that dies, at rest or at work, is replaced and the request answered', async ({ atoll, page }) => {
  const latencyAt = async (clock) => {
    await atoll.type('Clock period', clock);
    await expect(page.locator('main')).not.toHaveClass(/is-stale/);
    return atoll.metric('Latency').locator('b').first().innerText();
  };
  const [slow, fast] = [await latencyAt('4'), await latencyAt('2')];
  expect(slow).not.toBe(fast);

  await inEach(page, () => self.close());
  expect(await latencyAt('4')).toBe(slow);

  // These take the next request and end without a word.
  await inEach(page, () => self.addEventListener('message', () => ((self.postMessage = () => {}), self.close())));
  expect(await latencyAt('2')).toBe(fast);

  await inEach(page, () => {
    self.postMessage = () => {};
    self.addEventListener('message', () => JSON.parse('a crash'));
  });
  page.removeAllListeners('pageerror');
  page.removeAllListeners('console');
  expect(await latencyAt('4')).toBe(slow);
  await expect(page.getByRole('alert')).toHaveCount(0);

  // Neither the dead workers nor their callbacks are kept.
  const session = await page.context().newCDPSession(page);
  const alive = async (kind) => {
    const { result } = await session.send('Runtime.evaluate', {
      expression: `${kind}.prototype`,
      objectGroup: 'count',
    });
    const { objects } = await session.send('Runtime.queryObjects', {
      prototypeObjectId: result.objectId,
      objectGroup: 'count',
    });
    await session.send('Runtime.releaseObjectGroup', { objectGroup: 'count' });
    return Number(/\d+/.exec(objects.description)[0]);
  };
  await expect.poll(async () => (await alive('Worker')) - page.workers().length).toBeLessThanOrEqual(0);
});
