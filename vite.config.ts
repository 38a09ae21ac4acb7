import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';

// HiGHS imports this only when it runs under Node.
const rolldownOptions = { external: ['node:module'] };

export default defineConfig({
  // Relative addresses let the site run from any folder of any static host.
  base: './',
  plugins: [react()],
  worker: { format: 'es', rolldownOptions },
  build: {
    outDir: 'dist/site',
    chunkSizeWarningLimit: 1500,
    // Whatever the lazy pages share with the first load would otherwise become a file of its own, some eighty in all.
    rolldownOptions: {
      ...rolldownOptions,
      output: { codeSplitting: { groups: [{ name: 'first', tags: ['$initial'] }] } },
    },
  },
  // Without isolation, each worker loads and warms the engine once.
  test: {
    isolate: false,
    include: ['{app,cli,engine,examples,tools,workers}/**/*.test.ts'],
    testTimeout: 120_000,
    maxWorkers: '100%',
  },
});
