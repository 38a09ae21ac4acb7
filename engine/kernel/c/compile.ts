import { Notices } from '../../base/diagnostic';
import { GraphBuilder } from '../builder';
import { isOperation, type Graph } from '../graph';
import type { Optimization } from '../optimizations';
import { deriveGuards } from '../passes/guards';
import { narrowByDemand, narrowByRange } from '../passes/narrow';
import { prune } from '../passes/prune';
import { Machine } from './run/machine';
import { parseC, runTop, type Run } from './top';

export function compileC(
  text: string,
  top: string | undefined,
  without: ReadonlySet<Optimization>,
  notices: Notices,
): { graph: Graph; functions: string[] } {
  const parsed = parseC(text, top, notices);
  const run = runTop(parsed, (statics) => new Machine(new GraphBuilder(without), new Notices(), statics));
  notices.adopt(run.machine.notices);
  return { graph: graphOf(parsed.top.name, run, without), functions: parsed.functions.map(({ name }) => name) };
}

function graphOf(
  name: string,
  { machine: { builder }, inputs, outputs, states }: Run<Machine>,
  without: ReadonlySet<Optimization>,
): Graph {
  let graph: Graph = { name, nodes: builder.nodes, outputs, states };
  if (!without.has('range')) graph = narrowByRange(graph, builder.ranges);
  const roots = [
    ...inputs.filter(({ byValue }) => byValue).map(({ node }) => node),
    ...(without.has('prune') ? builder.userNodes : []),
  ];
  const order = inputs.map(({ node }) => node);
  if (!without.has('demand')) graph = narrowByDemand(graph, roots);
  return deriveGuards(numbered(prune(graph, roots, order)));
}

/** Names operations by kind and position, as `mul7`, keeping clear of the ports' names. */
function numbered(graph: Graph): Graph {
  const taken = new Set(graph.nodes.filter((node) => node.kind === 'input').map((node) => node.id));
  let serial = 0;
  const nodes = graph.nodes.map((node) => {
    if (node.kind === 'input') return node;
    let id = isOperation(node) ? `${node.kind}${++serial}` : node.id;
    while (taken.has(id)) id += '_';
    taken.add(id);
    return { ...node, id, span: node.span && { from: node.span.from, to: node.span.to } };
  });
  return { ...graph, nodes };
}
