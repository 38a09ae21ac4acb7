// The board for scheduling and for binding: steps across, and units and registers down.
import type { ReactNode } from 'react';
import { maxOf, range, sumOf } from '../../../engine/base/collections';
import { count } from '../../../engine/base/text';
import { muxCount, type Mux } from '../../../engine/datapath/datapath';
import { LAST_STEP, type Choice } from '../../../engine/explore/exercise/choices';
import type { Rectangle } from '../../../engine/model/free';
import { unitTitle } from '../../format';
import type { Size } from '../../hooks';
import { clamp } from '../../views/ruler';
import { BAR, stack } from '../../views/schedule/layout';
import { LINE, trayOf, type Geometry, type Situation } from './geometry';

const [LABELS, HEAD, EDGE, COUNTS] = [104, 26, 8, 48];
const PITCH = { least: 38, most: 96 };
/** Beyond the obvious answer, so that the board does not give the optimum away. */
const SPARE_STEPS = 2;

/** A row: a place, or the pieces of one sort that have none yet. */
interface Band {
  readonly title: string;
  readonly note?: string;
  readonly place?: number;
  /** The pieces that it makes room for. */
  readonly members: readonly number[];
}

function bandsOf({ task: { pieces, places, setting }, chosen }: Situation): Band[] {
  const all = range(pieces.length);
  const rows = places.map((id, place): Band => {
    const unit = setting.units[place];
    const island = unit && setting.spec.islands ? `island ${setting.sites[unit.site]!.id}, ` : '';
    return {
      place,
      title: unit ? unitTitle(unit) : id,
      note: unit && setting.spec.kind === 'schedule' ? island + count(unit.steps, 'step') : undefined,
      members: all.filter((piece) => chosen[piece]?.at === id),
    };
  });
  if (setting.spec.kind === 'schedule') return rows;
  return [
    { title: 'Operations', note: 'to bind', members: all.slice(0, setting.size) },
    ...rows.slice(0, setting.units.length),
    { title: 'Values', note: 'to bind', members: all.slice(setting.size) },
    ...rows.slice(setting.units.length),
  ];
}

function arrow(from: Rectangle, to: Rectangle): string {
  const [x1, y1, y2] = [from.x + from.width, from.y + BAR / 2, to.y + BAR / 2];
  if (y1 === y2) return `M${x1 - 8} ${from.y}Q${(x1 + to.x) / 2} ${from.y - 14} ${to.x + 8} ${to.y - 1}`;
  // A value is read while it waits, so its arrow rises from the step of the reader.
  if (from.x <= to.x && to.x < x1 && from.y > to.y + BAR) return `M${to.x + 14} ${from.y}V${to.y + BAR + 1}`;
  const bend = Math.max(24, (to.x - x1) / 2);
  return `M${x1} ${y1}C${x1 + bend} ${y1} ${to.x - bend} ${y2} ${to.x - 1} ${y2}`;
}

