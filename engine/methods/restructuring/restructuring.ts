// `dfg-restructuring`: several graphs that compute what the kernel does, with bounds on their units, and one of them scheduled.
// It fails only if no graph is within the path limit, or if its base method does.
import { count } from '../../base/text';
import type { Graph } from '../../kernel/graph';
import { whatIsMissing } from '../../kernel/interpret';
import { changesOf } from '../../kernel/restructure/describe';
import type { Found } from '../../kernel/restructure/search';
import { catalogueOf, NOTHING_TO_RESTRUCTURE, variantOf, writtenGraph } from '../../kernel/restructure/variants';
import { adopting } from '../../synthesis/tell/decisions';
import { MOST_ROWS } from '../../synthesis/tell/panels';
import { tellStorage } from '../../synthesis/tell/storage';
import type { Panel, Trace } from '../../synthesis/trace';
import { workloadOf } from '../../synthesis/workload';
import { defineMethod } from '../method';
import { withTiming } from '../options';
import { bounded, offered, reachable } from './candidates';
import { Chooser, graphLine, named } from './choose';
import { unitsIn, type Candidate, type Restructuring, type Stage } from './exhibit';
import { restructuringOptions } from './options';

const MAX_CHANGES = 3;

function stageOf(graph: Graph, variant: number): Stage {
  const found = catalogueOf(graph).variants[variant]!;
  const changes = changesOf(found, MAX_CHANGES);
  const { path, operations, rewrites } = found;
  return { variant, path, operations, changes, more: rewrites.length - changes.length };
}

function derivationOf(graph: Graph, variant: number): Stage[] {
  const { variants } = catalogueOf(graph);
  const line: number[] = [];
  for (let found: Found | undefined = variants[variant]; found; found = found.parent)
    line.push(variants.indexOf(found));
  return line.reverse().map((each) => stageOf(graph, each));
}

function report(trace: NonNullable<Trace>, graph: Graph, candidates: readonly Candidate[]): void {
  const { variants } = catalogueOf(graph);
  const tableOf = (shown: number): Panel => ({
    kind: 'table',
    title: 'Graphs',
    columns: ['Variant', 'Path', 'Operations', 'Cost at least', 'Cost at most', 'Verdict'],
    rows: candidates.slice(Math.max(0, shown - MOST_ROWS), shown + 1).map((each) => ({
      label: String(each.variant),
      isChosen: each === candidates[shown],
      cells: [each.path, each.operations, each.lower.cost, each.upper.cost, each.status],
    })),
  });
  for (const [at, { variant, path, operations, deadline, lower, upper, status }] of candidates.entries()) {
    const { parent } = variants[variant]!;
    for (const { rule, root, ready, before, after } of stageOf(graph, variant).changes)
      trace({
        ...graphLine('rewrite', 'graphs'),
        message: `From variant ${variants.indexOf(parent!)} to ${variant}, by the rule ${rule}, ${before} becomes ${after}: ${root} is ready in step ${ready[1]}, not ${ready[0]}.`,
        panels: [tableOf(at)],
      });
    trace({
      ...graphLine('bounds', 'graphs'),
      message: `Variant ${variant}, with a path of ${path} and ${count(operations, 'operation')}, needs at least ${unitsIn(lower)} for ${count(deadline, 'step')}; ${unitsIn(upper)} will do. It is ${status}.`,
      panels: [tableOf(at)],
    });
  }
}

function noticesOf({ written, derivation, chosen }: Restructuring): string[] {
  if (chosen === 0)
    return catalogueOf(written).variants.length === 1
      ? [`the graph is built as written: ${NOTHING_TO_RESTRUCTURE}`]
      : [];
  const [first, last] = [derivation[0]!, derivation.at(-1)!];
  const sizes = `a path of ${last.path} and ${count(last.operations, 'operation')}, from ${first.path} and ${first.operations}`;
  const proviso = whatIsMissing(written) ? ', if operands that the graph leaves out are taken for inputs' : '';
  return [`variant ${chosen} is built, with ${sizes}; its results are the same in wrap-around integers${proviso}`];
}

export const restructuring = defineMethod({
  id: 'dfg-restructuring',
  title: 'Restructure the graph',
  summary: 'Regroups and multiplies out sums and products, with the same results, and builds the best graph.',
  aim: 'fast',
  source: {
    authors: 'Kawata, Togawa, Sato and Ohtsuki',
    title: 'An Algorithm for Generating Data Flow Graphs from Behavioral Descriptions',
    // The report prints no date; its latest reference is of this year.
    year: 1995,
  },
  options: restructuringOptions,
  prepare(problem, options, asFor) {
    const timed = withTiming(problem, options);
    const based = asFor(options.base, timed);
    // The base sizes a grid for each graph.
    return { ...based, grid: problem.grid, chaining: timed.chaining || based.chaining };
  },
  graphs: (problem, options) =>
    problem.graph.variant || options.pick === 'written'
      ? [problem.graph]
      : offered(problem, options, 'normal').map((variant) => variantOf(problem.graph, variant)),

  async run(given, options, context) {
    const written = writtenGraph(given.graph);
    const problem = { ...given, graph: written };
    // A missing unit is refused in the user's terms, before the cost model leaves its type out.
    workloadOf(given);
    const asked = given.graph.variant;
    const variants = [...new Set([0, ...offered(problem, options, context.effort), asked ?? 0])];
    const candidates = bounded(problem, options, variants);
    if (context.trace) report(context.trace, written, candidates);

    const chooser = new Chooser(problem, options, context);
    const pick = asked ?? named(options.pick, candidates);
    const chosen = await (pick === undefined ? chooser.best(candidates) : chooser.schedule(pick));
    if (!chooser.trials.has(0)) await chooser.schedule(0);
    const exhibit: Restructuring = {
      kind: 'restructuring',
      written,
      candidates: candidates.map((each) => ({ ...each, steps: chooser.trials.get(each.variant)?.steps })),
      chosen: chosen.variant,
      derivation: derivationOf(written, chosen.variant),
      found: reachable(problem, options).length,
      pathLimit: options.pathLimit || undefined,
    };
    const { path, operations } = exhibit.derivation.at(-1)!;
    context.trace?.({
      ...graphLine('choice'),
      message: `Variant ${chosen.variant} is built, with a path of ${path} and ${count(operations, 'operation')}.`,
      data: { variant: chosen.variant, steps: chosen.steps },
      panels: [chooser.panelOf(chosen.variant)],
      ...adopting({ ...chosen.design, registers: [] }),
    });
    if (context.trace) tellStorage(context.trace, chosen.problem, chosen.design);
    const notices = [...noticesOf(exhibit), ...(chosen.notices ?? [])];
    return { design: chosen.design, problem: chosen.problem, bound: chosen.bound, variants, notices, exhibit };
  },
});
