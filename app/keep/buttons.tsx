// The header's controls for keeping and sharing work.
import { useState, type ReactNode } from 'react';
import { copy } from '../export/Copyable';
import { IconButton } from '../shell/Icon';
import { Item, Menu } from '../shell/Menu';
import { laterSheet } from '../shell/later';
import { pickFiles } from '../state/files';
import { useStore } from '../state/store';
import { openWork } from './autosave';
import { redo, undo, useHistory } from './history';
import { saveProject, shareLink } from './share';
import { workOf } from './work';

const EarlierWork = laterSheet('Earlier work', async () => (await import('./EarlierWork')).EarlierWork);
const LinkSheet = laterSheet('The link', async () => (await import('./LinkSheet')).LinkSheet);

const COMMAND = /Mac|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl+';

export function UndoButtons(): ReactNode {
  const { past, future } = useHistory();
  return (
    <>
      <IconButton name="undo" label={`Undo (${COMMAND}Z)`} disabled={past.length === 0} onClick={undo} />
      <IconButton name="redo" label={`Redo (${COMMAND}Shift+Z)`} disabled={future.length === 0} onClick={redo} />
    </>
  );
}

export function ProjectMenu(): ReactNode {
  const [showsEarlier, setShowsEarlier] = useState(false);
  return (
    <>
      <Menu className="button" trigger="Project">
        <Item title="New project" onSelect={() => openWork(workOf(useStore.getInitialState()))} />
        <Item title="Open a file…" note={`${COMMAND}O`} onSelect={() => pickFiles()} />
        <Item title="Save a project file" note={`${COMMAND}S`} onSelect={saveProject} />
        <Item title="Earlier work…" onSelect={() => setShowsEarlier(true)} />
      </Menu>
      {showsEarlier && <EarlierWork onClose={() => setShowsEarlier(false)} />}
    </>
  );
}

export function ShareButton(): ReactNode {
  const [shared, setShared] = useState<{ link: string; wasCopied: boolean }>();
  const share = async (): Promise<void> => {
    const link = shareLink();
    if (link) setShared({ link, wasCopied: await copy(link) });
  };
  return (
    <>
      <button type="button" className="button primary" onClick={() => void share()}>
        Share
      </button>
      {shared && <LinkSheet {...shared} onClose={() => setShared(undefined)} />}
    </>
  );
}
