// Registers for the slow schedule, from the pool that the nominal one has built in each island.
import { byId, getOrAdd, groupBy, leastBy, sumOf } from '../base/collections';
import { isWire } from '../kernel/graph';
import type { Design, Operation } from '../model/design';
import type { Problem } from '../model/problem';
import { slowProblem } from '../model/slow-chip';
import { timelineOf, type Stay, type Timeline } from '../model/timeline';

/** Free registers compared for each value, besides the one that it has in the nominal mode. */
const CANDIDATES = 48;

interface Pooled {
  readonly id: string;
  readonly site: number;
  /** The connections that either mode has made to it. */
  readonly links: Set<string>;
  /** What it holds in the slow mode so far, and the last step which that needs. */
  readonly holds: string[];
  busyThrough: number;
}

/** Each value's register, by its node and site. */
type Holders = Map<string, Pooled>;

const keyOf = ({ node, site }: Pick<Stay, 'node' | 'site'>): string => `${node} ${site}`;

/** The multiplexer inputs that a value needs, into its register and out of it. */
function linksIn({ graph }: Problem, { slots, steps }: Timeline, holders: Holders): (stay: Stay) => string[] {
  const ports = new Map<string, Set<string>>();
  for (const { node, site, unit, swapped } of slots.filter((slot) => slot !== undefined)) {
    graph.nodes[node]!.operands.forEach((operand, at) => {
      if (isWire(operand))
        getOrAdd(ports, keyOf({ node: operand.node, site }), () => new Set()).add(`${unit} ${swapped ? 1 - at : at}`);
    });
  }
  return (stay) => {
    const { node, transferSteps, lastRead } = stay;
    const producer = slots[node];
    const writer = !producer
      ? `input ${node}`
      : transferSteps > 0
        ? `register ${holders.get(keyOf(producer))?.id}`
        : `unit ${producer.unit}`;
    return [writer, ...(ports.get(keyOf(stay)) ?? []), ...(lastRead > steps ? [`result ${node}`] : [])];
  };
}

/**
 * Adds a slow schedule to a design. In order of arrival, each value takes the free register that needs the fewest new
 * connections, and by choice the one that it has in the nominal mode. An island gains a register only if none is free.
 */
export function withSlowSchedule(problem: Problem, design: Design, operations: readonly Operation[]): Design {
  const { nodes } = problem.graph;
  const nodeOf = new Map(nodes.map(({ id }, node) => [id, node]));
  const siteOf = new Map(design.sites.map(({ id }, site) => [id, site]));
  const nominalHolders: Holders = new Map();
  const slowHolders: Holders = new Map();
  const pool = design.registers.map(({ id, site, holds }): Pooled => {
    const register = { id, site: siteOf.get(site)!, links: new Set<string>(), holds: [], busyThrough: 0 };
    for (const value of holds) nominalHolders.set(keyOf({ ...register, node: nodeOf.get(value)! }), register);
    return register;
  });
  const nominal = timelineOf(problem, design);
  const nominalLinks = linksIn(problem, nominal, nominalHolders);
  for (const stay of nominal.stays)
    for (const link of nominalLinks(stay)) nominalHolders.get(keyOf(stay))!.links.add(link);

  const slow = timelineOf(slowProblem(problem), { ...design, operations });
  const slowLinks = linksIn(problem, slow, slowHolders);
  const stays = slow.stays.toSorted((a, b) => a.written - b.written || b.lastRead - a.lastRead);
  const claimants = groupBy(stays, (stay) => nominalHolders.get(keyOf(stay)));
  const bySite = groupBy(pool, (register) => register.site);
  const taken = byId(pool);
  const added = (site: number): Pooled => {
    let serial = taken.size + 1;
    while (taken.has(`r${serial}`)) serial++;
    const register = { id: `r${serial}`, site, links: new Set<string>(), holds: [], busyThrough: 0 };
    taken.set(register.id, register);
    getOrAdd(bySite, site, () => []).push(register);
    return register;
  };
  for (const stay of stays) {
    const [links, usual] = [slowLinks(stay), nominalHolders.get(keyOf(stay))];
    claimants.get(usual)!.shift();
    const isFree = (register: Pooled): boolean => register.busyThrough <= stay.written;
    const free = (bySite.get(stay.site) ?? []).filter(isFree).slice(0, CANDIDATES);
    const cost = (register: Pooled): number => {
      // Taking a register that a later value is about to want would cost that value its connections.
      const displaces = (claimants.get(register)?.[0]?.written ?? Infinity) < stay.lastRead;
      const fresh = sumOf(links, (link) => Number(!register.links.has(link)));
      return register === usual ? fresh - 0.5 : fresh + (displaces ? 1.5 : 0);
    };
    const register = leastBy(usual && isFree(usual) ? [usual, ...free] : free, cost) ?? added(stay.site);
    for (const link of links) register.links.add(link);
    register.holds.push(nodes[stay.node]!.id);
    register.busyThrough = stay.lastRead;
    slowHolders.set(keyOf(stay), register);
  }
  const registers = [...taken.values()]
    .filter(({ holds }) => holds.length > 0)
    .map(({ id, site, holds }) => ({ id, site: design.sites[site]!.id, holds }));
  return { ...design, slow: { operations, registers } };
}
