import { z } from 'zod';
import { leastBy, range, sumOf } from '../../base/collections';
import { infeasible } from '../../base/diagnostic';
import { count } from '../../base/text';
import type { Effort } from '../../methods/method';
import { dial, toggle } from '../../methods/options';
import { pseudocode } from '../../synthesis/trace';
import { brokenChainsIn, byMajority, closedForm, embed, votersOf, type Chains } from '../ising/lattice';
import type { Schedule } from '../ising/machine';
import { CoupledSpins, greatestPull } from '../ising/model';
import { chainStrengthOption, machineOptions, runsOption, SAMPLING, THESIS, UNBOUNDED } from '../ising/options';
import { checkWork, MACHINE, runsFor, sample, scheduleOf } from '../ising/sample';
import { labMethodOf, type LabContext } from '../lab';
import { findMinor } from './cai';
import { cutOf, logicalModel, type Cut, type CutProblem, type CutRun, type CutSolution } from './problem';
import { bestCut, randomSides } from './reference';

type Context = LabContext<CutSolution>;
const method = labMethodOf<CutProblem, CutSolution>();

export const MAX_HEURISTIC_COUPLINGS = 200;
const TRIES: Record<Effort, number> = { quick: 2, normal: 10, thorough: 30 };
const SEARCHES = {
  quick: { exactUpTo: 20, restarts: 4 },
  normal: { exactUpTo: 24, restarts: 20 },
  thorough: { exactUpTo: 30, restarts: 100 },
};

const CLOSED = pseudocode('embed', 'The closed-form embedding', {
  loop: 'for each logical spin i of n',
  chain: '  take row n−i+1 below and column i above',
  couple: 'couple each two chains where they cross',
});
const HEURISTIC = pseudocode('embed', 'Embedding by shortest paths', {
  tries: 'for each try',
  pass: '  until sharing and length stop falling',
  rebuild: '    rebuild each chain from shortest paths',
  keep: 'keep the try with the fewest spins',
});
const SEARCH = pseudocode('search', 'Conventional search', {
  annealing: 'anneal, by swapping vertices across the cut',
  enumeration: 'if the graph is small, try every cut',
  keep: 'keep the best',
});
const CHANCE = pseudocode('draw', 'Random cuts', { loop: 'for each run', draw: '  deal the vertices to two sides' });

const referenceFor = (problem: CutProblem, { random }: Context): CutSolution['reference'] =>
  bestCut(problem, { exactUpTo: 18, restarts: 4 }, random());
const rank = ({ cut, isFeasible }: Cut): number => (isFeasible ? -cut : Infinity);
const outcomeOf = ({ cut, isFeasible, sides }: Cut): string =>
  isFeasible
    ? `cuts ${+cut.toPrecision(8)}`
    : `is infeasible, for its sides differ by ${Math.abs(sumOf(sides, Number))}`;

/** Without chains, the machine is taken to couple every two spins. */
function anneal(
  problem: CutProblem,
  { chains, isUniform }: Pick<CutSolution, 'chains' | 'isUniform'>,
  schedule: Schedule,
  { runs, chainStrength = 0 }: { runs: number; chainStrength?: number },
  context: Context,
): CutSolution {
  const logical = logicalModel(problem);
  const embedded = chains.length > 0 ? embed(logical, chains, chainStrength) : undefined;
  const voters = embedded && votersOf(embedded, chains.length);
  const system = new CoupledSpins(embedded?.physical ?? logical);
  const fixed = { chains, isUniform, logical, embedded, reference: referenceFor(problem, context) };
  return sample<CutRun, CutSolution>(
    {
      ...{ system, schedule, runs, rank },
      read(run, random) {
        const spins = system.spins.slice();
        const cut = cutOf(problem, voters ? byMajority(voters, spins, random) : spins);
        context.trace?.({
          ...MACHINE.read,
          message: `Run ${run + 1}${embedded ? `, with ${count(brokenChainsIn(embedded, spins), 'broken chain')},` : ''} ${outcomeOf(cut)}.`,
          decided: { runs: { [run]: { cut: cut.cut, isFeasible: cut.isFeasible } } },
        });
        return { ...cut, spins, energy: system.energy() };
      },
      solutionOf: (sampled) => ({ ...fixed, ...sampled, isMetropolis: schedule.noise === 'metropolis' }),
    },
    context,
  );
}

