// Undo and redo. A step is whatever one gesture changed, so a drag is one step, with all that the page did in answer to it.
import { create } from 'zustand';
import { withoutPosition } from '../learn/setup';
import { getState, useStore } from '../state/store';
import { isEdit, restore, SETUPS, workOf, type Work } from './work';

const MAX_STEPS = 200;
/** Keys pressed on one control with no longer pause than this are one gesture. */
const BURST_MS = 1000;

export const useHistory = create<{ readonly past: readonly Work[]; readonly future: readonly Work[] }>(() => ({
  past: [],
  future: [],
}));

let opensStep = true;
let isTravelling = false;

/** The next change starts a step of its own. */
export const beginStep = (): void => void (opensStep = true);

/** The view stays, unless the change could not be seen from it. */
function viewFor(wanted: Work, now: Work): Work['view'] {
  if (wanted.source !== now.source || wanted.sweep !== now.sweep) return wanted.view;
  if (wanted.labs.benches !== now.labs.benches) return { ...now.view, workspace: 'Labs' };
  const isElsewhere =
    now.view.workspace === 'Labs' ||
    wanted.comparison !== now.comparison ||
    JSON.stringify(withoutPosition(wanted.learn)) !== JSON.stringify(withoutPosition(now.learn));
  return !isElsewhere ? now.view : { ...now.view, workspace: wanted.view.workspace };
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const history = useHistory.getState();
  const [wanted, now] = [history[from].at(-1), workOf(getState())];
  if (!wanted) return;
  useHistory.setState({ [from]: history[from].slice(0, -1), [to]: [...history[to], now] });
  isTravelling = true;
  try {
    restore({ ...wanted, view: viewFor(wanted, now) });
  } finally {
    isTravelling = false;
  }
  beginStep();
}

export const undo = (): void => travel('past', 'future');
export const redo = (): void => travel('future', 'past');

export function recordHistory(): void {
  useStore.subscribe((state, earlier) => {
    if (isTravelling || !opensStep || !isEdit(state, earlier)) return;
    const [before, after] = [workOf(earlier), workOf(state)];
    // Entering the value that a field already has is no step.
    const parts = ['source', 'settings', ...SETUPS] as const;
    const textOf = (work: Work, key: (typeof parts)[number]): string =>
      JSON.stringify(key === 'learn' ? withoutPosition(work.learn) : work[key]);
    if (parts.every((key) => before[key] === after[key] || textOf(before, key) === textOf(after, key))) return;
    opensStep = false;
    useHistory.setState(({ past }) => ({ past: [...past.slice(1 - MAX_STEPS), before], future: [] }));
  });
}

export function watchGestures(): void {
  let burst: { target: EventTarget | null; at: number } | undefined;
  const begin = (): void => {
    burst = undefined;
    beginStep();
  };
  for (const type of ['pointerdown', 'click', 'change', 'drop']) addEventListener(type, begin, true);
  const press = ({ target, key, timeStamp }: KeyboardEvent): void => {
    const enters = key === 'Enter' && !(target as HTMLElement).isContentEditable;
    if (enters || burst?.target !== target || timeStamp - burst.at > BURST_MS) beginStep();
    burst = enters ? undefined : { target, at: timeStamp };
  };
  addEventListener('keydown', press, true);
}
