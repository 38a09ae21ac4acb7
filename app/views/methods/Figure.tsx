import { createContext, use, type ReactNode } from 'react';
import { SavePicture } from '../../export/SavePicture';
import { useSize, type Size } from '../../hooks';
import type { Rows } from '../table/rows';
import { TableBehind } from '../table/TableBehind';
import './study.css';

interface FigureProps {
  readonly title: string;
  readonly note?: ReactNode;
  readonly rows?: Rows;
  readonly keys?: ReactNode;
  readonly children: (size: Size) => ReactNode;
}

/** Tells apart the figures of one view that is drawn twice. */
export const FigureOwner = createContext('');

/** A titled drawing that is told its room, and scrolls if it needs more. */
export function Figure({ title, note, rows, keys, children }: FigureProps): ReactNode {
  const [size, ref] = useSize();
  const owner = use(FigureOwner);
  const name = owner ? `${title}, ${owner}` : title;
  return (
    <section className="figure" aria-label={name} data-picture={name}>
      <div className="panel-head">
        <h2>{title}</h2>
        <span className="quiet">{note}</span>
        {rows && <TableBehind {...{ name, rows }} />}
        <SavePicture />
      </div>
      <div className="scroller" ref={ref} tabIndex={0} role="group" aria-label={`${title}, drawing`}>
        {size.width > 40 && size.height > 20 && children(size)}
      </div>
      <div className="keys">{keys}</div>
    </section>
  );
}
