// Starts a worker in such a way that ending it leaves nothing behind in the page.
import { expose, transferHandlers, wrap, type Endpoint, type Remote } from 'comlink';
import type { Engine } from './engine';
import workerUrl from './engine.worker.ts?chunk';
import type { Runner } from './lane';
import { watchLifeline } from './lifeline';

/** Comlink opens a channel for each callback, and never closes the page's end if the worker is ended. */
const nearEnds = new WeakMap<Transferable, MessagePort>();
transferHandlers.set('proxy', {
  ...transferHandlers.get('proxy')!,
  serialize(callback) {
    const { port1, port2 } = new MessageChannel();
    expose(callback, port1);
    nearEnds.set(port2, port1);
    return [port2, [port2]];
  },
});

/**
 * Comlink holds an endpoint until its proxy is collected. Once `ended`, nothing may lead from the endpoint back to the
 * proxy: no listener with a pending call, and no variable of `spawn`.
 */
function endpointOn(worker: Worker, ended: AbortSignal): Endpoint {
  let callbacks: MessagePort[] = [];
  const replaceCallbacks = (next: MessagePort[]): void => {
    for (const port of callbacks) port.close();
    callbacks = next;
  };
  ended.addEventListener('abort', () => replaceCallbacks([]));
  return {
    // A lane makes one call at a time, so the last one is over.
    postMessage(message, transfer = []) {
      replaceCallbacks(transfer.flatMap((port) => nearEnds.get(port) ?? []));
      worker.postMessage(message, transfer);
    },
    addEventListener: (type, listener) => worker.addEventListener(type, listener, { signal: ended }),
    removeEventListener: (type, listener) => worker.removeEventListener(type, listener),
  };
}

export function spawn(crashed: (error: Error) => void): Runner<Remote<Engine>> {
  const worker = new Worker(workerUrl, { type: 'module' });
  const life = new AbortController();
  const { signal } = life;
  worker.addEventListener('error', (event) => crashed(new Error(event.message || 'its script did not load')), {
    signal,
  });
  watchLifeline(worker, () => crashed(new Error('the browser ended it')), signal);
  return {
    api: wrap<Engine>(endpointOn(worker, signal)),
    terminate() {
      // The default reason is an error, whose stack would hold the proxy.
      life.abort('ended');
      worker.terminate();
    },
  };
}
