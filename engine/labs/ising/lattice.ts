// Puts a model on two layers of a cubic lattice, where a chain of neighbours stands for each logical spin.
import { range, sumOf } from '../../base/collections';
import type { Random } from '../../solvers/random';
import { Pairs, type IsingModel } from './model';

export interface Lattice {
  readonly columns: number;
  readonly rows: number;
}

/** From 1, as in the thesis. */
export interface Site {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

export type Chains = readonly (readonly Site[])[];

export interface Embedded {
  /** In the order of the machine's sweep, each with the logical spin that it stands for. */
  readonly sites: readonly (Site & { readonly chain: number })[];
  readonly physical: IsingModel;
  readonly chainStrength: number;
}

export const CHIP: Lattice = { columns: 128, rows: 80 };

/** Chain i is a row of the lower layer and a column of the upper, so every two chains cross once. */
export const closedForm = (count: number): Site[][] =>
  range(count).map((chain) => [
    ...range(chain + 1).map((at) => ({ x: at + 1, y: count - chain, z: 1 })),
    ...range(count - chain).map((at) => ({ x: chain + 1, y: count - chain - at, z: 2 })),
  ]);

/** The machine updates one of these eight classes in each cycle; no two sites of a class are neighbours. */
const parityOf = ({ x, y, z }: Site): number => (x & 1) + 2 * (y & 1) + 4 * (z & 1);
const keyOf = (x: number, y: number, z: number): number => (x * 4096 + y) * 4 + z;
/** Between the layers first: that is where the closed form puts each coupling. */
const DIRECTIONS = [
  [0, 0, 1],
  [1, 0, 0],
  [0, 1, 0],
] as const;

export function embed(logical: IsingModel, chains: Chains, chainStrength: number): Embedded {
  const sites = chains
    .flatMap((own, chain) => own.map(({ x, y, z }) => ({ x, y, z, chain })))
    .sort((one, other) => parityOf(one) - parityOf(other));
  const siteAt = new Map(sites.map(({ x, y, z }, at) => [keyOf(x, y, z), at]));
  const unplaced = new Map<number, number>();
  logical.couplings.forEach((first, second, coupling) => unplaced.set(first * chains.length + second, coupling));
  const couplings = new Pairs();
  for (const [dx, dy, dz] of DIRECTIONS)
    sites.forEach(({ x, y, z, chain }, at) => {
      const next = siteAt.get(keyOf(x + dx, y + dy, z + dz));
      if (next === undefined) return;
      const other = sites[next]!.chain;
      const pair = Math.min(chain, other) * chains.length + Math.max(chain, other);
      couplings.add(at, next, other === chain ? chainStrength : (unplaced.get(pair) ?? 0));
      unplaced.delete(pair);
    });
  const fields = Float64Array.from(sites, ({ chain }) => logical.fields[chain]! / chains[chain]!.length);
  return { sites, physical: { offset: logical.offset, fields, couplings }, chainStrength };
}

/** For each chain, its sites that are coupled to one of the first `among` chains; or all its sites. */
export function votersOf({ sites, physical }: Embedded, count: number, among = 0): number[][] {
  const [all, coupled] = [range(count).map((): number[] => []), new Set<number>()];
  sites.forEach(({ chain }, at) => all[chain]!.push(at));
  physical.couplings.forEach((first, second) => {
    const [one, other] = [sites[first]!.chain, sites[second]!.chain];
    if (one !== other && other < among) coupled.add(first);
    if (one !== other && one < among) coupled.add(second);
  });
  return all.map((own) => (own.some((at) => coupled.has(at)) ? own.filter((at) => coupled.has(at)) : own));
}

/** Ties fall at random. */
export const byMajority = (voters: readonly (readonly number[])[], spins: Int8Array, random: Random): Int8Array =>
  Int8Array.from(voters, (own) => Math.sign(sumOf(own, (at) => spins[at]!)) || (random.next() < 0.5 ? -1 : 1));

/** The links of chains whose two ends disagree, each as a chain and two sites. */
export function breaksIn({ sites, physical }: Embedded, spins: Int8Array): [chain: number, number, number][] {
  const breaks: [number, number, number][] = [];
  physical.couplings.forEach((first, second) => {
    const { chain } = sites[first]!;
    if (chain === sites[second]!.chain && spins[first] !== spins[second]) breaks.push([chain, first, second]);
  });
  return breaks;
}

export const brokenChainsIn = (embedded: Embedded, spins: Int8Array): number =>
  new Set(breaksIn(embedded, spins).map(([chain]) => chain)).size;
