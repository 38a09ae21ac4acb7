// Word-wide logic as rows of gates. The lowering of a design and the regular datapath's modules are both made of these.
import { range } from '../../base/collections';
import { selectBits } from '../../datapath/datapath';
import type { TABLES, Word, WordBuilder } from './word-builder';

export const bitwise = (net: WordBuilder, name: keyof typeof TABLES, ...words: Word[]): Word =>
  net.each(words[0]!.length, (bit) => net.logic(name, ...words.map((word) => word[bit]!)));

export const spread = (net: WordBuilder, signal: number, width: number): Word => range(width).fill(net.steer(signal));

/** A tree of two-way multiplexers. A number past the last choice gives one of the others. */
export function choose(net: WordBuilder, select: Word, choices: readonly Word[], firstRow = 0): Word {
  if (choices.length === 1) return choices[0]!;
  const level = selectBits(choices.length) - 1;
  const [low, high] = [choices.slice(0, 2 ** level), choices.slice(2 ** level)].map((half) =>
    choose(net, select, half, firstRow),
  ) as [Word, Word];
  const steering = net.steer(select[level] ?? net.zero);
  return net.each(low.length, (bit) => net.logic('mux', steering, low[bit]!, high[bit]!), firstRow);
}

/** A ripple-carry sum. The carry out is one more bit. */
export function add(net: WordBuilder, a: Word, b: Word, carryIn = net.zero, firstRow = 0): Word {
  let carry = carryIn;
  const sumAt = (bit: number): number => {
    const inputs = [a[bit]!, b[bit]!, carry];
    carry = net.logic('carry', ...inputs);
    return net.logic('sum', ...inputs);
  };
  return [...net.each(a.length, sumAt, firstRow), carry];
}

/** It subtracts while `isMinus` is high, and the carry out is then low for a borrow. */
export function addOrSubtract(net: WordBuilder, a: Word, b: Word, isMinus: number, firstRow = 0): Word {
  const flipped = net.each(b.length, (bit) => net.logic('xor', b[bit]!, net.steer(isMinus)), firstRow);
  return add(net, a, flipped, isMinus, firstRow);
}

export const negateIf = (net: WordBuilder, a: Word, isNegated: number): Word =>
  addOrSubtract(net, net.literal(0, a.length), a, isNegated).slice(0, -1);

/** Without the copies of its top bit. */
const significant = (word: Word): Word => word.slice(0, word.findLastIndex((bit) => bit !== word.at(-1)) + 2);

/** An array multiplier, for the low bits of the product. Operands that were extended cost only their own bits. */
export function multiply(net: WordBuilder, a: Word, b: Word): Word {
  const width = a.length;
  const cost = (word: Word): number => significant(word).filter((bit) => bit !== net.zero).length;
  const [factor, rows] = (cost(b) <= cost(a) ? [a, b] : [b, a]).map(significant) as [Word, Word];
  let product = net.literal(0, width);
  rows.forEach((steering, shift) => {
    if (steering === net.zero) return;
    const bits = Math.min(width - shift, factor.length + 1);
    const extended = net.resize(factor, bits, true);
    const partial = net.each(bits, (bit) => net.logic('and', extended[bit]!, net.steer(steering)), shift);
    // The top bit of a two's-complement number counts against it.
    const isMinus = shift === rows.length - 1 && rows.length < width ? net.one : net.zero;
    const sum = addOrSubtract(net, product.slice(shift, shift + bits), partial, isMinus, shift).slice(0, -1);
    product = net.resize([...product.slice(0, shift), ...sum], width, true);
  });
  return product;
}

/** High unless every bit is low. */
export function isNonZero(net: WordBuilder, word: Word): number {
  let any = net.zero;
  net.each(word.length, (bit) => (any = net.logic('or', any, word[bit]!)));
  return any;
}

