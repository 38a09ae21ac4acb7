// Which values are read, and how many bits each needs: Explore's two narrowings, carried round loops and across calls.
import { getOrAdd } from '../../../base/collections';
import type { GraphBuilder } from '../../builder';
import { isOperation, isWire, type IntType, type Operand } from '../../graph';
import { isModular, operationKind } from '../../operations';
import { lowBits } from '../../passes/narrow';
import { bitLength, cast, rewire, typeHolding, typeOf, wireTo } from '../../wiring';
import type { Point } from './points';
import { isFork, type Skeleton } from './skeleton';

export class Widths {
  private readonly demanded: Int32Array;
  private readonly sources = new Map<number, Operand[]>();
  private readonly loads = new Map<number, Point>();

  constructor(
    private readonly builder: GraphBuilder,
    skeletons: readonly Skeleton[],
    roots: readonly Operand[],
  ) {
    this.demanded = new Int32Array(builder.nodes.length);
    const waiting = roots.map((root) => this.ranged(root));
    for (const skeleton of skeletons) {
      for (const point of skeleton.points) {
        for (const { value, sources } of point.phis) getOrAdd(this.sources, value, () => []).push(...sources);
        if (point.kind === 'load') this.loads.set(point.value!, point);
        else if (point.kind === 'store' || isFork(skeleton, point)) waiting.push(...this.operandsAt(point));
      }
    }
    for (let operand = waiting.pop(); operand; operand = waiting.pop()) {
      if (!isWire(operand) || this.demanded[operand.node]! >= operand.drop + operand.keep) continue;
      const { node } = operand;
      this.demanded[node] = operand.drop + operand.keep;
      for (const source of this.sources.get(node) ?? []) waiting.push(this.movedTo(node, source));
      waiting.push(...(this.loads.has(node) ? this.operandsAt(this.loads.get(node)!) : this.operandsOf(node)));
    }
  }

  readonly isRead = (value: number): boolean => this.demanded[value]! > 0;

  typeOf(value: number): IntType {
    const { width, signed } = this.holding(value);
    return { width: Math.min(width, this.demanded[value]!), signed };
  }

  /** Where the order is free the wider is first, so that a shared unit needs only one wide port. */
  operandsOf(value: number): Operand[] {
    const { kind, operands } = this.builder.nodes[value]!;
    const { width } = this.typeOf(value);
    const cut = operands.map((operand, at) => lowBits(this.ranged(operand), isModular(kind, at) ? width : Infinity));
    return operationKind(kind)?.commutative && typeOf(cut[1]!).width > typeOf(cut[0]!).width ? cut.reverse() : cut;
  }

  operandsAt({ operands, bank }: Point): Operand[] {
    return operands.map((given, at) => {
      const operand = this.ranged(given);
      if (!bank) return operand;
      const width = Math.max(1, bitLength(BigInt(bank.size - 1)));
      return at === 0 ? cast(operand, { width, signed: false }) : lowBits(operand, bank.width);
    });
  }

  movedTo(value: number, source: Operand): Operand {
    return lowBits(this.ranged(source), this.typeOf(value).width);
  }

  private holding(value: number): IntType {
    const [node, { low, high }] = [this.builder.nodes[value]!, this.builder.ranges[value]!];
    return isOperation(node) ? typeHolding(low, high) : node;
  }

  private ranged(operand: Operand): Operand {
    return isWire(operand) ? rewire(operand, wireTo(operand.node, this.holding(operand.node))) : operand;
  }
}
