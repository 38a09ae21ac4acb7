import { hierarchy, type HierarchyPointNode } from 'd3';
import type { KeyboardEvent, ReactNode } from 'react';
import { count } from '../../../../engine/base/text';
import type { TreeNode } from '../../../../engine/methods/binding/tree';
import { classes, figure } from '../../../format';
import type { Size } from '../../../hooks';
import { tabulate } from '../../table/rows';
import { layOutTree, TREE_PAD, TreeKeys, TreeMark, type Mark } from '../../tree';
import { Figure, Key } from '../Figure';
import { describeMove, type Shown } from './names';

type Placed = HierarchyPointNode<TreeNode>;

const markOf = ({ fate, children }: TreeNode): Mark => (fate === 'branched' && children.length === 0 ? 'folded' : fate);
const forces = ({ data, depth }: Placed): boolean => depth > 0 && data.moves.length > 1;

function describe(shown: Shown, node: TreeNode, isRoot: boolean): string {
  const { moves, bound, size, found } = node;
  const choice = isRoot
    ? `${count(moves.length, 'choice')} made before the search`
    : describeMove(shown, ...moves[0]!) + (moves.length > 1 ? `, forcing ${moves.length - 1} more` : '');
  const searched = `bound ${bound}, ${count(size - 1, 'node')} below`;
  const outcomes: Record<Mark, string> = {
    branched: searched,
    folded: searched,
    pruned: `pruned at a bound of ${bound}`,
    infeasible: 'leaves something no room',
    improved: `a new best, with ${count(found ?? 0, 'multiplexer')}`,
    open: 'not reached within the budget',
  };
  return `${choice}: ${outcomes[markOf(node)]}`;
}

interface TreeProps extends Shown {
  /** From the root to the chosen node. */
  readonly path?: readonly TreeNode[];
  readonly onChoose: (path: readonly TreeNode[] | undefined) => void;
}

function Drawing({ size, path, onChoose, ...shown }: TreeProps & { size: Size }): ReactNode {
  const root = layOutTree(shown.exhibit.tree!, size);
  const nodes = root.descendants();
  const current = nodes.find(({ data }) => data === path?.at(-1));
  const choose = (node: Placed | null | undefined): void =>
    void (
      node &&
      onChoose(
        node
          .ancestors()
          .map(({ data }) => data)
          .reverse(),
      )
    );
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!event.key.startsWith('Arrow')) return;
    event.preventDefault();
    event.stopPropagation();
    if (!current) return choose(root);
    const siblings = current.parent?.children ?? [];
    const beside = siblings[siblings.indexOf(current) + (event.key === 'ArrowLeft' ? -1 : 1)];
    choose(event.key === 'ArrowUp' ? current.parent : event.key === 'ArrowDown' ? current.children?.[0] : beside);
  };
  return (
    <svg
      {...size}
      role="group"
      tabIndex={0}
      aria-label="Nodes of the search; the arrow keys move among them"
      onKeyDown={onKeyDown}
    >
      <g transform={`translate(${TREE_PAD} ${TREE_PAD})`}>
        {root.links().map(({ source, target }, at) => (
          <path
            key={at}
            className={classes(
              'binding-branch',
              forces(target) && 'is-forcing',
              path?.includes(target.data) && 'is-chosen',
            )}
            d={`M${source.x} ${source.y}L${target.x} ${target.y}`}
          />
        ))}
        {nodes.map((node, at) => (
          <g
            key={at}
            className="binding-node"
            transform={`translate(${node.x} ${node.y})`}
            onClick={() => choose(node)}
          >
            <title>{describe(shown, node.data, node === root)}</title>
            <circle r={node === current ? 6 : 4} className={node === current ? 'binding-ring' : 'backdrop'} />
            <TreeMark mark={markOf(node.data)} />
          </g>
        ))}
      </g>
    </svg>
  );
}

export function SearchTree(props: TreeProps): ReactNode {
  const { exhibit, path } = props;
  const drawn = exhibit.tree ? hierarchy(exhibit.tree).descendants() : [];
  const more = (exhibit.work?.progress.at(-1)?.nodes ?? 0) - (exhibit.tree?.size ?? 0);
  const keys = (
    <>
      <TreeKeys drawn={drawn.map(({ data }) => markOf(data))} />
      <Key mark="key-edge binding-key-forcing">forces others</Key>
      <output className="binding-reading">
        {path
          ? `${describe(props, path.at(-1)!, path.length === 1)}.`
          : drawn.length > 1
            ? 'Choose a node to see what is bound there.'
            : 'The root settles it, so nothing is left to search.'}
      </output>
    </>
  );
  const rows = () =>
    tabulate(drawn, {
      Node: (_, at) => at + 1,
      Parent: ({ parent }) => parent && drawn.indexOf(parent) + 1,
      Depth: ({ depth }) => depth,
      'Bound, multiplexers': ({ data }) => data.bound,
      'What happened': ({ data, depth }) => describe(props, data, depth === 0),
    });
  return (
    <Figure
      rows={rows}
      title="Search tree"
      className="binding-tree"
      note={exhibit.tree && count(exhibit.tree.size, 'node') + (more > 0 ? `, then ${figure(more)} for the bound` : '')}
      absent={exhibit.tree ? undefined : 'This baseline has no tree to show. The exact and heuristic solvers do.'}
      keys={keys}
    >
      {(size) => <Drawing {...props} size={size} />}
    </Figure>
  );
}
