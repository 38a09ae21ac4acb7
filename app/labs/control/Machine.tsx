import { useEffect, useRef, type ReactNode } from 'react';
import { count } from '../../../engine/base/text';
import type { ControlPicture } from '../../../engine/labs/control/picture';
import { classes } from '../../format';
import type { Size } from '../../hooks';
import { Canvas, MAX_DRAWN, toneOfState, TooLarge, useDiagram } from './diagram';

const BOX = { width: 76, height: 34 };

interface MachineProps {
  readonly picture: ControlPicture;
  readonly procedure: number;
  readonly room: Size;
  readonly most?: number;
  /** The state that runs in the shown cycle, or that waits in it for a callee. */
  readonly token?: { readonly state: number; readonly isWaiting: boolean };
}

/** One function's states and transitions. */
export function Machine({ picture, procedure, room, most, token }: MachineProps): ReactNode {
  const first = picture.states.findIndex((state) => state.procedure === procedure);
  const states = picture.states.filter((state) => state.procedure === procedure);
  const diagram = useDiagram(
    [...states.map(({ next }) => next.map((to) => (to < 0 ? states.length : to - first))), []],
    BOX,
  );
  const running = useRef<SVGGElement>(null);
  const at = token?.isWaiting === false ? token.state : undefined;
  useEffect(() => void running.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' }), [at]);
  if (states.length >= MAX_DRAWN) return <TooLarge what="states" />;
  if (!diagram) return null;
  const { places, arrows } = diagram;
  const moveTo = (place: number): string => `translate(${places[place]!.x}px, ${places[place]!.y}px)`;
  const frame = <rect x={-BOX.width / 2} y={-BOX.height / 2} {...BOX} rx={BOX.height / 2} />;
  return (
    <Canvas {...{ diagram, room, most }} label={`State machine of ${picture.procedures[procedure]!.name}`}>
      {(head) => (
        <>
          {arrows.map(({ isBack, path }, place) => (
            <path
              key={place}
              className={classes('control-edge is-clocked', isBack && 'is-back')}
              d={path}
              markerEnd={head}
            />
          ))}
          {states.map(({ id, nodes, delayNs, callees }, place) => {
            const isCritical = delayNs > picture.periodNs - 1e-6;
            const calls = callees.map((callee) => `, calls ${picture.procedures[callee]!.name}`).join('');
            return (
              <g
                key={id}
                ref={first + place === at ? running : undefined}
                className={classes('control-state', toneOfState(first + place), isCritical && 'is-critical')}
                style={{ transform: moveTo(place) }}
              >
                <title>{`${id}: ${count(nodes, 'node')}, ${delayNs.toFixed(2)} ns${calls}`}</title>
                {frame}
                <text className="control-name" y={-2}>
                  {id}
                  {callees.length > 0 && ' calls'}
                </text>
                <text y={11}>{delayNs.toFixed(2)} ns</text>
              </g>
            );
          })}
          <g className="control-end" style={{ transform: moveTo(states.length) }}>
            {frame}
            <text y={4}>{procedure === 0 ? 'done' : 'return'}</text>
          </g>
          {token && (
            <circle
              className={classes('control-token', token.isWaiting && 'is-waiting')}
              style={{ transform: moveTo(token.state - first) }}
              cx={-BOX.width / 2}
              r={7}
            />
          )}
        </>
      )}
    </Canvas>
  );
}

export const MACHINE_KEYS = (
  <>
    <span>
      <i className="control-key is-critical" /> sets the period
    </span>
    <span>
      <i className="control-line is-clocked is-back" /> feedback
    </span>
  </>
);
