// The designs on the way, by area and time. Choosing one chooses what is built and exported.
import { useEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { maxOf, minOf } from '../../../engine/base/collections';
import type { ControlPicture } from '../../../engine/labs/control/picture';
import { classes, clip, figure } from '../../format';
import { useHeld } from '../../hooks';
import { Chart, spansOf } from '../../views/Chart';
import { clamp, rulerOf } from '../../views/ruler';
import { Figure } from '../../views/methods/Figure';
import { ARROW_STEPS } from '../arrows';
import type { LabViewProps } from '../view';

type Props = LabViewProps<ControlPicture>;
type Design = ControlPicture['points'][number];

const SHAPES: Readonly<Record<Design['kind'], string>> = {
  start: 'M-4.5-4.5h9v9h-9z',
  partition: 'M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0',
  exchange: 'M0-6 6 0 0 6-6 0z',
  hand: 'M0-6 6 5H-6z',
};
const KINDS = { start: 'fewest states', partition: 'split', exchange: 'slow unit', hand: 'by hand' } as const;
const MOST_ROWS = 400;

const standingOf = ({ isCandidate, isOnFront }: Design): string =>
  isOnFront ? 'is-front' : isCandidate ? 'is-beaten' : 'is-over';

const chooser =
  ({ picture: { points }, change }: Props) =>
  (at: number): void => {
    if (points[at]?.isCandidate && points[at].kind !== 'hand') change({ candidate: at + 1, splits: undefined });
  };

const Key = ({ kind, standing, text }: { kind: Design['kind']; standing: string; text: string }): ReactNode => (
  <span>
    <svg width={14} height={14} viewBox="-7 -7 14 14" aria-hidden="true">
      <path className={classes('control-design', standing)} d={SHAPES[kind]} />
    </svg>
    {text}
  </span>
);

function Plot(props: Props): ReactNode {
  const { points, chosen, runs } = props.picture;
  const [maxAreaUm2, maxTimeNs] = [Number(props.options.maxAreaUm2), Number(props.options.maxTimeNs)];
  const choose = chooser(props);
  const [across, up] = useHeld(
    (['areaUm2', 'timeNs'] as const).map((key) =>
      rulerOf(
        minOf(points, (point) => point[key]),
        maxOf(points, (point) => point[key]),
      ),
    ),
  );
  const candidates = [...points.keys()].filter((at) => points[at]!.isCandidate);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!ARROW_STEPS[event.key]) return;
    event.preventDefault();
    choose(candidates[candidates.indexOf(chosen) + ARROW_STEPS[event.key]!] ?? chosen);
  };
  const keys = (
    <>
      {Object.entries(KINDS).map(
        ([kind, text]) =>
          points.some((point) => point.kind === kind) && (
            <Key key={kind} kind={kind as Design['kind']} standing="is-front" text={text} />
          ),
      )}
      <Key kind="partition" standing="is-beaten" text="off the front" />
      {candidates.length < points.length && <Key kind="partition" standing="is-over" text="misses a limit" />}
      <span>
        <i className="control-line" /> moves
      </span>
      {maxAreaUm2 + maxTimeNs > 0 && (
        <span>
          <i className="key-edge is-critical" /> limit
        </span>
      )}
    </>
  );
  return (
    <Figure title="Area and time" note="Click a design to build it, or use the arrow keys" keys={keys}>
      {(size) => (
        <Chart
          size={size}
          label="Designs by area and time"
          x={{ ruler: across!, heading: 'Area, µm²' }}
          y={{ ruler: up!, heading: runs.length > 0 ? 'Time, ns' : 'Period, ns' }}
        >
          {(x, y) => {
            const {
              across: [left, right],
              up: [bottom, top],
            } = spansOf(size);
            const at = ({ areaUm2, timeNs }: Design): string => `${x(areaUm2).toFixed(1)} ${y(timeNs).toFixed(1)}`;
            const [wall, roof] = [x(maxAreaUm2), y(maxTimeNs)];
            const front = points.filter(({ isOnFront }) => isOnFront).sort((a, b) => a.areaUm2 - b.areaUm2);
            const shown = points[chosen]!;
            const side = x(shown.areaUm2) > (left + right) / 2 ? -1 : 1;
            return (
              <>
                <path
                  className="control-moves"
                  d={points
                    .map((point) => (point.from === undefined ? '' : `M${at(points[point.from]!)}L${at(point)}`))
                    .join('')}
                />
                <path
                  className="control-front"
                  d={front
                    .map((point, place) => (place ? `H${x(point.areaUm2)}V${y(point.timeNs)}` : `M${at(point)}`))
                    .join('')}
                />
                {maxAreaUm2 > 0 && wall < right && <path className="control-limit" d={`M${wall} ${top}V${bottom}`} />}
                {maxTimeNs > 0 && roof > top && <path className="control-limit" d={`M${left} ${roof}H${right}`} />}
                <g
                  role="slider"
                  tabIndex={0}
                  aria-label="Chosen design"
                  aria-valuetext={`Design ${chosen + 1}: ${shown.move}`}
                  {...{ 'aria-valuemin': 1, 'aria-valuemax': points.length, 'aria-valuenow': chosen + 1, onKeyDown }}
                >
                  {[...points.entries()]
                    .sort(([, a], [, b]) => Number(a.isOnFront) - Number(b.isOnFront))
                    .map(([place, point]) => (
                      <path
                        key={place}
                        className={classes('control-design', standingOf(point))}
                        transform={`translate(${at(point)})`}
                        d={SHAPES[point.kind]}
                        onClick={() => choose(place)}
                      >
                        <title>{`Design ${place + 1}: ${point.move}. ${figure(point.areaUm2)} µm², ${figure(point.timeNs)} ns`}</title>
                      </path>
                    ))}
                </g>
                <g className="control-ring" transform={`translate(${at(shown)})`}>
                  <circle r={10} />
                  <text
                    x={12 * side}
                    y={clamp(y(shown.timeNs) - 12, top + 14, bottom) - y(shown.timeNs)}
                    textAnchor={side > 0 ? 'start' : 'end'}
                  >
                    {chosen + 1}: {clip(shown.move, 44)}
                  </text>
                </g>
              </>
            );
          }}
        </Chart>
      )}
    </Figure>
  );
}

