import type { Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

/** Writes `sw.js`, which keeps the whole site for use offline. `app/keep/offline.ts` registers it. */
export const offline = (): Plugin[] =>
  VitePWA({
    injectRegister: false,
    manifest: false,
    workbox: {
      globPatterns: ['**/*.{html,js,css,svg,woff2,wasm}'],
      // The solver's WebAssembly is 3.5 MB.
      maximumFileSizeToCacheInBytes: 8_000_000,
      inlineWorkboxRuntime: true,
      clientsClaim: true,
      // The page itself comes from the host while there is one, so that a new release shows at the next visit.
      navigateFallback: null,
      directoryIndex: null,
      runtimeCaching: [
        {
          urlPattern: ({ request }) => request.mode === 'navigate',
          handler: 'NetworkOnly',
          options: { precacheFallback: { fallbackURL: 'index.html' } },
        },
      ],
    },
  });
