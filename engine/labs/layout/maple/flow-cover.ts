// The largest cover of a gate with at most so many inputs, by augmenting paths through gates of capacity 1.
import { leastBy } from '../../../base/collections';
import { FlowNetwork } from '../../../solvers/max-flow';
import type { Netlist } from '../../fabric/netlist';
import { gatesOf } from './labels';

export interface CoverSearch {
  readonly network: Netlist;
  readonly lutInputs: number;
  /** It comes from the region's boundary, or from a flip-flop. */
  readonly isBoundary: (node: number) => boolean;
  /** 0 for a candidate, and otherwise how far its label lies from theirs. */
  readonly remoteness: (gate: number) => number;
  /** Decides before remoteness which gate the flow turns to next. */
  readonly isCritical?: (gate: number) => boolean;
}

const inputsOf = ({ nodes }: Netlist, gates: ReadonlySet<number>): number[] =>
  [...new Set([...gates].flatMap((gate) => nodes[gate]!.inputs))]
    .filter((node) => !gates.has(node))
    .sort((a, b) => a - b);

/** Gives the cover's inputs after each target. */
export function growCover(
  { network, lutInputs, isBoundary, remoteness, isCritical }: CoverSearch,
  root: number,
): number[][] {
  const cone = gatesOf(network, root, isBoundary);
  // Node n is entered at 2n and left at 2n + 1.
  const index = new Map([...cone, ...inputsOf(network, cone)].map((node, at) => [node, 2 * at]));
  const flow = new FlowNetwork(2 * index.size + 1);
  const source = 2 * index.size;
  for (const [node, at] of index) {
    flow.connect(at, at + 1, 1);
    if (!cone.has(node)) flow.connect(source, at);
    else for (const input of network.nodes[node]!.inputs) flow.connect(index.get(input)! + 1, at);
  }
  const cuts: number[][] = [];
  let total = 0;
  for (let target: number | undefined = root; target !== undefined;) {
    while (total < lutInputs && flow.augment(source, index.get(target)!)) total++;
    const reached = flow.reachedFrom(source);
    const inputs = inputsOf(
      network,
      gatesOf(network, root, (node) => reached[index.get(node)!] === 1),
    );
    cuts.push(inputs);
    const inner = total < lutInputs ? inputs.filter((node) => cone.has(node)) : [];
    target = leastBy(inner, (gate) => remoteness(gate) - Number(isCritical?.(gate) ?? false));
  }
  return cuts;
}

/** Gives back the gates that are no candidates, shallowest first, wherever the inputs still fit. */
export function trimCover(
  { network, lutInputs, remoteness }: CoverSearch,
  root: number,
  inputs: readonly number[],
): number[] {
  let gates = gatesOf(network, root, (node) => inputs.includes(node));
  for (const gate of [...gates].sort((a, b) => a - b)) {
    if (gate === root || remoteness(gate) === 0 || !gates.has(gate)) continue;
    const fewer = gatesOf(network, root, (node) => node === gate || !gates.has(node));
    if (inputsOf(network, fewer).length <= lutInputs) gates = fewer;
  }
  return inputsOf(network, gates);
}

/** What a gate inside a LUT would read as a LUT of its own: some of the same signals, so it always fits. */
export const inputsWithin = (network: Netlist, gate: number, leaves: readonly number[]): number[] =>
  inputsOf(
    network,
    gatesOf(network, gate, (node) => leaves.includes(node)),
  );
