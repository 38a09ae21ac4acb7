// The baseline: every combination of candidates with every set of cuts.
import { z } from 'zod';
import { firstWhere, maxOf, minOf, range, sumOf } from '../../base/collections';
import { infeasible } from '../../base/diagnostic';
import { count } from '../../base/text';
import { curve } from '../../synthesis/tell/panels';
import { pseudocode } from '../../synthesis/trace';
import { labMethodOf } from '../lab';
import { listingOf, listingOptions, refuseLimits } from './listing';
import { chainOf, logicAreaOf, overheadOf, TOLERANCE } from './model';
import type { Listing, Pipeline, Slot, UnitProblem } from './model';

const LINES = {
  enumerate: 'score each combination with each set of cuts',
  within: 'drop those that are past a limit',
  front: 'list those that no other beats in both',
};
const [ENUMERATE, FRONT] = ['enumerate', 'front'].map((phase) => pseudocode(phase, 'Exhaustive search', LINES));

/** Up to here it is quick enough to stand behind any result. */
const MAX_BESIDE = 5e6;
const MAX_DESIGNS = 2e9;
/** A combination costs about as much as this many sets of cuts. */
const COMBINATION_COST = 200;
const [CLOUD_COLUMNS, CLOUD_ROWS] = [200, 90];

export interface Survey {
  /** How many designs meet the limits. */
  readonly within: number;
  /** Of those, from the smallest. */
  readonly front: readonly (Pipeline & { readonly areaUm2: number; readonly delayNs: number })[];
  /** Area and delay of one design for each small cell of the plot, limits or no. */
  readonly cloud: readonly (readonly [number, number])[];
}

const combinationsIn = ({ template }: UnitProblem): number =>
  template.reduce((all, { usable }) => all * usable.length, 1);

const cutSetsIn = ({ stages, registerUm2 }: UnitProblem): number =>
  range(stages - 1).reduce((sets, at) => (sets * (registerUm2.length - 1 - at)) / (at + 1), 1);

const workOf = (problem: UnitProblem): number =>
  combinationsIn(problem) * Math.max(COMBINATION_COST, cutSetsIn(problem));

function cellFinder(problem: UnitProblem): (areaUm2: number, delayNs: number) => number {
  const { template, stages, registerUm2 } = problem;
  const total = (key: 'areaUm2' | 'delayNs', pick: typeof minOf<number>): number =>
    sumOf(template, ({ usable, candidates }: Slot) => pick(usable, (at) => candidates[at]![key]));
  const least = total('areaUm2', minOf);
  const perColumn =
    (total('areaUm2', maxOf) + (stages - 1) * maxOf(registerUm2, Number) - least) / (CLOUD_COLUMNS - 1) || 1;
  const perRow = (total('delayNs', maxOf) + overheadOf(problem)) / (CLOUD_ROWS - 1);
  return (areaUm2, delayNs) => (((areaUm2 - least) / perColumn) | 0) * CLOUD_ROWS + ((delayNs / perRow) | 0);
}

