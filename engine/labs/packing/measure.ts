import { minOf } from '../../base/collections';
import { correlationOf, deviationOf, errorOf, meanOf } from '../ising/statistics';
import { metric, type LabMetric, type LabMetrics } from '../lab';
import { landscapeOf } from './landscape';
import type { PackingProblem, PackingSolution } from './solution';

export const METRICS: readonly LabMetric[] = [
  metric(
    'feasiblePercent',
    'Feasible runs',
    '%',
    'Runs whose spins meet every hard constraint, of all runs.',
    'higher',
  ),
  metric('bestArea', 'Best area', '', 'The least bounding box of any run, in the input’s units squared.', 'lower'),
  metric('meanArea', 'Mean area', '', 'Over the runs that give a packing.', 'lower'),
  metric('randomMeanArea', 'Random mean', '', 'The mean area of 10,000 uniformly random sequence pairs.'),
  metric(
    'optimalArea',
    'Optimal area',
    '',
    'By brute force beside every method: always for up to 7 rectangles, and for up to 10 if it ends soon.',
  ),
  metric('spins', 'Spins', '', 'Of the machine; physical ones, if the model is embedded.', 'lower'),
  metric('meanError', 'Mean’s error', '', 'The standard error of the mean area.'),
  metric('areaDeviation', 'Area’s deviation', '', 'The standard deviation over the runs that give a packing.'),
  metric(
    'randomBestArea',
    'Random best',
    '',
    'The least area of as many random sequence pairs as there are runs, feasible or not.',
  ),
  metric('annealedArea', 'Annealed area', '', 'From one run of our sequence-pair annealer.'),
  metric(
    'correlation',
    'Energy follows area',
    '',
    'Their correlation over 300 random sequence pairs: 1 if energy is area, 0 if it is unrelated.',
    'higher',
  ),
  metric('runs', 'Runs', '', 'Feasible or not.'),
  metric('repairedRuns', 'Repaired runs', '', 'Infeasible runs whose areas are counted after our repair.'),
];

export const areasOf = ({ runs }: PackingSolution): number[] => runs.flatMap(({ packing }) => packing?.area ?? []);

export function measure(problem: PackingProblem, solution: PackingSolution): LabMetrics {
  const { runs, control, optimum, annealed, machine } = solution;
  const areas = areasOf(solution);
  const feasible = runs.filter(({ isFeasible }) => isFeasible).length;
  const points = landscapeOf(problem, solution)?.points ?? [];
  return {
    feasiblePercent: (100 * feasible) / runs.length,
    bestArea: areas.length > 0 ? minOf(areas, Number) : undefined,
    meanArea: meanOf(areas),
    randomMeanArea: meanOf(control),
    optimalArea: optimum?.area,
    spins: machine?.lattice?.embedded.sites.length ?? machine?.formulation.size,
    meanError: errorOf(areas),
    areaDeviation: deviationOf(areas),
    randomBestArea: minOf(control.slice(0, runs.length), Number),
    annealedArea: annealed.area,
    correlation: correlationOf(
      points.map(({ area }) => area),
      points.map(({ energy }) => energy),
    ),
    runs: runs.length,
    repairedRuns: machine?.repairs ? runs.length - feasible : undefined,
  };
}
