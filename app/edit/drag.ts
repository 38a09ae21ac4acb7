import { useEffect, useRef, useState, type PointerEvent as ReactPointerEvent } from 'react';
import { zoomOf } from '../shell/present';

/** A press that moves less than this is a click. */
const SLOP = 5;

export interface Drag<Held> {
  readonly held: Held;
  /** The pointer, and how far it has come, in the pixels of the element that was pressed. */
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
}

/** The drag under way, and a handler for the svg whose marks can be dragged. Escape gives a drag up. */
export function useDrag<Held>(
  grab: (target: Element) => Held | undefined,
  drop: (drag: Drag<Held>) => void,
): [Drag<Held> | undefined, (event: ReactPointerEvent<SVGElement>) => void] {
  const [drag, setDrag] = useState<Drag<Held>>();
  const isPressed = useRef(false);
  // Browsers ignore `touch-action` on the marks inside an svg, and would scroll the page in place of the drag.
  useEffect(() => {
    const hold = (event: TouchEvent): void => void (isPressed.current && event.preventDefault());
    addEventListener('touchmove', hold, { passive: false });
    return () => removeEventListener('touchmove', hold);
  }, []);
  const press = ({ target, currentTarget, button, clientX, clientY }: ReactPointerEvent<SVGElement>): void => {
    const held = button === 0 ? grab(target as Element) : undefined;
    if (held === undefined) return;
    isPressed.current = true;
    const { left, top } = currentTarget.getBoundingClientRect();
    const zoom = zoomOf(currentTarget);
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    let last: Drag<Held> | undefined;
    const end = (): void => {
      isPressed.current = false;
      listening.abort();
      setDrag(undefined);
    };
    const move = (event: PointerEvent): void => {
      const [dx, dy] = [(event.clientX - clientX) / zoom, (event.clientY - clientY) / zoom];
      if (last || Math.hypot(dx, dy) > SLOP)
        setDrag((last = { held, x: (event.clientX - left) / zoom, y: (event.clientY - top) / zoom, dx, dy }));
    };
    const release = (): void => {
      end();
      if (!last) return;
      // The click that ends a drag must not change the selection.
      addEventListener('click', (event) => event.stopPropagation(), { capture: true, signal: AbortSignal.timeout(0) });
      drop(last);
    };
    addEventListener('pointermove', move, options);
    addEventListener('pointerup', release, options);
    addEventListener('pointercancel', end, options);
    addEventListener('keydown', ({ key }) => key === 'Escape' && end(), options);
  };
  return [drag, press];
}
