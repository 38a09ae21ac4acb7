// Parallel coordinates: the swept controls, then the metrics, each with a brush.
import { memo, useMemo, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { maxOf } from '../../engine/base/collections';
import { classes, clip } from '../format';
import type { Size } from '../hooks';
import { Panel } from '../views/Panel';
import { amountOf, type Column, type Dataset, type Interval } from './dataset';
import { lineOf, Lines } from './layers';
import { MISSING_SHARE, type LinePlaces } from './raster';
import { along, clamp, shareAlong, type Span } from '../views/ruler';
import { BUDGET_KEYS } from './setup';
import { brush, isBudget, openPoint, pointAt, selectPoint, useMarks } from './state';
import { follow, intervalOf, nearest, sharesOf, spotOf, useFocusRow, type Spot, type View } from './view';

const MARGIN = { left: 32, right: 24, top: 32, bottom: 28 };
const HALF_WIDTH = 7;
const LETTER_WIDTH = 5;
/** Of a metric's axis, for one press of an arrow key. */
const KEY_STEP = 0.02;

/** An axis's heading in two lines. A long title with no unit takes both. */
function linesOf({ title, unit }: Column, letters: number): string[] {
  const space = unit || title.length <= letters ? -1 : title.lastIndexOf(' ', letters);
  return (space < 0 ? [title, unit] : [title.slice(0, space), title.slice(space + 1)]).map((line) =>
    clip(line, letters),
  );
}

interface AxisProps {
  readonly column: Column;
  readonly x: number;
  readonly up: Span;
  /** The width between axes. */
  readonly room: number;
  /** The width on its left. */
  readonly labelRoom: number;
  readonly interval?: Interval;
  readonly budget?: number;
}

const Axis = memo(function Axis({ column, x, up, room, labelRoom, interval, budget }: AxisProps): ReactNode {
  const { key, title, unit, ruler, slots } = column;
  const ends = sharesOf(column, interval);
  const set = (from: number, to: number): void =>
    brush({
      [key]: Math.min(from, to) < 1e-6 && Math.max(from, to) > 1 - 1e-6 ? undefined : intervalOf(column, from, to),
    });
  const clear = (): void => brush({ [key]: undefined });
  const shareAt = ([, y]: Spot): number => shareAlong(up, y);

  const draw = (event: PointerEvent): void =>
    follow(
      event,
      (to, from) => brush({ [key]: intervalOf(column, shareAt(from), shareAt(to)) }),
      (at) => (slots ? set(shareAt(at), shareAt(at)) : clear()),
    );
  const slide = (to: Spot, from: Spot): void => {
    const wanted = clamp(shareAt(to) - shareAt(from), -ends[0], 1 - ends[1]);
    const by = slots ? Math.round(wanted * slots) / slots : wanted;
    set(ends[0] + by, ends[1] + by);
  };
  const nudge = (end: number, event: KeyboardEvent): void => {
    const step = slots ? Math.max(1, Math.floor(slots * KEY_STEP)) / slots : KEY_STEP;
    const steps = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1, PageUp: 5, PageDown: -5 }[event.key];
    const wanted = steps ? ends[end]! + steps * step : { Home: 0, End: 1 }[event.key];
    if (wanted !== undefined)
      set(ends[1 - end]!, end ? clamp(wanted, ends[0] + step, 1) : clamp(wanted, 0, ends[1] - step));
    else if (['Escape', 'Delete', 'Backspace'].includes(event.key)) clear();
    else return;
    event.preventDefault();
  };

  const band = ([low, high]: Interval): Record<string, number> => ({
    x: -HALF_WIDTH,
    y: along(up, high),
    width: 2 * HALF_WIDTH,
    height: along(up, low) - along(up, high),
  });
  const letters = Math.floor(room / LETTER_WIDTH);
  const [name, note] = linesOf(column, letters);
  return (
    <g className={classes('coordinate', interval && 'is-brushed')} transform={`translate(${x})`} data-axis={key}>
      <text className="axis-name" y={note ? 11 : 23}>
        <title>{title}</title>
        {name}
      </text>
      <text className={unit ? 'tick' : 'axis-name'} y={23}>
        {note}
      </text>
      <path className="spine" d={`M0 ${up[0]}V${up[1]}`} />
      {ruler.ticks(Math.floor((up[0] - up[1]) / (slots ? 16 : 36))).map(({ share, label }) => (
        <text key={share} className="tick end haloed" x={-HALF_WIDTH - 1} y={along(up, share) + 4}>
          {clip(label, Math.floor((labelRoom - HALF_WIDTH) / LETTER_WIDTH))}
        </text>
      ))}
      {budget !== undefined && (
        <g className="limit">
          <rect className="beyond" {...band([clamp(ruler.shareOf(budget) || 0), 1])} />
          <path d={`M${-HALF_WIDTH} ${along(up, clamp(ruler.shareOf(budget) || 0))}h${2 * HALF_WIDTH}`} />
        </g>
      )}
      <rect className="track" {...band([0, 1])} x={-2 * HALF_WIDTH} width={4 * HALF_WIDTH} onPointerDown={draw} />
      {interval && <rect className="brush" {...band(ends)} onPointerDown={(event) => follow(event, slide, clear)} />}
      {ends.map((share, end) => {
        const value = slots ? Math.round(ruler.valueAt(share) + 0.5 - end) : Math.max(0, ruler.valueAt(share));
        return (
          <rect
            key={end}
            className="end"
            {...band([share, share])}
            y={along(up, share) - 2}
            height={4}
            rx={2}
            role="slider"
            tabIndex={0}
            aria-label={`${title}, ${end ? 'upper' : 'lower'} end of the brush`}
            aria-orientation="vertical"
            aria-valuemin={0}
            aria-valuemax={100}
            aria-valuenow={Math.round(100 * share)}
            aria-valuetext={amountOf(column, value)}
            onKeyDown={(event) => nudge(end, event)}
            onPointerDown={interval ? (event) => follow(event, (to) => set(ends[1 - end]!, shareAt(to))) : draw}
          />
        );
      })}
    </g>
  );
});

