// The skeleton of a flow graph, as the machine leaves it. Each point names only those before it, so what a discarded
// attempt made is simply never found. Operations are not here: they are placed afterwards, by who reads them.
import type { Span } from '../../../base/diagnostic';
import type { Operand } from '../../graph';

/** A value that is set on the way into a point, with one source for each way. */
export interface Phi {
  readonly value: number;
  readonly sources: Operand[];
}

export interface Point {
  /** A `side` is one way out of a condition. The phis of a `resume` are its callee's parameters. */
  readonly kind: 'start' | 'condition' | 'side' | 'join' | 'loop' | 'load' | 'store' | 'call' | 'resume' | 'end';
  /** A loop's second is its feedback. */
  from: Point[];
  phis: Phi[];
  readonly span: Span;
  readonly operands: readonly Operand[];
  /** Of a side: whether the condition's bit is set. */
  readonly holds?: boolean;
  readonly value?: number;
  readonly bank?: BankDraft;
  /** Of a store of constants. */
  words?: [address: number, word: bigint][];
  readonly callee?: Routine;
}

export interface Routine {
  readonly name: string;
  readonly end: Point;
}

export interface BankDraft {
  readonly name: string;
  readonly width: number;
  size: number;
  /** Of a variable that is there before the run: the source node behind each word. */
  origins?: number[];
}

export const pointAfter = (from: Point[], kind: Point['kind'], span: Span, more?: Partial<Point>): Point => ({
  ...{ kind, from, span, phis: [], operands: [] },
  ...more,
});
