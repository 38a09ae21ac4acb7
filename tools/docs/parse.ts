// What can be known of a command without running it. Each function gives what is wrong, if anything.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { main } from '../../cli/main';
import { CLAIMS } from '../../engine/explore/reproduce/claims';
import { allLabs } from '../../engine/labs/registry';
import { METHODS } from '../../engine/methods/registry';
import { scripts } from '../../package.json';
import { ENVIRONMENT } from './stand-ins';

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

export const parse = async (line: string): Promise<string | undefined> =>
  line.startsWith('atoll') ? await parseAtoll(line) : parseOther(line);
