// Where a block's slices lie: abutted upwards, and folded into more columns when they run out of height.
import { maxOf } from '../../base/collections';
import { nodesOfKind } from '../fabric/netlist';
import type { Block, Master } from './compact';

export interface Frame {
  /** Of the datapath, in logic blocks. */
  readonly height: number;
  /** Every other fold runs downwards. */
  readonly isAlternating: boolean;
}

export interface Stack {
  /** Of one fold. */
  readonly length: number;
  readonly folds: number;
  readonly height: number;
  /** By master, in logic blocks. */
  readonly heights: readonly number[];
  /** By instance: its fold, and the row of its lowest logic block. */
  readonly places: readonly { readonly fold: number; readonly row: number }[];
}

const cellsFor = ({ luts }: Master): number =>
  Math.max(nodesOfKind(luts, 'gate').length, nodesOfKind(luts, 'latch').length);

export function stackOf({ masters, instances, pitch }: Block, frame: Frame): Stack {
  const heights = masters.map(({ bits }) => Math.min(frame.height, Math.ceil(bits / pitch)));
  const length = Math.max(1, ...masters.map((master, at) => Math.ceil(cellsFor(master) / (2 * heights[at]!))));
  // A slice stays level with its bits in the other blocks, unless that alone would make the block fold.
  let [fold, base, top] = [0, 0, 0];
  const first = Math.floor(instances[0]!.bit / pitch);
  const last = instances.at(-1)!;
  if (Math.floor(last.bit / pitch) + heights[last.master]! > frame.height) base = first;
  const upright = instances.map(({ master, bit }) => {
    let row = Math.max(top, Math.floor(bit / pitch) - base);
    if (row + heights[master]! > frame.height) [fold, base, row] = [fold + 1, Math.floor(bit / pitch), 0];
    top = row + heights[master]!;
    return { fold, row, top };
  });
  const height = maxOf(upright, ({ top }) => top);
  const places = upright.map(({ fold, row, top }) => ({
    fold,
    row: frame.isAlternating && fold % 2 ? height - top : row,
  }));
  return { length, folds: fold + 1, height, heights, places };
}

export const lengthOf = ({ length, folds }: Stack): number => length * folds;