function enumerate(problem: UnitProblem, progress?: (share: number) => void): Survey {
  const { template, stages, registerUm2, maxAreaUm2, maxDelayNs } = problem;
  const [modules, overhead, cellOf] = [registerUm2.length, overheadOf(problem), cellFinder(problem)];
  const front: Survey['front'][number][] = [];
  const cloud: [number, number][] = [];
  const isDrawn = new Uint8Array(CLOUD_COLUMNS * CLOUD_ROWS);
  const [upTo, cuts] = [new Float64Array(modules + 1), Array<number>(stages - 1).fill(0)];
  let [within, candidates] = [0, [] as number[]];
  // Most cuts of a combination have one area, so the front is searched only for a new best at that area.
  let [lastArea, lastDelay] = [NaN, Infinity];

  const offer = (areaUm2: number, delayNs: number): void => {
    const above = firstWhere(0, front.length, (at) => front[at]!.areaUm2 > areaUm2 + TOLERANCE);
    if (above > 0 && front[above - 1]!.delayNs <= delayNs + TOLERANCE) return;
    const from = above > 0 && front[above - 1]!.areaUm2 >= areaUm2 - TOLERANCE ? above - 1 : above;
    const to = firstWhere(above, front.length, (at) => front[at]!.delayNs < delayNs - TOLERANCE);
    front.splice(from, to - from, { candidates, cuts: [...cuts], areaUm2, delayNs });
  };
  const visit = (areaUm2: number, delayNs: number): void => {
    const cell = cellOf(areaUm2, delayNs);
    if (!isDrawn[cell]) isDrawn[cell] = Math.sign(cloud.push([areaUm2, delayNs]));
    if (areaUm2 > maxAreaUm2 + TOLERANCE || delayNs > maxDelayNs + TOLERANCE) return;
    within++;
    if (areaUm2 === lastArea && delayNs >= lastDelay) return;
    lastArea = areaUm2;
    lastDelay = delayNs;
    offer(areaUm2, delayNs);
  };
  const cutFrom = (stage: number, from: number, areaUm2: number, slowest: number): void => {
    if (stage === stages - 1) return visit(areaUm2, Math.max(slowest, upTo[modules]! - upTo[from]!) + overhead);
    for (let cut = from + 1; cut <= modules - (stages - 1 - stage); cut++) {
      cuts[stage] = cut;
      cutFrom(stage + 1, cut, areaUm2 + registerUm2[cut - 1]!, Math.max(slowest, upTo[cut]! - upTo[from]!));
    }
  };

  const combinations = combinationsIn(problem);
  for (let number = 0; number < combinations; number++) {
    let rest = number;
    candidates = template.map(({ usable }) => {
      const digit = rest % usable.length;
      rest = (rest - digit) / usable.length;
      return usable[digit]!;
    });
    for (const [at, delay] of chainOf(problem, candidates).entries()) upTo[at + 1] = upTo[at]! + delay;
    cutFrom(0, 0, logicAreaOf(problem, candidates), 0);
    progress?.(number / combinations);
  }
  return { within, front, cloud };
}

const surveys = new WeakMap<UnitProblem, Survey>();

/** Nothing where it has not been run and would be slow. */
export function surveyOf(problem: UnitProblem): Survey | undefined {
  if (!surveys.has(problem) && workOf(problem) <= MAX_BESIDE) surveys.set(problem, enumerate(problem));
  return surveys.get(problem);
}

export const exhaustive = labMethodOf<UnitProblem, Listing>()({
  id: 'simd-exhaustive',
  title: 'Exhaustive',
  summary: 'Scores every combination of candidates with every set of cuts, and lists the front.',
  options: z.object(listingOptions),
  run(problem, options, { trace, notice, progress }) {
    const [combinations, cutSets] = [combinationsIn(problem), Math.round(cutSetsIn(problem))];
    const size = `${count(combinations, 'combination')}, each with ${count(cutSets, 'set')} of cuts`;
    if (workOf(problem) > MAX_DESIGNS)
      infeasible(`${size}, are too many to try; use fewer stages or candidates, or the greedy walk`);
    trace?.({ ...ENUMERATE!.enumerate, message: `There are ${size}.` });
    const survey = enumerate(problem, progress);
    surveys.set(problem, survey);
    const fastestFirst = ({ front }: Survey): Pipeline[] =>
      front.toReversed().map(({ candidates, cuts }) => ({ candidates, cuts }));
    if (survey.within === 0)
      refuseLimits(
        problem,
        fastestFirst(enumerate({ ...problem, maxAreaUm2: Infinity, maxDelayNs: Infinity })),
        'no design',
      );
    trace?.({
      ...ENUMERATE!.within,
      message: `${count(survey.within, 'design')} meet the limits, and ${survey.front.length} are on the front.`,
    });
    survey.front.forEach(({ candidates, cuts, areaUm2, delayNs }, at, { length }) =>
      trace?.({
        ...FRONT!.front,
        message: `Design ${length - at} takes ${delayNs.toFixed(2)} ns a stage, and none of ${count(Math.round(areaUm2), 'µm²', 'µm²')} or less is faster.`,
        panels: [curve('The front: slowest stage, ns', 'Area, µm²', areaUm2, { delay: delayNs })],
        decided: { designs: { [length - 1 - at]: { candidates, cuts } } },
      }),
    );
    return listingOf(problem, fastestFirst(survey), options, notice);
  },
});
