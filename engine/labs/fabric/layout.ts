// What a method hands to the verifier.
import { getOrAdd, maxOf, sumOf } from '../../base/collections';
import type { Block, Circuit } from './circuit';
import { delayOver, endsOfChannel, gridOf, inputReaches, tracksMeet, wireAt, type Device, type Size } from './device';
import type { Netlist } from './netlist';
import { analyse } from './timing';

export interface Route {
  /** The switch points of its driver's pin, and of each sink's in the net's order. */
  readonly source: number;
  readonly pins: readonly number[];
  readonly channels: readonly number[];
  /** One for each channel, on a device with tracks. A long line is listed once, by any of its channels. */
  readonly tracks?: readonly number[];
}

export interface Figures {
  /** The most nets in one channel. */
  readonly tracks: number;
  /** In channels. A long line counts in full. */
  readonly wireLength: number;
  readonly delay: number;
}

export interface Layout {
  readonly device: Device;
  readonly netlist: Netlist;
  readonly blocks: readonly (Block & { readonly slot: number })[];
  readonly routes: readonly (Route & { readonly signal: number; readonly sinks: readonly number[] })[];
  /** The method's own count, which the verifier repeats. */
  readonly claimed: Figures;
}

/** The fewest wires between a net's driver and each sink. */
function wiresToSinks(device: Device, { source, pins, channels, tracks }: Route): number[] {
  const [grid, pattern] = [gridOf(device), device.tracks];
  const touching = new Map<number, { track: number; points: number[]; isReached: boolean }[]>();
  channels.forEach((channel, at) => {
    const track = tracks?.[at] ?? 0;
    const points = wireAt(device, channel, track).flatMap((part) => endsOfChannel(grid, part));
    const wire = { track, points, isReached: false };
    for (const point of points) getOrAdd(touching, point, () => []).push(wire);
  });
  const nearest = new Map([[source, 0]]);
  const front = [{ point: source, track: -1, wires: 0 }];
  for (const { point, track, wires } of front) {
    if (!nearest.has(point) && (!pattern || inputReaches(pattern, point, track))) nearest.set(point, wires);
    for (const wire of touching.get(point) ?? []) {
      if (wire.isReached || (pattern && track >= 0 && !tracksMeet(pattern, track, wire.track))) continue;
      wire.isReached = true;
      for (const next of wire.points) front.push({ point: next, track: wire.track, wires: wires + 1 });
    }
  }
  return pins.map((pin) => nearest.get(pin) ?? Infinity);
}

/** The points from the source to each pin of a global route. */
export function pathsOf(grid: Size, { source, pins, channels }: Route): number[][] {
  const around = new Map<number, number[]>();
  for (const ends of channels.map((channel) => endsOfChannel(grid, channel)))
    ends.forEach((point, end) => getOrAdd(around, point, () => []).push(ends[1 - end]!));
  const before = new Map([[source, -1]]);
  for (const [point] of before)
    for (const next of around.get(point) ?? []) if (!before.has(next)) before.set(next, point);
  return pins.map((pin) => {
    const path = [];
    for (let point = pin; point >= 0; point = before.get(point)!) path.push(point);
    return path.reverse();
  });
}

export const routedDelays = (device: Device, routes: readonly Route[]): Float64Array =>
  Float64Array.from(routes.flatMap((route) => wiresToSinks(device, route).map((wires) => delayOver(device, wires))));

/** The nets in each channel. */
export function loadsOf(device: Device, routes: readonly Route[]): Int32Array {
  const { cols, rows } = gridOf(device);
  const loads = new Int32Array(2 * cols * rows);
  for (const { channels, tracks } of routes)
    channels.forEach((channel, at) => {
      for (const part of wireAt(device, channel, tracks?.[at] ?? 0)) loads[part]!++;
    });
  return loads;
}

/** There is one route for each net. */
export function layoutOf(
  circuit: Circuit,
  device: Device,
  slots: ArrayLike<number>,
  routes: readonly Route[],
  delays = routedDelays(device, routes),
): Layout {
  const loads = loadsOf(device, routes);
  return {
    device,
    netlist: circuit.netlist,
    blocks: circuit.blocks.map((block, at) => ({ ...block, slot: slots[at]! })),
    routes: circuit.nets.map(({ signal, sinks }, at) => ({ ...routes[at]!, signal, sinks })),
    claimed: {
      tracks: maxOf(loads, (load) => load),
      wireLength: sumOf(loads, (load) => load),
      delay: analyse(circuit, device.lutDelay, delays).delay,
    },
  };
}
