// The symbolic machine, made to record a flow graph: paths fork at conditions and meet at joins, and no select is built.
import { Notices, type Span } from '../../../base/diagnostic';
import { GraphBuilder } from '../../builder';
import { isWire, type IntType, type Operand, type Wire } from '../../graph';
import type { KnownKind } from '../../operations';
import type { Range } from '../../range';
import { constant, sameOperand, typeHolding } from '../../wiring';
import { rangeOfEither, type Chooser } from '../run/choose';
import { Machine, type Control, type Flow } from '../run/machine';
import { ALWAYS, type Literal, type Path } from '../run/paths';
import type { Statics } from '../run/statics';
import type { Cell, Variable } from '../run/values';
import type { FunctionDefinition } from '../syntax/ast';
import { Banks } from './banks';
import { Loops } from './loops';
import { pointAfter, type Point } from './points';
import { Procedures } from './procedures';

export interface FlowOptions {
  /** A loop of fixed count is unrolled if that takes at most so many operations. */
  readonly unrollUpTo: number;
  /** A function with no loop is inlined if it has at most so many. */
  readonly inlineUpTo: number;
  /** An array that is indexed at run time is put in memory if it has at least so many elements. */
  readonly memoryFrom: number;
}

/** How much has been built. An operation counts each time that it is asked for, so that sharing changes no decision. */
export interface Tally {
  operations: number;
  loops: number;
  /** Calls, and accesses to memory, each of which costs a state. */
  waits: number;
}

class CountingBuilder extends GraphBuilder {
  readonly tally: Tally = { operations: 0, loops: 0, waits: 0 };

  override written(kind: KnownKind, type: IntType, operands: readonly Operand[]): Operand {
    return this.counted(super.written(kind, type, operands), operands);
  }

  override implied(kind: KnownKind, type: IntType, operands: readonly Operand[], table?: readonly bigint[]): Operand {
    return this.counted(super.implied(kind, type, operands, table), operands);
  }

  private counted(result: Operand, operands: readonly Operand[]): Operand {
    if (isWire(result) && !operands.some((own) => isWire(own) && own.node === result.node)) this.tally.operations++;
    return result;
  }
}

export class FlowMachine extends Machine {
  readonly tally: Tally;
  readonly banks: Banks;
  readonly kept = new Loops(this);
  readonly procedures: Procedures;
  override readonly control: Control = {
    fork: ({ bit, holds }, span) => {
      this.tally.operations++;
      const test = pointAfter([this.here], 'condition', span, { operands: [bit] });
      return [pointAfter([test], 'side', span, { holds }), pointAfter([test], 'side', span, { holds: !holds })];
    },
    repeat: (frame, loop) => this.kept.repeat(frame, loop),
    call: (definition, given, span) => this.procedures.call(definition, given, span),
    load: (address, targets, span) => this.banks.load(address, targets, span),
    store: (address, targets, cell, span) => this.banks.store(address, targets, cell, span),
    finish: () => this.banks.finish(),
  };

  /** `banked` names the arrays that earlier runs have found to need a memory. */
  constructor(
    statics: Statics,
    readonly options: FlowOptions,
    functions: readonly FunctionDefinition[],
    banked: Set<string>,
  ) {
    const builder = new CountingBuilder(new Set());
    super(builder, new Notices(), statics);
    this.tally = builder.tally;
    this.banks = new Banks(this, banked);
    this.procedures = new Procedures(this, functions);
    this.begin({ from: 0, to: 0 });
  }

  get here(): Point {
    return this.live.at!;
  }

  /** Starts a flow graph, which knows nothing of any variable. */
  begin(span: Span): void {
    this.flow = { path: ALWAYS, store: undefined, at: pointAfter([], 'start', span) };
  }

  /** Goes on to a new point. */
  step(kind: Point['kind'], span: Span, more?: Partial<Point>): Point {
    const at = pointAfter([this.here], kind, span, more);
    this.flow = { ...this.live, at };
    return at;
  }

  /** A value that no operation computes. */
  fresh(name: string, type: IntType, span: Span, range?: Range): Wire {
    return this.builder.source('input', name, type, span, range);
  }

  /** Gives the function that undoes an attempt, even one that ended in a refusal. */
  checkpoint(): () => void {
    const { flow, depth } = this;
    const frame = this.frames.at(-1)!;
    const { breaks, continues } = frame;
    const [returns, loops, tally] = [frame.returns.length, this.loops.length, { ...this.tally }];
    return () => {
      Object.assign(this, { flow, depth });
      Object.assign(frame, { breaks, continues });
      Object.assign(this.tally, tally);
      [frame.returns.length, this.loops.length] = [returns, loops];
    };
  }

  override read(variable: Variable, offset: number): Cell {
    return this.banks.read(variable, offset) ?? super.read(variable, offset);
  }

  override write(variable: Variable, offset: number, cell: Cell): void {
    if (!this.banks.write(variable, offset, cell)) super.write(variable, offset, cell);
  }

  override unwritten(variable: Variable, offset: number): Cell {
    return this.procedures.capture(variable, offset) ?? super.unwritten(variable, offset);
  }

  override chooserAfter(): Chooser {
    return this.chooserAt(this.here);
  }

  override connect(isAnd: boolean, left: Literal, right: Literal): Literal {
    // A right side that only computes needs no branch, and the empty one that it has is dropped later.
    const [ran, skipped] = this.here.from;
    if (ran!.kind === 'side' && ran!.from[0] === skipped!.from[0]) return super.connect(isAnd, left, right);
    const otherwise = constant(Number(isAnd !== right.holds));
    return { bit: this.chooserAt(this.here)(right.bit, otherwise), holds: right.holds };
  }

  protected override meet(a: Flow, b: Flow): ReturnType<Machine['meet']> {
    const at = pointAfter([a.at!, b.at!], 'join', this.builder.span!);
    return { at, path: pathCovering(a.path, b.path), isFirst: this.chooserAt(at) };
  }

  private chooserAt(join: Point): Exclude<Chooser, Literal> {
    return (a, b, name = '') => {
      if (sameOperand(a, b)) return a;
      const range = rangeOfEither(this.builder, a, b);
      const wire = this.fresh(name, typeHolding(range.low, range.high), join.span, range);
      join.phis.push({ value: wire.node, sources: [a, b] });
      return wire;
    };
  }
}

/** What both paths know. Unless they are the two sides of one condition, some runs take neither. */
function pathCovering(first: Path, second: Path): Path {
  if (first.parent && first.parent === second.parent && first.literal.bit === second.literal.bit) return first.parent;
  let [x, y] = [first, second];
  while (x !== y) {
    if (x.depth >= y.depth) x = x.parent!;
    else y = y.parent!;
  }
  return { literal: ALWAYS.literal, parent: x, depth: x.depth + 1, facts: x.facts };
}
