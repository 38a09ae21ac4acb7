// What the flow graph and the state machines share: a layout with feedback edges, and arrows.
import { curveBasis, line } from 'd3';
import { useEffect, useId, useState, type ReactNode } from 'react';
import { range } from '../../../engine/base/collections';
import { arrange, type Point } from '../../../workers/layout';
import type { Size } from '../../hooks';
import { clamp } from '../../views/ruler';

/** More than this cannot be read, and would make the page slow. */
export const MAX_DRAWN = 1200;
const MARGIN = { x: 24, y: 20 };
const TONES = ['shift', 'compare', 'add', 'divide', 'multiply', 'subtract', 'memory'];

export const toneOfState = (state: number): string => `tone-${TONES[state % TONES.length]}`;

export interface Arrow {
  readonly from: number;
  readonly branch: number;
  readonly to: number;
  readonly isBack: boolean;
  readonly path: string;
  /** Just past its start, for a label. */
  readonly near: Point;
}

export interface Diagram extends Size {
  readonly places: readonly Point[];
  readonly arrows: readonly Arrow[];
}

const curve = line<Point>(
  ({ x }) => x,
  ({ y }) => y,
).curve(curveBasis);

async function diagramOf(next: readonly (readonly number[])[], box: Size): Promise<Diagram> {
  const all = next.flatMap((targets, from) => targets.map((to, branch) => ({ from, to, branch, isBack: to <= from })));
  // A feedback edge is laid out the other way round.
  const ends = ({ from, to }: (typeof all)[number]): [number, number] => (to < from ? [to, from] : [from, to]);
  const routed = all.filter(({ from, to }) => from !== to).sort((a, b) => ends(a)[1] - ends(b)[1]);
  const { width, height, nodes, edges } = await arrange(range(next.length), routed.map(ends), box);
  const arrows = routed.map((edge, at): Arrow => {
    const points = edge.isBack ? edges[at]!.points.toReversed() : edges[at]!.points;
    const [start, second] = points as [Point, Point];
    const share = Math.min(1, 11 / Math.hypot(second.x - start.x, second.y - start.y));
    const near = { x: start.x + (second.x - start.x) * share, y: start.y + (second.y - start.y) * share };
    return { ...edge, near, path: curve(points)! };
  });
  const loops = all
    .filter(({ from, to }) => from === to)
    .map((edge): Arrow => {
      const [x, y] = [nodes[edge.from]!.x + box.width / 2, nodes[edge.from]!.y];
      return { ...edge, near: { x: x + 14, y: y + 14 }, path: `M${x} ${y + 6}c26 14 26 -26 0 -12` };
    });
  return { width, height, places: nodes, arrows: [...arrows, ...loops] };
}

/** `next` gives each node's successors. The layout depends on nothing else, so a split moves no node of a flow graph. */
export function useDiagram(next: readonly (readonly number[])[], box: Size): Diagram | undefined {
  const key = JSON.stringify(next.length > MAX_DRAWN ? [] : next);
  const [made, setMade] = useState<{ key: string; diagram: Diagram }>();
  useEffect(() => {
    let isWanted = true;
    void diagramOf(JSON.parse(key) as number[][], box).then((diagram) => isWanted && setMade({ key, diagram }));
    return () => void (isWanted = false);
  }, [key, box]);
  return made?.key === key && next.length <= MAX_DRAWN ? made.diagram : undefined;
}

interface CanvasProps {
  readonly diagram: Diagram;
  readonly room: Size;
  readonly label: string;
  /** The largest scale. */
  readonly most?: number;
  /** Takes the arrowhead, as a `marker-end`. */
  readonly children: (head: string) => ReactNode;
}

/** Fits its room if the text stays legible, and otherwise scrolls. */
export function Canvas({ diagram, room, label, most = 1.15, children }: CanvasProps): ReactNode {
  const id = useId();
  const [width, height] = [diagram.width + 2 * MARGIN.x, diagram.height + 2 * MARGIN.y];
  const scale = clamp(Math.min((room.width - 14) / width, (room.height - 4) / height), 0.8, most);
  return (
    <svg
      className="control-canvas"
      width={width * scale}
      height={height * scale}
      viewBox={`${-MARGIN.x} ${-MARGIN.y} ${width} ${height}`}
      role="group"
      aria-label={label}
    >
      <marker
        id={id}
        viewBox="0 0 8 8"
        refX="7"
        refY="4"
        markerWidth="7"
        markerHeight="7"
        markerUnits="userSpaceOnUse"
        orient="auto"
      >
        <path className="control-head" d="M0 0 8 4 0 8z" />
      </marker>
      {children(`url("#${id}")`)}
    </svg>
  );
}

export const TooLarge = ({ what }: { what: string }): ReactNode => (
  <p className="empty">This function has too many {what} to draw. Export has its flow graph for Graphviz.</p>
);
