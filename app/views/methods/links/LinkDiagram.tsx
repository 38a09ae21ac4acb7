// The units in a ring, and the values that each sends to each.
import type { ReactNode } from 'react';
import { maxOf } from '../../../../engine/base/collections';
import { count } from '../../../../engine/base/text';
import { classes, toneOf, unitTitle } from '../../../format';
import { rove, rovingMark } from '../../roving';
import { tabulate } from '../../table/rows';
import { Figure, Key } from '../Figure';
import type { UnitProps } from '../registers/Reach';

type Point = readonly [x: number, y: number];

const [WIDE, TALL] = [44, 20];

/** Where the line from a unit's centre towards a point leaves its box. */
function rim([x, y]: Point, [toX, toY]: Point): Point {
  const share = 1 / Math.max(Math.abs(toX - x) / (WIDE / 2 + 2), Math.abs(toY - y) / (TALL / 2 + 2), 1);
  return [x + share * (toX - x), y + share * (toY - y)];
}

/** The four points of a curve. It bends to its right, so that the way back lies apart; a unit's own link loops outwards. */
function curveOf(a: Point, b: Point): Point[] {
  if (a === b) {
    const out = Math.atan2(a[1], a[0]);
    const [one, other] = [-0.5, 0.5].map((turn): Point => [
      a[0] + 50 * Math.cos(out + turn),
      a[1] + 42 * Math.sin(out + turn),
    ]);
    return [rim(a, one!), one!, other!, rim(a, other!)];
  }
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const [one, other] = [1 / 3, 2 / 3].map((share): Point => [
    a[0] + share * dx - 0.1 * dy,
    a[1] + share * dy + 0.1 * dx,
  ]);
  return [rim(a, one!), one!, other!, rim(b, other!)];
}

export function LinkDiagram({ picture: { datapath }, study: { traffic }, unit, onChoose }: UnitProps): ReactNode {
  const { units } = datapath;
  const heaviest = maxOf(traffic, (values) => values, 1);
  const keys = (
    <>
      <span>Width: values sent</span>
      <Key mark="dr-key-rare">Used once</Key>
    </>
  );
  const rows = () =>
    tabulate(
      [...traffic.keys()].filter((link) => traffic[link]),
      {
        From: (link) => unitTitle(units[Math.floor(link / units.length)]!),
        To: (link) => unitTitle(units[link % units.length]!),
        'Values sent': (link) => traffic[link],
      },
    );
  return (
    <Figure rows={rows} title="Links" note={`${traffic.filter((values) => values === 1).length} used once`} keys={keys}>
      {(size) => {
        const [width, height] = [Math.max(size.width, 21 * units.length), Math.max(size.height, 14 * units.length)];
        const points = units.map((_, at): Point => {
          const angle = (2 * Math.PI * at) / units.length;
          return [(width / 2 - 46) * Math.sin(angle), -(height / 2 - 36) * Math.cos(angle)];
        });
        return (
          <svg {...{ width, height }} role="group" aria-label="The links between units" onKeyDown={rove}>
            <g transform={`translate(${width / 2} ${height / 2})`}>
              {Array.from(traffic, (values, link) => {
                if (values === 0) return null;
                const [from, to] = [Math.floor(link / units.length), link % units.length];
                const [start, one, other, end] = curveOf(points[from]!, points[to]!) as [Point, Point, Point, Point];
                const [stroke, angle] = [
                  Math.max(1, (5 * values) / Math.max(5, heaviest)),
                  Math.atan2(end[1] - other[1], end[0] - other[0]),
                ];
                const [length, half] = [6 + stroke, 2.5 + stroke / 2];
                const neck = [end[0] - length * Math.cos(angle), end[1] - length * Math.sin(angle)];
                return (
                  <g
                    key={link}
                    className={classes(
                      'dr-link',
                      values === 1 && 'is-rare',
                      (from === unit || to === unit) && 'is-near',
                    )}
                  >
                    <title>{`${unitTitle(units[from]!)} to ${unitTitle(units[to]!)}: ${count(values, 'value')}`}</title>
                    <path d={`M${start.join()}C${[one, other, neck].join(' ')}`} strokeWidth={stroke} />
                    <polygon
                      points={`0,0 ${-length},${half} ${-length},${-half}`}
                      transform={`translate(${end.join()}) rotate(${(180 * angle) / Math.PI})`}
                    />
                  </g>
                );
              })}
              {units.map((own, at) => (
                <g
                  key={own.id}
                  className={classes('block dr-unit', toneOf(own.type), at === unit && 'is-focus')}
                  transform={`translate(${points[at]!.join()})`}
                  aria-pressed={at === unit}
                  {...rovingMark(at === unit)}
                  onClick={() => onChoose(at)}
                >
                  <rect x={-WIDE / 2} y={-TALL / 2} width={WIDE} height={TALL} rx={4} />
                  <text className="second">{unitTitle(own)}</text>
                </g>
              ))}
            </g>
          </svg>
        );
      }}
    </Figure>
  );
}
