// `exact-binding`: rebinds a design's units, registers and ports for the fewest multiplexers, on the same schedule.
// It never gives more than its base, and says "optimal" only when an exact search has run to its end.
import { z } from 'zod';
import { count } from '../../base/text';
import { deriveDatapath } from '../../datapath/derive';
import { price } from '../../estimate/estimate';
import type { Problem } from '../../model/problem';
import { TooLarge } from '../../solvers/milp';
import { Alterations } from '../../synthesis/tell/decisions';
import { curve } from '../../synthesis/tell/panels';
import type { Trace } from '../../synthesis/trace';
import { defineMethod } from '../method';
import { baseOption, timingOptions, withTiming } from '../options';
import { rebindingOf, type Rebinding } from './design';
import { countWires, describeCount, type BindingExhibit } from './exhibit';
import { score } from './netlist';
import { bindingLine, solve, solverOptions } from './solve';
import { Tables } from './tables';
import type { TreeNode } from './tree';

/** A rise in area that is worth a notice. */
const AREA_RISE = 1.005;

/** Reports the nodes that the picture draws, in the order in which they were searched. */
function traceTree(
  { graph }: Problem,
  rebinding: Rebinding,
  tree: TreeNode,
  least: number,
  trace: NonNullable<Trace>,
): void {
  let drawn = 0;
  const { nodes, pools, problem } = rebinding;
  const walk = ({ moves, bound, fate, size, found, children }: TreeNode, above?: readonly string[]): void => {
    if (size === 0) return;
    const [item = 0, resource = 0] = moves[0] ?? [];
    const choice = !above
      ? `${count(moves.length, 'choice')} can be made with no loss`
      : `${graph.nodes[nodes[item]!]!.id} takes ${pools[problem.items[item]!.pool]!.ids[resource]}` +
        (moves.length > 1 ? `, which forces ${moves.length - 1} more` : '');
    const atLeast = `at least ${count(bound, 'multiplexer')}`;
    const outcome =
      fate === 'infeasible'
        ? 'something is left with nowhere to go'
        : fate === 'improved'
          ? `the binding is complete, with ${count(found!, 'multiplexer')}`
          : fate === 'pruned'
            ? `${atLeast}, so it is pruned`
            : `${atLeast}, with ${count(size - 1, 'node')} searched below`;
    const path = above ? [...above, choice] : [];
    const line = (
      { infeasible: 'infeasible', improved: 'improve', pruned: 'prune', branched: 'branch', open: 'branch' } as const
    )[fate];
    trace({
      ...bindingLine(line, 'tree'),
      message: `${choice}: ${outcome}.`,
      node: above && nodes[item],
      panels: [
        { kind: 'tree', title: 'Search tree', note: 'its largest branches', path, fate },
        curve('Bound on the multiplexers', 'Node drawn', ++drawn, { 'this node': bound, 'best in the end': least }),
      ],
    });
    for (const child of children) walk(child, path);
  };
  walk(tree);
}

export const exactBinding = defineMethod({
  id: 'exact-binding',
  title: 'Fewest multiplexers',
  summary: 'Keeps a design’s schedule, and binds its units, registers and ports in one branch and bound.',
  aim: 'small',
  source: {
    authors: 'Nakamoto, Togawa, Yanagisawa and Ohtsuki',
    title: 'An Optimal Binding Algorithm in High-level Synthesis System for Digital Signal Processing',
    year: 1999,
  },
  options: z.object({
    base: baseOption('best'),
    ...solverOptions,
    spareRegisters: z.int().min(0).max(16).default(0).meta({
      title: 'Spare registers',
      description: 'Registers that each site may add to its base’s, to save multiplexers.',
    }),
    keepNarrow: z.boolean().default(true).meta({
      title: 'Keep multipliers narrow',
      description:
        'Leaves operands of unequal width on their ports, since a multiplier grows with the product of the two.',
    }),
    ...timingOptions,
  }),
  prepare(problem, options, asFor) {
    // The base is prepared with its default options, which would switch chaining off again.
    const timed = withTiming(problem, options);
    const prepared = asFor(options.base, timed);
    return { ...prepared, chaining: timed.chaining || prepared.chaining };
  },
  async run(problem, options, context) {
    const { trace, pinned } = context;
    const base = await context.base(options.base, problem);
    const rebinding = rebindingOf(problem, base, { ...options, pinned });
    let tables: Tables;
    try {
      tables = new Tables(rebinding.problem);
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      return {
        design: base,
        notices: ['this design is too large to rebind, so it is its base’s; use a smaller kernel'],
      };
    }
    const start = score(tables, rebinding.start);
    trace?.({
      ...bindingLine('start', 'annealing'),
      message: `The binding of ${options.base} has ${describeCount(start)}.`,
      data: { multiplexers: start.multiplexers },
    });
    const told = trace && new Alterations(base);
    const solved = await solve(tables, start, options, {
      ...context,
      improved: (best) => context.improved?.(() => rebinding.designOf(best)),
      decide: told && ((best) => told.to(rebinding.designOf(best))),
    });
    if (trace && solved.tree) traceTree(problem, rebinding, solved.tree, solved.best.multiplexers, trace);

    // The datapath has the last word on every figure.
    const [old, found] = [start, solved.best].map((binding) => {
      const design = binding === start ? base : rebinding.designOf(binding);
      const datapath = deriveDatapath(problem, design);
      return { binding, design, tally: countWires(datapath), areaUm2: price(problem, datapath).areaUm2 };
    });
    const { binding, design, tally, areaUm2 } = found!.tally.multiplexers < old!.tally.multiplexers ? found! : old!;
    const { bound, work, tree } = solved;
    const isOptimal = solved.isOptimal && tally.multiplexers === bound;
    const shortfall = solved.isOptimal ? 'a negative constant read at two widths needs two wires' : solved.shortfall;
    const verdict = `this binding has ${describeCount(tally)}, and ${isOptimal ? 'is optimal for its schedule' : `none of its schedule has fewer than ${count(bound, 'multiplexer')}`}`;
    trace?.({
      ...bindingLine('result', 'result'),
      message: `In the end ${verdict}.`,
      data: { ...tally, bound },
      ...told!.to(design),
    });
    const notices = [
      isOptimal ? verdict : `${verdict}; ${shortfall}`,
      ...(rebinding.chained > 0
        ? [`${count(rebinding.chained, 'chained operation')} were not free to change units`]
        : []),
      ...(areaUm2 > old!.areaUm2 * AREA_RISE
        ? [
            `the area is ${(100 * (areaUm2 / old!.areaUm2 - 1)).toFixed(1)}% above the base’s, because the search counts only multiplexers`,
          ]
        : []),
    ];
    const items = rebinding.problem.items.map((item, at) => ({
      ...item,
      node: rebinding.nodes[at]!,
      resource: binding.resource[at]!,
    }));
    const exhibit: BindingExhibit = {
      kind: 'binding',
      before: old!.tally,
      after: tally,
      bound,
      isOptimal,
      work,
      tree,
      pools: rebinding.pools,
      items,
    };
    return { design, notices, exhibit };
  },
});
