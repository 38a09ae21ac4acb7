import { useEffect } from 'react';
import { redo, undo } from '../keep/history';
import { saveProject } from '../keep/share';
import { moveSelection, moveStep, select, togglePlaying } from '../state/actions';
import { pickFiles } from '../state/files';
import { getState } from '../state/store';

const KEYS: Readonly<Record<string, () => void>> = {
  ArrowLeft: () => moveStep(-1),
  ArrowRight: () => moveStep(1),
  ArrowUp: () => moveSelection(-1),
  ArrowDown: () => moveSelection(1),
  ' ': togglePlaying,
  Escape: () => select(undefined),
};

/** With Ctrl, or ⌘. */
const COMMANDS: Readonly<Record<string, () => void>> = {
  z: undo,
  'shift z': redo,
  y: redo,
  s: saveProject,
  o: () => pickFiles(),
};

let lastInput = '';

/** Whether the user last pressed a pointer, and not a key. */
export const wasPointed = (): boolean => lastInput === 'pointerdown';

/** Undo belongs to the editor, and to a field that holds text not yet entered. */
function useCommands(): void {
  useEffect(() => {
    let typedIn: EventTarget | null = null;
    const handle = (event: KeyboardEvent): void => {
      if (event.key === 'Enter' || event.key === 'Escape') typedIn = null;
      const command = COMMANDS[(event.shiftKey ? 'shift ' : '') + event.key?.toLowerCase()];
      if (!command || !(event.ctrlKey || event.metaKey) || event.altKey || event.defaultPrevented) return;
      const isTyping =
        event.target === typedIn || (event.target as Element).closest('.cm-editor [contenteditable=true]');
      if (isTyping && (command === undo || command === redo)) return;
      event.preventDefault();
      command();
    };
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener('input', (event) => (typedIn = event instanceof InputEvent ? event.target : null), { signal });
    addEventListener('focusout', () => (typedIn = null), { signal });
    addEventListener('keydown', handle, { signal });
    for (const type of ['pointerdown', 'keydown'])
      addEventListener(type, () => (lastInput = type), { capture: true, signal });
    return () => listening.abort();
  }, []);
}

/** A focused box that overflows needs the arrows to scroll, unless it follows the step and the selection by itself. */
function scrolls({ key, target }: KeyboardEvent): boolean {
  const box = target as HTMLElement;
  if (!key.startsWith('Arrow') || !box.matches('[tabindex="0"]:not([data-follows])')) return false;
  return /Left|Right/.test(key) ? box.scrollWidth > box.clientWidth : box.scrollHeight > box.clientHeight;
}

/** The keys of the status bar, wherever the focused control has no use of its own for them. */
export function useKeys(): void {
  useCommands();
  useEffect(() => {
    const handle = (event: KeyboardEvent): void => {
      const action = KEYS[event.key];
      const owners = `input, select, .cm-editor, [role=menu], [role=dialog]${event.key === ' ' ? ', button, summary' : ''}`;
      if (
        !action ||
        !['Explore', 'Compare'].includes(getState().workspace) ||
        event.defaultPrevented ||
        event.ctrlKey ||
        event.metaKey ||
        event.altKey ||
        (event.target as Element).closest(owners) ||
        scrolls(event)
      )
        return;
      event.preventDefault();
      action();
    };
    addEventListener('keydown', handle);
    return () => removeEventListener('keydown', handle);
  }, []);
}
