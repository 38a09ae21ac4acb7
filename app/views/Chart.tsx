// The one chart frame: two named axes, and the marks that Pareto plots share.
import type { ReactNode } from 'react';
import { clip } from '../format';
import type { Size } from '../hooks';
import { along, clamp, type DotPlaces, type Ruler, type Span } from './ruler';

const MARGIN = { left: 48, right: 10, top: 8, bottom: 32 };

export const spansOf = ({ width, height }: Size): { across: Span; up: Span } => ({
  across: [MARGIN.left, width - MARGIN.right],
  up: [height - MARGIN.bottom, MARGIN.top],
});

interface Side {
  readonly ruler: Ruler;
  readonly heading: string;
}

export function Frame({ x, y, size }: { x: Side; y: Side; size: Size }): ReactNode {
  const { across, up } = spansOf(size);
  const [[left, right], [bottom, top]] = [across, up];
  const [xTicks, yTicks] = [
    x.ruler.ticks(Math.floor((right - left) / 60)),
    y.ruler.ticks(Math.floor((bottom - top) / 32)),
  ];
  return (
    <g aria-hidden="true">
      <path
        className="rule"
        d={[
          ...yTicks.map(({ share }) => `M${left} ${along(up, share)}H${right}`),
          ...xTicks.map(({ share }) => `M${along(across, share)} ${bottom}v4`),
        ].join('')}
      />
      <path className="axis" d={`M${left} ${bottom}H${right}`} />
      {yTicks.map(({ share, label }) => (
        <text key={share} className="tick end" x={left - 6} y={along(up, share) + 4}>
          {clip(label, 6)}
        </text>
      ))}
      {xTicks.map(({ share, label }) => (
        <text key={share} className="tick" x={along(across, share)} y={bottom + 15}>
          {clip(label, 12)}
        </text>
      ))}
      <text className="axis-name" x={(left + right) / 2} y={size.height - 3}>
        {x.heading}
      </text>
      <text className="axis-name" transform={`translate(9 ${bottom / 2}) rotate(-90)`}>
        {y.heading}
      </text>
    </g>
  );
}

export type Scale = (value: number) => number;

interface ChartProps {
  readonly size: Size;
  readonly label: string;
  readonly x: Side;
  readonly y: Side;
  readonly children: (x: Scale, y: Scale) => ReactNode;
}

/** Two axes with their names, round marks that are placed by value. */
export function Chart({ size, label, x, y, children }: ChartProps): ReactNode {
  const { across, up } = spansOf(size);
  return (
    <svg {...size} role="group" aria-label={label}>
      <Frame {...{ x, y, size }} />
      {children(
        (value) => along(across, x.ruler.shareOf(value)),
        (value) => along(up, y.ruler.shareOf(value)),
      )}
    </svg>
  );
}

/** The edge of what the rows reach on these two axes, found pixel by pixel so that nothing is sorted. */
export function Stairs({ rows, places: { xs, ys, across, up } }: { rows: Int32Array; places: DotPlaces }): ReactNode {
  const lowest = new Float32Array(Math.ceil(across[1]) + 1).fill(Infinity);
  for (let at = 0; at < rows.length; at++) {
    const pixel = (along(across, xs[rows[at]!]!) + 0.5) | 0;
    if (pixel > 0 && ys[rows[at]!]! < lowest[pixel]!) lowest[pixel] = ys[rows[at]!]!;
  }
  let [d, least] = ['', Infinity];
  for (const [pixel, share] of lowest.entries()) {
    if (share >= least) continue;
    d += `${d ? `H${pixel}` : `M${pixel} ${up[1]}`}V${along(up, share).toFixed(1)}`;
    least = share;
  }
  return d && <path className="stairs" d={`${d}H${across[1]}`} />;
}

interface RingProps {
  readonly label: string;
  readonly className: string;
  readonly shares: readonly [x: number, y: number];
  readonly size: Size;
  readonly fill?: string;
  readonly isBeside?: boolean;
}

/** A named design. One beyond the axes stands at their edge. */
export function Ring({ label, className, shares, size, fill, isBeside }: RingProps): ReactNode {
  const { across, up } = spansOf(size);
  const [cx, cy] = [along(across, clamp(shares[0])), along(up, clamp(shares[1]))];
  const side = cx > size.width - 90 ? -1 : 1;
  if (Number.isNaN(cx + cy)) return null;
  return (
    <g className={className} style={{ translate: `${cx}px ${cy}px` }}>
      <circle r={8} />
      {fill && <circle r={3.5} className="core" fill={fill} />}
      <text x={12 * side} y={isBeside ? 4 : cy < 24 ? 16 : -8} textAnchor={side > 0 ? 'start' : 'end'}>
        {label}
      </text>
    </g>
  );
}

export const FrontKeys = (): ReactNode => (
  <>
    <p>
      <i className="key-point" /> on the front
    </p>
    <p>
      <i className="key-point is-small" /> dominated
    </p>
  </>
);
