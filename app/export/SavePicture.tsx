import { DropdownMenu } from 'radix-ui';
import { useRef, type ReactNode } from 'react';
import { Icon } from '../shell/Icon';
import { Item, LooseMenu } from '../shell/Menu';
import { PICTURE_FORMATS, savePicture } from './pictures';
import './export.css';

/** Saves the `data-picture` element that it stands in. */
export function SavePicture(): ReactNode {
  const button = useRef<HTMLButtonElement>(null);
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger
        ref={button}
        className="picture-tool"
        aria-label="Save this picture"
        title="Save this picture"
        data-page-only
      >
        <Icon name="save" />
      </DropdownMenu.Trigger>
      <LooseMenu label="Formats" align="end">
        {PICTURE_FORMATS.map((format) => (
          <Item
            key={format}
            title={`Save as ${format}`}
            onSelect={() => void savePicture(button.current!.closest('[data-picture]')!, format)}
          />
        ))}
      </LooseMenu>
    </DropdownMenu.Root>
  );
}
