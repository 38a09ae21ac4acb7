// Flat placement by annealed pair exchange, with the adaptive schedule and range limit of VPR (Betz and Rose).
import type { Effort } from '../../methods/method';
import { power } from '../../solvers/power';
import type { Random } from '../../solvers/random';
import type { Circuit } from './circuit';
import { innerOf, ringOf, type Device } from './device';
import { analyse, criticalities, estimatedDelays } from './timing';

export interface Placing {
  readonly effort?: Effort;
  /** From 0 to 1: how much of the cost is the length of critical connections, and not the nets' half-perimeters. */
  readonly timing?: number;
  /** One for each net. */
  readonly weights?: ArrayLike<number>;
  readonly onTemperature?: (state: { temperature: number; cost: number; accepted: number; share: number }) => void;
}

/** Moves at each temperature, as a multiple of blocks^(4/3). */
const MOVES: Record<Effort, number> = { quick: 1, normal: 5, thorough: 20 };

/** How much longer than its half-perimeter a tree over so many pins tends to be. */
const treeFactor = (pins: number): number => (pins <= 3 ? 1 : 0.41 * Math.sqrt(pins) + 0.22);

/** Gives each block's slot. */
export function placeByAnnealing(circuit: Circuit, device: Device, random: Random, placing: Placing = {}): Int32Array {
  const { effort = 'normal', timing = 0, weights, onTemperature } = placing;
  const { blocks, nets, from, to } = circuit;
  const { cols, rows, lutsPerSlot, flopsPerSlot = 0 } = device;
  const depth = Math.max(lutsPerSlot + flopsPerSlot, device.padsPerSlot);
  const ring = ringOf(device);
  const ringIndex = new Map(ring.map((slot, at) => [slot, at]));
  const occupant = new Int32Array(cols * rows * depth).fill(-1);
  const [sites, xs, ys] = [new Int32Array(blocks.length), new Int32Array(blocks.length), new Int32Array(blocks.length)];
  const put = (block: number, site: number): void => {
    occupant[site] = block;
    if (block < 0) return;
    const slot = (site / depth) | 0;
    sites[block] = site;
    xs[block] = slot % cols;
    ys[block] = (slot / cols) | 0;
  };
  const slots = (): Int32Array => sites.map((site) => (site / depth) | 0);
  const isLogic = blocks.map(({ kind }) => kind === 'logic');
  const isFlop = blocks.map(({ kind, lut }) => flopsPerSlot > 0 && kind === 'logic' && lut === undefined);
  const sitesIn = (own: number[], each: number, first = 0): number[] =>
    own.flatMap((slot) => Array.from({ length: each }, (_, at) => slot * depth + first + at));
  const free = [
    sitesIn(ring, device.padsPerSlot),
    sitesIn(innerOf(device), lutsPerSlot),
    sitesIn(innerOf(device), flopsPerSlot, lutsPerSlot),
  ];
  isLogic.forEach((logic, block) => {
    const own = free[Number(logic) + Number(isFlop[block])]!;
    put(block, own.splice(random.below(own.length), 1)[0]!);
  });
  if (nets.length === 0) return slots();

  const pins = nets.map(({ driver, sinks }) => Int32Array.from(new Set([driver, ...sinks])));
  const [netsOf, linksOf] = [blocks.map((): number[] => []), blocks.map((): number[] => [])];
  pins.forEach((own, net) => own.forEach((block) => netsOf[block]!.push(net)));
  if (timing > 0) from.forEach((driver, at) => [driver, to[at]!].forEach((block) => linksOf[block]!.push(at)));
  const netWeights = Float64Array.from(pins, (own, net) => treeFactor(own.length) * (weights?.[net] ?? 1));
  let linkWeights: Float64Array = new Float64Array(from.length);
  /** Left, right, bottom and top of each net, and the same as they were before the present move. */
  const [boxes, saved] = [new Int32Array(4 * nets.length), new Int32Array(4 * nets.length)];
  const [touched, stamps] = [new Int32Array(nets.length), new Int32Array(nets.length)];
  const spanOf = (net: number): number =>
    boxes[4 * net + 1]! - boxes[4 * net]! + boxes[4 * net + 3]! - boxes[4 * net + 2]!;
  const frame = (net: number): void => {
    const own = pins[net]!;
    let left = cols,
      right = 0,
      bottom = rows,
      top = 0;
    for (let pin = 0; pin < own.length; pin++) {
      const x = xs[own[pin]!]!,
        y = ys[own[pin]!]!;
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < bottom) bottom = y;
      if (y > top) top = y;
    }
    boxes[4 * net] = left;
    boxes[4 * net + 1] = right;
    boxes[4 * net + 2] = bottom;
    boxes[4 * net + 3] = top;
  };
  const isInside = (net: number, x: number, y: number): boolean =>
    x > boxes[4 * net]! && x < boxes[4 * net + 1]! && y > boxes[4 * net + 2]! && y < boxes[4 * net + 3]!;
  const linkCost = (block: number): number => {
    let cost = 0;
    if (block >= 0)
      for (const at of linksOf[block]!)
        cost += linkWeights[at]! * (Math.abs(xs[from[at]!]! - xs[to[at]!]!) + Math.abs(ys[from[at]!]! - ys[to[at]!]!));
    return cost;
  };
  nets.forEach((_, net) => frame(net));

  let [reach, stamp] = [Math.max(cols, rows), 0];
  const near = (at: number, size: number): number => {
    const low = Math.max(1, at - (reach | 0));
    return low + random.below(Math.min(size - 2, at + (reach | 0)) - low + 1);
  };
  /** Gives the rise in cost of a move that it took, or NaN. */
  const tryMove = (temperature: number): number => {
    const block = random.below(blocks.length);
    const site = sites[block]!,
      x = xs[block]!,
      y = ys[block]!;
    const step = isLogic[block] ? 0 : (1 + random.below(2 * (reach | 0))) * (random.below(2) ? 1 : ring.length - 1);
    const target = isLogic[block]
      ? (near(y, rows) * cols + near(x, cols)) * depth +
        (isFlop[block] ? lutsPerSlot + random.below(flopsPerSlot) : random.below(lutsPerSlot))
      : ring[(ringIndex.get(y * cols + x)! + step) % ring.length]! * depth + random.below(device.padsPerSlot);
    if (target === site) return NaN;
    const other = occupant[target]!;
    let rise = -linkCost(block) - linkCost(other);
    put(block, target);
    put(other, site);
    rise += linkCost(block) + linkCost(other);
    let count = 0;
    stamp++;
    for (let turn = other < 0 ? 1 : 0; turn < 2; turn++)
      for (const net of netsOf[turn ? block : other]!) {
        if (stamps[net] === stamp || (isInside(net, x, y) && isInside(net, xs[block]!, ys[block]!))) continue;
        stamps[net] = stamp;
        touched[count++] = net;
        for (let side = 4 * net; side < 4 * net + 4; side++) saved[side] = boxes[side]!;
        rise -= netWeights[net]! * spanOf(net);
        frame(net);
        rise += netWeights[net]! * spanOf(net);
      }
    if (random.accepts(rise, temperature)) return rise;
    put(other, target);
    put(block, site);
    while (count-- > 0)
      for (let side = 4 * touched[count]!; side < 4 * touched[count]! + 4; side++) boxes[side] = saved[side]!;
    return NaN;
  };
  const wireCost = (): number => netWeights.reduce((sum, weight, net) => sum + weight * spanOf(net), 0);
  /** Criticality counts for more as the placement settles, and is scaled to its share of the cost. */
  const reweigh = (): void => {
    const delays = estimatedDelays(circuit, device, slots());
    const exponent = 8 - (7 * (reach - 1)) / Math.max(cols, rows);
    const raw = criticalities(analyse(circuit, device.lutDelay, delays)).map((value) => power(value, exponent));
    const total = raw.reduce((sum, weight, at) => sum + (weight * delays[at]!) / (device.switchDelay || 1), 1e-9);
    const scale = ((timing / Math.max(0.05, 1 - timing)) * wireCost()) / total;
    linkWeights = raw.map((weight) => weight * scale);
  };

  const moves = Math.ceil(MOVES[effort] * power(Math.max(20, blocks.length), 4 / 3));
  const rises = blocks.map(() => tryMove(Infinity) || 0);
  const first = 2 * Math.sqrt(rises.reduce((sum, rise) => sum + rise * rise, 1) / rises.length);
  const last = (): number => (0.005 * Math.max(1, wireCost())) / nets.length;
  for (let temperature = first, isLast = false; !isLast;) {
    isLast = temperature < last();
    if (timing > 0) reweigh();
    let taken = 0;
    for (let move = 0; move < moves; move++) if (!Number.isNaN(tryMove(isLast ? 1e-9 : temperature))) taken++;
    const accepted = taken / moves;
    const share = Math.max(0, Math.min(1, Math.log(first / temperature) / Math.log(first / last())));
    onTemperature?.({ temperature, cost: wireCost(), accepted, share });
    temperature *= accepted > 0.96 ? 0.5 : accepted > 0.8 ? 0.9 : accepted > 0.15 || reach > 1 ? 0.95 : 0.8;
    reach = Math.max(1, Math.min(Math.max(cols, rows), reach * (0.56 + accepted)));
  }
  return slots();
}
