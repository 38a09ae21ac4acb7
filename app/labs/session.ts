// Answers the open lab's request, and keeps its last good result.
import { proxy } from 'comlink';
import { create } from 'zustand';
import type { Span } from '../../engine/base/diagnostic';
import type { LabInfo } from '../../engine/labs/describe';
import { withExample } from '../../engine/labs/run';
import type { Failure } from '../../workers/answer';
import type { LabPicture, LabRequest } from '../../workers/labs';
import { ask, pool } from '../../workers/pool';
import { getState, useStore, type State } from '../state/store';
import { benchOf, type Bench } from './setup';

interface LabState {
  readonly info?: LabInfo;
  readonly request?: LabRequest;
  readonly shown?: LabPicture & { readonly request: LabRequest };
  readonly failure?: Failure;
  readonly activity: 'idle' | 'solving' | 'stopped';
  readonly share?: number;
  /** A place for the editor to scroll to. */
  readonly reveal?: Span;
}

export const useLab = create<LabState>(() => ({ activity: 'solving' }));

const infos = new Map<string, LabInfo>();
let asked: { lab: string; bench: Bench } | undefined;

export async function solve(): Promise<void> {
  const { labs } = getState();
  const [lab, bench] = [labs.open, benchOf(labs)];
  if (lab !== asked?.lab) useLab.setState({ activity: 'solving', info: infos.get(lab) }, true);
  const mine = (asked = { lab, bench });
  if (!infos.has(lab)) {
    const answer = await ask(pool.lab, (engine) => engine.describeLab(lab));
    if (answer?.value) infos.set(lab, answer.value);
    if (asked !== mine) return;
    if (!answer?.value) return useLab.setState({ activity: answer ? 'idle' : 'stopped', failure: answer?.failure });
  }
  const info = infos.get(lab)!;
  const { source, settings } = bench.source
    ? { ...bench, source: bench.source }
    : withExample(info, undefined, bench.settings)!;
  const request = { lab, source, settings };
  useLab.setState({ info, request, activity: 'solving', share: undefined });
  const progress = (share: number, soFar?: LabPicture): void => {
    // Progress has a channel of its own, and may arrive after the answer.
    if (asked === mine && useLab.getState().activity === 'solving')
      useLab.setState({ share, ...(soFar && { shown: { ...soFar, request }, failure: undefined }) });
  };
  const answer = await ask(pool.lab, (engine) => engine.solveLab(request, proxy(progress)));
  // An overtaken answer is still newer than what is on the page, so a drag keeps moving.
  if (answer?.value && useLab.getState().request?.source === source)
    useLab.setState({ shown: { ...answer.value, request } });
  if (answer && asked === mine) useLab.setState({ activity: 'idle', failure: answer.failure, share: undefined });
}

export function stopLab(): void {
  pool.lab.stop();
  useLab.setState({ activity: 'stopped' });
}

/** Runs while the workspace is open. Gives the function that ends it. */
export function startLabs(): () => void {
  const follow = ({ labs, workspace }: State): void => {
    const { source, settings } = benchOf(labs);
    const isAsked = labs.open === asked?.lab && source === asked.bench.source && settings === asked.bench.settings;
    if (workspace === 'Labs' && !isAsked) void solve();
  };
  follow(getState());
  return useStore.subscribe(follow);
}
