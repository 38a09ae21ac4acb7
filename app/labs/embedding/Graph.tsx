import type { PointerEvent, ReactNode } from 'react';
import { leastBy } from '../../../engine/base/collections';
import type { CutPicture } from '../../../engine/labs/embedding/picture';
import { classes, clip } from '../../format';
import type { Size } from '../../hooks';
import { clamp } from '../../views/ruler';
import { pointOn } from '../../shell/present';
import { Figure } from '../../views/methods/Figure';
import { tabulate } from '../../views/table/rows';
import { onArrows } from '../arrows';
import { hueOf, initials } from '../ising/charts';
import { Key } from '../Key';

interface Props {
  readonly picture: CutPicture;
  readonly sides: Int8Array;
  /** The vertex, or the two ends of the edge, that is pointed at. */
  readonly lit: readonly number[];
  readonly onLight: (vertices: readonly number[]) => void;
}

function Circle({ picture: { names, edges }, sides, lit, onLight, size }: Props & { size: Size }): ReactNode {
  const room = Math.min(size.width, size.height) / 2;
  const dot = clamp((2.2 * room) / names.length, 2, Math.min(12, room / 5));
  const points = names.map((_, at) => {
    const angle = (2 * Math.PI * at) / names.length;
    return [
      size.width / 2 + (room - dot - 3) * Math.sin(angle),
      size.height / 2 - (room - dot - 3) * Math.cos(angle),
    ] as const;
  });
  const pathOf = (some: readonly { from: number; to: number }[]): string =>
    some.map(({ from, to }) => `M${points[from]!.join(' ')}L${points[to]!.join(' ')}`).join('');
  // One search serves thousands of edges, where a target for each would not.
  const point = (event: PointerEvent): void => {
    const [x, y] = pointOn(event.currentTarget, event);
    const vertex = points.findIndex(([px, py]) => Math.hypot(px - x, py - y) <= dot + 2);
    const gapTo = ({ from, to }: (typeof edges)[number]): number => {
      const [[ax, ay], [bx, by]] = [points[from]!, points[to]!];
      const share = clamp(((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2));
      return Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y);
    };
    const edge = leastBy(edges, gapTo)!;
    const next = vertex >= 0 ? [vertex] : gapTo(edge) < 8 ? [edge.from, edge.to] : [];
    if (next.join() !== lit.join()) onLight(next);
  };
  const step = onArrows((right, up) => {
    const after = (at: number, stride: number, length: number): number =>
      (Math.max(at, -Math.max(stride, 0)) + stride + length) % length;
    if (up) return onLight([after(lit.length === 1 ? lit[0]! : -1, -up, names.length)]);
    const { from, to } =
      edges[
        after(
          edges.findIndex((edge) => edge.from === lit[0] && edge.to === lit[1]),
          right,
          edges.length,
        )
      ]!;
    onLight([from, to]);
  });
  const opacity = clamp(12 / Math.sqrt(edges.length), 0.12, 1);
  return (
    <svg
      {...size}
      role="application"
      aria-label="The graph. Left and right light each edge’s crossing, and up and down each vertex’s chain"
      tabIndex={0}
      onPointerMove={point}
      onPointerLeave={() => onLight([])}
      onBlur={() => onLight([])}
      onKeyDown={step}
    >
      <path
        className="embedding-edge"
        {...{ opacity }}
        d={pathOf(edges.filter(({ from, to }) => sides[from] === sides[to]))}
      />
      <path
        className="embedding-edge is-cut"
        {...{ opacity }}
        d={pathOf(edges.filter(({ from, to }) => sides[from] !== sides[to]))}
      />
      {lit.length === 2 && <path className="ising-ring" d={pathOf([{ from: lit[0]!, to: lit[1]! }])} />}
      {points.map(([cx, cy], at) => (
        <g key={at} className="ising-hued" style={hueOf(at)}>
          <circle className={sides[at]! > 0 ? 'ising-up' : 'ising-down'} {...{ cx, cy }} r={dot} strokeWidth={1.5} />
          {dot >= 7 && (
            <text className={classes('ising-name', sides[at]! > 0 && 'is-up')} x={cx} y={cy}>
              {initials(names[at]!, 3)}
            </text>
          )}
        </g>
      ))}
    </svg>
  );
}

const tablesOf = ({ picture: { names, edges }, sides }: Props) => ({
  Edges: () =>
    tabulate(edges, {
      From: ({ from }) => names[from],
      To: ({ to }) => names[to],
      Weight: ({ weight }) => weight,
      Cut: ({ from, to }) => sides[from] !== sides[to],
    }),
  Vertices: () => tabulate(names, { Vertex: (name) => name, Side: (_, at) => sides[at] }),
});

export const Graph = (props: Props): ReactNode => (
  <Figure
    title="Graph"
    rows={tablesOf(props)}
    note={
      <span aria-live="polite">
        {props.lit.map((at) => clip(props.picture.names[at]!, 16)).join(' – ') || (
          <span className="lab-hint">point at an edge</span>
        )}
      </span>
    }
    keys={
      <>
        <Key mark={<circle className="ising-up" r={4.5} />}>+1</Key>
        <Key mark={<circle className="ising-down" r={4.5} />}>−1</Key>
        <Key mark={<path className="embedding-edge is-cut" d="M-9 0H9" />}>cut</Key>
        <Key mark={<path className="embedding-edge" d="M-9 0H9" />}>not cut</Key>
      </>
    }
  >
    {(size) => <Circle {...props} size={size} />}
  </Figure>
);
