// Chortle (Francis, Rose and Chung): the fewest LUTs for each fan-out-free tree, by dynamic programming.
import { range } from '../../../base/collections';
import type { Covering } from '../../fabric/cover';
import { endsOf, type Netlist } from '../../fabric/netlist';

interface Choice {
  readonly luts: number;
  readonly leaves: readonly number[];
}

/** `tables[gate][u - 1]` is the fewest LUTs for the gate's tree when its own LUT has u inputs. Gates must fit a LUT. */
export function mapTrees(network: Netlist, lutInputs: number): { covering: Covering; tables: number[][] } {
  const { nodes } = network;
  const readers = new Int32Array(nodes.length);
  for (const end of endsOf(network)) readers[end]! += 2;
  for (const { kind, inputs } of nodes) if (kind === 'gate') for (const input of inputs) readers[input]!++;
  const choices: (Choice | undefined)[][] = nodes.map(() => []);
  const cheapest = (node: number): Choice =>
    choices[node]!.reduce((best, each) => (each && each.luts < (best?.luts ?? Infinity) ? each : best), undefined)!;
  nodes.forEach(({ kind, inputs }, gate) => {
    if (kind !== 'gate') return;
    let own: (Choice | undefined)[] = [{ luts: 1, leaves: [] }];
    for (const child of inputs) {
      // A child takes one input and keeps its own LUT, or merges that LUT into this one.
      const isInTree = nodes[child]!.kind === 'gate' && readers[child] === 1;
      const merged = isInTree
        ? choices[child]!.flatMap((each) => (each ? [{ ...each, luts: each.luts - 1 }] : []))
        : [];
      const next: (Choice | undefined)[] = [];
      for (const before of own)
        for (const way of before ? [{ luts: isInTree ? cheapest(child).luts : 0, leaves: [child] }, ...merged] : []) {
          const made = { luts: before!.luts + way.luts, leaves: [...before!.leaves, ...way.leaves] };
          if (made.leaves.length <= lutInputs && made.luts < (next[made.leaves.length]?.luts ?? Infinity))
            next[made.leaves.length] = made;
        }
      own = next;
    }
    choices[gate] = own;
  });
  const covering: (number[] | undefined)[] = nodes.map(() => undefined);
  const roots = new Set(range(nodes.length).filter((node) => readers[node]! > 1));
  for (const root of roots) {
    if (nodes[root]!.kind !== 'gate') continue;
    covering[root] = [...new Set(cheapest(root).leaves)];
    for (const leaf of covering[root]) roots.add(leaf);
  }
  return {
    covering,
    tables: choices.map((own) => (own.length ? range(lutInputs).map((fewer) => own[fewer + 1]?.luts ?? Infinity) : [])),
  };
}
