import { DropdownMenu } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { LABS } from '../../engine/labs/registry';
import { bringDesign } from '../labs/open';
import { Heading, Item, Menu } from '../shell/Menu';
import { laterSheet } from '../shell/later';
import { useStore } from '../state/store';
import { DESIGN_EXPORTS, exportDesign, exportSource, FPGA_EXPORTS, TABLE_EXPORTS } from './design';
import { PICTURE_FORMATS, picturesOnPage, savePicture } from './pictures';
import './export.css';

const CommandSheet = laterSheet('The command', async () => (await import('./CommandSheet')).CommandSheet);

export function Pictures(): ReactNode {
  const pictures = picturesOnPage();
  return (
    <>
      {pictures.length > 0 && <Heading>Pictures on the page</Heading>}
      {pictures.map((picture, at) => (
        <div key={at} className="menu-row">
          <span aria-hidden="true">{picture.dataset.picture}</span>
          {PICTURE_FORMATS.map((format) => (
            <DropdownMenu.Item
              key={format}
              className="menu-item"
              aria-label={`${picture.dataset.picture} as ${format}`}
              onSelect={() => void savePicture(picture, format)}
            >
              {format}
            </DropdownMenu.Item>
          ))}
        </div>
      ))}
    </>
  );
}

const item = (kind: (typeof TABLE_EXPORTS)[number]): ReactNode => (
  <Item key={kind.title} title={kind.title} note={kind.note} onSelect={() => void exportDesign(kind)} />
);

export function ExportMenu(): ReactNode {
  const [showsCommand, setShowsCommand] = useState(false);
  const isFpga = useStore((state) => state.shown?.picture.device !== undefined);
  return (
    <>
      <Menu className="button" trigger="Export">
        <div className="menu-columns">
          <div>
            <Heading>This design</Heading>
            {(isFpga ? FPGA_EXPORTS : DESIGN_EXPORTS).map(item)}
            <Item title="Kernel source" onSelect={exportSource} />
            <Item title="Command that reproduces it…" onSelect={() => setShowsCommand(true)} />
            <Heading>Take it to a lab</Heading>
            {LABS.flatMap(({ id, title, fromDesign }) =>
              fromDesign ? <Item key={id} title={fromDesign} note={title} onSelect={() => void bringDesign(id)} /> : [],
            )}
          </div>
          <div>
            <Heading>Tables</Heading>
            {TABLE_EXPORTS.map(item)}
            <Pictures />
          </div>
        </div>
      </Menu>
      {showsCommand && <CommandSheet onClose={() => setShowsCommand(false)} />}
    </>
  );
}
