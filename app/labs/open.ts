// The ways into a lab, which need none of its code.
import type { Built, LabSettings, LabSource } from '../../engine/labs/lab';
import { LABS } from '../../engine/labs/registry';
import { withExample } from '../../engine/labs/run';
import { presetLike } from '../../engine/model/presets';
import { ask, pool } from '../../workers/pool';
import { freeName } from '../state/actions';
import { getState, setState, type Request } from '../state/store';
import { benchOf, type Bench } from './setup';

export const changeBench = (lab: string, part: Partial<Bench>): void =>
  setState(({ labs }) => ({
    labs: { ...labs, benches: { ...labs.benches, [lab]: { ...benchOf(labs, lab), ...part } } },
  }));

export const showLab = (open: string): void =>
  setState(({ labs }) => ({ workspace: 'Labs', labs: labs.open === open ? labs : { ...labs, open, tab: '' } }));

/** The options suited the last input, so they go with it. */
export function openInLab(lab: string, { name, text }: LabSource, settings?: LabSettings): void {
  const { drafts, settings: old } = benchOf(getState().labs, lab);
  const known = drafts.find((draft) => draft.name === name && draft.text === text);
  const source = known ?? { name: freeName(name, drafts, []), text };
  changeBench(lab, {
    source,
    settings: settings ?? { ...old, options: {} },
    drafts: known ? drafts : [...drafts, source],
  });
  showLab(lab);
}

/** Takes Explore's kernel to the lab that can build it. Explore keeps its own copy, and its settings. */
export function handOver(lab: string, { source, settings: { library, effort } }: Request): void {
  const isTyping = getState().tab === 'Source';
  const options = {
    ...(source.top && { top: source.top }),
    ...(library && presetLike(library) && { library: library.name }),
  };
  openInLab(lab, source, { options, ...(effort && { effort }) });
  if (isTyping) setState(({ labs }) => ({ labs: { ...labs, tab: 'Input' } }));
}

/** Keys that were typed just before a kernel was handed over reach Explore only afterwards, and must follow it. */
export function followTyping(earlier: string, text: string): void {
  const { labs } = getState();
  const { source: old, drafts } = benchOf(labs);
  if (old?.text !== earlier || text === earlier) return;
  const source = { ...old, text };
  changeBench(labs.open, { source, drafts: drafts.map((draft) => (draft === old ? source : draft)) });
}

export async function openExample(
  lab: string,
  { example, ...settings }: LabSettings & { example?: string },
): Promise<void> {
  const answer = await ask(pool.exports, (engine) => engine.describeLab(lab));
  if (!answer?.value) return setState({ alert: answer?.failure.message });
  changeBench(lab, withExample(answer.value, example, settings)!);
  showLab(lab);
}

export async function bringDesign(lab: string): Promise<void> {
  const picture = getState().shown?.picture;
  if (!picture) return setState({ alert: 'Explore has no design yet; open a kernel there first' });
  const { problem, design, datapath, floorplan } = picture;
  const built: Built = { problem, design, datapath, floorplan };
  const answer = await ask(pool.exports, (engine) => engine.labInputOf(lab, built));
  if (answer?.value) openInLab(lab, answer.value);
  else if (answer) setState({ alert: `The design was not brought here: ${answer.failure.message}` });
}

/** The lab that a file belongs to: by its ending, or else the one that is open. */
export function labForFile(name: string): string | undefined {
  const { workspace, labs } = getState();
  const named = LABS.find(({ extensions }) => extensions.some((ending) => name.toLowerCase().endsWith(ending)));
  const open = workspace === 'Labs' ? LABS.find(({ id }) => id === labs.open) : undefined;
  const isKernel = /\.(c|h|dot|gv)$/i.test(name);
  return (named ?? (!isKernel || open?.readsKernels ? open : undefined))?.id;
}
