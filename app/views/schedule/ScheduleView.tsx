// Operations by unit and step. Only what is near the window is drawn, so a schedule of any size scrolls freely.
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { maxOf, range } from '../../../engine/base/collections';
import type { Site } from '../../../engine/model/design';
import type { Picture } from '../../../workers/picture';
import { classes, figure, percent, unitTitle } from '../../format';
import { useHeld, useSize } from '../../hooks';
import { IconButton } from '../../shell/Icon';
import { setState } from '../../state/store';
import { domainOf, domainTone, hasSites } from '../domains';
import { useSpotlight } from '../spotlight';
import { TableBehind } from '../table/TableBehind';
import { scheduleTables } from '../tables';
import { useEditing } from './editing';
import { Keys } from './Keys';
import { layOutSchedule, type ScheduleLayout } from './layout';
import { Body } from './marks';

const [LABELS, HEAD, FOOT, EDGE] = [92, 44, 44, 14];
/** Pixels for a step. A schedule is fitted whole if its symbols still show, and otherwise scrolls with room for names. */
const PITCH = { least: 6, symbols: 15, names: 36, most: 320 };
/** The drawn window moves in tiles, so most scrolling only shifts what is already there. */
const TILE = 200;

interface ScheduleProps {
  readonly picture: Picture;
  readonly title?: string;
  /** Designs shown beside this one, which share its scale of time. */
  readonly peers?: readonly Picture[];
  /** The graph nodes to draw attention to. */
  readonly marked?: ReadonlySet<number>;
  readonly isEditable?: boolean;
  /** The graph node to scroll to, in place of the selected one. */
  readonly revealed?: number;
  /** Draws over the operations. `pitch` is a step's width. */
  readonly overlay?: (layout: ScheduleLayout, pitch: number) => ReactNode;
}