function closedChains(problem: CutProblem, { trace }: Context): Pick<CutSolution, 'chains' | 'isUniform'> {
  const { names } = problem;
  const chains = closedForm(names.length);
  chains.forEach((chain, at) =>
    trace?.({
      ...CLOSED.chain,
      message: `Vertex ${names[at]} takes row ${names.length - at} of the lower layer and column ${at + 1} of the upper: ${chain.length} spins.`,
      decided: { chains: { [at]: chain } },
    }),
  );
  trace?.({
    ...CLOSED.couple,
    message: `Each two chains cross once. A ground state keeps them whole at any strength over ${greatestPull(logicalModel(problem))}.`,
  });
  return { chains, isUniform: true };
}

/** The last search, which a drag of the machine's own options need not repeat. */
let kept: { key: string; chains: Chains } | undefined;

function heuristicChains(problem: CutProblem, isPlain: boolean, { effort, random, trace, progress }: Context): Chains {
  const { couplings } = logicalModel(problem);
  const neighbours = problem.names.map((): number[] => []);
  couplings.forEach((first, second) => (neighbours[first]!.push(second), neighbours[second]!.push(first)));
  const { length } = couplings.weights;
  if (length > MAX_HEURISTIC_COUPLINGS)
    infeasible(
      `the model has ${count(length, 'coupling')}, over the heuristic’s limit of ${MAX_HEURISTIC_COUPLINGS}; use the closed form${problem.balanceWeight > 0 ? ', or set balanceWeight=0, which couples only the edges' : ''}`,
    );
  // A search of the whole chip would cost thirty times as much, for sites that no short chain reaches.
  const side = Math.ceil(2 * Math.sqrt(length + neighbours.length)) + 2;
  const window = { columns: Math.min(side, problem.lattice.columns), rows: Math.min(side, problem.lattice.rows) };
  const key = JSON.stringify([neighbours, window, isPlain, effort, random().next()]);
  if (kept?.key === key && !trace) return kept.chains;
  const source = random();
  const found = range(TRIES[effort]).flatMap((attempt) => {
    const chains = findMinor(neighbours, window, isPlain, source, ({ pass, shared, spins }) => {
      progress?.((attempt + pass / (pass + 30)) / TRIES[effort]);
      if (pass % 5 === 1)
        trace?.({
          ...HEURISTIC.rebuild,
          message: `Pass ${pass} of try ${attempt + 1} leaves ${count(spins, 'spin')} in chains, and ${count(shared, 'site')} shared.`,
          panels: [{ kind: 'curve', title: 'Sites', along: 'pass', x: pass, values: { used: spins, shared } }],
        });
    });
    return chains ? [chains] : [];
  });
  const chains =
    leastBy(found, (each) => each.flat().length) ??
    infeasible(
      `in ${TRIES[effort]} tries the heuristic’s chains never came apart; raise the effort, or use the closed form`,
    );
  trace?.({
    ...HEURISTIC.keep,
    message: `${found.length} of ${TRIES[effort]} tries found an embedding. The best has ${count(chains.flat().length, 'spin')}.`,
    decided: { chains: Object.fromEntries(chains.entries()) },
  });
  kept = { key, chains };
  return chains;
}

const machine = machineOptions(0.75, 0.001);
const chained = z.object({ chainStrength: chainStrengthOption(1) });
const temperature = (title: string, usual: number, reach: number) =>
  dial(title, 'In units of energy.', usual, { ...UNBOUNDED, least: 0.01, reach, step: 0.01 });

