import { useUnwound } from '../store/unwound.ts';
import { toast } from '../ui/index.ts';

async function register(): Promise<void> {
  const { serviceWorker } = navigator;
  const report = (): void => serviceWorker.controller?.postMessage(import.meta.url);
  serviceWorker.addEventListener('controllerchange', report);
  report();
  await (await serviceWorker.register('sw.js')).update();
}

/** Fetches the rest of the site for use offline, once the first layout no longer needs the network. */
export function prepareOffline(): void {
  const stop = useUnwound.subscribe(({ busy }, before) => {
    if (busy || !before.busy) return;
    stop();
    // Private windows and plain HTTP have no service workers, and the page does without.
    register().catch(() => undefined);
  });
  addEventListener('vite:preloadError', () =>
    toast('A part of Escher could not be loaded: the network is down, or a new release has replaced this one.', {
      tone: 'danger',
      action: { label: 'Reload', run: () => location.reload() },
    }),
  );
}
