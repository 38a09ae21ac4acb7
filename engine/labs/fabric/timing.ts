// Static timing. Paths start at inputs and flip-flops, and end at outputs and flip-flops.
import type { Block, Circuit } from './circuit';
import { delayOver, distance, type Device } from './device';

export interface Timing {
  readonly delay: number;
  /** At each block's output, and at its latest input. */
  readonly arrival: Float64Array;
  readonly latestInput: Float64Array;
  /** Of each connection, against `delay`. */
  readonly slack: Float64Array;
}

export const passesThrough = ({ kind, latch }: Block): boolean => kind === 'logic' && latch === undefined;

export function analyse(
  circuit: Pick<Circuit, 'blocks' | 'from' | 'to'>,
  lutDelay: number,
  delays: ArrayLike<number>,
): Timing {
  const { blocks, from, to } = circuit;
  const own = blocks.map(({ lut }) => (lut === undefined ? 0 : lutDelay));
  const isThrough = blocks.map(passesThrough);
  const [arrival, latestInput] = [new Float64Array(blocks.length), new Float64Array(blocks.length)];
  // Connections from inputs and flip-flops go first; the others are already in order.
  for (const stage of [false, true])
    for (let at = 0; at < from.length; at++) {
      const driver = from[at]!;
      if (isThrough[driver] !== stage) continue;
      if (stage) arrival[driver] = latestInput[driver]! + own[driver]!;
      latestInput[to[at]!] = Math.max(latestInput[to[at]!]!, arrival[driver]! + delays[at]!);
    }
  let delay = 0;
  for (let block = 0; block < blocks.length; block++)
    if (!isThrough[block]) delay = Math.max(delay, latestInput[block]! + own[block]!);
  const required = Float64Array.from(own, (time, block) => (isThrough[block] ? Infinity : delay - time));
  const slack = new Float64Array(from.length);
  for (const stage of [true, false])
    for (let at = from.length - 1; at >= 0; at--) {
      const driver = from[at]!;
      if (isThrough[driver] !== stage) continue;
      const latest = required[to[at]!]! - delays[at]!;
      slack[at] = Math.min(delay, Math.max(0, latest - arrival[driver]!));
      if (stage) required[driver] = Math.min(required[driver]!, latest - own[driver]!);
    }
  return { delay, arrival, latestInput, slack };
}

/** The connections of one longest path, from its start. */
export function criticalPath(
  { blocks, from, to }: Pick<Circuit, 'blocks' | 'from' | 'to'>,
  { slack }: Timing,
): number[] {
  const path: number[] = [];
  const isTight = (at: number): boolean => slack[at]! < 1e-9;
  let at = to.findIndex((sink, each) => !passesThrough(blocks[sink]!) && isTight(each));
  while (at >= 0) {
    const driver = from[at]!;
    path.push(at);
    at = passesThrough(blocks[driver]!) ? to.findIndex((sink, each) => sink === driver && isTight(each)) : -1;
  }
  return path.reverse();
}

/** From 0 to 1 for each connection, where 1 has no slack. */
export const criticalities = ({ delay, slack }: Timing): Float64Array =>
  slack.map((spare) => (delay > 0 ? 1 - spare / delay : 0));

/** Each connection's delay if it ran straight between its slots. */
export const estimatedDelays = ({ from, to }: Circuit, device: Device, slots: ArrayLike<number>): Float64Array =>
  Float64Array.from(from, (driver, at) => delayOver(device, distance(device, slots[driver]!, slots[to[at]!]!)));
