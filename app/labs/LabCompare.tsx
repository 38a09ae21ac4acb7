// Every method of the lab on the present input, and one of them drawn beside the chosen one.
import type { Remote } from 'comlink';
import { useCallback, useMemo, useState, type ReactNode } from 'react';
import type { Cell } from '../../engine/base/csv';
import type { LabInfo } from '../../engine/labs/describe';
import type { Engine } from '../../workers/engine';
import type { LabPicture, LabRequest } from '../../workers/labs';
import { tagOf, useBatch } from '../compare/batch';
import { Change, Picker, ProgressBar } from '../compare/parts';
import { CsvButton } from '../views/table/CsvButton';
import { figure } from '../format';
import { useAnswer } from '../hooks';
import { Boundary } from '../shell/Boundary';
import { FigureOwner } from '../views/methods/Figure';
import { changeLab, forLabMethod, methodIn } from './actions';
import { Drawn } from './Drawn';
import { IN_BAR } from './LabMetrics';
import { Table } from './Table';
import type { LabView } from './view';
import '../compare/compare.css';

interface Props {
  readonly info: LabInfo;
  readonly shown: LabPicture & { readonly request: LabRequest };
  readonly view: LabView;
}

function Pair({ info, shown, view, rival }: Props & { rival: LabRequest }): ReactNode {
  const [answer, isCurrent] = useAnswer(useCallback((engine) => engine.solveLab(rival), [rival]));
  const sides = [shown, isCurrent && answer?.value ? { ...answer.value, request: rival } : undefined];
  return (
    <div className="lab-pair">
      {sides.map((side, at) => (
        <section key={at} aria-label={at ? 'The other method' : 'This method'}>
          <h2>{methodIn(info, (at ? rival : shown.request).settings).title}</h2>
          <Boundary resetOn={side?.picture}>
            {side ? (
              <FigureOwner value={side.method}>
                <Drawn {...{ info, view }} shown={side} isStill />
              </FigureOwner>
            ) : (
              <p className="empty">{isCurrent ? `${answer?.failure?.message}.` : 'Solving…'}</p>
            )}
          </Boundary>
        </section>
      ))}
    </div>
  );
}

export default function LabCompare({ info, shown, view }: Props): ReactNode {
  const { request } = shown;
  const jobs = useMemo(
    () =>
      info.methods.map((method) => {
        const own = { ...request, settings: forLabMethod(request.settings, method) };
        return {
          key: JSON.stringify([own.lab, tagOf(own.source), own.settings]),
          call: (engine: Remote<Engine>) => engine.measureLab(own),
          request: own,
        };
      }),
    [info, request],
  );
  const [answers, progress] = useBatch(jobs);
  const others = info.methods.map(({ id }) => id).filter((id) => id !== shown.method);
  const [wanted, setWanted] = useState('');
  const rival = others.includes(wanted) ? wanted : others[0];
  const metrics = info.metrics.filter(({ key }) => answers.some((answer) => answer?.value?.metrics[key] !== undefined));
  // A figure that no method changes is the input's, and only the CSV keeps it.
  const telling = metrics.filter(
    ({ key }, at) =>
      at < IN_BAR || answers.some((answer) => answer?.value && answer.value.metrics[key] !== shown.metrics[key]),
  );
  const heading = ({ title, unit }: { title: string; unit: string }): string => (unit ? `${title}, ${unit}` : title);
  const csv = (): Cell[][] => [
    ['Method', ...metrics.map(heading)],
    ...info.methods.map(({ id }, at) => [id, ...metrics.map(({ key }) => answers[at]?.value?.metrics[key])]),
  ];
  return (
    <div className="lab-compare">
      <div className="compare-bar">
        {rival && (
          <Picker
            label="Draw beside it"
            value={rival}
            choices={others}
            titleOf={(method) => methodIn(info, { method }).title}
            onChange={setWanted}
          />
        )}
        <div className="compare-end">
          <ProgressBar progress={progress} noun="methods" />
        </div>
        <CsvButton name={`${request.lab}-methods.csv`} rows={csv} />
      </div>
      <div className="lab-table" tabIndex={0} role="group" aria-label="Figures of each method">
        <Table
          label="Methods"
          headings={[
            'Method',
            ...telling.map((metric) => (
              <span key={metric.key} title={metric.help}>
                {heading(metric)}
              </span>
            )),
          ]}
        >
          {info.methods.map(({ id, title }, at) => (
            <tr key={id} className={id === shown.method ? 'is-chosen' : undefined}>
              <th scope="row">
                {id === shown.method ? (
                  <b>{title}</b>
                ) : (
                  <button type="button" className="link" onClick={() => changeLab(jobs[at]!.request.settings)}>
                    {title}
                  </button>
                )}
              </th>
              {answers[at]?.value ? (
                telling.map(({ key, better }) => {
                  const value = answers[at]!.value!.metrics[key];
                  return (
                    <td key={key}>
                      <Change {...{ value, better }} baseline={shown.metrics[key]} isNeutral={!better} />{' '}
                      {value === undefined ? '–' : figure(value)}
                    </td>
                  );
                })
              ) : (
                <td className="is-text quiet" colSpan={telling.length || 1}>
                  {answers[at]?.failure?.message ?? 'not run yet'}
                </td>
              )}
            </tr>
          ))}
        </Table>
      </div>
      {rival && (
        <Pair {...{ info, shown, view }} rival={jobs.find((job) => job.request.settings.method === rival)!.request} />
      )}
    </div>
  );
}