export function ScheduleView({
  picture,
  title = 'Schedule',
  peers = [],
  marked,
  isEditable,
  revealed,
  overlay,
}: ScheduleProps): ReactNode {
  const { datapath, design, problem } = picture;
  const { steps } = datapath;
  const [size, ref, scroller] = useSize();
  const [scroll, setScroll] = useState({ x: 0, y: 0 });
  const [zoom, setZoom] = useState(1);
  const [showsCritical, setShowsCritical] = useState(false);
  const { focus, step, selected, selecting } = useSpotlight();

  const isSited = hasSites(problem);
  const foot = isSited ? FOOT : 0;
  const [width, height] = [Math.max(0, size.width - LABELS - EDGE), Math.max(0, size.height - HEAD - foot)];
  const layout = useMemo(() => layOutSchedule(picture, height), [picture, height]);
  // During a drag the steps keep their width, and narrow only if more of them must fit.
  const span = maxOf(peers, (peer) => peer.metrics.latencyNs / problem.clockNs, steps);
  const whole = Math.min(PITCH.most, width / Math.max(span, useHeld(span)));
  const fitted = whole < PITCH.symbols && peers.length === 0 ? PITCH.names : whole;
  const pitch = Math.max(PITCH.least, Math.min(PITCH.most * 2, fitted * zoom));
  const [tileX, tileY] = [Math.floor(scroll.x / TILE) * TILE, Math.floor(scroll.y / TILE) * TILE];
  const window = useMemo(
    () => ({ left: tileX, right: tileX + width + TILE, top: tileY, bottom: tileY + height + TILE }),
    [tileX, tileY, width, height],
  );

  const [press, edits] = useEditing(picture, layout, pitch);
  const rowY = layout.bars.get(revealed ?? selected ?? -1)?.y;
  useEffect(() => {
    // Reading a scroll position forces a layout.
    if (!scroller || (step === undefined && rowY === undefined)) return;
    const reveal = (at: number | undefined, from: number, room: number): number =>
      at === undefined || (at >= from && at + 30 <= from + room) ? from : at - room / 2;
    scroller.scrollTo(
      reveal(step && (step - 1) * pitch, scroller.scrollLeft, width),
      reveal(rowY, scroller.scrollTop, height),
    );
  }, [scroller, step, rowY, pitch, width, height]);

  const firstStep = Math.floor(window.left / pitch);
  const columns = range(Math.max(0, Math.min(steps, Math.ceil(window.right / pitch)) - firstStep)).map(
    (at) => firstStep + at + 1,
  );
  const every = (pixels: number): number => [1, 2, 5, 10, 20].find((stride) => stride * pitch >= pixels) ?? 50;
  const [numbered, timed] = [
    every(8 * String(steps).length + 6),
    every(7 * figure(steps * problem.clockNs + 0.1).length + 8),
  ];
  const rows = layout.rows.filter((row) => row.top + row.height >= window.top && row.top <= window.bottom);
  const bottom = Math.min(height, layout.height);
  const busiest = maxOf(layout.onWires, (values) => values, 1);
  const siteOf = (unit: number): Site => datapath.sites[datapath.units[unit]!.site]!;
  const across = `translate(${LABELS - scroll.x} 0)`;

  return (
    <div className="schedule" data-picture={title}>
      <div className="tools">
        <TableBehind name={title} rows={scheduleTables(picture, layout.onWires)} />
        <IconButton name="minus" label="Zoom out" onClick={() => setZoom(pitch / fitted / 1.5)} />
        <IconButton name="plus" label="Zoom in" onClick={() => setZoom((pitch / fitted) * 1.5)} />
      </div>
      <div
        className="scroller"
        ref={ref}
        tabIndex={0}
        role="group"
        aria-label={title}
        data-follows
        onScroll={({ currentTarget }) => setScroll({ x: currentTarget.scrollLeft, y: currentTarget.scrollTop })}
      >
        <div
          style={{
            width: Math.max(size.width, Math.floor(LABELS + steps * pitch + EDGE)),
            height: Math.max(size.height, HEAD + layout.height + foot),
          }}
        >
          <svg
            {...size}
            {...(isEditable && { className: 'is-editable', onPointerDown: press })}
            role="img"
            aria-label={`${picture.operations.length} operations on ${datapath.units.length} units in ${steps} steps`}
          >
            <g transform={across}>
              {step && step <= steps && (
                <rect className="cursor" x={(step - 1) * pitch} y={HEAD} width={pitch} height={bottom} />
              )}
              <path className="rule" d={[0, ...columns].map((at) => `M${at * pitch} ${HEAD}v${bottom}`).join('')} />
            </g>
            <g transform={`translate(${LABELS - scroll.x} ${HEAD - scroll.y})`} {...selecting}>
              <rect className="backdrop" x={scroll.x} y={scroll.y} {...{ width, height }} />
              <Body {...{ picture, layout, pitch, window, focus, showsCritical, marked }} />
              {isEditable && edits}
              {overlay?.(layout, pitch)}
            </g>
            <rect className="cover" width={LABELS - 1} height={size.height} />
            <g transform={`translate(0 ${HEAD - scroll.y})`}>
              {rows.map(({ unit, top, y, opensSite, busyShare }) => (
                <g key={unit} transform={`translate(0 ${y})`}>
                  {opensSite && top > 0 && <path className="axis" d={`M0 ${top - y}H${size.width - EDGE}`} />}
                  {opensSite && isSited && (
                    <g className={classes('site-tag', domainTone(problem, siteOf(unit))?.tone)}>
                      <rect y={1} width={20} height={20} rx={5} />
                      <text x={10} y={11}>
                        {siteOf(unit).id}
                      </text>
                    </g>
                  )}
                  <text className="row-name" x={isSited ? 27 : 0} y={9}>
                    {unitTitle(datapath.units[unit]!)}
                  </text>
                  <text className="row-note" x={isSited ? 27 : 0} y={22}>
                    {domainOf(problem, siteOf(unit)) ||
                      (design.units[unit]!.width ? `${design.units[unit]!.width} bits` : `${percent(busyShare)} busy`)}
                  </text>
                </g>
              ))}
            </g>

            <rect className="cover" width={size.width} height={HEAD} />
            <rect className="cover" y={HEAD + bottom} width={size.width} height={foot} />
            <g transform={across}>
              {columns.map((at) => (
                <g
                  key={at}
                  className={at === step ? 'column is-focus' : 'column'}
                  transform={`translate(${(at - 0.5) * pitch} 0)`}
                  onClick={() => setState({ step: at })}
                >
                  <rect
                    className="step-tag"
                    x={-Math.max(11, Math.min(22, pitch / 2))}
                    y={3}
                    width={Math.max(22, Math.min(44, pitch))}
                    height={19}
                    rx={9.5}
                  />
                  <text className="step-name" y={13}>
                    {(at === step || (at % numbered === 0 && Math.abs(at - (step ?? -99)) * pitch > 20)) && at}
                  </text>
                  <text className="tick" x={pitch / 2} y={37}>
                    {at % timed === 0 && figure(at * problem.clockNs)}
                  </text>
                  {isSited && (
                    <g transform={`translate(0 ${HEAD + bottom + FOOT - 1})`}>
                      <rect
                        className="load"
                        x={-pitch / 4}
                        y={(-26 * layout.onWires[at - 1]!) / busiest}
                        width={pitch / 2}
                        height={(26 * layout.onWires[at - 1]!) / busiest}
                      />
                      <text className="tick" y={(-26 * layout.onWires[at - 1]!) / busiest - 4}>
                        {pitch > 16 && layout.onWires[at - 1]}
                      </text>
                    </g>
                  )}
                </g>
              ))}
            </g>
            <rect className="cover" width={LABELS - 8} height={HEAD} />
            <rect className="cover" y={HEAD + bottom} width={LABELS - 1} height={foot} />
            <path className="axis" d={`M0 ${HEAD}H${size.width - EDGE}M0 ${HEAD + bottom}H${size.width - EDGE}`} />
            <text className="tick" x={LABELS} y={37}>
              {scroll.x === 0 && 0}
            </text>
            <text className="row-name" y={17}>
              Clock step
            </text>
            <text className="row-note" y={37}>
              Time, ns
            </text>
            {isSited && (
              <g transform={`translate(0 ${HEAD + bottom})`}>
                <text className="row-name" y={22}>
                  On wires
                </text>
                <text className="row-note" y={36}>
                  values per step
                </text>
              </g>
            )}
          </svg>
        </div>
      </div>
      <Keys picture={picture} showsCritical={showsCritical} onShowCritical={setShowsCritical} />
    </div>
  );
}
