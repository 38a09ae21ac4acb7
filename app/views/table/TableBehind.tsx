import { useState, type ReactNode } from 'react';
import { Icon } from '../../shell/Icon';
import { laterSheet } from '../../shell/later';
import type { Tables } from './rows';
import '../../export/export.css';

const TableSheet = laterSheet('The table', async () => (await import('./TableSheet')).default);

/** Opens a picture's data as a table. It stands inside the picture's `data-picture` element. */
export function TableBehind({ name, rows }: { name: string; rows: Tables }): ReactNode {
  const [isOpen, setOpen] = useState(false);

  return (
    <>
      <button
        type="button"
        className="picture-tool"
        aria-label={`${name}, as a table`}
        title="Show as a table"
        onClick={() => setOpen(true)}
        data-page-only
        data-table-behind
      >
        <Icon name="table" />
      </button>
      {isOpen && <TableSheet {...{ name, rows }} onClose={() => setOpen(false)} />}
    </>
  );
}