function Moves(props: Props): ReactNode {
  const { points, chosen, runs } = props.picture;
  const choose = chooser(props);
  const row = useRef<HTMLTableRowElement>(null);
  useEffect(() => void row.current?.scrollIntoView({ block: 'nearest' }), [chosen]);
  const listed = [...points.entries()].filter(
    ([at, { isOnFront }]) => points.length <= MOST_ROWS || isOnFront || at === chosen,
  );
  return (
    <div className="lab-table control-table" tabIndex={0} role="group" aria-label="Moves">
      <table className="compare-table">
        <thead>
          <tr>
            {['Design and move', 'States', 'Area, µm²', runs.length > 0 ? 'Time, ns' : 'Period, ns'].map((name) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {listed.map(([at, { move, states, areaUm2, timeNs, isCandidate, isOnFront }]) => (
            <tr key={at} ref={at === chosen ? row : undefined} className={classes(at === chosen && 'is-chosen')}>
              <th scope="row">
                <button
                  type="button"
                  className="link"
                  aria-pressed={at === chosen}
                  disabled={!isCandidate}
                  onClick={() => choose(at)}
                >
                  {at + 1}. {move}
                </button>
                {(isOnFront || !isCandidate) && (
                  <span className="quiet"> {isOnFront ? 'front' : 'misses a limit'}</span>
                )}
              </th>
              {[states, areaUm2, timeNs].map((value, column) => (
                <td key={column}>{figure(value)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export const Front = (props: Props): ReactNode => (
  <div className="control-pair is-front">
    <Plot {...props} />
    <Moves {...props} />
  </div>
);
