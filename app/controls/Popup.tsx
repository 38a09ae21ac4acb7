import { Popover } from 'radix-ui';
import type { ReactNode } from 'react';

interface PopupProps {
  /** A button. */
  readonly trigger: ReactNode;
  readonly label: string;
  readonly className: string;
  readonly side?: 'right' | 'bottom';
  readonly align?: 'start';
  readonly open?: boolean;
  readonly onOpenChange?: (isOpen: boolean) => void;
  readonly children: ReactNode;
}

export const Popup = ({ trigger, label, className, side, align, children, ...state }: PopupProps): ReactNode => (
  <Popover.Root {...state}>
    <Popover.Trigger asChild>{trigger}</Popover.Trigger>
    <Popover.Portal>
      <Popover.Content
        className={`popup ${className}`}
        aria-label={label}
        {...{ side, align }}
        sideOffset={8}
        collisionPadding={12}
      >
        {children}
      </Popover.Content>
    </Popover.Portal>
  </Popover.Root>
);
