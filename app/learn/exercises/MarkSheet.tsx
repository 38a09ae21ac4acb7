import type { ReactNode } from 'react';
import { groupBy } from '../../../engine/base/collections';
import { attempt } from '../../../engine/base/diagnostic';
import { count, fileName } from '../../../engine/base/text';
import { marksCsv, type Mark } from '../../../engine/explore/exercise/mark';
import { sentence } from '../../format';
import { Sheet } from '../../shell/Sheet';
import { download } from '../../state/download';
import { setState } from '../../state/store';
import { openAnswer } from '../open';
import { markFiles, stopMarking, useMarking } from './marks';

const close = (): void => useMarking.setState({ isOpen: false });

function choose(webkitdirectory: boolean): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true, webkitdirectory });
  input.addEventListener('change', () => void markFiles([...(input.files ?? [])]));
  input.click();
}

function putOnBoard(text: string): void {
  const { refusal } = attempt(() => openAnswer(text));
  if (refusal) setState({ alert: sentence(refusal.message) });
  else close();
}

function Row({ mark, text }: { mark: Mark; text: string | undefined }): ReactNode {
  const { file, student, status, score, cost, best, detail, duplicate } = mark;
  return (
    <tr>
      <th scope="row" className="is-text">
        {student || '–'}
      </th>
      <td>{score ?? '–'}</td>
      <td className="is-text compact" data-status={status}>
        {status}
      </td>
      <td>{cost ?? '–'}</td>
      <td>{best ?? '–'}</td>
      <td className="is-text">
        {sentence(detail)}
        {duplicate && <p className="note">{sentence(duplicate)}</p>}
      </td>
      <td className="is-text quiet">{file}</td>
      <td className="compact">
        {score !== undefined && (
          <button type="button" className="link" aria-label={`Show ${file}`} onClick={() => putOnBoard(text!)}>
            Show
          </button>
        )}
      </td>
    </tr>
  );
}

const NUMBERS = ['Score', 'Cost', 'Best'];

export function MarkSheet(): ReactNode {
  const { files, title = '', marks, fault } = useMarking();
  const isBusy = files.length > 0 && !marks && !fault;
  const tally = [...groupBy(marks ?? [], ({ status }) => status)].map(([status, some]) => `${some.length} ${status}`);
  // Without the byte-order mark, Excel reads names in the machine's own code page.
  const save = (): void => download(fileName(title.replaceAll('.', ' '), '-marks.csv'), `\uFEFF${marksCsv(marks!)}`);
  return (
    <Sheet
      title={title ? `Marks for ${title}` : 'Mark answers'}
      summary="Choose the files that students handed in, or drop them on the page. Each is marked afresh against your exercise, and none leaves this computer."
      isWide={marks !== undefined}
      onClose={close}
    >
      <div className="sheet-row">
        <button type="button" className={marks ? 'button' : 'button primary'} onClick={() => choose(false)}>
          Choose files…
        </button>
        <button type="button" className="button" onClick={() => choose(true)}>
          Choose a folder…
        </button>
        <span className="quiet table-count" role="status">
          {isBusy && `Marking ${count(files.length, 'file')}…`}
          {marks && `${count(marks.length, 'file')}: ${tally.join(', ')}`}
        </span>
        {isBusy && (
          <button type="button" className="button" onClick={stopMarking}>
            Stop
          </button>
        )}
        {marks && (
          <button type="button" className="button primary" onClick={save}>
            Save as CSV
          </button>
        )}
      </div>
      {fault && (
        <p className="error" role="alert">
          {sentence(fault)}.
        </p>
      )}
      {marks && (
        <div className="sheet-body" tabIndex={0} role="group" aria-label="Marks">
          <table className="data-table marks">
            <thead>
              <tr>
                {['Student', 'Score', 'Status', 'Cost', 'Best', 'Detail', 'File', 'Answer'].map((heading) => (
                  <th key={heading} scope="col" className={NUMBERS.includes(heading) ? undefined : 'is-text'}>
                    {heading}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {marks.map((mark, at) => (
                <Row key={at} mark={mark} text={files[at]!.text} />
              ))}
            </tbody>
          </table>
        </div>
      )}
    </Sheet>
  );
}
