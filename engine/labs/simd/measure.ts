import { maxOf, sumOf } from '../../base/collections';
import { estimate, metric, type LabMetric, type LabMetrics } from '../lab';
import { surveyOf, type Survey } from './exhaustive';
import { scoreOf, TOLERANCE, type Listing, type Pipeline, type Score, type UnitProblem } from './model';

const EXCESS = 'the slowest stage is above an even share';

export const METRICS: readonly LabMetric[] = [
  estimate('areaUm2', 'Area', 'µm²', 'The chosen design’s candidates and registers.'),
  estimate('delayNs', 'Stage delay', 'ns', 'The chosen design’s slowest stage, with its register.'),
  metric('designs', 'Designs listed', '', 'What the method offers within the limits.'),
  metric(
    'allDesigns',
    'All designs',
    '',
    'Every combination of candidates and cuts within the limits, where they can be counted quickly.',
  ),
  metric(
    'onFront',
    'Listed on the front',
    '',
    'Listed designs than which none of all is both smaller and faster.',
    'higher',
  ),
  metric('frontDesigns', 'Whole front', '', 'Designs on the front of all.'),
  metric(
    'worstGap',
    'Worst gap',
    '%',
    'How much slower a listed design is, at worst, than the fastest that is no larger.',
    'lower',
  ),
  metric('worstImbalance', 'Worst imbalance', '%', `How far ${EXCESS}, at worst over the list.`, 'lower'),
  metric('meanImbalance', 'Mean imbalance', '%', `How far ${EXCESS}, on average over the list.`, 'lower'),
];

export interface Scored extends Pipeline, Score {
  /** In percent, as is the gap. */
  readonly imbalance: number;
  /** From the front of all designs, where that is known. */
  readonly gap?: number;
  readonly isOnFront?: boolean;
}

const percentOver = (value: number, base: number): number => +(100 * (value / base - 1)).toFixed(6) || 0;

export function scored(problem: UnitProblem, design: Pipeline, survey: Survey | undefined): Scored {
  const score = scoreOf(problem, design);
  const rival = survey?.front.findLast(({ areaUm2 }) => areaUm2 <= score.areaUm2 + 1e3 * TOLERANCE);
  const gap = rival && percentOver(score.delayNs, rival.delayNs);
  const isOnFront = rival && gap === 0 && percentOver(score.areaUm2, rival.areaUm2) === 0;
  return { ...design, ...score, imbalance: percentOver(score.delayNs, score.evenNs), gap, isOnFront };
}

export function measure(problem: UnitProblem, { designs, shown }: Listing): LabMetrics {
  const survey = surveyOf(problem);
  const all = designs.map((design) => scored(problem, design, survey));
  const { areaUm2, delayNs } = scoreOf(problem, shown);
  return {
    areaUm2,
    delayNs: +delayNs.toFixed(9),
    designs: all.length,
    ...(survey && {
      allDesigns: survey.within,
      onFront: all.filter(({ isOnFront }) => isOnFront).length,
      frontDesigns: survey.front.length,
      worstGap: maxOf(all, ({ gap }) => gap!),
    }),
    ...(problem.stages > 1 && {
      worstImbalance: maxOf(all, ({ imbalance }) => imbalance),
      meanImbalance: sumOf(all, ({ imbalance }) => imbalance) / all.length,
    }),
  };
}
