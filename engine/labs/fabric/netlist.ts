// One netlist for source circuits, gate networks and mapped LUTs. A signal is the index of the node that drives it.
import { maxOf } from '../../base/collections';

export interface Input {
  readonly kind: 'input';
  readonly name: string;
  readonly inputs: readonly number[];
}

/** A sum of products. With no cube it is 0, and with one empty cube it is 1. */
export interface Logic {
  readonly inputs: readonly number[];
  /** One of `0`, `1` and `-` for each input. */
  readonly cubes: readonly string[];
  /** The cubes list where it is 0. */
  readonly isInverted?: boolean;
}

export interface Gate extends Logic {
  readonly kind: 'gate';
  readonly name: string;
}

export interface Latch {
  readonly kind: 'latch';
  readonly name: string;
  /** Its data alone: clocks run on a network of their own. */
  readonly inputs: readonly number[];
  /** As in BLIF: 0, 1, 2 for either, and 3 for unknown. */
  readonly initial: number;
  /** BLIF's `re`, `fe`, `ah`, `al` or `as`. */
  readonly trigger?: string;
  readonly clock?: number;
}

export type NetlistNode = Input | Gate | Latch;

export interface Port {
  readonly name: string;
  readonly node: number;
}

export interface Netlist {
  readonly name: string;
  /** A gate follows its inputs. A latch may stand anywhere. */
  readonly nodes: readonly NetlistNode[];
  readonly outputs: readonly Port[];
}

export const nodesOfKind = ({ nodes }: Netlist, kind: NetlistNode['kind']): number[] =>
  nodes.flatMap((node, at) => (node.kind === kind ? [at] : []));

export const countGates = (netlist: Netlist): number => nodesOfKind(netlist, 'gate').length;

export const readsOf = (node: NetlistNode): readonly number[] =>
  node.kind === 'latch' && node.clock !== undefined ? [...node.inputs, node.clock] : node.inputs;

/** The signals that are seen from outside the gates: outputs, and the data and clocks of latches. */
export const endsOf = ({ nodes, outputs }: Netlist): number[] => [
  ...outputs.map(({ node }) => node),
  ...nodes.flatMap((node) => (node.kind === 'latch' ? readsOf(node) : [])),
];

/** The most gates on a path to each node. The inputs named in `arrivals` start late. */
export function levelsOf({ nodes }: Netlist, arrivals?: ReadonlyMap<string, number>): Int32Array {
  const levels = new Int32Array(nodes.length);
  nodes.forEach(({ kind, name, inputs }, at) => {
    if (kind === 'input') levels[at] = arrivals?.get(name) ?? 0;
    if (kind === 'gate' && inputs.length > 0) levels[at] = 1 + maxOf(inputs, (input) => levels[input]!);
  });
  return levels;
}

export const depthOf = (netlist: Netlist): number => maxOf(levelsOf(netlist), (level) => level);

/** Keeps the nodes of `order`, in that order. */
export function renumber({ name, nodes, outputs }: Netlist, order: readonly number[]): Netlist {
  const place = new Int32Array(nodes.length);
  order.forEach((node, at) => (place[node] = at));
  return {
    name,
    nodes: order.map((at) => {
      const node = { ...nodes[at]!, inputs: nodes[at]!.inputs.map((input) => place[input]!) };
      return node.kind === 'latch' && node.clock !== undefined ? { ...node, clock: place[node.clock]! } : node;
    }),
    outputs: outputs.map((port) => ({ name: port.name, node: place[port.node]! })),
  };
}

/** Drops the gates that nothing reads. Inputs and latches stay, so that two netlists can be compared. */
export function sweep(netlist: Netlist): Netlist {
  const { nodes } = netlist;
  const isLive = new Uint8Array(nodes.length);
  for (const end of endsOf(netlist)) isLive[end] = 1;
  for (let at = nodes.length - 1; at >= 0; at--)
    if (isLive[at]) for (const input of nodes[at]!.inputs) isLive[input] = 1;
  return renumber(
    netlist,
    nodes.flatMap(({ kind }, at) => (kind !== 'gate' || isLive[at] ? [at] : [])),
  );
}

/** The inputs, and every gate and latch that an output depends on. */
export function liveNodes({ nodes, outputs }: Netlist): number[] {
  const live = new Set(outputs.map(({ node }) => node));
  for (const at of live) for (const input of readsOf(nodes[at]!)) live.add(input);
  return nodes.flatMap(({ kind }, at) => (kind === 'input' || live.has(at) ? [at] : []));
}

/** Unlike `sweep`, it drops unread latches too. */
export const prune = (netlist: Netlist): Netlist => renumber(netlist, liveNodes(netlist));
