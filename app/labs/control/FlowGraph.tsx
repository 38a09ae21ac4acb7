import type { KeyboardEvent, ReactNode } from 'react';
import type { ControlPicture, DrawnNode } from '../../../engine/labs/control/picture';
import { classes, clip } from '../../format';
import type { Size } from '../../hooks';
import { ARROW_STEPS, useOneStop } from '../arrows';
import { Canvas, MAX_DRAWN, toneOfState, TooLarge, useDiagram } from './diagram';

const BOX = { width: 160, height: 22 };
const [HALF, RISE, HALO] = [BOX.width / 2, BOX.height / 2, 6];
const HEXAGON = `M${-HALF} 0l9 ${-RISE}H${HALF - 9}l9 ${RISE}l-9 ${RISE}H${9 - HALF}z`;

interface FlowGraphProps {
  readonly picture: ControlPicture;
  readonly procedure: number;
  readonly room: Size;
  /** The ids of the nodes that are split by hand. */
  readonly splits: readonly string[];
  readonly onSplit: (id: string) => void;
}

/** One function's nodes, on regions that are its states. */
export function FlowGraph({ picture, procedure, room, splits, onSplit }: FlowGraphProps): ReactNode {
  const { first, end, name } = picture.procedures[procedure]!;
  const nodes = picture.nodes.slice(first, end);
  const diagram = useDiagram(
    [...nodes.map(({ next }) => next.map((to) => (to < 0 ? nodes.length : to - first))), []],
    BOX,
  );
  const stopOf = useOneStop([...nodes.keys()], ARROW_STEPS);
  if (nodes.length >= MAX_DRAWN) return <TooLarge what="nodes" />;
  if (!diagram) return null;
  const { places, arrows } = diagram;
  const isEntry = (at: number): boolean => picture.states[nodes[at]!.state]!.entry === first + at;
  const isInside = (to: number): boolean => to < nodes.length && !isEntry(to);
  const moveTo = (at: number): string => `translate(${places[at]!.x} ${places[at]!.y})`;

  function node({ id, kind, label, line, state, unit }: DrawnNode, at: number): ReactNode {
    const { id: stateId } = picture.states[state]!;
    const isByHand = splits.includes(id);
    const canSplit = isByHand || !isEntry(at);
    const about = [
      `${id}: ${label}`,
      line && `line ${line}`,
      unit && `on ${unit}`,
      `${isEntry(at) ? 'starts' : 'in'} ${stateId}`,
    ];
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      if (canSplit) onSplit(id);
    };
    return (
      <g
        key={id}
        className={classes('control-node', toneOfState(state), isEntry(at) && 'is-entry')}
        transform={moveTo(at)}
        role="button"

        aria-pressed={isByHand}
        aria-disabled={!canSplit}

        onClick={() => canSplit && onSplit(id)}
        {...stopOf(at, onKey)}
      >
        <title>{about.filter(Boolean).join(', ')}</title>
        {kind === 'condition' ? (
          <path d={HEXAGON} />
        ) : (
          <rect x={-HALF} y={-RISE} {...BOX} rx={kind === 'loop' ? RISE : 3} />
        )}
        <text y={4}>{clip(label, 25)}</text>
        {isEntry(at) && (
          <text className="control-tag" x={-HALF - HALO} y={-RISE - HALO - 2}>
            {stateId}
            {isByHand && ', by hand'}
          </text>
        )}
      </g>
    );
  }

  return (
    <Canvas {...{ diagram, room }} label={`Flow graph of ${name}`}>
      {(head) => (
        <>
          <g className="control-regions">
            {arrows.map(
              ({ to, path }, at) =>
                isInside(to) && <path key={at} className={toneOfState(nodes[to]!.state)} d={path} />,
            )}
            {nodes.map(({ id, state }, at) => (
              <rect
                key={id}
                className={toneOfState(state)}
                transform={moveTo(at)}
                x={-HALF - HALO}
                y={-RISE - HALO}
                width={BOX.width + 2 * HALO}
                height={BOX.height + 2 * HALO}
                rx={9}
              />
            ))}
          </g>
          {arrows.map(({ to, isBack, path }, at) => (
            <path
              key={at}
              className={classes('control-edge', !isInside(to) && 'is-clocked', isBack && 'is-back')}
              d={path}
              markerEnd={head}
            />
          ))}
          <g>{nodes.map(node)}</g>
          {arrows.map(
            ({ from, branch, near }, at) =>
              nodes[from]!.kind === 'condition' && (
                <text
                  key={at}
                  className="control-side"
                  x={near.x + (near.x < places[from]!.x ? -12 : 12)}
                  y={near.y + 5}
                >
                  {branch ? 'no' : 'yes'}
                </text>
              ),
          )}
          <g className="control-end" transform={moveTo(nodes.length)}>
            <rect x={-HALF} y={-RISE} {...BOX} rx={RISE} />
            <text y={4}>end</text>
          </g>
        </>
      )}
    </Canvas>
  );
}
