import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { firstChunks } from './tools/site/first-chunks.ts';
import { methodOutlines } from './tools/site/method-outlines.ts';
import { offline } from './tools/site/offline.ts';
import { contentPolicy } from './tools/site/policy.ts';
import { workerChunk } from './tools/site/worker-chunk.ts';

export default defineConfig({
  // Relative addresses let the site run from any folder of any static host.
  base: './',
  plugins: [react(), methodOutlines(), workerChunk(), contentPolicy(), offline()],
  build: {
    outDir: 'dist/site',
    license: { fileName: 'licenses.md' },
    chunkSizeWarningLimit: 1500,
    // The policy allows no font in a data: address.
    assetsInlineLimit: 0,
    // Workers run the page's chunks, and have no document to preload with.
    modulePreload: {
      polyfill: false,
      resolveDependencies: (_, files, { hostType }) => (hostType === 'html' ? files : []),
    },
    rolldownOptions: {
      // HiGHS imports this only when it runs under Node.
      external: ['node:module'],
      checks: { pluginTimings: false },
      // Schemas and methods that nothing uses can be dropped.
      treeshake: { manualPureFunctions: ['z', 'defineMethod'] },
      output: { codeSplitting: { groups: [firstChunks] } },
    },
  },
  // Without isolation, each worker loads and warms the engine once.
  test: {
    isolate: false,
    include: ['{api,app,cli,engine,examples,tools,workers}/**/*.test.ts'],
    testTimeout: 120_000,
    maxWorkers: '100%',
  },
});
