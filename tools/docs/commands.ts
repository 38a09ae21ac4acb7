// Runs the manual's commands: `atoll` in a scratch folder for each page, and the rest at the root of the repository.
import { execFileSync, spawn } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { main } from '../../cli/main';
import { allLabs } from '../../engine/labs/registry';
import { CLAIMS } from '../../engine/explore/reproduce/claims';
import { METHODS } from '../../engine/methods/registry';
import { scripts } from '../../package.json';
import { commandsIn, filledIn } from './extract';
import type { Page } from './pages';
import { ENVIRONMENT, layStandIns } from './stand-ins';

/** Each takes seconds or minutes. */
const SLOW = [/^(npm|npx|node) (?!dist)/, /^atoll reproduce/, /SLURM|objective=|nodes=\d{6}|runs=\d{3}| k12/];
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

/** Whether the command line takes its flags, and knows the methods and options that they name. */
async function parseAtoll(line: string): Promise<string | undefined> {
  const split = execFileSync('sh', ['-fc', `printf '%s\\n' ${line.split(/ [>|&]/)[0]}`], {
    env: ENVIRONMENT,
    encoding: 'utf8',
  });
  const args = split.trim().split('\n').slice(1);
  if ((await main(args, { onlyParses: true })) !== 0) return 'its flags are refused';
  const [subcommand, first = '-'] = args;
  if (subcommand === 'reproduce')
    return first.startsWith('-') || CLAIMS.some(({ method }) => method === first) ? undefined : `${first} has no table`;
  const after = (flag: string): string[] => args.flatMap((word, at) => (args[at - 1] === flag ? word.split(',') : []));
  const ofLabs = (await allLabs()).flatMap(({ lab }) =>
    lab.methods.map(({ id, options }) => ({ id, options: options.extend(lab.options.shape) })),
  );
  const all = [...METHODS, ...ofLabs];
  const ids = subcommand === 'lab' ? [first] : after('--method');
  const unknown = ids.find((id) => !all.some((method) => method.id === id));
  if (unknown) return `there is no method ${unknown}`;
  const keys = all
    .filter(({ id }) => ids.length === 0 || ids.includes(id))
    .flatMap(({ options }) => Object.keys(options.shape));
  const stray = after('--set').find((pair) => pair.includes('=') && !keys.includes(pair.split('=')[0]!));
  return stray && `there is no option ${stray}`;
}

/** Whether the script, the benchmark's sections and the files that it names exist. */
function parseOther(line: string): string | undefined {
  const [program, verb = '', ...rest] = line.split(' ').filter((word) => !word.startsWith('-'));
  const script = verb === 'run' ? rest.shift() : ['start', 'test'].includes(verb) ? verb : undefined;
  if (program === 'npm' && script !== undefined && !Object.hasOwn(scripts, script))
    return `there is no script ${script}`;
  if (script === 'bench' && rest.length > 0) {
    const sections = execFileSync(process.execPath, ['.cache/tools/bench.js', '--list'], { encoding: 'utf8' }).split(
      '\n',
    );
    const unknown = rest.find((name) => !sections.includes(name));
    if (unknown) return `the benchmark has no section ${unknown}`;
  }
  const lost = [verb, ...rest].find((word) => /^\w+\//.test(word) && !existsSync(word));
  return lost && `there is no ${lost}`;
}

/** Gives the faults. With `only`, just the commands that hold that text are tried. */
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
        if (!line.includes(only) || seen.has(line)) continue;
        seen.add(line);
        const isRun = !ELSEWHERE.test(line) && (slow || !SLOW.some((pattern) => pattern.test(line)));
        // The cluster's job writes a shard of another sweep than the stand-ins'.
        const cwd = /^(npm|npx|node) /.test(line) ? '.' : line.includes('SLURM') ? join(scratch, 'inputs') : scratch;
        const started = performance.now();
        const fault = isRun
          ? await run(line, cwd, join(standIns, 'bin'))
          : await (line.startsWith('atoll') ? parseAtoll : parseOther)(line);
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
