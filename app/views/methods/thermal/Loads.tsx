import type { ReactNode } from 'react';
import { maxOf, range } from '../../../../engine/base/collections';
import type { ThermalExhibit } from '../../../../engine/methods/thermal/exhibit';
import type { Picture } from '../../../../workers/picture';
import { figure } from '../../../format';
import { Figure } from '../Figure';

const [TOP, FOOT, LEAST_PITCH] = [14, 18, 30];
/** A larger grid shows only the islands in use. */
const MAX_ISLANDS = 16;

export function Loads({ picture, exhibit }: { picture: Picture; exhibit: ThermalExhibit }): ReactNode {
  const { before, after, goal } = exhibit;
  const { sites } = picture.datapath;
  const shown = range(sites.length).filter(
    (site) => sites.length <= MAX_ISLANDS || before.loads[site]! + after.loads[site]! > 0,
  );
  const most = maxOf([...before.loads, ...after.loads], (load) => load, 1);
  const keys = (
    <>
      <span>
        <i className="swatch load-before" /> Base
      </span>
      <span>
        <i className="swatch load-after" /> Rebalanced
      </span>
      <span>
        <i className="key-goal" /> Goal, {figure(goal)}
      </span>
    </>
  );
  return (
    <Figure
      title="Island loads"
      note={`Imbalance ${figure(before.imbalance)} → ${figure(after.imbalance)}`}
      keys={keys}
    >
      {({ width, height }) => {
        const pitch = Math.max(LEAST_PITCH, Math.floor(width / shown.length));
        const bar = Math.min(22, pitch / 2 - 2);
        const yOf = (load: number): number => height - FOOT - ((height - FOOT - TOP) * load) / most;
        return (
          <svg width={pitch * shown.length} height={height} role="img" aria-label="The load of each island">
            <path className="goal" d={`M0 ${yOf(goal)}h${pitch * shown.length}`} />
            {shown.map((site, at) => (
              <g key={site} transform={`translate(${(at + 0.5) * pitch} 0)`}>
                {[before, after].map(({ loads, energiesPj }, side) => (
                  <g key={side} transform={`translate(${(side - 1) * bar} 0)`}>
                    <title>{`Island ${sites[site]!.id}: load ${figure(loads[site])}, ${figure(energiesPj[site])} pJ`}</title>
                    <rect
                      className={side ? 'load-after' : 'load-before'}
                      y={yOf(loads[site]!)}
                      width={bar - 1}
                      height={yOf(0) - yOf(loads[site]!)}
                    />
                    <text className="tick load-value" x={bar / 2} y={yOf(loads[site]!) - 3}>
                      {figure(loads[site])}
                    </text>
                  </g>
                ))}
                <text className="tick" y={height - 4}>
                  {sites[site]!.id}
                </text>
              </g>
            ))}
            <path className="axis" d={`M0 ${yOf(0)}h${pitch * shown.length}`} />
          </svg>
        );
      }}
    </Figure>
  );
}
