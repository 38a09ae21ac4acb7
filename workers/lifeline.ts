// A worker that is closed or killed raises no event. It holds a lock while it lives, and the page waits for that lock.

/** Only a secure page has locks. */
const locks = (): LockManager | undefined => navigator.locks;

export function holdLifeline(): void {
  if (!locks()) return;
  const lifeline = `atoll-worker-${crypto.randomUUID()}`;
  void locks()?.request(lifeline, () => new Promise(() => postMessage({ lifeline })));
}

export function watchLifeline(worker: Worker, died: () => void, signal: AbortSignal): void {
  worker.addEventListener(
    'message',
    ({ data: { lifeline } }: MessageEvent<{ lifeline?: string }>) => {
      if (lifeline) void locks()?.request(lifeline, died);
    },
    { signal },
  );
}
