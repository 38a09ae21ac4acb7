// The pieces, and the three ways to move one: drag it, click it and then its place, or use the arrow keys.
import { useId, useState, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { count, listOf } from '../../../engine/base/text';
import type { Choice } from '../../../engine/explore/exercise/choices';
import { nameOf } from '../../../engine/explore/exercise/problem';
import type { Task } from '../../../engine/explore/exercise/task';
import { useDrag, type Drag } from '../../edit/drag';
import { classes, sentence, toneOf, unitTitle } from '../../format';
import type { Size } from '../../hooks';
import { point } from '../../state/actions';
import { useFocus } from '../../state/store';
import { spotOf } from '../../sweep/view';
import { Figure, Key } from '../../views/methods/Figure';
import { tabulate } from '../../views/table/rows';
import { nodeOf, type Situation } from './geometry';
import { islandsOf } from './islands';
import { timetableOf } from './timetable';

const ARROWS: Readonly<Record<string, readonly [across: number, down: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
  Enter: [0, 0],
  ' ': [0, 0],
};

const MOVES = { schedule: '← → step, ↑ ↓ unit', bind: '↑ ↓ row', place: 'arrows move it' };

function pieceUnder(target: EventTarget): number | undefined {
  const piece = (target as Element).closest('[data-piece]')?.getAttribute('data-piece');
  return piece ? Number(piece) : undefined;
}

/** What the graph shows of a piece, in words. */
function aboutOf({ pieces, setting }: Task, piece: number): string {
  const { operation, stay, type } = pieces[piece]!;
  if (operation === undefined) return `Takes ${count(type.cost, 'slot')}`;
  const reads = setting.parents[operation]!.map((parent) => nameOf(setting, parent));
  const when = stay ? `Steps ${stay.first} to ${stay.last}. ` : '';
  return when + (stay?.isValue ? '' : `Reads ${listOf(reads) || 'only inputs'}`);
}

interface BoardProps extends Situation {
  readonly onChoose: (piece: number, choice: Choice | undefined) => void;
}

function Pieces({ onChoose, size, helpId, ...situation }: BoardProps & { size: Size; helpId: string }): ReactNode {
  const { task, chosen, assessment } = situation;
  const { setting, pieces } = task;
  const { kind } = setting.spec;

  const [focused, setFocused] = useState<number>();
  const [clicked, setClicked] = useState<number>();
  const litNode = useFocus();
  const geometry = (kind === 'place' ? islandsOf : timetableOf)(situation, size);
  const { boxes, width, height } = geometry;

  // A long bar lands where its left end is, wherever it was gripped.
  const targetOf = ({ held, x, y, dx }: Drag<number>): ReturnType<typeof geometry.targetAt> =>
    geometry.targetAt(held, kind === 'schedule' && chosen[held] ? boxes[held]!.x + dx + 16 : x, y);
  const [drag, press] = useDrag(pieceUnder, (ended) => {
    setClicked(undefined);
    onChoose(ended.held, targetOf(ended)?.choice);
  });
  const click = (event: MouseEvent): void => {
    const piece = pieceUnder(event.target);
    setClicked(piece === clicked ? undefined : piece);
    if (piece === undefined && clicked !== undefined)
      onChoose(clicked, geometry.targetAt(clicked, ...spotOf(event))?.choice);
  };
  const type = (event: KeyboardEvent, piece: number): void => {
    const arrow = Object.hasOwn(ARROWS, event.key) ? ARROWS[event.key] : undefined;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow) onChoose(piece, geometry.nudged(piece, ...arrow));
    else if (event.key === 'Delete' || event.key === 'Backspace') onChoose(piece, undefined);
    else if (kind === 'schedule' && /^[1-9]$/.test(event.key))
      onChoose(piece, { ...geometry.nudged(piece, 0, 0), step: Number(event.key) });
    else if (event.key !== 'Escape') return;
    event.preventDefault();
    setClicked(undefined);
    const mark = event.currentTarget;
    requestAnimationFrame(() => mark.scrollIntoView({ block: 'nearest', inline: 'nearest' }));
  };
  const nodeFor = (piece: number | undefined): number | undefined => {
    const operation = pieces[piece ?? -1]?.operation;
    return operation === undefined ? undefined : nodeOf(task, operation);
  };
  const attend = (piece: number | undefined): void => {
    setFocused(piece);
    point(nodeFor(piece));
  };

  const faulty = new Set(assessment.faults.flatMap((fault) => fault.pieces));
  const labelOf = (piece: number): string =>
    kind === 'place' ? unitTitle(setting.units[piece]!) : nameOf(setting, pieces[piece]!.operation!);
  const target = drag && targetOf(drag);
  return (
    <svg
      {...{ width, height }}
      className="is-editable"
      role="group"
      aria-label="Pieces"
      aria-describedby={helpId}
      onPointerDown={press}
      onClick={click}
      onPointerOver={({ target: under }) => !drag && attend(pieceUnder(under) ?? pieceUnder(document.activeElement!))}
      onPointerLeave={() => attend(pieceUnder(document.activeElement!))}
    >
      <rect className="backdrop" {...{ width, height }} />
      {geometry.backdrop}
      {target && <rect className="drop-target" {...target.area} rx={6} />}
      {pieces.map(({ key, name, type: unit, stay }, piece) => {
        const [box, choice] = [boxes[piece]!, chosen[piece]];
        const where = choice ? choice.at + (choice.step ? `, step ${choice.step}` : '') : 'in the tray';
        return (
          <g
            key={key}
            className={classes(
              'operation piece',
              toneOf(unit),
              faulty.has(key) && 'is-marked',
              piece === clicked ? 'is-focus' : litNode !== undefined && nodeFor(piece) === litNode && 'is-related',
            )}
            transform={`translate(${box.x} ${box.y})`}
            data-piece={piece}
            role="button"
            tabIndex={0}
            aria-label={`${sentence(name)}: ${where}${faulty.has(key) ? ', breaks a rule' : ''}`}
            onFocus={() => attend(piece)}
            onBlur={() => attend(undefined)}
            onKeyDown={(event) => type(event, piece)}
          >
            <title>{aboutOf(task, piece)}</title>
            <rect width={box.width} height={box.height} rx={stay?.isValue ? box.height / 2 : 4} />
            <text x={box.width / 2} y={box.height / 2}>
              {labelOf(piece) + (faulty.has(key) ? ' !' : '')}
            </text>
          </g>
        );
      })}
      {!drag && geometry.overlay(focused ?? clicked)}
      {drag && (
        <g
          className="operation ghost is-focus"
          transform={`translate(${boxes[drag.held]!.x + drag.dx} ${boxes[drag.held]!.y + drag.dy})`}
        >
          <rect width={boxes[drag.held]!.width} height={boxes[drag.held]!.height} rx={4} />
          <text x={boxes[drag.held]!.width / 2} y={boxes[drag.held]!.height / 2}>
            {labelOf(drag.held)}
          </text>
        </g>
      )}
    </svg>
  );
}

export function Board(props: BoardProps): ReactNode {
  const { task, chosen, assessment } = props;
  const { kind } = task.setting.spec;
  const helpId = useId();
  const keys = (
    <>
      <span id={helpId} data-page-only>
        Drag a piece, or click it and then its place. Or Tab to it: {MOVES[kind]}, Delete takes it back.
      </span>
      {kind === 'place' && <span>A circle counts the edges shared with the unit in hand.</span>}
      <Key mark="swatch key-fault">! Breaks a rule</Key>
    </>
  );
  const rows = () =>
    tabulate(task.pieces, {
      Piece: ({ name }) => sentence(name),
      About: (_, piece) => aboutOf(task, piece),
      Place: (_, piece) => chosen[piece]?.at ?? 'in the tray',
      ...(kind === 'schedule' && { Step: (_: unknown, piece: number) => chosen[piece]?.step }),
      Fault: ({ key }) => assessment.faults.find(({ pieces }) => pieces.includes(key))?.message,
    });
  return (
    <Figure title="Your answer" className="board" {...{ keys, rows }}>
      {(size) => <Pieces {...props} {...{ size, helpId }} />}
    </Figure>
  );
}
