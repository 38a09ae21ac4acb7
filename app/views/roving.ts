// One stop for Tab among many marks, each with the role of a button. Give the first a `tabIndex` of 0 and the rest −1.
import type { KeyboardEvent } from 'react';

/** How far each arrow key moves along a list. */
export const ARROW_STEPS: Readonly<Record<string, number>> = {
  ArrowRight: 1,
  ArrowDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
};

/** For the element round the marks: the arrows pass the focus among them, and Enter or Space clicks. */
export function rove(event: KeyboardEvent): void {
  const marks = [...event.currentTarget.querySelectorAll<SVGElement | HTMLElement>('[role=button]')];
  const at = marks.findIndex((mark) => mark === event.target);
  if (at < 0) return;
  // Tab then leaves from the one stop, in either direction.
  if (event.key === 'Tab') return marks.find(({ tabIndex }) => tabIndex === 0)?.focus();
  const step = ARROW_STEPS[event.key];
  if (step) marks.at((at + step) % marks.length)!.focus();
  else if (event.key === 'Enter' || event.key === ' ')
    marks[at]!.dispatchEvent(new MouseEvent('click', { bubbles: true }));
  else return;
  event.preventDefault();
}

/** Spread on each mark. Exactly one is the stop. */
export const rovingMark = (isStop: boolean) => ({ role: 'button', tabIndex: isStop ? 0 : -1 });
