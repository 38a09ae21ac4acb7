import type { ReactNode } from 'react';
import { Copyable } from '../export/Copyable';
import { LinkNotes } from '../keep/buttons';
import { Sheet } from '../shell/Sheet';
import { download } from '../state/download';
import { handoutLink } from './handout';
import type { OwnFile } from './setup';

export function Handout({ file, children }: { file: OwnFile; children?: ReactNode }): ReactNode {
  const link = handoutLink(file);
  return (
    <>
      <Copyable key={link} label="Link for students" text={link}>
        <button type="button" className="button" onClick={() => download(file.name, file.text)}>
          Save the file
        </button>
        {children}
      </Copyable>
      <LinkNotes link={link} instead="The file" />
    </>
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
