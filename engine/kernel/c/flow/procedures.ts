// Functions that stay functions. Whatever one reads of its caller's variables becomes a parameter, and whatever it
// writes there becomes a result. It is built once for each set of variables that its pointers name.
import { getOrAdd } from '../../../base/collections';
import { attempt, badInput, type Span } from '../../../base/diagnostic';
import { isWire, type IntType, type Operand, type Wire } from '../../graph';
import { ZERO } from '../../wiring';
import { convert } from '../run/arithmetic';
import { inline, type Argument } from '../run/calls';
import { addressOn, indexOn, trackOf, typeOn, type Track } from '../run/choose';
import { valueFrom } from '../run/memory';
import { mergeStores } from '../run/store';
import { scalarAt, type CType } from '../run/types';
import { cellsOf, isAddress, type Cell, type Value, type Variable } from '../run/values';
import type { FunctionDefinition } from '../syntax/ast';
import type { FlowMachine } from './machine';
import type { Routine } from './points';

interface Built extends Routine {
  readonly types: readonly CType[];
  /** For each cell of each argument, its parameter; nothing for a pointer that is known. */
  readonly parameters: readonly (readonly (Wire | undefined)[])[];
  /** The caller's cells, by address. */
  readonly reads: ReadonlyMap<number, Wire>;
  readonly writes: ReadonlyMap<number, Wire>;
  readonly returns: CType;
  readonly results: readonly Wire[];
}

/** The track of a pointer that moves at run time. */
const trackUnder = (cell: Cell): Track | undefined =>
  isAddress(cell) && cell.terms.length > 0 ? trackOf(cell, cell) : undefined;

function keyOf({ value }: Argument): string {
  if (value.kind !== 'pointer') return '';
  const { variable, offset, stride, mayBeNull = false } = trackUnder(value.address) ?? { ...value.address, stride: 0 };
  return [variable?.base, variable?.cells, variable?.name, variable?.span.from, offset, stride, mayBeNull].join();
}

export class Procedures {
  /** The calls that lead here. */
  readonly sites: number[] = [];
  /** Null where the function is inlined. */
  private readonly built = new Map<FunctionDefinition, Map<string, Built | null>>();
  private open?: { readonly floor: number; readonly reads: Map<number, Wire> };

  private readonly numbers = new Map<object, number>();

  constructor(
    private readonly machine: FlowMachine,
    private readonly functions: readonly FunctionDefinition[],
  ) {}

  call(definition: FunctionDefinition, given: readonly Argument[], span: Span): Value {
    this.sites.push(getOrAdd(this.numbers, span, () => this.numbers.size));
    try {
      const isConstant = ({ value }: Argument): boolean => value.kind === 'integer' && !isWire(value.operand);
      const isApart = this.functions.includes(definition) && !(given.length > 0 && given.every(isConstant));
      const copies = getOrAdd(this.built, definition, () => new Map<string, Built | null>());
      const built = isApart && getOrAdd(copies, given.map(keyOf).join(';'), () => this.tryApart(definition, given));
      return built ? this.callAt(built, given, span) : inline(this.machine, definition, (at) => given[at]!);
    } finally {
      this.sites.pop();
    }
  }

  /** The parameter that stands for a cell of the caller. */
  capture(variable: Variable, offset: number): Cell {
    const { open } = this;
    if (!open || variable.base >= open.floor) return undefined;
    const first = variable.initial?.(offset);
    if (first && (isAddress(first) || !isWire(first))) return first;
    return getOrAdd(open.reads, variable.base + offset, () => this.fresh(variable, offset));
  }

  private fresh({ name, type: whole, span }: Pick<Variable, 'name' | 'type' | 'span'>, offset: number): Wire {
    const { type, ending } = scalarAt(whole, offset);
    if (type.kind !== 'integer') badInput('a pointer cannot pass between two controllers', span);
    return this.machine.fresh(name + ending, type, span);
  }

