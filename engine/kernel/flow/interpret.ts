// Runs a flow program node by node. It knows nothing of states, units or registers.
import { isWire, type Operand } from '../graph';
import type { Values } from '../interpret';
import { compute } from '../operations';
import { readWire, wrap } from '../wiring';
import { END, type FlowNode, type FlowProgram } from './program';

export interface FlowRun {
  readonly inputs: Values;
  readonly outputs: Values;
  /** How often it passed each node. */
  readonly visits: Uint32Array;
  readonly memory: Memory;
}

/** The words of each bank, without their signs. */
export type Memory = readonly (readonly bigint[])[];

export const memoryAtReset = ({ banks }: FlowProgram): bigint[][] =>
  banks.map(({ size, initial }) => initial?.slice() ?? new Array<bigint>(size).fill(0n));

const REPORT_EVERY = 2 ** 18;

export class FlowInterpreter {
  private values: bigint[];
  private memory: Memory;

  constructor(private readonly program: FlowProgram) {
    this.values = program.values.map(() => 0n);
    for (const { value, initial } of program.statics) this.values[value] = initial;
    this.memory = memoryAtReset(program);
  }

  /** Inputs left out are 0. A run that passes more than `limit` nodes leaves no trace, and gives the loop that it was in. */
  run(inputs: Values, limit: number, progress?: (share: number) => void): FlowRun | { readonly stuckIn: FlowNode } {
    const { nodes, procedures, banks, values: types, outputs } = this.program;
    const values = this.values.slice();
    for (const input of this.program.inputs) values[input.value] = wrap(inputs.get(input.id) ?? 0n, input);
    const memory = banks.map(
      (bank, at) => bank.inputs?.map((value) => BigInt.asUintN(bank.width, values[value]!)) ?? this.memory[at]!.slice(),
    );
    const read = (operand: Operand): bigint =>
      isWire(operand) ? readWire(operand, values[operand.node]!) : operand.constant;
    const write = (bank: number, address: number, word: bigint): void => {
      if (address < banks[bank]!.size) memory[bank]![address] = BigInt.asUintN(banks[bank]!.width, word);
    };
    const visits = new Uint32Array(nodes.length);
    const returns: number[] = [];
    let loop: FlowNode | undefined;
    for (let at = 0, left = limit + nodes.length; at !== END;) {
      const node = nodes[at]!;
      const { kind, value = 0, bank = 0 } = node;
      if (kind === 'loop' && (!loop || visits[at]! > 0)) loop = node;
      if (--left < 0) return { stuckIn: loop ?? nodes[returns[0] ?? at]! };
      if (left % REPORT_EVERY === 0 && left > 0 && left < limit) progress?.(1 - left / limit);
      visits[at]!++;
      const given = node.operands.map(read);
      if (kind === 'operation') {
        const { width, signed } = types[value]!;
        values[value] = compute({ kind: node.operator!, table: node.table, width, signed }, given);
      } else if (kind === 'load') values[value] = wrap(memory[bank]![Number(given[0])] ?? 0n, types[value]!);
      else if (kind === 'store') write(bank, Number(given[0]), given[1]!);
      else if (kind === 'fill') for (const [address, word] of node.words!) write(bank, address, word);
      const { to, moves } = node.next[kind === 'condition' && given[0] === 0n ? 1 : 0]!;
      if (moves.length > 0) {
        const moved = moves.map((move) => wrap(read(move.from), types[move.value]!));
        moves.forEach((move, place) => (values[move.value] = moved[place]!));
      }
      if (kind === 'call') returns.push(to);
      at = kind === 'call' ? procedures[node.callee!]!.first : to === END ? (returns.pop() ?? END) : to;
    }
    [this.values, this.memory] = [values, memory];
    const results = outputs.map(
      (port) => [port.id, wrap('value' in port ? values[port.value]! : memory[port.bank]![port.word]!, port)] as const,
    );
    return { inputs, outputs: new Map(results), visits, memory };
  }
}
