// Energy against area, for the same packings.
import type { ReactNode } from 'react';
import { leastBy, maxOf } from '../../../engine/base/collections';
import type { PackingPicture } from '../../../engine/labs/packing/picture';
import { figure } from '../../format';
import { Chart } from '../../views/Chart';
import { Figure } from '../../views/methods/Figure';
import { tabulate } from '../../views/table/rows';
import { evenRuler } from '../ising/charts';
import { Key } from '../Key';
import type { LabViewProps } from '../view';

const WHY = {
  published:
    'The path spins copy the orders, so their lengths are not the box’s sides, and the energy rewards them for growing.',
  pairwise: 'Our energy prices each pair alone, so it only stands in for area.',
  places: 'Our energy is the area itself, for every packing no larger than one row or column.',
};

export function Landscape({ picture: { machine, figures } }: LabViewProps<PackingPicture>): ReactNode {
  if (!machine) return <p className="empty">This method has no energy: it reads the area itself.</p>;
  const { points, best } = machine.landscape;
  const all = best ? [best, ...points] : points;
  const lowest = leastBy(all, ({ energy }) => +energy.toPrecision(12));
  if (!lowest)
    return <p className="empty">The model rounds these sizes to a grid, so true packings have no energy in it.</p>;
  const above = (energy: number): number => +(energy - lowest.energy).toFixed(9);
  const highest = maxOf(all, ({ energy }) => above(energy));
  const bestName = figures.optimalArea === undefined ? 'the annealer’s' : 'the optimum';
  const marked = [
    { label: 'lowest energy', point: lowest, rise: -16 },
    ...(best ? [{ label: bestName, point: best, rise: -30 }] : []),
  ];
  return (
    <div className="ising">
      <div className="ising-head">
        <p>
          Here the lowest energy has an area of <b>{figure(lowest.area)}</b>
          {best && `, and ${bestName} is ${figure(best.area)}`}. If energy were area, the dots would rise along a line
          {figures.correlation !== undefined && (
            <>
              , with a correlation of 1; theirs is <b>{figure(+figures.correlation.toFixed(2))}</b>
            </>
          )}
          . {WHY[machine.energy.kind]}
        </p>
      </div>
      <div className="ising-row">
        <Figure
          title="Energy against area"
          note="with the other spins at rest"
          rows={() =>
            tabulate(all, {
              Packing: (point) => (point === best ? bestName : 'random'),
              Area: ({ area }) => area,
              'Energy above the lowest': ({ energy }) => above(energy),
            })
          }
          keys={<Key mark={<circle className="packing-point" r={3.5} />}>a random sequence pair</Key>}
        >
          {(size) => (
            <Chart
              {...{ size, label: 'Energy against area' }}
              x={{ ruler: evenRuler(all.map(({ area }) => area)), heading: 'Area, in the input’s units squared' }}
              y={{ ruler: evenRuler([0, highest || 1]), heading: 'Energy above the lowest' }}
            >
              {(x, y) => (
                <>
                  {all.map(({ area, energy }, at) => (
                    <circle key={at} className="packing-point" cx={x(area)} cy={y(above(energy))} r={3.5} />
                  ))}
                  {marked.map(({ label, point: { area, energy }, rise }) => (
                    <g key={label} transform={`translate(${x(area)} ${y(above(energy))})`}>
                      <circle className="ising-ring" r={8} />
                      <text
                        className="ising-label"
                        y={y(above(energy)) < 60 ? 8 - rise : rise}
                        textAnchor={x(area) > size.width / 2 ? 'end' : 'start'}
                      >
                        {label}: area {figure(area)}
                      </text>
                    </g>
                  ))}
                </>
              )}
            </Chart>
          )}
        </Figure>
      </div>
    </div>
  );
}
