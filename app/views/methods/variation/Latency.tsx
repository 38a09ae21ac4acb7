import { useState, type ReactNode } from 'react';
import { range } from '../../../../engine/base/collections';
import { stallingSteps, type VariationExhibit } from '../../../../engine/methods/variation/exhibit';
import type { Picture } from '../../../../workers/picture';
import { figure, percent } from '../../../format';
import { Chart } from '../../Chart';
import { rulerOf } from '../../ruler';
import { Figure } from '../Figure';

/** The curve of two schedules jumps as soon as any value can be late. */
const CHANCES = [0, 1e-6, ...range(40).map((at) => (at + 1) / 40)];

/** Steps against the chance that a value on a longest link is late, for the design and the paper's baselines. */
export function Latency({ picture, exhibit }: { picture: Picture; exhibit: VariationExhibit }): ReactNode {
  const [chance, setChance] = useState(0.5);
  const { steps, slowSteps } = picture.metrics;
  const curves = [
    { id: 'stalling', name: 'Stalling', at: (late: number) => stallingSteps(exhibit.stalling, late) },
    { id: 'always', name: 'Always slow', at: () => exhibit.alwaysSlowSteps },
    // A chip on which any value can be late is set to the slow mode for good.
    ...(slowSteps ? [{ id: 'both', name: 'Two schedules', at: (late: number) => (late > 0 ? slowSteps : steps) }] : []),
  ];
  const ends = curves.flatMap(({ at }) => [at(0), at(1)]);
  const keys = curves.map(({ id, name, at }) => (
    <span key={id} data-curve={id}>
      <i className={`key-curve curve-${id}`} /> {name} <b>{figure(at(chance))}</b>
    </span>
  ));
  const note = (
    <label className="chance">
      Late {percent(chance)}
      <input
        type="range"
        aria-label="Chance that a value on a longest link is late"
        {...{ min: 0, max: 1, step: 0.05, value: chance }}
        onChange={(event) => setChance(event.target.valueAsNumber)}
      />
    </label>
  );
  const rows = () => [
    ['Chance of a late value, %', ...curves.map(({ name }) => `${name}, steps`)],
    ...range(21).map((stop) => [5 * stop, ...curves.map(({ at }) => at(stop / 20))]),
  ];
  return (
    <Figure title="Mean steps" {...{ note, keys, rows }}>
      {(size) => (
        <Chart
          size={size}
          label="Steps against the chance of a late value"
          x={{ ruler: rulerOf(0, 100), heading: 'Chance of a late value, %' }}
          y={{ ruler: rulerOf(Math.min(...ends) - 1, Math.max(...ends) + 1, true, false), heading: 'Steps' }}
        >
          {(x, y) =>
            curves.map(({ id, at }) => (
              <g key={id} className={`curve curve-${id}`}>
                <polyline points={CHANCES.map((late) => `${x(100 * late)},${y(at(late))}`).join(' ')} />
                <circle cx={x(100 * chance)} cy={y(at(chance))} r={3.5} />
              </g>
            ))
          }
        </Chart>
      )}
    </Figure>
  );
}
