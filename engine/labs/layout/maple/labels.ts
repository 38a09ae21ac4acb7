// A label says how much a gate belongs above the cut: the mean of what feeds it and of what it feeds.
import { getOrAdd } from '../../../base/collections';
import type { Netlist } from '../../fabric/netlist';
import { isInner, type Item, type Piece, type Pin } from './plan';
import { dealByLabel, type Region, type Strip } from './strip';

/** The gates of a LUT, down to the signals that it reads. */
export function gatesOf({ nodes }: Netlist, root: number, isLeaf: (node: number) => boolean): Set<number> {
  const gates = new Set([root]);
  for (const gate of gates) for (const input of nodes[gate]!.inputs) if (!isLeaf(input)) gates.add(input);
  return gates;
}

/** Each gate of a region, with a LUT that holds it. */
export function ownersOf(network: Netlist, inner: readonly Item[]): Map<number, Item> {
  const owners = new Map<number, Item>();
  for (const item of inner) {
    if (item.block.lut === undefined) continue;
    for (const gate of gatesOf(network, item.block.lut, (node) =>
      item.reads.some(({ block }) => block.signal === node),
    ))
      if (gate === item.block.lut || !owners.has(gate)) owners.set(gate, item);
  }
  return owners;
}

/** A weighted mean that leaves out what is not known. */
class Mean {
  private sum = 0;
  private weight = 0;

  add(value: number | undefined, weight = 1): this {
    if (value === undefined || Number.isNaN(value)) return this;
    this.sum += weight * value;
    this.weight += weight;
    return this;
  }

  get value(): number {
    return this.sum / this.weight;
  }
}

/** `entering` and `leaving` give the labels of the boundary blocks that drive and read a node. */
export function propagate(
  { nodes }: Netlist,
  gates: readonly number[],
  entering: ReadonlyMap<number, number>,
  leaving: ReadonlyMap<number, readonly number[]>,
  weightOf: (node: number) => number = () => 1,
): Map<number, number> {
  const forward = new Map(entering);
  const backward = new Map(gates.map((gate) => [gate, new Mean()]));
  for (const gate of gates) {
    const mean = new Mean();
    for (const input of nodes[gate]!.inputs) mean.add(forward.get(input), weightOf(input));
    forward.set(gate, mean.value);
    for (const label of leaving.get(gate) ?? []) backward.get(gate)!.add(label, weightOf(gate));
  }
  for (const gate of gates.toReversed())
    for (const input of nodes[gate]!.inputs) backward.get(input)?.add(backward.get(gate)!.value, weightOf(gate));
  return new Map(gates.map((gate) => [gate, new Mean().add(forward.get(gate)).add(backward.get(gate)!.value).value]));
}

const weightOf = (item: Item | undefined): number => 1 + 1 / Math.max(0.25, item?.slack ?? Infinity);
const orMiddle = (label: number): number => (Number.isNaN(label) ? 0.5 : label);

export function labelOfPin({ axis, cut }: Strip, { item }: Pin): number {
  return item.at[axis] === undefined ? item.label : Number(item.at[axis] > cut);
}

/** Labels the region's inner items, and gives the label of each of its gates. */
export function labelRegion(network: Netlist, strip: Strip, { pieces, inner }: Region): Map<number, number> {
  if (inner.items.length === 0) return new Map();
  const owners = ownersOf(network, inner.items);
  const [entering, leaving] = [new Map<number, number>(), new Map<number, number[]>()];
  const drivers = new Map(pieces.map(({ driver }) => [driver.block.signal, driver]));
  for (const { driver, pins } of pieces) {
    const labels = pins.filter(({ item }) => !isInner(item)).map((pin) => labelOfPin(strip, pin));
    const isOwn = isInner(pins[0]!.item);
    if (isOwn) leaving.set(driver.block.lut ?? -1, labels);
    if (!isOwn || driver.block.latch !== undefined) entering.set(driver.block.signal, labels[0] ?? NaN);
  }
  const gates = [...owners.keys()].sort((a, b) => a - b);
  const labels = propagate(network, gates, entering, leaving, (node) =>
    weightOf(drivers.get(node) ?? owners.get(node)),
  );
  for (const item of inner.items)
    item.label = labels.get(item.block.lut ?? -1) ?? labels.get(item.reads[0]?.block.signal ?? -1) ?? NaN;
  return labels;
}

/** Parts each set of boundary blocks by the mean label of their relatives, and then the gates of each region. */
export function partByLabels(network: Netlist, strip: Strip, hintOf: (pad: Item) => number): Map<number, number>[] {
  for (const { kind, items } of strip.boundary) if (kind === 'pad') for (const pad of items) pad.label = hintOf(pad);
  for (const region of strip.regions) labelRegion(network, strip, region);
  for (const group of strip.boundary) {
    const means = new Map<Piece, Mean>();
    const meanOf = (piece: Piece): number =>
      getOrAdd(means, piece, () => piece.pins.reduce((mean, pin) => mean.add(labelOfPin(strip, pin)), new Mean()))
        .value;
    const labels = group.items.map(({ pins, label }) =>
      pins.reduce((mean, { piece }) => mean.add(meanOf(piece), weightOf(piece.driver)), new Mean().add(label)),
    );
    group.items.forEach((item, at) => (item.label = orMiddle(labels[at]!.value)));
    dealByLabel(group);
    for (const item of group.items) item.label = item.side / 2;
  }
  return strip.regions.map((region) => {
    const labels = labelRegion(network, strip, region);
    for (const [gate, label] of labels) labels.set(gate, orMiddle(label));
    for (const item of region.inner.items) item.label = orMiddle(item.label);
    dealByLabel(region.inner);
    return labels;
  });
}
