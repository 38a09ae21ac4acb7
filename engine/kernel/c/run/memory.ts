// Reads and writes through addresses, whose indices may be known only at run time.
import { range, sumOf } from '../../../base/collections';
import { badInput, type Span } from '../../../base/diagnostic';
import { isWire, type Operand } from '../../graph';
import { BIT, bitLength, cast, constant, shiftLeft, shiftRight, typeHolding, ZERO } from '../../wiring';
import { LIMITS } from '../limits';
import { chooseCell } from './choose';
import type { Machine } from './machine';
import { ALWAYS, both, type Literal } from './paths';
import { cellsIn, LONG, type CType } from './types';
import {
  cellsOf,
  integerValue,
  isAddress,
  NOTHING,
  UNRESOLVED,
  type Address,
  type Cell,
  type Place,
  type Term,
  type Value,
  type Variable,
} from './values';

/** The values that a term can take without leaving its array. Its low `bits` tell them apart. */
interface Choice extends Term {
  readonly low: number;
  readonly high: number;
  readonly bits: number;
}

const MAX_OPEN_INDEX = 4096;

export function advance(machine: Machine, address: Address, term: Term, span: Span): Address {
  const { builder } = machine;
  if (!address.variable) return address;
  const known = builder.known(term.index);
  if (known !== undefined) {
    const steps = Number(BigInt.asIntN(64, known));
    if (Math.abs(steps) > 2 ** 31)
      machine.unreachable(`index ${steps} is far outside ${address.variable.name}`, 'keep it within the array', span);
    return { ...address, offset: address.offset + steps * term.stride };
  }
  const index = builder.convert(term.index, LONG);
  const twin = address.terms.find(({ stride }) => stride === term.stride);
  const added = twin
    ? { stride: term.stride, index: builder.implied('add', LONG, [twin.index, index]) }
    : { ...term, index };
  return { ...address, terms: [...address.terms.filter((other) => other !== twin), added] };
}

export function variableAt(machine: Machine, address: Address, span: Span): Variable {
  const { variable } = address;
  if (address === UNRESOLVED) {
    badInput(
      'which variable this pointer names depends on the data; choose between the values instead, as in c ? a[i] : b[i]',
      span,
    );
  }
  if (!variable) machine.unreachable('this pointer is null or was never set', 'point it at a variable', span);
  if (variable.hasEnded)
    badInput(`this pointer outlives ${variable.name}; declare ${variable.name} in an outer block`, span);
  return variable;
}

function choicesOf(machine: Machine, variable: Variable, { offset, terms }: Address, span: Span): Choice[] {
  const bounds = terms.map((term) => {
    const { low, high } = machine.builder.rangeOf(term.index);
    if (variable.isOpenEnded && term.length === undefined && high > MAX_OPEN_INDEX) {
      badInput(`${variable.name} is indexed at run time but has no length; declare it like ${variable.name}[16]`, span);
    }
    const reach = Math.ceil((variable.cells + Math.abs(offset)) / term.stride);
    const [first, last] = term.length === undefined ? [-reach, reach] : [0, term.length - 1];
    return { ...term, low: Math.max(Number(low), first), high: Math.min(Number(high), last) };
  });
  const [least, most] = [
    sumOf(bounds, (term) => term.low * term.stride),
    sumOf(bounds, (term) => term.high * term.stride),
  ];
  const choices = bounds.map((term) => {
    const low = Math.max(term.low, Math.ceil((-offset - (most - term.high * term.stride)) / term.stride));
    const high = Math.min(
      term.high,
      Math.floor((variable.cells - 1 - offset - (least - term.low * term.stride)) / term.stride),
    );
    return { ...term, low, high, bits: bitLength(BigInt(high - low)) };
  });
  if (choices.some(({ low, high }) => low > high) || (terms.length === 0 && (offset < 0 || offset >= variable.cells))) {
    const which = terms.length > 0 ? 'this index' : `element ${offset}`;
    const size = variable.isOpenEnded ? '' : `, which has ${variable.cells}`;
    machine.unreachable(`${which} is outside ${variable.name}${size}`, 'keep the index within the array', span);
  }
  machine.spend(terms.length > 0 ? 2 ** sumOf(choices, (choice) => choice.bits) : 0, span);
  return choices;
}

/** All the terms' low bits side by side, the first term's lowest: one number for each cell that may be meant. */
function candidates(variable: Variable, offset: number, choices: readonly Choice[]): (number | undefined)[] {
  return range(2 ** sumOf(choices, (choice) => choice.bits)).map((key) => {
    let at = offset;
    for (const { low, high, bits, stride } of choices) {
      const value = low + ((key - low) & (2 ** bits - 1));
      if (value > high) return undefined;
      at += value * stride;
      key >>= bits;
    }
    return at >= 0 && at < variable.cells ? at : undefined;
  });
}

const lowBits = ({ index, bits }: Choice): Operand => (bits > 0 ? cast(index, { width: bits, signed: false }) : ZERO);

