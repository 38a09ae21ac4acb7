import { useMemo } from 'react';
import { getOrAdd } from '../../engine/base/collections';
import { useStore } from '../state/store';

export type Colours = (name: string, tone?: string) => string;

/** Reads colours from the style sheet, once each, so that the canvas and SVG cannot differ. */
function paletteOf(theme: string): Colours {
  const known = new Map<string, string>();
  return (name, tone = '') =>
    getOrAdd(known, `${theme} ${tone} ${name}`, () => {
      const probe = document.body.appendChild(Object.assign(document.createElement('i'), { className: tone }));
      probe.style.color = `var(${name})`;
      const { color } = getComputedStyle(probe);
      probe.remove();
      return color;
    });
}

export function usePalette(): Colours {
  const isDark = useStore((state) => state.isDark);
  return useMemo(() => paletteOf(isDark ? 'dark' : 'light'), [isDark]);
}
