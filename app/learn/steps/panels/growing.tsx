// The panels that each event extends: curves, and search trees.
import type { ReactNode } from 'react';
import { getOrAdd, maxOf, minOf } from '../../../../engine/base/collections';
import type { Fate } from '../../../../engine/synthesis/trace';
import { classes } from '../../../format';
import { rulerOf } from '../../../views/ruler';
import { Chart } from '../../../views/Chart';
import { layOutTree, TREE_PAD, TreeMark } from '../../../views/tree';
import type { PanelOf } from '../frames';
import { tidy, type Drawing } from './shared';

const DASHES = ['', '5 3', '1.5 3', '8 3 2 3'];

export function Curves({
  panel,
  size,
  history,
}: Drawing<'curve'> & { history: readonly PanelOf<'curve'>[] }): ReactNode {
  const values = history.flatMap((point) => Object.values(point.values)).filter(Number.isFinite);
  const side = (all: readonly number[], heading: string, mayBeLog = true): Parameters<typeof Chart>[0]['x'] => ({
    ruler: rulerOf(minOf(all, Number), maxOf(all, Number, -Infinity), all.every(Number.isInteger), mayBeLog),
    heading,
  });
  return (
    <Chart
      size={size}
      label={panel.title}
      x={side(
        history.map(({ x }) => x),
        panel.along,
        false,
      )}
      y={side(values, '')}
    >
      {(x, y) =>
        Object.keys(panel.values).map((name, at) => {
          const points = history
            .filter((point) => Number.isFinite(point.values[name]))
            .map((point) => [x(point.x), y(point.values[name]!)] as const);
          return (
            <g key={name} className={classes('steps-curve', at === 0 && 'is-first')}>
              <polyline points={points.join(' ')} strokeDasharray={DASHES[at % DASHES.length]} />
              {points.length > 0 && <circle cx={points.at(-1)![0]} cy={points.at(-1)![1]} r={3} />}
            </g>
          );
        })
      }
    </Chart>
  );
}

export const CurveKeys = ({ panel }: { panel: PanelOf<'curve'> }): ReactNode =>
  Object.entries(panel.values).map(([name, value], at) => (
    <span key={name}>
      <svg width={18} height={4} className={classes('steps-curve', at === 0 && 'is-first')} aria-hidden="true">
        <polyline points="0,2 18,2" strokeDasharray={DASHES[at % DASHES.length]} />
      </svg>
      {name} {Number.isFinite(value) ? tidy(value) : 'none yet'}
    </span>
  ));

interface Branch {
  readonly choice: string;
  fate: Fate;
  readonly children: Branch[];
}

/** The latest nodes, which is as many as can be told apart. */
const MAX_BRANCHES = 200;
const MAX_LEVELS = 12;

export function Tree({ panel, size, history }: Drawing<'tree'> & { history: readonly PanelOf<'tree'>[] }): ReactNode {
  const root: Branch = { choice: 'The root', fate: 'branched', children: [] };
  const known = new Map<Branch, Map<string, Branch>>();
  const below = (parent: Branch, choice: string): Branch =>
    getOrAdd(
      getOrAdd(known, parent, () => new Map<string, Branch>()),
      choice,
      () => {
        parent.children.push({ choice, fate: 'branched', children: [] });
        return parent.children.at(-1)!;
      },
    );
  for (const { path, fate } of history.slice(-MAX_BRANCHES)) path.reduce(below, root).fate = fate;
  const latest = panel.path.reduce(below, root);
  const isDeep = history.some(({ path }) => path.length > MAX_LEVELS);
  // In a deep tree, a run of nodes with no alternative is drawn as one.
  const shorten = (branch: Branch): Branch => {
    while (branch !== latest && branch.children.length === 1) branch = branch.children[0]!;
    branch.children.forEach((child, at) => (branch.children[at] = shorten(child)));
    return branch;
  };
  if (isDeep) root.children.forEach((child, at) => (root.children[at] = shorten(child)));
  const laidOut = layOutTree(root, size);
  const way = new Set(laidOut.find(({ data }) => data === latest)!.ancestors());
  return (
    <svg {...size} role="img" aria-label={`${panel.title}: ${panel.path.join(', ') || 'the root'}, ${panel.fate}`}>
      <g transform={`translate(${TREE_PAD} ${TREE_PAD})`}>
        {laidOut.links().map(({ source, target }, at) => (
          <path
            key={at}
            className={classes('binding-branch', way.has(target) && 'is-chosen')}
            d={`M${source.x} ${source.y}L${target.x} ${target.y}`}
          />
        ))}
        {laidOut.descendants().map(({ x, y, data }, at) => (
          <g key={at} transform={`translate(${x} ${y})`}>
            <title>{data.choice}</title>
            {data === latest && <circle r={6} className="binding-ring" />}
            <TreeMark mark={data.fate} />
          </g>
        ))}
      </g>
    </svg>
  );
}
