import type { IntType } from './graph';
import { wrap } from './wiring';

export interface OperationKind {
  readonly symbol: string;
  readonly arity: number;
  /** Other tools' names for it. */
  readonly aliases: string;
  readonly commutative?: boolean;
  /** Operands whose high bits never reach the result's lower bits, so they may be cut to the result's width. */
  readonly modular?: readonly number[];
  /** Absent where a graph can name the operation but not say what it computes. */
  readonly compute?: (a: bigint, b: bigint, c: bigint) => bigint;
}

const bit = (holds: boolean): bigint => (holds ? 1n : 0n);
/** Past this every shift of a 64-bit value gives the same result, and a longer one would only fill memory. */
const distance = (by: bigint): bigint => (by < 0n || by > 128n ? 128n : by);

// Both arms of a branch are computed, so division by zero needs a value: it gives 0.
// prettier-ignore
const KINDS = {
  add: { symbol: '+', arity: 2, aliases: '+ plus sum addi addu adder addition', commutative: true, modular: [0, 1], compute: (a, b) => a + b },
  sub: { symbol: '−', arity: 2, aliases: '- − minus subtract subi subu subtraction', modular: [0, 1], compute: (a, b) => a - b },
  neg: { symbol: '−', arity: 1, aliases: 'negate', modular: [0], compute: (a) => -a },
  mul: { symbol: '×', arity: 2, aliases: '* × · mult multiply muli mpy times multiplication', commutative: true, modular: [0, 1], compute: (a, b) => a * b },
  div: { symbol: '÷', arity: 2, aliases: '/ ÷ divide sdiv udiv divsi divui division', compute: (a, b) => (b === 0n ? 0n : a / b) },
  rem: { symbol: '%', arity: 2, aliases: '% mod srem urem remsi remui', compute: (a, b) => (b === 0n ? 0n : a % b) },
  and: { symbol: '&', arity: 2, aliases: '& andi', commutative: true, modular: [0, 1], compute: (a, b) => a & b },
  or: { symbol: '|', arity: 2, aliases: '| ori', commutative: true, modular: [0, 1], compute: (a, b) => a | b },
  xor: { symbol: '^', arity: 2, aliases: '^ xori eor', commutative: true, modular: [0, 1], compute: (a, b) => a ^ b },
  not: { symbol: '~', arity: 1, aliases: '~ inv', modular: [0], compute: (a) => ~a },
  shl: { symbol: '«', arity: 2, aliases: '<< lsl sll asl shli lshift', modular: [0], compute: (a, b) => a << distance(b) },
  shr: { symbol: '»', arity: 2, aliases: '>> asr ashr sra shra shrsi lsr lshr srl shrl shrui rshift', compute: (a, b) => a >> distance(b) },
  eq: { symbol: '=', arity: 2, aliases: '== = equ equal', commutative: true, compute: (a, b) => bit(a === b) },
  ne: { symbol: '≠', arity: 2, aliases: '!= ≠ neq', commutative: true, compute: (a, b) => bit(a !== b) },
  lt: { symbol: '<', arity: 2, aliases: '< les less slt ult', compute: (a, b) => bit(a < b) },
  le: { symbol: '≤', arity: 2, aliases: '<= ≤ leq sle ule', compute: (a, b) => bit(a <= b) },
  gt: { symbol: '>', arity: 2, aliases: '> greater sgt ugt', compute: (a, b) => bit(a > b) },
  ge: { symbol: '≥', arity: 2, aliases: '>= ≥ geq sge uge', compute: (a, b) => bit(a >= b) },
  select: { symbol: '?', arity: 3, aliases: '? ?: sel mux', modular: [1, 2], compute: (a, b, c) => (a === 0n ? c : b) },
  table: { symbol: 'T', arity: 1, aliases: '' },
  cmp: { symbol: '⋚', arity: 2, aliases: 'icmp cmpi comp compare' },
  branch: { symbol: 'b', arity: 2, aliases: 'br beq bne blt ble bgt bge' },
  load: { symbol: 'L', arity: 1, aliases: 'lod ld' },
  store: { symbol: 'S', arity: 2, aliases: 'str st' },
  memr: { symbol: 'R', arity: 0, aliases: '' },
  memw: { symbol: 'W', arity: 1, aliases: '' },
  imp: { symbol: 'I', arity: 0, aliases: '' },
  exp: { symbol: 'E', arity: 1, aliases: '' },
} satisfies Record<string, OperationKind>;

export type KnownKind = keyof typeof KINDS;

const BY_NAME = new Map<string, OperationKind>(Object.entries(KINDS));
const BY_ALIAS = new Map(
  [...BY_NAME].flatMap(([kind, { aliases }]) => aliases.split(' ').map((alias) => [alias || kind, kind] as const)),
);

export const operationKind = (kind: string): OperationKind | undefined => BY_NAME.get(kind);

export const symbolOf = (kind: string): string => operationKind(kind)?.symbol ?? kind.slice(0, 1).toUpperCase();

export const canonicalKind = (spelling: string): string =>
  BY_ALIAS.get(spelling.toLowerCase()) ?? spelling.toLowerCase();

export const isModular = (kind: string, position: number): boolean =>
  operationKind(kind)?.modular?.includes(position) ?? false;

export const isComparison = (kind: string): boolean => ['eq', 'ne', 'lt', 'le', 'gt', 'ge'].includes(kind);

/** Operations that end a path without giving a value. */
export const givesNoValue = (kind: string): boolean => ['store', 'memw', 'exp', 'branch'].includes(kind);

export const isComputable = (kind: string): boolean => kind === 'table' || operationKind(kind)?.compute !== undefined;

export function compute(
  operation: IntType & { readonly kind: string; readonly table?: readonly bigint[] },
  [a = 0n, b = 0n, c = 0n]: readonly bigint[],
): bigint {
  const exact = operation.table ? (operation.table[Number(a)] ?? 0n) : operationKind(operation.kind)!.compute!(a, b, c);
  return wrap(exact, operation);
}
