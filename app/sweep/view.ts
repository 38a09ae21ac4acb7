// What the linked views are all given, and the dragging that they share.
import type { PointerEvent } from 'react';
import { pointOn } from '../shell/present';
import { setState } from '../state/store';
import type { Column, Dataset, Interval } from './dataset';
import type { Rgb } from './raster';
import { clamp } from '../views/ruler';
import type { SweepSetup } from './setup';
import { useMarks } from './state';

export interface View {
  readonly data: Dataset;
  /** The rows within every brush and budget. */
  readonly survivors: Int32Array;
  readonly best?: number;
  readonly brushes: ReadonlyMap<string, Interval>;
  readonly budgets: SweepSetup['budgets'];
  readonly x: Column;
  readonly y: Column;
  readonly colour: Column;
  readonly palette: readonly Rgb[];
}

/** The row that every view lights. */
export const useFocusRow = (data: Dataset): number | undefined =>
  data.rowOf(useMarks(({ pointed, selected }) => pointed ?? selected));

export type Spot = readonly [x: number, y: number];

/** A hand that moves less than this has clicked. */
const SLOP = 3;

/** In the pixels of the plot that the event is in. */
export function spotOf(event: { clientX: number; clientY: number; target: EventTarget | null }): Spot {
  return pointOn((event.target as Element).closest('svg')!, event);
}

/** Follows a pointer from its press to its release. Sweeps wait meanwhile. */
export function follow(event: PointerEvent, moved: (to: Spot, from: Spot) => void, clicked?: (at: Spot) => void): void {
  if (event.button !== 0) return;
  event.stopPropagation();
  const from = spotOf(event);
  const plot = event.currentTarget.closest('svg')!;
  const listening = new AbortController();
  const { signal } = listening;
  let hasMoved = false;
  const move = (next: globalThis.PointerEvent): void => {
    const to = spotOf(next);
    if (!hasMoved && Math.hypot(to[0] - from[0], to[1] - from[1]) < SLOP) return;
    if (!hasMoved) setState({ isDragging: true });
    hasMoved = true;
    moved(to, from);
  };
  const end = ({ type }: Event): void => {
    listening.abort();
    if (hasMoved) setState({ isDragging: false });
    else if (type === 'pointerup') clicked?.(from);
  };
  plot.setPointerCapture(event.pointerId);
  plot.addEventListener('pointermove', move, { signal });
  // On the window, in case the plot leaves the page in mid-drag.
  for (const type of ['pointerup', 'pointercancel']) addEventListener(type, end, { signal });
}

/** The values between two places on an axis. On a control's axis it takes in whole slots. */
export function intervalOf({ ruler, slots }: Column, from: number, to: number): Interval {
  const [low, high] = [ruler.valueAt(clamp(Math.min(from, to))), ruler.valueAt(clamp(Math.max(from, to)))];
  if (!slots) return [low, high];
  const first = clamp(Math.round(low + 1e-6), 0, slots - 1);
  return [first - 0.5, clamp(Math.round(high - 1e-6), first, slots - 1) + 0.5];
}

export const sharesOf = ({ ruler }: Column, interval: Interval | undefined): Interval =>
  interval ? [clamp(ruler.shareOf(interval[0])), clamp(ruler.shareOf(interval[1]))] : [0, 1];

/** The row at the least distance, if one is within reach. */
export function nearest(rows: Int32Array, distance: (row: number) => number, reach: number): number | undefined {
  let [found, least]: [number | undefined, number] = [undefined, reach];
  for (let at = 0; at < rows.length; at++) {
    const own = distance(rows[at]!);
    if (own < least) [found, least] = [rows[at], own];
  }
  return found;
}