/** Restoring division, which rounds towards 0 as C does. Both results are 0 when the divisor is. */
export function divide(net: WordBuilder, a: Word, b: Word, signed: boolean): { quotient: Word; remainder: Word } {
  const width = a.length;
  const [signA, signB] = [a, b].map((word) => (signed ? word.at(-1)! : net.zero)) as [number, number];
  const [dividend, divisor] = [negateIf(net, a, signA), negateIf(net, b, signB)];
  // Whether the divisor has a bit at or above each place, where the partial remainder has none yet.
  const above = range(width + 1).fill(net.zero);
  for (net.row = width - 1; net.row >= 0; net.row--)
    above[net.row] = net.logic('or', above[net.row + 1]!, divisor[net.row]!);
  const quotient: number[] = [];
  let rest: Word = [];
  for (const bit of dividend.toReversed()) {
    rest = [bit, ...rest];
    const difference = addOrSubtract(net, rest, divisor.slice(0, rest.length), net.one);
    quotient.unshift(net.logic('andn', difference.at(-1)!, above[rest.length]!));
    rest = choose(net, [quotient[0]!], [rest, difference.slice(0, -1)]);
  }
  const isNegative = net.logic('xor', signA, signB);
  const finish = (word: Word, sign: number): Word =>
    bitwise(net, 'and', negateIf(net, word, sign), spread(net, above[0]!, width));
  return { quotient: finish(quotient, isNegative), remainder: finish(rest, signA) };
}

export function isLess(net: WordBuilder, a: Word, b: Word, signed: boolean): number {
  let less = net.zero;
  net.each(a.length, (bit) => {
    const [low, high] = signed && bit === a.length - 1 ? [b, a] : [a, b];
    return (less = net.logic('carry', net.logic('not', low[bit]!), high[bit]!, less));
  });
  return less;
}

/** A barrel shifter. `fill` enters at the open end; without it the word rotates. */
export function shift(net: WordBuilder, word: Word, by: Word, way: 'left' | 'right', fill?: number): Word {
  const width = word.length;
  const stages = fill === undefined ? by.length : selectBits(width);
  let [result, distance] = [word, 1 % width];
  for (const steering of by.slice(0, stages)) {
    const from = range(width).map((bit) => bit + (way === 'left' ? -distance : distance));
    const moved = from.map((bit) => result[bit] ?? fill ?? result[(bit + width) % width]!);
    result = choose(net, [steering], [result, moved]);
    distance = (2 * distance) % width;
  }
  if (fill === undefined) return result;
  net.row = 0;
  return choose(net, [net.join('or', by.slice(stages))], [result, range(width).fill(fill)]);
}

/** Addresses past the end read 0. */
export function lookUp(net: WordBuilder, table: readonly bigint[], address: Word, width: number): Word {
  const bits = Math.min(address.length, selectBits(table.length));
  const entries = range(2 ** bits).map((at) => net.literal(table[at] ?? 0n, width));
  net.row = 0;
  const isPast = net.join('or', address.slice(bits));
  return choose(net, [isPast], [choose(net, address, entries), net.literal(0, width)]);
}

/** One of a kernel's operations. Its operands are equally wide, but for a shift's distance and a select's condition. */
export function operate(net: WordBuilder, kind: string, operands: readonly Word[], signed: boolean): Word {
  const [a, b, c] = operands as [Word, Word, Word];
  const denied = (signal: number): Word => [net.logic('not', signal)];
  switch (kind) {
    case 'add':
      return add(net, a, b).slice(0, -1);
    case 'sub':
      return addOrSubtract(net, a, b, net.one).slice(0, -1);
    case 'neg':
      return negateIf(net, a, net.one);
    case 'mul':
      return multiply(net, a, b);
    case 'div':
      return divide(net, a, b, signed).quotient;
    case 'rem':
      return divide(net, a, b, signed).remainder;
    case 'and':
    case 'or':
    case 'xor':
      return bitwise(net, kind, a, b);
    case 'not':
      return bitwise(net, kind, a);
    case 'shl':
      return shift(net, a, b, 'left', net.zero);
    case 'shr':
      return shift(net, a, b, 'right', signed ? a.at(-1) : net.zero);
    case 'ne':
      return [isNonZero(net, bitwise(net, 'xor', a, b))];
    case 'eq':
      return denied(isNonZero(net, bitwise(net, 'xor', a, b)));
    case 'lt':
      return [isLess(net, a, b, signed)];
    case 'gt':
      return [isLess(net, b, a, signed)];
    case 'le':
      return denied(isLess(net, b, a, signed));
    case 'ge':
      return denied(isLess(net, a, b, signed));
    case 'select':
      return choose(net, [isNonZero(net, a)], [c, b]);
    default:
      throw new Error(`there are no gates for ${kind}`);
  }
}
