import { maxOf, minOf } from '../../base/collections';
import { brokenChainsIn } from '../ising/lattice';
import { greatestPull } from '../ising/model';
import { STEP_NS } from '../ising/machine';
import { deviationOf, meanOf } from '../ising/statistics';
import type { LabMetric, LabMetrics } from '../lab';
import type { CutProblem, CutSolution } from './problem';
import { randomMeanCut } from './reference';

export const METRICS: readonly LabMetric[] = [
  {
    key: 'spins',
    title: 'Physical spins',
    unit: '',
    better: 'lower',
    help: 'The sites of the lattice that chains take.',
  },
  {
    key: 'brokenPercent',
    title: 'Broken chains',
    unit: '%',
    better: 'lower',
    help: 'Chains whose spins disagree after the last step, over all runs.',
  },
  {
    key: 'feasiblePercent',
    title: 'Feasible runs',
    unit: '%',
    better: 'higher',
    help: 'Runs whose sides differ by at most one vertex.',
  },
  {
    key: 'meanCut',
    title: 'Mean cut',
    unit: '',
    better: 'higher',
    help: 'The weight of the edges between the sides, over the feasible runs.',
  },
  { key: 'bestCut', title: 'Best cut', unit: '', better: 'higher', help: 'The largest cut of a feasible run.' },
  { key: 'randomMeanCut', title: 'Random cut', unit: '', help: 'The mean over every feasible way to take sides.' },
  { key: 'optimalCut', title: 'Optimal cut', unit: '', help: 'Proven by trying every cut, or by meeting a bound.' },
  { key: 'knownCut', title: 'Best known cut', unit: '', help: 'Found by conventional annealing, and not proven.' },
  { key: 'worstCut', title: 'Worst cut', unit: '', better: 'higher', help: 'The smallest cut of a feasible run.' },
  { key: 'cutDeviation', title: 'Cut’s deviation', unit: '', help: 'The standard deviation over the feasible runs.' },
  { key: 'runs', title: 'Runs', unit: '', help: 'Feasible or not.' },
  { key: 'logicalSpins', title: 'Logical spins', unit: '', help: 'One for each vertex.' },
  { key: 'shortestChain', title: 'Shortest chain', unit: 'spins', help: 'Chains of one length anneal alike.' },
  {
    key: 'longestChain',
    title: 'Longest chain',
    unit: 'spins',
    better: 'lower',
    help: 'Long chains break more often.',
  },
  {
    key: 'sufficientStrength',
    title: 'Sufficient strength',
    unit: '',
    help: 'Any stronger chain is whole in a ground state.',
  },
  { key: 'chipMs', title: 'Chip time', unit: 'ms', isEstimate: true, help: 'For one run, at 80 ns a step.' },
];

export const feasibleCuts = ({ runs }: CutSolution): number[] =>
  runs.filter(({ isFeasible }) => isFeasible).map(({ cut }) => cut);

export function measure(problem: CutProblem, solution: CutSolution): LabMetrics {
  const { runs, chains, embedded, logical, reference, film, isMetropolis } = solution;
  const cuts = feasibleCuts(solution);
  const best = maxOf(cuts, Number, -Infinity);
  return {
    ...(embedded && {
      spins: embedded.sites.length,
      brokenPercent: (100 * meanOf(runs.map(({ spins }) => brokenChainsIn(embedded, spins!)))!) / chains.length,
      shortestChain: minOf(chains, ({ length }) => length),
      longestChain: maxOf(chains, ({ length }) => length),
      sufficientStrength: greatestPull(logical!),
      chipMs: isMetropolis ? undefined : (film!.steps.at(-1)! * STEP_NS) / 1e6,
    }),
    feasiblePercent: (100 * cuts.length) / runs.length,
    ...(cuts.length > 0 && { meanCut: meanOf(cuts), bestCut: best, worstCut: minOf(cuts, Number) }),
    cutDeviation: deviationOf(cuts),
    randomMeanCut: randomMeanCut(problem),
    [reference.isProven ? 'optimalCut' : 'knownCut']: Math.max(reference.cut, best),
    runs: runs.length,
    logicalSpins: problem.names.length,
  };
}
