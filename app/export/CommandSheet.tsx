import type { ReactNode } from 'react';
import { attempt } from '../../engine/base/diagnostic';
import { listOf } from '../../engine/base/text';
import { reproductionOf, type Reproduction } from '../../engine/explore/export/command';
import { EXAMPLES } from '../../examples';
import { Sheet } from '../shell/Sheet';
import { download } from '../state/download';
import { useStore } from '../state/store';
import { Copyable } from './Copyable';

export function CommandSheetOf({ make, onClose }: { make: () => Reproduction; onClose: () => void }): ReactNode {
  const { value, refusal } = attempt(make);
  const names = value?.files.map(({ name }) => name) ?? [];
  const needs = names.length > 0 ? `Run it in a folder that holds ${listOf(names)}.` : 'It needs no other file.';
  return (
    <Sheet title="Command" summary={`This makes the same design in a POSIX shell. ${needs}`} onClose={onClose}>
      {value ? (
        <Copyable label="Command" text={value.line}>
          {value.files.map(({ name, text }) => (
            <button key={name} type="button" className="button" onClick={() => download(name, text)}>
              Save {name}
            </button>
          ))}
        </Copyable>
      ) : (
        <p className="error" role="alert">
          There is no command, because {refusal.message}.
        </p>
      )}
    </Sheet>
  );
}

export function CommandSheet({ onClose }: { onClose: () => void }): ReactNode {
  const { source, settings } = useStore((state) => state.request);
  const example = EXAMPLES.find(({ text }) => text === source.text)?.id;
  return <CommandSheetOf make={() => reproductionOf(source, settings, example)} onClose={onClose} />;
}
