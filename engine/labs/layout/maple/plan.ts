// What Maple's recursion works on. Gates travel in provisional LUTs, which is how it knows that a half can hold them.
import { blocksOf, type Block } from '../../fabric/circuit';
import type { Covering } from '../../fabric/cover';
import { gridOf, type Device } from '../../fabric/device';
import type { Netlist } from '../../fabric/netlist';
import { boxOf, type Axis, type Box } from '../model';

/** Against the present cut. */
export const [LOW, ON, HIGH] = [0, 1, 2];

/** A LUT or flip-flop, a pad, or the paper's pseudo-block: a net where it crosses a cut. */
export interface Item {
  readonly kind: 'logic' | 'pad' | 'crossing';
  /** In nodes of the network. A crossing has its net's. */
  readonly block: Block;
  /** The drivers of what it reads. */
  reads: Item[];
  pins: Pin[];
  /** Where it may still go, and on each axis the cut that it lies on, if any. */
  box: Box;
  readonly at: [number | undefined, number | undefined];
  side: number;
  /** The side of the next cut that the refinement expects it to take. */
  lean: number;
  /** NaN while it has none. */
  label: number;
  /** Of its output, against the delay bound. */
  slack: number;
}

export interface Pin {
  readonly item: Item;
  piece: Piece;
  isHigh: boolean;
  /** What each unit of length between it and its piece's source costs in delay. */
  urgency: number;
}

/** The part of a net within one region. Its source comes first. */
export interface Piece {
  readonly driver: Item;
  readonly box: Box;
  pins: Pin[];
  /** The one that its crossing of the present cut will have. */
  lean: number;
}

export interface Plan {
  readonly network: Netlist;
  readonly device: Device;
  readonly items: Set<Item>;
  readonly pieces: Set<Piece>;
  /** The items that drive clocks, by node. They stay, though no net leaves them. */
  readonly clocks: ReadonlyMap<number, Item>;
}

export const itemOf = (kind: Item['kind'], block: Block, box: Box): Item => ({
  ...{ kind, block, box, reads: [], pins: [] },
  at: [undefined, undefined],
  side: ON,
  lean: 0,
  label: NaN,
  slack: Infinity,
});

export function attach(item: Item, piece: Piece, isHigh = false, urgency = 0): void {
  const pin = { item, piece, isHigh, urgency };
  item.pins.push(pin);
  piece.pins.push(pin);
}

export function pieceOf(plan: Plan, driver: Item, box: Box): Piece {
  const piece = { driver, box, pins: [], lean: 0 };
  plan.pieces.add(piece);
  return piece;
}

/** Removes a piece that has no sink left, and the crossings that only led to it. */
export function prune(plan: Plan, piece: Piece): void {
  if (piece.pins.length > 1 || !plan.pieces.delete(piece) || piece.pins.length === 0) return;
  const { item } = piece.pins[0]!;
  item.pins = item.pins.filter((pin) => pin.piece !== piece);
  if (item.kind !== 'crossing') return;
  plan.items.delete(item);
  const feeding = item.pins[0]!.piece;
  feeding.pins = feeding.pins.filter((pin) => pin.item !== item);
  prune(plan, feeding);
}

export const isSource = (pin: Pin): boolean => pin.piece.pins[0] === pin;

/** It lies inside a region, and not yet on any cut. */
export const isInner = ({ kind, at }: Item): boolean => kind === 'logic' && at[0] === undefined && at[1] === undefined;

export const centreOf = ({ at, box }: Item, axis: Axis): number =>
  at[axis] === undefined ? (box[axis].low + box[axis].high) / 2 : at[axis] - 0.5;

export function coveredBlocks(network: Netlist, covering: Covering): Block[] {
  const nodes = network.nodes.map((node, at) =>
    node.kind === 'gate' ? { ...node, inputs: covering[at] ?? [] } : node,
  );
  return blocksOf({ ...network, nodes }).filter(({ lut }) => lut === undefined || covering[lut]);
}

export function planOf(network: Netlist, covering: Covering, device: Device): Plan {
  const box = boxOf(gridOf(device));
  const items = coveredBlocks(network, covering).map((block) =>
    itemOf(block.kind === 'logic' ? 'logic' : 'pad', block, box),
  );
  const drivers = new Map(
    items.filter(({ block }) => block.kind !== 'output').map((item) => [item.block.signal, item]),
  );
  const clocks = new Map(
    network.nodes.flatMap((node) =>
      node.kind === 'latch' && node.clock !== undefined ? [[node.clock, drivers.get(node.clock)!] as const] : [],
    ),
  );
  const plan = { network, device, items: new Set(items), pieces: new Set<Piece>(), clocks };
  const pieces = new Map([...drivers.values()].map((driver) => [driver, pieceOf(plan, driver, box)]));
  for (const [driver, piece] of pieces) attach(driver, piece);
  for (const item of items) {
    const { kind, signal, lut } = item.block;
    const read = kind === 'output' ? [signal] : lut === undefined ? network.nodes[signal]!.inputs : covering[lut]!;
    item.reads = read.map((node) => drivers.get(node)!);
    for (const driver of item.reads) attach(item, pieces.get(driver)!);
  }
  for (const piece of pieces.values()) prune(plan, piece);
  return plan;
}
