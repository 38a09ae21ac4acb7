// The search tree, kept small enough to draw.
import { leastBy } from '../../base/collections';
import type { Fate } from '../../synthesis/trace';

export type { Fate };

export interface TreeNode {
  /** Items and their resources. The first is the choice, and it forced the rest; the root has the opening choices. */
  readonly moves: readonly (readonly [item: number, resource: number])[];
  /** No binding below has fewer multiplexers. */
  bound: number;
  fate: Fate;
  /** The nodes searched here and below. */
  size: number;
  /** The fewest multiplexers of an incumbent found here or below. */
  found?: number;
  /** Empty on a node that branched, if its subtree is folded. */
  children: TreeNode[];
}

/** The top of a tree, in at most `most` nodes: the way to the best binding, and then the largest subtrees. */
export function topOf(root: TreeNode, most: number): TreeNode {
  const top = { ...root };
  const folded = new Set([top]);
  const weight = ({ size, found }: TreeNode): number => (found !== undefined && found === root.found ? Infinity : size);
  for (let shown = 1; folded.size > 0;) {
    const node = leastBy(folded, (each) => -weight(each))!;
    folded.delete(node);
    node.children = shown + node.children.length <= most ? node.children.map((child) => ({ ...child })) : [];
    shown += node.children.length;
    for (const child of node.children) folded.add(child);
  }
  return top;
}
