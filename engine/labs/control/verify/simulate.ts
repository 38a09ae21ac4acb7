// Runs the state machines cycle by cycle. Between cycles, nothing lasts but the registers and the memories.
import { memoryAtReset, type Memory } from '../../../kernel/flow/interpret';
import { END, type Edge } from '../../../kernel/flow/program';
import { isWire, type Operand } from '../../../kernel/graph';
import type { Values } from '../../../kernel/interpret';
import { compute } from '../../../kernel/operations';
import { readWire, wrap } from '../../../kernel/wiring';
import { heldAfter, leavesState, type Layout } from './layout';

export interface Simulated {
  readonly outputs: Values;
  readonly memory: Memory;
  /** Of each function. */
  readonly cycles: readonly number[];
}

/** Sees each cycle: the nodes that it ran, the branch that each took, and the values that it started with. */
export type Watcher = (state: number, path: readonly (readonly [number, number])[], held: readonly bigint[]) => void;

export class Simulator {
  private readonly registers: bigint[];
  private readonly memory: bigint[][];
  private readonly targets = new Map<Edge, number[]>();

  constructor(private readonly layout: Layout) {
    this.registers = layout.controller.registers.map(() => 0n);
    this.memory = memoryAtReset(layout.program);
    for (const { value, initial } of layout.program.statics) this.hold(value, initial);
  }

  /** Gives nothing if the run has not ended after `limit` cycles. */
  run(inputs: Values, limit: number, watch?: Watcher): Simulated | undefined {
    const { layout, memory } = this;
    const { program, controller, stateOf, procedureOf } = layout;
    const ports = new Map(program.inputs.map((port) => [port.value, wrap(inputs.get(port.id) ?? 0n, port)]));
    program.banks.forEach(({ inputs: words, width }, bank) =>
      words?.forEach((value, at) => (memory[bank]![at] = BigInt.asUintN(width, ports.get(value)!))),
    );
    const cycles = program.procedures.map(() => 0);
    // Each machine that is busy is at a start point. Only the last runs: the others wait for it.
    const busy = [0];
    for (let left = limit; busy.length > 0; left--) {
      if (left <= 0) return undefined;
      const entry = busy.pop()!;
      const held = watch && controller.states[stateOf[entry]!]!.holds.map((value) => this.held(value));
      const path = this.cycle(entry, ports);
      watch?.(stateOf[entry]!, path, held!);
      cycles[procedureOf[entry]!]!++;
      const [last, branch] = path.at(-1)!;
      const { next, callee } = program.nodes[last]!;
      if (next[branch]!.to !== END) busy.push(next[branch]!.to);
      if (callee !== undefined) busy.push(program.procedures[callee]!.first);
    }
    const outputs = program.outputs.map(
      (port) =>
        [port.id, wrap('value' in port ? this.held(port.value) : memory[port.bank]![port.word]!, port)] as const,
    );
    return { outputs: new Map(outputs), memory: memory.map((words) => words.slice()), cycles };
  }

  private held(value: number): bigint {
    return wrap(this.registers[this.layout.registerOf.get(value)!] ?? 0n, this.layout.program.values[value]!);
  }

  private hold(value: number, bits: bigint): void {
    const at = this.layout.registerOf.get(value)!;
    this.registers[at] = BigInt.asUintN(this.layout.controller.registers[at]!.width, bits);
  }

  private cycle(entry: number, ports: ReadonlyMap<number, bigint>): [node: number, branch: number][] {
    const { layout, memory } = this;
    const { nodes, values, banks } = layout.program;
    const wires = new Map<number, bigint>();
    const read = (operand: Operand): bigint =>
      isWire(operand)
        ? readWire(operand, wires.get(operand.node) ?? ports.get(operand.node) ?? this.held(operand.node))
        : operand.constant;
    const path: [number, number][] = [];
    for (let at = entry; ;) {
      const { kind, operands, value, operator, table, bank, words, next } = nodes[at]!;
      const given = operands.map(read);
      if (bank !== undefined && value !== undefined)
        wires.set(value, wrap(memory[bank]![Number(given[0])] ?? 0n, values[value]!));
      else if (bank !== undefined) {
        for (const [address, word] of words ?? [[Number(given[0]), given[1]!]])
          if (address < banks[bank]!.size) memory[bank]![address] = BigInt.asUintN(banks[bank]!.width, word);
      } else if (value !== undefined) {
        const { width, signed } = values[value]!;
        wires.set(value, compute({ kind: operator!, table, width, signed }, given));
      }
      const branch = Number(kind === 'condition' && given[0] === 0n);
      const edge = next[branch]!;
      path.push([at, branch]);
      const moved = edge.moves.map((move) => [move.value, wrap(read(move.from), values[move.value]!)] as const);
      for (const [target, bits] of moved) wires.set(target, bits);
      if (leavesState(layout, edge)) {
        if (!this.targets.has(edge)) this.targets.set(edge, heldAfter(layout, at, edge));
        for (const target of this.targets.get(edge)!) if (wires.has(target)) this.hold(target, wires.get(target)!);
        return path;
      }
      at = edge.to;
    }
  }
}
