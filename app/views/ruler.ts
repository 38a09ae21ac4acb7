import { ticks } from 'd3';
import { range } from '../../engine/base/collections';
import { compact, figure } from '../format';

export interface Tick {
  readonly share: number;
  readonly label: string;
}

/** Places values along an axis, from 0 at its low end to 1 at its high end. */
export interface Ruler {
  readonly shareOf: (value: number) => number;
  readonly valueAt: (share: number) => number;
  readonly ticks: (most: number) => Tick[];
}

/** Pixels at shares 0 and 1. */
export type Span = readonly [number, number];

export const along = (span: Span, share: number): number => span[0] + share * (span[1] - span[0]);
export const shareAlong = ([from, to]: Span, pixel: number): number => (pixel - from) / (to - from);

export interface DotPlaces {
  readonly xs: Float32Array;
  readonly ys: Float32Array;
  readonly across: Span;
  readonly up: Span;
}

const PADDING = 0.04;
const LOGARITHMIC_FROM = 6;

export const clamp = (value: number, low = 0, high = 1): number => Math.max(low, Math.min(high, value));

/** Logarithmic where a linear axis would press the front into a corner. */
export function rulerOf(least: number, most: number, isWhole = false, mayBeLog = true): Ruler {
  if (!(least <= most)) return { shareOf: () => 0.5, valueAt: () => 0, ticks: () => [] };
  const isLog = mayBeLog && least > 0 && most / least >= LOGARITHMIC_FROM;
  const [warp, unwarp] = isLog ? [Math.log, Math.exp] : [Number, Number];
  const margin = PADDING * (warp(most) - warp(least)) || 0.1 * most || 1;
  const [start, length] = [warp(least) - margin, warp(most) - warp(least) + 2 * margin];
  const shareOf = (value: number): number => (warp(value) - start) / length;
  const valueAt = (share: number): number => unwarp(start + share * length);
  const [low, high] = [least < 0 ? valueAt(0) : Math.max(0, valueAt(0)), valueAt(1)];
  const roundValues = (wanted: number): number[] => {
    if (!isLog) return ticks(low, high, wanted - 1).filter((value) => !isWhole || Number.isInteger(value));
    const decades = range(Math.ceil(Math.log10(high / low)) + 1).map((up) => 10 ** (Math.floor(Math.log10(low)) + up));
    const choices = [[1, 2, 3, 5], [1, 2, 5], [1, 3], [1]].map((digits) =>
      decades.flatMap((decade) => digits.map((digit) => digit * decade)).filter((tick) => tick >= low && tick <= high),
    );
    return choices.find(({ length: number }) => number <= wanted + 1) ?? choices.at(-1)!;
  };
  return {
    shareOf,
    valueAt,
    ticks(wanted) {
      const values = roundValues(Math.max(3, wanted));
      const isBlurred = new Set(values.map(compact)).size < values.length;
      const label = (value: number): string =>
        !isBlurred ? compact(value) : value < 1000 ? String(value) : figure(value);
      return values.map((value) => ({ share: shareOf(value), label: label(value) }));
    },
  };
}

/** One slot for each label. A value is a place in the list. */
export function slotsOf(labels: readonly string[]): Ruler {
  const shareOf = (place: number): number => (place + 0.5) / labels.length;
  return {
    shareOf,
    valueAt: (share) => share * labels.length - 0.5,
    ticks(most) {
      const stride = Math.ceil(labels.length / Math.max(2, most));
      return range(Math.ceil(labels.length / stride)).map((at) => ({
        share: shareOf(at * stride),
        label: labels[at * stride]!,
      }));
    },
  };
}

/** The value at a share, with no more digits than a two-hundredth of the axis can tell apart. */
export function roundAt({ valueAt }: Ruler, share: number): number {
  const value = valueAt(share);
  const grain = 10 ** Math.floor(Math.log10(valueAt(share + 0.005) - value));
  return Math.max(0, Number((Math.round(value / grain) * grain).toPrecision(12)) || 0);
}
