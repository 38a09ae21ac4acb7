// A datapath as gates, each of which knows its module and its bit position.
import type { Netlist } from '../fabric/netlist';
import type { ModuleKind } from './floorplan/criteria';

export interface Module {
  readonly name: string;
  readonly generator: string;
  readonly kind: ModuleKind;
  readonly width: number;
  /** The fewest bits that one of its slices can have. */
  readonly sliceBits: number;
  /** Its gates and flip-flops, in order. */
  readonly nodes: readonly number[];
  /** Each signal that comes in as data, and the bit position at which it does. */
  readonly terminals: readonly (readonly [signal: number, row: number])[];
  /** The signals that run up it, as selects and enables do. */
  readonly controls: readonly number[];
}

export interface Circuit {
  /** A flip-flop's `clock` is its enable. Every gate and flip-flop reaches an output. */
  readonly gates: Netlist;
  /** Those that have any. The others are plain wiring. */
  readonly modules: readonly Module[];
  /** By node; −1 for an input. */
  readonly moduleOf: readonly number[];
  readonly rowOf: readonly number[];
  /** The inputs that come from the controller, below the strip. */
  readonly controlInputs: ReadonlySet<number>;
}
