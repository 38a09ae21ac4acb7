// What a preset or a control may set, and the run that such values ask for.
import { badInput, type Span } from '../../../engine/base/diagnostic';
import { findLookalike, listOf } from '../../../engine/base/text';
import type { Settings } from '../../../engine/explore/settings';
import type { Source } from '../../../engine/kernel/compile';
import { OPTIMIZATION_IDS, OPTIMIZATIONS } from '../../../engine/kernel/optimizations';
import { optionsOf, type OptionValue } from '../../../engine/methods/describe';
import { DEFAULT_METHOD, methodNamed, METHODS } from '../../../engine/methods/registry';
import { DEFAULT_LIBRARY, LIBRARIES, libraryNamed } from '../../../engine/model/presets';
import { EXAMPLES } from '../../../examples';
import { toneOf, typeTitle } from '../../format';

export type Values = Readonly<Record<string, OptionValue>>;

/** A lesson's own kernels, and where the text of each starts. */
export type Kernels = ReadonlyMap<string, Source & { readonly offset: number }>;

export interface Key {
  readonly label: string;
  readonly help: string;
  readonly unit?: string;
  readonly tone?: string;
  readonly words?: readonly string[];
  readonly numbers?: { readonly min: number; readonly max: number; readonly isWhole?: boolean };
  readonly isSwitch?: boolean;
  readonly titleOf?: (word: string) => string;
  /** It belongs to the method. */
  readonly isOption?: boolean;
}

const SIDES = [1, 2, 3, 4, 5, 6];
const whole = (min: number, max: number): Key['numbers'] => ({ min, max, isWhole: true });
const methodTitle = (id: string): string => methodNamed(id).title;

const KEYS = new Map<string, Key>([
  [
    'method',
    {
      label: 'Method',
      help: 'What makes the design.',
      words: METHODS.flatMap(({ id, aim }) => (aim === 'fpga' ? [] : id)),
      titleOf: methodTitle,
    },
  ],
  ['library', { label: 'Library', help: 'The units that may be built.', words: LIBRARIES.map(({ name }) => name) }],
  ['clock', { label: 'Clock period', help: 'The length of a step.', unit: 'ns', numbers: { min: 0.3, max: 20 } }],
  [
    'max-steps',
    { label: 'Step limit', help: 'The most steps.', unit: 'steps', numbers: whole(1, 200), words: ['none'] },
  ],
  [
    'grid',
    {
      label: 'Islands',
      help: 'Columns by rows.',
      words: ['none', ...SIDES.flatMap((cols) => SIDES.map((rows) => `${cols}x${rows}`))],
    },
  ],
  ['capacity', { label: 'Island capacity', help: 'What an island holds.', unit: 'slots', numbers: whole(1, 16) }],
  ['wire', { label: 'Wire delay', help: 'For one hop between islands.', unit: 'ns', numbers: { min: 0, max: 10 } }],
  ['seed', { label: 'Seed', help: 'Another seed makes other random choices.', numbers: whole(0, 1e6) }],
  ...OPTIMIZATION_IDS.map((id): [string, Key] => [
    `compiler.${id}`,
    { label: OPTIMIZATIONS[id].title, help: OPTIMIZATIONS[id].help, isSwitch: true },
  ]),
  ...DEFAULT_LIBRARY.units.map((type): [string, Key] => [
    `units.${type.type}`,
    {
      label: typeTitle(type.type).replace(/(er|or)$/, '$1s'),
      help: 'The most to build.',
      unit: 'units',
      tone: toneOf(type),
      numbers: whole(0, 32),
      words: ['auto'],
    },
  ]),
]);

const MOST_SECONDS = 30;

