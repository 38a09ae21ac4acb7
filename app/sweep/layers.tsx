// The marks of a plot. A few are drawn as SVG, which stays sharp and exports as vectors; many are painted on a canvas.
import { interpolatePlasma, rgb } from 'd3';
import { memo, useLayoutEffect, useRef, type ReactNode } from 'react';
import { groupBy, range } from '../../engine/base/collections';
import type { Size } from '../hooks';
import { energyColour, heatColour } from '../views/colours';
import { MISSING_SHARE, paintDots, paintLines, shadeOf, SHADES, type LinePlaces, type Paint, type Rgb } from './raster';
import { along, type DotPlaces } from '../views/ruler';

const MOST_DOTS = 2500;
const MOST_LINES = 400;
/** It reads on both themes. */
const GREY: Rgb = [139, 149, 167];

/** Energy and heat keep the colours that they have in the other views. The palest heat would vanish on white. */
export function rampOf(key: string): (share: number) => string {
  if (key === 'energyPj') return energyColour;
  if (key === 'peakRiseK' || key === 'hotSpotK') return (share) => heatColour(0.3 + 0.7 * share);
  return (share) => interpolatePlasma(0.88 - 0.72 * share);
}

export function paletteOf(key: string): Rgb[] {
  const stops = range(SHADES).map((shade) => rgb(rampOf(key)((shade + 0.5) / SHADES)));
  return [...stops.map(({ r, g, b }): Rgb => [r, g, b]), GREY];
}

interface LayerProps<Places> extends Paint {
  readonly places: Places;
  readonly size: Size;
  readonly className?: string;
}

function Bitmap({
  size,
  scale,
  className,
  paint,
}: Pick<LayerProps<unknown>, 'size' | 'className'> & { scale: number; paint: (image: ImageData) => void }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [width, height] = [Math.round(scale * size.width), Math.round(scale * size.height)];
  useLayoutEffect(() => {
    const image = new ImageData(width, height);
    paint(image);
    canvas.current!.getContext('2d')!.putImageData(image, 0, 0);
  });
  return <canvas ref={canvas} style={size} aria-hidden="true" {...{ width, height, className }} />;
}

function pathsByShade({ rows, shares, palette }: Paint, pathOf: (row: number) => string): ReactNode[] {
  return [...groupBy(rows, (row) => shadeOf(shares, row))]
    .sort(([a], [b]) => b - a)
    .map(([shade, some]) => (
      <path key={shade} stroke={`rgb(${palette[shade]!.join()})`} d={some.map(pathOf).join('')} />
    ));
}

export const Dots = memo(function Dots(
  props: LayerProps<DotPlaces> & { radius: number; isRinged?: boolean },
): ReactNode {
  const { rows, places, size, className, radius, isRinged } = props;
  if (rows.length > MOST_DOTS) {
    const scale = Math.min(2, devicePixelRatio);
    const paint = (image: ImageData): void => paintDots(image, scale, places, props, 0.7 * radius);
    return <Bitmap {...{ size, scale, className, paint }} />;
  }
  const { xs, ys, across, up } = places;
  const dot = (row: number): string =>
    xs[row]! + ys[row]! >= 0 ? `M${along(across, xs[row]!).toFixed(1)} ${along(up, ys[row]!).toFixed(1)}h.01` : '';
  return (
    <svg {...size} className={className} aria-hidden="true">
      <g className="strokes" strokeWidth={2 * radius} strokeOpacity={isRinged ? 1 : 0.7}>
        {isRinged && <path className="rings" strokeWidth={2 * radius + 1.6} d={Array.from(rows, dot).join('')} />}
        {pathsByShade(props, dot)}
      </g>
    </svg>
  );
});

export const lineOf = ({ axes, up }: LinePlaces, row: number): string =>
  `M${axes.map(({ x, shares }) => `${x} ${along(up, shares[row]! >= 0 ? shares[row]! : MISSING_SHARE).toFixed(1)}`).join('L')}`;

export const Lines = memo(function Lines(props: LayerProps<LinePlaces>): ReactNode {
  const { rows, places, size, className } = props;
  if (rows.length > MOST_LINES)
    return <Bitmap {...{ size, className }} scale={1} paint={(image) => paintLines(image, places, props)} />;
  return (
    <svg {...size} className={className} aria-hidden="true">
      <g className="strokes" strokeOpacity={rows.length > 40 ? 0.55 : 0.9}>
        {pathsByShade(props, (row) => lineOf(places, row))}
      </g>
    </svg>
  );
});
