import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { Icon } from '../shell/Icon';
import { LooseMenu } from '../shell/Menu';

interface ChecklistProps<T> {
  readonly label: string;
  readonly className: string;
  readonly choices: readonly T[];
  readonly ticked: readonly T[];
  readonly titleOf?: (choice: T) => string;
  readonly onChange: (ticked: T[]) => void;
  readonly children: ReactNode;
}

/** A menu in which at least one choice stays ticked. */
export function Checklist<T extends string>(props: ChecklistProps<T>): ReactNode {
  const { label, className, choices, ticked, titleOf = String, onChange, children } = props;
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className={`ticks ${className}`} aria-label={label}>
        <span>{children}</span>
        <Icon name="down" />
      </DropdownMenu.Trigger>
      <LooseMenu label="Choices" align="start">
        {[...new Set([...choices, ...ticked])].map((choice) => (
          <DropdownMenu.CheckboxItem
            key={choice}
            className="menu-item tick-item"
            checked={ticked.includes(choice)}
            disabled={ticked.length === 1 && ticked[0] === choice}
            onSelect={(event) => event.preventDefault()}
            onCheckedChange={(isOn) => onChange(isOn ? [...ticked, choice] : ticked.filter((own) => own !== choice))}
          >
            <Icon name="check" />
            {titleOf(choice)}
          </DropdownMenu.CheckboxItem>
        ))}
      </LooseMenu>
    </DropdownMenu.Root>
  );
}
