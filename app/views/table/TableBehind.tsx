import { lazy, Suspense, useRef, useState, type ReactNode } from 'react';
import { Boundary } from '../../shell/Boundary';
import { Icon } from '../../shell/Icon';
import type { Rows } from './rows';
import '../../export/export.css';

const TableSheet = lazy(() => import('./TableSheet'));

/** Opens a picture's data as a table. It stands inside the picture's `data-picture` element. */
export function TableBehind({ name, rows }: { name: string; rows: Rows }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const close = (): void => {
    setOpen(false);
    requestAnimationFrame(() => button.current?.focus());
  };
  return (
    <>
      <button
        ref={button}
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
        <Boundary resetOn={rows}>
          <Suspense>
            <TableSheet {...{ name, rows }} onClose={close} />
          </Suspense>
        </Boundary>
      )}
    </>
  );
}
