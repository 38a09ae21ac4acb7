// Microplacement's rules, read from the layout's slots, and its costs worked out again path by path.
import { getOrAdd, groupBy, maxOf, range, sumOf } from '../../../base/collections';
import type { End, Link } from '../micro/problem';
import type { Model, Placement, Strip } from '../model';

/** Each cell of the strip, with the logic block that the layout gives it, counted from 0 inside the ring. */
function cellsOf({ assembly, blocks, placements, layout }: Strip) {
  if (!placements || !layout) return [];
  const { cols } = layout.device;
  return layout.blocks
    .filter(({ kind }) => kind === 'logic')
    .map(({ name, signal, slot }) => {
      const { block, instance, node } = assembly!.origins[signal]!;
      const { master } = blocks[block]!.instances[instance]!;
      const cell = placements[block]!.cells[master]![node];
      return { name, signal, block, instance, cell, x: (slot % cols) - 1, y: Math.floor(slot / cols) - 1 };
    });
}

export function* cellsHoldOne(_: Model, { blocks, placements = [] }: Strip): Iterable<string> {
  for (const [at, { cells, length, problem }] of placements.entries())
    for (const [master, { luts }] of blocks[at]!.masters.entries()) {
      const taken = new Set<string>();
      for (const [node, { kind }] of luts.nodes.entries()) {
        if (kind === 'input') continue;
        const { column = -1, row = -1 } = cells[master]![node] ?? {};
        const where = `column ${column}, row ${row} of master ${master + 1} in block ${at + 1}`;
        if (column < 0 || column >= length || row < 0 || row >= problem.masters[master]!.height)
          yield `${where} is outside its slice`;
        if (taken.has(kind + where)) yield `${where} holds two ${kind === 'gate' ? 'LUTs' : 'flip-flops'}`;
        taken.add(kind + where);
      }
    }
}

export function* slicesAreCopies({ frame }: Model, strip: Strip): Iterable<string> {
  const owners = new Map<string, string>();
  let [end, next, last] = [0, 0, 0];
  const slices = [...groupBy(cellsOf(strip), ({ block, instance }) => `${block} ${instance}`)];
  for (const [key, own] of slices.sort(([, a], [, b]) => a[0]!.block - b[0]!.block)) {
    const { block, instance, name } = own[0]!;
    const corners = own.map(({ cell, x, y }) => [x - cell!.column, y - Math.floor(cell!.row / 2)] as const);
    const [left, bottom] = corners[0]!;
    if (corners.some(([x, y]) => x !== left || y !== bottom)) yield `the slice of ${name} is no copy of its master`;
    const { length, problem } = strip.placements![block]!;
    const rows = problem.masters[strip.blocks[block]!.instances[instance]!.master]!.height / 2;
    if (bottom < 0 || bottom + rows > frame.height) yield `the slice of ${name} leaves the datapath’s height`;
    if (block > last) [end, last] = [next, block];
    next = Math.max(next, left + length);
    const covered = range(rows * length).map((at) => `${left + (at % length)} ${bottom + Math.floor(at / length)}`);
    if (left < end || covered.some((place) => getOrAdd(owners, place, () => key) !== key))
      yield `the slice of ${name} overlaps another, or lies out of order`;
  }
}

export function* linesServeReaders({ circuit, linesPerChannel }: Model, strip: Strip): Iterable<string> {
  const { netlist, assembly, blocks, placements } = strip;
  const steering = blocks.map(
    ({ modules }) =>
      new Set(
        modules.flatMap((module) => circuit.modules[module]!.controls.map((signal) => assembly!.carriers.get(signal))),
      ),
  );
  const channels = new Map<number, Set<string>>();
  for (const { name, signal, block, instance, cell, x } of cellsOf(strip)) {
    const node = netlist.nodes[signal]!;
    const { lines } = placements![block]!;
    const left = x - cell!.column;
    const isFromAfar = (input: number): boolean =>
      assembly!.origins[input]?.block !== block || assembly!.origins[input].instance !== instance;
    const needed =
      node.kind === 'latch'
        ? [node.clock ?? []].flat()
        : node.inputs.filter((input) => steering[block]!.has(input) && isFromAfar(input));
    for (const input of needed)
      if (!lines.some((line) => line.signal === input && [0, 1].includes(line.channel - cell!.column)))
        yield `${name} has no line of ${netlist.nodes[input]!.name} beside it`;
    for (const line of lines) getOrAdd(channels, left + line.channel, () => new Set()).add(`${left} ${line.signal}`);
  }
  for (const [channel, { size }] of channels)
    if (size > linesPerChannel) yield `channel ${channel} holds ${size} lines`;
}

