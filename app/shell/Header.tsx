import { lazy, memo, Suspense, useEffect, useState, type ReactNode } from 'react';
import { count } from '../../engine/base/text';
import type { Source } from '../../engine/kernel/compile';
import { LABS } from '../../engine/labs/registry';
import { EXAMPLES } from '../../examples';
import type { Picture } from '../../workers/picture';
import { ExportMenu } from '../export/ExportMenu';
import { ProjectMenu, ShareButton, UndoButtons } from '../keep/buttons';
import { showLab } from '../labs/open';
import { chooseKernel } from '../state/actions';
import { pickFiles } from '../state/files';
import { setState, useStore, WORKSPACES } from '../state/store';
import { IconButton } from './Icon';
import { Heading, Item, Menu } from './Menu';
import { usePresenting } from './present';

const InputMenu = lazy(async () => ({ default: (await import('../labs/header')).InputMenu }));
const LabExportMenu = lazy(async () => ({ default: (await import('../labs/header')).LabExportMenu }));

/** Of the kernel, without the copies and comparisons that a method adds. */
function sizeOf({ operations, edges, problem }: Picture): string {
  const isOwn = (node: number): boolean =>
    (problem.graph.nodes[node]!.copies ?? problem.graph.nodes[node]!.checks) === undefined;
  const [own, joins] = [operations.filter(({ node }) => isOwn(node)), edges.filter(({ to }) => isOwn(to))];
  return `${count(own.length, 'operation')} · ${count(joins.length, 'edge')}`;
}

function KernelMenu(): ReactNode {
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
      {drafts.length > 0 && <Heading>Yours</Heading>}
      {drafts.map((draft) => item(draft))}
      <Heading>Examples</Heading>
      {EXAMPLES.map((example) => item(example, example.title + (example.isStandIn ? ' (stand-in)' : '')))}
    </Menu>
  );
}

export const OpenButton = ({ label, accept }: { label: string; accept: string }): ReactNode => (
  <button type="button" className="button" onClick={() => pickFiles(accept)}>
    {label}
  </button>
);

/** Follows the system until it is pressed. */
function ThemeButton(): ReactNode {
  const [system] = useState(() => matchMedia('(prefers-color-scheme: dark)'));
  const [isDark, setDark] = useState(system.matches);
  useEffect(() => {
    const follow = (): void => setDark(system.matches);
    system.addEventListener('change', follow);
    return () => system.removeEventListener('change', follow);
  }, [system]);
  useEffect(() => {
    document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
    useStore.setState({ isDark });
  }, [isDark]);
  return (
    <IconButton
      name={isDark ? 'sun' : 'moon'}
      label={isDark ? 'Light theme' : 'Dark theme'}
      onClick={() => setDark(!isDark)}
    />
  );
}

function PresentButton(): ReactNode {
  const [isOn, setOn] = usePresenting();
  return (
    <IconButton
      name={isOn ? 'small' : 'large'}
      label={isOn ? 'Leave presentation mode' : 'Presentation mode'}
      onClick={() => setOn(!isOn)}
    />
  );
}

function Workspaces(): ReactNode {
  const open = useStore((state) => state.workspace);
  const lab = useStore(({ labs }) => LABS.find(({ id }) => id === labs.open));
  return (
    <nav className="workspaces" aria-label="Workspaces">
      {WORKSPACES.filter((workspace) => workspace !== 'Labs').map((workspace) => (
        <button
          key={workspace}
          type="button"
          aria-current={workspace === open && 'page'}
          onClick={() => setState({ workspace })}
        >
          {workspace}
        </button>
      ))}
      <Menu
        className={open === 'Labs' ? 'labs-menu is-open' : 'labs-menu'}
        trigger={open === 'Labs' && lab ? `Labs: ${lab.title}` : 'Labs'}
      >
        {LABS.map(({ id, title, summary }) => (
          <Item key={id} title={title} note={summary} onSelect={() => showLab(id)} />
        ))}
      </Menu>
    </nav>
  );
}

export const Header = memo(function Header(): ReactNode {
  const isLab = useStore((state) => state.workspace === 'Labs');
  // Lessons and exercises bring their own kernels.
  const isCourse = useStore(({ workspace, learn }) => workspace === 'Learn' && learn.page !== 'steps');
  return (
    <header className="header">
      <h1 className="brand">
        <img src="icon.svg" alt="" width={24} height={24} />
        Atoll
      </h1>
      <Workspaces />
      <Suspense fallback={<span />}>{isLab ? <InputMenu /> : isCourse ? <span /> : <KernelMenu />}</Suspense>
      <div className="header-actions">
        <UndoButtons />
        <ThemeButton />
        <PresentButton />
        <ProjectMenu />
        <Suspense>{isLab ? <LabExportMenu /> : !isCourse && <ExportMenu />}</Suspense>
        <ShareButton />
      </div>
    </header>
  );
});
