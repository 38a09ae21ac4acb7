import type { ReactNode } from 'react';
import { count } from '../../engine/base/text';
import type { Source } from '../../engine/kernel/compile';
import { EXAMPLES } from '../../examples';
import type { Picture } from '../../workers/picture';
import { chooseKernel, openKernel } from '../state/actions';
import { pickFiles } from '../state/files';
import { setState, useStore } from '../state/store';
import { Heading, Item, Menu } from './Menu';

const STARTER = `// Paste or write a C function here, or a DOT graph. Every picture follows as you type.
short kernel(short a, short b, short c) {
  return a * b + c;
}
`;

/** The text is selected, so that a paste replaces it. */
function startKernel(): void {
  openKernel('kernel.c', STARTER);
  setState({ workspace: 'Explore', tab: 'Source', reveal: { from: 0, to: STARTER.length } });
}

/** Of the kernel, without the copies and comparisons that a method adds. */
function sizeOf({ operations, edges, problem }: Picture): string {
  const isOwn = (node: number): boolean =>
    (problem.graph.nodes[node]!.copies ?? problem.graph.nodes[node]!.checks) === undefined;
  const [own, joins] = [operations.filter(({ node }) => isOwn(node)), edges.filter(({ to }) => isOwn(to))];
  return `${count(own.length, 'operation')} · ${count(joins.length, 'edge')}`;
}

export function KernelMenu(): ReactNode {
  const name = useStore((state) => state.request.source.name);
  const drafts = useStore((state) => state.drafts);
  const size = useStore(({ shown, request }) =>
    shown?.request.source.name === request.source.name ? sizeOf(shown.picture) : '',
  );
  const item = (source: Source, note?: string): ReactNode => (
    <Item key={source.name} title={source.name} note={note} onSelect={() => chooseKernel(source)} />
  );
  const trigger = (
    <>
      <span className="quiet">Kernel</span>
      <strong>{name}</strong>
      <span className="quiet kernel-size">{size}</span>
    </>
  );
  return (
    <Menu className="button kernel" trigger={trigger}>
      <Heading>Yours</Heading>
      <Item title="Paste or write a kernel" onSelect={startKernel} />
      <Item title="Open a file…" note="C or DOT" onSelect={() => pickFiles()} />
      {drafts.map((draft) => item(draft))}
      <Heading>Examples</Heading>
      {EXAMPLES.map((example) => item(example, example.title + (example.isStandIn ? ' (stand-in)' : '')))}
    </Menu>
  );
}
