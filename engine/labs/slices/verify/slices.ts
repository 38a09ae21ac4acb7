// Compaction's rules: nothing has moved or gone, and every slice still computes what its gates did.
import { groupBy } from '../../../base/collections';
import { differenceBetween } from '../../fabric/equivalence';
import type { NetlistNode } from '../../fabric/netlist';
import type { Model, Strip } from '../model';

export function* runsKeepOrder({ circuit: { modules } }: Model, { order = [], blocks }: Strip): Iterable<string> {
  if (blocks.flatMap((block) => block.modules).join() !== order.join())
    yield 'the blocks are not in the floorplan’s order';
  for (const block of blocks)
    for (const module of block.modules)
      if (block.modules.length > 1 && modules[module]?.kind === 'hard')
        yield `${modules[module].name} is hard, and was merged`;
}

export function* slicesCoverGates({ circuit }: Model, { blocks }: Strip): Iterable<string> {
  for (const { modules, masters, instances } of blocks) {
    const held = groupBy(
      instances.flatMap(({ master, signals }) =>
        signals.filter((_, at) => masters[master]?.gates.nodes[at]?.kind !== 'input'),
      ),
      Number,
    );
    for (const { name, nodes } of modules.map((module) => circuit.modules[module]!))
      if (nodes.some((node) => held.get(node)?.length !== 1)) yield `a gate of ${name} is not in exactly one slice`;
  }
}

/** With a slice's ports free, a fault deep in a carry chain shows as readily as any other. */
export function* slicesKeepFunction({ circuit }: Model, { blocks }: Strip): Iterable<string> {
  for (const { modules, masters, instances } of blocks) {
    const checked = new Set<string>();
    for (const { master, signals, bit } of instances) {
      const { luts, gates } = masters[master]!;
      const places = new Map(signals.map((signal, at) => [signal, at]));
      const nodes = signals.map((signal, at): NetlistNode => {
        const [node, name] = [circuit.gates.nodes[signal]!, String(at)];
        if (gates.nodes[at]!.kind === 'input') return { kind: 'input', name, inputs: [] };
        const inputs = node.inputs.map((input) => places.get(input) ?? -1);
        return { ...node, name, inputs, ...('clock' in node && { clock: places.get(node.clock!) }) };
      });
      const key = JSON.stringify([master, nodes]);
      const outputs = luts.outputs.map(({ name }) => ({ name, node: Number(name) }));
      if (!checked.has(key) && differenceBetween({ name: '', nodes, outputs }, luts))
        yield `the slice of ${circuit.modules[modules[0]!]!.name} at bit ${bit} differs from its master`;
      checked.add(key);
    }
  }
}
