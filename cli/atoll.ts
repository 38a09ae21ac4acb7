#!/usr/bin/env node

// Checked before the rest is loaded: an older Node lacks methods that the engine calls.
if (parseInt(process.versions.node) < 20) {
  console.error(
    `atoll: this is Node ${process.version}, which is too old; install a current one from https://nodejs.org`,
  );
  process.exit(2);
}

// A reader such as `head` may close the pipe early, which is no fault of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));
// Old Nodes cannot parse a top-level await, and would never reach the check above.
process.exitCode = 1;
void import('./main').then(async ({ main }) => (process.exitCode = await main(process.argv.slice(2))));
