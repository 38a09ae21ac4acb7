import { curveBasis, line, select, zoom, zoomIdentity, zoomTransform } from 'd3';
import { memo, useCallback, useEffect, useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import { NODE, type Layout, type Point } from '../../../workers/layout';
import type { Picture } from '../../../workers/picture';
import { classes } from '../../format';
import { isMotionReduced, useAnswer, useSize } from '../../hooks';
import { IconButton } from '../../shell/Icon';
import { useSpotlight } from '../spotlight';
import { TableBehind } from '../table/TableBehind';
import { GraphCanvas, READABLE_SCALE } from './GraphCanvas';
import { rowsOf, useScene, type Progress, type SceneProps } from './scene';

/** Past this many operations SVG stutters when it is zoomed. */
const MAX_SVG_NODES = 250;
const MARGIN = 16;
const FOLLOWING_SCALE = 0.7;

/** In pixels, for one press. */
const PANS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [60, 0],
  ArrowRight: [-60, 0],
  ArrowUp: [0, 60],
  ArrowDown: [0, -60],
};
const curve = line<Point>(
  ({ x }) => x,
  ({ y }) => y,
).curve(curveBasis);

const Marks = memo(function Marks({ scene, focus }: Pick<SceneProps, 'scene' | 'focus'>): ReactNode {
  return (
    <>
      {scene.edges.map(({ from, to, points, isCritical, isBroken }) => (
        <path
          key={`${from} ${to}`}
          className={classes(
            from === focus || to === focus ? 'arrow' : classes('edge', isCritical && 'is-critical'),
            isBroken && 'is-broken',
          )}
          d={curve(points)!}
        />
      ))}
      {scene.nodes.map(({ node, x, y, label, note, tone, isGuarded, isOpen, isMarked }) => (
        <g
          key={node}
          className={classes(
            'operation',
            tone,
            node === focus && 'is-focus',
            isGuarded && 'is-guarded',
            isOpen && node !== focus && 'is-idle',
            isMarked && 'is-marked',
          )}
          transform={`translate(${x} ${y})`}
          data-node={node}
        >
          <rect x={-NODE.width / 2} y={-NODE.height / 2} {...NODE} rx={5} />
          <text y={-5}>{label}</text>
          <text y={7} className="second">
            {note}
          </text>
        </g>
      ))}
    </>
  );
});

const GraphSvg = ({ scene, size, transform, focus, selecting }: SceneProps): ReactNode => (
  <svg {...size} role="img" aria-label={`A graph of ${scene.nodes.length} operations`} {...selecting}>
    <g transform={transform.toString()}>
      <Marks {...{ scene, focus }} />
    </g>
  </svg>
);

interface LaidOutProps {
  readonly picture: Picture;
  readonly layout: Layout;
  readonly progress?: Progress;
  /** What the picture's critical edges mean. */
  readonly critical?: string;
}

