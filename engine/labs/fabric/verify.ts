// The one verifier of both FPGA labs: small named rules, each stated again from the netlist and the device.
import { groupBy } from '../../base/collections';
import type { Violation } from '../../verify/facts';
import { gridOf, isOnRing, pinsPerPoint, pointsOf, wireAt } from './device';
import { differenceBetween } from './equivalence';
import type { Layout } from './layout';
import type { Netlist } from './netlist';
import { survey } from './survey';

type Rule = (layout: Layout) => Iterable<string>;

const nameOf = ({ netlist }: Layout, signal: number): string => netlist.nodes[signal]?.name ?? `signal ${signal}`;
const isIndex = (value: number | undefined, size: number): boolean =>
  Number.isInteger(value) && value! >= 0 && value! < size;

function* blocksHoldNetlist({ netlist, blocks }: Layout): Iterable<string> {
  const held = groupBy(
    blocks.flatMap(({ kind, signal, lut, latch }) => (kind === 'input' ? [signal] : [lut, latch])),
    (node) => node,
  );
  for (const [at, { name }] of netlist.nodes.entries())
    if (held.get(at)?.length !== 1) yield `${name} is in ${held.get(at)?.length ?? 0} blocks`;
  const pads = groupBy(blocks, ({ kind, name, signal }) => kind === 'output' && `${signal} ${name}`);
  for (const { name, node } of netlist.outputs) if (!pads.has(`${node} ${name}`)) yield `output ${name} has no pad`;
  for (const { kind, name, signal, lut, latch } of blocks) {
    const holds = (node: number | undefined, wanted: string): boolean =>
      node === undefined || (kind === 'logic' && netlist.nodes[node]?.kind === wanted);
    if (!holds(lut, 'gate') || !holds(latch, 'latch') || (kind === 'logic' && signal !== (latch ?? lut)))
      yield `${name} does not drive what it holds`;
    else if (lut !== undefined && latch !== undefined && netlist.nodes[latch]!.inputs[0] !== lut)
      yield `the flip-flop of ${name} does not read its LUT`;
  }
}

function* slotsHoldBlocks({ device, blocks }: Layout): Iterable<string> {
  for (const [slot, own] of groupBy(blocks, (block) => block.slot)) {
    const isPad = isOnRing(device, slot);
    const wrong = own.find(({ kind }) => !isIndex(slot, device.cols * device.rows) || isPad === (kind === 'logic'));
    if (wrong) yield `${wrong.name} is not in a slot for ${wrong.kind === 'logic' ? 'logic' : 'a pad'}`;
    const flops = isPad || !device.flopsPerSlot ? 0 : own.filter(({ lut }) => lut === undefined).length;
    if (flops > (device.flopsPerSlot ?? 0) || own.length - flops > (isPad ? device.padsPerSlot : device.lutsPerSlot))
      yield `the slot of ${own[0]!.name} holds ${own.length} blocks`;
  }
}

function* pinsAreWired(layout: Layout): Iterable<string> {
  const { device, netlist, blocks, routes } = layout;
  const drivers = new Map(blocks.filter(({ kind }) => kind !== 'output').map((block) => [block.signal, block]));
  const brought = blocks.map((): { signal: number; pin: number }[] => []);
  for (const [signal, own] of groupBy(routes, (route) => route.signal)) {
    const [{ source, sinks, pins }, driver] = [own[0]!, drivers.get(signal)];
    const exits = driver ? pointsOf(device, driver.slot).slice(0, driver.kind === 'logic' ? 1 : undefined) : [];
    if (own.length > 1 || !exits.includes(source))
      yield `${nameOf(layout, signal)} does not leave once from its driver’s output`;
    sinks.forEach((sink, at) => brought[sink]?.push({ signal, pin: pins[at]! }));
    if (sinks.some((sink) => !isIndex(sink, blocks.length))) yield `${nameOf(layout, signal)} leads to no block`;
  }
  for (const [at, { kind, name, signal, lut, slot }] of blocks.entries()) {
    const wanted = new Set(kind === 'output' ? [signal] : netlist.nodes[lut ?? signal]?.inputs);
    const own = brought[at]!;
    if (own.length !== wanted.size || own.some((each) => !wanted.delete(each.signal)))
      yield `${name} is not brought the signals that it reads`;
    for (const [pin, sharing] of groupBy(own, (each) => each.pin))
      if (!pointsOf(device, slot).includes(pin) || sharing.length > pinsPerPoint(device))
        yield `${name} has no free pin where ${nameOf(layout, sharing.at(-1)!.signal)} arrives`;
  }
}

