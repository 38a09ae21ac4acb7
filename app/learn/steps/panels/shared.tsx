import { useLayoutEffect, useRef, type ReactNode } from 'react';
import type { Panel } from '../../../../engine/synthesis/trace';
import { figure } from '../../../format';
import type { Size } from '../../../hooks';
import type { Naming } from '../../../views/methods/naming';
import type { PanelOf } from '../frames';

export interface Drawing<Kind extends Panel['kind']> {
  readonly panel: PanelOf<Kind>;
  readonly size: Size;
  readonly naming: Naming;
}

export const CHARACTER = 6.4;
const ROW = { least: 15, most: 24 };

export const pitchFor = (rows: number, room: number): number =>
  Math.max(ROW.least, Math.min(ROW.most, Math.floor(room / rows)));
export const tidy = (value: string | number): string =>
  typeof value === 'string' ? value : figure(+value.toFixed(6) || 0);

/** Scrolls its figure so that the chosen item shows. */
export function InSight({ children }: { children: ReactNode }): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const [scroller, chosen] = [ref.current!.parentElement!, ref.current!.querySelector('.is-focus')];
    if (!chosen) return;
    const [room, item] = [scroller.getBoundingClientRect(), chosen.getBoundingClientRect()];
    if (item.top < room.top + 18 || item.bottom > room.bottom)
      scroller.scrollTop += item.top - room.top - room.height / 2;
  });
  return <div ref={ref}>{children}</div>;
}
