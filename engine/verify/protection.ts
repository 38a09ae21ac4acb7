// Rules about copies and comparisons.
import { byId, groupBy, sumOf } from '../base/collections';
import type { Datapath, DatapathUnit } from '../datapath/datapath';
import { isOperation, isWire, resultsOf, sourcesOf, type Graph, type Node } from '../kernel/graph';
import type { Design, Schedule } from '../model/design';
import { typesRunning } from '../model/library';
import type { Problem } from '../model/problem';
import { TOLERANCE, type Finding } from './facts';

type Rule = (problem: Problem, design: Schedule & Partial<Design>) => Iterable<Finding>;

/** On the problem as it was stated. When these hold, the protected graph can be built. */
export const COPY_RULES: Record<string, Rule> = {
  *'known-copies'({ graph }, { protection }) {
    if (!protection) return;
    const { copies, comparisons } = protection;
    const originals = byId(graph.nodes.filter(isOperation));
    const copied = groupBy(copies, (copy) => copy.of);
    for (const [id, same] of groupBy([...graph.nodes, ...copies, ...comparisons], (item) => item.id))
      if (same.length > 1) yield { message: `the id ${id} is used ${same.length} times` };
    for (const [of, same] of copied) {
      if (!originals.has(of)) yield { message: `${same[0]!.id} copies ${of}, which is no operation of the graph` };
      else if (same.length > 1) yield { message: `${of} has ${same.length} copies`, operations: [of] };
    }
    for (const { id, of } of comparisons)
      if (!copied.has(of)) yield { message: `${id} compares ${of}, which has no copy`, operations: [id] };
  },

  *'known-breaks'({ graph }, { protection }) {
    const nodes = byId(graph.nodes);
    for (const { id, of, broken } of protection?.copies ?? []) {
      const original = nodes.get(of);
      const read = original && sourcesOf(original).map((source) => graph.nodes[source]!.id);
      for (const parent of broken)
        if (read && !read.includes(parent))
          yield { message: `${id} breaks an edge from ${parent}, which ${of} does not read`, operations: [id] };
    }
  },
};

const isOriginal = (node: Node): boolean => isOperation(node) && node.copies === undefined && node.checks === undefined;

/** Each original that has a copy, and that copy. */
const copiesIn = ({ nodes }: Graph): Map<number, number> =>
  new Map(nodes.flatMap(({ copies }, copy) => (copies === undefined ? [] : [[copies, copy] as const])));

const runsOriginals = ({ nodes }: Graph, { tasks }: DatapathUnit): boolean =>
  tasks.some(({ node }) => isOriginal(nodes[node]!));

/** On the protected graph, once the design is otherwise legal. `islandsUm2` is what the estimator finds in each site. */
export const SECURITY_RULES: Record<
  string,
  (problem: Problem, design: Design, datapath: Datapath, islandsUm2: readonly number[]) => Iterable<Finding>
> = {
  *'fully-copied'({ graph, security }) {
    const copyOf = copiesIn(graph);
    for (const [at, node] of security?.coverage === 'full' ? graph.nodes.entries() : [])
      if (isOriginal(node) && !copyOf.has(at)) yield { message: `${node.id} has no copy`, operations: [node.id] };
  },

  *'separate-units'({ graph, library, security }, { operations, units }) {
    const placed = byId(operations);
    for (const [original, copy] of copiesIn(graph)) {
      const [{ id, kind }, twin] = [graph.nodes[original]!, graph.nodes[copy]!.id];
      const { unit } = placed.get(id)!;
      if (placed.get(twin)!.unit !== unit) continue;
      const types = typesRunning(library, kind).map(({ type }) => type);
      const other = units.find((candidate) => candidate.id !== unit && types.includes(candidate.type));
      if (other || security?.sharing === 'never')
        yield {
          message: `${id} and its copy both run on ${unit}${other ? `, though ${other.id} could run one` : ''}`,
          operations: [id, twin],
        };
    }
  },

  // Every copy thus reaches a comparison along intact edges, since the last on any path is compared.
  *compared({ graph, security }) {
    const { nodes } = graph;
    const copyOf = copiesIn(graph);
    const checked = new Set(nodes.map((node) => node.checks));
    const results = new Set(resultsOf(graph).flatMap((value) => (isWire(value) ? [value.node] : [])));
    const readers = groupBy(
      nodes.flatMap((node, reader) => sourcesOf(node).map((source) => ({ source, reader }))),
      ({ source }) => source,
    );
    for (const [original, copy] of copyOf) {
      if (checked.has(original)) continue;
      const { id } = nodes[original]!;
      const unchecked = readers
        .get(original)
        ?.find(({ reader }) => nodes[reader]!.copies !== undefined || !copyOf.has(reader));
      const why = results.has(original)
        ? 'it is a result'
        : !readers.has(copy)
          ? 'nothing reads its copy'
          : unchecked &&
            security?.comparing === 'every-break' &&
            `${nodes[unchecked.reader]!.id} relies on the original alone`;
      if (why) yield { message: `${id} is not compared with its copy, though ${why}`, operations: [id] };
    }
  },

  *room({ graph, grid, capacity, library, security }, _, { units, sites }) {
    if (!grid) return;
    const costIn = (some: readonly DatapathUnit[], site: number): number =>
      sumOf(some, (unit) => (unit.site === site ? unit.type.cost : 0));
    let counted = security?.room === 'area' ? units.filter((unit) => runsOriginals(graph, unit)) : units;
    // The chip's only comparator may overfill an island if none has room for it.
    const [comparator, second] = counted.filter(({ type }) => typesRunning(library, 'ne').includes(type));
    if (comparator && !second && !runsOriginals(graph, comparator)) {
      const others = counted.filter((unit) => unit !== comparator);
      const isFull = (site: number): boolean => costIn(others, site) + comparator.type.cost > capacity + TOLERANCE;
      if ([...sites.keys()].every(isFull)) counted = others;
    }
    for (const [site, { id }] of sites.entries()) {
      const cost = costIn(counted, site);
      if (cost > capacity + TOLERANCE)
        yield { message: `island ${id} holds units that cost ${cost}, over its capacity of ${capacity}` };
    }
  },

  *'normal-units'({ graph, security }, _, { units }) {
    for (const [type, limit] of Object.entries(security?.normalUnits ?? {})) {
      const used = units.filter((unit) => unit.type.type === type && runsOriginals(graph, unit)).length;
      if (used > limit) yield { message: `the originals run on ${used} of ${type}, over the limit of ${limit}` };
    }
  },

  *'island-wires'({ security, wire }, _, __, islandsUm2) {
    const widest = Math.sqrt(Math.max(0, ...islandsUm2));
    const hopNs = (widest / 1000) * (security?.wireNsPerMm ?? 0);
    if (wire.delayNs < hopNs - TOLERANCE)
      yield {
        message: `a hop is given ${wire.delayNs} ns, but across islands of ${Math.ceil(widest)} µm it takes ${hopNs.toFixed(4)} ns`,
      };
  },

  *'island-area'({ security }, { sites, protection }, _, islandsUm2) {
    const limit = Math.min(security?.islandUm2 ?? Infinity, protection?.islandUm2 ?? Infinity);
    for (const [site, area] of islandsUm2.entries())
      if (area > limit * (1 + TOLERANCE))
        yield {
          message: `island ${sites[site]!.id} holds ${Math.ceil(area)} µm², over the limit of ${Math.floor(limit)} µm²`,
        };
  },
};
