import { sumOf } from '../../base/collections';
import type { Violation } from '../../verify/facts';
import { differs, faultsOf, firstFault, hasEnergy, outvoted, verifyEmbedding } from '../ising/rules';
import type { Cut, CutProblem, CutSolution } from './problem';

export function verifyCuts({ names, edges, balanceWeight, lattice }: CutProblem, solution: CutSolution): Violation[] {
  const { runs, reference, logical, embedded, chains, isUniform = false, shown, film } = solution;
  const scale = sumOf(edges, ({ weight }) => Math.abs(weight));
  const each = (fault: (cut: Cut) => string | false): string | undefined =>
    firstFault([...runs, reference], (cut, at) => {
      const message = fault(cut);
      return message && `${at < runs.length ? `run ${at + 1}` : 'the reference'} ${message}`;
    });
  const beats = (one: Cut, other: Cut): boolean =>
    one.isFeasible && (!other.isFeasible || (one.cut > other.cut && differs(one.cut, other.cut, scale)));
  return [
    ...(embedded && logical ? verifyEmbedding({ lattice, logical, chains, embedded, isUniform }) : []),
    ...faultsOf({
      model() {
        if (!logical) return false;
        const left = new Map<string, number>();
        logical.couplings.forEach((first, second, coupling) => left.set(`${first} ${second}`, coupling));
        for (const { from, to, weight } of edges)
          left.set(`${from} ${to}`, (left.get(`${from} ${to}`) ?? 0) + weight / 2);
        const isWrong = names.some((_, first) =>
          names.some(
            (__, second) => first < second && differs(left.get(`${first} ${second}`) ?? 0, -balanceWeight, scale),
          ),
        );
        return (isWrong || logical.fields.some(Boolean)) && 'the logical model is not that of the graph';
      },
      sides: () =>
        each(
          ({ sides }) =>
            (sides.length !== names.length || sides.some((side) => side * side !== 1)) &&
            'leaves a vertex without a side',
        ),
      cut: () =>
        each(
          ({ sides, cut }) =>
            differs(
              sumOf(edges, ({ from, to, weight }) => (weight * (1 - sides[from]! * sides[to]!)) / 2),
              cut,
              scale,
            ) && `does not cut ${cut}`,
        ),
      balance: () =>
        each(({ sides, isFeasible }) => {
          const isEven = Math.abs(2 * sides.filter((side) => side > 0).length - names.length) < 2;
          return (
            isFeasible !== (isEven || balanceWeight === 0) && `is wrongly called ${isFeasible ? '' : 'in'}feasible`
          );
        }),
      energy: () =>
        logical &&
        firstFault(
          runs,
          ({ spins, energy }, at) =>
            !hasEnergy(embedded?.physical ?? logical, spins ?? [], energy ?? NaN) &&
            `the spins of run ${at + 1} do not have its energy`,
        ),
      majority: () =>
        firstFault(runs, ({ spins, sides }, at) => {
          const vertex =
            spins &&
            (embedded ? outvoted(embedded, spins, sides) : sides.findIndex((side, own) => side !== spins[own]));
          return vertex !== undefined && vertex >= 0 && `run ${at + 1} reads vertex ${names[vertex]} against its spins`;
        }),
      shown: () => (!runs[shown] || runs.some((run) => beats(run, runs[shown]!))) && 'the run shown is not the best',
      film: () =>
        film?.frames.at(-1)?.some((spin, at) => spin !== runs[shown]?.spins?.[at]) &&
        'the film does not end on the shown run’s spins',
      optimum: () =>
        reference.isProven && runs.some((run) => beats(run, reference)) && 'a run beats the proven optimum',
    }),
  ];
}
