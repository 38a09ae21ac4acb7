import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { Icon } from './Icon';

interface MenuProps {
  readonly trigger: ReactNode;
  readonly className: string;
  readonly children: ReactNode;
}

/** An item may have sent the focus elsewhere, such as into the editor. */
const keepFocus = (event: Event): void => void (document.activeElement !== document.body && event.preventDefault());

export const Menu = ({ trigger, className, children }: MenuProps): ReactNode => (
  <DropdownMenu.Root modal={false}>
    <DropdownMenu.Trigger className={className}>
      {trigger}
      <Icon name="down" />
    </DropdownMenu.Trigger>
    <DropdownMenu.Content className="popup menu" sideOffset={6} collisionPadding={12} onCloseAutoFocus={keepFocus}>
      {children}
    </DropdownMenu.Content>
  </DropdownMenu.Root>
);

export const Item = ({ title, note, onSelect }: { title: string; note?: string; onSelect: () => void }): ReactNode => (
  <DropdownMenu.Item className="menu-item" onSelect={onSelect}>
    <span>{title}</span>
    <span className="quiet">{note}</span>
  </DropdownMenu.Item>
);

export const Heading = ({ children }: { children: string }): ReactNode => (
  <DropdownMenu.Label className="menu-label">{children}</DropdownMenu.Label>
);
