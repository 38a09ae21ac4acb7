// Runs trials in a thread that can be stopped, so that a hang or a flood of memory is a failure like any other.
import { once } from 'node:events';
import { parentPort, Worker } from 'node:worker_threads';

/** Of CPU, so that a busy machine fails nothing. */
const MOST_SECONDS = Number(process.env.FUZZ_SECONDS ?? 60);
const MOST_BYTES = 2e9;

type Reply<Value> = { value: Value } | { fault: string };

/** The thread's side. */
export function answer<Value>(run: (seed: number) => Promise<Value>): void {
  parentPort!.on(
    'message',
    (seed: number) =>
      void run(seed).then(
        (value) => parentPort!.postMessage({ value }),
        (error: Error) =>
          parentPort!.postMessage({
            fault: [error.message, ...error.stack!.match(/^ +at .*/gm)!.slice(0, 3)].join('\n'),
          }),
      ),
  );
}

let worker: Worker | undefined;

/** Has this same program answer for one seed. */
export async function watched<Value>(seed: number): Promise<Value> {
  const thread = (worker ??= new Worker(process.argv[1]!));
  const started = process.cpuUsage();
  const stop = new AbortController();
  const timer = setInterval(() => {
    if (process.cpuUsage(started).user > MOST_SECONDS * 1e6) stop.abort(`no answer in ${MOST_SECONDS} s`);
    if (process.memoryUsage.rss() > MOST_BYTES) stop.abort(`more than ${MOST_BYTES / 1e9} GB in use`);
  }, 100);
  thread.postMessage(seed);
  const [reply] = (await once(thread, 'message', stop).catch(async (error: Error) => {
    worker = undefined;
    await thread.terminate();
    return [{ fault: typeof error.cause === 'string' ? error.cause : error.message }];
  })) as [Reply<Value>];
  clearInterval(timer);
  thread.unref();
  if ('fault' in reply) throw new Error(reply.fault);
  return reply.value;
}
