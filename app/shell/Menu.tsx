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
    <DropdownMenu.Content
      className="popup menu"
      tabIndex={0}
      sideOffset={6}
      collisionPadding={12}
      onCloseAutoFocus={keepFocus}
    >
      {children}
    </DropdownMenu.Content>
  </DropdownMenu.Root>
);

/** For a menu whose button stands in something that would clip it. Out there it needs a landmark of its own. */
export const LooseMenu = ({
  label,
  align,
  children,
}: {
  label: string;
  align: 'start' | 'end';
  children: ReactNode;
}): ReactNode => (
  <DropdownMenu.Portal>
    <section aria-label={label}>
      <DropdownMenu.Content className="popup menu" tabIndex={0} align={align} sideOffset={4} collisionPadding={12}>
        {children}
      </DropdownMenu.Content>
    </section>
  </DropdownMenu.Portal>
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
