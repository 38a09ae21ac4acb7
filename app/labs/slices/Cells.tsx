// Microplacement: one master's cells, large, beside the strip that repeats it.
import { useState, type ReactNode } from 'react';
import { groupBy, range } from '../../../engine/base/collections';
import { count } from '../../../engine/base/text';
import type { Cell } from '../../../engine/labs/slices/micro/flops';
import { classes, clip } from '../../format';
import type { Size } from '../../hooks';
import { clamp } from '../../views/ruler';
import { Figure } from '../../views/methods/Figure';
import { onArrows, useOneStop } from '../arrows';
import { BodyKeys } from './Body';
import { allMasters, pointIn, toneOf, useChosen, useMaster, type Chosen, type Props } from './chosen';
import { NO_SLICES } from './Masters';
import { Chip } from './Strip';
import { cellTables, stripTables } from './tables';

const PHASES = ['Columns', 'Rows', 'Flip-flops'] as const;
const [SIDE, ROOF, FOOT] = [44, 30, 86];

function Drawing({
  picture,
  options,
  change,
  size,
  phase,
  block,
  master,
  index,
}: Props & Chosen & { size: Size; phase: number }): ReactNode {
  const [drag, setDrag] = useState<{ lut: number; at: [number, number] }>();
  const [asked, setAsked] = useState<{ master: unknown; cells: readonly Cell[]; moved: string }>();
  const { length, lines } = block;
  const rows = 2 * master.height;
  const placed = (kind: string) =>
    master.luts.flatMap((node, at) => (node.kind === kind ? [{ ...master.cells![at]!, name: node.name }] : []));
  const solved = placed('gate');
  const { cells, moved } = asked?.master === master ? asked : { cells: solved, moved: String(options.moved ?? '') };
  const stopOf = useOneStop([...cells.keys()]);
  const wide = clamp((size.width - 2 * SIDE) / length, 64, 170);
  const tall = clamp((size.height - ROOF - FOOT) / rows, 26, 120);
  const left = Math.max(SIDE, (size.width - wide * length) / 2);
  const x = (column: number): number =>
    column < 0 ? left - 30 : column >= length ? left + wide * length + 30 : left + wide * (column + 0.42);
  const y = (row: number): number =>
    row < 0 ? ROOF + tall * rows + 14 : row >= rows ? ROOF - 16 : ROOF + tall * (rows - row - 0.5);
  const [boxWidth, boxHeight] = [Math.min(44, 0.36 * wide), Math.min(28, 0.62 * tall)];
  const put = (lut: number, column: number, row: number): void => {
    const [from, to] = [cells[lut]!, { column: clamp(column, 0, length - 1), row: clamp(row, 0, rows - 1) }];
    const isThere = (cell: Cell): boolean => cell.column === to.column && cell.row === to.row;
    if (isThere(from)) return;
    const word = [picture.modules[block.modules[0]!]!.name, index, lut, to.column, to.row].join('/');
    const next = {
      master,
      cells: cells.map((cell, at) => (at === lut ? to : isThere(cell) ? from : cell)),
      moved: `${moved} ${word}`.trim(),
    };
    setAsked(next);
    change({ moved: next.moved });
  };
  const links = (phase > 0 ? master.critical : []).map(({ from, to, switches }) => {
    const [ax, ay, bx, by] = [x(from.column), y(from.row), x(to.column), y(to.row)];
    // A bow keeps a long connection clear of the LUTs that it passes.
    const bow = Math.min(0.45, (0.9 * tall) / (Math.hypot(bx - ax, by - ay) || 1));
    const [cx, cy] = [(ax + bx) / 2 + bow * (by - ay), (ay + by) / 2 - bow * (bx - ax)];
    return {
      switches,
      d: `M${ax} ${ay}Q${cx} ${cy} ${bx} ${by}`,
      x: (ax + bx) / 4 + cx / 2,
      y: (ay + by) / 4 + cy / 2,
    };
  });
  return (
    <svg
      width={Math.floor(left + wide * length + SIDE)}
      height={Math.floor(ROOF + tall * rows + FOOT)}
      className={toneOf(picture.blocks.indexOf(block), index)}
      role="group"
      aria-label={`Cells of ${master.label}`}
    >
      {range(length).flatMap((column) =>
        range(phase > 0 ? master.height : 1).map((row) => (
          <rect
            key={`${column} ${row}`}
            className="slices-block"
            x={left + wide * (column + 0.14)}
            y={ROOF + 2 * tall * row + 2}
            width={0.72 * wide}
            height={tall * (phase > 0 ? 2 : rows) - 4}
            rx={4}
          />
        )),
      )}
      {phase > 0 &&
        range(rows).map((row) => (
          <text key={row} x={left - 42} y={y(row)} dy="0.35em">
            {row % 2 ? 'G' : 'F'}
          </text>
        ))}
      {[...groupBy(lines, ({ channel }) => channel)].flatMap(([channel, own]) =>
        own.map(({ name }, at) => {
          const place = at - (own.length - 1) / 2;
          const [across, labelAt] = [
            left + wide * channel + place * Math.min(6, (0.24 * wide) / own.length),
            left + wide * channel + place * Math.min(12, wide / own.length),
          ];
          const foot = ROOF + tall * rows;
          return (
            <g key={`${channel} ${at}`}>
              <path className="slices-line" d={`M${across} ${ROOF - 6}V${foot + 4}L${labelAt} ${foot + 16}`} />
              <text transform={`translate(${labelAt} ${foot + 19}) rotate(-90)`} dy="0.35em" textAnchor="end">
                {clip(name, 11)}
              </text>
            </g>
          );
        }),
      )}
      <g className="slices-link">
        {links.map(({ d }, at) => (
          <path key={at} d={d} />
        ))}
      </g>
      {phase > 1 &&
        placed('latch').map(({ column, row, name }) => (
          <rect
            key={name}
            className="slices-flops"
            x={x(column) + boxWidth / 2 + 0.06 * wide}
            y={y(row) - boxHeight / 2}
            width={Math.min(12, 0.12 * wide)}
            height={boxHeight}
            rx={2}
          >
            <title>{name}</title>
          </rect>
        ))}
      {cells.map(({ column, row }, lut) => {
        const shownRow = phase > 0 ? row : cells.slice(0, lut).filter((cell) => cell.column === column).length;
        const [across, down] = drag?.lut === lut ? drag.at : [x(column), y(shownRow)];
        return (
          <g
            key={lut}
            className={classes('slices-lut', drag?.lut === lut && 'is-held')}
            style={{ transform: `translate(${across}px, ${down}px)` }}
            role="button"
            aria-roledescription="movable LUT"

            aria-label={`LUT ${lut + 1}, column ${column + 1}, row ${row + 1}`}
            onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
            onPointerMove={(event) =>
              event.currentTarget.hasPointerCapture(event.pointerId) && setDrag({ lut, at: pointIn(event) })
            }
            onPointerUp={() => {
              if (drag) put(lut, Math.floor((across - left) / wide), rows - 1 - Math.floor((down - ROOF) / tall));
              setDrag(undefined);
            }}
            onPointerCancel={() => setDrag(undefined)}
            {...stopOf(
              lut,
              onArrows((right, up) => put(lut, column + right, row + up)),
            )}
          >
            <rect x={-boxWidth / 2} y={-boxHeight / 2} width={boxWidth} height={boxHeight} rx={3} />
            <text dy="0.35em">{lut + 1}</text>
          </g>
        );
      })}
      <g className="slices-link">
        {links.map(
          ({ switches, x, y }, at) =>
            switches > 0 && (
              <text key={at} {...{ x, y }} dy="0.35em">
                {switches}
              </text>
            ),
        )}
      </g>
    </svg>
  );
}

