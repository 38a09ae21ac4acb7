// C's operators and conversions on values.
import { badInput, type Span } from '../../../base/diagnostic';
import { isWire, type Operand } from '../../graph';
import { isComparison, type KnownKind } from '../../operations';
import { fits } from '../../range';
import { BIT, cast, constant, ONE, sameOperand, ZERO } from '../../wiring';
import { BINARY_KINDS } from '../syntax/ast';
import { isNull } from './choose';
import type { Machine } from './machine';
import { advance, variableAt } from './memory';
import { bitOf, negate, type Literal } from './paths';
import { cellsIn, commonType, elementOf, INT, LONG, promote, type CType, type Pointer } from './types';
import {
  asInteger,
  integerValue,
  NOTHING,
  NULL,
  UNRESOLVED,
  type IntegerValue,
  type PointerValue,
  type Value,
} from './values';

export function truthOf(machine: Machine, value: Value, span: Span): Literal {
  const { builder } = machine;
  if (value.kind === 'pointer') {
    if (value.address === UNRESOLVED) variableAt(machine, value.address, span);
    if (value.address.mayBeNull) return { bit: isNull(builder, value.address), holds: false };
    return { bit: value.address.variable ? ONE : ZERO, holds: true };
  }
  const { operand } = asInteger(value, span);
  if (!fits(builder.rangeOf(operand), BIT)) {
    builder.span = span;
    // One bit with zeros below it, as `x & 8` gives, is its own test.
    const isLoneBit = isWire(operand) && operand.keep === 1;
    return {
      bit: isLoneBit
        ? { node: operand.node, drop: operand.drop, keep: 1, signed: false, pad: 0 }
        : builder.implied('ne', BIT, [operand, ZERO]),
      holds: true,
    };
  }
  const node = builder.behind(operand);
  const isNegation = node?.kind === 'xor' && node.width === 1 && sameOperand(node.operands[1]!, ONE);
  return isNegation ? { bit: node.operands[0]!, holds: false } : { bit: cast(operand, BIT), holds: true };
}

export function truthValue({ builder }: Machine, literal: Literal, span: Span): IntegerValue {
  builder.span = span;
  const node = literal.holds ? undefined : builder.behind(literal.bit);
  return integerValue(INT, node?.kind === 'ne' ? builder.implied('eq', BIT, node.operands) : bitOf(builder, literal));
}

export function convert(machine: Machine, value: Value, type: CType, span: Span): Value {
  switch (type.kind) {
    case 'void':
      return NOTHING;
    case 'integer':
      if (type.width === 1) return integerValue(type, truthValue(machine, truthOf(machine, value, span), span).operand);
      return integerValue(type, machine.builder.convert(asInteger(value, span).operand, type));
    case 'pointer':
      return convertPointer(machine, value, type, span);
    case 'struct':
      if (value.kind === 'struct' && value.type.layout === type.layout) return value;
      return badInput('a struct of the same type is needed here; assign its fields one by one', span);
    case 'array':
      return badInput('an array cannot be assigned; copy it with a loop or memcpy', span);
    case 'refused':
      return badInput(type.message, type.span);
  }
}

function convertPointer(machine: Machine, value: Value, type: Pointer, span: Span): PointerValue {
  if (value.kind === 'integer' && machine.builder.known(value.operand) === 0n)
    return { kind: 'pointer', type, address: NULL };
  if (value.kind !== 'pointer')
    badInput('a number cannot be used as an address; pass the data as a parameter, or take an address with &', span);
  const { address } = value;
  const from = elementOf(value.type.of.kind === 'void' ? (address.variable?.type ?? type.of) : value.type.of);
  if (type.of.kind !== 'void' && !holdsTheSame(from, elementOf(type.of))) {
    badInput(
      'this pointer would read memory as another type; use shifts and casts to take values apart or join them',
      span,
    );
  }
  return { kind: 'pointer', type, address };
}

export function holdsTheSame(a: CType, b: CType): boolean {
  if (a.kind === 'integer' && b.kind === 'integer') return a.width === b.width;
  return a.kind === 'struct' && b.kind === 'struct' ? a.layout === b.layout : a.kind === b.kind;
}

