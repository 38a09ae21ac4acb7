// Fujiwara's path-aware register binding: values that share a source or a sink merge first, under a cap on inputs.
import { getOrAdd, groupBy } from '../../base/collections';
import { listOf } from '../../base/text';
import { isWire, type Graph } from '../../kernel/graph';
import type { Timeline } from '../../model/timeline';
import { pseudocode, type Trace } from '../trace';

const MERGE = pseudocode('merge', 'Path-aware register binding', {
  start: 'give each value a register of its own',
  both: 'merge those with a common source and sink',
  source: 'merge those with a common source',
  sink: 'merge those with a common sink',
  any: 'merge any two',
  rule: '  if lifetimes are disjoint and inputs ≤ cap',
});

/** Registers tried for each key, which keeps binding linear in large designs. */
const CANDIDATES = 64;

export interface Lifetime {
  readonly site: number;
  readonly first: number;
  readonly last: number;
  /** A unit or an input; or, as a number, the lifetime in another site from whose register it comes. */
  readonly source: string | number;
  /** The ports that read it. */
  readonly sinks: readonly string[];
}

export interface Merge {
  readonly pass: 'both' | 'source' | 'sink' | 'any';
  readonly moved: readonly number[];
  readonly joined: readonly number[];
  readonly inputs: number;
}

/** Gives each lifetime a holder. None has more than `maxInputs`, of which one is the loop that keeps its value. */
export function mergeByPaths(
  lifetimes: readonly Lifetime[],
  maxInputs: number,
  merged?: (merge: Merge) => void,
): number[] {
  const holderOf = lifetimes.map((_, at) => at);
  const members = lifetimes.map((_, at) => [at]);
  const firstOf = (at: number): number => lifetimes[at]!.first;
  // Senders only merge further, so a count of sources never rises afterwards.
  const sourcesOf = (own: readonly number[]): Set<string> =>
    new Set(
      own.map((at) => lifetimes[at]!.source).map((from) => (typeof from === 'number' ? `@${holderOf[from]}` : from)),
    );
  const sinksOf = (own: readonly number[]): string[] => [...new Set(own.flatMap((at) => lifetimes[at]!.sinks))];
  const areDisjoint = (one: readonly number[], other: readonly number[]): boolean => {
    if (lifetimes[one.at(-1)!]!.last < firstOf(other[0]!)) return true;
    for (let a = 0, b = 0; a < one.length && b < other.length;) {
      if (lifetimes[one[a]!]!.last < firstOf(other[b]!)) a++;
      else if (lifetimes[other[b]!]!.last < firstOf(one[a]!)) b++;
      else return false;
    }
    return true;
  };
  const keysOf: Record<Merge['pass'], (own: readonly number[]) => string[]> = {
    both: (own) => [...sourcesOf(own)].flatMap((source) => sinksOf(own).map((sink) => `${source} ${sink}`)),
    source: (own) => [...sourcesOf(own)],
    sink: sinksOf,
    any: () => [''],
  };
  const byBirth = (a: number, b: number): number => firstOf(a) - firstOf(b) || a - b;
  for (const pass of Object.keys(keysOf) as Merge['pass'][]) {
    const earlier = new Map<string, number[]>();
    for (const holder of [...new Set(holderOf)].sort(byBirth)) {
      const own = members[holder]!;
      const lists = keysOf[pass](own).map((key) => getOrAdd(earlier, `${lifetimes[holder]!.site} ${key}`, () => []));
      const inputsWith = (other: number): number => sourcesOf([...members[other]!, ...own]).size + 1;
      const fits = (other: number): boolean => areDisjoint(members[other]!, own) && inputsWith(other) <= maxInputs;
      const target = [...new Set(lists.flatMap((list) => list.slice(-CANDIDATES)))].sort(byBirth).find(fits) ?? holder;
      if (target !== holder) {
        merged?.({ pass, moved: own, joined: members[target]!, inputs: inputsWith(target) });
        members[target] = [...members[target]!, ...own].sort(byBirth);
        for (const at of own) holderOf[at] = target;
      }
      for (const list of lists) if (!list.includes(target)) list.push(target);
    }
  }
  return holderOf;
}

const WHY = {
  both: 'they have a source and a sink in common',
  source: 'they have a source in common',
  sink: 'they feed the same port',
  any: 'their lifetimes are disjoint',
};

/** The holder of each of a timeline's stays. */
export function bindByPaths({ nodes }: Graph, { stays, slots }: Timeline, maxInputs: number, trace?: Trace): number[] {
  const places = new Map(stays.map(({ node, site }, at) => [`${node} ${site}`, at]));
  const reads = groupBy(
    slots.flatMap((slot) =>
      (slot ? nodes[slot.node]!.operands : []).flatMap((operand, port) =>
        isWire(operand) ? [{ place: `${operand.node} ${slot!.site}`, sink: `${slot!.unit}.${port}` }] : [],
      ),
    ),
    ({ place }) => place,
  );
  const lifetimes = stays.map(({ node, site, written, lastRead, transferSteps }): Lifetime => {
    const producer = slots[node];
    return {
      site,
      first: written + 1,
      last: lastRead,
      source: !producer
        ? `in${node}`
        : transferSteps > 0
          ? places.get(`${node} ${producer.site}`)!
          : `unit${producer.unit}`,
      sinks: reads.get(`${node} ${site}`)?.map(({ sink }) => sink) ?? [],
    };
  });
  const nodesOf = (own: readonly number[]): number[] => own.map((at) => stays[at]!.node);
  const named = (own: readonly number[]): string => listOf(nodesOf(own).map((node) => nodes[node]!.id));
  const tell = ({ pass, moved, joined, inputs }: Merge): void =>
    trace!({
      ...MERGE[pass],
      message: `The register of ${named(moved)} merges into that of ${named(joined)}: ${WHY[pass]}, and it then has ${inputs} inputs of ${maxInputs} allowed.`,
      node: stays[moved[0]!]!.node,
      marked: nodesOf(joined),
      data: { inputs },
    });
  return mergeByPaths(lifetimes, maxInputs, trace && tell);
}
