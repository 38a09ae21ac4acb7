// Many marks as one stop for Tab: the arrow keys move among them, and Enter or Space presses one.
import type { KeyboardEvent } from 'react';

const MOVES: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

/** Spread on the element round the marks. */
export const roving = {
  onKeyDown(event: KeyboardEvent): void {
    const marks = [...event.currentTarget.querySelectorAll<SVGElement | HTMLElement>('[data-roving]')];
    const at = marks.findIndex((mark) => mark === event.target);
    if (at < 0 || event.ctrlKey || event.metaKey || event.altKey) return;
    // Tab leaves from the stop, so it never lands on another mark.
    if (event.key === 'Tab') return marks.find(({ tabIndex }) => tabIndex === 0)?.focus({ preventScroll: true });
    if (event.key === 'Enter' || event.key === ' ')
      marks[at]!.dispatchEvent(new MouseEvent('click', { bubbles: true }));
    else if (event.key === 'Home' || event.key === 'End') marks.at(event.key === 'Home' ? 0 : -1)!.focus();
    else if (event.key in MOVES) marks[at + MOVES[event.key]!]?.focus();
    else return;
    event.preventDefault();
  },
};

/** Spread on each mark. Exactly one is the stop. */
export const rovingMark = (isStop: boolean) => ({ role: 'button', tabIndex: isStop ? 0 : -1, 'data-roving': true });