/** `methods` are those that the value may meet. */
export function keyNamed(name: string, methods: readonly string[], kernels: Kernels, span?: Span): Key {
  if (name === 'kernel')
    return {
      label: 'Kernel',
      help: 'The program to build.',
      words: [...kernels.keys(), ...EXAMPLES.map(({ id }) => id)],
    };
  const options = methods.flatMap((id) => optionsOf(methodNamed(id)));
  const option = options.find(({ key }) => key === name);
  if (KEYS.has(name)) return KEYS.get(name)!;
  if (!option || (option.type === 'string' && !option.enum))
    badInput(
      `there is no setting ${name.slice(0, 40)} for the method ${listOf(methods)}; use kernel, method, clock, max-steps, units.TYPE, grid, capacity, wire, library, seed, compiler.PASS or one of its options: ${[...new Set(options.map(({ key }) => key))].join(', ')}`,
      span,
    );
  const { title, description, type, minimum = 0, maximum = 1000, slider } = option;
  const max = name === 'seconds' ? MOST_SECONDS : maximum;
  return {
    ...{ label: title, help: description, unit: slider?.unit, words: option.enum, isOption: true },
    isSwitch: type === 'boolean',
    titleOf: option.isBase ? methodTitle : undefined,
    numbers: type === 'integer' || type === 'number' ? { min: minimum, max, isWhole: type === 'integer' } : undefined,
  };
}

export function readValue(name: string, { words = [], numbers, isSwitch }: Key, text: string, span: Span): OptionValue {
  if (words.includes(text)) return text;
  if (isSwitch && /^(on|off|true|false)$/.test(text)) return text === 'on' || text === 'true';
  const number = /^-?(\d+\.?\d*|\.\d+)$/.test(text) ? Number(text) : NaN;
  if (numbers && number >= numbers.min && number <= numbers.max && (!numbers.isWhole || Number.isInteger(number)))
    return number;
  const allowed = [
    ...(isSwitch ? ['on or off'] : []),
    ...(numbers ? [`a ${numbers.isWhole ? 'whole ' : ''}number from ${numbers.min} to ${numbers.max}`] : []),
    ...(name === 'grid' ? ['none, or columns by rows up to 6x6'] : words.length > 0 ? [words.join(', ')] : []),
  ];
  badInput(
    findLookalike(text) ?? `${name} cannot be ${text.slice(0, 40) || 'empty'}; give ${allowed.join(', or ')}`,
    span,
  );
}

export interface Run {
  /** The same for runs that give the same design. */
  readonly id: string;
  readonly source: Source;
  readonly settings: Settings;
}

export const methodIn = (values: Values): string => String(values.method ?? DEFAULT_METHOD.id);

/** An option that the method lacks is left out, since it may come from an earlier part or be meant for another method. */
export function runOf(values: Values, kernels: Kernels): Run {
  const numberOf = (name: string): number | undefined => (typeof values[name] === 'number' ? values[name] : undefined);
  const kernel = String(values.kernel);
  const { name, text } = kernels.get(kernel) ?? EXAMPLES.find(({ id }) => id === kernel)!;
  const without = OPTIMIZATION_IDS.filter((id) => values[`compiler.${id}`] === false);
  const [cols, rows] = String(values.grid).split('x').map(Number);
  const method = methodIn(values);
  const options = optionsOf(methodNamed(method)).filter(
    ({ key, enum: words }) => key in values && (words?.includes(String(values[key])) ?? true),
  );
  const counts = Object.entries(values).filter(([key, value]) => key.startsWith('units.') && value !== 'auto');
  const settings = {
    method,
    options: Object.fromEntries(options.map(({ key }) => [key, values[key]!])),
    clockNs: numberOf('clock'),
    maxSteps: numberOf('max-steps'),
    units: Object.fromEntries(counts.map(([key, most]) => [key.slice('units.'.length), Number(most)])),
    grid: cols && rows ? { cols, rows } : undefined,
    capacity: numberOf('capacity'),
    wireNs: numberOf('wire'),
    seed: numberOf('seed'),
  };
  return {
    id: JSON.stringify([name, text, without, values.library, settings]),
    source: { name, text, ...(without.length > 0 && { without }) },
    settings: { ...settings, library: libraryNamed(String(values.library)) },
  };
}
