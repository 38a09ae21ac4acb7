// A space of settings, as the engine's plan of a sweep.
import { z } from 'zod';
import { badInput } from '../engine/base/diagnostic';
import { FIELDS, FITTED_GRID, labelOf, readAxis, type SweepAxis, type Value } from '../engine/explore/sweep/axes';
import type { Plan } from '../engine/explore/sweep/plan';
import type { Library } from '../engine/model/library';
import { libraryNamed } from '../engine/model/presets';
import type { Grid } from '../engine/model/problem';
import type { Method } from './method';
import { read, requireFields } from './read';
import { readSettings, SETTING_NAMES, type Settings } from './settings';

type Some<T> = T | readonly T[];
type Plain = Exclude<keyof Settings, 'options' | 'units' | 'grid' | 'maxSteps' | 'package' | 'pins'>;

/** Settings, with a list wherever one is to vary. `null` leaves a limit open. */
export type Space = { readonly [Key in Plain]?: Some<NonNullable<Settings[Key]>> } & Pick<
  Settings,
  'package' | 'pins'
> & {
    readonly options?: Readonly<Record<string, Some<string | number | boolean>>>;
    readonly units?: Readonly<Record<string, Some<number | null>>>;
    /** `fit` is the smallest grid that holds a point's units. */
    readonly grid?: Some<Grid | 'fit' | null>;
    readonly maxSteps?: Some<number | null>;
  };

const group = z.record(z.string().min(1), z.unknown());

/** Two different things under one name could not be told apart in the results. */
function enter<T>(all: Map<string, T>, name: string, item: T, isSame: (a: T, b: T) => boolean, what: string): string {
  if (all.has(name) && !isSame(all.get(name)!, item)) badInput(`two ${what} are called ${name}; rename one`);
  all.set(name, item);
  return name;
}

export function readSpace(space: Space): Pick<Plan, 'base' | 'axes' | 'libraries'> & { own: Map<string, Method> } {
  requireFields(space, SETTING_NAMES, 'space');
  const { package: pack, pins, options = {}, units = {}, ...plain } = space;
  const own = new Map<string, Method>();
  const libraries = new Map<string, Library>();

  function valueOf(field: keyof typeof FIELDS, member: string | undefined, given: unknown): Value {
    if (given === null && 'blank' in FIELDS[field]) return null;
    if (field === 'grid' && given === FITTED_GRID) return given;
    // Null, unlike undefined, is refused in every field.
    const value = given ?? null;
    const { settings, own: method } = readSettings({ [field]: member ? { [member]: value } : value }, 'space');
    const { library, grid } = settings;
    if (method) return enter(own, method.id, method, Object.is, 'methods');
    if (library && typeof given !== 'string' && libraryNamed(library.name))
      badInput(`${library.name} is the name of a built-in library; rename yours`);
    if (library && typeof given !== 'string')
      return enter(libraries, library.name, library, (a, b) => JSON.stringify(a) === JSON.stringify(b), 'libraries');
    return grid ? `${grid.cols}x${grid.rows}` : (given as Value);
  }

  function axisOf(field: keyof typeof FIELDS, member: string | undefined, given: unknown): SweepAxis[] {
    if (given === undefined) return [];
    const key = member ? `${field}.${member}` : field;
    const values = [...new Set([given].flat().map((value) => valueOf(field, member, value)))];
    if (values.length === 0) badInput(`space.${key} has no values; give at least one`);
    const isText = field !== 'grid' && values.some((value) => typeof value === 'string');
    // A results file must have its numbers in the order in which the command line puts them.
    return [isText ? { key, values } : readAxis(key, values.map((value) => labelOf(key, value)).join())];
  }

  const axes = [
    ...Object.entries(plain).flatMap(([field, given]) => axisOf(field as Plain, undefined, given)),
    ...Object.entries(read(group, options, 'space.options')).flatMap((entry) => axisOf('options', ...entry)),
    ...Object.entries(read(group, units, 'space.units')).flatMap((entry) => axisOf('units', ...entry)),
  ];
  const { settings: base } = readSettings({ package: pack, pins }, 'space');
  return { base, axes, libraries: Object.fromEntries(libraries), own };
}
