// Finds the slices that repeat across a run of modules (Koch 1997, Sections 6.3 to 6.5).
import { getOrAdd, groupBy, maxOf, range } from '../../base/collections';
import { readsOf, type Netlist, type NetlistNode } from '../fabric/netlist';
import type { Circuit } from './circuit';

/** One slice of a run: all of its gates between two bit positions. */
export interface Instance {
  readonly master: number;
  readonly bit: number;
  /** For each node of its master's gates, the circuit's signal: first the ports, then its own nodes. */
  readonly signals: readonly number[];
}

export interface Slicing {
  readonly masters: readonly { readonly bits: number; readonly gates: Netlist; readonly key: string }[];
  /** From the lowest bit up. */
  readonly instances: readonly Instance[];
}

/** Wiring that shifts a word would join all of its bits into one candidate. Past this height it is left as a chain. */
const TALLEST = 8;

/**
 * The first bit of each bit's candidate. Slices join by data nets between different modules, and so do those that
 * share a bit position, or the run would lose its pitch. Each candidate is therefore a stretch of bits.
 */
function candidatesOf({ modules, moduleOf, rowOf }: Circuit, run: readonly number[], leastBits: number): number[] {
  const bits = Math.max(leastBits, ...run.map((module) => modules[module]!.sliceBits));
  const rows = 1 + maxOf(run, (module) => maxOf(modules[module]!.nodes, (node) => rowOf[node]!));
  const aligned = range(rows).map((row) => row - (row % bits));
  const isJoinedBelow = aligned.map((first, row) => first < row);
  for (const module of run)
    for (const [signal, row] of modules[module]!.terminals) {
      const source = moduleOf[signal]!;
      if (source !== module && run.includes(source))
        isJoinedBelow.fill(true, Math.min(row, rowOf[signal]!) + 1, Math.max(row, rowOf[signal]!) + 1);
    }
  let first = 0;
  const joined = isJoinedBelow.map((isJoined, row) => (isJoined ? first : (first = row)));
  return joined.map((start, row) => (joined.lastIndexOf(start) - start < TALLEST ? start : aligned[row]!));
}

/** The signals that a gate of another group, or a pad, reads. */
function exportedFrom({ gates }: Circuit, groupOf: (node: number) => number | undefined): Set<number> {
  const exported = new Set(gates.outputs.map(({ node }) => node));
  gates.nodes.forEach((node, at) => {
    const group = groupOf(at);
    for (const input of readsOf(node)) if (groupOf(input) !== group) exported.add(input);
  });
  return exported;
}

/** A candidate as a netlist of its own, whose nodes are named by their places. Each net that comes in is one port. */
function cutOut({ gates }: Circuit, own: readonly number[]): { signals: number[]; nodes: NetlistNode[] } {
  const inside = new Set(own);
  const ports = new Set(own.flatMap((node) => readsOf(gates.nodes[node]!)).filter((input) => !inside.has(input)));
  const signals = [...ports, ...own];
  const place = new Map(signals.map((signal, at) => [signal, at]));
  const nodes = signals.map((signal, at): NetlistNode => {
    const [node, name] = [gates.nodes[signal]!, String(at)];
    if (at < ports.size) return { kind: 'input', name, inputs: [] };
    const inputs = node.inputs.map((input) => place.get(input)!);
    return node.kind === 'latch' ? { ...node, name, inputs, clock: place.get(node.clock!) } : { ...node, name, inputs };
  });
  return { signals, nodes };
}

/**
 * Two candidates match when their terminals, in the order that their generators made them, have the same modules,
 * the same offsets from their lowest bit and the same connections. The first of a class is its master, and has an
 * output wherever any member needs one.
 */
export function sliceRun(circuit: Circuit, run: readonly number[], leastBits: number): Slicing {
  const { modules, moduleOf, rowOf } = circuit;
  const firstBits = candidatesOf(circuit, run, leastBits);
  const members = new Set(run);
  const candidateOf = (node: number): number | undefined =>
    members.has(moduleOf[node]!) ? firstBits[rowOf[node]!] : undefined;
  const exported = exportedFrom(circuit, candidateOf);
  const nodes = run.flatMap((module) => modules[module]!.nodes).sort((a, b) => a - b);
  const classes = new Map<string, { master: number; bits: number; nodes: NetlistNode[]; outputs: Set<number> }>();
  const instances = [...groupBy(nodes, (node) => candidateOf(node)!)]
    .sort(([a], [b]) => a - b)
    .map(([bit, own]): Instance => {
      const { signals, nodes } = cutOut(circuit, own);
      const bits = firstBits.lastIndexOf(bit) + 1 - bit;
      const labels = JSON.stringify([bits, own.map((node) => [moduleOf[node], rowOf[node]! - bit]), nodes]);
      const found = getOrAdd(classes, labels, () => ({
        master: classes.size,
        bits,
        nodes,
        outputs: new Set<number>(),
      }));
      signals.forEach((signal, at) => nodes[at]!.kind !== 'input' && exported.has(signal) && found.outputs.add(at));
      return { master: found.master, bit, signals };
    });
  const masters = [...classes.values()].map(({ bits, nodes, outputs }) => {
    const ports = [...outputs].sort((a, b) => a - b).map((node) => ({ name: String(node), node }));
    const gates = { name: 'master', nodes, outputs: ports };
    return { bits, gates, key: JSON.stringify(gates) };
  });
  return { masters, instances };
}
