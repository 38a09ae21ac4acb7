// Compaction: each run of soft modules becomes a few master slices, each mapped once (Koch 1997, Chapter 6).
import { getOrAdd, range, topologicalOrder } from '../../base/collections';
import type { MappingGoal } from '../fabric/cover';
import { mapToLuts } from '../fabric/map';
import { depthOf, renumber, type Netlist, type NetlistNode } from '../fabric/netlist';
import type { Circuit } from './circuit';
import { sliceRun, type Instance, type Slicing } from './regularity';

export interface Master {
  readonly bits: number;
  /** Both name their inputs, flip-flops and outputs by a place in an instance's `signals`. */
  readonly gates: Netlist;
  readonly luts: Netlist;
}

/** A run of soft modules, or one module alone, as a stack of slices. */
export interface Block {
  readonly modules: readonly number[];
  /** Bits for each logic block of height. */
  readonly pitch: number;
  readonly masters: readonly Master[];
  readonly instances: readonly Instance[];
}

/** Where a node of the whole netlist comes from. */
export interface Origin {
  readonly block: number;
  readonly instance: number;
  /** In its master's `luts`. */
  readonly node: number;
}

export interface Assembly {
  readonly netlist: Netlist;
  /** An input has none. */
  readonly origins: readonly (Origin | undefined)[];
  /** By block and instance, the netlist's node for each node of the master. */
  readonly copies: readonly (readonly (readonly number[])[])[];
  /** The netlist's node for each of the circuit's signals that crosses the border of a slice. */
  readonly carriers: ReadonlyMap<number, number>;
}

/** Hard modules stand alone, and part the runs. */
export function runsOf({ modules }: Circuit, order: readonly number[]): number[][] {
  const runs: number[][] = [];
  order.forEach((module, at) => {
    const isSoft = [module, order[at - 1]].every((each) => each !== undefined && modules[each]!.kind !== 'hard');
    if (isSoft) runs.at(-1)!.push(module);
    else runs.push([module]);
  });
  return runs;
}

/** A master's inputs and outputs that a signal ripples through from slice to slice. */
function chainOf({ masters, instances }: Slicing, master: number): { inputs: string[]; outputs: string[] } {
  const { nodes, outputs } = masters[master]!.gates;
  const own = instances.filter((instance) => instance.master === master);
  const portsOf = ({ master, signals }: Instance): number[] =>
    signals.filter((_, at) => masters[master]!.gates.nodes[at]!.kind === 'input');
  const read = new Set(instances.flatMap(portsOf));
  const made = new Set(
    instances.flatMap(({ master, signals }) =>
      signals.filter((_, at) => masters[master]!.gates.nodes[at]!.kind === 'gate'),
    ),
  );
  const isIn = (set: Set<number>, at: number): boolean => own.some(({ signals }) => set.has(signals[at]!));
  const isLate: boolean[] = [];
  nodes.forEach(({ kind, inputs }, at) => {
    isLate[at] = kind === 'input' ? isIn(made, at) : kind === 'gate' && inputs.some((input) => isLate[input]);
  });
  return {
    inputs: nodes.filter(({ kind }, at) => kind === 'input' && isLate[at]).map(({ name }) => name),
    outputs: outputs.filter(({ node }) => isLate[node] && isIn(read, node)).map(({ name }) => name),
  };
}

/** Maps each master once, however many runs and pitches it turns up in. */
export class Compactor {
  private readonly mapped = new Map<string, Netlist>();
  private readonly blocks = new Map<string, Block>();

  constructor(
    private readonly circuit: Circuit,
    private readonly lutInputs: number,
    private readonly goal: MappingGoal,
  ) {}

