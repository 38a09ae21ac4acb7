// Parts a region's LUTs by repeated minimum cuts, tying LUTs to a side until both halves fit and no path crosses too often.
import { leastBy, range } from '../../../base/collections';
import { FlowNetwork } from '../../../solvers/max-flow';

/** LUTs are numbered in signal order. The next two numbers stand for the terminals of the low side, and of the high. */
export interface Bisection {
  readonly luts: number;
  readonly limits: readonly [number, number];
  readonly nets: readonly (readonly number[])[];
  /** The stretches of bounded paths, tightest first, and how often each may cross the cut. */
  readonly runs: readonly { readonly nodes: readonly number[]; readonly budget: number }[];
}

const FREE = -1;

/** Gives each LUT's side. */
export function bisectByFlow({ luts, limits, nets, runs }: Bisection): Uint8Array {
  const [source, sink] = [luts, luts + 1];
  const flow = new FlowNetwork(luts + 2 + 2 * nets.length);
  const netsOf = range(luts + 2).map((): number[] => []);
  nets.forEach((pins, net) => {
    const entry = luts + 2 + 2 * net;
    flow.connect(entry, entry + 1, 1);
    for (const pin of pins) {
      flow.connect(pin, entry);
      flow.connect(entry + 1, pin);
      netsOf[pin]!.push(net);
    }
  });
  const ties = Int8Array.from(range(luts + 2), (node) => (node < luts ? FREE : node - luts));
  const tied = [0, 0];
  /** For each side, the nets that it has a pin of. */
  const touched = [source, sink].map((terminal) => new Set(netsOf[terminal]));
  const tie = (lut: number, side: number): void => {
    if (ties[lut] !== FREE) return;
    ties[lut] = side;
    tied[side]!++;
    for (const net of netsOf[lut]!) touched[side]!.add(net);
    if (side) flow.connect(lut, sink);
    else flow.connect(source, lut);
  };
  const tieAll = (nodes: readonly number[], side: number): boolean => {
    if (nodes.length === 0 || tied[side]! + nodes.length > limits[side]!) return false;
    for (const node of nodes) tie(node, side);
    return true;
  };

  /** Where one more excursion would spend more than the budget, the free LUTs follow their tied neighbours. */
  const protect = ({ nodes, budget }: Bisection['runs'][number]): boolean => {
    let [forced, last, free] = [0, FREE, 0];
    for (const node of nodes)
      if (ties[node] === FREE) free++;
      else [forced, last] = [forced + Number(last !== FREE && ties[node] !== last), ties[node]!];
    if (free === 0 || last === FREE || forced + 2 <= budget) return false;
    let [isChanged, from] = [false, 0];
    for (let at = 0; at <= nodes.length; at++) {
      if (at < nodes.length && ties[nodes[at]!] === FREE) continue;
      const [before, after] = [ties[nodes[from - 1]!], ties[nodes[at]!]];
      const isEnd = before === undefined || after === undefined;
      if (at > from && (isEnd ? forced + 1 > budget : before === after))
        isChanged = tieAll(nodes.slice(from, at), before ?? after!) || isChanged;
      from = at + 1;
    }
    return isChanged;
  };
  /** Pulls back the shortest free excursion of a path that this cut crosses too often. */
  const mend = ({ nodes, budget }: Bisection['runs'][number], isLow: Uint8Array): boolean => {
    const parts: number[][] = [];
    nodes.forEach((node, at) =>
      at > 0 && isLow[node] === isLow[nodes[at - 1]!] ? parts.at(-1)!.push(node) : parts.push([node]),
    );
    const free = parts.length - 1 > budget ? parts.filter((part) => part.every((node) => ties[node] === FREE)) : [];
    return free.sort((a, b) => a.length - b.length).some((part) => tieAll(part, isLow[part[0]!]!));
  };

  const all = range(luts);
  for (;;) {
    while (runs.filter(protect).length > 0);
    while (flow.augment(source, sink));
    const isLow = flow.reachedFrom(source);
    const low = all.filter((lut) => isLow[lut]).length;
    if (low <= limits[0] && luts - low <= limits[1]) {
      if (runs.some((run) => mend(run, isLow))) continue;
      return Uint8Array.from(all, (lut) => 1 - isLow[lut]!);
    }
    // The small side keeps what it has, and gains a LUT: best one that lets no more flow through, and is already its neighbour.
    const side = Number(low > limits[0]);
    for (const lut of all) if (isLow[lut] !== side) tie(lut, side);
    const before = tied[side];
    runs.forEach(protect);
    if (tied[side] !== before) continue;
    const leaks = side ? isLow : flow.reaching(sink);
    const pullOf = (lut: number): number =>
      netsOf[lut]!.reduce((sum, net) => sum + Number(touched[side]!.has(net)), 0) / (netsOf[lut]!.length || 1);
    const chosen = leastBy(
      all.filter((lut) => ties[lut] === FREE),
      (lut) => leaks[lut]! - pullOf(lut) + ((side ? -lut : lut) / luts) * 1e-3,
    );
    if (chosen !== undefined) tie(chosen, side);
  }
}
