// A kernel that keeps its branches, loops and calls: a call graph of control-flow graphs, with no join nodes.
import type { Span } from '../../base/diagnostic';
import { isWire, type IntType, type Operand } from '../graph';

export const MAX_FLOW_NODES = 10_000;
/** Where an edge leads that returns from its function. */
export const END = -1;

/** A wire's `node` is the number of one of these. */
export interface FlowValue extends IntType {
  readonly name?: string;
}

/** The moves of an edge all read before any writes. */
export interface Move {
  readonly value: number;
  readonly from: Operand;
}

/** One that leads to its own node or an earlier one is a feedback edge. */
export interface Edge {
  readonly to: number;
  readonly moves: readonly Move[];
}

export interface FlowNode {
  readonly id: string;
  /** A `call` leads to its `resume`, by an edge that sets the parameters. An `empty` node only carries an edge. */
  readonly kind: 'operation' | 'condition' | 'loop' | 'load' | 'store' | 'fill' | 'call' | 'resume' | 'empty';
  /** A condition's bit; a load's address; a store's address and data. */
  readonly operands: readonly Operand[];
  /** A condition takes the first when its bit is set. */
  readonly next: readonly Edge[];
  /** What an operation or a load gives. */
  readonly value?: number;
  readonly operator?: string;
  readonly table?: readonly bigint[];
  readonly bank?: number;
  /** The constants that a `fill` writes. */
  readonly words?: readonly (readonly [address: number, word: bigint])[];
  readonly callee?: number;
  readonly span?: Span;
}

/** Its nodes are those from `first` up to `end`, in an order in which only feedback edges lead back. */
export interface Procedure {
  readonly name: string;
  readonly first: number;
  readonly end: number;
  /** The values that its last edges set, and that are read after it. */
  readonly results: readonly number[];
}

/** An array in memory. Outside it, a read gives 0 and a write does nothing. */
export interface Bank {
  readonly name: string;
  readonly size: number;
  readonly width: number;
  /** Of a parameter: the input that each word holds as a run starts. */
  readonly inputs?: readonly number[];
  /** Of a static: its words after reset. */
  readonly initial?: readonly bigint[];
}

export type FlowOutput = IntType & { readonly id: string } & (
    { readonly value: number } | { readonly bank: number; readonly word: number }
  );

export interface FlowProgram {
  readonly name: string;
  readonly values: readonly FlowValue[];
  readonly nodes: readonly FlowNode[];
  /** The top one is first. */
  readonly procedures: readonly Procedure[];
  readonly banks: readonly Bank[];
  readonly inputs: readonly (IntType & { readonly id: string; readonly value: number })[];
  readonly outputs: readonly FlowOutput[];
  /** Values that a run leaves for the next, with what they hold after reset. */
  readonly statics: readonly { readonly value: number; readonly initial: bigint }[];
}

export const valuesIn = (operands: readonly Operand[]): number[] => operands.filter(isWire).map(({ node }) => node);

export const movedFrom = ({ moves }: Edge): number[] => valuesIn(moves.map(({ from }) => from));

export const isFeedback = (from: number, { to }: Edge): boolean => to !== END && to <= from;
