// Covers the candidates of one region, deepest first, and mends the provisional LUTs around each cover.
import { getOrAdd, leastBy, maxOf, minOf, sumOf } from '../../../base/collections';
import { pinsPerPoint } from '../../fabric/device';
import type { CoverRecord } from '../model';
import { growCover, inputsWithin, trimCover, type CoverSearch } from './flow-cover';
import { gatesOf, labelOfPin, ownersOf } from './labels';
import { attach, HIGH, isInner, itemOf, ON, pieceOf, prune, type Item, type Plan } from './plan';
import type { Region, Strip } from './strip';

/** What each LUT of a region reads. */
type Reading = ReadonlyMap<Item, Item[]>;

/** In crossings, what one more pin to wire is taken to cost. */
const PIN_COST = 0.3;

const signalOf = ({ block }: Item): number => block.signal;

/** Gives the region's inner items new pins, from what they now read. */
function rewire(plan: Plan, region: Region, reading: Reading): void {
  const pieces = new Map(region.pieces.map((piece) => [piece.driver, piece]));
  for (const piece of region.pieces) piece.pins = piece.pins.filter(({ item }) => !isInner(item));
  for (const item of region.inner.items) if (!reading.has(item)) plan.items.delete(item);
  region.inner.items = [...reading.keys()];
  for (const item of region.inner.items) {
    plan.items.add(item);
    item.pins = [];
    const piece = getOrAdd(pieces, item, () => pieceOf(plan, item, region.box));
    attach(item, piece);
    piece.pins.unshift(piece.pins.pop()!);
  }
  for (const [item, reads] of reading) for (const driver of (item.reads = reads)) attach(item, pieces.get(driver)!);
  region.pieces = [...pieces.values()];
  for (const piece of region.pieces) prune(plan, piece);
}

/** With `isChoosy`, a cover is kept only if it adds no wiring; otherwise whenever the region can still hold its gates. */
export function coverRegion(
  plan: Plan,
  strip: Strip,
  region: Region,
  labels: ReadonlyMap<number, number>,
  isChoosy: boolean,
): { candidates: number[]; covers: CoverRecord[] } {
  const { network, device } = plan;
  const middle = region.inner.items.filter(({ side }) => side === ON);
  const [least, most] = [minOf(middle, ({ label }) => label), maxOf(middle, ({ label }) => label)];
  const remoteness = (gate: number): number => Math.max(0, least - labels.get(gate)!, labels.get(gate)! - most);
  const candidates = [...labels.keys()].filter((gate) => remoteness(gate) === 0).sort((a, b) => b - a);
  const covers: CoverRecord[] = [];
  if (candidates.length === 0) return { candidates, covers };

  /** For each net with a pin on the boundary, a bit for each side of the cut that has one. */
  const outside = new Map<Item, number>();
  const boundary = new Map<number, Item>();
  for (const { driver, pins } of region.pieces) {
    if (!isInner(pins[0]!.item) || driver.block.latch !== undefined) boundary.set(signalOf(driver), driver);
    for (const pin of pins.filter(({ item }) => !isInner(item)))
      outside.set(driver, (outside.get(driver) ?? 0) | (labelOfPin(strip, pin) > 0.5 ? 2 : 1));
  }
  const wiringOf = (reading: Reading): number => {
    const sides = new Map(outside);
    const mark = (driver: Item, side: number): unknown =>
      sides.set(driver, (sides.get(driver) ?? 0) | (side === HIGH ? 2 : 1));
    let cost = 0;
    for (const [item, reads] of reading) {
      mark(item, item.side);
      if (item.side !== ON) for (const driver of reads) mark(driver, item.side);
      cost += PIN_COST * (reads.length + 1);
    }
    for (const [item, reads] of reading)
      for (const only of item.side === ON ? [1, 2] : [])
        cost += Math.max(0, reads.filter((driver) => sides.get(driver) === only).length - 2 * pinsPerPoint(device));
    return cost + sumOf(sides.values(), (both) => Number(both === 3));
  };

  let reading: Reading = new Map(region.inner.items.map((item) => [item, item.reads]));
  let owners = ownersOf(network, region.inner.items);
  const isCritical = (gate: number): boolean => owners.get(gate)!.slack <= 0;
  const search: CoverSearch = {
    network,
    lutInputs: device.lutInputs,
    isBoundary: (node) => boundary.has(node),
    remoteness,
    isCritical,
  };
  /** An input that was inside a LUT becomes one itself, and the LUTs that nothing reads any more go. */
  const withCover = (root: Item, inputs: readonly number[]): Reading => {
    const next = new Map(reading);
    const driverOf = (node: number): Item => {
      const owner = owners.get(node)!;
      if (boundary.has(node) || signalOf(owner) === node) return boundary.get(node) ?? owner;
      const made = itemOf(
        'logic',
        { kind: 'logic', name: network.nodes[node]!.name, signal: node, lut: node },
        region.box,
      );
      Object.assign(made, { side: owner.side, label: labels.get(node)!, slack: owner.slack });
      const read = inputsWithin(network, node, owner.reads.map(signalOf));
      next.set(
        made,
        owner.reads.filter((driver) => read.includes(signalOf(driver))),
      );
      return made;
    };
    next.set(root, inputs.map(driverOf));
    const live = new Set(
      [...next.keys()].filter(
        (item) => outside.has(item) || item.block.latch !== undefined || plan.clocks.get(signalOf(item)) === item,
      ),
    );
    for (const item of live) for (const driver of next.get(item) ?? []) live.add(driver);
    return new Map([...next].filter(([item]) => live.has(item)));
  };

  const room = sumOf(region.inner.room, Number);
  let isChanged = false;
  for (const gate of candidates) {
    const root = owners.get(gate);
    if (root?.block.lut !== gate || (isChoosy && root.side !== ON)) continue;
    const cuts = growCover(search, gate);
    const trimmed = trimCover(search, gate, cuts.at(-1)!);
    const isSame = (inputs: readonly number[]): boolean =>
      inputs.length === root.reads.length && root.reads.every((driver) => inputs.includes(signalOf(driver)));
    const tries = (isChoosy ? [trimmed, ...cuts] : [trimmed]).map((inputs) => ({
      inputs,
      next: isSame(inputs) ? reading : withCover(root, inputs),
    }));
    const fitting = tries.filter(({ next }) => next.size <= room);
    const isOnlyOne = fitting.every(({ next }) => next === reading);
    const best = isChoosy && !isOnlyOne ? leastBy(fitting, ({ next }) => wiringOf(next)) : fitting[0];
    const isKept =
      best !== undefined && (!isChoosy || best.next === reading || wiringOf(best.next) <= wiringOf(reading) + 1e-9);
    if (isKept && best.next !== reading) {
      [reading, isChanged] = [best.next, true];
      for (const [item, reads] of reading) item.reads = reads;
      owners = ownersOf(network, [...reading.keys()]);
    }
    const inputs = best?.inputs ?? trimmed;
    const gates = [...gatesOf(network, gate, (node) => inputs.includes(node))];
    const elsewhere =
      isKept && gates.length > 1
        ? ownersOf(
            network,
            [...reading.keys()].filter((item) => item !== root),
          )
        : undefined;
    covers.push({
      root: gate,
      cuts: [...cuts, inputs],
      gates,
      replicas: gates.filter((each) => each !== gate && elsewhere?.has(each)),
      isKept,
    });
  }
  if (isChanged) rewire(plan, region, reading);
  return { candidates, covers };
}

export const countOn = (items: readonly Item[], side: number): number =>
  sumOf(items, (item) => Number(item.side === side));
