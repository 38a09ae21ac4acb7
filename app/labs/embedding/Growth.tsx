// Spins against the size of a complete graph. The heuristic is run here, for every size.
import type { Remote } from 'comlink';
import { line } from 'd3';
import type { ReactNode } from 'react';
import { range } from '../../../engine/base/collections';
import { PUBLISHED_HEURISTIC_SPINS } from '../../../engine/explore/reproduce/embedding';
import type { Engine } from '../../../workers/engine';
import { useBatch } from '../../compare/batch';
import { ProgressBar } from '../../compare/parts';
import { Chart } from '../../views/Chart';
import { Figure } from '../../views/methods/Figure';
import { evenRuler, hueOf } from '../ising/charts';
import { Key } from '../Key';
import '../../compare/compare.css';

const SIZES = range(9).map((at) => at + 4);
const METHODS = ['ising-embedding', 'ising-cai'];
const JOBS = METHODS.flatMap((method) =>
  SIZES.map((size) => ({
    key: `spins of K${size} by ${method}`,
    call: (engine: Remote<Engine>) =>
      engine.measureLab({
        lab: 'embedding',
        source: { name: `K${size}`, text: `complete ${size}` },
        settings: { method, options: { steps: 0, runs: 1 } },
      }),
  })),
);
const SHAPES = ['M-4 0a4 4 0 1 0 0 -.01z', 'M-4 -4h8v8h-8z', 'M0 -5l5 9h-10z'];

export function Growth(): ReactNode {
  const [answers, progress] = useBatch(JOBS);
  const measured = (method: number): (number | undefined)[] =>
    SIZES.map((_, at) => answers[method * SIZES.length + at]?.value?.metrics.spins);
  const series = [
    { name: 'closed form', spins: measured(0) },
    { name: 'heuristic, run here, best of 10', spins: measured(1) },
    { name: 'heuristic, as the thesis reports it', spins: SIZES.map((size) => PUBLISHED_HEURISTIC_SPINS[size]) },
  ];
  const shapeOf = (at: number, translate?: string): ReactNode => (
    <path
      key={translate}
      className={`ising-hued ising-${at < 2 ? 'up' : 'down'}`}
      style={{ ...hueOf(at), translate }}
      d={SHAPES[at]}
    />
  );
  return (
    <div className="ising">
      <div className="ising-head">
        <p>
          The closed form takes <b>n² + n</b> spins, at once and up to K80. The heuristic searches, and its chains
          differ in length.
        </p>
        <ProgressBar progress={progress} noun="embeddings" />
      </div>
      <div className="ising-row">
        <Figure
          title="Spins for a complete graph"
          rows={() => [
            ['Vertices', ...series.map(({ name }) => `Spins: ${name}`)],
            ...SIZES.map((size, at) => [size, ...series.map(({ spins }) => spins[at])]),
          ]}
          keys={series.map(({ name }, at) => (
            <Key key={name} mark={shapeOf(at)}>
              {name}
            </Key>
          ))}
        >
          {(size) => (
            <Chart
              {...{ size, label: 'Spins against vertices' }}
              x={{ ruler: evenRuler(SIZES, true), heading: 'Vertices' }}
              y={{ ruler: evenRuler([0, 190]), heading: 'Physical spins' }}
            >
              {(x, y) =>
                series.map(({ name, spins }, at) => {
                  const known = spins.flatMap((count, own) => (count ? [[SIZES[own]!, count] as const] : []));
                  return (
                    <g key={name} className="ising-hued" style={hueOf(at)}>
                      <path
                        className="ising-curve"
                        strokeDasharray={at < 2 ? undefined : '4 3'}
                        d={line()(known.map(([vertices, count]) => [x(vertices), y(count)])) ?? ''}
                      />
                      {known.map(([vertices, count]) => (
                        <g key={vertices}>
                          {shapeOf(at, `${x(vertices)}px ${y(count)}px`)}
                          {at < 2 && (
                            <text
                              className="ising-label"
                              x={x(vertices) + (at ? 8 : -8)}
                              y={y(count) + (at ? 12 : -6)}
                              textAnchor={at ? 'start' : 'end'}
                            >
                              {count}
                            </text>
                          )}
                        </g>
                      ))}
                    </g>
                  );
                })
              }
            </Chart>
          )}
        </Figure>
      </div>
    </div>
  );
}
