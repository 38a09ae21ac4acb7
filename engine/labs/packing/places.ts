// Our model of places. A bit puts one rectangle's corner at one point, and further bits each open one strip of the
// box's width or height. Width and height are then sums of bits, so their product, the area, is exactly quadratic.
import { maxOf, range, sumOf, topologicalOrder } from '../../base/collections';
import { tidy } from '../../estimate/estimate';
import type { Orders } from '../../solvers/sequence-pair';
import { CoupledSpins, isingOf, Pairs, type Qubo } from '../ising/model';
import { largestOf, type Formulation, type OurWeights, type Size } from './problem';

export interface Place {
  readonly rectangle: number;
  readonly x: number;
  readonly y: number;
  readonly right: number;
  readonly top: number;
}

export interface Places {
  readonly places: readonly Place[];
  /** Every packing that could be the best is among them. Otherwise sizes were rounded up to a grid. */
  readonly isExact: boolean;
  /** The area of one row or one column of all the rectangles, whichever is less. No place needs a larger box. */
  readonly bound: number;
}

/** The part of the box's width or height that ends at an edge. */
interface Strip {
  readonly end: 'right' | 'top';
  readonly edge: number;
  readonly size: number;
}

/** Sums of the same sizes in another order must be the same number. */
const rising = (values: readonly number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

/** Pushed left and down, a rectangle starts at a sum of the others' sizes. Nothing, if there are too many. */
function placesFor(sizes: readonly Size[], most: number): Omit<Places, 'isExact'> | undefined {
  const { width: widest, height: tallest } = largestOf(sizes);
  const bound = Math.min(tallest * sumOf(sizes, (size) => size.width), widest * sumOf(sizes, (size) => size.height));
  const places: Place[] = [];
  for (const [rectangle, { width, height }] of sizes.entries()) {
    const starts = (side: keyof Size): number[] =>
      sizes.reduce(
        (sums, other, at) =>
          at === rectangle || sums.length > most
            ? sums
            : rising([...sums, ...sums.map((sum) => tidy(sum + other[side]))]),
        [0],
      );
    const [xs, ys] = [starts('width'), starts('height')];
    if (Math.max(xs.length, ys.length) > most) return;
    for (const x of xs)
      for (const y of ys) {
        if (Math.max(widest, x + width) * Math.max(tallest, y + height) > bound * (1 + 1e-9)) break;
        if (places.push({ rectangle, x, y, right: tidy(x + width), top: tidy(y + height) }) > most) return;
      }
  }
  // The machine gives a loose rectangle the first free place that its sweep meets, so large ones and small boxes lead.
  const areaOf = ({ rectangle }: Place): number => sizes[rectangle]!.width * sizes[rectangle]!.height;
  const boxOf = ({ right, top }: Place): number => Math.max(widest, right) * Math.max(tallest, top);
  places.sort((a, b) => areaOf(b) - areaOf(a) || a.rectangle - b.rectangle || boxOf(a) - boxOf(b));
  return { places, bound };
}

export function placesOf(sizes: readonly Size[], most: number): Places {
  const exact = placesFor(sizes, most);
  if (exact) return { ...exact, isExact: true };
  const { width: widest, height: tallest } = largestOf(sizes);
  for (let lines = 16; ; lines--) {
    const up = (side: number, longest: number): number => Math.ceil((side / longest) * lines - 1e-9);
    const coarse = sizes.map(({ width, height }) => ({ width: up(width, widest), height: up(height, tallest) }));
    const found = placesFor(coarse, lines > 1 ? most : Infinity);
    if (found) return { ...found, isExact: false };
  }
}

const overlap = (one: Place, other: Place): boolean =>
  one.x < other.right && other.x < one.right && one.y < other.top && other.y < one.top;

/** A sequence pair whose packing is these places, pushed left and down. */
function ordersOf(placed: readonly Place[]): Orders {
  const sorted = (isAhead: (one: Place, other: Place) => boolean): number[] =>
    topologicalOrder(placed.length, (later) =>
      range(placed.length).filter((at) => {
        const [one, other] = [placed[at]!, placed[later]!];
        return (one.right <= other.x || isAhead(one, other)) && other.right > one.x && !isAhead(other, one);
      }),
    ).order;
  return { first: sorted((one, other) => one.y >= other.top), second: sorted((one, other) => one.top <= other.y) };
}

export function placesModel(
  count: number,
  { places, bound, isExact }: Places,
  { constraintWeight, areaWeight }: OurWeights,
): Formulation {
  const axisOf = (end: Strip['end'], start: 'x' | 'y'): { least: number; most: number; strips: Strip[] } => {
    const least = maxOf(places, (place) => (place[start] === 0 ? place[end] : 0));
    const edges = rising(places.map((place) => place[end]).filter((edge) => edge > least));
    const strips = edges.map((edge, at) => ({ end, edge, size: edge - (edges[at - 1] ?? least) }));
    return { least, most: edges.at(-1) ?? least, strips };
  };
  const [across, up] = [axisOf('right', 'x'), axisOf('top', 'y')];
  const strips = [...across.strips, ...up.strips];
  const perArea = areaWeight / bound;
  // Reaching into a closed strip costs more than opening it ever can.
  const reachCost = ({ end, size }: Strip): number => 1.01 * perArea * size * (end === 'right' ? up : across).most;
  const qubo = (): Qubo => {
    const [linear, pairs] = [new Float64Array(places.length + strips.length), new Pairs()];
    places.forEach((place, bit) => {
      linear[bit] = -constraintWeight;
      for (let other = 0; other < bit; other++)
        if (places[other]!.rectangle === place.rectangle || overlap(place, places[other]!))
          pairs.add(other, bit, 2 * constraintWeight);
      strips.forEach((strip, at) => {
        if (place[strip.end] < strip.edge) return;
        linear[bit]! += reachCost(strip);
        pairs.add(bit, places.length + at, -reachCost(strip));
      });
    });
    strips.forEach(({ end, size }, at) => {
      linear[places.length + at] = perArea * size * (end === 'right' ? up : across).least;
      if (end === 'top')
        across.strips.forEach((strip, other) =>
          pairs.add(places.length + other, places.length + at, perArea * size * strip.size),
        );
    });
    return { offset: count * constraintWeight + perArea * across.least * up.least, linear, pairs };
  };
  const placedBy = (spins: Int8Array): Place[] => places.filter((_, bit) => spins[bit]! > 0);
  const faultsOf = (placed: readonly Place[]): [misplaced: number, overlaps: number] => [
    sumOf(range(count), (own) => (placed.filter(({ rectangle }) => rectangle === own).length - 1) ** 2),
    sumOf(placed, (one) => placed.filter((other) => other.rectangle < one.rectangle && overlap(one, other)).length),
  ];
  return {
    size: places.length + strips.length,
    choosing: places.length,
    termNames: ['one-hot', 'overlap', 'outside', 'area'],
    qubo,
    system: () => new CoupledSpins(isingOf(qubo())),
    terms(spins) {
      const placed = placedBy(spins);
      const [misplaced, overlaps] = faultsOf(placed);
      const open = strips.filter((_, at) => spins[places.length + at]! > 0);
      const opened = (end: string): number => sumOf(open, (strip) => (strip.end === end ? strip.size : 0));
      return [
        constraintWeight * misplaced,
        2 * constraintWeight * overlaps,
        sumOf(strips, (strip) =>
          open.includes(strip) ? 0 : reachCost(strip) * placed.filter((place) => place[strip.end] >= strip.edge).length,
        ),
        perArea * (across.least + opened('right')) * (up.least + opened('top')),
      ];
    },
    decode(spins) {
      const placed = placedBy(spins).sort((one, other) => one.rectangle - other.rectangle);
      return placed.length === count && faultsOf(placed).every((faults) => faults === 0) ? ordersOf(placed) : undefined;
    },
    encode({ x, y }) {
      if (!isExact) return;
      const [xs, ys] = [x.map(tidy), y.map(tidy)];
      const set = places.map((place) => place.x === xs[place.rectangle] && place.y === ys[place.rectangle]);
      const placed = places.filter((_, bit) => set[bit]);
      if (placed.length < count) return;
      const open = strips.map(({ end, edge }) => placed.some((place) => place[end] >= edge));
      return Int8Array.from([...set, ...open], (isSet) => (isSet ? 1 : -1));
    },
  };
}
