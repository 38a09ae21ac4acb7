// The heuristic of Cai, Macready and Roy: chains are torn up and rebuilt from shortest paths, on sites that cost more
// the more chains use them. Unless it is plain, ours also negotiates as routers do, with a rising price and a memory.
import { leastBy, range, sumOf } from '../../base/collections';
import { Heap } from '../../solvers/heap';
import { power } from '../../solvers/power';
import type { Random } from '../../solvers/random';
import type { Lattice, Site } from '../ising/lattice';

/** Passes without progress after which a try ends. */
const PATIENCE = { overlapping: 40, legal: 12 };
/** The price of sharing a site starts low and rises with each pass, up to the paper's: the lattice's diameter. */
const PRICE = { first: 1.5, growth: 1.1 };
const FORBIDDEN = 1e9;

class Minor {
  readonly chains: number[][];
  readonly users: Int32Array;
  readonly history: Float64Array;
  private readonly beside: number[][];
  private readonly holds: Uint8Array[];
  private readonly costs: Float64Array;
  private readonly distances: Float64Array[] = [];
  private readonly towards: Int32Array[] = [];

  constructor(
    private readonly neighbours: readonly (readonly number[])[],
    { columns, rows }: Lattice,
    private readonly random: Random,
  ) {
    const layer = columns * rows;
    this.beside = range(2 * layer).map((site) => {
      const [x, y] = [site % columns, Math.floor((site % layer) / columns)];
      const near = [
        x > 0 && site - 1,
        x < columns - 1 && site + 1,
        y > 0 && site - columns,
        y < rows - 1 && site + columns,
      ];
      return random.shuffled([...near.filter((other) => other !== false), (site + layer) % (2 * layer)]);
    });
    this.chains = neighbours.map(() => []);
    this.holds = neighbours.map(() => new Uint8Array(2 * layer));
    this.users = new Int32Array(2 * layer);
    this.history = new Float64Array(2 * layer);
    this.costs = new Float64Array(2 * layer);
  }

  /** Each chain that already uses a site makes it `dearer` times the price. */
  rebuild(spin: number, dearer: number): void {
    const { chains, costs, random, distances, towards } = this;
    for (const site of [...chains[spin]!]) this.drop(spin, site);
    const placed = this.neighbours[spin]!.filter((other) => chains[other]!.length > 0);
    for (const other of placed) this.trim(other, false);
    // A little noise breaks the lattice's many ties.
    for (let site = 0; site < costs.length; site++)
      costs[site] =
        (1 + this.history[site]! + 0.02 * random.next()) * (this.users[site] ? power(dearer, this.users[site]!) : 1);
    const totals = costs.slice();
    placed.forEach((other, at) => {
      const distance = this.spread(other, at);
      for (let site = 0; site < totals.length; site++) totals[site]! += distance[site]! || costs[site]!;
    });
    const root = leastBy(totals.keys(), (site) => totals[site]!)!;
    this.add(spin, root);
    for (const at of range(placed.length).sort((a, b) => distances[a]![root]! - distances[b]![root]!)) {
      const distance = distances[at]!;
      const start = leastBy(chains[spin]!, (site) => distance[site]! - costs[site]!)!;
      for (let site = start; distance[site]! > 0; site = towards[at]![site]!) this.add(spin, site);
    }
    this.trim(spin, true);
  }

  /** Dijkstra's search. The price is on sites, so the first way to one is the cheapest. */
  private spread(spin: number, slot: number): Float64Array {
    const { costs, beside } = this;
    const distance = (this.distances[slot] ??= new Float64Array(costs.length)).fill(-1);
    const towards = (this.towards[slot] ??= new Int32Array(costs.length));
    const heap = new Heap((one, other) => distance[one]! < distance[other]!);
    for (const site of this.chains[spin]!) distance[site] = 0;
    for (const site of this.chains[spin]!) heap.push(site);
    for (let site = heap.pop(); site !== undefined; site = heap.pop())
      for (const next of beside[site]!) {
        if (distance[next]! >= 0) continue;
        distance[next] = distance[site]! + costs[next]!;
        towards[next] = site;
        heap.push(next);
      }
    return distance;
  }

  /** Cuts off the ends that no neighbour needs. An end that just one needs can be handed to it, to route as it likes. */
  private trim(spin: number, handsOver: boolean): void {
    const chain = this.chains[spin]!;
    const touches = (site: number, other: number): boolean =>
      this.holds[other]![site] === 1 || this.beside[site]!.some((next) => this.holds[other]![next] === 1);
    for (let at = chain.length - 1; at >= 0 && chain.length > 1; at--) {
      const site = chain[at]!;
      if (sumOf(this.beside[site]!, (next) => this.holds[spin]![next]!) > 1) continue;
      const needy = this.neighbours[spin]!.filter(
        (other) => touches(site, other) && !chain.some((own) => own !== site && touches(own, other)),
      );
      if (needy.length > (handsOver ? 1 : 0)) continue;
      this.drop(spin, site);
      if (needy.length > 0) this.add(needy[0]!, site);
      at = chain.length;
    }
  }

  private add(spin: number, site: number): void {
    if (this.holds[spin]![site]) return;
    this.holds[spin]![site] = 1;
    this.users[site]!++;
    this.chains[spin]!.push(site);
  }

  private drop(spin: number, site: number): void {
    this.holds[spin]![site] = 0;
    this.users[site]!--;
    this.chains[spin]!.splice(this.chains[spin]!.indexOf(site), 1);
  }
}

export interface Pass {
  readonly pass: number;
  readonly shared: number;
  readonly spins: number;
}

/** One try on part of the lattice. Nothing, if the chains never come apart. */
export function findMinor(
  neighbours: readonly (readonly number[])[],
  window: Lattice,
  isPlain: boolean,
  random: Random,
  watch?: (pass: Pass) => void,
): Site[][] | undefined {
  const { columns, rows } = window;
  const minor = new Minor(neighbours, window, random);
  let best: number[][] | undefined;
  let [least, idle] = [Infinity, 0];
  for (let pass = 1; idle < (best ? PATIENCE.legal : PATIENCE.overlapping); pass++) {
    for (const spin of random.shuffled(range(neighbours.length)))
      minor.rebuild(
        spin,
        best ? FORBIDDEN : Math.min(columns + rows - 1, isPlain ? Infinity : PRICE.first * power(PRICE.growth, pass)),
      );
    const shared = minor.users.filter((users) => users > 1).length;
    const spins = sumOf(minor.chains, ({ length }) => length);
    watch?.({ pass, shared, spins });
    if (shared === 0 && !best) least = Infinity;
    const score = shared === 0 ? spins : best ? Infinity : shared;
    idle = score < least ? 0 : idle + 1;
    least = Math.min(least, score);
    if (shared === 0 && idle === 0) best = minor.chains.map((chain) => [...chain]);
    minor.users.forEach(
      (users, site) => (minor.history[site] = best || isPlain ? 0 : minor.history[site]! + Number(users > 1)),
    );
  }
  const [left, bottom] = [(site: number) => site % columns, (site: number) => Math.floor(site / columns) % rows].map(
    (along) => Math.min(...(best ?? []).flat().map(along)),
  ) as [number, number];
  return best?.map((chain) =>
    chain.map((site) => ({
      x: (site % columns) - left + 1,
      y: (Math.floor(site / columns) % rows) - bottom + 1,
      z: site < columns * rows ? 1 : 2,
    })),
  );
}
