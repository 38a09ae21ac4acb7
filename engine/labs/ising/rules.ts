// The verifier's rules for an embedding. They share no logic with the code that makes one.
import { getOrAdd, groupBy, sumOf } from '../../base/collections';
import type { Violation } from '../../verify/facts';
import type { Chains, Embedded, Lattice, Site } from './lattice';
import type { IsingModel } from './model';

/** Each rule gives its first fault, or something false. */
export const faultsOf = (rules: Readonly<Record<string, () => string | false | undefined>>): Violation[] =>
  Object.entries(rules).flatMap(([rule, check]) => {
    const message = check();
    return message ? [{ rule, message }] : [];
  });

export const differs = (one: number, other: number, scale = 0): boolean =>
  !(Math.abs(one - other) <= 1e-9 * Math.max(scale, Math.abs(one), Math.abs(other)));

/** The message for the first item that is at fault. */
export function firstFault<T>(
  items: readonly T[],
  fault: (item: T, at: number) => string | false | undefined,
): string | undefined {
  for (const [at, item] of items.entries()) {
    const message = fault(item, at);
    if (message) return message;
  }
  return undefined;
}

/** Whether the spins have this energy, to within the rounding of its terms. */
export function hasEnergy(
  { offset, fields, couplings }: IsingModel,
  spins: ArrayLike<number>,
  claimed: number,
): boolean {
  const { firsts, seconds, weights } = couplings;
  let [energy, size] = [offset, Math.abs(offset)];
  for (let at = 0; at < weights.length; at++) {
    energy -= weights[at]! * spins[firsts[at]!]! * spins[seconds[at]!]!;
    size += Math.abs(weights[at]!);
  }
  for (let at = 0; at < fields.length; at++) {
    energy -= fields[at]! * spins[at]!;
    size += Math.abs(fields[at]!);
  }
  return !differs(energy, claimed, size);
}

const nameOf = ({ x, y, z }: Site): string => `(${x}, ${y}, ${z})`;
const apart = (a: Site, b: Site): number => Math.abs(a.x - b.x) + Math.abs(a.y - b.y) + Math.abs(a.z - b.z);

interface Claimed {
  readonly lattice: Lattice;
  readonly logical: IsingModel;
  readonly chains: Chains;
  readonly embedded: Embedded;
  readonly isUniform: boolean;
}

export function verifyEmbedding({ lattice, logical, chains, embedded, isUniform }: Claimed): Violation[] {
  const { sites, physical, chainStrength } = embedded;
  const links = physical.couplings.weights.map((weight, at) => {
    const ends = [physical.couplings.firsts[at]!, physical.couplings.seconds[at]!] as const;
    return { weight, ends, one: sites[ends[0]]!, other: sites[ends[1]]! };
  });
  const held = links.filter(({ one, other }) => one.chain === other.chain);
  const members = groupBy(sites.keys(), (at) => sites[at]!.chain);
  const isWithin = (value: number, most: number): boolean => Number.isInteger(value) && value >= 1 && value <= most;
  return faultsOf({
    inside: () =>
      firstFault(
        sites,
        (site) =>
          !(isWithin(site.x, lattice.columns) && isWithin(site.y, lattice.rows) && isWithin(site.z, 2)) &&
          `${nameOf(site)} is outside the lattice`,
      ),
    disjoint: () => new Set(sites.map(nameOf)).size < sites.length && 'two chains share a site',
    chains() {
      if (chains.length !== logical.fields.length) return 'a logical spin has no chain';
      const listed = new Set(chains.flatMap((own, chain) => own.map((site) => chain + nameOf(site))));
      const isSame = listed.size === sites.length && sites.every((site) => listed.has(site.chain + nameOf(site)));
      return !isSame && 'the machine’s spins are not those of the chains';
    },
    uniform: () => isUniform && new Set(chains.map(({ length }) => length)).size > 1 && 'the chains differ in length',
    neighbours: () =>
      firstFault(
        links,
        ({ one, other }) => apart(one, other) !== 1 && `${nameOf(one)} is coupled to the distant ${nameOf(other)}`,
      ),
    connected() {
      const beside = new Map<number, number[]>();
      for (const { ends, weight } of held)
        if (weight === chainStrength) ends.forEach((end, at) => getOrAdd(beside, end, () => []).push(ends[1 - at]!));
      return firstFault(chains, (_, chain) => {
        const reached = new Set(members.get(chain)?.slice(0, 1));
        for (const site of reached) for (const next of beside.get(site) ?? []) reached.add(next);
        return reached.size !== members.get(chain)?.length && `chain ${chain + 1} is not held together`;
      });
    },
    couplings() {
      const pairOf = (a: number, b: number): string => `${Math.min(a, b) + 1} and ${Math.max(a, b) + 1}`;
      const between = groupBy(
        links.filter(({ one, other }) => one.chain !== other.chain),
        ({ one, other }) => pairOf(one.chain, other.chain),
      );
      const { firsts, seconds, weights } = logical.couplings;
      const wanted = new Map(weights.map((weight, at) => [pairOf(firsts[at]!, seconds[at]!), weight]));
      return firstFault(
        [...wanted.keys(), ...between.keys()],
        (pair) =>
          differs(
            sumOf(between.get(pair) ?? [], ({ weight }) => weight),
            wanted.get(pair) ?? 0,
          ) && `the links between chains ${pair} do not sum to their coupling`,
      );
    },
    fields: () =>
      firstFault(
        [...logical.fields],
        (field, chain) =>
          differs(
            sumOf(members.get(chain) ?? [], (at) => physical.fields[at]!),
            field,
          ) && `the fields of chain ${chain + 1} do not sum to its own`,
      ),
    identity: () =>
      firstFault([3, 5, 7], (stride) => {
        const spinOf = (chain: number): number => (((chain * chain * stride + chain) >> 1) % 3 === 0 ? 1 : -1);
        const { firsts, seconds, weights } = logical.couplings;
        const energy =
          logical.offset -
          sumOf(weights.keys(), (at) => weights[at]! * spinOf(firsts[at]!) * spinOf(seconds[at]!)) -
          sumOf(logical.fields.keys(), (at) => logical.fields[at]! * spinOf(at));
        const intact = sites.map(({ chain }) => spinOf(chain));
        return (
          !hasEnergy(physical, intact, energy - held.length * chainStrength) &&
          'with whole chains, the energy is not the logical one less that of the chains’ links'
        );
      }),
  });
}

/** The first chain that was read against the vote of those of its sites that count. */
export function outvoted(
  { sites }: Embedded,
  spins: Int8Array,
  read: Int8Array,
  counts: (site: number) => boolean = () => true,
): number | undefined {
  const votes = new Int32Array(read.length);
  sites.forEach(({ chain }, at) => counts(at) && (votes[chain]! += spins[at]!));
  const chain = votes.findIndex((vote, at) => vote * read[at]! < 0);
  return chain < 0 ? undefined : chain;
}
