// Mapping a large circuit takes many seconds, so one that is plainly too large is refused before it.
import { sumOf } from '../../base/collections';
import { badInput } from '../../base/diagnostic';
import { decompose } from '../fabric/decompose';
import { countGates, type Netlist, type NetlistNode } from '../fabric/netlist';

export const MAX_BLOCKS = 12_000;
export const MAX_LUT_INPUTS = 6;

const literalsOf = (node: NetlistNode): number =>
  node.kind === 'gate' ? sumOf(node.cubes, (cube) => cube.replaceAll('-', '').length) : 0;

/** A low guess at a node's two-input gates. Factoring seldom leaves under a quarter of a wide node's literals. */
const gatesIn = (node: NetlistNode): number =>
  node.inputs.length > MAX_LUT_INPUTS ? literalsOf(node) / 4 : Math.max(0, node.inputs.length - 1);

export function refuseOversized(source: Netlist): void {
  const atMost = (most: number, found: number, what: string): void => {
    if (found > most)
      badInput(`this circuit has ${Math.round(found)} ${what}, and the most is ${most}; lay out a part of it`);
  };
  const gates = countGates(source);
  atMost(MAX_BLOCKS, source.nodes.length - gates + source.outputs.length, 'pads and flip-flops');
  atMost(400_000, sumOf(source.nodes, literalsOf), 'literals');
  atMost((MAX_LUT_INPUTS - 1) * MAX_BLOCKS, sumOf(source.nodes, gatesIn), 'gates or more');
  if (gates > MAX_BLOCKS) atMost(10 * MAX_BLOCKS, countGates(decompose(source)), 'two-input gates');
}
