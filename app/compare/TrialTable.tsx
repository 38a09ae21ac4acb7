import { ascending, descending } from 'd3';
import { useState, type ReactNode } from 'react';
import type { MetricKey } from '../../engine/explore/sweep/metrics';
import { figure } from '../format';
import { openInExplore } from './actions';
import { Change, headingOf } from './parts';
import { Marker } from './Rivals';
import type { Tally } from './tally';

const SORTS = {
  Kernel: ({ source }) => source.name,
  Method: ({ title }) => title,
  Designs: ({ designs }) => designs,
  Best: ({ spread }) => spread?.least,
  Mean: ({ spread }) => spread?.mean,
  Worst: ({ spread }) => spread?.most,
  Deviation: ({ spread }) => spread?.deviation,

  'To baseline': ({ spread, baseline }) => (spread && baseline ? spread.mean / baseline : undefined),
  'Run, ms': ({ medianMs }) => medianMs,
  Islands: ({ best }) => best?.grid && best.grid.cols * best.grid.rows,
} satisfies Record<string, (tally: Tally) => string | number | undefined>;

type Heading = keyof typeof SORTS;

function TrialRow({ tally }: { tally: Tally }): ReactNode {
  const { source, rival, title, runs, designs, spread, baseline, medianMs, islands, best, reason } = tally;
  const cell = (value: number | undefined): ReactNode => <td>{value === undefined ? '–' : figure(value)}</td>;
  return (
    <tr>
      <th scope="row">{source.name}</th>
      <td className="is-text">
        <Marker at={rival} /> {title}
        {reason && <p className="note error">{reason}.</p>}
      </td>
      <td>
        {designs} of {runs.length}
      </td>
      {cell(spread?.least)}
      {cell(spread?.mean)}
      {cell(spread?.most)}
      {cell(spread?.deviation)}

      <td>
        {rival > 0 && spread && spread.mean === baseline ? (
          'equal'
        ) : (
          <Change value={spread?.mean} baseline={baseline} />
        )}
      </td>
      {cell(medianMs)}
      <td>{islands ?? '–'}</td>
      <td>
        <button
          type="button"
          className="link"
          aria-label={`Open ${title} on ${source.name}`}
          title="Open its best run in Explore"
          onClick={() => openInExplore(source, best ?? runs[0]!.settings)}
        >
          Open
        </button>
      </td>
    </tr>
  );
}

export function TrialTable({ tallies, metric }: { tallies: readonly Tally[]; metric: MetricKey }): ReactNode {
  const [sort, setSort] = useState<{ by: Heading; isDown: boolean }>();
  // Rows without the figure go last, either way.
  const rank = (tally: Tally): number => Number(SORTS[sort!.by](tally) === undefined);
  const rows = sort
    ? tallies.toSorted(
        (a, b) =>
          rank(a) - rank(b) || (sort.isDown ? descending : ascending)(SORTS[sort.by](a), SORTS[sort.by](b)) || 0,
      )
    : tallies;
  return (
    <table className="data-table compare-table compare-trials" aria-label="Trials">
      <caption>{headingOf(metric)}, over the seeds</caption>
      <thead>
        <tr>
          {(Object.keys(SORTS) as Heading[]).map((by) => (
            <th
              key={by}
              scope="col"
              className={by === 'Method' ? 'is-text' : undefined}
              aria-sort={sort?.by === by ? (sort.isDown ? 'descending' : 'ascending') : undefined}
            >
              <button type="button" onClick={() => setSort({ by, isDown: sort?.by === by && !sort.isDown })}>
                {by}
              </button>
            </th>
          ))}
          <td />
        </tr>
      </thead>
      <tbody>
        {rows.map((tally) => (
          <TrialRow key={`${tally.rival} ${tally.source.name}`} tally={tally} />
        ))}
      </tbody>
    </table>
  );
}
