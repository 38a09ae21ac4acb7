// A whole graph at a glance, with a row for each step and its critical path lit.
import { memo, useMemo, type ReactNode } from 'react';
import { groupBy, maxOf } from '../../../../engine/base/collections';
import { count } from '../../../../engine/base/text';
import { edgesOf, isOperation, sourcesOf, type Graph } from '../../../../engine/kernel/graph';
import { draftOf, readyTimes, stepsAfter } from '../../../../engine/kernel/restructure/draft';
import { typesRunning, type Library } from '../../../../engine/model/library';
import { layered } from '../../../../workers/layout';
import { classes, symbolOf, toneOf } from '../../../format';
import { selecting, type Size } from '../../../hooks';
import { tabulate } from '../../table/rows';

/** Past the first only edges are drawn, and past the second they would be a blot. */
const MAX_MARKED = 400;
const MAX_DRAWN = 5000;
const MOST_RADIUS = 11;
const LEAST_LABELLED = 4.5;

interface Props {
  readonly graph: Graph;
  readonly library: Library;
  /** Both graphs share it, so that a shorter path looks shorter. */
  readonly rows: number;
  readonly size: Size;
  readonly focus: number | undefined;
  /** Its operations are those of every other view. */
  readonly isBuilt?: boolean;
}

interface Place {
  readonly node: number;
  /** From 0 to 1. */
  readonly across: number;
  readonly row: number;
  readonly isCritical: boolean;
}

interface Plan {
  readonly places: ReadonlyMap<number, Place>;
  readonly edges: readonly { readonly from: Place; readonly to: Place; readonly isCritical: boolean }[];
  readonly columns: number;
}

function planOf(graph: Graph): Plan | undefined {
  const nodes = [...graph.nodes.keys()].filter((node) => isOperation(graph.nodes[node]!));
  if (nodes.length > MAX_DRAWN) return undefined;
  const draft = draftOf(graph);
  const [ready, after] = [readyTimes(draft), stepsAfter(draft)];
  const path = maxOf(nodes, (node) => ready[node]!);
  const layout = layered(nodes, edgesOf(graph));
  const rows = [...groupBy(layout.nodes, ({ y }) => y)].sort(([a], [b]) => a - b).map(([, row]) => row);
  const places = new Map(
    rows.flatMap((members, row) =>
      members.map(({ node, x }) => [
        node,
        { node, across: x / layout.width, row, isCritical: ready[node]! + after[node]! === path },
      ]),
    ),
  );
  const edges = layout.edges.map(({ from, to }) => ({
    from: places.get(from)!,
    to: places.get(to)!,
    isCritical: ready[from]! + 1 + after[to]! === path,
  }));
  return { places, edges, columns: maxOf(rows, (row) => row.length, 1) };
}

export function graphRows(graph: Graph) {
  const draft = draftOf(graph);
  const [ready, after] = [readyTimes(draft), stepsAfter(draft)];
  const nodes = [...graph.nodes.keys()].filter((node) => isOperation(graph.nodes[node]!));
  const path = maxOf(nodes, (node) => ready[node]!);
  return tabulate(nodes, {
    Operation: (node) => graph.nodes[node]!.id,
    Reads: (node) =>
      sourcesOf(graph.nodes[node]!)
        .map((source) => graph.nodes[source]!.id)
        .join(', '),
    'Ready after step': (node) => ready[node],
    Critical: (node) => ready[node]! + after[node]! === path,
  });
}

export const LayeredGraph = memo(function LayeredGraph({
  graph,
  library,
  rows,
  size,
  focus,
  isBuilt,
}: Props): ReactNode {
  const plan = useMemo(() => planOf(graph), [graph]);
  if (!plan) return <p className="quiet">This graph is too large to draw here; the Graph tab shows the one built.</p>;
  const { places, edges, columns } = plan;
  const width = Math.min(size.width, 64 * columns);
  const pitch = Math.min(44, (size.height - 2) / Math.max(1, rows));
  const radius = Math.max(1.5, Math.min(MOST_RADIUS, 0.4 * pitch, (0.46 * width) / columns));
  const at = ({ across, row }: Place): [number, number] => [
    (size.width - width) / 2 + across * width,
    1 + (row + 0.5) * pitch,
  ];
  // An edge that skips rows bows, or it would hide behind the operations between.
  const stroke = ({ from, to }: Plan['edges'][number]): string => {
    const [[x1, y1], [x2, y2]] = [at(from), at(to)];
    const bow = to.row - from.row > 1 && Math.abs(x2 - x1) < 4 * radius ? (from.across > 0.5 ? 4 : -4) * radius : 0;
    return `M${x1} ${y1}Q${(x1 + x2) / 2 + bow} ${(y1 + y2) / 2} ${x2} ${y2}`;
  };
  return (
    <svg
      {...size}
      className={classes('layered', places.size > MAX_MARKED && 'is-dense')}
      role="img"
      aria-label={`A graph of ${count(places.size, 'operation')}`}
      {...(isBuilt && selecting)}
    >
      {[false, true].map((isCritical) => (
        <path
          key={String(isCritical)}
          className={classes('edge', isCritical && 'is-critical')}
          d={edges
            .filter((edge) => edge.isCritical === isCritical)
            .map(stroke)
            .join('')}
        />
      ))}
      {places.size <= MAX_MARKED &&
        [...places.values()].map((place) => {
          const { id, kind, name } = graph.nodes[place.node]!;
          const [type] = typesRunning(library, kind).filter(({ optional }) => !optional);
          const [x, y] = at(place);
          return (
            <g
              key={id}
              className={classes(
                'operation mark',
                type ? toneOf(type) : 'tone-other',
                place.isCritical && 'is-marked',
                place.node === focus && 'is-focus',
              )}
              style={{ translate: `${x}px ${y}px` }}
              data-node={isBuilt ? place.node : undefined}
            >
              <title>{name ? `${id} (${name})` : id}</title>
              <rect x={-radius} y={-radius} width={2 * radius} height={2 * radius} rx={radius} />
              {radius >= LEAST_LABELLED && (
                <text style={{ fontSize: Math.min(13, 1.8 * radius) }}>{symbolOf(kind)}</text>
              )}
            </g>
          );
        })}
    </svg>
  );
});
