import type { KeyboardEvent, ReactNode } from 'react';
import { maxOf, minOf } from '../../../engine/base/collections';
import type { UnitPicture } from '../../../engine/labs/simd/picture';
import { classes, figure } from '../../format';
import { useHeld } from '../../hooks';
import { Chart, spansOf } from '../../views/Chart';
import { clamp, rulerOf } from '../../views/ruler';
import { Figure } from '../../views/methods/Figure';
import type { LabViewProps } from '../view';

const ROOM = 1.4;
const MOVES: Readonly<Record<string, number>> = { ArrowLeft: 1, ArrowUp: 1, ArrowRight: -1, ArrowDown: -1 };

/** All designs by area and delay, with the listed ones on top. */
export function Cloud({ picture, change }: LabViewProps<UnitPicture>): ReactNode {
  const { designs, chosen, shown, survey, maxAreaUm2, maxDelayNs } = picture;
  // Badly cut designs would press the listed ones into a corner.
  const roomNs = ROOM * maxOf([...designs, shown], ({ delayNs }) => delayNs);
  const cloud = survey?.cloud.filter(([, delay]) => delay <= roomNs) ?? [];
  const all = [...cloud, ...[...designs, shown].map(({ areaUm2, delayNs }) => [areaUm2, delayNs] as const)];
  const [across, up] = useHeld(
    [0, 1].map((axis) =>
      rulerOf(
        minOf(all, (point) => point[axis]!),
        maxOf(all, (point) => point[axis]!),
      ),
    ),
  );
  const choose = (at: number): void => change({ design: clamp(at, 0, designs.length - 1) + 1, cuts: undefined });
  const onKeyDown = (event: KeyboardEvent): void => {
    if (MOVES[event.key]) choose(chosen + MOVES[event.key]!);
  };
  const keys = (
    <>
      <span>
        <i className="simd-key is-listed" /> listed
      </span>
      {survey && (
        <>
          <span>
            <i className="simd-key is-listed is-off" /> listed, off the front
          </span>
          <span>
            <i className="simd-key" /> others, up to {figure(roomNs)} ns
          </span>
          <span>
            <i className="key-edge" /> their front
          </span>
        </>
      )}
      {Math.min(maxAreaUm2, maxDelayNs) < Infinity && (
        <span>
          <i className="key-edge is-critical" /> limit
        </span>
      )}
    </>
  );
  const note = survey
    ? 'Click a design, or use the arrow keys'
    : 'There are too many designs to draw them all at once; choose Exhaustive';
  return (
    <Figure title="Area and delay" {...{ note, keys }}>
      {(size) => (
        <Chart
          size={size}
          label="Designs by area and stage delay"
          x={{ ruler: across!, heading: 'Area, µm²' }}
          y={{ ruler: up!, heading: 'Stage delay, ns' }}
        >
          {(x, y) => {
            const {
              across: [left, right],
              up: [bottom, top],
            } = spansOf(size);
            const [wall, roof] = [clamp(x(maxAreaUm2), left, right), clamp(y(maxDelayNs), top, bottom)];
            const dots = cloud.map(([area, delay]) => `M${x(area).toFixed(1)} ${y(delay).toFixed(1)}h0`).join('');
            const front = survey?.front
              .filter(({ delayNs }) => delayNs <= roomNs)
              .map(({ areaUm2, delayNs }, at) =>
                at ? `H${x(areaUm2)}V${y(delayNs)}` : `M${x(areaUm2)} ${y(delayNs)}`,
              );
            const side = x(shown.areaUm2) > right - 90 ? -1 : 1;
            return (
              <>
                <path className="simd-cloud" d={dots} />
                <path className="simd-front" d={front?.join('')} />
                {wall < right && <path className="simd-limit" d={`M${wall} ${top}V${bottom}`} />}
                {roof > top && <path className="simd-limit" d={`M${left} ${roof}H${right}`} />}
                <polyline
                  className="simd-walk"
                  points={designs.map(({ areaUm2, delayNs }) => `${x(areaUm2)},${y(delayNs)}`).join(' ')}
                />
                <g
                  role="slider"
                  tabIndex={0}
                  aria-label="Chosen design"
                  {...{ 'aria-valuemin': 1, 'aria-valuemax': designs.length, 'aria-valuenow': chosen + 1, onKeyDown }}
                >
                  {designs.map(({ areaUm2, delayNs, isOnFront }, at) => (
                    <circle
                      key={at}
                      className={classes('simd-design', isOnFront === false && 'is-off')}
                      cx={x(areaUm2)}
                      cy={y(delayNs)}
                      r={4.5}
                      onClick={() => choose(at)}
                    >
                      <title>{`Design ${at + 1}: ${figure(areaUm2)} µm², ${delayNs.toFixed(2)} ns`}</title>
                    </circle>
                  ))}
                </g>
                <g className="simd-ring" transform={`translate(${x(shown.areaUm2)} ${y(shown.delayNs)})`}>
                  <circle r={9} />
                  <text x={8 * side} y={y(shown.delayNs) < 30 ? 22 : -13} textAnchor={side > 0 ? 'start' : 'end'}>
                    Design {chosen + 1}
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
