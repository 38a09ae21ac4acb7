// The lab's problem, and what its methods give back.
import type { MappingGoal } from '../fabric/cover';
import type { Layout } from '../fabric/layout';
import type { Netlist } from '../fabric/netlist';
import type { Circuit } from './circuit';
import type { Assembly, Block, Compactor } from './compact';
import type { Criteria, PlanProblem } from './floorplan/criteria';
import type { Cell } from './micro/flops';
import type { Line } from './micro/lines';
import type { ColumnAims, MicroProblem } from './micro/problem';
import type { Frame } from './stack';

export interface Model {
  readonly circuit: Circuit;
  readonly frame: Frame;
  readonly lutInputs: number;
  readonly goal: MappingGoal;
  readonly linesPerChannel: number;
  /** Set by hand, in place of a search. */
  readonly order: string;
  readonly compactor: Compactor;
  /** The implementations that the generators offer. They are mapped when first asked for. */
  library(): PlanProblem;
}

/** How a search went. */
export interface Search {
  readonly by: 'genetic' | 'annealing' | 'exhaustive' | 'hand';
  /** The cost that each run ended with. */
  readonly runs: readonly number[];
  /** For each genetic run, the least cost after each generation. */
  readonly histories: readonly (readonly number[])[];
  /** The last generation of the best run, or each run's result. */
  readonly population: readonly Pick<Criteria, 'delay' | 'length' | 'wire'>[];
}

export interface Floorplan {
  readonly order: readonly number[];
  /** By module, a place in the library's list. */
  readonly shapes: readonly number[];
  readonly criteria: Criteria;
  readonly cost: number;
  readonly search: Search;
}

/** A block's masters, placed. Every instance has its master's cells. */
export interface Placement {
  /** Of one fold. */
  readonly length: number;
  /** By master and node. An input has none. */
  readonly cells: readonly (readonly (Cell | undefined)[])[];
  /** Their signals are nodes of the netlist. */
  readonly lines: readonly Line[];
  readonly problem: MicroProblem;
  readonly aims: ColumnAims;
  readonly columnCost: number;
  /** By master, on its worst critical path. */
  readonly switches: readonly number[];
  readonly areColumnsProved: boolean;
  readonly areRowsProved: boolean;
}

/** The flow up to some stage. A circuit that is mapped flat has only its netlist and layout. */
export interface Strip extends Partial<Floorplan> {
  readonly blocks: readonly Block[];
  readonly netlist: Netlist;
  readonly assembly?: Assembly;
  readonly placements?: readonly Placement[];
  readonly layout?: Layout;
}
