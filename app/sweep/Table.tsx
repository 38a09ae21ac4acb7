// Every point as a row. Only the rows in sight are built.
import { memo, useEffect, useEffectEvent, useId, useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import { count, fileName } from '../../engine/base/text';
import { sweepCsv, sweepJson } from '../../engine/explore/sweep/file';
import { classes, sentence } from '../format';
import { useSize } from '../hooks';
import { download } from '../state/download';
import { headingOf, rowsWhere, type Column, type Dataset } from './dataset';
import { clamp } from '../views/ruler';
import { openPoint, pointAt, selectPoint, useMarks } from './state';
import type { View } from './view';

const ROW_HEIGHT = 24;
const FILTERS = { all: 'All that are left', front: 'On the front', infeasible: 'Infeasible' };
type Filter = keyof typeof FILTERS;

interface Sort {
  readonly key: string;
  readonly isFalling: boolean;
}

/** An infeasible point has no metrics to limit, so only the brushes on controls apply to it. */
function listed({ data, survivors, brushes }: View, order: Int32Array, filter: Filter): Int32Array {
  const isLeft = new Uint8Array(order.length);
  const left =
    filter === 'infeasible' ? data.within([...brushes].filter(([key]) => data.controls.includes(key))) : survivors;
  for (let at = 0; at < left.length; at++) isLeft[left[at]!] = 1;
  return rowsWhere(
    order,
    (row) =>
      isLeft[row] === 1 && (filter === 'all' || (filter === 'front' ? data.front[row]! : !data.points[row]!.metrics)),
  );
}

function widthOf(column: Column): number {
  const labels = column.ruler.ticks(20).map(({ label }) => label.length);
  return 26 + 6.4 * clamp(Math.max(headingOf(column).length, ...labels), 6, 24);
}

const Cells = memo(function Cells({ data, row }: { data: Dataset; row: number }): ReactNode {
  const { reason, grid } = data.points[row]!;
  return (
    <>
      <span role="gridcell">{data.front[row] && <i className="key-point" role="img" aria-label="On the front" />}</span>
      {[...data.controls, ...(reason === undefined ? data.metrics : [])].map((key) => {
        const { format, values } = data.column(key);
        return (
          <span key={key} role="gridcell">
            {format(values[row]!)}
            {key === 'grid' && grid && ` ${grid.cols}x${grid.rows}`}
          </span>
        );
      })}
      {reason !== undefined && (
        <span role="gridcell" className="reason" title={reason} style={{ gridColumnStart: data.controls.length + 2 }}>
          {sentence(reason)}
        </span>
      )}
    </>
  );
});

function Grid({
  data,
  rows,
  sort,
  onSort,
}: {
  data: Dataset;
  rows: Int32Array;
  sort: Sort;
  onSort: (sort: Sort) => void;
}): ReactNode {
  const id = useId();
  const [{ height }, ref, scroller] = useSize();
  const [scrollTop, setScrollTop] = useState(0);
  const selected = useMarks((marks) => marks.selected);
  const pointed = useMarks((marks) => marks.pointed);
  const columns = useMemo(() => [...data.controls, ...data.metrics].map((key) => data.column(key)), [data]);
  const template = useMemo(() => `44px ${columns.map((column) => `${widthOf(column)}px`).join(' ')}`, [columns]);
  const page = Math.max(1, Math.floor(height / ROW_HEIGHT) - 1);
  const first = clamp(Math.floor(scrollTop / ROW_HEIGHT) - 1, 0, Math.max(0, rows.length - page - 3));
  const shown = [...rows.subarray(first, first + page + 4)];
  const placeOf = (index: number | undefined): number => rows.indexOf(data.rowOf(index) ?? -1);

  const reveal = useEffectEvent((index: number | undefined) => {
    const top = placeOf(index) * ROW_HEIGHT;
    if (top >= 0)
      scroller?.scrollTo({ top: clamp(scroller.scrollTop, top + 2 * ROW_HEIGHT - scroller.clientHeight, top) });
  });
  useEffect(() => reveal(selected), [selected, scroller]);

  const walk = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget) return;
    const at = placeOf(selected);
    const moves = {
      ArrowDown: at + 1,
      ArrowUp: at - 1,
      PageDown: at + page,
      PageUp: at - page,
      Home: 0,
      End: Infinity,
    };
    const to = moves[event.key as keyof typeof moves] as number | undefined;
    if (to !== undefined) selectPoint(data.points[rows[clamp(to, 0, rows.length - 1)] ?? -1]?.index);
    else if (event.key === 'Enter' && at >= 0) openPoint(data.results, data.points[rows[at]!]!);
    // Sideways the table scrolls by itself, and the page's own keys must not take that over.
    else return /^Arrow/.test(event.key) ? event.stopPropagation() : undefined;
    event.preventDefault();
  };
  return (
    <div
      ref={ref}
      className="points"
      role="grid"
      aria-label="Points"
      aria-rowcount={rows.length + 1}
      aria-activedescendant={shown.some((row) => data.points[row]!.index === selected) ? id : undefined}
      tabIndex={0}
      onKeyDown={walk}
      onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
      onPointerLeave={() => pointAt(undefined)}
    >
      <div role="row" className="points-head" aria-rowindex={1} style={{ gridTemplateColumns: template }}>
        <span role="columnheader">Front</span>
        {columns.map((column) => {
          const { key } = column;
          const isSorted = key === sort.key;
          return (
            <span
              key={key}
              role="columnheader"
              aria-sort={isSorted ? (sort.isFalling ? 'descending' : 'ascending') : undefined}
            >
              <button type="button" onClick={() => onSort({ key, isFalling: isSorted && !sort.isFalling })}>
                <i aria-hidden="true">{isSorted && (sort.isFalling ? '↓ ' : '↑ ')}</i>
                {headingOf(column)}
              </button>
            </span>
          );
        })}
      </div>
      <div role="rowgroup" style={{ height: rows.length * ROW_HEIGHT, paddingTop: first * ROW_HEIGHT }}>
        {shown.map((row, at) => {
          const point = data.points[row]!;
          return (
            <div
              key={first + at}
              id={point.index === selected ? id : undefined}
              role="row"
              className={classes(point.index === pointed && 'is-pointed')}
              aria-rowindex={first + at + 2}
              aria-selected={point.index === selected}
              style={{ gridTemplateColumns: template }}
              onPointerMove={() => pointAt(point.index)}
              onClick={() => selectPoint(point.index)}
              onDoubleClick={() => openPoint(data.results, point)}
            >
              <Cells {...{ data, row }} />
            </div>
          );
        })}
      </div>
    </div>
  );
}

