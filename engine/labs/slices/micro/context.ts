// What microplacement must know of a block: its critical connections, its control signals and the sides of its ports
// (Koch 1997, Section 2.7.2).
import { getOrAdd, maxOf, range } from '../../../base/collections';
import { nodesOfKind, readsOf } from '../../fabric/netlist';
import type { Circuit } from '../circuit';
import type { Assembly, Block } from '../compact';
import { lutAt, type End, type Link, type MicroProblem } from './problem';

/** For each node of the netlist, those that read it. An output's pad is −1. */
export function readersIn({ netlist }: Assembly): number[][] {
  const readers = netlist.nodes.map((): number[] => []);
  netlist.nodes.forEach((node, at) => readsOf(node).forEach((input) => readers[input]!.push(at)));
  for (const { node } of netlist.outputs) readers[node]!.push(-1);
  return readers;
}

export interface Surroundings {
  readonly circuit: Circuit;
  readonly assembly: Assembly;
  readonly readers: readonly (readonly number[])[];
  /** A path with so many levels to spare is still critical. */
  readonly slack: number;
}

/** Times the block alone, in LUT levels. `required` is for a node's output. */
function timesOf({ assembly: { netlist, origins }, readers }: Surroundings, block: number) {
  const isLut = (node: number): boolean => origins[node]?.block === block && netlist.nodes[node]!.kind === 'gate';
  const luts = range(origins.length).filter(isLut);
  const arrival = new Int32Array(origins.length);
  for (const lut of luts) arrival[lut] = 1 + maxOf(netlist.nodes[lut]!.inputs, (input) => arrival[input]!);
  const depth = maxOf(luts, (lut) => arrival[lut]!);
  const required = new Int32Array(origins.length).fill(depth);
  for (const lut of luts.toReversed())
    for (const reader of readers[lut]!)
      if (isLut(reader)) required[lut] = Math.min(required[lut]!, required[reader]! - 1);
  return { arrival, dueAt: (reader: number): number => (isLut(reader) ? required[reader]! - 1 : depth) };
}