  /** A function that cannot stand alone, or is too small to, is inlined instead. */
  private tryApart(definition: FunctionDefinition, given: readonly Argument[]): Built | null {
    const { machine, open } = this;
    const { tally, kept } = machine;
    const [undo, before, { depth }] = [machine.checkpoint(), { ...tally }, kept];
    try {
      kept.depth = 0;
      const { value: built } = attempt(() => machine.attempt(() => this.build(definition, given)));
      const isSmall =
        tally.loops === before.loops && tally.operations - before.operations <= machine.options.inlineUpTo;
      return built && !isSmall ? built : null;
    } finally {
      [this.open, kept.depth] = [open, depth];
      undo();
    }
  }

  private build(definition: FunctionDefinition, given: readonly Argument[]): Built {
    const { machine } = this;
    const { name, span } = definition;
    const { reads } = (this.open = { floor: machine.stackTop, reads: new Map<number, Wire>() });
    const [types, parameters]: [CType[], (Wire | undefined)[][]] = [[], []];
    machine.begin(span);
    const result = inline(machine, definition, (at, type) => {
      const declared = { ...definition.parameters[at]!, type };
      const value = convert(machine, given[at]!.value, type, given[at]!.span);
      types.push(type);
      if (value.kind !== 'pointer') {
        const cells = cellsOf(value).map((_, offset) => this.fresh(declared, offset));
        parameters.push(cells);
        return { span, value: valueFrom(machine, type, cells, span) };
      }
      if (!value.address.variable) badInput('a pointer to nothing cannot pass between two controllers', span);
      const track = trackUnder(value.address);

      const index = track && machine.fresh(declared.name, typeOn(track), span);
      parameters.push([index]);
      return { span, value: track && index ? { ...value, address: addressOn(track, index) } : value };
    });
    const end = machine.step('end', span);
    const give = (wire: Wire, cell: Cell): Wire => {
      end.phis.push({ value: wire.node, sources: [this.operandFor(wire, cell)] });
      return wire;
    };
    const results = cellsOf(result).map((cell, at) => give(this.fresh({ name, type: result.type, span }, at), cell));
    const writes = new Map<number, Wire>();
    mergeStores(undefined, machine.live.store, machine.stackTop, (_, cell, address) => {
      const variable = machine.holderOf(address)!;
      if (cell !== reads.get(address)) writes.set(address, give(this.fresh(variable, address - variable.base), cell));
      return undefined;
    });
    return { name, end, types, parameters, reads, writes, returns: result.type, results };
  }

  private operandFor({ node }: Wire, cell: Cell): Operand {
    const { builder } = this.machine;
    const operand = isAddress(cell) ? indexOn(builder, trackUnder(cell)!, cell) : (cell ?? ZERO);
    return builder.convert(operand, builder.nodes[node]!);
  }

  private callAt(built: Built, given: readonly Argument[], span: Span): Value {
    const { machine } = this;
    const placeOf = (address: number): [Variable, number] => {
      const variable = machine.holderOf(address)!;
      return [variable, address - variable.base];
    };
    const passed = [
      ...given.flatMap(({ value, span: where }, at) =>
        cellsOf(convert(machine, value, built.types[at]!, where)).map(
          (cell, offset) => [built.parameters[at]![offset], cell] as const,
        ),
      ),
      ...[...built.reads].map(([address, wire]) => [wire, machine.read(...placeOf(address))] as const),
    ];
    machine.step('call', span, { callee: built });
    machine.step('resume', span).phis = passed.flatMap(([wire, cell]) =>
      wire ? { value: wire.node, sources: [this.operandFor(wire, cell)] } : [],
    );
    machine.tally.waits++;
    // The next call overwrites the callee's results, so they are copied.
    const { phis } = machine.step('join', span);
    const copy = (result: Wire): Wire => {
      const source: IntType & { id: string } = machine.builder.nodes[result.node]!;
      const wire = machine.fresh(source.id, source, span);
      phis.push({ value: wire.node, sources: [result] });
      return wire;
    };
    for (const [address, wire] of built.writes) machine.write(...placeOf(address), copy(wire));
    return valueFrom(machine, built.returns, built.results.map(copy), span);
  }
}