export function applyUnary(machine: Machine, operator: '+' | '-' | '~' | '!', value: Value, span: Span): Value {
  if (operator === '!') return truthValue(machine, negate(truthOf(machine, value, span)), span);
  const { type, operand } = asInteger(value, span);
  const promoted = promote(type);
  if (operator === '+') return integerValue(promoted, operand);
  // A minus sign on a literal is part of the number, whether or not constants are folded.
  if (operator === '-' && !isWire(operand)) return integerValue(promoted, cast(constant(-operand.constant), promoted));
  machine.builder.span = span;
  return integerValue(promoted, machine.builder.written(operator === '-' ? 'neg' : 'not', promoted, [operand]));
}

export function applyBinary(machine: Machine, operator: string, left: Value, right: Value, span: Span): Value {
  const { builder } = machine;
  const kind = BINARY_KINDS.get(operator)!;
  builder.span = span;
  if (left.kind === 'pointer') return applyToPointer(machine, kind, left, right, span);
  if (right.kind === 'pointer' && ['add', 'eq', 'ne'].includes(kind))
    return applyToPointer(machine, kind, right, left, span);
  const [a, b] = [asInteger(left, span), asInteger(right, span)];
  if (kind === 'shl' || kind === 'shr') {
    const type = promote(a.type);
    return integerValue(
      type,
      builder.written(kind, type, [a.operand, shiftCount(machine, b.operand, type.width, span)]),
    );
  }
  const type = commonType(a.type, b.type);
  const operands = [builder.convert(a.operand, type), builder.convert(b.operand, type)];
  if ((kind === 'div' || kind === 'rem') && builder.known(b.operand) === 0n)
    machine.unreachable('this divides by zero', 'change the divisor', span);
  return isComparison(kind)
    ? integerValue(INT, builder.written(kind, BIT, operands))
    : integerValue(type, builder.written(kind, type, operands));
}

/** x86 uses only the low five or six bits of a shift count. */
function shiftCount(machine: Machine, count: Operand, width: number, span: Span): Operand {
  const known = machine.builder.known(count);
  if (known !== undefined && (known < 0n || known >= width)) {
    machine.notices.add(
      `shifting ${width} bits by ${known} is undefined in C; the count is taken modulo ${width}`,
      span,
    );
  }
  return machine.builder.convert(count, { width: Math.log2(width), signed: false });
}

function applyToPointer(machine: Machine, kind: KnownKind, pointer: PointerValue, other: Value, span: Span): Value {
  const { builder } = machine;
  const { of } = pointer.type;
  if (of.kind === 'refused') badInput(of.message, of.span);
  const stride = of.kind === 'void' ? 0 : cellsIn(of);
  const moves = other.kind === 'integer' && (kind === 'add' || kind === 'sub');
  if ((moves || kind === 'sub') && stride === 0)
    badInput('this pointer’s target has no size; give it an integer type', span);
  if (moves) {
    const index = kind === 'add' ? other.operand : builder.implied('neg', LONG, [builder.convert(other.operand, LONG)]);
    return { ...pointer, address: advance(machine, pointer.address, { index, stride }, span) };
  }
  if (kind !== 'sub' && !isComparison(kind))
    badInput('pointers can only be moved, subtracted and compared; read through it with * or []', span);
  const [a, b] = [pointer.address, convertPointer(machine, other, pointer.type, span).address];
  for (const address of [a, b]) if (address === UNRESOLVED) variableAt(machine, address, span);
  if ((a.mayBeNull || b.mayBeNull) && (kind === 'eq' || kind === 'ne')) {
    const [left, right] = [a, b].map((address) => ({ ...pointer, address: { ...address, mayBeNull: false } }));
    const { operand: meet } = asInteger(applyToPointer(machine, 'eq', left!, right!, span), span);
    const areNull = builder.implied('and', BIT, [isNull(builder, a), isNull(builder, b)]);
    return truthValue(machine, { bit: builder.implied('or', BIT, [meet, areNull]), holds: kind === 'eq' }, span);
  }
  if (a.variable !== b.variable) {
    if (kind === 'eq' || kind === 'ne') return integerValue(INT, kind === 'ne' ? ONE : ZERO);
    badInput('these pointers are into different arrays; compare indices instead', span);
  }
  const unit = stride || 1;
  const terms = [...a.terms, ...b.terms.map((term) => ({ ...term, stride: -term.stride }))];
  const distance = terms.reduce<Operand>(
    (sum, term) =>
      builder.implied('add', LONG, [sum, builder.implied('mul', LONG, [term.index, constant(term.stride)])]),
    constant(a.offset - b.offset),
  );
  if (kind === 'sub') return integerValue(LONG, builder.implied('div', LONG, [distance, constant(unit)]));
  return integerValue(INT, builder.implied(kind, BIT, [distance, ZERO]));
}
