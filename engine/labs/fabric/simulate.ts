// Runs 32 input patterns at once, one in each bit of a word.
import { nodesOfKind, type Netlist } from './netlist';

/** Fills in the word of every gate, from those of the inputs and latches. */
export function settle({ nodes }: Netlist, words: Int32Array): Int32Array {
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at]!;
    if (node.kind !== 'gate') continue;
    const { inputs, cubes } = node;
    let sum = 0;
    for (const cube of cubes) {
      let product = -1;
      for (let pin = 0; pin < inputs.length && product !== 0; pin++) {
        const sign = cube[pin];
        if (sign === '1') product &= words[inputs[pin]!]!;
        else if (sign === '0') product &= ~words[inputs[pin]!]!;
      }
      sum |= product;
    }
    words[at] = node.isInverted ? ~sum : sum;
  }
  return words;
}

/** Each call of the result is one clock cycle: it gives the outputs, then clocks every latch. */
export function simulator(netlist: Netlist): (wordOf: (input: string) => number) => Map<string, number> {
  const { nodes, outputs } = netlist;
  const [inputs, latches] = [nodesOfKind(netlist, 'input'), nodesOfKind(netlist, 'latch')];
  const words = Int32Array.from(nodes, (node) => (node.kind === 'latch' && node.initial === 1 ? -1 : 0));
  return (wordOf) => {
    for (const input of inputs) words[input] = wordOf(nodes[input]!.name);
    settle(netlist, words);
    const seen = new Map(outputs.map(({ name, node }) => [name, words[node]!]));
    const next = latches.map((latch) => words[nodes[latch]!.inputs[0]!]!);
    latches.forEach((latch, at) => (words[latch] = next[at]!));
    return seen;
  };
}
