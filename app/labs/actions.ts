// Everything that the user can do to the open lab.
import type { LabInfo, LabMethodInfo } from '../../engine/labs/describe';
import type { LabExample, LabSettings, LabSource } from '../../engine/labs/lab';
import type { OptionValue } from '../../engine/methods/describe';
import { freeName } from '../state/actions';
import { getState, setState } from '../state/store';
import { changeBench } from './open';
import { useLab } from './session';
import { benchOf } from './setup';

export const methodIn = ({ methods }: LabInfo, { method }: LabSettings): LabMethodInfo =>
  methods.find(({ id }) => id === method) ?? methods[0]!;

/** The first change writes the example out, so that a release that changes it changes no saved work. */
export function changeLab(part: LabSettings): void {
  const { lab, source, settings } = useLab.getState().request!;
  changeBench(lab, { source, settings: { ...settings, ...part } });
}

/** An option that is given no value goes back to its default. */
export function changeOptions(part: Readonly<Record<string, OptionValue | undefined>>): void {
  const entries = Object.entries({ ...useLab.getState().request!.settings.options, ...part });
  changeLab({
    options: Object.fromEntries(entries.filter((entry): entry is [string, OptionValue] => entry[1] !== undefined)),
  });
}

/** The settings for a method, keeping the options that it shares. */
export function forLabMethod(settings: LabSettings, { id, options }: LabMethodInfo): LabSettings {
  const kept = Object.entries(settings.options ?? {}).filter(([key, value]) =>
    options.some((option) => option.key === key && option.enum?.includes(String(value)) !== false),
  );
  return { ...settings, method: id, options: Object.fromEntries(kept) };
}

export const showTab = (tab: string): void => setState(({ labs }) => ({ labs: { ...labs, tab } }));

/** Work that came by a link is no draft yet, and choosing another input must not lose it. */
function draftsWithCurrent(lab: string, { examples }: LabInfo): readonly LabSource[] {
  const { source, drafts } = benchOf(getState().labs, lab);
  const isKept = !source || [...examples, ...drafts].some(({ text }) => text === source.text);
  return isKept ? drafts : [...drafts, { ...source, name: freeName(source.name, drafts, examples) }];
}

export function chooseInput({ name, text, options = {} }: LabSource & Pick<LabExample, 'options'>): void {
  const { info, request } = useLab.getState();
  const { lab, settings } = request!;
  changeBench(lab, {
    source: { name, text },
    settings: { ...settings, options },
    drafts: draftsWithCurrent(lab, info!),
  });
}

/** An example is never changed: its first edit makes a copy. */
export function editInput(lab: string, text: string): void {
  const { info, request } = useLab.getState();
  const bench = benchOf(getState().labs, lab);
  const { drafts } = bench;
  const { source: old, settings } = request?.lab === lab ? request : bench;
  if (!old) return;
  const isDraft = drafts.some((draft) => draft.name === old.name && draft.text === old.text);
  const name = isDraft ? old.name : freeName(old.name.replace(/(\.\w+)?$/, ' (edited)$1'), drafts, info?.examples);
  const source = { name, text };
  changeBench(lab, {
    source,
    settings,
    drafts: isDraft ? drafts.map((draft) => (draft.name === name ? source : draft)) : [...drafts, source],
  });
}
