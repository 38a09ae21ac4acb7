// Gives a binding problem to the solver that the options name, with a budget that follows from the effort.
import { z } from 'zod';
import { sumOf } from '../../base/collections';
import { count } from '../../base/text';
import { TooLarge } from '../../solvers/milp';
import type { Decision } from '../../synthesis/tell/decisions';
import { curve } from '../../synthesis/tell/panels';
import { pseudocode, type Line } from '../../synthesis/trace';
import type { Context, Effort } from '../method';
import { anneal, COLD_COOLING, PAPER_COOLING } from './annealing';
import { ORDERS } from './branching';
import { describeCount, type BindingExhibit } from './exhibit';
import { solveByIlp } from './ilp';
import type { Answer, Scored } from './problem';
import { BOUNDS, branchAndBound, rootBound } from './search';
import type { Tables } from './tables';
import { topOf } from './tree';

const LINES = {
  start: 'anneal the base’s binding, for one to beat',
  branch: 'bind one more operation or value, each way',
  infeasible: '  go back if something has no room left',
  prune: '  prune if the bound is no better than the best',
  improve: '  a complete binding is the new best',
  result: 'with no branch left, the best is optimal',
};
export const bindingLine = (name: keyof typeof LINES, phase: string): Line =>
  pseudocode(phase, 'Branch and bound', LINES)[name];

export const solverOptions = {
  solver: z.enum(['exact', 'heuristic', 'annealing', 'ilp']).default('exact').meta({
    title: 'Solver',
    description:
      'The exact search; the same after choices that share wires are fixed; or a baseline: the paper’s annealing, or an integer program.',
  }),
  start: z.enum(['annealed', 'base']).default('annealed').meta({
    title: 'Start from',
    description: 'The binding to beat: the base’s after a short annealing, or the base’s as it is.',
  }),
  nodes: z.int().min(0).max(100_000_000).default(0).meta({
    title: 'Node budget',
    description: 'Nodes after which a search gives its best binding and a bound. With 0 the effort decides.',
  }),
  order: z.enum(ORDERS).default('cheapest').meta({
    title: 'Try first',
    description: 'The choice that adds the fewest wires, or as in the paper the one that adds the most.',
  }),
  bound: z.enum(BOUNDS).default('pending').meta({
    title: 'Bound',
    description: 'Prunes by the wires present and those sure to come, by the present ones alone, or not at all.',
  }),
};

type SolverOptions = z.output<z.ZodObject<typeof solverOptions>>;

interface Budget {
  readonly nodes: number;
  readonly movesPerItem: number;
  readonly moves: number;
  /** For the paper's annealing, which spends most of its moves far too hot. */
  readonly baselineMoves: number;
  readonly ilpNodes: number;
  readonly ilpTerms: number;
}

const BUDGETS: Record<Effort, Budget> = {
  quick: { nodes: 500, movesPerItem: 10, moves: 25_000, baselineMoves: 50_000, ilpNodes: 1, ilpTerms: 4000 },
  normal: {
    nodes: 20_000,
    movesPerItem: 100,
    moves: 400_000,
    baselineMoves: 1_200_000,
    ilpNodes: 50,
    ilpTerms: 40_000,
  },
  thorough: {
    nodes: 1_000_000,
    movesPerItem: 2000,
    moves: 5_000_000,
    baselineMoves: 12_000_000,
    ilpNodes: 5000,
    ilpTerms: 200_000,
  },
};
/** A node weighs every choice of every item. Past this many choices the budget shrinks in proportion. */
const USUAL_CHOICES = 1000;
const DRAWN_NODES = 160;

export interface Solved extends Answer, Pick<BindingExhibit, 'work' | 'tree'> {
  readonly best: Scored;
  /** Why it is not proved optimal, and the cure. */
  readonly shortfall?: string;
}

type Watch = Pick<Context, 'effort' | 'random' | 'trace'> & {
  readonly improved: (best: Scored) => void;
  /** States a binding in the trace's terms. */
  readonly decide?: (best: Scored) => Decision;
};

