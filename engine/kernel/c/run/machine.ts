// The state of a symbolic run of the kernel: values are graph operands, and both sides of a branch are run and merged.
import { badInput, type Diagnostic, type Notices, type Span } from '../../../base/diagnostic';
import { count } from '../../../base/text';
import type { GraphBuilder } from '../../builder';
import { MAX_OPERATIONS, type Operand } from '../../graph';
import { isPoint } from '../../range';
import type { Point } from '../flow/points';
import { CONTROLLER, LIMITS } from '../limits';
import type { Declarator, FunctionDefinition, Loop } from '../syntax/ast';
import type { Argument } from './calls';
import { Cases } from './cases';
import { chooseCell, type Chooser } from './choose';
import { ALWAYS, both, either, extend, joinPaths, negate, rangeOnPath, type Literal, type Path } from './paths';
import type { Statics } from './statics';
import { mergeStores, readCell, STORE_CELLS, writeCell, type Store } from './store';
import { cellsIn, type CType } from './types';
import type { Address, Cell, IntegerValue, Value, Variable } from './values';

export type Binding =
  | { readonly kind: 'variable'; readonly variable: () => Variable }
  | { readonly kind: 'constant'; readonly value: IntegerValue }
  | { readonly kind: 'type'; readonly type: CType }
  | FunctionDefinition;

export interface Scope {
  readonly names: Map<string, Binding>;
  readonly parent?: Scope;
}

export interface Flow {
  readonly path: Path;
  readonly store: Store;
  /** Its place in the flow graph, where one is being built. */
  readonly at?: Point;
}

/** What a machine that builds a flow graph does in place of unrolling, inlining and trees of selects. */
export interface Control {
  fork(literal: Literal, span: Span): [holds: Point, fails: Point];
  repeat(frame: Frame, loop: Loop): void;
  call(definition: FunctionDefinition, given: readonly Argument[], span: Span): Value;
  /** `targets` are the cells that the address may mean. Each gives nothing unless the variable is in a memory. */
  load(address: Address, targets: readonly (number | undefined)[], span: Span): Operand | undefined;
  store(address: Address, targets: readonly (number | undefined)[], cell: Cell, span: Span): true | undefined;
  /** The top function has returned, and its ports are about to be read. */
  finish(): void;
}

/** The flows that have left a loop, a switch or a function early, waiting to be merged at its end. */
export interface Frame {
  readonly definition: FunctionDefinition;
  readonly result: Variable;
  readonly returns: Flow[];
  breaks?: Flow[];
  continues?: Flow[];
}

export interface RunningLoop {
  readonly span: Span;
  /** Whether the data can end it. */
  isUndecided: boolean;
}

/** Thrown where C's behaviour is undefined, which a correct kernel never reaches. */
export class Unreachable extends Error {}

/** Thrown when a run has learnt something that it needed to know from its start. */
export class Rerun extends Error {}

const STACK_BASE = STORE_CELLS / 2;
const MAX_DEPTH = 3 * LIMITS.nesting;

export class Machine {
  /** Absent while no run of the kernel can be at this point. */
  flow: Flow | undefined = { path: ALWAYS, store: undefined };
  scope: Scope = { names: new Map() };
  readonly globals = this.scope;
  readonly frames: Frame[] = [];
  readonly loops: RunningLoop[] = [];
  /** The last reason for which a path was given up. */
  undefinedBehaviour: Diagnostic | undefined;
  depth = 0;
  readonly cases: Cases;
  readonly control: Control | undefined;
  workLeft: number = LIMITS.work;
  private readonly locals: Variable[] = [];
  private readonly externals: Variable[] = [];

  constructor(
    readonly builder: GraphBuilder,
    readonly notices: Notices,
    readonly statics: Statics,
  ) {
    this.cases = new Cases(builder);
  }

  get live(): Flow {
    if (!this.flow) throw new Unreachable();
    return this.flow;
  }

  /** The first address above the variables that are alive. */
  get stackTop(): number {
    return endOf(this.locals, STACK_BASE);
  }

  holderOf(address: number): Variable | undefined {
    return (address < STACK_BASE ? this.externals : this.locals).findLast(({ base }) => base <= address);
  }

  spend(work: number, span: Span): void {
    const overSize = this.builder.nodes.length > 2 * MAX_OPERATIONS || this.builder.operations > MAX_OPERATIONS;
    if (this.depth > MAX_DEPTH) badInput('calls and blocks nest too deeply here; flatten them', span);
    if ((this.workLeft -= work) >= 0 && !overSize) return;
    const undecided = this.loops.findLast((loop) => loop.isUndecided);
    if (undecided) this.refuseUnbounded(undecided);
    const limit = overSize
      ? count(MAX_OPERATIONS, 'operation')
      : count(LIMITS.work, 'step of compile-time work', 'steps of compile-time work');
    const [loop] = this.loops;
    const canKeep = loop && !this.control;
    badInput(
      `the kernel unrolls to more than ${limit}; give its loops smaller fixed bounds, or build one pass` +
        (canKeep ? `, or keep them as loops with the method ${CONTROLLER.method}` : ''),
      loop?.span ?? span,
      canKeep ? { lab: CONTROLLER.lab } : undefined,
    );
  }

  refuseUnbounded({ span }: RunningLoop): never {
    badInput(
      'this loop’s trip count depends on the data and has no bound small enough to unroll; ' +
        `give it one, as in for (int i = 0; i < 16; i++) { if (done) break; … }, or use the method ${CONTROLLER.method}`,
      span,
      { lab: CONTROLLER.lab },
    );
  }

