import type { ReactNode } from 'react';
import { toCsv } from '../../../engine/base/csv';
import { download } from '../../state/download';
import type { Rows } from './rows';

export const CsvButton = ({ name, label = 'CSV', rows }: { name: string; label?: string; rows: Rows }): ReactNode => (
  <button type="button" className="button" onClick={() => download(name, toCsv(rows()))}>
    {label}
  </button>
);
