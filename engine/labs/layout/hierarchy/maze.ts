// Finishes a net that the assignments left unrouted, by shortest paths over the wires that are still free.
import { range } from '../../../base/collections';
import { Heap } from '../../../solvers/heap';
import { endsOfChannel, gridOf, inputReaches, tracksMeet, wireAt } from '../../fabric/device';
import type { Route } from '../../fabric/layout';
import type { Pins } from './pins';
import { wireOf, type TrackedDevice } from './segments';

/** In local lines. It keeps the search off long lines unless they save a good stretch. */
const LONG_COST = 4;

interface Step {
  readonly wire: number;
  readonly cost: number;
  readonly before?: Step;
}

export function routeByMaze(
  device: TrackedDevice,
  owners: Map<number, number>,
  net: number,
  { source, pins }: Pins,
): Route | undefined {
  const [grid, { tracks }] = [gridOf(device), device];
  const { cols, rows } = grid;
  const width = tracks.local + tracks.long;
  const channelsAt = (point: number): number[] => [
    ...(point % cols < cols - 1 ? [2 * point] : []),
    ...(point % cols > 0 ? [2 * point - 2] : []),
    ...(point < cols * (rows - 1) ? [2 * point + 1] : []),
    ...(point >= cols ? [2 * (point - cols) + 1] : []),
  ];
  const allTracks = range(width);
  const taken = new Set<number>();
  for (const pin of new Set(pins)) {
    if (pin === source) continue;
    const [steps, ranks, seen] = [[] as Step[], [] as number[], new Set<number>()];
    const offered = new Map<number, number>();
    const queue = new Heap((a, b) => ranks[a]! < ranks[b]!);
    const spread = (point: number, before?: Step): void => {
      const left =
        Math.abs((point % cols) - (pin % cols)) + Math.abs(Math.floor(point / cols) - Math.floor(pin / cols));
      for (const channel of channelsAt(point))
        for (const track of allTracks) {
          if (before && !tracksMeet(tracks, before.wire % width, track)) continue;
          const wire = wireOf(device, channel, track);
          if (seen.has(wire) || (owners.get(wire) ?? net) !== net) continue;
          const cost = (before?.cost ?? 0) + (taken.has(wire) ? 0.6 : track < tracks.local ? 1 : LONG_COST);
          if (cost >= (offered.get(wire) ?? Infinity)) continue;
          offered.set(wire, cost);
          ranks.push(cost + left);
          queue.push(steps.push({ wire, cost, before }) - 1);
        }
    };
    spread(source);
    let end: Step | undefined;
    while (!end) {
      const step = steps[queue.pop() ?? -1];
      if (!step) return undefined;
      if (seen.has(step.wire)) continue;
      seen.add(step.wire);
      const track = step.wire % width;
      const points = new Set(
        wireAt(device, Math.floor(step.wire / width), track).flatMap((part) => endsOfChannel(grid, part)),
      );
      if (points.has(pin) && inputReaches(tracks, pin, track)) end = step;
      else for (const point of points) spread(point, step);
    }
    for (let step: Step | undefined = end; step; step = step.before) taken.add(step.wire);
  }
  for (const wire of taken) owners.set(wire, net);
  return {
    source,
    pins,
    channels: [...taken].map((wire) => Math.floor(wire / width)),
    tracks: [...taken].map((wire) => wire % width),
  };
}
