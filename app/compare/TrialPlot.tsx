// Each method's mean over the first one's, kernel by kernel.
import type { ReactNode } from 'react';
import { groupBy, maxOf } from '../../engine/base/collections';
import { count } from '../../engine/base/text';
import { MEASURES, type MetricKey } from '../../engine/explore/sweep/metrics';
import { Chart, type Scale } from '../views/Chart';
import { Figure } from '../views/methods/Figure';
import { rulerOf, slotsOf } from '../views/ruler';
import { tabulate } from '../views/table/rows';
import { headingOf } from './parts';
import { Marker, seriesOf, shapeOf } from './Rivals';
import type { Tally } from './tally';

const BAR = { least: 14, labelled: 26, most: 48 };
const [AXES, LEAST_SLOT, GAP] = [60, 80, 28];

/** A kernel on which the first method has no design, or a figure of 0, has no ratios. */
const ratiosOf = ({ spread, baseline }: Tally): Record<'least' | 'mean' | 'most', number> | undefined =>
  spread && baseline
    ? { least: spread.least / baseline, mean: spread.mean / baseline, most: spread.most / baseline }
    : undefined;

function Bar({ tally, x, width, y }: { tally: Tally; x: number; width: number; y: Scale }): ReactNode {
  const ratios = ratiosOf(tally);
  if (!ratios)
    return (
      <text className="tick" x={x} y={y(0) - 6}>
        –
      </text>
    );
  const { least, mean, most } = ratios;
  return (
    <g className={`series-bar ${seriesOf(tally.rival)}`} transform={`translate(${x} 0)`}>
      <title>{`${tally.title} on ${tally.source.name}: ${mean.toFixed(3)}`}</title>
      <rect x={1 - width / 2} y={y(mean)} width={width - 2} height={y(0) - y(mean)} />
      <path className="shape" d={shapeOf(tally.rival, 36)} transform={`translate(0 ${y(0) - 10})`} />
      {most > least && <path className="whisker" d={`M0 ${y(least)}V${y(most)}m-3 0h6M-3 ${y(least)}h6`} />}
      <text className="tick bar-value" y={y(most) - 4}>
        {width >= BAR.labelled && mean.toFixed(2)}
      </text>
    </g>
  );
}

export function TrialPlot({ tallies, metric }: { tallies: readonly Tally[]; metric: MetricKey }): ReactNode {
  const kernels = [...groupBy(tallies, ({ source }) => source).values()];
  const methods = kernels[0]!;
  const top = 1.08 * maxOf(tallies, (tally) => ratiosOf(tally)?.most ?? 0, 1);
  const keys = (
    <>
      {methods.map(({ title }, at) => (
        <span key={at}>
          <Marker at={at} /> {title}
        </span>
      ))}
      <span>Means over {count(methods[0]!.runs.length, 'seed')}; a whisker runs from the best to the worst.</span>
    </>
  );
  const rows = () =>
    tabulate(tallies, {
      Kernel: ({ source }) => source.name,
      Method: ({ title }) => title,
      [`${headingOf(metric)}, mean`]: ({ spread }) => spread?.mean,
      'Mean ratio': (tally) => ratiosOf(tally)?.mean,
      'Best ratio': (tally) => ratiosOf(tally)?.least,
      'Worst ratio': (tally) => ratiosOf(tally)?.most,
    });
  const { title } = MEASURES[metric];
  return (
    <Figure
      title={`${title} by kernel`}
      className="compare-ratios"
      note={`${methods[0]!.title} is 1`}
      {...{ keys, rows }}
    >
      {({ width, height }) => (
        <Chart
          size={{
            width: Math.max(width, AXES + kernels.length * Math.max(LEAST_SLOT, methods.length * BAR.least + GAP)),
            height,
          }}
          label={`${title} of each method, over the first one’s`}
          x={{ ruler: slotsOf(kernels.map(([first]) => first!.source.name)), heading: 'Kernel' }}
          // A ruler is padded, and this brings its low end to 0.
          y={{ ruler: rulerOf(top / 27, top, false, false), heading: `${title} ratio` }}
        >
          {(x, y) => {
            const bar = Math.min(BAR.most, (x(1) - x(0) - GAP) / methods.length);
            return (
              <>
                <path className="series-baseline" d={`M${x(-0.5)} ${y(1)}H${x(kernels.length - 0.5)}`} />
                {kernels.flatMap((own, at) =>
                  own.map((tally, place) => (
                    <Bar
                      key={`${at} ${place}`}
                      x={x(at) + (place - (own.length - 1) / 2) * bar}
                      width={bar}
                      {...{ tally, y }}
                    />
                  )),
                )}
              </>
            );
          }}
        </Chart>
      )}
    </Figure>
  );
}
