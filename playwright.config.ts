import { defineConfig } from '@playwright/test';
import { chromiumOptions } from './scripts/programs.mjs';

const PORT = Number(process.env.ATOLL_TEST_PORT ?? 4317);

export default defineConfig({
  testDir: 'e2e',
  workers: '100%',
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  // A stray `.only` would pass over every other test.
  forbidOnly: Boolean(process.env.CI),
  use: {
    baseURL: `http://127.0.0.1:${PORT}`,
    viewport: { width: 1440, height: 900 },
    launchOptions: chromiumOptions,
    // Each test would otherwise copy the whole site for use offline.
    serviceWorkers: 'block',
  },
  webServer: { command: `node dist/cli/atoll.js serve --port ${PORT}`, url: `http://127.0.0.1:${PORT}` },
});
