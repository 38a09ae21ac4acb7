// What every drawing of a search tree shares.
import { hierarchy, tree as tidyTree, type HierarchyPointNode } from 'd3';
import type { ReactNode } from 'react';
import type { Fate } from '../../engine/synthesis/trace';
import type { Size } from '../hooks';
import './methods/binding/binding.css';

export type Mark = Fate | 'folded';

export const TREE_PAD = 8;
const MAX_LEVEL_PX = 44;

/** Each has a shape of its own, so that colour is never the only sign. */
const MARKS: Record<Mark, { readonly name: string; readonly d: string }> = {
  branched: { name: 'branched', d: 'M-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0' },
  pruned: { name: 'pruned', d: 'M-2.5-2.5l5 5m0-5l-5 5' },
  infeasible: { name: 'no room', d: 'M-3 0h6' },
  improved: { name: 'new best', d: 'M0-5l5 5l-5 5l-5-5z' },
  folded: { name: 'more below', d: 'M0-3l3.5 7h-7z' },
  open: { name: 'not reached', d: 'M-2-2h4v4h-4z' },
};

export function layOutTree<Node>(root: Node, { width, height }: Size): HierarchyPointNode<Node> {
  const levels = hierarchy(root);
  return tidyTree<Node>()
    .size([width - 2 * TREE_PAD, Math.min(height - 2 * TREE_PAD, MAX_LEVEL_PX * levels.height)])
    .separation(() => 1)(levels);
}

export const TreeMark = ({ mark }: { mark: Mark }): ReactNode => (
  <path className={`binding-mark is-${mark}`} d={MARKS[mark].d} />
);

export const TreeKeys = ({ drawn }: { drawn: readonly Mark[] }): ReactNode =>
  (Object.keys(MARKS) as Mark[])
    .filter((mark) => drawn.includes(mark))
    .map((mark) => (
      <span key={mark}>
        <svg width={10} height={10} viewBox="-5 -5 10 10" aria-hidden="true">
          <TreeMark mark={mark} />
        </svg>
        {MARKS[mark].name}
      </span>
    ));
