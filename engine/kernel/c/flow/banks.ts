// Arrays that are indexed at run time live in memory banks, and are reached by loads and stores.
import { getOrAdd, maxOf, range } from '../../../base/collections';
import { badInput, type Span } from '../../../base/diagnostic';
import { isWire, type Operand, type Wire } from '../../graph';
import { point } from '../../range';
import { constant } from '../../wiring';
import { positionOf } from '../run/choose';
import { Rerun } from '../run/machine';
import { cellsIn, elementOf, scalarAt } from '../run/types';
import { isAddress, type Address, type Cell, type Variable } from '../run/values';
import type { FlowMachine } from './machine';
import type { BankDraft } from './points';

/** A counter's type says little of how far it goes, so a bare pointer gets no more ports than this from one. */
const MAX_GUESSED_WORDS = 64;

type Targets = readonly (number | undefined)[];
type Held = BankDraft & { readonly variable: Variable; readonly written: Set<number> };

const declarationOf = ({ name, span }: Variable): string => `${name} ${span.from}`;

function scalarsOf({ type }: Variable): ReturnType<typeof scalarAt>['type'][] {
  const element = elementOf(type);
  return range(cellsIn(element)).map((at) => scalarAt(element, at).type);
}

export class Banks {
  /** The sources that stand for what words hold when the run has ended. */
  readonly finalWords = new Map<number, { bank: BankDraft; word: number }>();
  private readonly made = new Map<string, Held>();
  private isFinished = false;

  constructor(
    private readonly machine: FlowMachine,
    private readonly banked: Set<string>,
  ) {}

  read(variable: Variable, offset: number): Operand | undefined {
    const bank = this.holding(variable, [offset]);
    if (!bank || !this.isFinished) return bank && this.loadFrom(bank, constant(offset), this.spanFor(variable));
    const wire = this.machine.fresh('', { width: bank.width, signed: false }, variable.span);
    this.finalWords.set(wire.node, { bank, word: offset });
    return wire;
  }

  write(variable: Variable, offset: number, cell: Cell): true | undefined {
    const bank = this.holding(variable, [offset]);
    return bank && this.storeIn(bank, constant(offset), [offset], cell, this.spanFor(variable));
  }

  load(address: Address, targets: Targets, span: Span): Operand | undefined {
    const { machine } = this;
    const variable = address.variable!;
    this.checkReach(variable, targets, span);
    const bank = this.holding(variable, targets);
    if (bank) return this.loadFrom(bank, this.flat(address), span);
    const varies = (cell: Cell): boolean => cell !== undefined && !isAddress(cell) && isWire(cell);
    // Constants make a table.
    if (targets.some((at) => at !== undefined && varies(machine.read(variable, at)))) this.want(variable, targets);
    return undefined;
  }

  store(address: Address, targets: Targets, cell: Cell, span: Span): true | undefined {
    const variable = address.variable!;
    this.checkReach(variable, targets, span);
    const bank = this.holding(variable, targets);
    if (!bank) return void this.want(variable, targets);
    for (const at of targets) if (at !== undefined && !bank.written.has(at)) variable.onWrite?.(at, span);
    return this.storeIn(bank, this.flat(address), targets, cell, span);
  }

  /** Every word of a parameter's bank is an input, and every word of a static's has a first value. */
  finish(): void {
    this.isFinished = true;
    for (const bank of this.made.values()) {
      const { initial } = bank.variable;
      if (!initial) continue;
      bank.origins = range(bank.size).map((at) => {
        const cell = initial(at) as Operand;
        const type = { width: bank.width, signed: false };
        return (isWire(cell) ? cell : this.machine.fresh('', type, bank.variable.span, point(cell.constant))).node;
      });
    }
  }

  private spanFor(variable: Variable): Span {
    return this.machine.builder.span ?? variable.span;
  }

  private flat(address: Address): Operand {
    return positionOf(this.machine.builder, address);
  }

  private checkReach({ name, isOpenEnded }: Variable, targets: Targets, span: Span): void {
    if (isOpenEnded && this.machine.kept.depth > 0 && targets.length > MAX_GUESSED_WORDS)
      badInput(`${name} is indexed at run time but has no length; declare it like ${name}[16]`, span);
  }

  /** Its earlier accesses were built without a memory, so the run starts again. */
  private want(variable: Variable, targets: Targets): void {
    const size = variable.isOpenEnded ? targets.length : variable.cells;
    if (targets.length < 2 || size < this.machine.options.memoryFrom) return;
    if (scalarsOf(variable).some(({ kind }) => kind !== 'integer')) return;
    this.banked.add(declarationOf(variable));
    throw new Rerun();
  }

  private holding(variable: Variable, targets: Targets): Held | undefined {
    const { name, base, cells, isOpenEnded } = variable;
    if (cells < 2 || !this.banked.has(declarationOf(variable))) return undefined;
    const bank = getOrAdd(this.made, `${declarationOf(variable)} ${base} ${cells}`, () => ({
      ...{ name, variable, written: new Set<number>() },
      width: maxOf(scalarsOf(variable), (type) => (type.kind === 'integer' ? type.width : 1)),
      size: isOpenEnded ? 0 : cells,
    }));
    if (isOpenEnded) bank.size = maxOf(targets, (at = 0) => at + 1, bank.size);
    return bank;
  }

  private loadFrom(bank: Held, address: Operand, span: Span): Wire {
    const element = elementOf(bank.variable.type);
    const type = element.kind === 'integer' ? element : { width: bank.width, signed: false };
    const wire = this.machine.fresh('', type, span);
    this.machine.step('load', span, { bank, operands: [address], value: wire.node });
    this.machine.tally.waits++;
    return wire;
  }

  private storeIn(bank: Held, address: Operand, targets: Targets, cell: Cell, span: Span): true {
    if (!cell || isAddress(cell)) return true;
    for (const at of targets) if (at !== undefined) bank.written.add(at);
    if (isWire(address) || isWire(cell)) {
      this.machine.step('store', span, { bank, operands: [address, cell] });
      this.machine.tally.waits++;
    } else this.machine.step('store', span, { bank, words: [[Number(address.constant), cell.constant]] });
    return true;
  }
}