/** The longest sum along critical links, by looking back from each. */
function worstPath(links: readonly Link[], lengthOf: (link: Link) => number): number {
  const inside = (end: End): number | undefined => ('lut' in end && !end.edge ? end.lut : undefined);
  const into = groupBy(links, ({ to }) => inside(to) ?? -1);
  const known = new Map<Link, number>();
  const through = (link: Link): number =>
    getOrAdd(known, link, () => lengthOf(link) + maxOf(into.get(inside(link.from) ?? -2) ?? [], through));
  return maxOf(links, through);
}

function costsOf({ problem, aims, length }: Placement, luts: readonly { column: number; row: number }[]) {
  const xOf = (end: End): number => ('side' in end ? { left: -1, right: length }[end.side] : luts[end.lut]!.column);
  const isEdge = (end: End): boolean => 'edge' in end;
  const across = ({ from, to }: Link): number => xOf(to) - xOf(from);
  const paths = problem.masters.map(({ links, height }) => {
    const critical = links.filter(({ isCritical }) => isCritical);
    const counted = critical.filter(({ from, to }) => !isEdge(from) && (aims.offsets === 'in-path' || !isEdge(to)));
    const yOf = (end: End, beyond: number): number =>
      'side' in end
        ? end.row
        : end.edge
          ? { below: -beyond, above: height - 1 + beyond }[end.edge]
          : luts[end.lut]!.row;
    const switches = (link: Link): number => {
      const [start, dx] = [yOf(link.from, 0), across(link)];
      const dy = Math.floor(yOf(link.to, 1) / 2) - Math.floor(start / 2);
      const way = start % 2 === 1 ? 1 : -1;
      const hasBonus =
        'lut' in link.from &&
        !link.from.edge &&
        (dx * way > 0 || dy * way > 0) &&
        (dx * dy !== 0 || Math.abs(dx + dy) === 1);
      return Math.abs(dx) + Math.abs(dy) - Number(hasBonus);
    };
    const columns = (link: Link): number => Math.abs(across(link)) || (isEdge(link.to) ? 0 : Math.floor(height / 4));
    return { columns: worstPath(counted, columns), switches: worstPath(critical, switches) };
  });
  const spreadOf = (own: readonly number[]): number =>
    maxOf(own, (a) => maxOf(own, (b) => luts[a]!.column - luts[b]!.column));
  const offset = Math.max(
    maxOf(
      problem.masters.flatMap(({ links }) => links),
      (link) => (isEdge(link.to) ? Math.abs(across(link)) : 0),
    ),
    maxOf(problem.floating, (readers) => Math.ceil(spreadOf(readers) / 2)),
  );
  const fewestLines = sumOf(range(problem.signals), (signal) => {
    const columns = luts.filter((_, lut) => problem.controls[lut]!.includes(signal)).map(({ column }) => column);
    return columns
      .sort((a, b) => a - b)
      .reduce((lines, column) => (column > (lines.at(-1) ?? -1) ? [...lines, column + 1] : lines), [] as number[])
      .length;
  });
  const least =
    aims.delayWeight * maxOf(paths, ({ columns }) => columns) +
    aims.lineWeight * (fewestLines - new Set(problem.controls.flat()).size) +
    (aims.offsets === 'aligned' ? aims.alignWeight * offset : 0);
  return { least, switches: paths.map(({ switches }) => switches) };
}

export function* costsHold(_: Model, { blocks, placements = [] }: Strip): Iterable<string> {
  for (const [at, placement] of placements.entries()) {
    const luts = blocks[at]!.masters.flatMap((master, index) =>
      placement.cells[index]!.filter((_, node) => master.luts.nodes[node]!.kind === 'gate').map((cell) => cell!),
    );
    const { least, switches } = costsOf(placement, luts);
    if (switches.join() !== placement.switches.join())
      yield `the masters of block ${at + 1} pass ${switches.join(', ')} switch matrices, not ${placement.switches.join(', ')}`;
    if (Math.abs(least - placement.columnCost) > 1e-6)
      yield `the columns of block ${at + 1} cost ${least}, not ${placement.columnCost}`;
  }
}
