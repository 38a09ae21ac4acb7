import type { Span } from '../base/diagnostic';
import { isWire, type IntType, type Node, type Operand, type Wire } from './graph';
import { addTo, difference, noOffset, type Offset } from './offsets';
import { isComparison, operationKind, type KnownKind } from './operations';
import type { Optimization } from './optimizations';
import { fits, isPoint, point, rangeOfOperation, rangeOfType, rangeOfWire, type Range } from './range';
import { asWiring, simplify } from './simplify';
import { cast, constant, keyOf, sameOperand, shiftLeft, shiftRight, typeOf, wireTo } from './wiring';

/** Grows a graph one operation at a time, folding and sharing as it goes, and knows each value's range. */
export class GraphBuilder {
  readonly nodes: Node[] = [];
  readonly ranges: Range[] = [];
  /** The nodes that the user wrote, which stay if dead code is kept. */
  readonly userNodes = new Set<number>();
  operations = 0;
  /** The source that the next operations come from. */
  span: Span | undefined;
  private readonly offsets = new Map<number, Offset>();
  private readonly built = new Map<string, Wire>();

  constructor(private readonly without: ReadonlySet<Optimization>) {}

  source(kind: 'input' | 'state', id: string, { width, signed }: IntType, span: Span, range?: Range): Wire {
    return this.append({ id, kind, width, signed, operands: [], span }, range ?? rangeOfType({ width, signed }));
  }

  /** An operation that the user wrote: only the optimizations that are on may remove it. */
  written(kind: KnownKind, type: IntType, operands: readonly Operand[]): Operand {
    const first = this.nodes.length;
    const result = this.operation(kind, type, operands, undefined, this.without);
    if (this.nodes.length > first) this.userNodes.add(first);
    return kind === 'and' ? this.withLowestBitCleared(result, operands) : result;
  }

  /** An operation that the compiler needs for control flow or addressing: always made as small as it can be. */
  implied(kind: KnownKind, type: IntType, operands: readonly Operand[], table?: readonly bigint[]): Operand {
    return this.operation(kind, type, operands, table, ALL_ON);
  }

  rangeOf(operand: Operand): Range {
    return isWire(operand) ? rangeOfWire(operand, this.ranges[operand.node]!) : point(operand.constant);
  }

  /** The operand's value, if it can have only one. */
  known(operand: Operand): bigint | undefined {
    const range = this.rangeOf(operand);
    return isPoint(range) ? range.low : undefined;
  }

  convert(operand: Operand, type: IntType): Operand {
    return fits(this.rangeOf(operand), type) && typeOf(operand).width <= 64 ? operand : cast(operand, type);
  }

  /** The node behind an operand that carries its value unchanged. */
  behind(operand: Operand): Node | undefined {
    if (!isWire(operand) || operand.drop || operand.pad || operand.mask !== undefined) return undefined;
    const unchanged = fits(this.ranges[operand.node]!, { width: operand.keep, signed: operand.signed });
    return unchanged ? this.nodes[operand.node] : undefined;
  }

  name(operand: Operand, name: string): void {
    const node = isWire(operand) && this.nodes[operand.node]!;
    if (node && node.name === undefined && node.operands.length > 0) this.nodes[operand.node] = { ...node, name };
  }

  private operation(
    kind: KnownKind,
    { width, signed }: IntType,
    given: readonly Operand[],
    table: readonly bigint[] | undefined,
    without: ReadonlySet<Optimization>,
  ): Operand {
    const fold = !without.has('fold');
    const ranges = given.map((operand) => this.rangeOf(operand));
    const gap = isComparison(kind) ? difference(this.offsetOf(given[0]!), this.offsetOf(given[1]!)) : undefined;
    const range = rangeOfOperation(
      { kind, width, signed, table },
      gap === undefined ? ranges : [point(gap), point(0n)],
    );
    if (fold && isPoint(range)) return constant(range.low);
    const operands = fold
      ? given.map((operand, at) => (isPoint(ranges[at]!) ? constant(ranges[at]!.low) : operand))
      : given;
    const cheaper =
      (fold ? simplify(kind, operands, ranges) : undefined) ??
      (without.has('wire') ? undefined : asWiring(kind, operands, ranges));
    if (cheaper) return this.convert(cheaper, { width, signed });

    const keys = operands.map(keyOf);
    if (operationKind(kind)!.commutative) keys.sort();
    const key = `${kind} ${width}${signed ? 's' : 'u'} ${keys.join(' ')} ${table?.join() ?? ''}`;
    const earlier = without.has('share') ? undefined : this.built.get(key);
    if (earlier) return earlier;
    const wire = this.append({ id: '', kind, width, signed, operands, table, span: this.span }, range);
    this.built.set(key, wire);
    this.operations++;
    if (kind === 'add' || kind === 'sub') {
      const first = kind === 'add' && isPoint(ranges[0]!) ? 1 : 0;
      const [value, by] = [given[first]!, ranges[1 - first]!];
      if (isPoint(by))
        this.offsets.set(
          wire.node,
          addTo(value, this.offsetOf(value), ranges[first]!, kind === 'add' ? by.low : -by.low, { width, signed }),
        );
    }
    return wire;
  }

  private offsetOf(operand: Operand): Offset {
    const offset = isWire(operand) && this.offsets.get(operand.node);
    return offset && this.behind(operand) ? offset : noOffset(operand);
  }

  /** `x & (x - 1)` ends in one more zero than `x`. Saying so bounds the usual loop that counts bits. */
  private withLowestBitCleared(result: Operand, operands: readonly Operand[]): Operand {
    for (const [x, other] of [operands, operands.toReversed()] as [Operand, Operand][]) {
      const { kind, operands: [left, right] = [] } = this.behind(other) ?? {};
      if (kind !== 'sub' || !isWire(x) || !sameOperand(left!, x) || this.known(right!) !== 1n) continue;
      return shiftLeft(shiftRight(result, x.pad + 1), x.pad + 1);
    }
    return result;
  }

  private append(node: Node, range: Range): Wire {
    this.ranges.push(range);
    return wireTo(this.nodes.push(node) - 1, node);
  }
}

const ALL_ON: ReadonlySet<Optimization> = new Set();
