import { useStore } from '../state/store';

/** Has the browser keep the rest of the site, once the first design no longer needs the network. */
export function keepOffline(): void {
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
  const leave = useStore.subscribe(({ activity }) => {
    if (activity !== 'idle') return;
    leave();
    // A private window may refuse, and the page then works as it does online.
    navigator.serviceWorker.register('sw.js').catch(() => undefined);
  });
}