  blockOf(modules: readonly number[], pitch: number): Block {
    const leastBits = Math.max(1, pitch);
    const block = getOrAdd(this.blocks, `${modules.join()} ${leastBits}`, () => {
      const slicing = sliceRun(this.circuit, modules, leastBits);
      const masters = slicing.masters.map(({ bits, gates, key }, master) => {
        const chain = chainOf(slicing, master);
        return { bits, gates, luts: getOrAdd(this.mapped, key + JSON.stringify(chain), () => this.map(gates, chain)) };
      });
      return { modules, pitch, masters, instances: slicing.instances };
    });
    return { ...block, pitch };
  }

  /** A level on a chain is paid in every slice, so for depth the chain is mapped as arriving after all else. */
  private map(gates: Netlist, chain: ReturnType<typeof chainOf>): Netlist {
    const { lutInputs, goal } = this;
    if (goal === 'area' || chain.outputs.length === 0) return mapToLuts(gates, { lutInputs, goal });
    const level = depthOf(mapToLuts(gates, { lutInputs, goal }));
    const arrivals = new Map(chain.inputs.map((name) => [name, level]));
    return mapToLuts(gates, { lutInputs, goal, arrivals, urgent: new Set(chain.outputs) });
  }
}

/** Copies each master to its instances, and joins them again. */
export function assemble({ gates }: Circuit, blocks: readonly Block[]): Assembly {
  // First every node of every instance, with ports that only point at what drives them.
  const nodes: NetlistNode[] = [];
  const origins: (Origin | undefined)[] = [];
  const drivers = new Map<number, number>();
  const ports = new Map<number, number>();
  gates.nodes.forEach((node, at) => {
    if (node.kind === 'input') drivers.set(at, origins.push(void nodes.push(node)) - 1);
  });
  const firsts = blocks.map(({ masters, instances }, block) =>
    instances.map(({ master, signals, bit }, instance) => {
      const { luts } = masters[master]!;
      const first = nodes.length;
      luts.nodes.forEach((node, at) => {
        const inputs = node.inputs.map((input) => first + input);
        if (node.kind === 'input') ports.set(first + at, signals[Number(node.name)]!);
        if (node.kind === 'latch') {
          const { name } = gates.nodes[signals[Number(node.name)]!]!;
          nodes.push({ ...node, name, inputs, clock: node.clock === undefined ? undefined : first + node.clock });
        } else nodes.push({ ...node, name: `b${block}_${bit}_${at}`, inputs });
        origins.push({ block, instance, node: at });
      });
      for (const { name, node } of luts.outputs) drivers.set(signals[Number(name)]!, first + node);
      return first;
    }),
  );
  const resolved = (node: number): number => {
    while (ports.has(node)) node = drivers.get(ports.get(node)!)!;
    return node;
  };
  const joined = nodes.map((node) => ({
    ...node,
    inputs: node.inputs.map(resolved),
    ...(node.kind === 'latch' && node.clock !== undefined && { clock: resolved(node.clock) }),
  }));
  const order = topologicalOrder(nodes.length, (at) =>
    joined[at]!.kind === 'gate' ? joined[at]!.inputs : [],
  ).order.filter((at) => !ports.has(at));
  const place = new Map(order.map((node, at) => [node, at]));
  const outputs = gates.outputs.map(({ name, node }) => ({ name, node: resolved(drivers.get(node)!) }));
  return {
    netlist: renumber({ name: gates.name, nodes: joined, outputs }, order),
    origins: order.map((node) => origins[node]),
    copies: blocks.map(({ masters, instances }, block) =>
      instances.map(({ master }, instance) =>
        range(masters[master]!.luts.nodes.length).map((at) => place.get(resolved(firsts[block]![instance]! + at))!),
      ),
    ),
    carriers: new Map([...drivers].map(([signal, node]) => [signal, place.get(resolved(node))!])),
  };
}

export function titleOf({ modules }: Circuit, block: Block): string {
  const [first, last] = [block.modules[0]!, block.modules.at(-1)!].map((module) => modules[module]!.name);
  return block.modules.length > 1 ? `${first} … ${last}` : first!;
}
