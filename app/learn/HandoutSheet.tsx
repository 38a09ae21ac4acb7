import type { ReactNode } from 'react';
import { Copyable } from '../export/Copyable';
import { LinkNotes } from '../keep/LinkSheet';
import { Sheet } from '../shell/Sheet';
import { download } from '../state/download';
import { handoutLink } from './handout';
import type { OwnFile } from './setup';

interface HandoutProps {
  readonly file: OwnFile;
  /** Called when the link is copied, or any of the buttons is pressed. */
  readonly onHandOut?: () => void;
  readonly children?: ReactNode;
}

export function Handout({ file, onHandOut, children }: HandoutProps): ReactNode {
  const link = handoutLink(file);
  return (
    <div
      className="handout"
      onCopy={onHandOut}
      onClick={({ target }) => (target as Element).closest('button') && onHandOut?.()}
    >
      <Copyable key={link} label="Link for students" text={link}>
        <button type="button" className="button" onClick={() => download(file.name, file.text)}>
          Save the file
        </button>
        {children}
      </Copyable>
      <LinkNotes link={link} instead="The file" />
    </div>
  );
}

export const HandoutSheet = ({ file, onClose }: { file: OwnFile; onClose: () => void }): ReactNode => (
  <Sheet
    title="Hand out"
    summary="The link holds this file and nothing else of yours. Opening it leaves a student’s own work as it is."
    onClose={onClose}
  >
    <Handout file={file} />
  </Sheet>
);
