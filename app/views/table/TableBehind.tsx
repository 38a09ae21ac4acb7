import { lazy, Suspense, useState, type ReactNode } from 'react';
import { Boundary } from '../../shell/Boundary';
import { Icon } from '../../shell/Icon';
import type { Tables } from './rows';
import '../../export/export.css';

const TableSheet = lazy(() => import('./TableSheet'));

/** Opens a picture's data as a table. It stands inside the picture's `data-picture` element. */
export function TableBehind({ name, rows }: { name: string; rows: Tables }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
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
      {isOpen && (
        <Boundary name="The table" isUnseen onError={close}>
          <Suspense>
            <TableSheet {...{ name, rows }} onClose={close} />
          </Suspense>
        </Boundary>
      )}
    </>
  );
}
