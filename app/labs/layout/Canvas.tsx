import { useLayoutEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import type { Size } from '../../hooks';
import { pointOn } from '../../shell/present';
import { usePalette } from '../../views/palette';
import { ARROW_STEPS } from '../arrows';

const NAMES = [
  'text',
  'text-soft',
  'surface',
  'surface-high',
  'rule',
  'rule-strong',
  'neutral',
  'accent',
  'critical',
  'good',
] as const;

export type Palette = Record<(typeof NAMES)[number], string>;
export type Point = readonly [number, number];
export type Painter = (pen: CanvasRenderingContext2D, colours: Palette) => void;

/** One of a list can be chosen on the drawing, by a click or by the arrow keys. */
export interface Choosing {
  readonly count: number;
  readonly chosen: number | undefined;
  readonly name: string;
  readonly choose: (index: number | undefined) => void;
}

interface CanvasProps {
  readonly size: Size;
  readonly label: string;
  readonly paint: Painter;
  readonly choosing?: Choosing;
  readonly pick?: (point: Point) => number | undefined;
}

/** A canvas in the theme's colours, for drawings with too many marks for SVG. */
export function Canvas({ size, label, paint, choosing, pick }: CanvasProps): ReactNode {
  const ref = useRef<HTMLCanvasElement>(null);
  const colour = usePalette();
  const scale = Math.min(2, devicePixelRatio);
  const [width, height] = [Math.round(scale * size.width), Math.round(scale * size.height)];
  useLayoutEffect(() => {
    const canvas = ref.current!;
    const pen = canvas.getContext('2d')!;
    pen.reset();
    pen.scale(scale, scale);
    Object.assign(pen, {
      font: `11px ${getComputedStyle(canvas).fontFamily}`,
      textAlign: 'center',
      textBaseline: 'middle',
      lineJoin: 'round',
    });
    paint(pen, Object.fromEntries(NAMES.map((name) => [name, colour(`--${name}`)])) as Palette);
  });
  if (!choosing)
    return <canvas className="chip-canvas" role="img" aria-label={label} style={size} {...{ ref, width, height }} />;
  const { count, chosen, name, choose } = choosing;
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = ARROW_STEPS[event.key];
    if (event.key === 'Escape') choose(undefined);
    const next = step
      ? chosen === undefined
        ? 0
        : (chosen + step + count) % count
      : { Home: 0, End: count - 1 }[event.key];
    if (next === undefined || count === 0) return;
    event.preventDefault();
    event.stopPropagation();
    choose(next);
  };
  return (
    <canvas
      className="chip-canvas"
      role="slider"
      tabIndex={0}
      aria-label={label}
      {...{ 'aria-valuemin': 0, 'aria-valuemax': count, 'aria-valuenow': (chosen ?? -1) + 1, 'aria-valuetext': name }}
      style={size}
      onClick={(event) => choose(pick?.(pointOn(event.currentTarget, event)))}
      {...{ ref, width, height, onKeyDown }}
    />
  );
}

export function stroke(
  pen: CanvasRenderingContext2D,
  lines: readonly (readonly Point[])[],
  colour: string,
  width: number,
  dashes: number[] = [],
): void {
  pen.beginPath();
  for (const line of lines) line.forEach(([x, y], at) => (at ? pen.lineTo(x, y) : pen.moveTo(x, y)));
  Object.assign(pen, { strokeStyle: colour, lineWidth: width });
  pen.setLineDash(dashes);
  pen.stroke();
  pen.setLineDash([]);
}

export interface Look {
  readonly isRound?: boolean;
  readonly fill?: string;
  readonly line?: string;
  readonly width?: number;
}

export function mark(
  pen: CanvasRenderingContext2D,
  [x, y]: Point,
  radius: number,
  { isRound, fill, line, width = 1 }: Look,
): void {
  pen.beginPath();
  pen.roundRect(x - radius, y - radius, 2 * radius, 2 * radius, isRound ? radius : radius / 5);
  Object.assign(pen, { fillStyle: fill, strokeStyle: line, lineWidth: width });
  if (fill) pen.fill();
  if (line) pen.stroke();
}

export function write(pen: CanvasRenderingContext2D, [x, y]: Point, text: string, room: number, colour: string): void {
  const most = Math.floor(room / 6.2);
  pen.fillStyle = colour;
  if (most >= Math.min(3, text.length)) pen.fillText(text.length > most ? `…${text.slice(1 - most)}` : text, x, y);
}

export function nearest(places: readonly (Point | undefined)[], [x, y]: Point, within: number): number | undefined {
  let best: number | undefined;
  places.forEach((place, at) => {
    const away = place ? Math.hypot(place[0] - x, place[1] - y) : Infinity;
    if (away < within) [best, within] = [at, away];
  });
  return best;
}
