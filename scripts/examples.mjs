// The TypeScript of a page of the manual, for the checks that run it.
import { readFileSync } from 'node:fs';

/** Its blocks as one program, and the lines that its comments say it prints. */
export function exampleIn(/** @type {string} */ page) {
  const program = [...readFileSync(page, 'utf8').matchAll(/^```ts\r?\n([^]*?)^```/gm)]
    .map(([, code]) => code)
    .join('\n');
  const printed = [...program.matchAll(/^console\.log\(.*; \/\/ (.*)/gm)].map(([, line]) => line);
  if (program === '') throw new Error(`${page} has no example`);
  return { program, printed };
}

/** What was printed, less the tables, which no comment states. */
export const linesOf = (/** @type {string} */ output) => output.split('\n').filter((line) => /^[^┌│├└]/.test(line));
