import { scaleLinear } from 'd3';
import type { ReactNode } from 'react';
import { maxOf, minOf, range, sumOf } from '../../../engine/base/collections';
import { count } from '../../../engine/base/text';
import type { StripPicture } from '../../../engine/labs/slices/picture';
import type { Size } from '../../hooks';
import { clamp } from '../../views/ruler';
import { Figure } from '../../views/methods/Figure';
import { Body, BodyKeys } from './Body';
import { useChosen, type Props } from './chosen';
import { ModuleChoices, Modules } from './Modules';
import { stripTables } from './tables';

const [LEFT, RIGHT] = [36, 8];
const LEAST = { module: 17, column: 6, row: 3 };

/** The drawing for a picture that has no modules to drag: cells as near to square as its room allows. */
export function Chip({ picture, size, chosen }: { picture: StripPicture; size: Size; chosen?: string }): ReactNode {
  const { length, height } = picture;
  const row = clamp((size.height - 18) / height, LEAST.row, 60);
  const column = clamp((size.width - LEFT - RIGHT) / length, LEAST.column, 2.2 * row);
  const left = Math.max(LEFT, (size.width - column * length) / 2);
  const grid = { x: (at: number) => left + column * at, y: (at: number) => 9 + row * (height - at) };
  return (
    <svg
      width={grid.x(length) + RIGHT}
      height={Math.floor(grid.y(0)) + 9}
      role="img"
      aria-label={`${length} by ${height} logic blocks`}
    >
      <Body {...{ picture, grid, chosen }} />
    </svg>
  );
}

function Density({
  picture: { passing, trackLimit },
  edges,
  foot,
}: {
  picture: StripPicture;
  edges: readonly number[];
  foot: number;
}): ReactNode {
  const most = maxOf(passing, Number, 1);
  const y = scaleLinear([0, most], [foot, foot - 22]);
  const middles = [edges[0]!, ...edges.slice(1).map((edge, at) => (edge + edges[at]!) / 2), edges.at(-1)!];
  return (
    <>
      <path
        className="slices-density"
        d={`M${edges[0]} ${foot}${passing.map((wires, at) => `V${y(wires)}H${middles[at + 1]}`).join('')}V${foot}z`}
      />
      {trackLimit < most && <path className="slices-chain" d={`M${edges[0]} ${y(trackLimit)}H${edges.at(-1)}`} />}
      <text x={edges[0]! - 8} y={y(most) + 8} textAnchor="end">
        {most}
      </text>
    </>
  );
}

function Drawing({ picture, change, size }: Props & { size: Size }): ReactNode {
  const chosen = useChosen(({ master }) => master);
  const { blocks, length, height } = picture;
  // A block is as wide as its columns or as its modules need, so columns may differ in width.
  const needs = blocks.map((block) =>
    Math.max(LEAST.module * block.modules.length, 2 * LEAST.column * block.length * block.folds),
  );
  const scale = clamp((size.width - LEFT - RIGHT) / sumOf(needs, Number), 1, 9);
  const left = Math.max(LEFT, (size.width - scale * sumOf(needs, Number)) / 2);
  const starts = range(blocks.length + 1).map((at) => left + scale * sumOf(needs.slice(0, at), Number));
  const edges = [
    ...blocks.flatMap(({ modules }, at) =>
      modules.map((_, place) => starts[at]! + (scale * needs[at]! * place) / modules.length),
    ),
    starts.at(-1)!,
  ];
  const isTall = size.height > 340;
  const isUpright = minOf(edges.slice(1).entries(), ([at, edge]) => edge - edges[at]!) < 46;
  const [top, header] = [isTall ? 52 : 16, isUpright ? (isTall ? 84 : 48) : 34];
  const [roof, below] = [top + header + (isTall ? 24 : 6), isTall ? 40 : 8];
  const row = clamp((size.height - roof - below) / height, LEAST.row, 72);
  const grid = {
    x: scaleLinear([...blocks.map(({ column }) => column), length], starts),
    y: (at: number): number => roof + row * (height - at),
  };
  const foot = Math.floor(grid.y(0) + below);
  return (
    <svg
      width={Math.floor(starts.at(-1)!) + RIGHT}
      height={foot}
      role="group"
      aria-label="Modules over their bit slices"
    >
      <Body {...{ picture, grid, chosen }} />
      {isTall &&
        blocks.map(({ modules, length, folds }, at) => {
          const [from, to] = [starts[at]! + 2, starts[at + 1]! - 2];
          const columns = count(length * folds, 'column');
          const label = [`${modules.length} merged into ${columns}`, columns, String(length * folds)]
            .slice(modules.length > 1 ? 0 : 1)
            .find((text) => 6 * text.length < to - from);
          return (
            <g key={at}>
              {modules.length > 1 && <path className="slices-bracket" d={`M${from} ${top + header + 2}v4H${to}v-4`} />}
              <text x={(from + to) / 2} y={roof - 5} textAnchor="middle">
                {label}
              </text>
            </g>
          );
        })}
      {isTall && <Density {...{ picture, edges }} foot={foot - 2} />}
      <Modules {...{ picture, change, edges, top }} height={header} />
    </svg>
  );
}

export function Strip(props: Props): ReactNode {
  const { picture } = props;
  const { flat, length, height } = picture;
  const keys = (
    <>
      {!flat && (
        <span>
          <i className="slices-key is-hard" /> hard module
        </span>
      )}
      <BodyKeys picture={picture} />
      {!flat && (
        <span className="slices-roomy">
          <i className="slices-key is-density" /> wires between modules
          {picture.passing.some((wires) => wires > picture.trackLimit) &&
            `, past the dashed limit of ${picture.trackLimit}`}
        </span>
      )}
    </>
  );
  return (
    <div className="slices-strip">
      <Figure
        title={flat ? 'Flat placement' : 'Bit slices'}
        note={`${length} × ${height} logic blocks`}
        rows={stripTables(picture)}
        keys={keys}
      >
        {(size) => (flat ? <Chip {...{ picture, size }} /> : <Drawing {...props} size={size} />)}
      </Figure>
      {!flat && (
        <div className="slices-choices">
          <ModuleChoices {...props} />
        </div>
      )}
    </div>
  );
}
