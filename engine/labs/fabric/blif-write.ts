import type { Netlist } from './netlist';

const legal = (name: string): string => name.replace(/[\s#]|\\$/g, '_') || '_';

function wrapped(words: readonly string[]): string {
  const lines = [''];
  for (const word of words)
    if (lines.at(-1)!.length + word.length > 100 && lines.at(-1)) lines.push(` ${word}`);
    else lines[lines.length - 1] += lines.at(-1) ? ` ${word}` : word;
  return lines.join(' \\\n');
}

/** Ports and latches keep their names. An output that is only another name for a signal becomes a buffer. */
export function writeBlif({ name, nodes, outputs }: Netlist): string {
  const names: (string | undefined)[] = nodes.map(() => undefined);
  const taken = new Set<string>();
  const fresh = (wanted: string): string => {
    let free = legal(wanted);
    for (let copy = 1; taken.has(free); copy++) free = `${legal(wanted)}_${copy}`;
    taken.add(free);
    return free;
  };
  nodes.forEach((node, at) => node.kind === 'input' && (names[at] = fresh(node.name)));
  for (const port of outputs)
    if (nodes[port.node]!.kind === 'latch' && nodes[port.node]!.name === port.name)
      names[port.node] ??= fresh(port.name);
  const ports = outputs.map((port) => {
    if (names[port.node] === legal(port.name)) return names[port.node]!;
    const own = fresh(port.name);
    if (nodes[port.node]!.kind === 'gate') names[port.node] ??= own;
    return own;
  });
  for (const kind of ['latch', 'gate'])
    nodes.forEach((node, at) => node.kind === kind && (names[at] ??= fresh(node.name)));

  const lines = [
    `.model ${legal(name)}`,
    wrapped(['.inputs', ...nodes.flatMap(({ kind }, at) => (kind === 'input' ? [names[at]!] : []))]),
    wrapped(['.outputs', ...ports]),
  ];
  nodes.forEach((node, at) => {
    if (node.kind !== 'latch') return;
    const clocking = node.trigger ? ` ${node.trigger} ${node.clock === undefined ? 'NIL' : names[node.clock]}` : '';
    lines.push(`.latch ${names[node.inputs[0]!]} ${names[at]}${clocking} ${node.initial}`);
  });
  nodes.forEach((node, at) => {
    if (node.kind !== 'gate') return;
    const inputs = node.cubes.length > 0 ? node.inputs : [];
    lines.push(wrapped(['.names', ...inputs.map((input) => names[input]!), names[at]!]));
    for (const cube of node.cubes) lines.push(`${cube} ${node.isInverted ? 0 : 1}`.trim());
    if (node.cubes.length === 0 && node.isInverted) lines.push('1');
  });
  outputs.forEach(
    ({ node }, at) => names[node] !== ports[at] && lines.push(`.names ${names[node]} ${ports[at]}`, '1 1'),
  );
  return `${lines.join('\n')}\n.end\n`;
}
