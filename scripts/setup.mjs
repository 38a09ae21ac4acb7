// Installs what a fresh clone lacks: the npm packages, and with --tools the programs that the tests run.
import { requireNode } from './node-version.mjs';

async function setUp() {
  requireNode();
  // First, so that nobody waits for the packages only to be sent away.
  if (process.argv.includes('--tools')) (await import('./tools.mjs')).requireTools();
  (await import('./packages.mjs')).installPackages();
}

void setUp();
