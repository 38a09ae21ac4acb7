// A lab's designs by area and time. Choosing one chooses what is built and exported.
import type { ReactNode } from 'react';
import { maxOf, minOf } from '../../engine/base/collections';
import { figure } from '../format';
import { useHeld, type Size } from '../hooks';
import { Chart, Ring, spansOf } from '../views/Chart';
import { rulerOf } from '../views/ruler';
import { onArrows } from './arrows';
import { Key } from './Key';

export type Spot = readonly [areaUm2: number, ns: number];
type Standing = 'front' | 'beaten' | 'over';

export interface PlottedDesign {
  readonly spot: Spot;
  /** One that is over a limit cannot be chosen. */
  readonly standing: Standing;
  readonly shape?: string;
  readonly note?: string;
  /** The design that it was made from. */
  readonly from?: number;
}

interface PlotProps {
  readonly size: Size;
  /** Of the vertical axis. */
  readonly heading: string;
  readonly designs: readonly PlottedDesign[];
  readonly chosen: number;
  /** Where the chosen design lies, if it has been changed by hand. */
  readonly shown?: Spot;
  /** Designs that are not listed. */
  readonly cloud?: readonly Spot[];
  readonly front: readonly Spot[];
  /** An open one is infinite. */
  readonly limits: Spot;
  readonly onChoose: (at: number) => void;
}

const DOT = 'M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0';

export const DesignKey = ({
  shape = DOT,
  standing,
  text,
}: {
  shape?: string;
  standing: Standing;
  text: string;
}): ReactNode => <Key mark={<path className={`lab-design is-${standing}`} d={shape} />}>{text}</Key>;

export const LineKey = ({ line, text }: { line: 'stairs' | 'lab-moves' | 'lab-limit'; text: string }): ReactNode => (
  <Key mark={<path className={line} d="M-9 0H9" />}>{text}</Key>
);

export function DesignPlot(props: PlotProps): ReactNode {
  const { size, heading, designs, chosen, shown = designs[chosen]!.spot, cloud = [], front, limits, onChoose } = props;
  const all = [...cloud, ...designs.map(({ spot }) => spot), shown];
  const rulerAlong = (axis: 0 | 1) =>
    rulerOf(
      minOf(all, (spot) => spot[axis]),
      maxOf(all, (spot) => spot[axis]),
    );
  const [across, up] = useHeld([rulerAlong(0), rulerAlong(1)] as const);
  const {
    across: [left, right],
    up: [bottom, top],
  } = spansOf(size);
  const open = [...designs.keys()].filter((at) => designs[at]!.standing !== 'over');
  const onKeyDown = onArrows((toRight, upwards) => {
    const next = open[open.indexOf(chosen) + toRight - upwards];
    if (next !== undefined) onChoose(next);
  });
  const describe = (at: number): string => {
    const { spot, note } = designs[at]!;
    return `Design ${at + 1}: ${note ? `${note}. ` : ''}${figure(spot[0])} µm², ${figure(spot[1])} ns`;
  };
  return (
    <Chart size={size} label="Designs" x={{ ruler: across, heading: 'Area, µm²' }} y={{ ruler: up, heading }}>
      {(x, y) => {
        const at = ([areaUm2, ns]: Spot): string => `${x(areaUm2).toFixed(1)} ${y(ns).toFixed(1)}`;
        const [wall, roof] = [x(limits[0]), y(limits[1])];
        const moves = designs.map(({ spot, from }) =>
          from === undefined ? '' : `M${at(designs[from]!.spot)}L${at(spot)}`,
        );
        const stairs = front
          .toSorted((a, b) => a[0] - b[0])
          .map((spot, place) => (place ? `H${x(spot[0])}V${y(spot[1])}` : `M${at(spot)}`));
        return (
          <>
            <path className="lab-cloud" d={cloud.map((spot) => `M${at(spot)}h0`).join('')} />
            <path className="lab-moves" d={moves.join('')} />
            <path className="stairs" d={stairs.join('')} />
            {wall < right && <path className="lab-limit" d={`M${Math.max(left, wall)} ${top}V${bottom}`} />}
            {roof > top && <path className="lab-limit" d={`M${left} ${Math.min(bottom, roof)}H${right}`} />}
            <g
              role="slider"
              tabIndex={0}
              aria-label="Chosen design"
              aria-valuetext={describe(chosen)}
              {...{ 'aria-valuemin': 1, 'aria-valuemax': designs.length, 'aria-valuenow': chosen + 1, onKeyDown }}
            >
              {[...designs.entries()]
                .sort(([, a], [, b]) => Number(a.standing === 'front') - Number(b.standing === 'front'))
                .map(([place, { spot, standing, shape = DOT }]) => (
                  <path
                    key={place}
                    className={`lab-design is-${standing}`}
                    transform={`translate(${at(spot)})`}
                    d={shape}
                    onClick={() => standing !== 'over' && onChoose(place)}
                  >
                    <title>{describe(place)}</title>
                  </path>
                ))}
            </g>
            <Ring
              label={`Design ${chosen + 1}`}
              className="current lab-chosen"
              shares={[across.shareOf(shown[0]), up.shareOf(shown[1])]}
              size={size}
            />
          </>
        );
      }}
    </Chart>
  );
}
