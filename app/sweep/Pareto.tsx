// The small plot beside the schedule.
import { memo, useMemo, type ReactNode } from 'react';
import { HEADLINES, MEASURES, targetOf, type Figures } from '../../engine/explore/sweep/metrics';
import { targetsIn } from '../../engine/explore/sweep/plan';
import { totalOf } from '../../engine/explore/sweep/run';
import type { Picture } from '../../workers/picture';
import { figure } from '../format';
import { useHeld, type Size } from '../hooks';
import { setState } from '../state/store';
import { energyColour } from '../views/colours';
import { Panel, Ramp } from '../views/Panel';
import { rove } from '../views/roving';
import type { Rows } from '../views/table/rows';
import { Dataset, headingOf, type Interval } from './dataset';
import { Chart, FrontKeys, Ring, spansOf, Stairs } from '../views/Chart';
import { along, rulerOf, type Ruler } from '../views/ruler';
import { loadPoint } from './state';
import { pauseSurvey, usePaused, useSurvey } from './survey';

const SHOWN = { chip: ['areaUm2', 'latencyNs', 'energyPj'], fpga: ['slices', 'latencyNs', 'luts'] } as const;
type Rulers = readonly [area: Ruler, latency: Ruler, energy: Ruler];

/** The designs on the front, and then the others, each from the smallest. */
function frontFirst(data: Dataset): Int32Array {
  const { values } = data.column(SHOWN[data.targets[0]!][0]);
  return data.feasible.toSorted((a, b) => Number(data.front[b]) - Number(data.front[a]) || values[a]! - values[b]!);
}

const Cloud = memo(function Cloud({ data, rulers, size }: { data: Dataset; rulers: Rulers; size: Size }): ReactNode {
  const target = data.targets[0]!;
  const [xs, ys, shades] = SHOWN[target].map((key, at) =>
    Float32Array.from(data.column(key).values, rulers[at]!.shareOf),
  );
  const places = { xs: xs!, ys: ys!, ...spansOf(size) };
  const { front, feasible } = data;
  const [order, onFront] = [frontFirst(data), front.filter(Boolean).length];
  return (
    <g onKeyDown={rove}>
      <Stairs rows={feasible} places={places} />
      {/* The front comes last, so that it lies on top. */}
      {[...order.subarray(onFront), ...order.subarray(0, onFront)].map((row) => (
        <circle
          key={data.points[row]!.index}
          className={front[row] ? 'point is-front' : 'point'}
          cx={along(places.across, places.xs[row]!)}
          cy={along(places.up, places.ys[row]!)}
          r={front[row] ? 4.5 : 2.5}
          fill={energyColour(shades![row]!)}
          role="button"
          tabIndex={row === order[0] ? 0 : -1}
          onClick={() => loadPoint(data.results, data.points[row]!)}
        >
          <title>{`${data.figuresAt(row, HEADLINES[target].slice(0, 3))}: ${data.settingsAt(row)}`}</title>
        </circle>
      ))}
    </g>
  );
});

function Note({ data }: { data?: Dataset }): ReactNode {
  const isPaused = usePaused();
  const [done, total] = data ? [data.points.length, totalOf(data.results.plan)] : [0, 1];
  if (data && done === total)
    return `${data.front.filter(Boolean).length} of ${data.feasible.length} designs on the front`;
  return (
    <>
      {done > 0 && `${done} of ${total} designs `}
      <button type="button" className="link" onClick={() => pauseSurvey(!isPaused)}>
        {isPaused ? 'Resume sweep' : 'Pause sweep'}
      </button>
    </>
  );
}

export const Pareto = memo(function Pareto({ picture: { metrics } }: { picture: Picture }): ReactNode {
  const results = useSurvey((state) => state.results);
  const target = targetOf(metrics);
  const [areaKey, , shadeKey] = SHOWN[target];
  const own: Figures = metrics;
  // Until the sweep starts again, its points may be of the other target.
  const data = useMemo(
    () => (results && targetsIn(results.plan)[0] === target ? new Dataset(results) : undefined),
    [results, target],
  );
  const wanted = useMemo(() => {
    const extents = SHOWN[target].map((key): Interval => {
      const [least, most] = data?.column(key).extent ?? [Infinity, 0];
      return [Math.min(least, own[key]!), Math.max(most, own[key]!)];
    });
    const [area, latency, energies] = extents as [Interval, Interval, Interval];
    return { rulers: [rulerOf(...area), rulerOf(...latency), rulerOf(...energies)] as const, energies };
  }, [own, target, data]);
  const { rulers, energies } = useHeld(wanted);
  const [area, latency, energy] = rulers;
  const tick = (energyPj: number): { share: number; label: string } => ({
    share: energy.shareOf(energyPj),
    label: figure(energyPj),
  });
  const legend = (): ReactNode => (
    <>
      <h3>
        {MEASURES[shadeKey].title} <span className="quiet">{MEASURES[shadeKey].unit}</span>
      </h3>
      <Ramp colour={energyColour} ticks={[{ ...tick(own[shadeKey]!), isMarked: true }, ...energies.map(tick)]} />
      <FrontKeys />
      <button type="button" className="link" onClick={() => setState({ tab: 'Sweep' })}>
        Set budgets
      </button>
    </>
  );
  const rows: Rows = () => {
    const keys = SHOWN[target];
    const [headings, ...body] = data?.tableOf(frontFirst(data), [...keys, ...data.controls]) ?? [
      keys.map((key) => headingOf(MEASURES[key])),
    ];
    return [
      ['Design', ...headings!],
      ['This design', ...headings!.map((_, at) => keys[at] && own[keys[at]])],
      ...body.map((cells, at) => [String(at + 1), ...cells]),
    ];
  };
  return (
    <Panel title="Pareto front" rows={rows} note={<Note data={data} />} legend={legend}>
      {(size) => (
        <Chart
          size={size}
          label="Designs by area and latency"
          x={{ ruler: area, heading: headingOf(MEASURES[areaKey]) }}
          y={{ ruler: latency, heading: 'Latency, ns' }}
        >
          {() => (
            <>
              {data && <Cloud {...{ data, rulers, size }} />}
              <Ring
                label="This design"
                className="current mark"
                shares={[area.shareOf(own[areaKey]!), latency.shareOf(metrics.latencyNs)]}
                fill={energyColour(energy.shareOf(own[shadeKey]!))}
                size={size}
              />
            </>
          )}
        </Chart>
      )}
    </Panel>
  );
});
