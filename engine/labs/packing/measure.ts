import { minOf } from '../../base/collections';
import { correlationOf, deviationOf, errorOf, meanOf } from '../ising/statistics';
import type { LabMetric, LabMetrics } from '../lab';
import { landscapeOf } from './landscape';
import type { PackingProblem, PackingSolution } from './solution';

export const METRICS: readonly LabMetric[] = [
  {
    key: 'feasiblePercent',
    title: 'Feasible runs',
    unit: '%',
    better: 'higher',
    help: 'Runs whose spins meet every hard constraint, of all runs.',
  },
  {
    key: 'bestArea',
    title: 'Best area',
    unit: '',
    better: 'lower',
    help: 'The least bounding box of any run, in the input’s units squared.',
  },
  { key: 'meanArea', title: 'Mean area', unit: '', better: 'lower', help: 'Over the runs that give a packing.' },
  {
    key: 'randomMeanArea',
    title: 'Random mean',
    unit: '',
    help: 'The mean area of 10,000 uniformly random sequence pairs.',
  },
  {
    key: 'optimalArea',
    title: 'Optimal area',
    unit: '',
    help: 'By brute force beside every method: always for up to 7 rectangles, and for up to 10 if it ends soon.',
  },
  {
    key: 'spins',
    title: 'Spins',
    unit: '',
    better: 'lower',
    help: 'Of the machine; physical ones, if the model is embedded.',
  },
  { key: 'meanError', title: 'Mean’s error', unit: '', help: 'The standard error of the mean area.' },
  {
    key: 'areaDeviation',
    title: 'Area’s deviation',
    unit: '',
    help: 'The standard deviation over the runs that give a packing.',
  },
  {
    key: 'randomBestArea',
    title: 'Random best',
    unit: '',
    help: 'The least area of as many random sequence pairs as there are runs, feasible or not.',
  },
  { key: 'annealedArea', title: 'Annealed area', unit: '', help: 'From one run of our sequence-pair annealer.' },
  {
    key: 'correlation',
    title: 'Energy follows area',
    unit: '',
    better: 'higher',
    help: 'Their correlation over 300 random sequence pairs: 1 if energy is area, 0 if it is unrelated.',
  },
  { key: 'runs', title: 'Runs', unit: '', help: 'Feasible or not.' },
  {
    key: 'repairedRuns',
    title: 'Repaired runs',
    unit: '',
    help: 'Infeasible runs whose areas are counted after our repair.',
  },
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