export const Table = memo(function Table({ view }: { view: View }): ReactNode {
  const { data } = view;
  const [filter, setFilter] = useState<Filter>('all');
  const [sort, setSort] = useState<Sort>({ key: 'latencyNs', isFalling: false });
  const order = useMemo(() => (data.has(sort.key) ? data.sorted(sort.key, sort.isFalling) : data.rows), [data, sort]);
  const rows = useMemo(() => listed(view, order, filter), [view, order, filter]);
  const save = (ending: string, text: string): void => download(fileName(data.results.plan.source.name, ending), text);
  const infeasible = data.rows.length - data.feasible.length;
  return (
    <section className="table" aria-label="Table">
      <div className="panel-head">
        <h2>Table</h2>
        <select
          className="select"
          aria-label="Rows"
          value={filter}
          onChange={(event) => setFilter(event.target.value as Filter)}
        >
          {Object.entries(FILTERS).map(([value, title]) => (
            <option key={value} value={value}>
              {title}
            </option>
          ))}
        </select>
        <span className="quiet">
          {count(rows.length, 'row')}
          {infeasible > 0 && ` · ${count(infeasible, 'point')} infeasible`}
        </span>
        <button type="button" className="link" onClick={() => save('-sweep.csv', sweepCsv(data.results, rows))}>
          Save rows as CSV
        </button>
        <button type="button" className="link" onClick={() => save('-sweep.json', sweepJson(data.results))}>
          Save all as JSON
        </button>
      </div>
      <Grid {...{ data, rows, sort }} onSort={setSort} />
    </section>
  );
});
