// Runs the manual's commands: `atoll` in a scratch folder for each page, and the rest at the root of the repository.
import { spawn } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { commandsIn, filledIn } from './extract';
import type { Page } from './pages';
import { parse } from './parse';
import { ENVIRONMENT, layStandIns } from './stand-ins';

/** Each takes more than about a second. */
const SLOW = [
  /^(npm|npx|node) (?!dist)/,
  /^atoll (reproduce|sweep (?!hal))/,
  /--method (hdr|dr|dfg|rdr-(partial|low))-|lab (datapath|ising)-/,
  /objective=|sizedUnits=|nodes=/,
];
/** These would change the machine, or run this check again. scripts/try-package.mjs and CI cover them. */
const ELSEWHERE = /^npm (link|install|ci|pack|test|run (docs|format))\b|^npx atoll/;
/** A server has worked once it gives its address. */
const SERVES = /^(atoll|node dist\/cli\/atoll\.js)( serve| --port|$)|^npm (start|run dev)/;

/** Gives what is wrong, if anything. */
function run(line: string, cwd: string, bin: string): Promise<string | undefined> {
  const env = { ...process.env, ...ENVIRONMENT, NO_COLOR: '1', PATH: `${bin}${delimiter}${process.env.PATH}` };
  const isServer = SERVES.test(line);
  const child = spawn('sh', ['-c', line], { cwd, env, detached: isServer, stdio: ['ignore', 'pipe', 'pipe'] });
  let [output, hasServed] = ['', false];
  const take = (chunk: Buffer): void => {
    output = (output + chunk.toString()).slice(-2000);
    if (isServer && !hasServed && (hasServed = output.includes('http://'))) process.kill(-child.pid!);
  };
  child.stdout.on('data', take);
  child.stderr.on('data', take);
  return new Promise((settle) =>
    child.on('close', (status) =>
      settle((isServer ? hasServed : status === 0) ? undefined : `status ${status}\n${output}`),
    ),
  );
}

/** Gives the faults. With `only`, just the commands that match that pattern are tried. */
export async function checkCommands(pages: readonly Page[], { slow = false, only = '' }): Promise<string[]> {
  const root = mkdtempSync(join(tmpdir(), 'atoll-docs-'));
  const [standIns, seen, faults] = [join(root, 'stand-ins'), new Set<string>(), [] as string[]];
  const tally = { run: 0, parsed: 0 };
  try {
    layStandIns(standIns);
    for (const page of pages) {
      // A page's commands run in order, so that one may read what another wrote.
      const scratch = join(root, page.path);
      cpSync(standIns, scratch, { recursive: true });
      for (const line of commandsIn(page).map(filledIn)) {
        if (!new RegExp(only).test(line) || seen.has(line)) continue;
        seen.add(line);
        const isRun = !ELSEWHERE.test(line) && (slow || !SLOW.some((pattern) => pattern.test(line)));
        // The cluster's job writes a shard of another sweep than the stand-ins'.
        const cwd = /^(npm|npx|node) /.test(line) ? '.' : line.includes('SLURM') ? join(scratch, 'inputs') : scratch;
        const started = performance.now();
        const fault = isRun ? await run(line, cwd, join(standIns, 'bin')) : await parse(line);
        tally[isRun ? 'run' : 'parsed']++;
        const time = isRun ? `${((performance.now() - started) / 1000).toFixed(1)} s` : 'parsed';
        console.log(`${fault ? 'FAIL' : 'ok  '} ${time.padStart(8)}  ${line}`);
        if (fault) faults.push(`${page.path}: ${line}: ${fault}`);
      }
    }
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
  console.log(`${tally.run} run, ${tally.parsed} only parsed`);
  return seen.size > 0 ? faults : ['no command was found'];
}