export const METHODS = [
  method({
    id: 'ising-embedding',
    title: 'Closed-form embedding',
    summary: 'Gives each vertex a row and a column of the lattice, and runs the annealing machine on those spins.',
    source: THESIS,
    options: chained.extend(machine.shape),
    run: (problem, options, context) =>
      anneal(problem, closedChains(problem, context), scheduleOf(options), options, context),
  }),
  method({
    id: 'ising-cai',
    title: 'Heuristic embedding',
    summary: 'Grows chains from shortest paths, keeps the best of ten tries, and runs the same machine.',
    source: {
      authors: 'Cai, Macready and Roy',
      title: 'A practical heuristic for finding graph minors',
      year: 2014,
      isReconstruction: true,
    },
    options: chained.extend(machine.shape).extend({
      negotiates: toggle(
        'Negotiate',
        'Our addition: the price of a shared site rises slowly, and contested sites stay dear.',
      ),
    }),
    run(problem, options, context) {
      checkWork(problem.names.length, scheduleOf(options), options.runs, context.effort);
      const chains = heuristicChains(problem, !options.negotiates, context);
      return anneal(problem, { chains }, scheduleOf(options), options, context);
    },
  }),
  method({
    id: 'ising-metropolis',
    title: 'Metropolis variant',
    summary: 'Not the chip: the closed-form chains, annealed by a rule that weighs how much a flip costs.',
    options: z
      .object({ chainStrength: chainStrengthOption(4) })
      .extend(SAMPLING.shape)
      .extend({
        firstTemperature: temperature('First temperature', 3, 20),
        lastTemperature: temperature('Last temperature', 0.3, 2),
      }),
    run(problem, options, context) {
      const { steps, quietSteps, firstTemperature: from, lastTemperature: to } = options;
      const schedule = { steps, quietSteps, from, to, noise: 'metropolis' } as const;
      return anneal(problem, closedChains(problem, context), schedule, options, context);
    },
  }),
  method({
    id: 'ising-unembedded',
    title: 'No embedding',
    summary: 'The same machine, if it could couple every two spins. The difference is what chains cost.',
    options: machine,
    run: (problem, options, context) => anneal(problem, { chains: [] }, scheduleOf(options), options, context),
  }),
  method({
    id: 'ising-random-cut',
    title: 'Random cuts',
    summary: 'The control: deals the vertices to two sides without looking at the edges.',
    options: z.object({ runs: runsOption }),
    run(problem, options, context) {
      const random = context.random();
      const runs = range(runsFor(options.runs, context.effort)).map((run) => {
        const cut = cutOf(problem, randomSides(problem, random));
        context.trace?.({
          ...CHANCE.draw,
          message: `Run ${run + 1} ${outcomeOf(cut)}.`,
          decided: { runs: { [run]: { cut: cut.cut } } },
        });
        return cut;
      });
      return { runs, shown: runs.indexOf(leastBy(runs, rank)!), chains: [], reference: referenceFor(problem, context) };
    },
  }),
  method({
    id: 'ising-best-cut',
    title: 'Best cut',
    summary: 'The reference: tries every cut of up to 24 vertices, and anneals a larger graph.',
    options: z.object({}),
    run(problem, _, { effort, random, trace, notice }) {
      const reference = bestCut(problem, SEARCHES[effort], random(), (cut, how) =>
        trace?.({ ...SEARCH[how], message: `A cut of ${+cut.toPrecision(8)} is the best so far.` }),
      );
      if (!reference.isProven) notice('this is the best cut found; the graph is too large to prove it the best');
      trace?.({
        ...SEARCH.keep,
        message: `The best ${outcomeOf(reference)}${reference.isProven ? ', and none cuts more' : ''}.`,
        decided: { runs: { 0: { cut: reference.cut } } },
      });
      return { runs: [reference], shown: 0, chains: [], reference };
    },
  }),
];
