// The slowest paths of an FPGA design, each split into logic, wire and skew.
import type { ReactNode } from 'react';
import { maxOf } from '../../../engine/base/collections';
import { count } from '../../../engine/base/text';
import type { FpgaPicture } from '../../../workers/picture';
import { classes } from '../../format';
import { selecting, useHeld, type Size } from '../../hooks';

import { useFocus } from '../../state/store';
import { Panel } from '../Panel';
import { rove } from '../roving';
import { pathRows } from '../tables';
import { nanoseconds, pathsIn, pathTitle } from './paths';
import './fpga.css';

const [ROW, NAMES, VALUES, FOOT] = [19, 84, 30, 16];

interface Props {
  readonly picture: FpgaPicture;
  readonly title?: string;
  /** Designs shown beside this one, which share its scale. */
  readonly peers?: readonly FpgaPicture[];
}

function Bars({ picture, most, size }: Props & { most: number; size: Size }): ReactNode {
  const focus = useFocus();
  const paths = pathsIn(picture).slice(0, Math.max(1, Math.floor((size.height - FOOT) / ROW)));
  const scale = Math.max(1, size.width - NAMES - VALUES) / most;
  const [clockX, bottom] = [NAMES + picture.problem.clockNs * scale, paths.length * ROW];
  return (
    <svg {...size} role="group" aria-label="Paths, slowest first" {...selecting} onKeyDown={rove}>
      {paths.map((path, rank) => {
        const { node, logicNs, wireNs, skewNs, steps, periodNs, isExtrapolated } = path;
        const [logic, wire, skew] = [logicNs, wireNs, skewNs].map((ns) => (ns * scale) / steps) as [
          number,
          number,
          number,
        ];
        const told = `${pathTitle(picture, path)}: logic ${nanoseconds(logicNs)} ns, wire ${nanoseconds(wireNs)} ns, skew ${nanoseconds(skewNs, 3)} ns${isExtrapolated ? ' (extrapolated)' : ''}, in ${count(steps, 'step')}`;
        return (
          <g
            key={rank}
            className={classes('path-row', node === focus && 'is-focus')}
            transform={`translate(0 ${rank * ROW})`}
            data-node={node}
            role="button"
            tabIndex={rank === 0 ? 0 : -1}
            aria-label={told}
          >
            <title>{told}</title>
            <rect className="path-ground" width={size.width} height={ROW} />
            <text y={13}>
              <tspan className="path-rank">{rank + 1}</tspan> {pathTitle(picture, path)}
            </text>
            <rect className="path-logic" x={NAMES} y={4} width={logic} height={11} />
            <rect className="path-wire" x={NAMES + logic} y={4} width={wire} height={11} />
            {skewNs !== 0 && (
              <rect
                className={skew > 0 ? 'path-skew is-helpful' : 'path-skew'}
                x={NAMES + logic + wire - Math.max(0, skew)}
                y={2}
                width={Math.max(1.5, Math.abs(skew))}
                height={15}
              />
            )}
            <text className="tick end" x={size.width} y={13}>
              {periodNs.toFixed(2)}
            </text>
          </g>
        );
      })}
      <path className="clock-line" d={`M${clockX} 0V${bottom + 3}`} />
      <text className="tick" x={NAMES} y={bottom + 13}>
        {clockX > NAMES + 70 && 0}
      </text>
      <text className="tick end" x={clockX + 14} y={bottom + 13}>
        {picture.problem.clockNs} ns clock
      </text>
    </svg>
  );
}

export function SlowestPaths({ picture, title = 'Slowest paths', peers = [] }: Props): ReactNode {
  const most = useHeld(
    maxOf([picture, ...peers], ({ metrics, problem }) => Math.max(metrics.criticalPathNs, problem.clockNs)),
  );
  const focus = useFocus();
  const paths = pathsIn(picture);
  const path = paths.find(({ node }) => node === focus) ?? paths[0];
  const legend = (): ReactNode =>
    path && (
      <>
        <h3>
          Path {paths.indexOf(path) + 1} <span className="quiet">ns</span>
        </h3>
        <p>
          <i className="swatch path-logic" /> logic {nanoseconds(path.logicNs)}
        </p>
        <p>
          <i className="swatch path-wire" /> wire {nanoseconds(path.wireNs)}
        </p>
        <p>
          <i className={classes('swatch path-skew', path.skewNs > 0 && 'is-helpful')} /> skew{' '}
          {nanoseconds(path.skewNs, 3)}
        </p>
        {path.skewNs !== 0 && <p>Skew {path.skewNs > 0 ? 'helps' : 'hurts'}</p>}
        {path.isExtrapolated && <p>Extrapolated</p>}
        <p>Given {count(path.steps, 'step')}</p>
      </>
    );
  return (
    <Panel title={title} note="ns for each step, estimated" rows={pathRows(picture)} legend={legend}>
      {(size) => (path ? <Bars {...{ picture, most, size }} /> : <p className="quiet">The design stores no value.</p>)}
    </Panel>
  );
}
