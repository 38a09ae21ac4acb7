// What a method hands to the verifier.
import { getOrAdd, maxOf, sumOf } from '../../base/collections';
import type { Block, Circuit } from './circuit';
import { delayOver, endsOfChannel, gridOf, wireAt, type Device } from './device';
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

/** The wires between a net's driver and each sink, if every two wires that meet are joined. */
function wiresToSinks(device: Device, { source, pins, channels, tracks }: Route): number[] {
  const grid = gridOf(device);
  const touching = new Map<number, number[][]>();
  channels.forEach((channel, at) => {
    const points = wireAt(device, channel, tracks?.[at] ?? 0).flatMap((part) => endsOfChannel(grid, part));
    for (const point of points) getOrAdd(touching, point, () => []).push(points);
  });
  const wires = new Map([[source, 0]]);
  for (const [point, count] of wires)
    for (const points of touching.get(point) ?? [])
      for (const next of points) if (!wires.has(next)) wires.set(next, count + 1);
  return pins.map((pin) => wires.get(pin) ?? Infinity);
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

/** There is one route for each net. A router whose switches do not join all that meets gives its own `delays`. */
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
