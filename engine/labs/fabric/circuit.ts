// A mapped netlist as the blocks to place and the nets to route.
import { endsOf, type Netlist } from './netlist';
import type { Demand } from './sizing';

/** A pad, or a LUT and the flip-flop behind it, of which either may be unused. */
export interface Block {
  readonly kind: 'input' | 'logic' | 'output';
  readonly name: string;
  /** The one that it drives, or that an output reads. */
  readonly signal: number;
  readonly lut?: number;
  readonly latch?: number;
}

export interface Net {
  readonly signal: number;
  readonly driver: number;
  readonly sinks: readonly number[];
  /** Its connections are numbered from here, one for each sink. */
  readonly first: number;
}

export interface Circuit {
  readonly netlist: Netlist;
  /** A LUT with no flip-flop follows the blocks of that kind that it reads. */
  readonly blocks: readonly Block[];
  /** In the order of their drivers. */
  readonly nets: readonly Net[];
  /** The blocks at the ends of each connection. */
  readonly from: Int32Array;
  readonly to: Int32Array;
}

/** A latch shares the block of the LUT that feeds it, if nothing else reads that LUT. */
export function blocksOf(netlist: Netlist): Block[] {
  const { nodes, outputs } = netlist;
  const readers = new Int32Array(nodes.length);
  for (const end of endsOf(netlist)) readers[end]!++;
  for (const { kind, inputs } of nodes) if (kind === 'gate') for (const input of inputs) readers[input]!++;
  const lutOf = (latch: number): number | undefined => {
    const data = nodes[latch]!.inputs[0]!;
    return nodes[data]!.kind === 'gate' && readers[data] === 1 ? data : undefined;
  };
  const packed = new Set(nodes.map(({ kind }, at) => (kind === 'latch' ? lutOf(at) : undefined)));
  return [
    ...nodes.flatMap(({ kind, name }, signal): Block[] => {
      if (kind === 'input') return [{ kind, name, signal }];
      if (kind === 'latch') return [{ kind: 'logic', name, signal, lut: lutOf(signal), latch: signal }];
      return packed.has(signal) ? [] : [{ kind: 'logic', name, signal, lut: signal }];
    }),
    ...outputs.map(({ name, node }): Block => ({ kind: 'output', name, signal: node })),
  ];
}

export function circuitOf(netlist: Netlist, blocks: readonly Block[] = blocksOf(netlist)): Circuit {
  const readers = netlist.nodes.map((): number[] => []);
  blocks.forEach(({ kind, signal, lut }, block) => {
    for (const input of kind === 'output' ? [signal] : new Set(netlist.nodes[lut ?? signal]!.inputs))
      readers[input]!.push(block);
  });
  const nets: Net[] = [];
  let first = 0;
  blocks.forEach(({ kind, signal }, driver) => {
    const sinks = readers[signal]!;
    if (kind === 'output' || sinks.length === 0) return;
    nets.push({ signal, driver, sinks, first });
    first += sinks.length;
  });
  return {
    ...{ netlist, blocks, nets },
    from: Int32Array.from(nets.flatMap(({ driver, sinks }) => sinks.map(() => driver))),
    to: Int32Array.from(nets.flatMap(({ sinks }) => sinks)),
  };
}

export function demandOf({ blocks }: Pick<Circuit, 'blocks'>): Demand {
  const logic = blocks.filter(({ kind }) => kind === 'logic').length;
  return { logic, pads: blocks.length - logic };
}
