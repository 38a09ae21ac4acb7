// One cut through a row of regions, and the sets of items that it must part.
import { getOrAdd, groupBy } from '../../../base/collections';
import { gridOf, pointsOf, ringOf } from '../../fabric/device';
import { across, lengthOf, middleOf, type Axis, type Box, type Interval } from '../model';
import { HIGH, isInner, LOW, ON, type Item, type Piece, type Plan } from './plan';

/** The items inside one region, the pads around it, or the blocks or crossings on one side of it. */
export interface Group {
  readonly kind: Item['kind'];
  items: Item[];
  /** Slots below, on and above the cut. For crossings, channels, each of which takes any number. */
  readonly room: readonly [number, number, number];
}

export interface Region {
  readonly box: Box;
  pieces: Piece[];
  readonly inner: Group;
}

export interface Strip {
  readonly axis: Axis;
  readonly span: Interval;
  readonly cut: number;
  readonly regions: readonly Region[];
  /** All but the regions' inner ones. */
  readonly boundary: readonly Group[];
}

/** Each slot of the ring goes with one switch point. */
export function padSlotsOf({ device }: Plan): { slot: number; point: readonly [number, number] }[] {
  const { cols } = gridOf(device);
  return ringOf(device).map((slot) => {
    const point = pointsOf(device, slot)[0]!;
    return { slot, point: [point % cols, Math.floor(point / cols)] };
  });
}

function stripOf(plan: Plan, axis: Axis, span: Interval, items: readonly Item[], pieces: readonly Piece[]): Strip {
  const [other, cut] = [across(axis), middleOf(span)];
  const slots = (lines: number): Group['room'] => [(cut - 1 - span.low) * lines, lines, (span.high - cut) * lines];
  const regions = new Map<number, Region>();
  const regionAt = (box: Box): Region =>
    getOrAdd(regions, box[other].low, () => ({
      ...{ box, pieces: [] },
      inner: { kind: 'logic', items: [], room: slots(lengthOf(box[other]) - 1) },
    }));
  const ring = padSlotsOf(plan);
  const roomFor = ({ kind, box }: Item): Group['room'] => {
    if (kind !== 'pad') return kind === 'logic' ? slots(1) : [cut - span.low, 0, span.high - cut + 1];
    const own = ring.filter(({ point }) =>
      box.every(({ low, high }, each) => point[each]! >= low && point[each]! <= high),
    );
    const below = own.filter(({ point }) => point[axis] < cut).length;
    return [below * plan.device.padsPerSlot, 0, (own.length - below) * plan.device.padsPerSlot];
  };
  const boundary = new Map<string, Group>();
  for (const piece of pieces) regionAt(piece.box).pieces.push(piece);
  for (const item of items) {
    item.label = NaN;
    const key = `${item.kind} ${item.at[other] ?? item.box[other].low}`;
    const group = isInner(item)
      ? regionAt(item.box).inner
      : getOrAdd(boundary, key, () => ({ kind: item.kind, items: [], room: roomFor(item) }));
    group.items.push(item);
  }
  const ordered = [...regions].sort(([a], [b]) => a - b).map(([, region]) => region);
  return { axis, span, cut, regions: ordered, boundary: [...boundary.values()] };
}

/** Deals the items out in the order given: so many below the cut and so many above, as far as there is room. */
export function deal({ kind, items, room }: Group, wantLow: number, wantHigh: number): void {
  const [below, on, above] = kind === 'crossing' ? [Infinity, 0, Infinity] : room;
  const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));
  const low = clamp(wantLow, Math.max(0, items.length - on - above), below);
  const high = clamp(wantHigh, items.length - low - on, Math.min(above, items.length - low));
  items.forEach((item, at) => (item.side = at < low ? LOW : at < items.length - high ? ON : HIGH));
}

/** By rising label, in proportion to the room. */
export function dealByLabel(group: Group): void {
  const { items, room } = group;
  const share = items.length / (room[LOW]! + room[ON]! + room[HIGH]! || 1);
  items.sort((a, b) => a.label - b.label);
  deal(group, Math.round(share * room[LOW]!), Math.round(share * room[HIGH]!));
}

/** As the refinement of the last cut foresaw. The labels say how many lie on the cut, and which. */
export function dealByLean(group: Group): void {
  const { items } = group;
  const [low, on] = [items.filter(({ lean }) => !lean).length, items.filter(({ side }) => side === ON).length];
  items.sort((a, b) => a.lean - b.lean || a.label - b.label);
  deal(group, low - (on >> 1), items.length - low - ((on + 1) >> 1));
}

/** A strip that is one switch block wide is not cut again, but its nets still bear on its neighbours. */
export const isCut = ({ span }: Strip): boolean => lengthOf(span) > 1;

export const groupsOf = ({ boundary, regions }: Strip): Group[] => [...boundary, ...regions.map(({ inner }) => inner)];

/** The strips that are cut along these spans, and then those that are too narrow to cut. */
export function stripsOf(plan: Plan, axis: Axis, spans: readonly Interval[]): Strip[] {
  const itemsIn = groupBy(plan.items, ({ at, box }) => (at[axis] === undefined ? box[axis].low : -1));
  const piecesIn = groupBy(plan.pieces, ({ box }) => box[axis].low);
  const narrow = [...piecesIn].filter(([low]) => !spans.some((span) => span.low === low));
  return [
    ...spans.map((span) => stripOf(plan, axis, span, itemsIn.get(span.low) ?? [], piecesIn.get(span.low) ?? [])),
    ...narrow.map(([low, pieces]) => stripOf(plan, axis, { low, high: low }, [], pieces)),
  ];
}

/** A cover can end a net in other regions too. */
export function dropPruned(plan: Plan, { regions, boundary }: Strip): void {
  for (const region of regions) region.pieces = region.pieces.filter((piece) => plan.pieces.has(piece));
  for (const group of boundary) group.items = group.items.filter((item) => plan.items.has(item));
}
