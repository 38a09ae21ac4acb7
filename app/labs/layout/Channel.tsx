// One set of intervals in five segmented channels. In the first, the intervals' ends and the antifuses can be dragged.
import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { maxOf, range, sumOf } from '../../../engine/base/collections';
import { count } from '../../../engine/base/text';
import type { Breaks, ChannelRouter, ChannelStudy, Span } from '../../../engine/labs/layout/textbook/channel';
import { useDrag } from '../../edit/drag';
import { classes, figure } from '../../format';
import { clamp } from '../../views/ruler';
import { Decisions } from '../../views/methods/Decisions';
import { Figure } from '../../views/methods/Figure';
import type { Rows } from '../../views/table/rows';
import { ARROW_STEPS } from '../arrows';
import { Key, useChoice, type Props } from './parts';

const ROUTERS: Record<ChannelRouter, string> = {
  'first-fit': 'First fit (SEG-ROUTER)',
  'least-delay': 'Least delay (FSCR)',
  exhaustive: 'Exhaustive',
};
const [LEFT, ROW, HEAD] = [200, 17, 14];
const MOST_INTERVALS = 60;

const nameOf = (interval: number): string => (interval < 26 ? String.fromCharCode(97 + interval) : `${interval + 1}`);
const written = (intervals: readonly Span[]): string => intervals.map((span) => span.join('-')).join(' ');

/** An interval's end, or an antifuse: which list, which member, and which of its numbers. */
type Handle = readonly ['intervals' | 'breaks', number, number];

interface DrawingProps extends Pick<Props, 'change'> {
  readonly study: ChannelStudy;
  readonly router: ChannelRouter;
  readonly upTo: number;
  readonly width: number;
}

function Drawing({ study: { columns, intervals, layouts }, router, upTo, width, change }: DrawingProps): ReactNode {
  const hatch = useId();
  const unit = (width - LEFT - 8) / (columns + 1);
  const x = (column: number): number => LEFT + (column - 0.5) * unit;
  const lists: Record<Handle[0], Breaks> = { intervals, breaks: layouts[0]!.breaks };
  const move = ([list, member, index]: Handle, by: number): void => {
    const own = lists[list][member]!;
    // An antifuse stops short of its neighbours, or the two would become one.
    const [least, most] =
      list === 'breaks'
        ? [(own[index - 1] ?? 0) + 1, (own[index + 1] ?? columns) - 1]
        : index
          ? [own[0]!, columns + 1]
          : [1, own[1]!];
    const moved = lists[list].with(member, own.with(index, clamp(own[index]! + by, least, most)));
    change({
      [list]: moved.map((each) => each.join(list === 'breaks' ? ' ' : '-')).join(list === 'breaks' ? '/' : ' '),
    });
  };
  const [drag, onPointerDown] = useDrag(
    (target) => (JSON.parse(target.getAttribute('data-handle') ?? '0') as Handle | 0) || undefined,
    ({ held, dx }) => move(held, Math.round(dx / unit)),
  );
  const handles = Object.entries(lists).flatMap(([list, members]) =>
    members.flatMap((own, member) => own.map((_, index) => JSON.stringify([list, member, index]))),
  );
  const [focused, setFocused] = useState('');
  const tabStop = handles.includes(focused) ? focused : handles[0];
  const handleOf = (handle: Handle, label: string): object => {
    const id = JSON.stringify(handle);
    return {
      ...{ role: 'slider', tabIndex: id === tabStop ? 0 : -1, 'data-handle': id, 'aria-label': label },
      ...{ 'aria-valuemin': 1, 'aria-valuemax': columns, 'aria-valuenow': lists[handle[0]][handle[1]]![handle[2]] },
      transform: String(drag?.held) === String(handle) ? `translate(${drag!.dx})` : undefined,
      onFocus: () => setFocused(id),
      onKeyDown(event: KeyboardEvent<SVGElement>): void {
        const step = ARROW_STEPS[event.key];
        if (!step) return;
        event.preventDefault();
        if (event.key === 'ArrowLeft' || event.key === 'ArrowRight') return move(handle, step);
        const all = event.currentTarget.ownerSVGElement!.querySelectorAll<SVGElement>('[data-handle]');
        all[handles.indexOf(id) + step]?.focus();
      },
    };
  };
  const heights = [intervals.length, ...layouts.map(({ breaks }) => Math.max(2, breaks.length))].map(
    (rows) => rows * ROW + HEAD,
  );
  const topOf = (part: number): number => ROW + 10 + sumOf(heights.slice(0, part), Number);
  return (
    <svg
      className="chip-channel"
      width={width}
      height={topOf(heights.length)}
      role="group"
      aria-label="Segmented channels"
      {...{ onPointerDown }}
    >
      <pattern id={hatch} width={5} height={5} patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
        <path d="M1 0V5" />
      </pattern>
      <text y={10}>Column</text>
      {range(columns).map(
        (column) =>
          (unit > 18 || column % 5 === 0) && (
            <text key={column} x={x(column + 1)} y={10} textAnchor="middle">
              {column + 1}
            </text>
          ),
      )}
      <text className="is-title" y={topOf(0) + 4}>
        Intervals
      </text>
      {intervals.map((span, interval) => (
        <g key={interval} transform={`translate(0 ${topOf(0) + interval * ROW})`}>
          <path className="chip-interval" d={`M${x(span[0])} 0H${x(span[1])}`} />
          <text x={x(span[0]) - 12} y={4} textAnchor="end">
            {nameOf(interval)}
          </text>
          {span.map((column, end) => (
            <circle
              key={end}
              cx={x(column) + (end ? 3 : -3)}
              r={5.5}
              {...handleOf(['intervals', interval, end], `${end ? 'Right' : 'Left'} end of ${nameOf(interval)}`)}
            />
          ))}
        </g>
      ))}
      {layouts.map(({ title, breaks, routings }, part) => {
        const steps = routings.find((routing) => routing.router === router)?.steps;
        const lost = steps?.filter(({ track }) => track < 0).map(({ interval }) => nameOf(interval)) ?? [];
        const outcome = !steps
          ? 'no complete routing found'
          : lost.length
            ? `no track for ${lost.length > 4 ? count(lost.length, 'interval') : lost.join(', ')}`
            : `${count(new Set(steps.map(({ track }) => track)).size, 'track')}, worst delay ${figure(maxOf(steps, ({ delay }) => delay))}`;
        return (
          <g key={title} transform={`translate(0 ${topOf(part + 1)})`}>
            <text className="is-title" y={4}>
              {title}
            </text>
            <text className={classes((!steps || lost.length > 0) && 'is-lost')} y={4 + ROW}>
              {outcome}
            </text>
            {breaks.map((fuses, track) => {
              const own = steps?.slice(0, upTo).filter((step) => step.track === track) ?? [];
              const isJoined = (after: number): boolean =>
                own.some(({ taken }) => taken[0] <= after && after < taken[1]);
              return (
                <g key={track} transform={`translate(0 ${track * ROW})`}>
                  <path className="chip-track" d={`M${x(0.5)} 0H${x(columns + 0.5)}`} />
                  {own.map(({ interval, taken }) => {
                    const [left, right] = intervals[interval]!;
                    return (
                      <g key={interval}>
                        <rect
                          x={x(taken[0] - 0.5)}
                          y={-5}
                          width={(taken[1] - taken[0] + 1) * unit}
                          height={10}
                          fill={`url(#${hatch})`}
                        />
                        <rect
                          className="chip-net"
                          x={x(left - 0.3)}
                          y={-6}
                          width={(right - left + 0.6) * unit}
                          height={12}
                          rx={3}
                        />
                        <text className="is-net" x={x(left) + 2} y={4} textAnchor="middle">
                          {nameOf(interval)}
                        </text>
                      </g>
                    );
                  })}
                  {fuses.map((after, at) => (
                    <circle
                      key={at}
                      className={classes('chip-fuse', isJoined(after) && 'is-joined')}
                      cx={x(after + 0.5)}
                      r={part ? Math.min(4, unit / 3) : 5.5}
                      {...(part === 0 && handleOf(['breaks', track, at], `Antifuse ${at + 1} of track ${track + 1}`))}
                    />
                  ))}
                </g>
              );
            })}
          </g>
        );
      })}
    </svg>
  );
}