/** The problem but for its length, and the netlist's node for each of its control signals. */
export function problemOf(
  surroundings: Surroundings,
  at: number,
  { modules, masters, instances, pitch }: Block,
  heights: readonly number[],
): Omit<MicroProblem, 'length' | 'linesPerChannel'> & { readonly carriers: readonly number[] } {
  const { circuit, assembly, readers, slack } = surroundings;
  const { netlist, origins } = assembly;
  const copies = assembly.copies[at]!;
  const { arrival, dueAt } = timesOf(surroundings, at);
  const carried = (signals: Iterable<number>): Set<number | undefined> =>
    new Set([...signals].map((signal) => assembly.carriers.get(signal)));
  const steering = carried(modules.flatMap((module) => circuit.modules[module]!.controls));
  const fromBelow = carried(circuit.controlInputs);

  let luts = 0;
  const parts = masters.map((master, index) => {
    const firstLut = luts;
    const own = copies.filter((_, instance) => instances[instance]!.master === index);
    return {
      firstLut,
      numbers: new Map(nodesOfKind(master.luts, 'gate').map((node) => [node, luts++])),
      // Back-annotation: a master's signal comes as late as in any of its instances.
      latest: master.luts.nodes.map((_, node) => maxOf(own, (nodes) => arrival[nodes[node]!]!)),
      links: new Map<string, { -readonly [Key in keyof Link]: Link[Key] }>(),
      flops: new Map(
        nodesOfKind(master.luts, 'latch').map((node) => [
          node,
          { driver: undefined as End | undefined, readers: new Map<string, End>(), controls: new Set<number>() },
        ]),
      ),
    };
  });
  const controls = range(luts).map(() => new Set<number>());
  const floating = new Map<number, Set<number>>();
  const signals = new Map<number, number>();
  const signalOf = (node: number): number => getOrAdd(signals, node, () => signals.size);

  instances.forEach(({ master, bit, signals: sources }, instance) => {
    const { nodes, outputs } = masters[master]!.luts;
    const { numbers, latest, links, flops } = parts[master]!;
    const copy = copies[instance]!;
    const onSide = (far: number, padSide: 'left' | 'right', name: string | undefined): End => {
      const offset = (circuit.rowOf[sources[Number(name)] ?? -1] ?? bit) - bit;
      const side = origins[far] ? (origins[far].block < at ? 'left' : 'right') : padSide;
      return { side, row: Math.max(0, Math.min(2 * heights[master]! - 1, Math.floor((2 * offset) / pitch))) };
    };
    const edgeTo = (far: number): 'above' | 'below' => (origins[far]!.instance > instance ? 'above' : 'below');
    /** `source` is a node of the master, and `reader` one of the netlist. */
    const connect = (source: number, from: End | undefined, to: End, reader: number): void => {
      if (!from) return void flops.get(source)?.readers.set(JSON.stringify(to), to);
      const link = getOrAdd(links, JSON.stringify([from, to]), () => ({ from, to, isCritical: false, weight: 1 }));
      link.isCritical ||= latest[source]! + slack >= dueAt(reader);
      // A link of a carry chain lies on the longest path once for each instance.
      link.weight += 2 ** (1 + arrival[copy[source]!]! - dueAt(reader));
    };
    const endOf = (node: number): End | undefined => (numbers.has(node) ? { lut: numbers.get(node)! } : undefined);

    nodes.forEach((node, index) => {
      const [here, lut, flop] = [copy[index]!, numbers.get(index), flops.get(index)];
      if (node.kind === 'input') return;
      if (node.kind === 'latch' && node.clock !== undefined) flop!.controls.add(signalOf(copy[node.clock]!));
      for (const input of node.inputs) {
        const far = copy[input]!;
        const isPort = nodes[input]!.kind === 'input';
        const isOutside = isPort && origins[far]?.block !== at;
        const from = isOutside ? onSide(far, 'left', nodes[input]!.name) : endOf(input);
        if (lut === undefined) flop!.driver ??= from;
        else if (isPort && steering.has(far)) controls[lut]!.add(signalOf(far));
        else if (fromBelow.has(far)) getOrAdd(floating, far, () => new Set()).add(lut);
        else connect(input, isPort && !isOutside ? { lut, edge: edgeTo(far) } : from, { lut }, here);
      }
      for (const reader of readers[here]!) {
        const origin = origins[reader];
        if (origin?.block !== at) {
          const name = outputs.find((port) => port.node === index)?.name;
          connect(index, endOf(index), onSide(reader, 'right', name), reader);
        } else if (origin.instance === instance) continue;
        else if (steering.has(here)) controls[lut ?? -1]?.add(signalOf(here));
        else if (netlist.nodes[reader]!.kind === 'gate') {
          const far = parts[instances[origin.instance]!.master]!.numbers.get(origin.node)!;
          connect(index, endOf(index), { lut: far, edge: edgeTo(reader) }, reader);
        }
      }
    });
  });

  const turnOf = ({ to }: Link): number => (lutAt(to) < 0 ? luts : lutAt(to));
  return {
    masters: parts.map(({ firstLut, numbers, links, flops }, master) => {
      const own = [...flops.values()];
      // An enable must pass the LUT whose cell its flip-flop will share.
      for (const flop of own.filter(
        (each, at) =>
          own.findIndex(({ driver }) => driver && each.driver && lutAt(driver) === lutAt(each.driver)) === at,
      ))
        for (const signal of flop.controls) controls[lutAt(flop.driver!)]?.add(signal);
      return {
        ...{ firstLut, luts: numbers.size, height: 2 * heights[master]! },
        links: [...links.values()].sort((a, b) => turnOf(a) - turnOf(b)),
        flops: own.map((flop) => ({ ...flop, readers: [...flop.readers.values()], controls: [...flop.controls] })),
      };
    }),
    signals: signals.size,
    carriers: [...signals.keys()],
    controls: controls.map((each) => [...each]),
    floating: [...floating.values()].map((each) => [...each]),
  };
}
