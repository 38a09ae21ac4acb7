// Global routing by negotiated congestion (PathFinder; McMurchie and Ebeling), at ever fewer tracks until it fails.
import { maxOf, range } from '../../base/collections';
import { Heap } from '../../solvers/heap';
import { power } from '../../solvers/power';
import type { Circuit } from './circuit';
import { channelBetween, distance, gridOf, pinsPerPoint, pointsOf, type Device } from './device';
import { routedDelays, type Route } from './layout';
import { analyse, criticalities, estimatedDelays } from './timing';

export interface Routing {
  /** Critical connections take short paths, whatever the congestion. */
  readonly isTimingDriven?: boolean;
  /** It stops once the routes fit so many. */
  readonly tracks?: number;
  /** Rounds of negotiation before a width is given up. */
  readonly patience?: number;
}

/** One route for each net. */
export function routeByNegotiation(
  circuit: Circuit,
  device: Device,
  slots: ArrayLike<number>,
  routing: Routing = {},
): Route[] {
  const { isTimingDriven = false, tracks = 1, patience = 30 } = routing;
  const { blocks, nets } = circuit;
  const grid = gridOf(device);
  const { cols, rows } = grid;
  const points = cols * rows;
  const corners = blocks.map((_, block) => pointsOf(device, slots[block]!));
  // Resources are the channels, and then the four corners of each block.
  const pinAt = (block: number, point: number): number => 2 * points + 4 * block + corners[block]!.indexOf(point);
  const [loads, history] = [
    new Int32Array(2 * points + 4 * blocks.length),
    new Float64Array(2 * points + 4 * blocks.length),
  ];
  const perPin = pinsPerPoint(device);
  let [width, pressure] = [Infinity, 0];
  const excess = (resource: number): number => loads[resource]! - (resource < 2 * points ? width : perPin);
  const price = (resource: number): number =>
    (1 + history[resource]!) * (1 + pressure * Math.max(0, excess(resource) + 1));
  const urgencyOf = (delays: Float64Array): Float64Array =>
    criticalities(analyse(circuit, device.lutDelay, delays)).map((value) =>
      isTimingDriven ? 0.95 * power(value, 4) : 0,
    );
  let urgency = urgencyOf(estimatedDelays(circuit, device, slots));

  const [costs, before, seen, depths] = [
    new Float64Array(points),
    new Int32Array(points),
    new Int32Array(points),
    new Int32Array(points),
  ];
  let search = 0;
  const routeNet = (net: number, isFirst: boolean): Route => {
    const { driver, sinks, first } = nets[net]!;
    const away = (pin: number): number => distance(device, slots[driver]!, slots[sinks[pin]!]!);
    let tree = corners[driver]!.slice(0, blocks[driver]!.kind === 'logic' ? 1 : undefined);
    let source = -1;
    const [pins, channels] = [sinks.map(() => 0), [] as number[]];
    for (const point of tree) depths[point] = 0;
    for (const pin of range(sinks.length).sort(
      (a, b) => urgency[first + b]! - urgency[first + a]! || away(a) - away(b),
    )) {
      const [sink, haste] = [sinks[pin]!, urgency[first + pin]!];
      const goals = corners[sink]!;
      const [left, right] = [goals[0]! % cols, goals.at(-1)! % cols];
      const [bottom, top] = [(goals[0]! / cols) | 0, (goals.at(-1)! / cols) | 0];
      // An entry is a rounded estimate and a point in one number.
      const queue = new Heap(isLess);
      const offer = (point: number, cost: number, previous: number): void => {
        if (seen[point] === -search || (seen[point] === search && (before[point]! < 0 || costs[point]! <= cost)))
          return;
        seen[point] = search;
        costs[point] = cost;
        before[point] = previous;
        const x = point % cols,
          y = (point / cols) | 0;
        queue.push(
          Math.round(256 * (cost + Math.max(0, left - x, x - right) + Math.max(0, bottom - y, y - top))) * points +
            point,
        );
      };
      const step = (point: number, next: number, channel: number): void =>
        offer(next, costs[point]! + haste + (1 - haste) * (price(channel) + loads[channel]! / 64), point);
      search++;
      for (const point of tree) offer(point, haste * depths[point]!, -1);
      let [end, least] = [-1, Infinity];
      for (let entry; (entry = queue.pop()) !== undefined && entry / points / 256 < least;) {
        const point = entry % points;
        if (seen[point] !== search) continue;
        seen[point] = -search;
        if (goals.includes(point) && !(isFirst && excess(pinAt(sink, point)) >= 0)) {
          const cost = costs[point]! + price(pinAt(sink, point)) - 1;
          if (cost < least) [end, least] = [point, cost];
        }
        if (point % cols < cols - 1) step(point, point + 1, 2 * point);
        if (point % cols > 0) step(point, point - 1, 2 * point - 2);
        if (point < points - cols) step(point, point + cols, 2 * point + 1);
        if (point >= cols) step(point, point - cols, 2 * (point - cols) + 1);
      }
      const path = [end];
      while (before[path.at(-1)!]! >= 0) path.push(before[path.at(-1)!]!);
      if (source < 0) tree = [(source = path.at(-1)!)];
      for (let at = path.length - 2; at >= 0; at--) {
        depths[path[at]!] = depths[path[at + 1]!]! + 1;
        tree.push(path[at]!);
        channels.push(channelBetween(path[at]!, path[at + 1]!, grid));
      }
      pins[pin] = end;
    }
    return { source, pins, channels };
  };

  const routes: Route[] = [];
  const held: number[][] = nets.map(() => []);
  const reroute = (net: number, isFirst = false): void => {
    for (const resource of held[net]!) loads[resource]!--;
    const { channels, pins } = (routes[net] = routeNet(net, isFirst));
    held[net] = [...channels, ...pins.map((point, pin) => pinAt(nets[net]!.sinks[pin]!, point))];
    for (const resource of held[net]) loads[resource]!++;
  };
  const order = range(nets.length).sort((a, b) => nets[b]!.sinks.length - nets[a]!.sinks.length);
  const fits = (): boolean => {
    pressure = 0.4;
    history.forEach((value, resource) => (history[resource] = value / 2));
    for (let round = 0; round < patience; round++, pressure *= 1.25) {
      if (isTimingDriven) urgency = urgencyOf(routedDelays(device, routes));
      for (const net of order) if (round === 0 || held[net]!.some((resource) => excess(resource) > 0)) reroute(net);
      let over = 0;
      for (let resource = 0; resource < loads.length; resource++)
        if (excess(resource) > 0) [over, history[resource]] = [over + 1, history[resource]! + 0.3 * excess(resource)];
      if (over === 0) return true;
    }
    return false;
  };
  for (const net of order) reroute(net, true);
  for (let best = [...routes]; ; best = [...routes]) {
    const used = maxOf(loads.subarray(0, 2 * points), Number);
    if (used <= tracks && width < Infinity) return best;
    width = Math.max(tracks, used - 1);
    if (!fits()) return best;
  }
}

const isLess = (a: number, b: number): boolean => a < b;
