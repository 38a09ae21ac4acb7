import { useMemo, type ReactNode } from 'react';
import { groupBy, maxOf, range, sumOf } from '../../../engine/base/collections';
import type { NetworkPicture } from '../../../engine/labs/layout/picture';
import type { Size } from '../../hooks';
import {
  Canvas,
  mark,
  nearest,
  stroke,
  write,
  type Choosing,
  type Look,
  type Painter,
  type Palette,
  type Point,
} from './Canvas';

interface NetworkProps {
  readonly size: Size;
  readonly network: NetworkPicture;
  /** The nodes to draw, if not all. */
  readonly only?: readonly number[];
  readonly lookOf: (node: number, colours: Palette) => Look;
  /** The edges that stand out. */
  readonly edgeOf?: (from: number, to: number) => { colour: keyof Palette; isDashed?: boolean } | undefined;
  readonly choosing?: Choosing;
  /** What a click on a node chooses. */
  readonly choiceOf?: (node: number) => number | undefined;
}

/** Columns by level, each ordered by where its neighbours lie. Places run from 0 to 1. */
function arrange(
  { nodes }: NetworkPicture,
  shown: readonly number[],
): { places: Map<number, Point>; columns: number; tallest: number } {
  const columns = [...groupBy(shown, (node) => nodes[node]!.level)].sort(([a], [b]) => a - b).map(([, own]) => own);
  const places = new Map<number, Point>();
  const put = (own: number[], column: number): void =>
    own.forEach((node, at) => places.set(node, [(column + 0.5) / columns.length, (at + 0.5) / own.length]));
  columns.forEach(put);
  const neighbours = new Map(shown.map((node) => [node, nodes[node]!.inputs.filter((input) => places.has(input))]));
  for (const node of shown) for (const input of nodes[node]!.inputs) neighbours.get(input)?.push(node);
  for (let round = 0; round < 4; round++)
    columns.forEach((own, column) => {
      const pulls = new Map(
        own.map((node) => [
          node,
          sumOf([node, ...neighbours.get(node)!], (other) => places.get(other)![1]) /
            (neighbours.get(node)!.length + 1),
        ]),
      );
      put(
        own.sort((a, b) => pulls.get(a)! - pulls.get(b)!),
        column,
      );
    });
  return { places, columns: columns.length, tallest: maxOf(columns, (own) => own.length) };
}

/** Signals flow from left to right. */
export function Network({ size, network, only, lookOf, edgeOf, choosing, choiceOf }: NetworkProps): ReactNode {
  const { nodes } = network;
  const { places, columns, tallest } = useMemo(
    () => arrange(network, only ?? range(network.nodes.length)),
    [network, only],
  );
  const [wide, tall] = [size.width / columns, (size.height - 12) / tallest];
  const radius = Math.max(1.5, Math.min(9, 0.36 * tall, 0.3 * wide));
  const points = nodes.map((_, node): Point | undefined => {
    const place = places.get(node);
    return place && [place[0] * size.width, place[1] * (size.height - 12)];
  });
  const paint: Painter = (pen, colours) => {
    const edges = [...places.keys()].flatMap((to) =>
      nodes[to]!.inputs.filter((from) => places.has(from)).map((from) => ({
        line: [points[from]!, points[to]!],
        look: edgeOf?.(from, to),
      })),
    );
    pen.globalAlpha = Math.max(0.15, Math.min(0.7, 60 / edges.length));
    stroke(
      pen,
      edges.map(({ line }) => line),
      colours.neutral,
      edges.length > 2000 ? 0.5 : 1,
    );
    pen.globalAlpha = 1;
    for (const { line, look } of edges)
      if (look) stroke(pen, [line], colours[look.colour], 2, look.isDashed ? [5, 3] : []);
    for (const node of places.keys()) {
      const [{ kind, name }, [x, y]] = [nodes[node]!, points[node]!];
      const fill = colours[kind === 'input' ? 'surface' : kind === 'latch' ? 'text-soft' : 'surface-high'];
      mark(pen, [x, y], radius, {
        isRound: kind === 'input',
        fill,
        line: colours.neutral,
        width: Math.min(1, radius / 3),
        ...lookOf(node, colours),
      });
      if (tall >= 2 * radius + 14 && wide > 30) write(pen, [x, y + radius + 8], name, wide, colours['text-soft']);
    }
  };
  const pick = (point: Point): number | undefined => choiceOf?.(nearest(points, point, radius + 8) ?? -1);
  return <Canvas label="Network" {...{ size, paint, choosing, pick }} />;
}