function* wiresAreOwned(layout: Layout): Iterable<string> {
  const { device, routes } = layout;
  const { cols, rows } = gridOf(device);
  const width = device.tracks ? device.tracks.local + device.tracks.long : 0;
  const owners = new Map<number, number>();
  for (const { signal, channels, tracks } of routes) {
    if (!width) owners.clear();
    for (const [at, channel] of channels.entries()) {
      const leavesChip = channel & 1 ? channel >> 1 >= cols * (rows - 1) : (channel >> 1) % cols === cols - 1;
      const track = width ? tracks?.[at] : 0;
      if (!isIndex(channel, 2 * cols * rows) || leavesChip || !isIndex(track, width || 1)) {
        yield `${nameOf(layout, signal)} uses a wire that the device lacks`;
        continue;
      }
      const wire = wireAt(device, channel, track!)[0]! * (width || 1) + track!;
      if (owners.has(wire))
        yield `${nameOf(layout, signal)} takes a wire that ${nameOf(layout, owners.get(wire)!)} has`;
      owners.set(wire, signal);
    }
  }
}

function* netsAreJoined(layout: Layout): Iterable<string> {
  const { hops, stray } = survey(layout);
  for (const [at, { signal, sinks }] of layout.routes.entries()) {
    const cut = hops[at]!.indexOf(Infinity);
    if (cut >= 0) yield `${nameOf(layout, signal)} does not reach ${layout.blocks[sinks[cut]!]!.name}`;
    else if (stray[at]) yield `${nameOf(layout, signal)} has a wire that is joined to nothing`;
  }
}

function* figuresHold(layout: Layout): Iterable<string> {
  const found = survey(layout);
  for (const key of ['tracks', 'wireLength', 'delay'] as const)
    if (Math.abs(found[key] - layout.claimed[key]) > 1e-6)
      yield `the routes give ${key} ${found[key]}, not ${layout.claimed[key]}`;
}

/** Each stage relies on those before it. */
const STAGES: readonly Readonly<Record<string, Rule>>[] = [
  { 'blocks-hold-netlist': blocksHoldNetlist, 'slots-hold-blocks': slotsHoldBlocks },
  { 'pins-are-wired': pinsAreWired, 'wires-are-owned': wiresAreOwned },
  { 'nets-are-joined': netsAreJoined },
  { 'figures-hold': figuresHold },
];

export function verifyMapping(source: Netlist, mapped: Netlist, lutInputs: number): Violation[] {
  const violations = mapped.nodes.flatMap(({ kind, name, inputs }, at) => {
    if (kind !== 'gate') return [];
    if (inputs.length > lutInputs) return [{ rule: 'luts-fit', message: `${name} has ${inputs.length} inputs` }];
    return inputs.every((input) => isIndex(input, at))
      ? []
      : [{ rule: 'no-loops', message: `${name} reads a later gate` }];
  });
  const difference = violations.length === 0 && differenceBetween(source, mapped);
  return difference ? [{ rule: 'same-function', message: difference }] : violations;
}

export function verifyLayout(source: Netlist, layout: Layout): Violation[] {
  let violations = verifyMapping(source, layout.netlist, layout.device.lutInputs);
  for (const stage of STAGES)
    if (violations.length === 0)
      violations = Object.entries(stage).flatMap(([rule, check]) =>
        [...check(layout)].map((message) => ({ rule, message })),
      );
  return violations;
}
