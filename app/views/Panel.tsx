// The frame that the three side views share.
import type { ReactNode } from 'react';
import { range } from '../../engine/base/collections';
import { SavePicture } from '../export/SavePicture';
import { useSize, type Size } from '../hooks';
import type { Tables } from './table/rows';
import { TableBehind } from './table/TableBehind';

interface PanelProps {
  readonly title: string;
  readonly note: ReactNode;
  readonly rows: Tables;
  readonly legend: (size: Size) => ReactNode;
  readonly children: (size: Size) => ReactNode;
}

export function Panel({ title, note, rows, legend, children }: PanelProps): ReactNode {
  const [size, ref] = useSize();
  const hasRoom = size.width > 40 && size.height > 40;
  return (
    <section className="panel" aria-label={title} data-picture={title}>
      <div className="panel-head">
        <h2>{title}</h2>
        <span className="quiet">{note}</span>
        <TableBehind name={title} rows={rows} />
        <SavePicture />
      </div>
      <div className="plot" ref={ref}>
        {hasRoom && children(size)}
      </div>
      <div className="legend">{hasRoom && legend(size)}</div>
    </section>
  );
}

interface RampProps {
  readonly colour: (share: number) => string;
  readonly ticks: readonly { readonly share: number; readonly label: string; readonly isMarked?: boolean }[];
}

/** A colour scale, high end up. A marked tick hides plain ones that would touch it. */
export function Ramp({ colour, ticks }: RampProps): ReactNode {
  const marked = ticks.find((tick) => tick.isMarked);
  const shown = ticks.filter((tick) => tick === marked || !marked || Math.abs(tick.share - marked.share) > 0.14);
  return (
    <div
      className="ramp"
      style={{
        background: `linear-gradient(to top, ${range(9)
          .map((stop) => colour(stop / 8))
          .join()})`,
      }}
    >
      {shown.map(({ share, label, isMarked }, at) => (
        <span
          key={at}
          className={isMarked ? 'is-marked' : undefined}
          style={{ bottom: `${100 * Math.max(0, Math.min(1, share))}%` }}
        >
          {label}
        </span>
      ))}
    </div>
  );
}
