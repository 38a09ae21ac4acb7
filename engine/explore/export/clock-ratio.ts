// The clock generator of Fujiwara's board, whose period is its input's times a ratio of whole numbers.
import { leastBy, range } from '../../base/collections';
import { EPSILON } from '../../model/timing';

export const INPUT_NS = 19.933;
/** What the input is taken to be when a ratio is chosen, so that the period comes out just short. */
const NOMINAL_NS = 20;
const USUAL = range(11).map((at) => 20 + at);
const ALL = range(64).map((at) => 1 + at);

export interface ClockRatio {
  readonly numerator: number;
  readonly denominator: number;
  /** Cut to three decimals. */
  readonly periodNs: number;
}

const ratioOf = (numerator: number, denominator: number): ClockRatio => ({
  numerator,
  denominator,
  periodNs: Math.floor((1000 * INPUT_NS * numerator) / denominator + EPSILON) / 1000,
});

/** The largest ratio within a constraint, with a denominator of 20 to 30 if one will do. Below 0.3125 ns there is none. */
export function clockRatio(clockNs: number): ClockRatio | undefined {
  const within = (denominators: readonly number[]): ClockRatio | undefined =>
    leastBy(
      denominators
        .map((by) => ratioOf(Math.floor((clockNs * by) / NOMINAL_NS + EPSILON), by))
        .filter(({ numerator }) => numerator > 0),
      ({ numerator, denominator }) => -numerator / denominator,
    );
  return within(USUAL) ?? within(ALL);
}

/** The smallest usual ratio whose period is no shorter than a path. */
export const ratioCovering = (pathNs: number): ClockRatio =>
  leastBy(
    USUAL.map((by) => ratioOf(Math.ceil((Math.ceil(1000 * pathNs) * by) / (1000 * INPUT_NS)) || 1, by)),
    ({ numerator, denominator }) => numerator / denominator,
  )!;

/** The least constraint, to three decimals, that gives a ratio. */
export const constraintOf = ({ numerator, denominator }: ClockRatio): number =>
  Math.ceil((1000 * NOMINAL_NS * numerator) / denominator - EPSILON) / 1000;
