// The commands that a page gives, and what stands for its blanks.
import type { Page } from './pages';

const STARTS = /^(atoll( |$)|(npm|npx|node|iverilog) )/;

/** From shell blocks, also where a line passes one on in quotes, and from code in running text. */
export const commandsIn = ({ tokens }: Page): string[] =>
  tokens
    .flatMap((token) => {
      if (token.type === 'codespan') return token.text;
      if (token.type !== 'code' || !['sh', 'bash', ''].includes(token.lang ?? '')) return [];
      return token.text
        .replaceAll('\\\n', ' ')
        .split('\n')
        .map((line) => /'(atoll [^']*)'/.exec(line)?.[1] ?? line.replace(/\s#.*/, ''));
    })
    .map((line) => line.replace(/\s+/g, ' ').trim())
    .filter((line) => STARTS.test(line));

/** The stand-in for each word in capitals. A subcommand's own come first. */
const BLANKS: Record<string, Record<string, string>> = {
  '': { INPUT: 'dct', KERNEL: 'dct', ID: 'dr-floorplan', G: '3x2', A: '4', M: '3', T: '3', B: 'tanaka', N: '0' },
  check: { FILE: 'design.json', 'FOLDER --exercise FILE': 'answers --exercise week3.exercise.json' },
  merge: { 'SHARD…': 'shard-*.json' },
  lab: { METHOD: 'simd-unit', INPUT: 'multiplier' },
  layout: { ID: 'layout-min-cut' },
  reproduce: { METHOD: 'rdr-mcas', ID: 'rdr-mcas', FOLDER: 'inputs' },
};

/** Running text may name a subcommand, or a flag of one, without its arguments. */
const ARGUMENTS: Record<string, string> = {
  synth: 'dct',
  sweep: 'hal',
  merge: 'shard-*.json',
  check: 'design.json',
  lab: 'simd-unit',
  layout: 'X.blif',
  thermal: 'X.flp X.ptrace',
  pack: 'X.blocks',
};

/** A line that can be typed: optional parts are in, and blanks are filled. */
export function filledIn(command: string): string {
  const [program, subcommand = '', next = '-'] = command.split(' ');
  if (program !== 'atoll') return command;
  const blanks = { ...BLANKS[''], ...BLANKS[subcommand] };
  const names = Object.keys(blanks).sort((a, b) => b.length - a.length);
  const whole =
    next.startsWith('-') && ARGUMENTS[subcommand]
      ? command.replace(subcommand, `$& ${ARGUMENTS[subcommand]}`)
      : command;
  return whole
    .replace(/[[\]]/g, '')
    .replace(new RegExp(`(?<=[ =])(${names.join('|')})(?=[ ,]|$)`, 'g'), (name) => blanks[name]!);
}
