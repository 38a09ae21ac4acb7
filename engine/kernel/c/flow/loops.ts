// Loops that stay loops. One pass is run with an unknown in each cell that changes, until no more such cells are found.
import { getOrAdd } from '../../../base/collections';
import { attempt } from '../../../base/diagnostic';
import { MAX_FLOW_NODES } from '../../flow/program';
import type { Operand } from '../../graph';
import { sameOperand, ZERO } from '../../wiring';
import { addressOn, indexOn, sameAddress, trackOf, typeOn, type Track } from '../run/choose';
import { unroll } from '../run/execute';
import type { Flow, Frame, RunningLoop } from '../run/machine';
import { mergeStores } from '../run/store';
import { scalarAt } from '../run/types';
import { isAddress, UNRESOLVED, type Cell } from '../run/values';
import type { Loop } from '../syntax/ast';
import type { FlowMachine } from './machine';
import type { Point } from './points';

/** Compile-time work after which a loop is kept, even if it builds nothing. */
const TRIAL_WORK = 150_000;

/** What a changing cell holds: a number, a pointer along one track, or a pointer that cannot be followed. */
type Shape = 'number' | Track | 'lost';

export class Loops {
  /** How many loops that are being kept enclose this point. */
  depth = 0;
  /** The numbers that each kept loop changes, for each chain of calls. Without it, nested loops cost exponential time. */
  private readonly known = new Map<Loop, Map<string, Set<number>>>();

  constructor(private readonly machine: FlowMachine) {}

  repeat(frame: Frame, loop: Loop): void {
    const { machine } = this;
    const { tally, options } = machine;
    const contexts = getOrAdd(this.known, loop, () => new Map<string, Set<number>>());
    const context = [...machine.procedures.sites, machine.stackTop].join();
    const undo = machine.checkpoint();
    const before = { ...tally };
    const added = (): number => tally.operations - before.operations;
    const isSmall = ({ isUndecided }: RunningLoop): boolean =>
      !isUndecided && added() <= options.unrollUpTo && tally.loops === before.loops && tally.waits === before.waits;
    if (!contexts.has(context) && this.unrolls(frame, loop, isSmall)) return;
    undo();
    const numbers = getOrAdd(contexts, context, () => new Set<number>());
    const { refusal } = attempt(() => this.keep(frame, loop, numbers));
    if (!refusal) return;
    // A pointer or a size may need the counter as a constant.
    undo();
    if (!attempt(() => this.unrolls(frame, loop, () => added() <= MAX_FLOW_NODES)).value) throw refusal;
    contexts.delete(context);
  }

  private unrolls(frame: Frame, loop: Loop, mayGoOn: (running: RunningLoop) => boolean): boolean {
    const { machine } = this;
    const floor = machine.workLeft - TRIAL_WORK;
    let isWhole = true;
    machine.scoped(() =>
      unroll(machine, frame, loop, (running) => {
        isWhole = machine.workLeft > floor && mayGoOn(running);
        if (!isWhole) machine.flow = undefined;
      }),
    );
    return isWhole;
  }

  private keep(frame: Frame, loop: Loop, numbers: Set<number>): void {
    const { machine } = this;
    const [entry, returns] = [machine.live, frame.returns.length];
    const shapes = new Map<number, Shape>([...numbers].map((address) => [address, 'number']));
    for (const undo = machine.checkpoint(); ; undo()) {
      const head = machine.step('loop', loop.span);
      const carried = [...shapes].map(([address, shape]) => this.carry(head, address, shape));
      const start = machine.live;
      const back = this.runPass(frame, loop);
      if (!back) return;
      if (this.widen(shapes, start, back, numbers)) continue;
      const after = machine.flow;
      machine.flow = back;
      for (const close of carried) close();
      head.from.push(back.at!);
      machine.tally.loops++;
      machine.flow = after;
      if (after || frame.returns.length > returns) return;
      machine.flow = entry;
      machine.unreachable(
        'this loop never ends',
        'give it a way out, or build one pass of it and keep what lasts in static variables',
        loop.span,
      );
    }
  }

  /** Gives the flow that goes round again. */
  private runPass(frame: Frame, loop: Loop): Flow | undefined {
    const { machine } = this;
    let back: Flow | undefined;
    this.depth++;
    try {
      machine.scoped(() => unroll(machine, frame, loop, () => ([back, machine.flow] = [machine.flow, undefined])));
    } finally {
      this.depth--;
    }
    return back;
  }

  /** Puts an unknown in a cell. Gives the function that hands it the cell's value at the end of a pass. */
  private carry(head: Point, address: number, shape: Shape): () => void {
    const { machine } = this;
    const { builder } = machine;
    const variable = machine.holderOf(address)!;
    const offset = address - variable.base;
    const scalar = scalarAt(variable.type, offset);
    if (shape === 'lost' || (shape === 'number' && scalar.type.kind !== 'integer')) {
      machine.write(variable, offset, UNRESOLVED);
      return () => undefined;
    }
    const type = scalar.type.kind === 'integer' ? scalar.type : typeOn(shape as Track);
    const now = (): Operand => {
      const cell = machine.read(variable, offset) ?? ZERO;
      return builder.convert(isAddress(cell) ? indexOn(builder, shape as Track, cell) : cell, type);
    };
    const sources = [now()];
    const wire = machine.fresh(variable.name + scalar.ending, type, head.span);
    head.phis.push({ value: wire.node, sources });
    machine.write(variable, offset, shape === 'number' ? wire : addressOn(shape, wire));
    return () => void sources.push(now());
  }

  /** Notes what a pass has changed. True if the pass assumed too much, and must be run again. */
  private widen(shapes: Map<number, Shape>, start: Flow, back: Flow, numbers: Set<number>): boolean {
    const { machine } = this;
    let isWider = false;
    mergeStores(start.store, back.store, machine.stackTop, (first, last, address) => {
      const variable = machine.holderOf(address)!;
      const old = shapes.get(address);
      const shape = shapeOf(first ?? machine.unwritten(variable, address - variable.base), last);
      const isSame =
        typeof old === 'object' && typeof shape === 'object'
          ? old.stride <= shape.stride && (old.mayBeNull || !shape.mayBeNull)
          : old === shape;
      if (!shape || isSame || old === 'lost') return undefined;
      shapes.set(address, shape);
      if (shape === 'number') numbers.add(address);
      isWider = true;
      return undefined;
    });
    return isWider;
  }
}

/** Nothing if the cell has not changed. */
function shapeOf(first: Cell, last: Cell): Shape | undefined {
  if (!last || first === last) return undefined;
  if (!isAddress(last)) return first && !isAddress(first) && sameOperand(first, last) ? undefined : 'number';
  if (isAddress(first) && ![first, last].includes(UNRESOLVED) && sameAddress(first, last)) return undefined;
  return (last.variable?.hasEnded ? undefined : trackOf(isAddress(first) ? first : last, last)) ?? 'lost';
}
