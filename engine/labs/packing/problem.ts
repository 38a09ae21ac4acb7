// Rectangles that may not turn, and what the methods make of them.
import { maxOf, range } from '../../base/collections';
import type { Random } from '../../solvers/random';
import { SequencePair, type Orders } from '../../solvers/sequence-pair';
import type { Qubo, SpinSystem } from '../ising/model';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A sequence pair, with the lower left corners and the box that follow from it. */
export interface Packing extends Size {
  readonly orders: Orders;
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly area: number;
}

export function packingOf(sizes: readonly Size[], orders: Orders): Packing {
  const { x, y, boxWidth: width, boxHeight: height } = new SequencePair(sizes, orders);
  return { orders, x: [...x], y: [...y], width, height, area: width * height };
}

export const randomOrders = (count: number, random: Random): Orders => ({
  first: random.shuffled(range(count)),
  second: random.shuffled(range(count)),
});

export const largestOf = (sizes: readonly Size[]): Size => ({
  width: maxOf(sizes, (size) => size.width),
  height: maxOf(sizes, (size) => size.height),
});

export interface OurWeights {
  readonly constraintWeight: number;
  readonly areaWeight: number;
}

/** One way to write the problem as a quadratic model over bits. A bit is set where its spin is +1. */
export interface Formulation {
  readonly size: number;
  /** The spins before this one choose the packing, and the rest only price it. */
  readonly choosing: number;
  readonly termNames: readonly string[];
  qubo(): Qubo;
  system(): SpinSystem;
  /** The weighted parts of the energy, which sum to it. */
  terms(spins: Int8Array): number[];
  /** Nothing, if the spins break a hard constraint. */
  decode(spins: Int8Array): Orders | undefined;
  /** Nothing, if the model cannot hold this packing. */
  encode(packing: Packing): Int8Array | undefined;
}
