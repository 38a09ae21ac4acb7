import { firstWhere } from '../../base/collections';

/** A literal is twice a node's number, plus 1 if it is inverted. Node 0 is the constant 0. */
export const [FALSE, TRUE] = [0, 1];

/** Two-input ANDs with inversions on their edges. Equal ones are made once. */
export class AndGraph {
  /** The literals that each node reads; -1 for a leaf. */
  readonly left = [-1];
  readonly right = [-1];
  private readonly levels = [0];
  private readonly known = new Map<number, number>();

  leaf(): number {
    return this.node(-1, -1, 0);
  }

  and(a: number, b: number): number {
    if (a > b) return this.and(b, a);
    if (a === FALSE || a === (b ^ 1)) return FALSE;
    if (a === TRUE || a === b) return b;
    let literal = this.known.get(keyOf(a, b));
    if (literal === undefined)
      this.known.set(keyOf(a, b), (literal = this.node(a, b, 1 + Math.max(this.levelOf(a), this.levelOf(b)))));
    return literal;
  }

  or(a: number, b: number): number {
    return this.and(a ^ 1, b ^ 1) ^ 1;
  }

  /** Joins the earliest first, for depth, unless a pair among the earliest few already exists. */
  all(literals: readonly number[]): number {
    const waiting = [...new Set(literals)].sort((a, b) => this.levelOf(b) - this.levelOf(a) || b - a);
    while (waiting.length > 1) {
      const a = waiting.pop()!;
      const near = Math.max(0, waiting.length - 8);
      const shared = waiting.slice(near).findLastIndex((b) => this.known.has(keyOf(Math.min(a, b), Math.max(a, b))));
      const joined = this.and(a, waiting.splice(shared < 0 ? -1 : near + shared, 1)[0]!);
      waiting.splice(
        firstWhere(0, waiting.length, (at) => this.levelOf(waiting[at]!) <= this.levelOf(joined)),
        0,
        joined,
      );
    }
    return waiting[0] ?? TRUE;
  }

  any(literals: readonly number[]): number {
    return this.all(literals.map((literal) => literal ^ 1)) ^ 1;
  }

  private levelOf(literal: number): number {
    return this.levels[literal >> 1]!;
  }

  private node(left: number, right: number, level: number): number {
    this.left.push(left);
    this.right.push(right);
    return 2 * (this.levels.push(level) - 1);
  }
}

const keyOf = (a: number, b: number): number => a * 2 ** 26 + b;
