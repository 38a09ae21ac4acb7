import { Tabs } from 'radix-ui';
import { useMemo, useState, type ReactNode } from 'react';
import type { Cell } from '../../../engine/base/csv';
import { fileName } from '../../../engine/base/text';
import { figure } from '../../format';
import { IconButton } from '../../shell/Icon';
import { Sheet } from '../../shell/Sheet';
import { CsvButton } from './CsvButton';
import type { Rows, Tables } from './rows';

const PAGE = 200;

const textOf = (cell: Cell): string =>
  typeof cell === 'number' ? figure(cell) : typeof cell === 'boolean' ? (cell ? 'yes' : 'no') : (cell ?? '');

function Pages({ name, rows }: { name: string; rows: Rows }): ReactNode {
  const [headings = [], ...body] = useMemo(() => rows(), [rows]);
  const [wanted, setFirst] = useState(0);
  const first = wanted < body.length ? wanted : 0;
  const shown = body.slice(first, first + PAGE);
  const classOf = headings.map((_, at) => (shown.some((row) => typeof row[at] === 'number') ? undefined : 'is-text'));
  return (
    <>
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
            {shown.map(([name, ...cells], key) => (
              <tr key={key}>
                <th scope="row" className={classOf[0]}>
                  {textOf(name)}
                </th>
                {cells.map((cell, at) => (
                  <td key={at} className={classOf[at + 1]}>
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
    </>
  );
}

export default function TableSheet({
  name,
  rows,
  onClose,
}: {
  name: string;
  rows: Tables;
  onClose: () => void;
}): ReactNode {
  const tables = typeof rows === 'function' ? [] : Object.entries(rows);
  return (
    <Sheet title={name} summary="What the picture shows, as a table." onClose={onClose}>
      {typeof rows === 'function' ? (
        <Pages {...{ name, rows }} />
      ) : (
        <Tabs.Root className="tables" defaultValue={tables[0]![0]}>
          <Tabs.List className="tabs" aria-label="Tables">
            {tables.map(([title]) => (
              <Tabs.Trigger key={title} value={title} className="tab">
                {title}
              </Tabs.Trigger>
            ))}
          </Tabs.List>
          {tables.map(([title, own]) => (
            <Tabs.Content key={title} value={title} tabIndex={-1}>
              <Pages name={`${name} ${title.toLowerCase()}`} rows={own} />
            </Tabs.Content>
          ))}
        </Tabs.Root>
      )}
    </Sheet>
  );
}
