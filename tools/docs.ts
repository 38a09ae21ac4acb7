// Usage: npm run docs -- [reference] [links] [commands] [--slow] [--only PATTERN]
// Writes the methods' reference, then checks the manual's links and runs its commands.
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { checkCommands } from './docs/commands';
import { brokenLinks } from './docs/links';
import { readManual } from './docs/pages';
import { REFERENCE_PAGE, withReference } from './docs/reference';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { slow: { type: 'boolean' }, only: { type: 'string' } },
});

/** Each gives its faults. */
const JOBS: Record<string, () => string[] | Promise<string[]>> = {
  async reference() {
    writeFileSync(REFERENCE_PAGE, await withReference());
    return [];
  },
  links: () => brokenLinks(readManual()),
  commands: () => checkCommands(readManual(), values),
};

for (const name of positionals.length > 0 ? positionals : Object.keys(JOBS)) {
  const job = JOBS[name];
  if (!job) throw new Error(`there is no job ${name}; choose from ${Object.keys(JOBS).join(', ')}`);
  const faults = await job();
  console.log([...faults, `${name}: ${faults.length > 0 ? 'FAILED' : 'ok'}`].join('\n'));
  if (faults.length > 0) process.exitCode = 1;
}
