// The flags that describe one design, and their values.
import { existsSync, statSync } from 'node:fs';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { badInput } from '../engine/base/diagnostic';
import { listOf } from '../engine/base/text';
import { packageWith } from '../engine/explore/package';
import type { Settings } from '../engine/explore/settings';
import { isNumber, optionValue, readGrid } from '../engine/explore/sweep/axes';
import { OPTIMIZATION_IDS, type Optimization } from '../engine/kernel/optimizations';
import type { OptionValue } from '../engine/methods/describe';
import { EFFORTS, type Effort } from '../engine/methods/method';
import { DEFAULT_METHOD } from '../engine/methods/registry';
import { parseLibrary, type Library } from '../engine/model/library';
import { LIBRARIES, libraryNamed } from '../engine/model/presets';
import type { Pin } from '../engine/model/pins';
import type { Grid } from '../engine/model/problem';
import { exampleNamed, EXAMPLES } from '../examples';
import { readText, within, type TextFile } from './files';

export interface DesignFlags {
  readonly method?: string;
  readonly library?: string;
  readonly clock?: number;
  readonly maxSteps?: number;
  readonly units?: Record<string, number>;
  readonly grid?: Grid;
  readonly capacity?: number;
  readonly wire?: number;
  readonly wireExponent?: number;
  readonly package?: Record<string, number>;
  readonly pin?: Pin[];
  readonly effort?: Effort;
  readonly seed?: number;
  readonly variant?: number;
  readonly set?: Record<string, OptionValue>;
  readonly top?: string;
  readonly without?: Optimization[];
}

export function expected(form: string): never {
  throw new InvalidArgumentError(`Give ${form}.`);
}

const number = (text: string): number => (isNumber(text) ? Number(text) : expected('a number, like 2.5'));
export const whole = (text: string): number =>
  /^\d{1,10}$/.test(text.trim()) ? Number(text) : expected('a whole number, like 4');

export const grid = (text: string): Grid => readGrid(text) ?? expected('columns x rows, like 3x2');

/** Reads `a=1,b=2`; a repeated flag adds to the one before. */
const pairs =
  <T>(form: string, value: (text: string) => T) =>
  (text: string, earlier: Record<string, T> = {}): Record<string, T> => {
    const entries = text.split(',').map((pair): [string, T] => {
      const [, key, given] = /^([^=]+)=(.+)$/.exec(pair) ?? expected(form);
      return [key!.trim(), value(given!.trim())];
    });
    return { ...earlier, ...Object.fromEntries(entries) };
  };

function optimizations(text: string, earlier: Optimization[] = []): Optimization[] {
  const named = text
    .split(',')
    .map(
      (name) => OPTIMIZATION_IDS.find((id) => id === name.trim()) ?? expected(`some of ${OPTIMIZATION_IDS.join(',')}`),
    );
  return [...earlier, ...named];
}

/** `unit:ID=SITE`, `step:ID=N` or `on:ID=UNIT`. */
function pin(text: string, earlier: Pin[] = []): Pin[] {
  const [, kind, id, value] =
    /^(unit|step|on):(.+)=([^=]+)$/s.exec(text) ?? expected('unit:adder1=B, step:mul3=4 or on:mul3=multiplier2');
  if (kind === 'unit') return [...earlier, { unit: id!, site: value! }];
  return [...earlier, { operation: id!, ...(kind === 'step' ? { step: whole(value!) } : { unit: value! }) }];
}

export const withSearchFlags = (command: Command): Command =>
  command
    .addOption(new Option('--effort <level>', 'how long to search (default: normal)').choices(EFFORTS))
    .option('--seed <n>', 'for the random numbers (default: 1)', whole)
    .option('--set <key=value>', 'an option of the method', pairs('key=value, like chaining=true', optionValue));

export const withDesignFlags = (command: Command): Command =>
  withSearchFlags(command)
    .option('--method <id>', `see "atoll methods" (default: ${DEFAULT_METHOD.id})`)
    .option(
      '--library <name|file>',
      `${LIBRARIES.map(({ name }) => name).join(', ')} or a JSON or CSV file (default: the first)`,
    )
    .option('--clock <ns>', 'the clock period (default: 3)', number)
    .option('--max-steps <n>', 'a step limit', whole)
    .option(
      '--units <type=n,...>',
      'the most units of each type; the others are allocated',
      pairs('type=count, like multiplier=2,adder=3', whole),
    )
    .option('--grid <colsxrows>', 'islands, like 3x2 (default: one site, with no wire delay)', grid)
    .option('--capacity <n>', 'the unit cost that an island holds (default: 2, or the dearest unit)', number)
    .option('--wire <ns>', 'h hops take this times h squared (default: 1)', number)
    .option('--wire-exponent <n>', 'the power of h in the wire delay (default: 2)', number)
    .option(
      '--package <figure=n,...>',
      'figures of the thermal package, like convectionKPerW=5,chip.thicknessM=1e-4',
      pairs('figure=number, like convectionKPerW=5', number),
    )
    .option('--pin <kind:id=place>', 'a choice to keep: unit:adder1=B, step:mul3=4 or on:mul3=multiplier2', pin)
    .option('--variant <n>', 'the n-th restructured graph of the kernel (default: 0, the graph as written)', whole)
    .option('--top <name>', 'the C function to build (default: the last)')
    .option('--without <pass,...>', `C optimizations to switch off: ${OPTIMIZATION_IDS.join(', ')}`, optimizations);

export function kernelFile(input: string): TextFile {
  const isFile = existsSync(input) && !statSync(input).isDirectory();
  const cure = `give a .c or .dot file, or an example: ${listOf(
    EXAMPLES.map(({ id }) => id),
    Infinity,
  )}`;
  return (isFile ? undefined : exampleNamed(input)) ?? readText(input, { cure });
}

export function libraryFrom(name: string): Library {
  const preset = libraryNamed(name);
  if (preset) return preset;
  if (!existsSync(name))
    badInput(
      `there is no library ${name}; give a JSON file, or one of ${listOf(LIBRARIES.map((library) => library.name))}`,
    );
  return within(readText(name), parseLibrary);
}

export function settingsFrom(flags: DesignFlags): Settings {
  const { method, library, maxSteps, units, grid, capacity, wireExponent, effort, seed, variant } = flags;
  return {
    ...{ method, maxSteps, units, grid, capacity, wireExponent, effort, seed, variant },
    library: library === undefined ? undefined : libraryFrom(library),
    clockNs: flags.clock,
    wireNs: flags.wire,
    package: flags.package && packageWith(flags.package),
    pins: flags.pin,
    options: flags.set,
  };
}

/** For a method whose problem has a free floorplan: what it makes of the flags for islands that were given. */
export function setAsideNotice(method: string, isGiven: (flag: 'grid' | 'capacity') => boolean): string | undefined {
  const flags = (['grid', 'capacity'] as const).filter(isGiven).map((flag) => `--${flag}`);
  if (flags.length === 0) return undefined;
  return `${method} draws its own sites, so ${listOf(flags)} ${flags.length > 1 ? 'are' : 'is'} set aside`;
}
