import { createContext, use, type ReactNode } from 'react';
import { SavePicture } from '../../export/SavePicture';
import { classes } from '../../format';
import { useSize, type Size } from '../../hooks';
import { Boundary } from '../../shell/Boundary';
import type { Tables } from '../table/rows';
import { TableBehind } from '../table/TableBehind';
import './study.css';

interface FigureProps {
  readonly title: string;
  readonly className?: string;
  readonly note?: ReactNode;
  readonly rows: Tables;
  readonly keys?: ReactNode;
  /** Words to show when there is nothing to draw. */
  readonly absent?: string | false;
  readonly children: (size: Size) => ReactNode;
}

/** Tells apart the figures of one view that is drawn twice. */
export const FigureOwner = createContext('');

/** A boundary catches only what its children throw. */
const Drawn = ({ draw, size }: { draw: FigureProps['children']; size: Size }): ReactNode => draw(size);

/** A titled drawing that is told its room, and scrolls if it needs more. */
export function Figure({ title, className, note, rows, keys, absent, children }: FigureProps): ReactNode {
  const [size, ref] = useSize();
  const owner = use(FigureOwner);
  const name = owner ? `${title}, ${owner}` : title;
  return (
    <section className={classes('figure', className)} aria-label={name} data-picture={name}>
      <div className="panel-head">
        <h2>{title}</h2>
        <span className="quiet">{note}</span>
        {!absent && <TableBehind {...{ name, rows }} />}
        {!absent && <SavePicture />}
      </div>
      <div className="scroller" ref={ref} tabIndex={0} role="group" aria-label={`${title}, drawing`}>
        <Boundary name={title} resetOn={children}>
          {absent ? (
            <p className="quiet">{absent}</p>
          ) : (
            size.width > 40 && size.height > 20 && <Drawn draw={children} size={size} />
          )}
        </Boundary>
      </div>
      <div className="keys">{!absent && keys}</div>
    </section>
  );
}

/** One entry of a legend. `mark` is the class that draws its sample. */
export const Key = ({ mark, children }: { mark: string; children: ReactNode }): ReactNode => (
  <span>
    <i className={mark} /> {children}
  </span>
);
