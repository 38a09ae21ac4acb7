import { badInput, type Span } from '../../../base/diagnostic';
import type { Operand } from '../../graph';
import type { CType, Integer, Pointer, Struct } from './types';

export interface Variable {
  readonly name: string;
  /** Where it is declared. */
  readonly span: Span;
  readonly type: CType;
  /** Its first cell in the store. */
  readonly base: number;
  readonly cells: number;
  /** What a cell holds before the kernel writes it. Locals hold nothing. */
  readonly initial?: (offset: number) => Cell;
  readonly onWrite?: (offset: number, span: Span) => void;
  /** A pointer parameter's target, whose length the source does not give. */
  readonly isOpenEnded?: boolean;
  hasEnded?: boolean;
}

/** An index that is known only at run time. */
export interface Term {
  readonly index: Operand;
  readonly stride: number;
  /** The length of the dimension that it indexes, where C's types give one. */
  readonly length?: number;
}

/** The cell at `offset` plus every term, in a variable. A null pointer has no variable. */
export interface Address {
  readonly variable?: Variable;
  readonly offset: number;
  readonly terms: readonly Term[];
  /** Whether it is null depends on the data. If it is, it lies far before its variable. */
  readonly mayBeNull?: boolean;
}

/** A pointer whose variable depends on the data. It is an error only if it is used. */
export const UNRESOLVED: Address = { offset: 0, terms: [] };
export const NULL: Address = { offset: 0, terms: [] };

export type Cell = Operand | Address | undefined;
export const isAddress = (cell: Cell): cell is Address => cell !== undefined && 'terms' in cell;

export interface Place {
  readonly type: CType;
  readonly address: Address;
}

export interface IntegerValue {
  readonly kind: 'integer';
  readonly type: Integer;
  readonly operand: Operand;
}

export interface PointerValue {
  readonly kind: 'pointer';
  readonly type: Pointer;
  readonly address: Address;
}

export type Value =
  | IntegerValue
  | PointerValue
  | { readonly kind: 'struct'; readonly type: Struct; readonly cells: readonly Cell[] }
  | { readonly kind: 'void'; readonly type: CType };

export const NOTHING: Value = { kind: 'void', type: { kind: 'void' } };

export const integerValue = (type: Integer, operand: Operand): IntegerValue => ({ kind: 'integer', type, operand });

export const startOf = (variable: Variable): Place => ({
  type: variable.type,
  address: { variable, offset: 0, terms: [] },
});

export function asInteger(value: Value, span: Span): IntegerValue {
  if (value.kind === 'integer') return value;
  const cure = {
    pointer: 'index it, or read through it with *',
    struct: 'name one of its fields',
    void: 'return one from the function',
  };
  badInput(
    `an integer is needed here, not ${value.kind === 'void' ? 'void' : `a ${value.kind}`}; ${cure[value.kind]}`,
    span,
  );
}

export function cellsOf(value: Value): readonly Cell[] {
  if (value.kind === 'struct') return value.cells;
  return value.kind === 'void' ? [] : [value.kind === 'integer' ? value.operand : value.address];
}
