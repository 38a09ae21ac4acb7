// Presentation mode: the whole page is magnified, so that the type in its drawings grows too.
import { useEffect, useState } from 'react';

/** The least room, in the page's own pixels, in which every workspace keeps its layout. */
const ROOM = { width: 1060, height: 580 };
const LEAST_ZOOM = 1.2;

function magnify(): void {
  const zoom = Math.max(LEAST_ZOOM, Math.min(innerWidth / ROOM.width, innerHeight / ROOM.height));
  document.documentElement.style.setProperty('--zoom', zoom.toFixed(2));
}

export function usePresenting(): [boolean, (isOn: boolean) => void] {
  const [isOn, setOn] = useState(false);
  useEffect(() => {
    if (!isOn) return;
    const root = document.documentElement;
    root.classList.add('is-presenting');
    magnify();
    addEventListener('resize', magnify);
    return () => {
      removeEventListener('resize', magnify);
      root.classList.remove('is-presenting');
      root.style.removeProperty('--zoom');
    };
  }, [isOn]);
  return [isOn, setOn];
}

/** Pointers and bounding boxes are measured in the window's pixels, of which this many make one of the element's. */
export const zoomOf = (element: Element): number => element.currentCSSZoom || 1;

/** A pointer's place in an element, in the element's own pixels. */
export function pointOn(
  element: Element,
  { clientX, clientY }: Pick<MouseEvent, 'clientX' | 'clientY'>,
): [number, number] {
  const { left, top } = element.getBoundingClientRect();
  return [(clientX - left) / zoomOf(element), (clientY - top) / zoomOf(element)];
}
