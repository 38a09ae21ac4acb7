// The packing, whose rectangles are resized by their corners or by keys.
import { useState, type PointerEvent, type ReactNode } from 'react';
import { maxOf } from '../../../engine/base/collections';
import type { DrawnPacking, PackingPicture } from '../../../engine/labs/packing/picture';
import type { Size } from '../../../engine/labs/packing/problem';
import { classes, clip, figure } from '../../format';
import { zoomOf } from '../../shell/present';
import { Figure } from '../../views/methods/Figure';
import { tabulate } from '../../views/table/rows';
import { onArrows, useOneStop } from '../arrows';
import { hueOf } from '../ising/charts';
import { Key } from '../Key';

interface Props {
  readonly picture: PackingPicture;
  readonly packing?: DrawnPacking;
  readonly edit: (text: string) => void;
}

type Resized = Readonly<Record<number, Size>>;

const MARGIN = 14;

/** Only the figures change, so comments and names stay as they were written. */
function rewritten({ text, rectangles }: PackingPicture, resized: Resized): string {
  return rectangles
    .flatMap((old, at) =>
      (['width', 'height'] as const).map((side) => ({ ...old.spans[side], old: old[side], now: resized[at]?.[side] })),
    )
    .filter(({ old, now = old }) => now !== old)
    .sort((one, other) => other.from - one.from)
    .reduce((written, { from, to, now }) => written.slice(0, from) + now + written.slice(to), text);
}

