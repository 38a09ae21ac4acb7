import { maxOf, minOf } from '../../base/collections';
import { brokenChainsIn } from '../ising/lattice';
import { greatestPull } from '../ising/model';
import { STEP_NS } from '../ising/machine';
import { deviationOf, meanOf } from '../ising/statistics';
import { metric, type LabMetric, type LabMetrics } from '../lab';
import type { CutProblem, CutSolution } from './problem';
import { randomMeanCut } from './reference';

export const METRICS: readonly LabMetric[] = [
  metric('spins', 'Physical spins', '', 'The sites of the lattice that chains take.', 'lower'),
  metric(
    'brokenPercent',
    'Broken chains',
    '%',
    'Chains whose spins disagree after the last step, over all runs.',
    'lower',
  ),
  metric('feasiblePercent', 'Feasible runs', '%', 'Runs whose sides differ by at most one vertex.', 'higher'),
  metric('meanCut', 'Mean cut', '', 'The weight of the edges between the sides, over the feasible runs.', 'higher'),
  metric('bestCut', 'Best cut', '', 'The largest cut of a feasible run.', 'higher'),
  metric('randomMeanCut', 'Random cut', '', 'The mean over every feasible way to take sides.'),
  metric('optimalCut', 'Optimal cut', '', 'Proven by trying every cut, or by meeting a bound.'),
  metric('knownCut', 'Best known cut', '', 'Found by conventional annealing, and not proven.'),
  metric('worstCut', 'Worst cut', '', 'The smallest cut of a feasible run.', 'higher'),
  metric('cutDeviation', 'Cut’s deviation', '', 'The standard deviation over the feasible runs.'),
  metric('runs', 'Runs', '', 'Feasible or not.'),
  metric('logicalSpins', 'Logical spins', '', 'One for each vertex.'),
  metric('shortestChain', 'Shortest chain', 'spins', 'Chains of one length anneal alike.'),
  metric('longestChain', 'Longest chain', 'spins', 'Long chains break more often.', 'lower'),
  metric('sufficientStrength', 'Sufficient strength', '', 'Any stronger chain is whole in a ground state.'),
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