export function LaidOutGraph({
  picture,
  layout,
  progress,
  critical = 'Critical in this design',
}: LaidOutProps): ReactNode {
  const [size, ref, element] = useSize();
  const [transform, setTransform] = useState(zoomIdentity);
  const behaviour = useMemo(
    () =>
      zoom<HTMLElement, unknown>()
        .scaleExtent([0.002, 3])
        .clickDistance(3)
        .duration(isMotionReduced() ? 0 : 250)
        .on('zoom', (event: { transform: typeof zoomIdentity }) => setTransform(event.transform)),
    [],
  );
  const fit = useCallback(() => {
    if (!element || size.width === 0) return;
    const scale = Math.min(1.3, (size.width - 2 * MARGIN) / layout.width, (size.height - 2 * MARGIN) / layout.height);
    const fitted = zoomIdentity
      .translate((size.width - scale * layout.width) / 2, (size.height - scale * layout.height) / 2)
      .scale(scale);
    behaviour.transform(select(element).call(behaviour), fitted);
  }, [element, size, layout, behaviour]);
  useEffect(fit, [fit]);
  const zoomBy = (factor: number) => (): void => void (element && behaviour.scaleBy(select(element), factor));

  const steer = (event: KeyboardEvent): void => {
    const pan = PANS[event.key];
    const command = { '+': zoomBy(1.5), '=': zoomBy(1.5), '-': zoomBy(1 / 1.5), '0': fit }[event.key];
    if (!element || event.ctrlKey || event.metaKey || event.altKey || !(pan ?? command)) return;
    event.preventDefault();
    if (pan) behaviour.translateBy(select(element), pan[0] / transform.k, pan[1] / transform.k);
    command?.();
  };

  const scene = useScene(picture, layout, progress);
  const { focus, selected, selecting } = useSpotlight();
  // The selected operation is kept in sight, and one that a method is deciding is kept readable too.
  const isDeciding = progress !== undefined;
  const followed = layout.nodes.find(({ node }) => node === selected);
  useEffect(() => {
    if (!element || !followed || size.width === 0) return;
    const now = zoomTransform(element);
    const [x, y] = now.apply([followed.x, followed.y]);
    const isReadable = !isDeciding || now.k >= READABLE_SCALE;
    if (isReadable && Math.min(x, y, size.width - x, size.height - y) > (isDeciding ? MARGIN : 0)) return;
    const centred = zoomIdentity
      .translate(size.width / 2, size.height / 2)
      .scale(Math.max(now.k, isDeciding ? FOLLOWING_SCALE : 0));
    behaviour.transform(select(element), centred.translate(-followed.x, -followed.y));
  }, [element, followed, isDeciding, size, behaviour]);
  const Renderer = scene.nodes.length > MAX_SVG_NODES ? GraphCanvas : GraphSvg;
  return (
    <div className="graph" data-picture="Graph">
      <div className="tools">
        <TableBehind name="Graph" rows={() => rowsOf(scene, picture)} />
        <IconButton name="minus" label="Zoom out" onClick={zoomBy(1 / 1.5)} />
        <IconButton name="plus" label="Zoom in" onClick={zoomBy(1.5)} />
        <IconButton name="fit" label="Fit the graph" onClick={fit} />
      </div>
      <div
        className="pannable"
        ref={ref}
        tabIndex={0}
        role="group"
        aria-label="Graph. Arrows pan, plus and minus zoom, and 0 fits it"
        onKeyDown={steer}
      >
        <Renderer {...{ scene, size, transform, focus, selecting }} />
      </div>
      <div className="keys">
        {progress ? (
          <>
            <span>
              <i className="swatch is-open" /> No step yet
            </span>
            <span>
              <i className="swatch is-open is-marked" /> Ready, or affected
            </span>
          </>
        ) : (
          <>
            <span>
              <i className="key-edge" /> Dependence, downwards
            </span>
            {scene.edges.some(({ isCritical }) => isCritical) && (
              <span>
                <i className="key-edge is-critical" /> {critical}
              </span>
            )}
          </>
        )}
        {scene.edges.some(({ isBroken }) => isBroken) && (
          <span>
            <i className="key-edge is-broken" /> Broken
          </span>
        )}
        {scene.nodes.some(({ isGuarded }) => isGuarded) && (
          <span>
            <i className="swatch is-guarded" /> Needed on one branch only
          </span>
        )}
        {!progress && <span data-page-only>Drag or arrows to pan; scroll, + or − to zoom</span>}
      </div>
    </div>
  );
}

export function GraphView({ picture, critical }: Pick<LaidOutProps, 'picture' | 'critical'>): ReactNode {
  const { graph } = picture.problem;
  const [answer, isCurrent] = useAnswer(useCallback((engine) => engine.layOut(graph), [graph]));
  if (picture.operations.length === 0)
    return <p className="empty">This kernel is only wiring: it has no operations.</p>;
  if (!answer?.value || !isCurrent)
    return <p className="empty late">{answer?.failure ? `${answer.failure.message}.` : 'Laying out the graph…'}</p>;
  return <LaidOutGraph {...{ picture, critical }} layout={answer.value} />;
}
