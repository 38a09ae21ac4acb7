import { useState, type CSSProperties, type ReactNode } from 'react';
import { range } from '../../../engine/base/collections';
import type { LayoutPicture } from '../../../engine/labs/layout/picture';
import { Figure } from '../../views/methods/Figure';
import type { LabViewProps } from '../view';
import { Canvas, nearest, type Choosing, type Painter } from './Canvas';
import { ChipFrame } from './paint-chip';

export type Props = LabViewProps<LayoutPicture>;

/** The largest canvas that every browser will make, at two pixels to the point. */
const MOST_PIXELS = 2000;

export const Key = ({
  kind,
  children,
  style,
}: {
  kind: string;
  children: ReactNode;
  style?: CSSProperties;
}): ReactNode => (
  <span>
    <i className={`chip-key ${kind}`} style={style} /> {children}
  </span>
);

export const Ramp = ({
  from,
  to,
  colourOf,
}: {
  from: string;
  to: string;
  colourOf: (share: number) => string;
}): ReactNode => (
  <span>
    {from}
    <i
      className="chip-key is-ramp"
      style={{
        background: `linear-gradient(90deg, ${range(5)
          .map((at) => colourOf(at / 4))
          .join()})`,
      }}
    />
    {to}
  </span>
);

/** A choice that is forgotten when what it was made in is replaced. */
export function useChoice<T>(within: unknown, first: T): [T, (value: T) => void] {
  const [kept, keep] = useState({ within, value: first });
  return [kept.within === within ? kept.value : first, (value) => keep({ within, value })];
}

interface ChipProps {
  readonly picture: LayoutPicture;
  readonly title: string;
  readonly keys: ReactNode;
  readonly painterOf: (frame: ChipFrame) => Painter;
  readonly choosing?: Choosing;
}

/** The array, as large as its room allows, or larger on request. */
export function ChipFigure({ picture, title, keys, painterOf, choosing }: ChipProps): ReactNode {
  const { cols, rows } = picture.device;
  const [isLarge, setLarge] = useState(false);
  const note = (
    <>
      {cols}×{rows} slots{' '}
      <button type="button" className="link" aria-pressed={isLarge} onClick={() => setLarge(!isLarge)}>
        Enlarge
      </button>
    </>
  );
  return (
    <Figure {...{ title, note, keys }}>
      {({ width, height }) => {
        const fitting = Math.min(width / cols, height / rows);
        const frame = new ChipFrame(
          picture,
          isLarge
            ? Math.max(fitting, Math.min(Math.max(64, 2 * fitting), MOST_PIXELS / Math.max(cols, rows)))
            : fitting,
        );
        const size = { width: Math.floor(cols * frame.unit), height: Math.floor(rows * frame.unit) };
        return (
          <Canvas
            label={title}
            paint={painterOf(frame)}
            pick={(point) => nearest(frame.places, point, 0.5 * frame.unit)}
            {...{ size, choosing }}
          />
        );
      }}
    </Figure>
  );
}

export const WireKeys = ({
  picture: { device, blocks },
  isChosen,
}: {
  picture: LayoutPicture;
  isChosen?: boolean;
}): ReactNode => (
  <>
    <Key kind="is-block">LUT</Key>
    {blocks.some(({ hasLatch }) => hasLatch) && <Key kind="is-latch">flip-flop</Key>}
    <Key kind="is-block is-input">input</Key>
    <Key kind="is-block is-output">output</Key>
    {Boolean(device.tracks?.long) && <Key kind="is-line is-long">long line</Key>}
    {isChosen ? (
      <>
        <Key kind="is-line is-in">fan-in</Key>
        <Key kind="is-line is-out">fan-out</Key>
      </>
    ) : (
      <Key kind="is-line is-critical">critical path</Key>
    )}
  </>
);

interface TableProps {
  readonly headings: readonly ReactNode[];
  readonly rows: readonly (readonly ReactNode[])[];
  readonly markOf?: (row: number, column: number) => string | undefined;
}

export const Table = ({ headings, rows, markOf }: TableProps): ReactNode => (
  <table className="chip-table">
    <thead>
      <tr>
        {headings.map((heading, at) => (
          <th key={at} scope="col">
            {heading}
          </th>
        ))}
      </tr>
    </thead>
    <tbody>
      {rows.map(([name, ...cells], row) => (
        <tr key={row}>
          <th scope="row">{name}</th>
          {cells.map((cell, column) => (
            <td key={column} className={markOf?.(row, column)}>
              {cell}
            </td>
          ))}
        </tr>
      ))}
    </tbody>
  </table>
);

export const netName = ({ blocks, nets }: LayoutPicture, net: number): string => blocks[nets[net]!.driver]!.name;

/** Two figures side by side, over a bar. Where there is no room, the second stands alone. */
export const Pair = ({ children, bar }: { children: ReactNode; bar?: ReactNode }): ReactNode => (
  <div className="chip-view">
    <div className="chip-pair">{children}</div>
    {bar}
  </div>
);
