// Everything that the user can do to the state.
import { z } from 'zod';
import type { Fix } from '../../engine/base/diagnostic';
import type { Settings } from '../../engine/explore/settings';
import type { Source } from '../../engine/kernel/compile';
import { methodNamed } from '../../engine/methods/registry';
import type { Library } from '../../engine/model/library';
import { DEFAULT_LIBRARY, libraryNamed, presetLike } from '../../engine/model/presets';
import { EXAMPLES } from '../../examples';
import { runningOf } from './mode';
import { getState, setState, type Request } from './store';

function change(part: Partial<Omit<Request, 'serial'>>): void {
  setState(({ request }) => ({ request: { ...request, ...part, isRestored: false, serial: request.serial + 1 } }));
}

export const changeSettings = (part: Settings): void =>
  change({ settings: { ...getState().request.settings, ...part } });

/** The settings for another method, keeping the options that it shares. Pins name the units of one method's design, so they go. */
export function forMethod(settings: Settings, id: string): Settings {
  const { shape } = methodNamed(id).options;
  return {
    ...settings,
    method: id,
    pins: undefined,
    options: Object.fromEntries(
      Object.entries(settings.options ?? {}).filter(
        ([key, value]) => Object.hasOwn(shape, key) && z.safeParse(shape[key] as z.ZodType, value).success,
      ),
    ),
  };
}

export const chooseMethod = (id: string): void => changeSettings(forMethod(getState().request.settings, id));

/** Counts and pins name types of unit, so they go with the types that they name. */
export function chooseLibrary(library: Library, renamed: Readonly<Record<string, string>> = {}): void {
  const { units = {}, pins, library: old = DEFAULT_LIBRARY } = getState().request.settings;
  const has = (name: string): boolean => library.units.some(({ type }) => type === name);
  const counts = Object.entries(units).map(
    ([name, most]) => [Object.hasOwn(renamed, name) ? renamed[name]! : name, most] as const,
  );
  changeSettings({
    library: presetLike(library) ?? library,
    units: Object.fromEntries(counts.filter(([name]) => has(name))),
    pins: old.units.every(({ type }) => has(type)) ? pins : undefined,
  });
}

export function applyFix({ library, units, release, options, ...rest }: Fix): void {
  const pins = getState().request.settings.pins?.filter((_, at) => at !== release);
  if (release !== undefined) return changeSettings({ pins: pins?.length ? pins : undefined });
  if (library) chooseLibrary(libraryNamed(library)!);
  if (options) changeSettings({ options: { ...getState().request.settings.options, ...options } });
  changeSettings({ ...rest, units: { ...getState().request.settings.units, ...units } });
}

export function chooseKernel(source: Source): void {
  setState({ typedInputs: new Map() });
  change({
    source,
    settings: { ...getState().request.settings, maxSteps: undefined, pins: undefined, variant: undefined },
  });
}

export function freeName(wanted: string, drafts = getState().drafts, examples: readonly Source[] = EXAMPLES): string {
  const taken = new Set([...examples, ...drafts].map(({ name }) => name));
  let name = wanted;
  for (let copy = 2; taken.has(name); copy++) name = wanted.replace(/(\.\w+)?$/, ` (${copy})$1`);
  return name;
}

export function openKernel(name: string, text: string): void {
  const { drafts } = getState();
  const source = drafts.find((draft) => draft.name === name && draft.text === text) ?? { name: freeName(name), text };
  if (!drafts.includes(source)) setState({ drafts: [...drafts, source] });
  chooseKernel(source);
}

/** An example is never changed: its first edit makes a copy. */
export function editKernel(part: Partial<Omit<Source, 'name'>>): void {
  const { request, drafts } = getState();
  const { name, text, top, without } = request.source;
  const isDraft = drafts.some((draft) => draft.name === name);
  const copies = !isDraft && part.text !== undefined;
  // An edit may rename or remove the chosen function.
  const keptTop = top !== undefined && part.text?.includes(top) === false ? undefined : top;
  const source: Source = {
    text,
    top: keptTop,
    without,
    ...part,
    name: copies ? freeName(name.replace(/\.\w+$/, ' (edited)$&')) : name,
  };
  setState({ drafts: copies ? [...drafts, source] : drafts.map((draft) => (draft.name === name ? source : draft)) });
  change({ source });
}

export const point = (pointed: number | undefined): void =>
  void (getState().pointed !== pointed && setState({ pointed }));

export function select(node: number | undefined): void {
  // Lessons and exercises draw designs of their own.
  if (getState().workspace === 'Learn') return setState({ selected: node, pointed: undefined });
  const operation = getState().shown?.picture.operations.find((candidate) => candidate.node === node);
  setState({ selected: operation?.node, step: operation?.first, pointed: undefined, isPlaying: false });
}

/** The step after the last is the cycle in which `done` is high. */
export function moveStep(by: number): void {
  const { shown, step = 0 } = getState();
  if (shown) setState({ step: Math.max(1, Math.min(runningOf(shown.picture).metrics.steps + 1, step + by)) });
}

/** Walks the operations in the order of the schedule. */
export function moveSelection(by: number): void {
  const { shown, selected, step = 1 } = getState();
  const order = shown?.picture.operations.toSorted((a, b) => a.first - b.first || a.unit - b.unit) ?? [];
  const at = order.findIndex(({ node }) => node === selected);
  select((at < 0 ? order.find(({ first }) => first >= step) : order[(at + by + order.length) % order.length])?.node);
}

export function togglePlaying(): void {
  const { isPlaying, step, shown } = getState();
  const restarts = !isPlaying && (step === undefined || step > (shown ? runningOf(shown.picture).metrics.steps : 0));
  setState({ isPlaying: !isPlaying, step: restarts ? 1 : step });
}
