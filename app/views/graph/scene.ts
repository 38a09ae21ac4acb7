import type { ZoomTransform } from 'd3';
import { useMemo } from 'react';
import { groupBy } from '../../../engine/base/collections';
import type { Layout } from '../../../workers/layout';
import type { Picture } from '../../../workers/picture';
import { labelOf, toneOf } from '../../format';
import type { Size } from '../../hooks';
import type { Spotlight } from '../spotlight';
import { tabulate, type Rows } from '../table/rows';

/** A laid-out graph, coloured by a design. Both renderers draw this. */
export interface Scene {
  readonly nodes: readonly (Layout['nodes'][number] & {
    readonly label: string;
    readonly note: string;
    readonly tone: string;
    readonly isGuarded: boolean;
    readonly isOpen?: boolean;
    readonly isMarked?: boolean;
  })[];
  readonly edges: readonly (Layout['edges'][number] & { readonly isCritical: boolean; readonly isBroken?: boolean })[];
}

/** How far a method has come with a graph. */
export interface Progress {
  readonly of: (node: number) => { note: string; isOpen: boolean; isMarked: boolean };
  readonly isBroken: (from: number, to: number) => boolean;
}

export interface SceneProps extends Pick<Spotlight, 'selecting'> {
  readonly scene: Scene;
  readonly size: Size;
  readonly transform: ZoomTransform;
  readonly focus: number | undefined;
}

export function useScene(
  { problem, operations, edges, datapath }: Picture,
  layout: Layout,
  progress?: Progress,
): Scene {
  return useMemo(() => {
    const unitOf = new Map(operations.map(({ node, unit }) => [node, unit]));
    return {
      nodes: layout.nodes.map((place) => {
        const node = problem.graph.nodes[place.node]!;
        const note = `${node.width} ${node.width > 1 ? 'bits' : 'bit'}`;
        return {
          ...place,
          label: labelOf(node),
          note,
          tone: toneOf(datapath.units[unitOf.get(place.node)!]!.type),
          isGuarded: Boolean(node.guard?.length),
          ...progress?.of(place.node),
        };
      }),
      // Both lists are in the graph's own order of edges.
      edges: layout.edges.map((edge, at) => ({
        ...edge,
        isCritical: !progress && edges[at]!.isCritical,
        isBroken: progress?.isBroken(edge.from, edge.to),
      })),
    };
  }, [problem.graph, operations, edges, datapath, layout, progress]);
}

export function rowsOf({ nodes, edges }: Scene, { problem: { graph } }: Picture): ReturnType<Rows> {
  const incoming = groupBy(edges, ({ to }) => to);
  const sources = (node: number, holds: (edge: Scene['edges'][number]) => unknown = Boolean): string =>
    (incoming.get(node) ?? []).flatMap((edge) => (holds(edge) ? labelOf(graph.nodes[edge.from]!) : [])).join(', ');
  return tabulate(nodes, {
    Operation: ({ label }) => label,
    Name: ({ node }) => graph.nodes[node]!.id,
    Note: ({ note }) => note,
    Reads: ({ node }) => sources(node),
    ...(edges.some(({ isCritical }) => isCritical) && {
      'Critical edges from': ({ node }) => sources(node, ({ isCritical }) => isCritical),
    }),
    ...(edges.some(({ isBroken }) => isBroken) && {
      'Broken edges from': ({ node }) => sources(node, ({ isBroken }) => isBroken),
    }),
    ...(nodes.some(({ isGuarded }) => isGuarded) && { 'On one branch only': ({ isGuarded }) => isGuarded }),
    ...(nodes.some(({ isMarked }) => isMarked) && { 'Ready, or affected': ({ isMarked }) => isMarked }),
  });
}
