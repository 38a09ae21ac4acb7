// A layout as the verifier sees it, worked out from the routes alone. It shares only the device with the methods.
import { getOrAdd, maxOf, sumOf } from '../../base/collections';
import { endsOfChannel, gridOf, inputReaches, tracksMeet, wireAt, type Device } from './device';
import type { Figures, Layout, Route } from './layout';

export interface Survey extends Figures {
  /** The nets in each channel. */
  readonly loads: Int32Array;
  /** For each route, the wires between its driver and each sink; infinite if they are not joined. */
  readonly hops: readonly (readonly number[])[];
  /** For each route, how many of its wires its driver cannot reach. */
  readonly stray: readonly number[];
}

function follow(device: Device, route: Route): { hops: number[]; stray: number } {
  const [grid, { tracks }] = [gridOf(device), device];
  const trackOf = (wire: number): number => route.tracks?.[wire] ?? 0;
  const wiresAt = new Map<number, number[]>();
  const pointsOf = route.channels.map((channel, wire) => {
    const points = new Set(wireAt(device, channel, trackOf(wire)).flatMap((part) => endsOfChannel(grid, part)));
    for (const point of points) getOrAdd(wiresAt, point, () => []).push(wire);
    return points;
  });
  const depths = new Map((wiresAt.get(route.source) ?? []).map((wire) => [wire, 1]));
  for (const [wire, depth] of depths)
    for (const point of pointsOf[wire]!)
      for (const next of wiresAt.get(point)!)
        if (!depths.has(next) && (!tracks || tracksMeet(tracks, trackOf(wire), trackOf(next))))
          depths.set(next, depth + 1);
  const hops = route.pins.map((pin) => {
    const near = (wiresAt.get(pin) ?? []).filter((wire) => !tracks || inputReaches(tracks, pin, trackOf(wire)));
    return pin === route.source ? 0 : Math.min(...near.map((wire) => depths.get(wire) ?? Infinity));
  });
  return { hops, stray: route.channels.length - depths.size };
}

function longestPath({ device, netlist, blocks, routes }: Layout, hops: Survey['hops']): number {
  const incoming = blocks.map((): { signal: number; delay: number }[] => []);
  routes.forEach(({ signal, sinks }, route) =>
    sinks.forEach((sink, pin) => {
      const switches = hops[route]![pin]! + (device.style === 'cells' ? 0 : 1);
      incoming[sink]!.push({ signal, delay: switches * device.switchDelay });
    }),
  );
  const times = new Float64Array(netlist.nodes.length);
  const through = (block: number): number =>
    maxOf(incoming[block]!, ({ signal, delay }) => times[signal]! + delay) +
    (blocks[block]!.lut === undefined ? 0 : device.lutDelay);
  const homes = new Map(blocks.map(({ lut }, block) => [lut, block]));
  netlist.nodes.forEach(({ kind }, node) => kind === 'gate' && (times[node] = through(homes.get(node)!)));
  return maxOf(blocks.entries(), ([block, { kind, latch }]) =>
    kind === 'output' || latch !== undefined ? through(block) : 0,
  );
}

const surveys = new WeakMap<Layout, Survey>();

/** The only source of a layout's reported figures. */
export function survey(layout: Layout): Survey {
  const known = surveys.get(layout);
  if (known) return known;
  const { device, routes } = layout;
  const grid = gridOf(device);
  const loads = new Int32Array(2 * grid.cols * grid.rows);
  for (const route of routes)
    for (const [wire, channel] of route.channels.entries())
      for (const part of wireAt(device, channel, route.tracks?.[wire] ?? 0)) loads[part]!++;
  const followed = routes.map((route) => follow(device, route));
  const hops = followed.map((each) => each.hops);
  const made = {
    ...{ loads, hops, stray: followed.map(({ stray }) => stray) },
    tracks: maxOf(loads, Number),
    wireLength: sumOf(loads, Number),
    delay: longestPath(layout, hops),
  };
  surveys.set(layout, made);
  return made;
}
