// The graph on a canvas, for sizes at which SVG would stutter. It draws only what is in view, and less when zoomed out.
import { useLayoutEffect, useRef, type MouseEvent, type ReactNode } from 'react';
import { groupBy } from '../../../engine/base/collections';
import { NODE } from '../../../workers/layout';
import { pointOn } from '../../shell/present';
import { point, select } from '../../state/actions';
import { usePalette, type Colours } from '../palette';
import type { SceneProps } from './scene';

export const READABLE_SCALE = 0.55;

function draw(context: CanvasRenderingContext2D, { scene, size, transform, focus }: SceneProps, colour: Colours): void {
  const ratio = devicePixelRatio;
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.fillStyle = colour('--surface');
  context.fillRect(0, 0, size.width, size.height);
  const [width, height] = [Math.max(2, NODE.width * transform.k), Math.max(2, NODE.height * transform.k)];

  const touches = ({ from, to }: (typeof scene.edges)[number]): boolean => from === focus || to === focus;
  const byColour = groupBy(scene.edges, (edge) =>
    touches(edge) ? '--accent' : edge.isCritical ? '--critical' : '--rule-strong',
  );
  for (const name of ['--rule-strong', '--critical', '--accent'] as const) {
    context.strokeStyle = colour(name);
    // Lines of one device pixel take the rasterizer's fast path.
    context.lineWidth = name === '--accent' ? 2 : 1 / ratio;
    for (const { points } of byColour.get(name) ?? []) {
      const [x1, y1] = transform.apply([points[0]!.x, points[0]!.y]);
      const [x2, y2] = transform.apply([points.at(-1)!.x, points.at(-1)!.y]);
      if (Math.max(x1, x2) < 0 || Math.min(x1, x2) > size.width || y2 < 0 || y1 > size.height) continue;
      context.beginPath();
      context.moveTo(x1, y1);
      context.lineTo(x2, y2);
      context.stroke();
    }
  }

  const isReadable = transform.k >= READABLE_SCALE;
  Object.assign(context, {
    lineWidth: 1,
    textAlign: 'center',
    textBaseline: 'middle',
    font: `600 ${10.5 * transform.k}px "Inter Variable", sans-serif`,
  });
  for (const { node, x, y, tone, label, note, isGuarded, isOpen } of scene.nodes) {
    const [left, top] = [transform.applyX(x) - width / 2, transform.applyY(y) - height / 2];
    if (left + width < 0 || left > size.width || top + height < 0 || top > size.height) continue;
    context.fillStyle =
      node === focus ? colour('--accent') : colour(isOpen ? '--surface-high' : isReadable ? '--fill' : '--line', tone);
    context.fillRect(left, top, width, height);
    if (!isReadable) continue;
    context.strokeStyle = colour('--line', tone);
    context.setLineDash(isGuarded ? [3, 2] : []);
    context.strokeRect(left, top, width, height);
    context.fillStyle = node === focus ? colour('--on-accent') : colour('--ink', tone);
    context.fillText(label, left + width / 2, top + 0.33 * height);
    context.fillText(note, left + width / 2, top + 0.73 * height);
  }
  context.setLineDash([]);
}

export function GraphCanvas(props: SceneProps): ReactNode {
  const { scene, size, transform } = props;
  const canvas = useRef<HTMLCanvasElement>(null);
  const colour = usePalette();
  useLayoutEffect(() => draw(canvas.current!.getContext('2d', { alpha: false })!, props, colour));
  const nodeUnder = (event: MouseEvent): number | undefined => {
    const [px, py] = transform.invert(pointOn(event.currentTarget, event));
    const reach = 3 / transform.k;
    return scene.nodes.find(
      ({ x, y }) =>
        Math.abs(x - px) <= Math.max(reach, NODE.width / 2) && Math.abs(y - py) <= Math.max(reach, NODE.height / 2),
    )?.node;
  };
  return (
    <canvas
      ref={canvas}
      width={size.width * devicePixelRatio}
      height={size.height * devicePixelRatio}
      style={size}
      role="img"
      aria-label={`A graph of ${scene.nodes.length} operations`}
      onPointerMove={(event) => event.buttons === 0 && point(nodeUnder(event))}
      onPointerLeave={() => point(undefined)}
      onClick={(event) => select(nodeUnder(event))}
    />
  );
}