export function timetableOf(situation: Situation, size: Size): Geometry {
  const { task, chosen, picture } = situation;
  const { pieces, places, setting, given, firstTry } = task;
  const isSchedule = setting.spec.kind === 'schedule';
  const spanOf = (piece: number, choice = chosen[piece]): { first: number; last: number } => {
    const first = choice?.step ?? 1;
    const steps = setting.units[places.indexOf(choice?.at ?? '')]?.steps ?? setting.least[piece] ?? 1;
    return pieces[piece]!.stay ?? { first, last: first + steps - 1 };
  };
  const steps = isSchedule
    ? maxOf(pieces.keys(), (at) => spanOf(at).last + 1, firstTry.cost + SPARE_STEPS)
    : given.steps + 1;
  const right = isSchedule ? EDGE : COUNTS;
  const pitch = clamp(Math.floor((size.width - LABELS - right) / steps), PITCH.least, PITCH.most);
  const xOf = (step: number): number => LABELS + (step - 1) * pitch;
  const width = xOf(steps + 1) + right;
  const boxAt = ({ first, last }: ReturnType<typeof spanOf>, y: number): Rectangle => ({
    x: xOf(first) + 2,
    y,
    width: (last - first + 1) * pitch - 4,
    height: BAR,
  });

  const tray = trayOf(
    isSchedule ? pieces.length : 0,
    { x: LABELS, y: 8, width: Math.min(width, size.width) - LABELS - EDGE },
    42,
  );
  const head = (isSchedule ? tray.height + 20 : 0) + HEAD;
  const boxes = [...tray.boxes];
  const plans = bandsOf(situation).map((band) => ({
    ...band,
    ...stack(
      band.members,
      (at) => spanOf(at).first,
      (at) => spanOf(at).last + 1,
    ),
  }));
  // Room for an overlap is there from the start where it can be, so that rows do not jump under the pointer.
  const roomy = clamp(Math.floor((size.height - head - 2) / plans.length), LINE + 10, 2 * LINE + 8);
  let height = head;
  const bands = plans.map(({ lanes, laneOf, ...band }) => {
    const top = height;
    height += Math.max(isSchedule ? roomy : LINE, lanes * LINE, band.note ? LINE + 6 : 0) + (isSchedule ? 2 : 0);
    const margin = (height - top - lanes * LINE) / 2 + 2;
    for (const piece of band.members)
      if (band.place !== undefined || !chosen[piece])
        boxes[piece] = boxAt(spanOf(piece), top + margin + laneOf.get(piece)! * LINE);
    return { ...band, top, bottom: height };
  });

  const muxesAt = (place: number): number | undefined => {
    const isHere = ({ id }: { id: string }): boolean => id === places[place];
    const { units, registers } = picture?.datapath ?? {};
    return registers && sumOf<Mux>(units?.find(isHere)?.ports ?? registers.filter(isHere), muxCount);
  };
  const backdrop = (
    <>
      {isSchedule && (
        <>
          <rect className="tray" width={width - EDGE} height={tray.height + 12} rx={6} />
          <text className="row-name" x={8} y={23}>
            To schedule
          </text>
        </>
      )}
      {bands.map(({ title, note, place, top, bottom }) => (
        <g key={place ?? title}>
          {place === undefined && <rect className="tray" y={top} width={width - EDGE} height={bottom - top} />}
          <path className="axis" d={`M0 ${top}H${width - EDGE}M0 ${bottom}H${width - EDGE}`} />
          <text className="row-name" x={8} y={(top + bottom) / 2 + (note ? -2 : 4)}>
            {title}
          </text>
          <text className="row-note" x={8} y={(top + bottom) / 2 + 11}>
            {note}
          </text>
          {!isSchedule && place !== undefined && (
            <text className="tick end" x={width - EDGE} y={(top + bottom) / 2 + 4}>
              {muxesAt(place) ?? '–'}
            </text>
          )}
        </g>
      ))}
      <path
        className="rule"
        d={range(steps + 1)
          .map((at) => `M${xOf(at + 1)} ${head}V${height}`)
          .join('')}
      />
      <text className="row-name" x={8} y={head - 9}>
        Clock step
      </text>
      {range(steps).map((at) => (
        <text key={at} className="step-name" x={xOf(at + 1.5)} y={head - 13}>
          {!isSchedule && at === given.steps ? 'done' : at + 1}
        </text>
      ))}
      {!isSchedule && (
        <text className="tick end" x={width - EDGE} y={head - 9}>
          Muxes
        </text>
      )}
    </>
  );

  // Where values are pieces, an edge runs from an operation to its value, and on to the readers.
  const valueOf = new Map(pieces.map(({ operation }, at) => [operation!, at]));
  const edges = pieces.flatMap(({ operation, stay }, to) =>
    (stay?.isValue ? [operation!] : setting.parents[operation!]!.map((parent) => valueOf.get(parent)!)).map(
      (from) => [from, to] as const,
    ),
  );
  const overlay = (piece: number | undefined): ReactNode =>
    edges
      .filter((ends) => ends.includes(piece ?? -1))
      .map(([from, to]) => <path key={`${from} ${to}`} className="arrow" d={arrow(boxes[from]!, boxes[to]!)} />);

  const isForValues = (place: number): boolean => place >= setting.units.length;
  const choiceOf = (place: number, step: number): Choice => ({ at: places[place]!, ...(isSchedule && { step }) });
  return {
    ...{ width, height: height + 2, backdrop, boxes, overlay },
    targetAt(piece, x, y) {
      const { place, top = 0, bottom = 0 } = bands.find((band) => y >= band.top && y < band.bottom) ?? {};
      if (place === undefined || isForValues(place) !== (pieces[piece]!.stay?.isValue ?? false)) return undefined;
      const choice = choiceOf(place, clamp(Math.ceil((x - LABELS) / pitch), 1, Math.min(steps, LAST_STEP)));
      return { choice, area: { ...boxAt(spanOf(piece, choice), top + 1), height: bottom - top - 2 } };
    },
    nudged(piece, across, down) {
      const { stay, type } = pieces[piece]!;
      const rows = isSchedule
        ? setting.able[piece]!
        : range(places.length).filter((place) =>
            stay!.isValue ? isForValues(place) : setting.units[place]?.type.type === type.type,
          );
      const { at = '', step = 1 } = chosen[piece] ?? {};
      const row = rows.indexOf(places.indexOf(at));
      if (row < 0) return choiceOf(rows[0]!, step);
      return choiceOf(rows[clamp(row + down, 0, rows.length - 1)]!, clamp(step + across, 1, LAST_STEP));
    },
  };
}
