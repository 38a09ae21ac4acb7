// The flags of `synth`, each as a list or a range.
import { Command, InvalidArgumentError, Option } from 'commander';
import { Refusal } from '../engine/base/diagnostic';
import { readAxis, type FieldName, type SweepAxis } from '../engine/explore/sweep/axes';
import { metricNamed, type MetricKey } from '../engine/explore/sweep/metrics';
import { MAX_POINTS } from '../engine/explore/sweep/plan';
import type { Shard } from '../engine/explore/sweep/run';
import type { Output } from './commands';
import { expected, whole, withDesignFlags, type DesignFlags } from './flags';

/** The field that each flag sweeps. */
const SWEPT = {
  method: 'method',
  library: 'library',
  clock: 'clockNs',
  maxSteps: 'maxSteps',
  units: 'units',
  grid: 'grid',
  capacity: 'capacity',
  wire: 'wireNs',
  wireExponent: 'wireExponent',
  package: 'package',
  effort: 'effort',
  seed: 'seed',
  set: 'options',
  top: 'top',
  variant: 'variant',
} as const satisfies Partial<Record<keyof DesignFlags, FieldName>>;

type SweptFlag = keyof typeof SWEPT;
const GROUPS: Partial<Record<FieldName, string>> = {
  units: 'type=counts, like adder=1:4,multiplier=1,2',
  options: 'key=values, like chaining=true,false',
  package: 'figure=numbers, like convectionKPerW=1,5',
};

/** The text given for each axis. */
type Typed = ReadonlyMap<string, string>;

export interface ResultFlags extends Output {
  readonly csv?: boolean;
  readonly out?: string;
}

export interface SweepFlags
  extends ResultFlags, Pick<DesignFlags, 'pin' | 'without'>, Partial<Record<SweptFlag, Typed>> {
  readonly objectives?: MetricKey[];
  readonly evaluations?: number;
  readonly workers?: number;
  readonly shard?: Shard;
  readonly journal?: string;
  readonly quiet?: boolean;
}

/** Commander then names the flag in the message. */
function asArgument<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new InvalidArgumentError(`Here ${error.message}.`);
  }
}

/** In a group, `name=` starts an axis and the items up to the next belong to it. A repeated flag adds values. */
const valuesFor =
  (field: FieldName) =>
  (text: string, earlier?: Typed): Typed => {
    const typed = new Map(earlier);
    const form = GROUPS[field];
    for (const part of form ? text.split(/,(?=[^,=]*=)/) : [text]) {
      const [, member, values = part] = form ? (/^\s*([^=,]*[^=,\s])\s*=([^=]*)$/.exec(part) ?? expected(form)) : [];
      const key = form ? `${field}.${member}` : field;
      asArgument(() => readAxis(key, values));
      typed.set(key, `${typed.get(key) ?? ''},${values}`);
    }
    return typed;
  };

export const axesFrom = (flags: SweepFlags): SweepAxis[] =>
  (Object.keys(SWEPT) as SweptFlag[]).flatMap((flag) => [...(flags[flag] ?? [])].map((axis) => readAxis(...axis)));

const upTo = (most: number) => (text: string) => {
  const value = whole(text);
  return value >= 1 && value <= most ? value : expected(`a number from 1 to ${most}`);
};

/** Shard 0 is the last, so that job arrays may count from 0 or from 1. */
function shard(text: string): Shard {
  const [number = NaN, count = NaN] = /^(\d+)\/(\d+)$/.exec(text.trim())?.slice(1).map(Number) ?? [];
  if (!(count >= 1 && count <= MAX_POINTS && number <= count)) expected('i/n with i at most n, like 2/8');
  return { number: number || count, count };
}

export const withResultFlags = (command: Command): Command =>
  command
    .addOption(new Option('--csv', 'print every point as CSV').conflicts('json'))
    .option('--out <file>', 'write every point there: as CSV if it ends in .csv, or else as JSON');

export function withSweepFlags(command: Command): Command {
  for (const option of withDesignFlags(new Command()).options) {
    const field = SWEPT[option.attributeName() as SweptFlag] as FieldName | undefined;
    command.addOption(field ? option.argParser(valuesFor(field)) : option);
  }
  return withResultFlags(command)
    .option(
      '--objectives <metric,...>',
      'what the front minimizes (default: latency,area,energy; on an FPGA, latency,slices)',
      (text) => asArgument(() => [...new Set(text.split(',').map((name) => metricNamed(name.trim())))]),
    )
    .option('--evaluations <n>', 'the most points to score; a larger space is searched adaptively', upTo(MAX_POINTS))
    .option('--workers <n>', 'threads (default: one for each core)', upTo(1024))
    .option('--shard <i/n>', 'score one part of n, for "atoll merge"', shard)
    .option('--journal <file>', 'keeps finished points, so that the same command resumes (default: beside --out)')
    .option('--quiet', 'show no progress')
    .addHelpText(
      'after',
      `
Values are lists and ranges: 2,3  1:4  2:4:0.5  1:16:x2. For example:
  atoll sweep dct --clock 2:4:0.5 --method list,best --units adder=1:4,multiplier=1,2,auto \\
    --grid none,fit,2x2:3x3 --set chaining=true,false --out dct.json`,
    );
}
