import { useEffect, useEffectEvent } from 'react';
import type { Picture } from '../../workers/picture';

export type Keys = Readonly<Record<string, (() => void) | undefined>>;

/** Controls that have their own use for these keys. */
const OWNERS =
  'input:not([type=range], [type=checkbox]), select, textarea, .cm-editor, [role=menu], [role=dialog], [role=slider]';
const PRESSED = 'a, button, summary, [role=button], [type=checkbox]';

function isWantedBy(target: Element, key: string): boolean {
  if (target.closest(key === ' ' || key === 'Enter' ? `${OWNERS}, ${PRESSED}` : OWNERS)) return true;
  // Text that has the focus scrolls to its end first.
  if (!target.matches('.prose, .steps-log')) return false;
  if (key.endsWith('Up')) return target.scrollTop > 0;
  return key.endsWith('Down') && target.scrollTop + target.clientHeight < target.scrollHeight - 1;
}

/** Hears keys anywhere on the page, unless what has the focus has a use for them. With `isFirst`, before others that listen. */
export function usePageKeys(keysAt: (target: Element) => Keys | undefined, isFirst = false): void {
  const press = useEffectEvent((event: KeyboardEvent) => {
    const target = event.target as Element;
    const action = keysAt(target)?.[event.key];
    const isTaken = event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey;
    if (!action || isTaken || isWantedBy(target, event.key)) return;
    event.preventDefault();
    action();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => press(event);
    addEventListener('keydown', listener, isFirst);
    return () => removeEventListener('keydown', listener, isFirst);
  }, [isFirst]);
}

/** ↑ and ↓ walk through the operations in the order that they run, as in Explore. */
export function walkingKeys(
  { operations }: Picture,
  from: number | undefined,
  onWalk: (node: number | undefined) => void,
): Keys {
  const walk = (by: number) => (): void => {
    const order = operations.toSorted((a, b) => a.first - b.first || a.unit - b.unit);
    const at = order.findIndex(({ node }) => node === from);
    onWalk(order.at(at < 0 ? 0 : (at + by) % order.length)?.node);
  };
  return { ArrowUp: walk(-1), ArrowDown: walk(1), Escape: () => onWalk(undefined) };
}
