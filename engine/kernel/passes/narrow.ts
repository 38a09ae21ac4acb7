import { isOperation, isWire, mapOperands, type Graph, type Operand } from '../graph';
import { isModular } from '../operations';
import type { Range } from '../range';
import { cast, rewire, typeHolding, typeOf, wireTo } from '../wiring';

/** Gives each operation the narrowest type that holds its range. No value changes. */
export function narrowByRange(graph: Graph, ranges: readonly Range[]): Graph {
  const nodes = graph.nodes.map((node, index) =>
    isOperation(node) ? { ...node, ...typeHolding(ranges[index]!.low, ranges[index]!.high) } : node,
  );
  return mapOperands({ ...graph, nodes }, (operand) =>
    isWire(operand) ? rewire(operand, wireTo(operand.node, nodes[operand.node]!)) : operand,
  );
}

/** An operand that agrees with this one in so many low bits, and reads no more than it must. */
export const lowBits = (operand: Operand, bits: number): Operand =>
  typeOf(operand).width > bits ? cast(operand, { width: bits, signed: true }) : operand;

/** Works back from the results, cutting from each operation the high bits that nothing reads. `roots` stay live. */
export function narrowByDemand(graph: Graph, roots: readonly number[]): Graph {
  const demanded = new Int32Array(graph.nodes.length);
  const kept = new Set(roots);
  const read = (operand: Operand, bits: number): Operand => {
    const cut = lowBits(operand, bits);
    if (isWire(cut)) demanded[cut.node] = Math.max(demanded[cut.node]!, cut.drop + cut.keep);
    return cut;
  };
  const outputs = graph.outputs.map((output) => ({ ...output, value: read(output.value, output.width) }));
  const states = graph.states.map((state) => ({ ...state, next: read(state.next, graph.nodes[state.node]!.width) }));
  const nodes = [...graph.nodes];
  for (let index = nodes.length - 1; index >= 0; index--) {
    const node = nodes[index]!;
    if (!isOperation(node) || (!demanded[index] && !kept.has(index))) continue;
    const width = Math.min(node.width, demanded[index]! || node.width);
    const operands = node.operands.map((operand, at) => read(operand, isModular(node.kind, at) ? width : Infinity));
    nodes[index] = { ...node, width, operands };
  }
  return { name: graph.name, nodes, outputs, states };
}