function Drawing({ picture, packing: own, edit, room }: Props & { room: Size }): ReactNode {
  const { rectangles, text, annealed } = picture;
  const packing = own ?? annealed;
  // Sizes that are ahead of the engine's answer, so that quick key presses add up.
  const [pending, setPending] = useState<{ text: string; resized: Resized }>();
  if (pending && pending.text !== text) setPending(undefined);
  const resized = pending?.resized ?? {};
  const [drag, setDrag] = useState<{ x: number; y: number; from: Size }>();
  const stopOf = useOneStop([...rectangles.keys()]);
  const scale = Math.min((room.width - 2 * MARGIN) / packing.width, (room.height - 2 * MARGIN) / packing.height);
  const [left, bottom] = [(room.width - scale * packing.width) / 2, (room.height + scale * packing.height) / 2];
  const isWhole = rectangles.every(({ width, height }) => Number.isInteger(width) && Number.isInteger(height));
  const longest = maxOf(rectangles, ({ width, height }) => Math.max(width, height));
  const grain = Math.max(isWhole ? 1 : 0, 10 ** Math.floor(Math.log10(longest / 10)));
  const resize = (at: number, from: Size, wider: number, taller: number): Resized => {
    const moved = (side: number, grains: number): number =>
      Math.max(Math.min(side, grain), +(side + Math.round(grains) * grain).toPrecision(12));
    const next = { ...resized, [at]: { width: moved(from.width, wider), height: moved(from.height, taller) } };
    setPending({ text, resized: next });
    return next;
  };
  const boxOf = (at: number, { width, height }: Size = rectangles[at]!) => ({
    ...{ x: left + scale * packing.x[at]!, y: bottom - scale * (packing.y[at]! + height) },
    ...{ width: scale * width, height: scale * height },
  });
  const handlersFor = (at: number, now: Size) => ({
    ...stopOf(
      at,
      onArrows((wider, taller) => edit(rewritten(picture, resize(at, now, wider, taller)))),
    ),
    onPointerDown({ currentTarget, pointerId, clientX: x, clientY: y }: PointerEvent): void {
      currentTarget.setPointerCapture(pointerId);
      setDrag({ x, y, from: now });
    },
    onPointerMove({ clientX, clientY, currentTarget }: PointerEvent): void {
      const pixels = scale * grain * zoomOf(currentTarget);
      if (drag) resize(at, drag.from, (clientX - drag.x) / pixels, (drag.y - clientY) / pixels);
    },
    onLostPointerCapture(): void {
      setDrag(undefined);
      const written = rewritten(picture, resized);
      if (written !== text) edit(written);
    },
  });
  const through = (path: readonly number[], isAcross: boolean): string =>
    path
      .map((at) => {
        const { x, y, width, height } = boxOf(at);
        return isAcross
          ? `M${x} ${y + height - Math.min(6, height / 4)}h${width}`
          : `M${x + Math.min(6, width / 4)} ${y}v${height}`;
      })
      .join('');
  return (
    <svg {...room} role="group" aria-label="The packing" className={classes(!own && 'packing-ghost')}>
      <rect
        className="island"
        x={left}
        y={bottom - scale * packing.height}
        width={scale * packing.width}
        height={scale * packing.height}
      />
      {rectangles.map((rectangle, at) => {
        const [box, now] = [boxOf(at), resized[at] ?? rectangle];
        const sizes = `${figure(now.width)} × ${figure(now.height)}`;
        const isTall = box.height > 40 && box.width > 7 * sizes.length;
        const [middle, centre] = [box.x + box.width / 2, box.y + box.height / 2];
        return (
          <g
            key={at}
            className="ising-hued packing-block"
            style={hueOf(at)}
            role="application"

            aria-label={`Rectangle ${rectangle.name}, ${sizes}. Arrow keys resize it, and Page Down goes to the next`}
            {...handlersFor(at, now)}
          >
            <title>{`${rectangle.name}: ${sizes}`}</title>
            <rect {...box} />
            <path
              className="packing-grip"
              d={`M${box.x + box.width} ${box.y}v${Math.min(10, box.height / 2)}l${-Math.min(10, box.width / 2)} ${-Math.min(10, box.height / 2)}z`}
            />
            {Math.min(box.width, box.height) > 10 && (
              <text className="ising-name" x={middle} y={centre - (isTall ? 7 : 0)}>
                {clip(rectangle.name, Math.max(2, Math.floor(box.width / 7)))}
              </text>
            )}
            {isTall && (
              <text x={middle} y={centre + 11} textAnchor="middle">
                {sizes}
              </text>
            )}
          </g>
        );
      })}
      {own && <path className="packing-path" d={through(own.across, true)} />}
      {own && <path className="packing-path is-up" d={through(own.up, false)} />}
      {rectangles.map(
        (_, at) => resized[at] && <rect key={at} className="packing-preview" {...boxOf(at, resized[at])} />,
      )}
      {!own && (
        <text className="ising-label packing-none" x={room.width / 2} y={9}>
          No packing; the annealer’s is shown faintly
        </text>
      )}
    </svg>
  );
}

export function Floor(props: Props): ReactNode {
  const { packing, picture } = props;
  const rows = () =>
    tabulate(picture.rectangles, {
      Rectangle: ({ name }) => name,
      Width: ({ width }) => width,
      Height: ({ height }) => height,
      ...(packing && {
        Left: (_, at) => packing.x[at],
        Bottom: (_, at) => packing.y[at],
        'On the path across': (_, at) => packing.across.includes(at),
        'On the path up': (_, at) => packing.up.includes(at),
      }),
    });
  return (
    <Figure
      title="Packing"
      rows={rows}
      note={packing ? `${figure(packing.width)} × ${figure(packing.height)} = ${figure(packing.area)}` : 'infeasible'}
      keys={
        <>
          <Key mark={<path className="packing-path" d="M-9 0H9" />}>longest path across</Key>
          <Key mark={<path className="packing-path is-up" d="M0 -6V6" />}>longest path up</Key>
          <div className="lab-hint">
            <Key mark={<path className="packing-grip" d="M5 -5v10l-10 -10z" />}>
              drag or arrow keys resize; Page Down takes the next
            </Key>
          </div>
        </>
      }
    >
      {(room) => <Drawing {...props} room={room} />}
    </Figure>
  );
}
