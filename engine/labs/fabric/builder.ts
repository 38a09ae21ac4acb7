import { sweep, type Latch, type Logic, type Netlist, type NetlistNode, type Port } from './netlist';

/** Builds a netlist gate by gate. It simplifies nothing: the mapper folds constants and shares equal gates. */
export class NetlistBuilder {
  private readonly nodes: NetlistNode[] = [];
  private readonly outputs: Port[] = [];

  constructor(private readonly name: string) {}

  input(name: string): number {
    return this.nodes.push({ kind: 'input', name, inputs: [] }) - 1;
  }

  output(name: string, node: number): void {
    this.outputs.push({ name, node });
  }

  /** It holds its value until `drive` gives it data. */
  latch(name: string, initial = 0): number {
    return this.nodes.push({ kind: 'latch', name, inputs: [this.nodes.length], initial }) - 1;
  }

  drive(latch: number, data: number, clocking: Pick<Latch, 'trigger' | 'clock'> = {}): void {
    this.nodes[latch] = { ...(this.nodes[latch] as Latch), inputs: [data], ...clocking };
  }

  add({ inputs, cubes, isInverted }: Logic, name = `n${this.nodes.length}`): number {
    return this.nodes.push({ kind: 'gate', name, inputs, cubes, isInverted }) - 1;
  }

  gate(inputs: readonly number[], cubes: readonly string[], name?: string): number {
    return this.add({ inputs, cubes }, name);
  }

  constant(value: boolean | number): number {
    return this.gate([], value ? [''] : []);
  }

  not(input: number): number {
    return this.gate([input], ['0']);
  }

  and(...inputs: number[]): number {
    return this.gate(inputs, ['1'.repeat(inputs.length)]);
  }

  or(...inputs: number[]): number {
    return this.add({ inputs, cubes: ['0'.repeat(inputs.length)], isInverted: true });
  }

  xor(first: number, ...others: number[]): number {
    return others.reduce((sum, input) => this.gate([sum, input], ['10', '01']), first);
  }

  mux(select: number, whenLow: number, whenHigh: number): number {
    return this.gate([select, whenLow, whenHigh], ['01-', '1-1']);
  }

  majority(a: number, b: number, c: number): number {
    return this.gate([a, b, c], ['11-', '1-1', '-11']);
  }

  /** Copies a netlist in, with its inputs taken from `signalOf`, and gives its outputs by name. */
  instantiate(part: Netlist, signalOf: (input: string) => number, prefix = ''): Map<string, number> {
    const copies = this.copy(
      part,
      (node, inputs) => this.add({ ...node, inputs }, prefix + node.name),
      signalOf,
      prefix,
    );
    return new Map(part.outputs.map(({ name, node }) => [name, copies[node]!]));
  }

  /** Copies inputs and latches, and lets `rewrite` stand in for each gate. Gives the new signal of each old one. */
  copy(
    { nodes }: Netlist,
    rewrite: (gate: Logic & { readonly name: string }, inputs: number[], at: number) => number,
    signalOf = (name: string): number => this.input(name),
    prefix = '',
  ): number[] {
    const copies = nodes.map((node) =>
      node.kind === 'gate'
        ? -1
        : node.kind === 'input'
          ? signalOf(node.name)
          : this.latch(prefix + node.name, node.initial),
    );
    nodes.forEach((node, at) => {
      if (node.kind === 'gate')
        copies[at] = rewrite(
          node,
          node.inputs.map((input) => copies[input]!),
          at,
        );
    });
    nodes.forEach((node, at) => {
      if (node.kind !== 'latch') return;
      const clock = node.clock === undefined ? undefined : copies[node.clock];
      this.drive(copies[at]!, copies[node.inputs[0]!]!, { trigger: node.trigger, clock });
    });
    return copies;
  }

  /** Signals keep the numbers that this builder gave them. */
  build(): Netlist {
    return { name: this.name, nodes: [...this.nodes], outputs: [...this.outputs] };
  }
}

/** The same inputs, latches and outputs, with each gate rewritten and the unread ones dropped. */
export function rewriteGates(
  netlist: Netlist,
  rewrite: (builder: NetlistBuilder, gate: Logic & { readonly name: string }, inputs: number[], at: number) => number,
): Netlist {
  const builder = new NetlistBuilder(netlist.name);
  const copies = builder.copy(netlist, (gate, inputs, at) => rewrite(builder, gate, inputs, at));
  for (const { name, node } of netlist.outputs) builder.output(name, copies[node]!);
  return sweep(builder.build());
}
