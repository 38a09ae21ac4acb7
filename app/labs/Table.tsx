// A table of figures that stands in a view, and whose rows may be chosen.
import type { ReactNode, Ref } from 'react';

interface TableProps {
  readonly label: string;
  readonly headings: readonly ReactNode[];
  readonly children: ReactNode;
}

export const Table = ({ label, headings, children }: TableProps): ReactNode => (
  <table className="data-table lab-rows" aria-label={label}>
    <thead>
      <tr>
        {headings.map((heading, at) => (
          <th key={at} scope="col">
            {heading}
          </th>
        ))}
      </tr>
    </thead>
    <tbody>{children}</tbody>
  </table>
);

interface RowProps {
  readonly head: ReactNode;
  readonly cells: readonly ReactNode[];
  readonly isChosen?: boolean;
  readonly ref?: Ref<HTMLTableRowElement>;
}

export const Row = ({ head, cells, isChosen, ref }: RowProps): ReactNode => (
  <tr ref={ref} className={isChosen ? 'is-chosen' : undefined}>
    <th scope="row">{head}</th>
    {cells.map((cell, at) => (
      <td key={at}>{cell}</td>
    ))}
  </tr>
);
