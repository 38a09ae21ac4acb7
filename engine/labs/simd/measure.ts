import { maxOf, sumOf } from '../../base/collections';
import type { LabMetric, LabMetrics } from '../lab';
import { surveyOf, type Survey } from './exhaustive';
import { scoreOf, TOLERANCE, type Listing, type Pipeline, type Score, type UnitProblem } from './model';

const EXCESS = 'the slowest stage is above an even share';

export const METRICS: readonly LabMetric[] = [
  {
    key: 'areaUm2',
    title: 'Area',
    unit: 'µm²',
    better: 'lower',
    isEstimate: true,
    help: 'The chosen design’s candidates and registers.',
  },
  {
    key: 'delayNs',
    title: 'Stage delay',
    unit: 'ns',
    better: 'lower',
    isEstimate: true,
    help: 'The chosen design’s slowest stage, with its register.',
  },
  { key: 'designs', title: 'Designs listed', unit: '', help: 'What the method offers within the limits.' },
  {
    key: 'allDesigns',
    title: 'All designs',
    unit: '',
    help: 'Every combination of candidates and cuts within the limits, where they can be counted quickly.',
  },
  {
    key: 'onFront',
    title: 'Listed on the front',
    unit: '',
    better: 'higher',
    help: 'Listed designs than which none of all is both smaller and faster.',
  },
  { key: 'frontDesigns', title: 'Whole front', unit: '', help: 'Designs on the front of all.' },
  {
    key: 'worstGap',
    title: 'Worst gap',
    unit: '%',
    better: 'lower',
    help: 'How much slower a listed design is, at worst, than the fastest that is no larger.',
  },
  {
    key: 'worstImbalance',
    title: 'Worst imbalance',
    unit: '%',
    better: 'lower',
    help: `How far ${EXCESS}, at worst over the list.`,
  },
  {
    key: 'meanImbalance',
    title: 'Mean imbalance',
    unit: '%',
    better: 'lower',
    help: `How far ${EXCESS}, on average over the list.`,
  },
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
