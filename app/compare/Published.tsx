// The papers' tables, recomputed.
import { memo, useMemo, useState, type ReactNode } from 'react';
import { groupBy } from '../../engine/base/collections';
import type { Cell } from '../../engine/base/csv';
import type { Claim } from '../../engine/explore/reproduce/claim';
import { CLAIMS } from '../../engine/explore/reproduce/claims';
import { runOf, tallyOf, unmeasured, VERDICTS, type Row } from '../../engine/explore/reproduce/reproduce';
import { methodNamed } from '../../engine/methods/registry';
import { exampleNamed } from '../../examples';
import { openExample } from '../labs/open';
import { useStore } from '../state/store';
import { CsvButton } from '../views/table/CsvButton';
import { openInExplore, setUp } from './actions';
import { useBatch, type Job } from './batch';
import { Picker, ProgressBar } from './parts';

const BY_METHOD = groupBy(CLAIMS, ({ method }) => method);
const titleOf = (method: string): string => BY_METHOD.get(method)![0]!.title ?? methodNamed(method).title;
const FIGURE = new Intl.NumberFormat('en-US', { maximumFractionDigits: 4 });

/** In full, so that a small gap is not rounded away. */
const exactly = (value: number): string => FIGURE.format(value).replace('-', '−');

/** Claims that share a run go to one worker, which pays for it once. */
function jobsOf(claims: readonly Claim[]): (Job<Row[]> & { claims: Claim[] })[] {
  const groups = groupBy(claims, (claim) =>
    JSON.stringify([claim.method, claim.run?.kernel, claim.run?.settings, claim.lab?.runs]),
  );
  return [...groups.values()].map((own) => {
    const places = own.map((claim) => CLAIMS.indexOf(claim));
    return { key: `claims ${places.join()}`, claims: own, call: (engine) => engine.reproduce(places) };
  });
}

const csvOf = (claims: readonly Claim[], rows: ReadonlyMap<Claim, Row>): Cell[][] => [
  ['Method', 'Source', 'Benchmark', 'Metric', 'Published', 'Measured', 'Verdict', 'Reason'],
  ...claims.map((claim) => {
    const { measured, verdict = 'not run', reason } = rows.get(claim) ?? {};
    return [claim.method, claim.source, claim.benchmark, claim.metric, claim.published, measured, verdict, reason];
  }),
];

const ClaimRow = memo(function ClaimRow({ claim, row }: { claim: Claim; row: Row | undefined }): ReactNode {
  const run = runOf(claim);
  const inLab = claim.lab?.runs[0];
  const open = run
    ? () => openInExplore(exampleNamed(run.kernel)!, run.settings)
    : inLab && !inLab.file && (() => void openExample(claim.lab!.id, { method: claim.method, ...inLab }));
  return (
    <tr>
      <th scope="row">{claim.benchmark}</th>
      <td className="is-text">{claim.metric}</td>
      <td>{exactly(claim.published)}</td>
      <td>{row && (row.measured === null ? '–' : <strong>{exactly(row.measured)}</strong>)}</td>
      <td className="is-text">
        <span className="compare-verdict" data-verdict={row?.verdict}>
          {row?.verdict ?? 'not run'}
        </span>
      </td>
      <td className="is-text note">{row?.reason}</td>
      <td>
        {open && (
          <button
            type="button"
            className="link"
            aria-label={`Open ${claim.benchmark}`}
            title={`Open this run in ${run ? 'Explore' : 'its lab'}`}
            onClick={open}
          >
            Open
          </button>
        )}
      </td>
    </tr>
  );
});

function MethodTable({
  method,
  claims,
  rows,
}: {
  method: string;
  claims: Claim[];
  rows: ReadonlyMap<Claim, Row>;
}): ReactNode {
  const title = titleOf(method);
  return (
    <table className="data-table compare-table compare-claims" aria-label={title}>
      <caption>
        {title}{' '}
        <span className="quiet">{tallyOf(BY_METHOD.get(method)!.flatMap((claim) => rows.get(claim) ?? []))}</span>
      </caption>
      <thead>
        <tr>
          {['Benchmark', 'Metric', 'Published', 'Measured', 'Verdict', 'Reason'].map((name, at) => (
            <th key={name} scope="col" className={at === 2 || at === 3 ? undefined : 'is-text'}>
              {name}
            </th>
          ))}
          <td />
        </tr>
      </thead>
      {[...groupBy(claims, ({ source }) => source)].map(([source, own]) => (
        <tbody key={source}>
          <tr className="compare-group">
            <th scope="rowgroup" colSpan={7}>
              {source}
            </th>
          </tr>
          {own.map((claim) => (
            <ClaimRow key={CLAIMS.indexOf(claim)} claim={claim} row={rows.get(claim)} />
          ))}
        </tbody>
      ))}
    </table>
  );
}

function Index({ chosen }: { chosen: string }): ReactNode {
  return (
    <nav className="compare-index" aria-label="Published methods">
      {['', ...BY_METHOD.keys()].map((id) => (
        <button key={id} type="button" aria-current={id === chosen} onClick={() => setUp({ published: id })}>
          {id ? titleOf(id) : 'All methods'}
          <span className="quiet">{(BY_METHOD.get(id) ?? CLAIMS).length}</span>
        </button>
      ))}
      <p className="note">Each row is computed now, at its paper’s settings. The command is atoll reproduce.</p>
    </nav>
  );
}

export function Published(): ReactNode {
  const chosen = useStore(({ comparison: { published } }) => (BY_METHOD.has(published) ? published : ''));
  const [verdict, setVerdict] = useState<Row['verdict'] | 'any'>('any');
  const claims = BY_METHOD.get(chosen) ?? CLAIMS;
  const jobs = useMemo(() => jobsOf(claims), [claims]);
  const [answers, progress] = useBatch(jobs);
  const rows = new Map(
    jobs.flatMap((job, at) => {
      const { value, failure } = answers[at] ?? {};
      const own = failure ? job.claims.map((claim) => unmeasured(claim, `No design: ${failure.message}.`)) : value;
      return own?.map((row, index) => [job.claims[index]!, row] as const) ?? [];
    }),
  );
  const listed = claims.filter((claim) => verdict === 'any' || rows.get(claim)?.verdict === verdict);
  return (
    <>
      <Index chosen={chosen} />
      <div className="compare-bar">
        <Picker label="Verdict" value={verdict} choices={['any', ...VERDICTS] as const} onChange={setVerdict} />
        <span className="quiet">{tallyOf([...rows.values()])}</span>
        <div className="compare-end">
          <ProgressBar progress={{ ...progress, done: rows.size, total: claims.length }} noun="rows" />
        </div>
        <CsvButton name="published.csv" rows={() => csvOf(listed, rows)} />
      </div>
      <div className="compare-scroll">
        {[...groupBy(listed, ({ method }) => method)].map(([method, own]) => (
          <MethodTable key={method} claims={own} {...{ method, rows }} />
        ))}
        {listed.length === 0 && <p className="empty">No row has this verdict.</p>}
      </div>
    </>
  );
}
