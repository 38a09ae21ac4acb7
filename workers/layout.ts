// Where each node of a graph is drawn. It depends on the graph alone, so nothing moves during a drag.
import { groupBy, maxOf, sumOf } from '../engine/base/collections';
import { edgesOf, isOperation, type Graph } from '../engine/kernel/graph';

export const NODE = { width: 50, height: 30 } as const;
const GAP = { x: 14, y: 30 } as const;
/** Dagre routes edges round nodes, but takes seconds past this size. */
const MAX_ROUTED = 150;
const SWEEPS = 4;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly (Point & { readonly node: number })[];
  readonly edges: readonly { readonly from: number; readonly to: number; readonly points: readonly Point[] }[];
}

export function layOut(graph: Graph): Promise<Layout> {
  const nodes = [...graph.nodes.keys()].filter((node) => isOperation(graph.nodes[node]!));
  return arrange(nodes, edgesOf(graph));
}

type Edges = readonly [number, number][];
type Box = Pick<Layout, 'width' | 'height'>;

/** Of any graph without cycles, whose edges come in the order of their targets. Two nodes may have several. */
export async function arrange(nodes: readonly number[], edges: Edges, box: Box = NODE): Promise<Layout> {
  return nodes.length > 0 && nodes.length <= MAX_ROUTED && edges.length <= 2 * MAX_ROUTED
    ? routed(nodes, edges, box)
    : layered(nodes, edges, box);
}

async function routed(nodes: readonly number[], edges: Edges, box: Box): Promise<Layout> {
  const { Graph: Drawing, layout } = await import('@dagrejs/dagre');
  const drawing = new Drawing({ multigraph: true }).setGraph({
    nodesep: GAP.x,
    ranksep: GAP.y,
    edgesep: box === NODE ? 6 : 14,
  });
  for (const node of nodes) drawing.setNode(String(node), { ...box });
  edges.forEach(([from, to], at) => drawing.setEdge(String(from), String(to), {}, String(at)));
  layout(drawing);
  const { width, height } = drawing.graph() as { width: number; height: number };
  return {
    width,
    height,
    nodes: nodes.map((node) => ({ ...(drawing.node(String(node)) as Point), node })),
    edges: edges.map(([from, to], at) => ({
      from,
      to,
      points: (drawing.edge(String(from), String(to), String(at)) as { points: Point[] }).points,
    })),
  };
}

/** Rows by depth, each sorted by the mean position of its neighbours. */
export function layered(nodes: readonly number[], edges: Edges, box: Box = NODE): Layout {
  const depth = new Map(nodes.map((node) => [node, 0]));
  for (const [from, to] of edges) depth.set(to, Math.max(depth.get(to)!, depth.get(from)! + 1));
  // An operation that reads no other sits just above its first consumer, or the top row would hold half the graph.
  const firstUse = new Map<number, number>();
  for (const [from, to] of edges)
    if (depth.get(from) === 0) firstUse.set(from, Math.min(firstUse.get(from) ?? Infinity, depth.get(to)!));
  for (const [node, row] of firstUse) depth.set(node, row - 1);
  const rows = [...groupBy(nodes, (node) => depth.get(node)!)].sort(([a], [b]) => a - b).map(([, row]) => row);
  const neighbours = groupBy([...edges, ...edges.map(([from, to]) => [to, from] as const)], ([node]) => node);
  const width = maxOf(rows, (row) => row.length, 1) * (box.width + GAP.x);
  const x = new Map<number, number>();
  const spread = (row: readonly number[]): void =>
    row.forEach((node, at) => x.set(node, ((at + 0.5) * width) / row.length));
  rows.forEach(spread);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const row of sweep % 2 ? rows.toReversed() : rows) {
      const pull = new Map(
        row.map((node) => [
          node,
          sumOf(neighbours.get(node) ?? [[node, node]], ([, other]) => x.get(other)!) /
            (neighbours.get(node)?.length ?? 1),
        ]),
      );
      spread(row.sort((a, b) => pull.get(a)! - pull.get(b)!));
    }
  }
  // A wide graph gets taller rows, or its edges would all lie flat.
  const pitch = Math.max(box.height + GAP.y, Math.min(400, width / 2 / rows.length));
  const at = (node: number, shift = 0): Point => ({
    x: x.get(node)!,
    y: depth.get(node)! * pitch + box.height / 2 + shift,
  });
  return {
    width,
    height: Math.max(0, rows.length - 1) * pitch + box.height,
    nodes: nodes.map((node) => ({ ...at(node), node })),
    edges: edges.map(([from, to]) => ({ from, to, points: [at(from, box.height / 2), at(to, -box.height / 2)] })),
  };
}
