import { getOrAdd, range } from '../../base/collections';
import { NetlistBuilder } from './builder';
import type { Logic } from './netlist';
import { logicOf } from './truth';

/** Signals, from the lowest bit. */
export type Word = readonly number[];

/** Bit `m` is the value when the inputs spell `m`, the first input lowest. */
// prettier-ignore
export const TABLES = {
  not: 0b01, and: 0b1000, or: 0b1110, xor: 0b0110, nand: 0b0111, nor: 0b0001, xnor: 0b1001, andn: 0b0010,
  mux: 0b11100100, sum: 0b10010110, carry: 0b11101000,
} as const;

export const resized = <Bit>(word: readonly Bit[], width: number, signed: boolean, zero: Bit): Bit[] =>
  range(width).map((bit) => word[bit] ?? (signed ? word.at(-1)! : zero));

const reduced = new Map<string, Logic>();

/** The gate that a table leaves when each input is the constant 0 (−1) or 1 (−2), or one of fewer signals. */
function reduce(table: number, pins: readonly number[], signals: number): Logic {
  return getOrAdd(reduced, `${table} ${pins.join()}`, () => {
    let left = 0n;
    for (const values of range(2 ** signals)) {
      const row = pins.reduce((sum, pin, at) => sum + ((pin < 0 ? -1 - pin : (values >> pin) & 1) << at), 0);
      left |= BigInt((table >> row) & 1) << BigInt(values);
    }
    return logicOf(left, range(signals));
  });
}

/** Builds words bit by bit. It folds constants and makes equal gates once, so generators need no special cases. */
export class WordBuilder extends NetlistBuilder {
  readonly zero = this.constant(0);
  readonly one = this.constant(1);
  /** The bit position that is being built. */
  row = 0;
  protected readonly known = new Map<string, number>();

  /** Hears of the signals that steer a whole word. */
  steer(signal: number): number {
    return signal;
  }

  /** Gates are shared only within a scope. */
  protected scope(): string {
    return '';
  }

  each(width: number, bitAt: (bit: number) => number, firstRow = 0): Word {
    return range(width).map((bit) => ((this.row = firstRow + bit), bitAt(bit)));
  }

  literal(value: bigint | number, width: number): Word {
    return range(width).map((bit) => ((BigInt(value) >> BigInt(bit)) & 1n ? this.one : this.zero));
  }

  resize(word: Word, width: number, signed = false): Word {
    return resized(word, width, signed, this.zero);
  }

  logic(name: keyof typeof TABLES, ...inputs: number[]): number {
    const signals = [...new Set(inputs)].filter((input) => input !== this.zero && input !== this.one);
    const pins = inputs.map((input) => (input === this.zero ? -1 : input === this.one ? -2 : signals.indexOf(input)));
    const { inputs: used, cubes } = reduce(TABLES[name], pins, signals.length);
    const read = used.map((pin) => signals[pin]!);
    if (read.length === 0) return cubes.length > 0 ? this.one : this.zero;
    if (read.length === 1 && cubes[0] === '1') return read[0]!;
    return getOrAdd(this.known, `${this.scope()} ${read.join()} ${cubes.join()}`, () => this.gate(read, cubes));
  }

  /** A balanced tree. */
  join(name: 'and' | 'or', signals: readonly number[]): number {
    if (signals.length < 2) return signals[0] ?? (name === 'and' ? this.one : this.zero);
    const half = signals.length >> 1;
    return this.logic(name, this.join(name, signals.slice(0, half)), this.join(name, signals.slice(half)));
  }

  /** High when a word holds a number. */
  holds(word: Word, value: number): number {
    return this.join(
      'and',
      word.map((signal, bit) => ((value >> bit) & 1 ? signal : this.logic('not', signal))),
    );
  }
}
