// Reads the layout off a finished recursion: the LUTs from their covers, and the routes from the crossings.
import { groupBy } from '../../../base/collections';
import { NetlistBuilder } from '../../fabric/builder';
import { circuitOf, type Block } from '../../fabric/circuit';
import { channelBetween, gridOf, pointsOf } from '../../fabric/device';
import { layoutOf, pathsOf, type Route } from '../../fabric/layout';
import type { Latch } from '../../fabric/netlist';
import { logicOf, tableOf } from '../../fabric/truth';
import { across, channelAcross, type Solution } from '../model';
import { isSource, type Item, type Pin, type Plan } from './plan';
import { padSlotsOf } from './strip';

function netlistOf({ network, items, clocks }: Plan): { builder: NetlistBuilder; blocks: Map<Item, Block> } {
  const placed = [...items].filter(({ kind }) => kind !== 'crossing');
  // A LUT's function may not need all that its cover reads, and then some LUTs are not needed either.
  const logicFor = ({ block, reads }: Item): ReturnType<typeof logicOf> =>
    logicOf(
      tableOf(
        network,
        block.lut!,
        reads.map((driver) => driver.block.signal),
      ),
      reads.map((_, pin) => pin),
    );
  const logics = new Map(placed.filter(({ block }) => block.lut !== undefined).map((item) => [item, logicFor(item)]));
  const readsOf = (item: Item): Item[] => logics.get(item)?.inputs.map((pin) => item.reads[pin]!) ?? item.reads;
  const live = new Set([
    ...placed.filter(({ kind, block }) => kind === 'pad' || block.latch !== undefined),
    ...clocks.values(),
  ]);
  for (const item of live) for (const driver of readsOf(item)) live.add(driver);

  const builder = new NetlistBuilder(network.name);
  const [signals, luts] = [new Map<Item, number>(), new Map<Item, number>()];
  for (const item of placed) {
    const { kind, name, latch } = item.block;
    if (kind === 'input') signals.set(item, builder.input(name));
    if (latch !== undefined) signals.set(item, builder.latch(name, (network.nodes[latch] as Latch).initial));
  }
  for (const item of [...logics.keys()].filter((each) => live.has(each)).sort((a, b) => a.block.lut! - b.block.lut!)) {
    const inputs = readsOf(item).map((driver) => signals.get(driver)!);
    luts.set(item, builder.gate(inputs, logics.get(item)!.cubes, network.nodes[item.block.lut!]!.name));
    if (item.block.latch === undefined) signals.set(item, luts.get(item)!);
  }
  const blocks = new Map<Item, Block>();
  for (const [item, signal] of signals) {
    const { kind, name, latch } = item.block;
    blocks.set(item, { kind, name, signal, lut: luts.get(item), latch: latch === undefined ? undefined : signal });
    if (latch === undefined) continue;
    const { trigger, clock } = network.nodes[latch] as Latch;
    builder.drive(signal, luts.get(item) ?? signals.get(item.reads[0]!)!, {
      trigger,
      clock: clock === undefined ? undefined : signals.get(clocks.get(clock)!),
    });
  }
  for (const item of placed.filter(({ block }) => block.kind === 'output')) {
    blocks.set(item, { ...item.block, signal: signals.get(item.reads[0]!)! });
    builder.output(item.block.name, blocks.get(item)!.signal);
  }
  return { builder, blocks };
}

export function assemble(plan: Plan): Solution {
  const { device } = plan;
  const grid = gridOf(device);
  const { builder, blocks } = netlistOf(plan);
  const items = [...blocks.keys()];
  const circuit = circuitOf(builder.build(), [...blocks.values()]);
  const freePads = groupBy(
    padSlotsOf(plan).flatMap((pad) => Array<typeof pad>(device.padsPerSlot).fill(pad)),
    ({ point }) => String(point),
  );
  const slots = items.map(({ kind, at, box }) =>
    kind === 'pad' ? freePads.get(`${box[0].low},${box[1].low}`)!.pop()!.slot : at[1]! * device.cols + at[0]!,
  );
  const crossings = groupBy(
    [...plan.items].filter(({ kind }) => kind === 'crossing'),
    ({ pins }) => pins[0]!.piece.driver,
  );
  const pointOf = ({ piece: { box } }: Pin): number => box[1].low * grid.cols + box[0].low;
  const routes = circuit.nets.map(({ driver, sinks }): Route => {
    const own = items[driver]!;
    let paths = pathsOf(grid, {
      source: pointOf(own.pins.find(isSource)!),
      pins: sinks.map((sink) => pointOf(items[sink]!.pins.find((pin) => pin.piece.driver === own && !isSource(pin))!)),
      channels: (crossings.get(own) ?? []).map(({ at, box }) => {
        const axis = at[0] === undefined ? 1 : 0;
        return channelAcross(grid, axis, at[axis]!, box[across(axis)].low);
      }),
    });
    // A pad touches two switch blocks, so its wire may stop one short.
    const touches = (block: number, point: number | undefined): boolean =>
      items[block]!.kind === 'pad' && pointsOf(device, slots[block]!).includes(point!);
    paths = paths.map((path, pin) => (touches(sinks[pin]!, path.at(-2)) ? path.slice(0, -1) : path));
    if (touches(driver, paths[0]![1]) && paths.every((path) => path[1] === paths[0]![1]))
      paths = paths.map((path) => path.slice(1));
    const channels = new Set(
      paths.flatMap((path) => path.slice(1).map((point, at) => channelBetween(path[at]!, point, grid))),
    );
    return { source: paths[0]![0]!, pins: paths.map((path) => path.at(-1)!), channels: [...channels] };
  });
  return {
    ...layoutOf(circuit, device, slots, routes),
    network: { netlist: plan.network, nodes: items.map(({ block }) => block.signal) },
  };
}