function loadCell(machine: Machine, address: Address, span: Span): Cell {
  const { builder } = machine;
  const variable = variableAt(machine, address, span);
  const choices = choicesOf(machine, variable, address, span);
  if (choices.length === 0) return machine.read(variable, address.offset);
  builder.span = span;
  const targets = candidates(variable, address.offset, choices);
  const loaded = machine.control?.load(address, targets, span);
  if (loaded) return loaded;
  let cells = targets.map((at) => (at === undefined ? at : machine.read(variable, at)));
  const constants = cells.map((cell) => (!cell ? 0n : isAddress(cell) || isWire(cell) ? undefined : cell.constant));
  if (cells.length > 2 && constants.every((value) => value !== undefined)) return lookUp(machine, choices, constants);
  for (const { index, bits } of choices) {
    for (let at = 0; at < bits; at++) {
      const isOdd: Literal = { bit: cast(shiftRight(index, at), BIT), holds: true };
      const pairs = cells;
      cells = range(pairs.length / 2).map((pair) => chooseCell(builder, isOdd, pairs[2 * pair + 1], pairs[2 * pair]));
    }
  }
  return cells[0];
}

/** A constant table becomes one read-only memory instead of a tree of selects. */
function lookUp({ builder }: Machine, choices: readonly Choice[], table: readonly bigint[]): Operand {
  const keyType = { width: sumOf(choices, (choice) => choice.bits), signed: false };
  const key = choices.reduceRight<Operand>(
    (high, choice) => builder.implied('or', keyType, [shiftLeft(high, choice.bits), lowBits(choice)]),
    ZERO,
  );
  const type = typeHolding(
    table.reduce((a, b) => (a < b ? a : b)),
    table.reduce((a, b) => (a > b ? a : b)),
  );
  return builder.implied('table', type, [key], table);
}

function storeCell(machine: Machine, address: Address, cell: Cell, span: Span): void {
  const { builder } = machine;
  const variable = variableAt(machine, address, span);
  const choices = choicesOf(machine, variable, address, span);
  if (cell && !isAddress(cell)) builder.name(cell, variable.name);
  builder.span = span;
  const targets = choices.length > 0 ? candidates(variable, address.offset, choices) : [address.offset];
  if (machine.control?.store(address, targets, cell, span)) return;
  targets.forEach((at, key) => {
    if (at === undefined) return;
    variable.onWrite?.(at, span);
    const isHit = choices.reduce((all, choice) => {
      const wanted = constant(key & (2 ** choice.bits - 1));
      key >>= choice.bits;
      return both(builder, all, { bit: builder.implied('eq', BIT, [lowBits(choice), wanted]), holds: true });
    }, ALWAYS.literal);
    machine.write(
      variable,
      at,
      isWire(isHit.bit) ? chooseCell(builder, isHit, cell, machine.read(variable, at), variable.name) : cell,
    );
    machine.spend(1, span);
  });
}

export const shifted = (address: Address, cells: number): Address =>
  cells === 0 || !address.variable ? address : { ...address, offset: address.offset + cells };

export const loadCells = (machine: Machine, address: Address, cells: number, span: Span): Cell[] =>
  range(cells).map((at) => loadCell(machine, shifted(address, at), span));

export function storeCells(machine: Machine, address: Address, cells: readonly Cell[], span: Span): void {
  cells.forEach((cell, at) => storeCell(machine, shifted(address, at), cell ?? (cells.length > 1 ? ZERO : cell), span));
}

export function valueFrom(
  machine: Machine,
  type: CType,
  cells: readonly Cell[],
  span: Span,
  name = 'this value',
): Value {
  const [cell] = cells;
  if (type.kind === 'refused') badInput(type.message, type.span);
  if (type.kind === 'struct') return { kind: 'struct', type, cells };
  if (type.kind === 'void' || type.kind === 'array') return NOTHING;
  if (type.kind === 'pointer')
    return { kind: 'pointer', type, address: isAddress(cell) ? cell : { offset: 0, terms: [] } };
  if (!cell) machine.notices.add(`${name} is read before it is set, and is taken as 0; give it a value`, span);
  return integerValue(type, cell && !isAddress(cell) ? machine.builder.convert(cell, type) : ZERO);
}

export function load(machine: Machine, { type, address }: Place, span: Span): Value {
  if (type.kind === 'array') return { kind: 'pointer', type: { kind: 'pointer', of: type.of }, address };
  if (type.kind === 'refused') badInput(type.message, type.span);
  if (type.kind === 'void') badInput('a void pointer has nothing to read; give it an integer type', span);
  if (type.kind === 'struct') machine.spend(cellsIn(type), span);
  const cells =
    type.kind === 'struct' ? loadCells(machine, address, cellsIn(type), span) : [loadCell(machine, address, span)];
  return valueFrom(machine, type, cells, span, address.variable?.name);
}

export function store(machine: Machine, { type, address }: Place, value: Value, span: Span): void {
  if (type.isConst)
    badInput(
      `${address.variable?.name ?? 'this'} is const and cannot be written; drop the const, or write to a copy`,
      span,
    );
  storeCells(machine, address, cellsOf(value), span);
}

export function checkArraySize(type: CType, span: Span): void {
  if (cellsIn(type) <= LIMITS.arrayElements) return;
  badInput(
    `this holds more than ${LIMITS.arrayElements.toLocaleString('en-US')} elements; work on one block at a time`,
    span,
  );
}
