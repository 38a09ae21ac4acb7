import { Dialog } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { classes } from '../format';
import { IconButton } from './Icon';

interface SheetProps {
  readonly title: string;
  readonly summary: string;
  readonly isWide?: boolean;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** A menu closes as its sheet opens, so its button stands for it. */
function findOpener(): HTMLElement | null {
  const menu = document.activeElement?.closest('[role=menu]');
  return menu
    ? document.getElementById(menu.getAttribute('aria-labelledby') ?? '')
    : (document.activeElement as HTMLElement | null);
}

/** A dialog over the views. A field marked `data-typing` takes Esc for itself, and a message can be dismissed over it. */
export function Sheet({ title, summary, isWide, onClose, children }: SheetProps): ReactNode {
  const [opener] = useState(findOpener);
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        {/* Radix’s own overlay adds a style element, which the content security policy forbids. */}
        <div className="veil" />
        <Dialog.Content
          className={classes('popup sheet', isWide && 'is-wide')}
          onCloseAutoFocus={() => opener?.focus()}
          onEscapeKeyDown={(event) => (event.target as Element).matches('[data-typing]') && event.preventDefault()}
          onInteractOutside={(event) => (event.target as Element).closest('.messages') && event.preventDefault()}
        >
          <div className="sheet-row">
            <Dialog.Title>{title}</Dialog.Title>
            <IconButton name="close" label="Close" onClick={onClose} />
          </div>
          <Dialog.Description className="note">{summary}</Dialog.Description>
          {children}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
