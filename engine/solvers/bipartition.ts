// Hypergraph bisection by the passes of Fiduccia and Mattheyses.
import { Heap } from './heap';

export interface Hypergraph {
  /** The kind of each item. Each kind has its own limits. */
  readonly kinds: ArrayLike<number>;
  /** The most items of a kind on side 0, and on side 1. */
  readonly limits: readonly (readonly [number, number])[];
  /** `anchors` has bit s set if the net also has a fixed pin on side s. */
  readonly nets: readonly { readonly items: readonly number[]; readonly anchors: number }[];
}

/** Improves `sides`, which must keep the limits, and gives the number of nets that they then cut. */
export function improveBisection({ kinds, limits, nets }: Hypergraph, sides: Uint8Array): number {
  const size = sides.length;
  const netsOf = Array.from(sides, (): number[] => []);
  const [pins, held] = [new Int32Array(2 * nets.length), new Int32Array(2 * limits.length)];
  let cut = 0;
  nets.forEach(({ items, anchors }, net) => {
    pins.set([anchors & 1, anchors >> 1], 2 * net);
    for (const item of items) {
      netsOf[item]!.push(net);
      pins[2 * net + sides[item]!]!++;
    }
    if (pins[2 * net] && pins[2 * net + 1]) cut++;
  });
  sides.forEach((side, item) => held[2 * kinds[item]! + side]!++);
  const excess = (group: number): number => held[group]! - limits[group >> 1]![group & 1]!;
  const gainOf = (item: number): number => {
    let gain = 0;
    for (const net of netsOf[item]!)
      gain += Number(pins[2 * net + sides[item]!] === 1) - Number(pins[2 * net + 1 - sides[item]!] === 0);
    return gain;
  };
  const flip = (item: number): void => {
    const side = sides[item]!;
    cut -= gainOf(item);
    sides[item] = 1 - side;
    held[2 * kinds[item]! + side]!--;
    held[2 * kinds[item]! + 1 - side]!++;
    for (const net of netsOf[item]!) {
      pins[2 * net + side]!--;
      pins[2 * net + 1 - side]!++;
    }
  };

  for (let before = Infinity; cut < before;) {
    before = cut;
    // A heap holds offers, newest first among equals; an item's latest is the only one that counts.
    const [offered, gains] = [[] as number[], [] as number[]];
    const latest = new Int32Array(size);
    const isBetter = (a: number, b: number): boolean => gains[a]! > gains[b]! || (gains[a] === gains[b] && a > b);
    const heaps = Array.from(held, () => new Heap(isBetter));
    const offer = (item: number, gain: number): void => {
      gains.push(gain);
      heaps[2 * kinds[item]! + sides[item]!]!.push((latest[item] = offered.push(item) - 1));
    };
    for (let item = 0; item < size; item++) offer(item, gainOf(item));
    const moved: number[] = [];
    let [least, kept] = [cut, 0];
    while (moved.length - kept < 50 + size / 4) {
      // A side may go one over its limit, so that two full sides can swap; the next move must mend it.
      const over = heaps.findIndex((_, group) => excess(group) > 0);
      let best: number | undefined;
      heaps.forEach((heap, group) => {
        if (over >= 0 && group !== over) return;
        while (heap.top !== undefined && latest[offered[heap.top]!] !== heap.top) heap.pop();
        if (heap.top !== undefined && (best === undefined || isBetter(heap.top, best))) best = heap.top;
      });
      if (best === undefined) break;
      const item = offered[best]!;
      latest[item] = -1;
      flip(item);
      moved.push(item);
      for (const net of netsOf[item]!) {
        if (pins[2 * net + sides[item]!]! > 2 && pins[2 * net + 1 - sides[item]!]! > 1) continue;
        for (const other of nets[net]!.items) {
          if (latest[other]! < 0) continue;
          const gain = gainOf(other);
          if (gain !== gains[latest[other]!]) offer(other, gain);
        }
      }
      if (cut < least && excess(2 * kinds[item]! + sides[item]!) <= 0) [least, kept] = [cut, moved.length];
    }
    while (moved.length > kept) flip(moved.pop()!);
  }
  return cut;
}
