// How the floorplan was found: the plans that were left, and how far the runs differ.
import type { ReactNode } from 'react';
import { maxOf, minOf } from '../../../engine/base/collections';
import { count } from '../../../engine/base/text';
import { figure } from '../../format';
import { rulerOf, type Ruler } from '../../views/ruler';
import { Chart } from '../../views/Chart';
import { Figure } from '../../views/methods/Figure';
import { tabulate } from '../../views/table/rows';
import { Row, Table } from '../Table';
import type { Props } from './chosen';

const over = (values: readonly number[], isWhole = false): Ruler =>
  rulerOf(minOf(values, Number), maxOf(values, Number), isWhole);

const CRITERIA = [
  ['delay', 'Slowest net, ns'],
  ['length', 'Length if compacted, columns'],
  ['fit', 'Past the chip, columns'],
  ['density', 'Wires over the limit'],
  ['pitch', 'Uneven pitch, doublings'],
  ['wire', 'Mean wire, columns'],
] as const;

export function Search({ picture: { search, criteria } }: Props): ReactNode {
  if (!search || !criteria) return <p className="empty">A flat mapping has no floorplan. Choose another method.</p>;
  const { by, population, runs } = search;
  const isBred = search.histories.length > 0;
  const histories = isBred ? search.histories : [runs];
  const plans = [criteria, ...population];
  const keys = (
    <>
      <span>
        <i className="slices-key is-plan" /> {isBred ? 'a plan of the last generation' : 'a run’s plan'}
      </span>
      <span>
        <i className="slices-key is-plan is-end" /> the chosen plan
      </span>
    </>
  );
  const notes = {
    genetic: 'One line for each run',
    annealing: 'One dot for each run',
    exhaustive: 'The best of all plans',
    hand: 'Set by hand; reset the order to search again',
  };
  const planRows = () =>
    tabulate(plans, {
      Plan: (_, at) => (at === 0 ? 'chosen' : String(at)),
      'Estimated length, columns': ({ length }) => length,
      'Slowest net, ns': ({ delay }) => delay,
      'Mean wire, columns': ({ wire }) => wire,
    });
  const runRows = {
    Runs: () => tabulate(runs, { Run: (_, at) => at + 1, Cost: (cost) => cost }),
    ...(isBred && {
      Generations: () => [
        ['Generation', ...runs.map((_, run) => `Least cost in run ${run + 1}`)],
        ...histories[0]!.map((_, at) => [at + 1, ...histories.map((costs) => costs[at])]),
      ],
    }),
  };
  return (
    <div className="slices-pair">
      <div className="slices-rows">
        <Figure title="Delay and length" note={count(population.length, 'plan')} rows={planRows} keys={keys}>
          {(size) => (
            <Chart
              size={size}
              label="Plans by length and slowest net"
              x={{
                ruler: over(
                  plans.map(({ length }) => length),
                  true,
                ),
                heading: 'Estimated length, columns',
              }}
              y={{ ruler: over(plans.map(({ delay }) => delay)), heading: 'Slowest net, ns' }}
            >
              {(x, y) => (
                <>
                  {population.map(({ length, delay }, at) => (
                    <circle key={at} className="slices-plan" cx={x(length)} cy={y(delay)} r={4} />
                  ))}
                  <circle className="slices-best" cx={x(criteria.length)} cy={y(criteria.delay)} r={8} />
                </>
              )}
            </Chart>
          )}
        </Figure>
        <Figure title="Cost of each run" note={notes[by]} rows={runRows}>
          {(size) => (
            <Chart
              size={size}
              label="The least cost of each run"
              x={{ ruler: over([0, histories[0]!.length + 1], true), heading: isBred ? 'Generation' : 'Run' }}
              y={{ ruler: over(histories.flat()), heading: 'Floorplan cost' }}
            >
              {(x, y) =>
                isBred
                  ? histories.map((costs, run) => (
                      <polyline
                        key={run}
                        className="slices-history"
                        points={costs.map((cost, at) => `${x(at + 1)},${y(cost)}`).join(' ')}
                      />
                    ))
                  : runs.map((cost, run) => (
                      <circle key={run} className="slices-plan" cx={x(run + 1)} cy={y(cost)} r={4} />
                    ))
              }
            </Chart>
          )}
        </Figure>
      </div>
      <div className="slices-side" tabIndex={0} role="group" aria-label="Figures of the floorplan">
        <Table label="Criteria" headings={['Criterion', 'Chosen plan']}>
          {CRITERIA.map(([key, title]) => (
            <Row key={key} head={title} cells={[figure(criteria[key])]} />
          ))}
        </Table>
      </div>
    </div>
  );
}
