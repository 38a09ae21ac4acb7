// The keyboard's ways through a picture's marks.
import { useState, type KeyboardEvent } from 'react';

export { ARROW_STEPS } from '../views/roving';

/** For marks that the arrow keys move, and so cannot choose among. */
const PAGE_STEPS: Readonly<Record<string, number>> = { PageDown: 1, PageUp: -1 };

const ARROW_MOVES: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** A handler that takes the arrow keys, as steps to the right and upwards. */
export const onArrows =
  (move: (right: number, up: number) => void) =>
  (event: KeyboardEvent): void => {
    const step = ARROW_MOVES[event.key];
    if (!step || event.altKey || event.metaKey) return;
    event.preventDefault();
    move(...step);
  };

interface Stop {
  readonly tabIndex: number;
  readonly 'data-stop': number;
  readonly 'aria-keyshortcuts': string;
  readonly onFocus: () => void;
  readonly onKeyDown: (event: KeyboardEvent) => void;
}

/** One tab stop for all the marks of a drawing or a table. Gives each mark's props; `onKey` takes the other keys. */
export function useOneStop<Key>(
  keys: readonly Key[],
  steps = PAGE_STEPS,
): (key: Key, onKey?: (event: KeyboardEvent) => void) => Stop {
  const [last, setLast] = useState<Key>();
  const current = last !== undefined && keys.includes(last) ? last : keys[0];
  return (key, onKey) => ({
    tabIndex: key === current ? 0 : -1,
    'data-stop': keys.indexOf(key),
    'aria-keyshortcuts': Object.keys(steps).join(' '),
    onFocus: () => setLast(key),
    onKeyDown(event) {
      const step = steps[event.key];
      if (!step) return onKey?.(event);
      event.preventDefault();
      const next = `[data-stop="${keys.indexOf(key) + step}"]`;
      event.currentTarget.closest('svg, table')!.querySelector<SVGElement>(next)?.focus();
    },
  });
}
