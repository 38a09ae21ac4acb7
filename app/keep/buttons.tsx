// The header's controls for keeping and sharing work.
import { useState, type ReactNode } from 'react';
import { count } from '../../engine/base/text';
import { copy, Copyable } from '../export/Copyable';
import { IconButton } from '../shell/Icon';
import { Item, Menu } from '../shell/Menu';
import { Sheet } from '../shell/Sheet';
import { laterSheet } from '../shell/later';
import { pickFiles } from '../state/files';
import { useStore } from '../state/store';
import { openWork } from './autosave';
import { redo, undo, useHistory } from './history';
import { saveProject, shareLink } from './share';
import { workOf } from './work';

const EarlierWork = laterSheet('Earlier work', async () => (await import('./EarlierWork')).EarlierWork);

const COMMAND = /Mac|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl+';
/** Past this, many mail and chat programs cut an address short. */
const LONG_LINK = 8000;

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

export const LinkNotes = ({ link, instead }: { link: string; instead: string }): ReactNode => (
  <>
    {link.length > LONG_LINK && (
      <p className="caution">
        This link is very long, at {count(link.length, 'character')}, and mail or chat may cut it short. {instead} is
        safer.
      </p>
    )}
    {/^(localhost|127\.0\.0\.1|\[::1\])$/.test(location.hostname) && (
      <p className="note">This address is on your own computer, so whoever opens it needs Atoll running on theirs.</p>
    )}
  </>
);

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
      {shared && (
        <Sheet
          title="Link"
          summary="The link itself holds the kernel, the settings and the view. Nothing is uploaded, and your other drafts are left out."
          onClose={() => setShared(undefined)}
        >
          <Copyable label="Link" text={shared.link} wasCopied={shared.wasCopied}>
            <button type="button" className="button" onClick={saveProject}>
              Save a project file
            </button>
          </Copyable>
          <LinkNotes link={shared.link} instead="A project file" />
        </Sheet>
      )}
    </>
  );
}