  /** Gives up the current path; if no path is left, the kernel is refused for this reason. */
  unreachable(problem: string, cure: string, span: Span): never {
    this.undefinedBehaviour = { message: `${problem}; ${cure}`, span };
    if (this.live.path === ALWAYS) badInput(this.undefinedBehaviour.message, span);
    this.notices.add(`${problem} for some inputs; the hardware assumes that they never come`, span);
    throw new Unreachable();
  }

  /** Runs `action`, which may find its path unreachable. */
  attempt<T>(action: () => T): T | undefined {
    const { depth } = this;
    try {
      return action();
    } catch (error) {
      if (!(error instanceof Unreachable)) throw error;
      this.depth = depth;
      return (this.flow = undefined);
    }
  }

  lookup(name: string): Binding | undefined {
    for (let scope: Scope | undefined = this.scope; scope; scope = scope.parent) {
      const binding = scope.names.get(name);
      if (binding) return binding;
    }
    return undefined;
  }

  scoped<T>(action: () => T, parent = this.scope): T {
    const [outer, held] = [this.scope, this.locals.length];
    this.scope = { names: new Map(), parent };
    try {
      return action();
    } finally {
      this.scope = outer;
      while (this.locals.length > held) this.locals.pop()!.hasEnded = true;
    }
  }

  /** A variable that lasts until its scope ends. */
  local({ name, span }: Pick<Declarator, 'name' | 'span'>, type: CType, cells: readonly Cell[] = []): Variable {
    const variable = { name, span, type, base: this.stackTop, cells: cellsIn(type) };
    this.spend(variable.cells, span);
    this.locals.push(variable);
    if (this.flow) for (let offset = 0; offset < variable.cells; offset++) this.write(variable, offset, cells[offset]);
    return variable;
  }

  /** A variable that exists before the call: a parameter's target, or a static. */
  external(shape: Omit<Variable, 'base' | 'span'>, span: Span): Variable {
    const variable = { ...shape, span, base: endOf(this.externals, 0) };
    if (variable.base + variable.cells > STACK_BASE)
      badInput('the kernel has too many arrays; give each pointer a length, as in a[8]', span);
    this.externals.push(variable);
    return variable;
  }

  read(variable: Variable, offset: number): Cell {
    return readCell(this.live.store, variable.base + offset) ?? this.unwritten(variable, offset);
  }

  /** What a cell holds that the store knows nothing of. */
  unwritten(variable: Variable, offset: number): Cell {
    return variable.initial?.(offset);
  }

  write(variable: Variable, offset: number, cell: Cell): void {
    const { path, store, at } = this.live;
    if (cell || readCell(store, variable.base + offset))
      this.flow = { path, store: writeCell(store, variable.base + offset, cell), at };
  }

  /** The literal's value, if every run that comes this way agrees on it. */
  decide({ bit, holds }: Literal): boolean | undefined {
    const range = rangeOnPath(this.builder, this.loops.length > 0 ? this.live.path.facts : [], bit);
    return isPoint(range) ? (range.low !== 0n) === holds : undefined;
  }

  /** The flows in which the literal holds, and in which it does not. */
  split(literal: Literal, span: Span): [Flow | undefined, Flow | undefined] {
    const { live } = this;
    const decided = this.decide(literal);
    if (decided !== undefined) return decided ? [live, undefined] : [undefined, live];
    const [yes, no] = this.control?.fork(literal, span) ?? [];
    const side = (taken: Literal, at?: Point): Flow => ({
      path: extend(this.builder, live.path, taken),
      store: live.store,
      at,
    });
    return [side(literal, yes), side(negate(literal), no)];
  }

  /** Runs each action where it applies and merges what they did. An action that never runs gives nothing. */
  branch<A, B>(literal: Literal, span: Span, then: () => A, otherwise: () => B): [A | undefined, B | undefined] {
    const [yes, no] = this.split(literal, span);
    const first = (this.flow = yes) && this.attempt(then);
    const afterFirst = this.flow;
    const second = (this.flow = no) && this.attempt(otherwise);
    this.join([afterFirst, this.flow], span);
    return [first, second];
  }

  /** Continues with the flows merged. Later exits nest inside earlier ones, so merging from the last makes a plain chain. */
  join(flows: readonly (Flow | undefined)[], span: Span): void {
    this.flow = flows.reduceRight(
      (later, earlier) => (earlier && later ? this.merge(earlier, later, span) : (earlier ?? later)),
      undefined,
    );
  }

  /** What tells apart the results of the two actions that `branch` has just run. */
  chooserAfter(literal: Literal): Chooser {
    return literal;
  }

  /** `left && right` or `left || right`, just after the `branch` that ran `right`. */
  connect(isAnd: boolean, left: Literal, right: Literal): Literal {
    return (isAnd ? both : either)(this.builder, left, right);
  }

  protected meet(a: Flow, b: Flow): Omit<Flow, 'store'> & { readonly isFirst: Chooser } {
    return joinPaths(this.builder, a.path, b.path);
  }

  private merge(a: Flow, b: Flow, span: Span): Flow {
    this.builder.span = span;
    const { isFirst, path, at } = this.meet(a, b);
    const store = mergeStores(a.store, b.store, this.stackTop, (x, y, address) => {
      const variable = this.holderOf(address)!;
      const before = (): Cell => this.unwritten(variable, address - variable.base);
      this.spend(4, span);
      return chooseCell(this.builder, isFirst, x ?? before(), y ?? before(), variable.name);
    });
    return { path, store, at };
  }
}

function endOf(variables: readonly Variable[], start: number): number {
  const last = variables.at(-1);
  return last ? last.base + last.cells : start;
}
