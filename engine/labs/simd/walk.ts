// The paper's method: from the fastest unit to the smallest, one cheapest replacement at a time.
import { z } from 'zod';
import { leastBy, sumOf } from '../../base/collections';
import { count, listOf } from '../../base/text';
import { curve } from '../../synthesis/tell/panels';
import { pseudocode, type Line, type Trace, type TraceEvent } from '../../synthesis/trace';
import { labMethodOf } from '../lab';
import { nearestCuts, optimalCuts, rebalanced } from './cuts';
import { listingOf, listingOptions, refuseLimits } from './listing';
import { chainOf, logicAreaOf, overheadOf, scoreOf, TOLERANCE } from './model';
import type { Listing, Pipeline, Slot, UnitProblem } from './model';

const LINES = {
  extract: 'find the candidates for each subfunction',
  loop: 'from the fastest of each',
  cut: '  cut the unit into stages',
  stop: '  stop if a stage is too slow',
  list: '  list it, if it is small enough',
  replace: '  make the cheapest replacement',
};
const [EXTRACT, CONFIGURE] = ['extract', 'configure'].map((phase) => pseudocode(phase, 'Greedy walk', LINES));

const CUTTERS = {
  rebalanced: (chain: readonly number[], stages: number) => rebalanced(chain, nearestCuts(chain, stages)),
  nearest: nearestCuts,
  optimal: optimalCuts,
};
type Cutter = keyof typeof CUTTERS;

/** Of equally fast candidates, the smallest. */
const fastestBelow = ({ candidates, usable }: Slot, areaUm2: number): number | undefined =>
  usable
    .filter((at) => candidates[at]!.areaUm2 < areaUm2)
    .sort(
      (a, b) => candidates[a]!.delayNs - candidates[b]!.delayNs || candidates[a]!.areaUm2 - candidates[b]!.areaUm2,
    )[0];

export function replacementsOf(
  { template }: UnitProblem,
  chosen: readonly number[],
): ({ next: number; slope: number } | undefined)[] {
  return template.map((slot, at) => {
    const now = slot.candidates[chosen[at]!]!;
    const next = fastestBelow(slot, now.areaUm2);
    if (next === undefined) return undefined;
    const { areaUm2, delayNs } = slot.candidates[next]!;
    return { next, slope: (delayNs - now.delayNs) / (now.areaUm2 - areaUm2) };
  });
}

function walk(problem: UnitProblem, cutter: Cutter, trace?: Trace): Pipeline[] {
  const { template, stages, maxAreaUm2, maxDelayNs } = problem;
  const leastRegisters = sumOf(
    problem.registerUm2
      .slice(0, -1)
      .sort((a, b) => a - b)
      .slice(0, stages - 1),
    Number,
  );
  const designs: Pipeline[] = [];
  const say = (line: Line, message: () => string, more?: () => Partial<TraceEvent>): void =>
    trace?.({ ...line, message: message(), ...more?.() });
  for (let candidates = template.map((slot) => fastestBelow(slot, Infinity)!); ;) {
    const [chain, logic] = [chainOf(problem, candidates), logicAreaOf(problem, candidates)];
    const options = replacementsOf(problem, candidates);
    const fits = (areaUm2: number): boolean => areaUm2 <= maxAreaUm2 + TOLERANCE;
    const evenNs = sumOf(chain, Number) / stages + overheadOf(problem);
    const design = fits(logic + leastRegisters) ? { candidates, cuts: CUTTERS[cutter](chain, stages) } : undefined;
    const score = design && scoreOf(problem, design);
    const delayNs = score?.delayNs ?? evenNs;
    if (fits(logic) && delayNs > maxDelayNs + TOLERANCE) {
      say(CONFIGURE!.stop, () => `A stage would take ${delayNs.toFixed(2)} ns, past the limit, so the walk stops.`);
      return designs;
    }
    if (design && fits(score!.areaUm2)) {
      designs.push({ ...design, slopes: options.map((option) => option?.slope ?? null) });
      const cut =
        stages > 1
          ? `, with registers after ${design.cuts.length > 1 ? 'modules' : 'module'} ${listOf(design.cuts.map(String))}`
          : '';
      say(
        CONFIGURE!.list,
        () =>
          `Design ${designs.length} is ${count(Math.round(score!.areaUm2), 'µm²', 'µm²')} at ${delayNs.toFixed(2)} ns${cut}.`,
        () => ({
          panels: [
            curve('Area, µm²', 'Design', designs.length, { area: score!.areaUm2 }),
            curve('Slowest stage, ns', 'Design', designs.length, { delay: delayNs }),
          ],
          decided: { designs: { [designs.length - 1]: design } },
        }),
      );
    } else
      say(
        CONFIGURE!.cut,
        () =>
          `${count(Math.round(logic), 'µm²', 'µm²')} of logic and its registers are past the area limit, so this one is not listed.`,
      );
    const at = leastBy(options.keys(), (place) => options[place]?.slope ?? Infinity)!;
    const cheapest = options[at];
    if (!cheapest) return designs;
    say(
      CONFIGURE!.replace,
      () =>
        `${template[at]!.name} takes candidate ${cheapest.next + 1}: at ${(1e6 * cheapest.slope).toPrecision(3)} ns for each mm² saved, it is the cheapest replacement.`,
      () => ({
        panels: [
          {
            kind: 'bars',
            title: 'Next replacements, ns for each mm² saved',
            bars: options.flatMap((option, place) =>
              option ? [{ label: template[place]!.name, value: 1e6 * option.slope, isChosen: place === at }] : [],
            ),
          },
        ],
      }),
    );
    candidates = candidates.with(at, cheapest.next);
  }
}

export const greedyWalk = labMethodOf<UnitProblem, Listing>()({
  id: 'simd-unit',
  title: 'Greedy walk',
  summary:
    'Starts from the fastest unit, and keeps making the replacement that costs the least delay for the area it saves.',
  source: {
    authors: 'Kurihara, Miyaoka, Togawa, Yanagisawa and Ohtsuki',
    title: 'A Pipelined Functional Unit Generation Method for SIMD Processor Synthesis System',
    year: 2006,
  },
  options: z.object({
    cutter: z
      .enum(Object.keys(CUTTERS) as Cutter[])
      .default('rebalanced')
      .meta({
        title: 'Registers',
        description: 'The paper’s cuts, the same without its rebalancing, or the cuts of least delay.',
      }),
    ...listingOptions,
  }),
  run(problem, options, { trace, notice }) {
    for (const { name, needs, usable } of problem.template)
      trace?.({
        ...EXTRACT!.extract,
        message: `${name} must do ${listOf(needs)}, which ${count(usable.length, 'candidate')} can.`,
        panels: [
          {
            kind: 'bars',
            title: 'Usable candidates',
            bars: problem.template.map((slot) => ({
              label: slot.name,
              value: slot.usable.length,
              isChosen: slot.name === name,
            })),
          },
        ],
      });
    const designs = walk(problem, options.cutter, trace);
    if (designs.length > 0) return listingOf(problem, designs, options, notice);
    const unlimited = walk({ ...problem, maxAreaUm2: Infinity, maxDelayNs: Infinity }, options.cutter);
    refuseLimits(problem, unlimited, 'no design of the walk');
  },
});
