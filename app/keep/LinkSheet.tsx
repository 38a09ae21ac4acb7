import type { ReactNode } from 'react';
import { count } from '../../engine/base/text';
import { Copyable } from '../export/Copyable';
import { Sheet } from '../shell/Sheet';
import { saveProject } from './share';

/** Past this, many mail and chat programs cut an address short. */
const LONG_LINK = 8000;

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

export const LinkSheet = ({
  link,
  wasCopied,
  onClose,
}: {
  link: string;
  wasCopied: boolean;
  onClose: () => void;
}): ReactNode => (
  <Sheet
    title="Link"
    summary="The link itself holds the kernel, the settings and the view. Nothing is uploaded, and your other drafts are left out."
    onClose={onClose}
  >
    <Copyable label="Link" text={link} wasCopied={wasCopied}>
      <button type="button" className="button" onClick={saveProject}>
        Save a project file
      </button>
    </Copyable>
    <LinkNotes link={link} instead="A project file" />
  </Sheet>
);