/** Tells of each temperature of an annealing. */
const coolingOf = ({ trace, decide }: Watch): Parameters<typeof anneal>[4] =>
  trace &&
  ((found, moves, temperature) =>
    trace({
      ...bindingLine('start', 'annealing'),
      message: `After ${count(moves, 'move')}, at a temperature of ${temperature.toFixed(2)}, the best binding has ${describeCount(found)}.`,
      panels: [
        curve('Multiplexers', 'Moves', moves, { best: found.multiplexers }),
        curve('Temperature', 'Moves', moves, { temperature }),
      ],
      ...decide?.(found),
    }));

function byAnnealing(tables: Tables, start: Scored, watch: Watch): Solved {
  const { effort, random, improved } = watch;
  const bound = rootBound(tables);
  const progress = [{ nodes: 0, incumbent: start.multiplexers, bound }];
  const cooling = { ...PAPER_COOLING, maxMoves: BUDGETS[effort].baselineMoves };
  const best = anneal(tables, start, cooling, random(), (found, moves, temperature) => {
    coolingOf(watch)?.(found, moves, temperature);
    if (found.multiplexers < progress.at(-1)!.incumbent) improved(found);
    progress.push({ nodes: moves, incumbent: found.multiplexers, bound });
  });
  return { best, bound, isOptimal: false, work: { unit: 'move', progress }, shortfall: 'annealing proves nothing' };
}

async function byIlp(tables: Tables, start: Scored, nodes: number, { effort }: Watch): Promise<Solved> {
  const { ilpNodes, ilpTerms } = BUDGETS[effort];
  const maxNodes = nodes || ilpNodes;
  try {
    const { best = start, bound, isOptimal } = await solveByIlp(tables, { maxNodes, maxTerms: ilpTerms, start });
    const shortfall = `the integer program stopped after ${count(maxNodes, 'node')}, so give it more nodes`;
    return { best, bound: Math.max(bound, rootBound(tables)), isOptimal, shortfall };
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    const shortfall = `the integer program is too large to solve at ${effort} effort, so use the exact solver`;
    return { best: start, bound: rootBound(tables), isOptimal: false, shortfall };
  }
}

function bySearch(
  tables: Tables,
  start: Scored,
  options: SolverOptions,
  { effort, trace, improved, decide }: Watch,
): Solved {
  const { pools, items } = tables.problem;
  const choices = sumOf(items, ({ pool }) => pools[pool]!);
  const maxNodes = options.nodes || Math.ceil(BUDGETS[effort].nodes * Math.min(1, USUAL_CHOICES / choices));
  const isHeuristic = options.solver === 'heuristic';
  const { best, bound, isOptimal, isFinished, nodes, tree, progress } = branchAndBound(tables, {
    maxNodes,
    start,
    isHeuristic,
    order: options.order,
    bound: options.bound,
    improved(found, at) {
      trace?.({
        ...bindingLine('improve', 'search'),
        message: `Node ${at} completes a binding with ${describeCount(found)}, which is the new incumbent.`,
        panels: [curve('Multiplexers', 'Nodes', at, { best: found.multiplexers })],
        ...decide?.(found),
      });
      improved(found);
    },
  });
  return {
    best: best!,
    bound,
    isOptimal,
    tree: topOf(tree, DRAWN_NODES),
    work: { unit: 'node', progress },
    shortfall: isFinished
      ? 'the heuristic fixes some choices before it searches, so it proves nothing'
      : nodes < maxNodes
        ? 'a unit has too many operations for every swap to be tried'
        : `the search stopped after ${count(nodes, 'node')}, so give it more nodes or effort`,
  };
}

export async function solve(tables: Tables, base: Scored, options: SolverOptions, watch: Watch): Promise<Solved> {
  const { movesPerItem, moves } = BUDGETS[watch.effort];
  let start = base;
  if (options.start === 'annealed') {
    start = anneal(tables, base, { ...COLD_COOLING, movesPerItem, maxMoves: moves }, watch.random(), coolingOf(watch));
    watch.trace?.({
      ...bindingLine('start', 'annealing'),
      message: `A short annealing gives ${describeCount(start)}, which is the binding to beat.`,
      data: { multiplexers: start.multiplexers },
    });
    if (start !== base) watch.improved(start);
  }
  if (options.solver === 'annealing') return byAnnealing(tables, start, watch);
  if (options.solver === 'ilp') return byIlp(tables, start, options.nodes, watch);
  return bySearch(tables, start, options, watch);
}
