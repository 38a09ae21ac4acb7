// A sweep as plain data. Its points are numbered like the digits of a counter, so none is built until it is wanted.
import { badInput, Refusal } from '../../base/diagnostic';
import { listOf } from '../../base/text';
import type { Source } from '../../kernel/compile';
import type { Graph } from '../../kernel/graph';
import { readOptions } from '../../methods/describe';
import { EFFORTS } from '../../methods/method';
import { DEFAULT_METHOD, METHODS, methodNamed, targetsFpga } from '../../methods/registry';
import type { Library } from '../../model/library';
import { DEFAULT_LIBRARY, LIBRARIES, libraryNamed } from '../../model/presets';
import { packageWith } from '../package';
import { problemOf, type Settings } from '../settings';
import { FIELDS, FITTED_GRID, readGrid, splitKey, type SweepAxis, type Value } from './axes';
import { TARGETS, type MetricKey, type Target } from './metrics';

/** The most points that a sweep scores. */
export const MAX_POINTS = 250_000;

export interface Plan {
  readonly source: Source;
  /** What no axis sets. */
  readonly base: Settings;
  readonly axes: readonly SweepAxis[];
  /** Those that the library axis names and that are not built in. */
  readonly libraries: Readonly<Record<string, Library>>;
  readonly objectives: readonly MetricKey[];
  /** If set, the space is searched adaptively, and this many of its points are scored. */
  readonly evaluations?: number;
}

/** One point, ready for a worker. */
export interface Job {
  readonly source: Source;
  readonly settings: Settings;
  /** The grid is to be the smallest that holds the units. */
  readonly fitsGrid?: boolean;
}

export const sizeOf = (axes: readonly SweepAxis[]): number =>
  axes.reduce((size, { values }) => size * values.length, 1);

/** For each axis, how far apart the points are that differ by one step along it. */
export const stridesOf = (axes: readonly SweepAxis[]): number[] => axes.map((_, at) => sizeOf(axes.slice(at + 1)));

export const placeOn = ({ values }: SweepAxis, stride: number, index: number): number =>
  Math.floor(index / stride) % values.length;

export const valuesAt = (axes: readonly SweepAxis[], index: number): Value[] =>
  stridesOf(axes).map((stride, at) => axes[at]!.values[placeOn(axes[at]!, stride, index)] as Value);

function libraryOf({ libraries }: Plan, name: string): Library {
  return (
    (Object.hasOwn(libraries, name) ? libraries[name] : libraryNamed(name)) ??
    badInput(
      `there is no library ${name}; choose from ${listOf([...LIBRARIES.map((library) => library.name), ...Object.keys(libraries)])}`,
    )
  );
}

function withValue(plan: Plan, job: Job, key: string, value: Value): Job {
  const [field, member] = splitKey(key);
  const { source, settings } = job;
  const set = (to: unknown): Job => ({ ...job, settings: { ...settings, [field]: to } });
  switch (field) {
    case 'top':
      return { ...job, source: { ...source, top: String(value) } };
    case 'library':
      return set(libraryOf(plan, String(value)));
    case 'grid':
      return { ...set(readGrid(String(value))), fitsGrid: value === FITTED_GRID };
    case 'package':
      return set(packageWith({ [member]: Number(value) }, settings.package));
    case 'options':
    case 'units':
      return set(only({ ...settings[field], [member]: value }, (name) => name !== member || value !== null));
    default:
      return set(value ?? undefined);
  }
}

const only = <T>(record: Readonly<Record<string, T>>, keeps: (key: string) => boolean): Record<string, T> =>
  Object.fromEntries(Object.entries(record).filter(([key]) => keeps(key)));
const hasType = (library: Library, name: string): boolean => library.units.some(({ type }) => type === name);

/** A point's method takes only the options that it has, and its library only the counts of its own types. */
export function jobAt(plan: Plan, index: number): Job {
  const job = valuesAt(plan.axes, index).reduce<Job>(
    (partial, value, at) => withValue(plan, partial, plan.axes[at]!.key, value),
    { source: plan.source, settings: plan.base },
  );
  const { method = DEFAULT_METHOD.id, library = DEFAULT_LIBRARY, options, units } = job.settings;
  // A file may name a method that this release lacks. Its points can still be shown.
  const shape = METHODS.find(({ id }) => id === method)?.options.shape;
  return {
    ...job,
    settings: {
      ...job.settings,
      options: options && only(options, (key) => !shape || Object.hasOwn(shape, key)),
      units: units && only(units, (type) => hasType(library, type)),
    },
  };
}

/** The values of one control over the whole sweep. */
function across(plan: Plan, key: string): Settings[] {
  const { source, base: settings, axes } = plan;
  const values = axes.find((axis) => axis.key === key)?.values;
  return values?.map((value) => withValue(plan, { source, settings }, key, value).settings) ?? [settings];
}

/** What some settings' methods build in. */
export const targetsFor = (all: readonly Settings[]): Target[] =>
  TARGETS.filter((target) => all.some(({ method }) => targetsFpga(method) === (target === 'fpga')));

export const targetsIn = (plan: Plan): Target[] => targetsFor(across(plan, 'method'));

function holdsForSome<T>(items: readonly T[], check: (item: T) => unknown): void {
  let first: Refusal | undefined;
  for (const item of items) {
    try {
      return void check(item);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      first ??= error;
    }
  }
  throw first!;
}

const NO_GRAPH: Graph = { name: '', nodes: [], outputs: [], states: [] };

/** Refuses a value that no point could use, so that a slip is found before the work starts. */
export function checkAxis(plan: Plan, { key, values }: SweepAxis, named = methodNamed): void {
  const [field, member] = splitKey(key);
  // Limits are intervals, so a long range is checked at its ends.
  for (const value of values.length > 64 ? [values[0]!, ...values.slice(-2)] : values) {
    const { settings } = withValue(plan, { source: plan.source, settings: {} }, key, value);
    if (field === 'method') named(settings.method!);
    else if (field === 'effort' && !EFFORTS.includes(settings.effort!))
      badInput(`there is no effort ${value}; choose from ${listOf(EFFORTS)}`);
    else if ((field === 'seed' || field === 'variant') && Number(value) < 0)
      badInput(`a ${field} is out of range; make it at least 0`);
    else if (field === 'options') {
      const methods = across(plan, 'method').map(({ method = DEFAULT_METHOD.id }) => named(method));
      const takers = methods.filter(({ options }) => Object.hasOwn(options.shape, member));
      holdsForSome(takers.length > 0 ? takers : methods, (method) => readOptions(method, settings.options!));
    } else if (field === 'units')
      holdsForSome(across(plan, 'library'), ({ library }) =>
        problemOf(NO_GRAPH, { library, units: { [member]: Number(value) } }),
      );
    else problemOf(NO_GRAPH, settings);
  }
}

/** Puts the axes in their fixed order, so that a point's number does not depend on how they were given. */
export function planOf(draft: Plan): Plan {
  const fields = Object.keys(FIELDS);
  const place = ({ key }: SweepAxis): number => fields.indexOf(splitKey(key)[0]);
  const axes = draft.axes.toSorted((a, b) => place(a) - place(b) || (a.key < b.key ? -1 : 1));
  const size = sizeOf(axes);
  if (size > Number.MAX_SAFE_INTEGER)
    badInput(`the space has ${size.toExponential(1)} points, too many to number; give some control fewer values`);
  return { ...draft, axes, evaluations: size > (draft.evaluations ?? size) ? draft.evaluations : undefined };
}
