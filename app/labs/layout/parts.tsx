import { useState, type ReactNode } from 'react';
import { range } from '../../../engine/base/collections';
import type { Stage } from '../../../engine/labs/layout/model';
import type { LayoutPicture } from '../../../engine/labs/layout/picture';
import { figure as written } from '../../format';
import { Figure } from '../../views/methods/Figure';
import type { Rows } from '../../views/table/rows';
import type { LabViewProps } from '../view';
import { Canvas, nearest, type Choosing, type Painter } from './Canvas';
import { ChipFrame, loadColour, mostDensityOf } from './paint-chip';

export type Props = LabViewProps<LayoutPicture>;

/** The largest canvas that every browser will make, at two pixels to the point. */
const MOST_PIXELS = 2000;

export const Key = ({ kind, children }: { kind: string; children: ReactNode }): ReactNode => (
  <span>
    <i className={`chip-key ${kind}`} /> {children}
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
  readonly rows: Rows;
  readonly painterOf: (frame: ChipFrame) => Painter;
  readonly choosing?: Choosing;
}

/** The array, as large as its room allows, or larger on request. */
export function ChipFigure({ picture, painterOf, choosing, ...figure }: ChipProps): ReactNode {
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
    <Figure {...figure} note={note}>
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
            label={figure.title}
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

export const StageKeys = ({ picture, stage }: { picture: LayoutPicture; stage: Stage }): ReactNode => (
  <>
    <Ramp
      from="0"
      to={`${written(mostDensityOf(picture))} nets a channel`}
      colourOf={(share) => loadColour(share, 1)}
    />
    <Key kind="is-line is-long">new cut</Key>
    <Key kind="is-block is-input">pad</Key>
    {stage.labels && <Key kind="is-block is-ringed">on a cut</Key>}
  </>
);

interface TableProps {
  /** Headings first. Each row is named by its first cell. */
  readonly rows: readonly (readonly ReactNode[])[];
  readonly isChosen?: (row: number, column: number) => boolean;
}

export const Table = ({ rows: [headings = [], ...rows], isChosen }: TableProps): ReactNode => (
  <table className="data-table chip-table">
    <thead>
      <tr>
        {headings.map((heading, at) => (
          <th key={at} scope="col" className={at ? undefined : 'is-text'}>
            {heading}
          </th>
        ))}
      </tr>
    </thead>
    <tbody>
      {rows.map(([name, ...cells], row) => (
        <tr key={row}>
          <th scope="row" className="is-text">
            {name}
          </th>
          {cells.map((cell, column) => (
            <td key={column} className={isChosen?.(row, column) ? 'is-chosen' : undefined}>
              {typeof cell === 'number' ? written(cell) : cell}
            </td>
          ))}
        </tr>
      ))}
    </tbody>
  </table>
);

/** Two figures side by side, over a bar. Where there is no room they stack, and in a comparison the second stands alone. */
export const Pair = ({ children, bar }: { children: ReactNode; bar?: ReactNode }): ReactNode => (
  <div className="chip-view">
    <div className="chip-pair">{children}</div>
    {bar}
  </div>
);