const rowsOf =
  ({ intervals, layouts }: ChannelStudy, router: ChannelRouter): Rows =>
  () => [
    ['Channel', 'Interval', 'Columns', 'Track', 'Columns taken', 'Delay, units'],
    ...layouts.flatMap(({ title, routings }) =>
      (routings.find((routing) => routing.router === router)?.steps ?? []).map(({ interval, track, taken, delay }) => [
        title,
        nameOf(interval),
        intervals[interval]!.join(' to '),
        ...(track < 0 ? ['none', '', ''] : [track + 1, taken.join(' to '), delay]),
      ]),
    ),
  ];

export function Channel({ picture, options, change }: Props): ReactNode {
  const study = picture.channel!;
  const [router, setRouter] = useState<ChannelRouter>('first-fit');
  const [upTo, setUpTo] = useChoice(picture, study.intervals.length);
  const steps = study.layouts[0]!.routings.find((routing) => routing.router === router)?.steps ?? [];
  const decisions = steps.map(({ interval, track, delay }) => ({
    message: `In your channel, ${nameOf(interval)} ${track < 0 ? 'finds no free track' : `takes track ${track + 1}, with a delay of ${figure(delay)}`}.`,
  }));
  const field = (key: string, label: string): ReactNode => (
    <label>
      {label}
      <input
        key={String(options[key])}
        defaultValue={String(options[key])}
        onBlur={({ target }) => target.value !== options[key] && change({ [key]: target.value })}
        onKeyDown={(event) => event.key === 'Enter' && event.currentTarget.blur()}
      />
    </label>
  );
  const keys = (
    <>
      <Key kind="is-net">interval</Key>
      <Key kind="is-hatched">overhang</Key>
      <Key kind="is-block is-input">antifuse</Key>
      <Key kind="is-block is-input is-filled">programmed</Key>
    </>
  );
  return (
    <div className="chip-view has-tools">
      <div className="chip-tools">
        <select
          aria-label="Channel router"
          value={router}
          onChange={({ target }) => setRouter(target.value as ChannelRouter)}
        >
          {Object.entries(ROUTERS).map(([id, title]) => (
            <option key={id} value={id}>
              {title}
            </option>
          ))}
        </select>
        {field('intervals', 'Intervals')}
        {field('breaks', 'Breaks')}
        <button
          type="button"
          className="link"
          onClick={() => change({ intervals: written(picture.fullestRow.slice(0, MOST_INTERVALS)) })}
        >
          Take the chip’s fullest row
        </button>
      </div>
      <Figure
        title="Segmented channels"
        note="Drag a ring, or use the arrow keys"
        keys={keys}
        rows={rowsOf(study, router)}
      >
        {({ width }) => <Drawing {...{ study, router, change }} upTo={upTo + 1} width={Math.max(480, width)} />}
      </Figure>
      <Decisions
        decisions={decisions}
        at={Math.min(upTo, decisions.length)}
        onChange={(at) => setUpTo(at < decisions.length ? at : Infinity)}
        summary="Every interval has had its turn."
      />
    </div>
  );
}
