import { lazy, memo, Suspense, useEffect, useState, type ReactNode } from 'react';
import { LABS } from '../../engine/labs/registry';
import { ExportMenu } from '../export/ExportMenu';
import { ProjectMenu, ShareButton, UndoButtons } from '../keep/buttons';
import { showLab } from '../labs/open';
import { pickFiles } from '../state/files';
import { setState, useStore, WORKSPACES } from '../state/store';
import { Boundary } from './Boundary';
import { IconButton } from './Icon';
import { KernelMenu } from './KernelMenu';
import { Item, Menu } from './Menu';
import { usePresenting } from './present';

const InputMenu = lazy(async () => ({ default: (await import('../labs/header')).InputMenu }));
const LabExportMenu = lazy(async () => ({ default: (await import('../labs/header')).LabExportMenu }));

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

/** A button, since the address's fragment holds shared work. */
function skipToViews(): void {
  const main = document.querySelector('main');
  main?.setAttribute('tabindex', '-1');
  main?.addEventListener('blur', () => main.removeAttribute('tabindex'), { once: true });
  main?.focus();
}

export const Header = memo(function Header(): ReactNode {
  const isLab = useStore((state) => state.workspace === 'Labs');
  // Lessons and exercises bring their own kernels.
  const isCourse = useStore(({ workspace, learn }) => workspace === 'Learn' && learn.page !== 'steps');
  return (
    <header className="header">
      <button type="button" className="button primary skip" onClick={skipToViews}>
        Skip to the views
      </button>
      <h1 className="brand">
        <img src="icon.svg" alt="" width={24} height={24} />
        Atoll
      </h1>
      <Workspaces />
      <div className="header-input">
        <Boundary name="The lab’s inputs" resetOn={isLab} isUnseen>
          <Suspense>{isLab ? <InputMenu /> : !isCourse && <KernelMenu />}</Suspense>
        </Boundary>
      </div>
      <div className="header-actions">
        <UndoButtons />
        <ThemeButton />
        <PresentButton />
        <ProjectMenu />
        <Boundary name="The Export menu" resetOn={isLab} isUnseen>
          <Suspense>{isLab ? <LabExportMenu /> : !isCourse && <ExportMenu />}</Suspense>
        </Boundary>
        <ShareButton />
      </div>
    </header>
  );
});
