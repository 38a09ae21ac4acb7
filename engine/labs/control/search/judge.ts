// The figures of a whole design, from those of its functions, and the limits that it misses.
import { maxOf, sumOf } from '../../../base/collections';
import type { Fix } from '../../../base/diagnostic';
import { count } from '../../../base/text';
import type { ControlProblem, Figures } from '../model';
import { isAbove, type Score } from './plan';

export interface Miss {
  readonly limit: 'path' | 'period' | 'time' | 'area';
  /** The function whose own limit it is, if it is not the whole design's. */
  readonly procedure?: number;
  readonly found: number;
  readonly allowed: number;
}

export function figuresOf(scores: readonly Score[]): Figures {
  const periodNs = maxOf(scores, (score) => score.periodNs);
  const cycles = sumOf(scores, (score) => score.cycles);
  return {
    areaUm2: sumOf(scores, (score) => score.areaUm2),
    periodNs,
    cycles,
    timeNs: periodNs * Math.max(1, cycles),
    states: sumOf(scores, (score) => score.states),
  };
}

/** Timing limits come before area, in the order in which they are dealt with. */
export function firstMiss({ limits }: ControlProblem, scores: readonly Score[], figures: Figures): Miss | undefined {
  const over = (limit: Miss['limit'], found: number, allowed: number, procedure?: number): Miss | undefined =>
    isAbove(found, allowed) ? { limit, found, allowed, procedure } : undefined;
  const inSome = (miss: (score: Score, at: number) => Miss | undefined): Miss | undefined =>
    scores.map(miss).find(Boolean);
  return (
    inSome((score, at) => over('path', score.pathLength, limits.each[at]!.pathLength, at)) ??
    over('period', figures.periodNs, limits.periodNs) ??
    over('time', figures.timeNs, limits.timeNs) ??
    inSome((score, at) => over('time', score.cycles * figures.periodNs, limits.each[at]!.timeNs, at)) ??
    over('area', figures.areaUm2, limits.areaUm2) ??
    inSome((score, at) => over('area', score.areaUm2, limits.each[at]!.areaUm2, at))
  );
}

export const missesTiming = (miss: Miss | undefined): miss is Miss => miss !== undefined && miss.limit !== 'area';

const roundedUp = (value: number, grain: number): number => Math.ceil(value * grain - 1e-7) / grain;
export const inNs = (value: number): string => `${roundedUp(value, 100).toLocaleString('en-US')} ns`;
export const inUm2 = (value: number): string => count(roundedUp(value, 1), 'µm²', 'µm²');

const WORDS = {
  path: { noun: 'path', key: 'maxPathLength', grain: 1, show: (value: number) => count(value, 'state') },
  period: { noun: 'period', key: 'maxPeriodNs', grain: 100, show: inNs },
  time: { noun: 'time', key: 'maxTimeNs', grain: 100, show: inNs },
  area: { noun: 'area', key: 'maxAreaUm2', grain: 1, show: inUm2 },
} as const;

/** As in “a period of 4.2 ns, over the limit of 3 ns”, with the limit that it would meet. */
export function describeMiss({ program, options }: ControlProblem, miss: Miss): { text: string; fix?: Fix } {
  const { noun, key, grain, show } = WORDS[miss.limit];
  const where = miss.procedure === undefined ? '' : ` in ${program.procedures[miss.procedure]!.name}`;
  const isMain = options[key] === miss.allowed;
  return {
    text: `${noun === 'area' ? 'an' : 'a'} ${noun} of ${show(miss.found)}${where}, over the limit of ${show(miss.allowed)}`,
    fix: isMain ? { options: { [key]: roundedUp(miss.found, grain) } } : undefined,
  };
}
