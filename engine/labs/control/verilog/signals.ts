// The names of a controller's signals, and values as expressions on them.
import { selectBits, type Datapath } from '../../../datapath/datapath';
import { sourceOf } from '../../../datapath/mux';
import { Names } from '../../../datapath/verilog/names';
import { expression, indent, literal, vector, type Lines, type Net } from '../../../datapath/verilog/text';
import type { FlowProgram } from '../../../kernel/flow/program';
import type { Operand } from '../../../kernel/graph';
import { maxOf } from '../../../base/collections';
import { isEntry, type Layout } from '../verify/layout';

/** A datapath with a program's ports and nothing else, for the writers that need no more. */
export const portsOf = ({ name, inputs, outputs }: FlowProgram): Datapath => ({
  ...{ name, steps: 0, home: 0, sites: [], units: [], registers: [], states: [], links: [], gates: [] },
  inputs: inputs.map((port) => ({ ...port, node: port.value })),
  outputs: outputs.map((port) => ({ ...port, source: { bits: 0n } })),
});

/** `name`, which is declared already as a reg, is the last choice whose condition holds, or else the first. */
function priority(name: string, choices: readonly (readonly [when: string, what: string])[]): Lines {
  const [[, usual], ...rest] = choices as [readonly [string, string], ...(readonly [string, string])[]];
  const arms = rest.map(([when, what]) => `if (${when}) ${name} = ${what};`);
  return ['always @* begin', ...indent([`${name} = ${usual};`, ...arms]), 'end'];
}

export class Signals {
  readonly names: Names;
  readonly declarations: string[] = [];
  /** For each node, the signal that is high while it runs. */
  readonly reached: string[] = [];
  /** The wire of each value in the state that makes it. */
  readonly wires = new Map<number, Net>();
  private readonly inputs: ReadonlySet<number>;
  private readonly codes: number[] = [];
  private readonly counts: number[];

  constructor(readonly layout: Layout) {
    const { program, members, procedureOf } = layout;
    this.names = new Names(portsOf(program));
    this.inputs = new Set(program.inputs.map(({ value }) => value));
    this.counts = program.procedures.map(() => 0);
    for (const [entry] of members) this.codes.push(++this.counts[procedureOf[entry!]!]!);
  }

  /** Declares a signal, and gives it its source: a plain wire if every choice is the same. */
  drive(wanted: string, width: number, choices: Parameters<typeof priority>[1]): [Net, Lines] {
    const net = { name: this.names.name(`signal ${this.declarations.length}`, wanted), width };
    return [net, this.driveNet(net, choices)];
  }

  driveNet(net: Net, choices: Parameters<typeof priority>[1]): Lines {
    const isPlain = choices.every(([, what]) => what === choices[0]![1]);
    this.declarations.push(`${isPlain ? 'wire' : 'reg'} ${vector(net.width)} ${net.name};`);
    return isPlain ? [`assign ${net.name} = ${choices[0]![1]};`] : priority(net.name, choices);
  }

  /** A function's state register, in which 0 is idle. */
  machine(procedure: number): Net {
    const { name } = this.layout.program.procedures[procedure]!;
    return {
      name: this.names.name(`machine ${procedure}`, `${name}_state`),
      width: selectBits(this.counts[procedure]! + 1),
    };
  }

  /** Of the state that starts at a node. */
  code(entry: number): string {
    const { procedureOf, stateOf } = this.layout;
    return literal(this.machine(procedureOf[entry]!).width, this.codes[stateOf[entry]!]!);
  }

  idle(procedure: number): string {
    return literal(this.machine(procedure).width, 0);
  }

  isIdle(procedure: number): string {
    return `${this.machine(procedure).name} == ${this.idle(procedure)}`;
  }

  /** High while an edge is taken. */
  taken(from: number, branch: number): string {
    const { kind, id } = this.layout.program.nodes[from]!;
    return kind === 'condition'
      ? this.names.name(`edge ${from} ${branch}`, `${id}_${branch ? 'no' : 'yes'}`)
      : this.reached[from]!;
  }

  /** High in the whole state of a node. */
  active(node: number): string {
    const { members, stateOf } = this.layout;
    return this.reached[isEntry(this.layout, node) ? node : members[stateOf[node]!]![0]!]!;
  }

  register(value: number): Net {
    const at = this.layout.registerOf.get(value)!;
    const { id, width } = this.layout.controller.registers[at]!;
    return { name: this.names.name(`register ${at}`, id), width };
  }

  unit(at: number): Net {
    const { program, controller, tasks } = this.layout;
    return {
      name: this.names.name(`unit ${at}`, `${controller.units[at]!.id}_y`),
      width: maxOf(tasks.get(at)!, (node) => program.values[program.nodes[node]!.value!]!.width),
    };
  }

  bank(at: number, part = ''): string {
    return this.names.name(`bank ${at} ${part}`, `mem_${this.layout.program.banks[at]!.name}${part && `_${part}`}`);
  }

  /** An operand as a node sees it, in exactly `width` bits. With no node, as it is between runs. */
  read(operand: Operand, width: number, node = -1): string {
    const { madeIn, stateOf } = this.layout;
    const netOf = (value: number): Net => {
      if (this.inputs.has(value)) return this.names.net({ kind: 'input', index: value });
      return node >= 0 && madeIn.get(value) === stateOf[node] ? this.wires.get(value)! : this.register(value);
    };
    const source = sourceOf(operand, (wire) => ({ kind: 'open', index: wire.node }), width);
    return expression(source, width, ({ index }) => netOf(index));
  }
}
