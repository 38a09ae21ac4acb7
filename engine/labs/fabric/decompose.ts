// Any netlist as two-input gates, with constants folded and equal gates shared.
import { getOrAdd } from '../../base/collections';
import { AndGraph, FALSE } from './and-graph';
import { NetlistBuilder } from './builder';
import { factor, productsOf } from './factor';
import { endsOf, sweep, type Netlist } from './netlist';

export function decompose(netlist: Netlist): Netlist {
  const graph = new AndGraph();
  const literals: number[] = netlist.nodes.map(({ kind }) => (kind === 'gate' ? FALSE : graph.leaf()));
  netlist.nodes.forEach((node, at) => {
    if (node.kind !== 'gate') return;
    const products = productsOf(
      node,
      node.inputs.map((input) => literals[input]!),
    );
    literals[at] = factor(graph, products) ^ Number(node.isInverted ?? false);
  });
  return netlistOfGraph(netlist, graph, literals);
}

/** Takes its inputs, latches and outputs from `frame`, whose node `n` is the graph's `literals[n]`. */
export function netlistOfGraph(frame: Netlist, graph: AndGraph, literals: readonly number[]): Netlist {
  const builder = new NetlistBuilder(frame.name);
  /** By literal, where a signal carries it. */
  const signals = new Map<number, number>();
  const names = new Map<number, string>();
  frame.nodes.forEach((node, at) => {
    if (node.kind === 'gate') names.set(literals[at]!, node.name);
    else
      signals.set(
        literals[at]!,
        node.kind === 'input' ? builder.input(node.name) : builder.latch(node.name, node.initial),
      );
  });
  // A gate takes the sign that is seen from outside, which saves an inverter.
  const seen = new Set(endsOf(frame).map((end) => literals[end]!));
  graph.left.forEach((left, node) => {
    if (left < 0) return;
    const read = [left, graph.right[node]!];
    const own = 2 * node + Number(seen.has(2 * node + 1) && !seen.has(2 * node));
    const inputs = read.map((literal) => signals.get(literal) ?? signals.get(literal ^ 1)!);
    const cube = read.map((literal) => (signals.has(literal) ? '1' : '0')).join('');
    signals.set(own, builder.add({ inputs, cubes: [cube], isInverted: own % 2 === 1 }, names.get(own)));
  });
  const signalOf = (at: number): number => {
    const literal = literals[at]!;
    return getOrAdd(signals, literal, () =>
      literal < 2 ? builder.constant(literal) : builder.gate([signals.get(literal ^ 1)!], ['0'], names.get(literal)),
    );
  };
  frame.nodes.forEach((node, at) => {
    if (node.kind !== 'latch') return;
    const clock = node.clock === undefined ? undefined : signalOf(node.clock);
    builder.drive(signalOf(at), signalOf(node.inputs[0]!), { trigger: node.trigger, clock });
  });
  for (const { name, node } of frame.outputs) builder.output(name, signalOf(node));
  return sweep(builder.build());
}
