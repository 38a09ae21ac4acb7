// One value out of two, by a condition known only at run time.
import type { GraphBuilder } from '../../builder';
import type { IntType, Operand } from '../../graph';
import type { Range } from '../../range';
import { BIT, constant, sameOperand, typeHolding } from '../../wiring';
import type { Literal } from './paths';
import { cellsIn, elementOf, LONG } from './types';
import { isAddress, UNRESOLVED, type Address, type Cell, type Variable } from './values';

/** A condition for a select; or, where two paths of a flow graph meet, what gives each path's value to the join. */
export type Chooser = Literal | ((a: Operand, b: Operand, name?: string) => Operand);

export function rangeOfEither(builder: GraphBuilder, a: Operand, b: Operand): Range {
  const [x, y] = [builder.rangeOf(a), builder.rangeOf(b)];
  return { low: x.low < y.low ? x.low : y.low, high: x.high > y.high ? x.high : y.high };
}

function chooseOperand(builder: GraphBuilder, isFirst: Chooser, a: Operand, b: Operand, name?: string): Operand {
  if (typeof isFirst === 'function') return isFirst(a, b, name);
  const { bit, holds } = isFirst;
  const { low, high } = rangeOfEither(builder, a, b);
  const chosen = builder.implied('select', typeHolding(low, high), holds ? [bit, a, b] : [bit, b, a]);
  if (name) builder.name(chosen, name);
  return chosen;
}

/** A cell that holds nothing may take any value, so the other side wins. */
export function chooseCell(builder: GraphBuilder, isFirst: Chooser, a: Cell, b: Cell, name?: string): Cell {
  if (a === b) return a;
  if (!a || !b) {
    const given = (a ?? b)!;
    if (typeof isFirst !== 'function' || (isAddress(given) && given.terms.length === 0)) return given;
    // In a flow graph, a value exists only on the path that made it.
    const blank = isAddress(given) ? { ...given, terms: [] } : constant(builder.rangeOf(given).low);
    return chooseCell(builder, isFirst, a ?? blank, b ?? blank, name);
  }
  if (!isAddress(a) && !isAddress(b)) return chooseOperand(builder, isFirst, a, b, name);
  return isAddress(a) && isAddress(b) ? chooseAddress(builder, isFirst, a, b, name) : UNRESOLVED;
}

/** Evenly spaced cells of one variable, so that one index can name any of them. */
export interface Track {
  readonly variable: Variable;
  readonly offset: number;
  readonly stride: number;
  readonly mayBeNull?: boolean;
}

/** A pointer may step some way out of its array, as it does before the test that ends a loop. Null is twice as far. */
const strayCells = ({ cells }: Variable): number => 2 * cells + 16;

const nullOn = ({ variable, stride }: Track): number => -Math.ceil((2 * strayCells(variable)) / stride);

export function trackOf(a: Address, b: Address): Track | undefined {
  const [first, second = first] = [a, b].filter(({ variable }) => variable);
  const variable = first?.variable;
  if (!variable || variable !== second!.variable || a === UNRESOLVED || b === UNRESOLVED) return undefined;
  const element = cellsIn(elementOf(variable.type));
  const strides = [...a.terms, ...b.terms].map((term) => term.stride);
  const stride = [first.offset - second!.offset, ...strides].every((step) => step % element === 0) ? element : 1;
  const mayBeNull = [a, b].some((address) => address.mayBeNull ?? !address.variable);
  return { variable, offset: ((first.offset % stride) + stride) % stride, stride, mayBeNull };
}

/** Holds every index on a track. */
export function typeOn({ variable, stride, mayBeNull }: Track): IntType {
  const reach = BigInt(Math.ceil(((mayBeNull ? 3 : 1) * strayCells(variable)) / stride));
  return typeHolding(-reach, reach);
}

export function indexOn(builder: GraphBuilder, track: Track, at: Address): Operand {
  const { offset, stride } = track;
  return at.terms.reduce<Operand>(
    (sum, term) =>
      builder.implied('add', LONG, [sum, builder.implied('mul', LONG, [term.index, constant(term.stride / stride)])]),
    constant(at.variable ? (at.offset - offset) / stride : nullOn(track)),
  );
}

/** Counted in cells, from the start of its variable. */
export const positionOf = (builder: GraphBuilder, at: Address): Operand =>
  indexOn(builder, { variable: at.variable!, offset: 0, stride: 1 }, at);

/** One bit. */
export function isNull(builder: GraphBuilder, at: Address): Operand {
  if (!at.variable || !at.mayBeNull) return constant(Number(!at.variable));
  const track = trackOf(at, at)!;
  const limit = constant(-Math.ceil(strayCells(at.variable) / track.stride));
  return builder.implied('lt', BIT, [indexOn(builder, track, at), limit]);
}

export const addressOn = ({ variable, offset, stride, mayBeNull }: Track, index: Operand): Address => ({
  ...{ variable, offset, mayBeNull },
  terms: [{ index, stride }],
});

export const sameAddress = (a: Address, b: Address): boolean =>
  a.variable === b.variable &&
  a.offset === b.offset &&
  a.terms.length === b.terms.length &&
  a.terms.every((term, at) => term.stride === b.terms[at]!.stride && sameOperand(term.index, b.terms[at]!.index));

/** Two places in one array become one place with a run-time index. */
function chooseAddress(builder: GraphBuilder, isFirst: Chooser, a: Address, b: Address, name?: string): Address {
  const track = trackOf(a, b);
  if (!track) return [a, b].every((address) => !address.variable && address !== UNRESOLVED) ? a : UNRESOLVED;
  if (sameAddress(a, b)) return a;
  const [first, second] = [indexOn(builder, track, a), indexOn(builder, track, b)];
  return addressOn(track, chooseOperand(builder, isFirst, first, second, typeof isFirst === 'function' ? name : ''));
}
