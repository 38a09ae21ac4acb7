// Settings as a flat list of named values, so that two sets of them can be told apart and put into words.
import { maxOf } from '../../base/collections';
import { count } from '../../base/text';
import { optionsOf } from '../../methods/describe';
import { DEFAULT_METHOD, methodNamed } from '../../methods/registry';
import { DEFAULT_LIBRARY } from '../../model/presets';
import { limitsSchema, type Problem } from '../../model/problem';
import { withAxis } from '../ranges';
import type { Settings } from '../settings';

export interface Entry {
  readonly title: string;
  readonly text: string;
  /** Equal exactly when two values mean the same, whether given or left to a default. */
  readonly identity: string;
}

const USUAL = limitsSchema.parse({});
const UNITS = 'units.';

/** JSON with its keys in order, since files keep them in any. */
const canonical = (value: unknown): string =>
  JSON.stringify(value, (_, item: unknown) =>
    item && typeof item === 'object' && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item,
  );

const entry = (title: string, text: string, identity = text): Entry => ({ title, text, identity });

const FIELDS = {
  clockNs: ({ clockNs = USUAL.clockNs }) => entry('Clock period', `${clockNs} ns`),
  maxSteps: ({ maxSteps }) => entry('Step limit', String(maxSteps ?? 'none')),
  grid: ({ grid }) => entry('Islands', grid ? `${grid.cols} × ${grid.rows}` : 'none'),
  capacity: ({ library = DEFAULT_LIBRARY, capacity = maxOf(library.units, ({ cost }) => cost, USUAL.capacity) }) =>
    entry('Island capacity', count(capacity, 'slot')),
  wireNs: ({ wireNs = USUAL.wire.delayNs }) => entry('Wire delay', `${wireNs} ns`),
  wireExponent: ({ wireExponent = USUAL.wire.exponent }) => entry('Wire exponent', String(wireExponent)),
  library: ({ library = DEFAULT_LIBRARY }) => entry('Library', library.name, canonical({ ...library, name: '' })),
  package: ({ package: pack = USUAL.package }) =>
    entry('Thermal package', canonical(pack) === canonical(USUAL.package) ? 'default' : 'edited', canonical(pack)),
  variant: ({ variant = 0 }) => entry('Graph', variant === 0 ? 'as written' : `variant ${variant}`),
  effort: ({ effort = 'normal' }) => entry('Effort', effort),
  seed: ({ seed = 1 }) => entry('Seed', String(seed)),
} satisfies { [Field in keyof Settings]: (settings: Settings) => Entry };

type Field = keyof typeof FIELDS;
export type Key = Field | `units.${string}`;

const isCount = (key: string): key is `units.${string}` => key.startsWith(UNITS);
export const isKey = (key: unknown): key is Key =>
  typeof key === 'string' && (isCount(key) || Object.hasOwn(FIELDS, key));

const countOf = ({ units = {} }: Settings, key: string): number | undefined =>
  new Map(Object.entries(units)).get(key.slice(UNITS.length));

export function entryOf(settings: Settings, key: Key): Entry {
  if (!isCount(key)) return FIELDS[key](settings);
  const type = key.slice(UNITS.length);
  return entry(`${type.charAt(0).toUpperCase()}${type.slice(1)} limit`, String(countOf(settings, key) ?? 'auto'));
}

/** Every key but the method and its options. */
export const keysOf = (...all: readonly Settings[]): Key[] => [
  ...new Set(all.flatMap(({ units = {} }) => Object.keys(units).map((type): Key => `${UNITS}${type}`))),
  ...(Object.keys(FIELDS) as Field[]),
];

export const differingKeys = (...all: readonly Settings[]): Key[] =>
  keysOf(...all).filter((key) => new Set(all.map((settings) => entryOf(settings, key).identity)).size > 1);

/** The settings, with the values that `from` has under these keys. */
export const withKeys = (settings: Settings, from: Settings, keys: readonly Key[]): Settings =>
  keys.reduce(
    (taken, key) => (isCount(key) ? withAxis(taken, key, countOf(from, key)) : { ...taken, [key]: from[key] }),
    settings,
  );

/** The method's options, each with whether it has left its default. */
export function optionEntries({ method, options }: Settings): (Entry & { key: string; isSet: boolean })[] {
  return optionsOf(methodNamed(method ?? DEFAULT_METHOD.id)).map((option) => {
    const value = options?.[option.key] ?? option.default;
    const isMethod = option.isBase && option.enum?.includes(String(value));
    const text = isMethod ? methodNamed(String(value)).title : value === true ? 'on' : value === false ? 'off' : value;
    return { ...entry(option.title, String(text)), key: option.key, isSet: value !== option.default };
  });
}

/** As "List scheduling (Priority: mobility)". */
export function titleOf(settings: Settings): string {
  const set = optionEntries(settings).flatMap(({ title, text, isSet }) => (isSet ? [`${title}: ${text}`] : []));
  const { title } = methodNamed(settings.method ?? DEFAULT_METHOD.id);
  return set.length > 0 ? `${title} (${set.join(', ')})` : title;
}

/** The settings that pose a problem. */
export function settingsOf({ library, clockNs, maxSteps, units, grid, capacity, wire, ...rest }: Problem): Settings {
  if (rest.free?.fpga) {
    // The device gives the figures, so only a library's own types of unit set it apart.
    const typesOf = (own: typeof library): string => canonical(own.units.map(({ type, ops }) => [type, ops]));
    return { clockNs, maxSteps, units, library: typesOf(library) === typesOf(DEFAULT_LIBRARY) ? undefined : library };
  }
  const law = { wireNs: wire.delayNs, wireExponent: wire.exponent };
  return { library, clockNs, maxSteps, units, grid, capacity, ...law, package: rest.package };
}

/** Where two problems' limits differ. Without islands, neither wires nor capacity count. */
export function mismatches(one: Settings, other: Settings): Key[] {
  const idle: Key[] = one.grid ? [] : ['capacity', 'wireNs', 'wireExponent'];
  return differingKeys(one, other).filter((key) => !['variant', 'effort', 'seed', ...idle].includes(key));
}
