// Segmented channels: each interval takes, whole, every segment that it overlaps on one track.
import { leastBy, maxOf, range } from '../../../base/collections';

/** Columns count from 1, and both ends are included. */
export type Span = readonly [number, number];
/** For each track, the columns after which it has an antifuse, in rising order. */
export type Breaks = readonly (readonly number[])[];

export interface ChannelProblem {
  readonly columns: number;
  readonly intervals: readonly Span[];
  /** The delay of a programmed antifuse, of an occupied column, and of an unprogrammed switch. */
  readonly weights: readonly [number, number, number];
}

export type ChannelRouter = 'first-fit' | 'least-delay' | 'exhaustive';

export interface ChannelRouting {
  readonly router: ChannelRouter;
  /** In the order that they were routed. An interval that found no track has -1, and no delay. */
  readonly steps: readonly {
    readonly interval: number;
    readonly track: number;
    readonly taken: Span;
    readonly delay: number;
  }[];
}

export interface ChannelStudy extends ChannelProblem {
  readonly layouts: readonly {
    readonly title: string;
    readonly breaks: Breaks;
    readonly routings: readonly ChannelRouting[];
  }[];
}

type Step = ChannelRouting['steps'][number];

/** Past so many partial routings, the exhaustive search gives no answer. */
const MOST_TRIED = 20_000;

function stepOn(
  { columns, intervals, weights }: ChannelProblem,
  breaks: Breaks,
  interval: number,
  track: number,
): Step {
  const [[left, right], own] = [intervals[interval]!, breaks[track]!];
  const taken = [
    (own.findLast((after) => after < left) ?? 0) + 1,
    own.find((after) => after >= right) ?? columns,
  ] as const;
  const [fuses, length] = [own.filter((after) => after >= left && after < right).length, taken[1] - taken[0] + 1];
  return {
    interval,
    track,
    taken,
    delay: weights[0] * fuses + weights[1] * length + weights[2] * Math.max(0, length - 2),
  };
}

const isFree = (steps: readonly Step[], { track, taken }: Step): boolean =>
  steps.every((other) => other.track !== track || other.taken[1] < taken[0] || other.taken[0] > taken[1]);

const choicesFor = (problem: ChannelProblem, breaks: Breaks, steps: readonly Step[], interval: number): Step[] =>
  breaks.map((_, track) => stepOn(problem, breaks, interval, track)).filter((step) => isFree(steps, step));

function greedily(
  problem: ChannelProblem,
  breaks: Breaks,
  rank: (span: Span) => number,
  choose: (choices: Step[]) => Step | undefined,
): Step[] {
  const { intervals } = problem;
  const steps: Step[] = [];
  for (const interval of range(intervals.length).sort((a, b) => rank(intervals[a]!) - rank(intervals[b]!)))
    steps.push(
      choose(choicesFor(problem, breaks, steps, interval)) ?? {
        interval,
        track: -1,
        taken: intervals[interval]!,
        delay: 0,
      },
    );
  return steps;
}

/** SEG-ROUTER (Greene and others): by left end, each to the first free track. */
export const firstFit = (problem: ChannelProblem, breaks: Breaks): Step[] =>
  greedily(
    problem,
    breaks,
    ([left]) => left,
    (choices) => choices[0],
  );

/** FSCR (Burman and others), without its choice of regions: longest first, each to the free track of least delay. */
export const leastDelay = (problem: ChannelProblem, breaks: Breaks): Step[] =>
  greedily(
    problem,
    breaks,
    ([left, right]) => left - right,
    (choices) => leastBy(choices, ({ delay }) => delay),
  );

/** The complete routing with the least worst delay, if there is one and the search can finish. */
export function exhaustively(problem: ChannelProblem, breaks: Breaks): Step[] | undefined {
  const order = range(problem.intervals.length).sort((a, b) => problem.intervals[a]![0] - problem.intervals[b]![0]);
  let [best, least, tried] = [undefined as Step[] | undefined, Infinity, 0];
  const extend = (steps: readonly Step[]): void => {
    if (steps.length === order.length) return void ([best, least] = [[...steps], maxOf(steps, ({ delay }) => delay)]);
    for (const step of choicesFor(problem, breaks, steps, order[steps.length]!).sort((a, b) => a.delay - b.delay))
      if (maxOf([...steps, step], ({ delay }) => delay) < least - 1e-9 && tried++ < MOST_TRIED)
        extend([...steps, step]);
  };
  extend([]);
  return tried < MOST_TRIED ? best : undefined;
}

/** Tracks of one segment length. With a `stagger` of 1, their breaks are spread evenly over a segment. */
export const uniformBreaks = (columns: number, tracks: number, length: number, stagger: number): number[][] =>
  range(tracks).map((track) =>
    range(columns).filter(
      (after) => after > 0 && after % length === Math.floor((stagger * track * length) / tracks) % length,
    ),
  );

export function studyChannel(
  problem: ChannelProblem,
  own: Breaks,
  tracks: number,
  length: number,
  stagger: number,
): ChannelStudy {
  const { columns } = problem;
  const lengths = [Math.ceil(length / 2), length, 2 * length];
  const layouts = {
    'Your channel': own,
    'Non-segmented': range(tracks).map(() => []),
    Uniform: uniformBreaks(columns, tracks, length, 0),
    'Uniform, staggered': uniformBreaks(columns, tracks, length, stagger),
    'Non-uniform, staggered': lengths.flatMap((each, group) =>
      uniformBreaks(columns, Math.floor((tracks + 2 - group) / 3), each, stagger),
    ),
  };
  return {
    ...problem,
    layouts: Object.entries(layouts).map(([title, breaks]) => {
      const best = exhaustively(problem, breaks);
      const routings: ChannelRouting[] = [
        { router: 'first-fit', steps: firstFit(problem, breaks) },
        { router: 'least-delay', steps: leastDelay(problem, breaks) },
      ];
      return { title, breaks, routings: best ? [...routings, { router: 'exhaustive', steps: best }] : routings };
    }),
  };
}