export function Cells(props: Props): ReactNode {
  const { picture } = props;
  const chosen = useMaster(picture);
  const [phase, setPhase] = useState(PHASES.length - 1);
  if (!chosen) return NO_SLICES;
  const { block, master } = chosen;
  if (!master.cells)
    return <p className="empty">The slices are not placed. Whole flow places them as its last stage.</p>;
  const keys = (
    <>
      <span>
        <i className="slices-key is-path" /> critical connection, with any switch matrices that it passes
      </span>
      <span>F, G: a block’s lower and upper cell</span>
    </>
  );
  const note = `${count(master.switches!, 'switch', 'switches')} on its worst path${block.isProved ? ', the fewest for these columns' : ''}`;
  return (
    <div className="slices-pair">
      <div className="slices-strip">
        <Figure title={`Cells of ${master.label}`} rows={cellTables(block, master)} {...{ note, keys }}>
          {(size) => <Drawing key={master.label} {...props} {...chosen} {...{ size, phase }} />}
        </Figure>
        <div className="slices-choices">
          <select
            className="select"
            aria-label="Master"
            value={master.label}
            onChange={({ target }) => useChosen.setState({ master: target.value })}
          >
            {allMasters(picture).map((each) => (
              <option key={each.master.label} value={each.master.label}>
                {`${each.master.label}: ${clip(each.block.title, 20)}, ×${each.master.copies}`}
              </option>
            ))}
          </select>
          <span role="radiogroup" aria-label="Phase">
            {PHASES.map((name, at) => (
              <label key={name}>
                <input type="radio" name="phase" checked={at === phase} onChange={() => setPhase(at)} /> {name}
              </label>
            ))}
          </span>
          <span className="quiet">Drag a LUT, or use the arrow keys and Page Down</span>
        </div>
      </div>
      <Figure title="Its copies" rows={stripTables(picture)} keys={<BodyKeys picture={picture} />}>
        {(size) => <Chip {...{ picture, size }} chosen={master.label} />}
      </Figure>
    </div>
  );
}
