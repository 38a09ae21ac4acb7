import { createContext, use, type ReactNode } from 'react';
import { useSize, type Size } from '../../hooks';
import './study.css';

interface FigureProps {
  readonly title: string;
  readonly note?: ReactNode;
  readonly keys?: ReactNode;
  readonly children: (size: Size) => ReactNode;
}

/** Tells apart the figures of one view that is drawn twice. */
export const FigureOwner = createContext('');

/** A titled drawing that is told its room, and scrolls if it needs more. */
export function Figure({ title, note, keys, children }: FigureProps): ReactNode {
  const [size, ref] = useSize();
  const owner = use(FigureOwner);
  const name = owner ? `${title}, ${owner}` : title;
  return (
    <section className="figure" aria-label={name} data-picture={name}>
      <div className="panel-head">
        <h2>{title}</h2>
        <span className="quiet">{note}</span>
      </div>
      <div className="scroller" ref={ref} tabIndex={0} role="group" aria-label={`${title}, drawing`}>
        {size.width > 40 && size.height > 20 && children(size)}
      </div>
      <div className="keys">{keys}</div>
    </section>
  );
}
