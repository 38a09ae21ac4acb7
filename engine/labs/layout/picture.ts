// A layout as the views draw it.
import { getOrAdd, maxOf, minOf, range } from '../../base/collections';
import { circuitOf } from '../fabric/circuit';
import { delayOver, endsOfChannel, gridOf, wireAt, type Device, type Size } from '../fabric/device';
import type { Route } from '../fabric/layout';
import { levelsOf, type Netlist } from '../fabric/netlist';
import { survey } from '../fabric/survey';
import { analyse, criticalPath } from '../fabric/timing';
import type { Chip, Solution } from './model';

export interface NetworkPicture {
  readonly nodes: readonly {
    name: string;
    kind: 'input' | 'gate' | 'latch';
    inputs: readonly number[];
    level: number;
  }[];
  readonly outputs: Netlist['outputs'];
}

/** From one switch point to another. Without real tracks, its lane is its place among the nets of its channel. */
export interface WirePicture {
  readonly from: number;
  readonly to: number;
  readonly lane: number;
}

export interface LayoutPicture extends Pick<
  Solution,
  'stages' | 'paths' | 'rivals' | 'cuts' | 'expansions' | 'channel'
> {
  readonly device: Device;
  readonly grid: Size;
  readonly lanes: number;
  readonly loads: Int32Array;
  readonly network: NetworkPicture;
  /** `seat` tells apart the blocks of one slot, and `node` is in the network. */
  readonly blocks: readonly {
    name: string;
    kind: string;
    slot: number;
    seat: number;
    node: number;
    hasLut: boolean;
    hasLatch: boolean;
    arrival: number;
  }[];
  /** `ways` has, for each sink, the wires that lead to it. */
  readonly nets: readonly {
    driver: number;
    sinks: readonly number[];
    source: number;
    pins: readonly number[];
    wires: WirePicture[];
    ways: number[][];
  }[];
  readonly critical: readonly { net: number; pin: number; delay: number }[];
  readonly delay: number;
  readonly trees?: Omit<NonNullable<Solution['trees']>, 'network'> & { readonly network: NetworkPicture };
  /** The nets along the fullest row of channels, as intervals of columns. */
  readonly fullestRow: readonly (readonly [number, number])[];
}

function networkOf(netlist: Netlist): NetworkPicture {
  const levels = levelsOf(netlist);
  return {
    nodes: netlist.nodes.map(({ name, kind, inputs }, at) => ({ name, kind, inputs, level: levels[at]! })),
    outputs: netlist.outputs,
  };
}

function waysOf({ source, pins }: Route, pointsOfWires: readonly (readonly number[])[]): number[][] {
  const touching = new Map<number, number[]>();
  pointsOfWires.forEach((points, wire) => points.forEach((point) => getOrAdd(touching, point, () => []).push(wire)));
  const ways = new Map<number, number[]>([[source, []]]);
  for (const [point, way] of ways)
    for (const wire of touching.get(point) ?? [])
      for (const next of pointsOfWires[wire]!) if (!ways.has(next)) ways.set(next, [...way, wire]);
  return pins.map((pin) => ways.get(pin)!);
}

function fullestRow({ routes }: Solution, { cols, rows }: Size, loads: Int32Array): [number, number][] {
  const totals = range(rows).map((row) => range(cols).reduce((sum, col) => sum + loads[2 * (row * cols + col)]!, 0));
  const row = totals.indexOf(maxOf(totals, Number));
  return routes.flatMap(({ channels }) => {
    const used = new Set(
      channels
        .filter((channel) => channel % 2 === 0 && Math.floor(channel / 2 / cols) === row)
        .map((channel) => (channel / 2) % cols),
    );
    return [...used]
      .filter((col) => !used.has(col - 1))
      .map((col): [number, number] => [
        col + 1,
        minOf(
          [...used].filter((last) => last >= col && !used.has(last + 1)),
          Number,
        ) + 2,
      ]);
  });
}

export function pictureOf(_: Chip, solution: Solution): LayoutPicture {
  const { device, netlist, routes, stages, paths, rivals, cuts, expansions, channel, trees } = solution;
  const grid = gridOf(device);
  const { loads, hops, tracks, delay } = survey(solution);
  const circuit = circuitOf(netlist, solution.blocks);
  const delays = hops.flat().map((wires) => delayOver(device, wires));
  const timing = analyse(circuit, device.lutDelay, delays);
  const [lanes, seats] = [new Int32Array(loads.length), new Int32Array(device.cols * device.rows)];
  return {
    ...{ device, grid, loads, delay, stages, paths, rivals, cuts, expansions, channel },
    lanes: device.tracks ? device.tracks.local + device.tracks.long : Math.max(1, tracks),
    network: networkOf(solution.network?.netlist ?? netlist),
    blocks: solution.blocks.map(({ name, kind, slot, signal, lut, latch }, at) => ({
      ...{ name, kind, slot, seat: seats[slot]!++, hasLut: lut !== undefined, hasLatch: latch !== undefined },
      node: solution.network?.nodes[at] ?? signal,
      arrival: kind === 'input' ? 0 : timing.latestInput[at]! + (lut === undefined ? 0 : device.lutDelay),
    })),
    nets: routes.map((route, net) => {
      const points = route.channels.map((each, at) =>
        wireAt(device, each, route.tracks?.[at] ?? 0).flatMap((part) => endsOfChannel(grid, part)),
      );
      const wires = points.map((own, at) => ({
        from: own[0]!,
        to: own.at(-1)!,
        lane: route.tracks?.[at] ?? lanes[route.channels[at]!]!++,
      }));
      return {
        driver: circuit.nets[net]!.driver,
        sinks: route.sinks,
        source: route.source,
        pins: route.pins,
        wires,
        ways: waysOf(route, points),
      };
    }),
    critical: criticalPath(circuit, timing).map((at) => {
      const net = circuit.nets.findLastIndex(({ first }) => first <= at);
      return { net, pin: at - circuit.nets[net]!.first, delay: delays[at]! };
    }),
    trees: trees && { ...trees, network: networkOf(trees.network) },
    fullestRow: channel ? fullestRow(solution, grid, loads) : [],
  };
}
