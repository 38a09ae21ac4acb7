// Gives each operation its point: as late as its readers allow, so that it stays inside its branch, but outside any
// loop that does not change its operands.
import { getOrAdd } from '../../../base/collections';
import { valuesIn } from '../../flow/program';
import { isOperation, type Node, type Operand } from '../../graph';
import type { Point } from './points';
import { commonDominator, isFork, placesOf, type Place, type Skeleton } from './skeleton';
import type { Widths } from './widths';

/** The operations that follow each point, in the order in which they were written. */
export function placeOperations(skeleton: Skeleton, nodes: readonly Node[], widths: Widths): Map<Point, number[]> {
  const places = placesOf(skeleton);
  const [earliest, latest] = [new Map<number, Place>(), new Map<number, Place>()];
  const readAt = (place: Place, operands: readonly Operand[]): void => {
    for (const value of valuesIn(operands))
      if (isOperation(nodes[value]!)) latest.set(value, commonDominator(latest.get(value) ?? place, place));
  };
  for (const point of skeleton.points) {
    const { kind, from, phis, value } = point;
    const before = from.map((other) => places.get(other)!);
    if (kind === 'store' || isFork(skeleton, point) || (kind === 'load' && widths.isRead(value!)))
      readAt(before[0]!, widths.operandsAt(point));
    if (value !== undefined) earliest.set(value, places.get(point)!);
    for (const phi of phis.filter((own) => widths.isRead(own.value))) {
      before.forEach((place, at) => readAt(place, [widths.movedTo(phi.value, phi.sources[at]!)]));
      if (kind === 'join' || kind === 'loop') earliest.set(phi.value, places.get(point)!);
    }
  }
  const cone = new Set(latest.keys());
  for (const value of cone)
    for (const source of valuesIn(widths.operandsOf(value))) if (isOperation(nodes[source]!)) cone.add(source);
  const order = [...cone].sort((a, b) => a - b);
  const start = places.get(skeleton.points[0]!)!;
  for (const value of order) {
    const homes = valuesIn(widths.operandsOf(value)).map((source) => earliest.get(source) ?? start);
    earliest.set(
      value,
      homes.reduce((a, b) => (b.depth > a.depth ? b : a), start),
    );
  }
  const placed = new Map<Point, number[]>();
  for (const value of order.reverse()) {
    const { depth } = earliest.get(value)!;
    let best = latest.get(value)!;
    for (let place = best; best.loops > 0 && place.depth > depth;) {
      place = place.dominator!;
      if (place.loops < best.loops) best = place;
    }
    getOrAdd(placed, best.point, () => []).push(value);
    readAt(best, widths.operandsOf(value));
  }
  for (const values of placed.values()) values.reverse();
  return placed;
}