function Focus({ data, places }: { data: Dataset; places: LinePlaces }): ReactNode {
  const row = useFocusRow(data);
  return (
    row !== undefined &&
    ['focus-line is-halo', 'focus-line'].map((name) => <path key={name} className={name} d={lineOf(places, row)} />)
  );
}

/** The swept controls, and then the metrics that are in use somewhere. */
function keysOf({ data, x, y, colour, brushes }: View): string[] {
  const wanted = new Set([
    ...BUDGET_KEYS,
    ...data.results.plan.objectives,
    x.key,
    y.key,
    colour.key,
    ...brushes.keys(),
  ]);
  return [...data.controls, ...data.metrics.filter((key) => wanted.has(key))];
}

function Plot({ view, size }: { view: View; size: Size }): ReactNode {
  const { data, survivors, brushes, budgets, colour, palette } = view;
  const keys = JSON.stringify(keysOf(view));
  const { places, columns, room } = useMemo(() => {
    const columns = (JSON.parse(keys) as string[]).map((key) => data.column(key));
    const longest = maxOf(columns[0]!.ruler.ticks(20), ({ label }) => Math.min(14, label.length));
    const left = Math.max(MARGIN.left, 2 * HALF_WIDTH + longest * LETTER_WIDTH);
    const room = (size.width - left - MARGIN.right) / Math.max(1, columns.length - 1);
    const axes = columns.map(({ shares }, at) => ({ x: Math.round(left + at * room), shares }));
    return { columns, room, places: { axes, up: [size.height - MARGIN.bottom, MARGIN.top] as const } };
  }, [data, keys, size]);
  const { axes, up } = places;
  const layer = { places, size, palette };

  const pointNear = ([px, py]: Spot): Dataset['points'][number] | undefined => {
    const pair = Math.floor((px - axes[0]!.x) / room);
    const [left, right] = [axes[pair], axes[pair + 1]];
    if (!left || !right) return undefined;
    const [part, share] = [(px - left.x) / room, shareAlong(up, py)];
    const on = (own: number): number => (own >= 0 ? own : MISSING_SHARE);
    const distance = (row: number): number =>
      Math.abs((1 - part) * on(left.shares[row]!) + part * on(right.shares[row]!) - share);
    return data.points[nearest(survivors, distance, 5 / (up[0] - up[1])) ?? -1];
  };
  return (
    <div className="layers" style={size}>
      {survivors !== data.rows && <Lines {...layer} className="is-out" rows={data.rows} />}
      <Lines {...layer} rows={survivors} shares={colour.shares} />
      <svg
        {...size}
        className="handles"
        role="group"
        aria-label="Brushes"
        onPointerDown={(event) => selectPoint(pointNear(spotOf(event))?.index)}
        onPointerMove={(event) =>
          pointAt(event.buttons || event.target !== event.currentTarget ? undefined : pointNear(spotOf(event))?.index)
        }
        onPointerLeave={() => pointAt(undefined)}
        onDoubleClick={(event) => {
          const point = pointNear(spotOf(event));
          if (point && point.index === useMarks.getState().selected) openPoint(data.results, point);
        }}
      >
        <Focus {...{ data, places }} />
        {columns.map((column, at) => (
          <Axis
            key={column.key}
            {...{ column, up, room }}
            x={axes[at]!.x}
            labelRoom={at === 0 ? axes[0]!.x : room}
            interval={brushes.get(column.key)}
            budget={isBudget(column.key) ? budgets[column.key] : undefined}
          />
        ))}
        {data.feasible.length < data.rows.length && (
          <text className="tick end" x={size.width - MARGIN.right} y={along(up, MISSING_SHARE) + 12}>
            infeasible
          </text>
        )}
      </svg>
    </div>
  );
}

export const Parallel = memo(function Parallel({ view }: { view: View }): ReactNode {
  const note =
    view.brushes.size > 0 ? (
      <button type="button" className="link" onClick={() => useMarks.setState({ brushes: new Map() })}>
        Clear brushes
      </button>
    ) : (
      <span data-page-only>Drag along an axis to filter</span>
    );
  return (
    <Panel
      title="Parallel coordinates"
      note={note}
      rows={() => view.data.tableOf(view.survivors, keysOf(view))}
      legend={() => null}
    >
      {(size) => <Plot {...{ view, size }} />}
    </Panel>
  );
});
