// What a design's parts need of their operands, whether they become gates or the modules of a regular datapath.
import { range } from '../../base/collections';
import { Refusal } from '../../base/diagnostic';
import { isTap, type Datapath, type DatapathUnit, type Signal, type Source } from '../../datapath/datapath';
import { refuseLoops } from '../../datapath/verilog/loops';
import type { Graph } from '../../kernel/graph';
import { whatIsMissing } from '../../kernel/interpret';
import { isComparison } from '../../kernel/operations';
import { resized } from './word-builder';

export function requireLogic(graph: Graph, datapath: Datapath): void {
  const missing = whatIsMissing(graph);
  // Its span is in the kernel, and not in the lab's input.
  if (missing) throw new Refusal('input', { message: `there are no gates, because ${missing.message}` });
  refuseLoops(datapath, 'there are no gates');
}

export function bitsOfSource<Bit>(
  source: Source,
  width: number,
  bitsOf: (signal: Signal) => readonly Bit[],
  [zero, one]: readonly [Bit, Bit],
): Bit[] {
  if (!isTap(source)) return range(width).map((bit) => ((source.bits >> BigInt(bit)) & 1n ? one : zero));
  const { signal, drop, keep, fill, pad } = source;
  const kept = resized(bitsOf(signal).slice(drop), keep, false, zero);
  return resized([...range(pad).map(() => zero), ...resized(kept, keep + fill, true, zero)], width, false, zero);
}

export interface Operator<Bit> {
  readonly operands: readonly (readonly Bit[])[];
  /** The width that it works at. */
  readonly bits: number;
  readonly signed: boolean;
  /** Brings its result to the unit's width. */
  readonly widen: (result: readonly Bit[]) => Bit[];
}

/** Extends a unit's ports, each by its own sign, to the width at which an operation is exact. */
export function operatorOf<Bit>(
  kind: string,
  { width, ports }: DatapathUnit,
  words: readonly (readonly Bit[])[],
  zero: Bit,
): Operator<Bit> {
  const [a, b = a] = ports as [DatapathUnit['ports'][number], DatapathUnit['ports'][number]?];
  const isExact = isComparison(kind) || kind === 'div' || kind === 'rem';
  const signed = isExact ? a.signed || b.signed : kind === 'shr' && a.signed;
  const common = Math.max(...[a, b].map((port) => port.width + Number(signed && !port.signed)));
  // The quotient of the most negative value by −1 needs one more bit.
  const bits = isExact ? common + Number(kind === 'div' && signed && width > common) : kind === 'shr' ? a.width : width;
  const asItIs = kind === 'select' ? 0 : kind === 'shl' || kind === 'shr' ? 1 : -1;
  const arity = kind === 'select' ? 3 : kind === 'neg' || kind === 'not' ? 1 : 2;
  return {
    operands: words
      .slice(0, arity)
      .map((word, at) => (at === asItIs ? word : resized(word, bits, ports[at]!.signed, zero))),
    bits,
    signed,
    widen: (result) => resized(result, width, signed && !isComparison(kind), zero),
  };
}
