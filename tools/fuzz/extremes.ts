// Odd kernels, and the two ends of every control.
import { range } from '../../engine/base/collections';
import { packageWith } from '../../engine/explore/package';
import type { Settings } from '../../engine/explore/settings';
import type { Source } from '../../engine/kernel/compile';
import { optionsOf } from '../../engine/methods/describe';
import { EFFORTS, type Method } from '../../engine/methods/method';
import { librarySchema, type Library } from '../../engine/model/library';
import { DEFAULT_LIBRARY, LIBRARIES } from '../../engine/model/presets';
import { MAX_GRID_SIDE, MAX_STEPS } from '../../engine/model/problem';
import type { Random } from '../../engine/solvers/random';

const c = (text: string): Source => ({ name: 'k.c', text });
const dot = (body: string): Source => ({ name: 'g.dot', text: `digraph { ${body} }` });
const named = (size: number): string[] => range(size).map((at) => `${at % 3 ? 'add' : 'mul'}${at}`);

export const ODD_KERNELS = {
  wiring: c('int f(int a) { return a >> 2; }'),
  constant: c('int f(void) { return 7; }'),
  one: c('int f(int a, int b) { return a * b; }'),
  chain: dot(named(12).join(' -> ')),
  parallel: dot(named(8).join(' ')),
  fan: dot(`add9 -> {${named(5).join(' ')}} -> mul9`),
  guards: c('int f(int a, int b) { if (a < b) return b & 1 ? a * b : a + b; return a - b * b; }'),
  state: c('short f(short x) { static short a, b; short y = x * b + 3; b = a; a = y; return y; }'),
  delay: c('int f(int x) { static int a; int y = a; a = x; return y; }'),
  widths: c('long long f(long long a, _Bool b, _Bool c) { return a / (a + (b ^ c)) * a; }'),
  table: c('int f(int a) { static const char t[4] = {3, 1, 4, 1}; return t[a & 3] * t[a & 3] + a; }'),
};

/** An acyclic graph of common operations, a few of which the library does not name. */
export function randomGraph(random: Random, size: number): Source {
  const kinds = 'add add add mul mul sub lt shr and div fma'.split(' ').slice(0, 4 + random.below(8));
  const lines = range(size).flatMap((node) => [
    `n${node} [label=${random.pick(kinds)}];`,
    ...range(node > 0 ? random.below(3) : 0).map(() => `n${random.below(node)} -> n${node};`),
  ]);
  return dot(lines.join(' '));
}

function libraryWith(name: string, units: object, parts: object = units): Library {
  const types = DEFAULT_LIBRARY.units.map((type) => ({ ...type, ...units }));
  return librarySchema.parse({ name, units: types, register: parts, multiplexer: parts, wire: parts });
}

const figures = (value: number): object => ({ areaUm2: value, energyPj: value, leakageUw: value });

const ODD_LIBRARIES = [
  libraryWith('nothing', { ...figures(0), delayNs: 0, cost: 0 }),
  libraryWith('no-area', { areaUm2: 0 }),
  libraryWith('no-energy', { energyPj: 0, leakageUw: 0 }),
  libraryWith('no-delay', { delayNs: 0 }),
  libraryWith('no-cost', { cost: 0 }),
  libraryWith('vast', { ...figures(1e9), cost: 1000 }),
  libraryWith('slow', { delayNs: 1000 }),
  libraryWith('pipelined', { pipelined: true, delayNs: 7 }, {}),
  librarySchema.parse({ name: 'one-type', units: [{ type: 'adder', ops: ['*'] }] }),
];

const ends = <Value>(key: keyof Settings, ...values: Value[]): Settings[] => values.map((value) => ({ [key]: value }));
const grid = (cols: number, rows: number): Settings['grid'] => ({ cols, rows });

/** The type makes a new setting an error here until it has its extremes. */
export const EXTREMES: Record<Exclude<keyof Settings, 'method' | 'options'>, Settings[]> = {
  clockNs: ends('clockNs', 0.05, 1000),
  maxSteps: ends('maxSteps', 1, MAX_STEPS),
  units: ends<object>('units', ...[0, 1, 100_000].map((most) => ({ adder: most, multiplier: most })), {
    subtractor: 100_000,
  }),
  grid: ends('grid', grid(1, 1), grid(1, MAX_GRID_SIDE), grid(MAX_GRID_SIDE, MAX_GRID_SIDE)),
  capacity: ends('capacity', 1e-9, 10_000),
  wireNs: ends('wireNs', 0, 100),
  wireExponent: ends('wireExponent', 1, 3),
  library: ends('library', ...LIBRARIES.slice(1), ...ODD_LIBRARIES),
  package: ends(
    'package',
    packageWith({ ambientK: 0, convectionKPerW: 0.001, 'chip.thicknessM': 1e-7, 'spreader.sideM': 1e-7 }),
    packageWith({ ambientK: 500, convectionKPerW: 1000, 'chip.conductivityWPerMK': 0.01, 'sink.sideM': 10 }),
  ),
  pins: ends('pins', [{ operation: 'none', step: 1 }], [{ unit: 'adder1', site: 'A' }], [{ unit: 'none', site: '?' }]),
  seed: ends('seed', 0, 9_999_999_999),
  effort: ends('effort', ...EFFORTS),
  variant: ends('variant', 1, 9_999_999_999),
};

/** For each option, every choice or both ends of its range, but for its default. */
export const optionExtremes = (method: Method): Settings[][] =>
  optionsOf(method).map((option) =>
    (option.enum ?? (option.type === 'boolean' ? [false, true] : [option.minimum!, option.maximum!]))
      .filter((value) => value !== option.default)
      .map((value) => ({ options: { [option.key]: value } })),
  );

export const merged = (...all: Settings[]): Settings =>
  all.reduce((sum, next) => ({ ...sum, ...next, options: { ...sum.options, ...next.options } }), {});

/** A solver that is given an hour may take it, and that is no hang. */
export const briefly = (method: Method): Settings =>
  'seconds' in method.options.shape ? { options: { seconds: 1 } } : {};
