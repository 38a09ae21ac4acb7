// The one LUT mapper.
import { leastBy, maxOf } from '../../base/collections';
import { rewriteGates } from './builder';
import { coverWithLuts, type Covering, type Haste, type MappingGoal } from './cover';
import { decompose } from './decompose';
import { countGates, levelsOf, type Netlist } from './netlist';
import { logicOf, tableOf } from './truth';

export interface MappingOptions extends Haste {
  readonly lutInputs?: number;
  /** `depth` finds the fewest levels first, then the fewest LUTs within them. */
  readonly goal?: MappingGoal;
}

export interface Mapping {
  /** The source as gates that each fit a LUT. */
  readonly network: Netlist;
  readonly covering: Covering;
  readonly luts: Netlist;
}

/** One gate for each LUT of a covering. A LUT that only passes a signal on is left out. */
export function lutsOf(network: Netlist, covering: Covering): Netlist {
  const signals = new Map<number, number>();
  return rewriteGates(network, (builder, { name }, inputs, at) => {
    network.nodes[at]!.inputs.forEach((input, pin) => signals.set(input, inputs[pin]!));
    const leaves = covering[at];
    if (!leaves) return -1;
    const logic = logicOf(
      tableOf(network, at, leaves),
      leaves.map((leaf) => signals.get(leaf)!),
    );
    return logic.inputs.length === 1 && logic.cubes[0] === '1' ? logic.inputs[0]! : builder.add(logic, name);
  });
}

/** Covers each form of the source, and keeps the best. */
export function mappingOf(source: Netlist, { lutInputs = 4, goal = 'area', ...haste }: MappingOptions = {}): Mapping {
  const networks = [decompose(source)];
  if (source.nodes.every(({ inputs }) => inputs.length <= lutInputs)) networks.push(source);
  const mappings = networks.map((network) => {
    const covering = coverWithLuts(network, lutInputs, goal, haste);
    return { network, covering, luts: lutsOf(network, covering) };
  });
  return leastBy(mappings, ({ luts }) => {
    const levels = levelsOf(luts, haste.arrivals);
    const urgent = maxOf(luts.outputs, ({ name, node }) => (haste.urgent?.has(name) ? levels[node]! : 0));
    const depth = maxOf(levels, Number);
    return goal === 'area' ? countGates(luts) * 1e6 + depth : (urgent * 1e4 + depth) * 1e6 + countGates(luts);
  })!;
}

/** The same inputs, latches and outputs, with every gate a LUT. */
export const mapToLuts = (source: Netlist, options?: MappingOptions): Netlist => mappingOf(source, options).luts;
