// The fuzzy controller's two rule bases (Koch 1997, Figures 4.1 and 4.2). The membership functions are ours.

/** Every variable has evenly spaced triangular terms from 0 to 1. */
const membership = (value: number, term: number, terms: number): number =>
  Math.max(0, 1 - Math.abs(value * (terms - 1) - term));

const [LOW, MEDIUM, HIGH, VERY_HIGH] = [1, 2, 3, 4];
const OUTPUT_TERMS = 5;
const SAMPLES = 40;

/** Rule `k` says that the input's `k`th term implies the given term of the output. Gives the centroid, from 0 to 1. */
function infer(rules: readonly number[], input: number): number {
  const strengths = rules.map((_, term) => membership(Math.min(1, input), term, rules.length));
  let [moment, area] = [0, 0];
  for (let sample = 0; sample <= SAMPLES; sample++) {
    const output = sample / SAMPLES;
    let truth = 0;
    rules.forEach((term, rule) => {
      truth = Math.max(truth, Math.min(strengths[rule]!, membership(output, term, OUTPUT_TERMS)));
    });
    moment += output * truth;
    area += truth;
  }
  return moment / area;
}

const POPULATION = { least: 5, most: 200 };
/** Generations without a gain that count as immense. */
const STALE = 25;

/** `elapsed` is the share of the generations that has passed. */
export const populationAt = (elapsed: number): number =>
  Math.round(
    POPULATION.least + (POPULATION.most - POPULATION.least) * infer([VERY_HIGH, HIGH, MEDIUM, MEDIUM], elapsed),
  );

const mutationLevel = (sinceGain: number): number => infer([VERY_HIGH, HIGH, MEDIUM, LOW, LOW, LOW], sinceGain / STALE);
const [CALM, EAGER] = [mutationLevel(STALE), mutationLevel(0)];

/** It is `peak` just after a gain, and falls to a sixth of that. */
export const mutationAt = (sinceGain: number, peak: number): number =>
  (peak * (1 + (5 * (mutationLevel(sinceGain) - CALM)) / (EAGER - CALM))) / 6;
