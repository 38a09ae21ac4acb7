import { z } from 'zod';
import { badInput } from '../engine/base/diagnostic';
import { listOf } from '../engine/base/text';
import { settingsSchema, type Settings as EngineSettings } from '../engine/explore/settings';
import { librarySchema, type Library } from '../engine/model/library';
import { LIBRARIES, libraryNamed } from '../engine/model/presets';
import type { packageSchema } from '../engine/model/problem';
import { defineMethod, type Method } from './method';
import { read, requireFields } from './read';

/** Anything left out takes its default, or is chosen by the method. */
export interface Settings extends Omit<EngineSettings, 'method' | 'library' | 'package'> {
  /** The id of one of Atoll's, or your own. */
  readonly method?: string | Method;
  /** The name of a built-in one, or the contents of a library file. */
  readonly library?: string | z.input<typeof librarySchema>;
  readonly package?: z.input<typeof packageSchema>;
}

export const SETTING_NAMES = [
  ...(['method', 'options', 'effort', 'seed', 'variant', 'library', 'clockNs', 'maxSteps', 'units'] as const),
  ...(['grid', 'capacity', 'wireNs', 'wireExponent', 'package', 'pins'] as const),
] satisfies (keyof Settings)[];

/** The engine leaves these two to its flags and controls. */
const counters = z.object({ seed: z.int().min(0).optional(), variant: z.int().min(0).optional() });

function libraryOf(given: Settings['library'], what: string): Library | undefined {
  if (typeof given !== 'string') return read(librarySchema.optional(), given, `${what}.library`);
  const names = LIBRARIES.map(({ name }) => name);
  return (
    libraryNamed(given) ??
    badInput(`there is no library ${given}; give a library as an object, or one of ${listOf(names, Infinity)}`)
  );
}

/** The package's schema drops what it does not know, and fills in all that it does. */
function requireKept(given: object, kept: object, what: string): void {
  requireFields(given, Object.keys(kept), what);
  for (const [key, value] of Object.entries(given))
    if (value instanceof Object) requireKept(value as object, kept[key as keyof typeof kept], `${what}.${key}`);
}

/** Settings as the engine takes them, and the method among them if it is the caller's own. */
export function readSettings(given: Settings, what = 'settings'): { settings: EngineSettings; own?: Method } {
  requireFields(given, SETTING_NAMES, what);
  read(counters, given, what);
  const own = given.method === undefined || typeof given.method === 'string' ? undefined : defineMethod(given.method);
  const settings = read(settingsSchema, { ...given, method: own?.id ?? given.method, library: undefined }, what);
  if (given.package) requireKept(given.package, settings.package!, `${what}.package`);
  return { settings: { ...settings, library: libraryOf(given.library, what) }, own };
}
