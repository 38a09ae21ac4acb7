import type { Netlist, NetlistNode } from '../fabric/netlist';

/** BLIF's latches have no enable, so each becomes a multiplexer that holds the old value, on one clock `clk`. */
export function withoutEnables(netlist: Netlist): Netlist {
  const added: NetlistNode[] = [];
  const place = (node: NetlistNode): number => netlist.nodes.length + added.push(node) - 1;
  let clock: number | undefined;
  const nodes = netlist.nodes.map((node, at): NetlistNode => {
    if (node.kind !== 'latch') return node;
    clock ??= place({ kind: 'input', name: 'clk', inputs: [] });
    const inputs =
      node.clock === undefined
        ? node.inputs
        : [
            place({
              kind: 'gate',
              name: `${node.name}.next`,
              inputs: [node.clock, at, ...node.inputs],
              cubes: ['01-', '1-1'],
            }),
          ];
    return { ...node, inputs, clock, trigger: 're' };
  });
  return { ...netlist, nodes: [...nodes, ...added] };
}
