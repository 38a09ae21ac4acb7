import { useMemo, useState, type ReactNode } from 'react';
import type { Cell } from '../../../engine/base/csv';
import { fileName } from '../../../engine/base/text';
import { figure } from '../../format';
import { IconButton } from '../../shell/Icon';
import { Sheet } from '../../shell/Sheet';
import { CsvButton } from './CsvButton';
import type { Rows } from './rows';

const PAGE = 200;

const textOf = (cell: Cell): string =>
  typeof cell === 'number' ? figure(cell) : typeof cell === 'boolean' ? (cell ? 'yes' : 'no') : (cell ?? '');

export default function TableSheet({
  name,
  rows,
  onClose,
}: {
  name: string;
  rows: Rows;
  onClose: () => void;
}): ReactNode {
  const [headings = [], ...body] = useMemo(() => rows(), [rows]);
  const [wanted, setFirst] = useState(0);
  const first = wanted < body.length ? wanted : 0;
  const shown = body.slice(first, first + PAGE);
  const classOf = headings.map((_, at) => (shown.some((row) => typeof row[at] === 'number') ? undefined : 'is-text'));
  return (
    <Sheet title={name} summary="What the picture shows, as a table." isWide={headings.length > 5} onClose={onClose}>
      <div className="sheet-body" tabIndex={0} role="group" aria-label={`${name}, rows`}>
        <table className="data-table">
          <thead>
            <tr>
              {headings.map((heading, at) => (
                <th key={at} scope="col" className={classOf[at]}>
                  {textOf(heading)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row, key) => (
              <tr key={key}>
                {row.map((cell, at) => (
                  <td key={at} className={classOf[at]}>
                    {textOf(cell)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div className="sheet-row">
        <span className="quiet table-count" role="status">
          {body.length > PAGE && `${figure(first + 1)} to ${figure(first + shown.length)} of `}
          {body.length === 1 ? '1 row' : `${figure(body.length)} rows`}
        </span>
        {body.length > PAGE && (
          <>
            <IconButton
              name="left"
              label="Earlier rows"
              disabled={first === 0}
              onClick={() => setFirst(first - PAGE)}
            />
            <IconButton
              name="right"
              label="Later rows"
              disabled={first + PAGE >= body.length}
              onClick={() => setFirst(first + PAGE)}
            />
          </>
        )}
        <CsvButton name={fileName(name, '.csv')} rows={rows} />
      </div>
    </Sheet>
  );
}
