// Puts a strip, or the same netlist placed flat, on the shared array, where one router and one timer treat both alike.
import { leastBy, maxOf, range, sumOf } from '../../base/collections';
import { pseudocode } from '../../synthesis/trace';
import { circuitOf, type Block as Part, type Circuit as Packed } from '../fabric/circuit';
import { ISLANDS, type Device, type Size } from '../fabric/device';
import { layoutOf, type Layout } from '../fabric/layout';
import type { Netlist } from '../fabric/netlist';
import { placeByAnnealing } from '../fabric/place';
import { routeByNegotiation } from '../fabric/route';
import { deviceFor } from '../fabric/sizing';
import type { LabContext } from '../lab';
import type { Assembly, Block } from './compact';
import type { Model, Placement, Strip } from './model';
import { stackOf } from './stack';

/** A slot is a logic block of two LUTs and two flip-flops, and a wire takes one unit of time from each to the next. */
const kindOf = ({ lutInputs }: Model) =>
  ({ ...ISLANDS, style: 'cells', lutInputs, lutsPerSlot: 2, flopsPerSlot: 2 }) as const;

/** A cell's flip-flop is reached on its own, so nothing is packed. */
export const packed = (netlist: Netlist): Packed =>
  circuitOf(netlist, [
    ...netlist.nodes.map(({ kind, name }, signal): Part =>
      kind === 'input'
        ? { kind, name, signal }
        : { kind: 'logic', name, signal, [kind === 'gate' ? 'lut' : 'latch']: signal },
    ),
    ...netlist.outputs.map(({ name, node }): Part => ({ kind: 'output', name, signal: node })),
  ]);

/** The thesis leaves congestion aside, so channels are as wide as the fastest routes need. */
const routed = (circuit: Packed, device: Device, slots: ArrayLike<number>): Layout =>
  layoutOf(circuit, device, slots, routeByNegotiation(circuit, device, slots, { isTimingDriven: true, tracks: 1e6 }));

/** The logic blocks that a strip covers, and the column at which each of its blocks starts. */
export function extentOf({ frame }: Model, blocks: readonly Block[], placements?: readonly Placement[]) {
  const stacks = blocks.map((block, at) => {
    const stack = stackOf(block, frame);
    return { ...stack, length: placements?.[at]!.length ?? stack.length };
  });
  const starts = range(blocks.length + 1).map((at) =>
    sumOf(stacks.slice(0, at), ({ length, folds }) => length * folds),
  );
  return { stacks, starts, length: starts.at(-1)!, height: maxOf(stacks, ({ height }) => height) };
}

/** Data comes in on the left and leaves on the right, level with its cells. Control comes from below. */
export function layStrip(
  model: Model,
  blocks: readonly Block[],
  assembly: Assembly,
  placements: readonly Placement[],
): Layout {
  const { netlist, origins, carriers } = assembly;
  const { stacks, starts, length, height } = extentOf(model, blocks, placements);
  const size = { cols: length + 2, rows: height + 2 };
  const circuit = packed(netlist);
  const slots = circuit.blocks.map(({ kind, signal }) => {
    if (kind !== 'logic') return -1;
    const { block, instance, node } = origins[signal]!;
    const { fold, row } = stacks[block]!.places[instance]!;
    const cell = placements[block]!.cells[blocks[block]!.instances[instance]!.master]![node]!;
    return (1 + row + (cell.row >> 1)) * size.cols + 1 + starts[block]! + fold * stacks[block]!.length + cell.column;
  });
  const fromBelow = new Set([...model.circuit.controlInputs].map((input) => carriers.get(input)));
  const sinks = new Map(circuit.nets.map((net) => [net.signal, net.sinks]));
  const taken = new Map<number, number>();
  const pads = [...circuit.blocks.entries()].filter(([, { kind }]) => kind !== 'logic');
  for (const [at, { kind, signal }] of pads) {
    const near = (kind === 'output' ? [signal] : (sinks.get(signal) ?? []))
      .map((part) => slots[part]!)
      .filter((slot) => slot >= 0);
    const middle = (of: (slot: number) => number, limit: number): number =>
      Math.max(1, Math.min(limit, Math.round(sumOf(near, of) / (near.length || 1))));
    const slot =
      kind === 'input' && fromBelow.has(signal)
        ? middle((slot) => slot % size.cols, length)
        : middle((slot) => Math.floor(slot / size.cols), height) * size.cols + (kind === 'input' ? 0 : length + 1);
    taken.set((slots[at] = slot), (taken.get(slot) ?? 0) + 1);
  }
  return routed(circuit, { ...kindOf(model), ...size, padsPerSlot: maxOf(taken.values(), Number, 1) }, slots);
}

const FLAT = pseudocode('flat', 'Flat annealing', {
  loop: 'for each array, and each weight on timing',
  anneal: '  anneal every LUT, flip-flop and pad',
  route: '  route, and time the routes',
  finish: 'take the fastest',
});

/** Netlists up to these sizes get so many tries. */
const TRIES = [
  [700, 4],
  [1500, 2],
  [Infinity, 1],
] as const;

/** Timing-driven annealing that knows nothing of slices, on a square array and on the strip's own. Its pads float. */
export function layFlat(model: Model, netlist: Netlist, strip: Size | undefined, context: LabContext<Strip>): Layout {
  const { effort, trace } = context;
  const [circuit, random] = [packed(netlist), context.random()];
  const amount = (holds: (part: Part) => boolean): number => circuit.blocks.filter(holds).length;
  const demand = {
    logic: Math.max(
      amount(({ lut }) => lut !== undefined),
      amount(({ latch }) => latch !== undefined),
    ),
    pads: amount(({ kind }) => kind !== 'logic'),
  };
  const square = deviceFor(kindOf(model), demand);
  const own = strip && deviceFor(kindOf(model), demand, { cols: strip.cols + 2, rows: strip.rows + 2 });
  const devices = [square, own ? { ...own, padsPerSlot: Math.max(own.padsPerSlot, square.padsPerSlot) } : square];
  const tries = effort === 'quick' ? 1 : TRIES.find(([most]) => circuit.blocks.length <= most)![1];
  const layouts = range(tries).map((attempt) => {
    const [device, timing] = [devices[attempt % 2]!, attempt < 2 ? 0.7 : 0.9];
    const slots = placeByAnnealing(circuit, device, random, {
      ...{ effort, timing },
      onTemperature: ({ share }) => context.progress?.(0.3 + (0.7 * (attempt + share)) / tries),
    });
    const layout = routed(circuit, device, slots);
    trace?.({
      ...FLAT.route,
      message: `On ${device.cols - 2}×${device.rows - 2} logic blocks, with a weight of ${timing} on timing, the delay is ${layout.claimed.delay}.`,
      data: { ...layout.claimed },
    });
    return layout;
  });
  const best = leastBy(layouts, ({ claimed }) => claimed.delay)!;
  trace?.({
    ...FLAT.finish,
    message: `The fastest has a delay of ${best.claimed.delay}.`,
    decided: { layout: { blocks: best.blocks } },
  });
  return best;
}
