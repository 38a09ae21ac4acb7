// Over the columns: ways to add one, what they show, and ways to save them.
import type { ReactNode } from 'react';
import { fileName } from '../../engine/base/text';
import { designFileOf } from '../../engine/explore/check';
import { contenderOf } from '../../engine/explore/compare/contender';
import { toJson } from '../../engine/model/design-file';
import { MethodFinder } from '../controls/MethodFinder';
import { SavePicture } from '../export/SavePicture';
import { clip } from '../format';
import { OpenButton } from '../shell/Header';
import { Icon } from '../shell/Icon';
import { useStore } from '../state/store';
import { CsvButton } from '../views/table/CsvButton';
import { addColumn, currentColumns, setUp } from './actions';
import { differenceRows } from './Differences';
import { MOST_COLUMNS, PARTS } from './setup';
import { isWorking, resumeColumns, stopColumns } from './slots';
import type { Shown } from './standing';

function Adders({ isFull }: { isFull: boolean }): ReactNode {
  const shown = useStore(({ shown: last, request }) => (last?.isFinal && last.request === request ? last : undefined));
  const freeze = (): void => {
    const copies = currentColumns().filter(({ file }) => file).length;
    const name = `Explore’s design${copies > 0 ? ` ${copies + 1}` : ''}`;
    addColumn({ ...contenderOf({}), file: { name, text: toJson(designFileOf(shown!.picture)) } });
  };
  const add = (
    <button type="button" className="button" disabled={isFull}>
      <Icon name="plus" /> Add column
    </button>
  );
  return (
    <>
      <MethodFinder trigger={add} onChoose={(method) => addColumn(contenderOf({ method }))} />
      <button
        type="button"
        className="button"
        title="Adds Explore’s design as it is now, hand edits included. The sliders do not move it."
        disabled={isFull || !shown}
        onClick={freeze}
      >
        Snapshot
      </button>
      <OpenButton label="Open a design…" accept=".json" />
    </>
  );
}

export function Toolbar({ all }: { all: readonly Shown[] }): ReactNode {
  const { hidden, marksDifferences } = useStore((state) => state.comparison);
  const kernel = useStore((state) => state.request.source.name);
  const state = all.some(isWorking) ? 'working' : all.some((shown) => shown.state === 'stopped') ? 'stopped' : 'done';
  return (
    <div className="compare-bar" data-columns={state}>
      <h2 title={kernel}>
        {all.length} designs of {clip(kernel, 24)}
      </h2>
      <Adders isFull={all.length >= MOST_COLUMNS} />
      {state !== 'done' && (
        <button
          key={state}
          type="button"
          className="link late"
          onClick={state === 'working' ? stopColumns : resumeColumns}
        >
          {state === 'working' ? 'Stop columns' : 'Resume columns'}
        </button>
      )}
      <div className="compare-end" role="group" aria-label="Show" data-page-only>
        {PARTS.map((part) => (
          <label key={part} className="compare-field">
            <input
              type="checkbox"
              checked={!hidden.includes(part)}
              onChange={({ target }) =>
                setUp({ hidden: target.checked ? hidden.filter((other) => other !== part) : [...hidden, part] })
              }
            />
            {part}
          </label>
        ))}
        <label className="compare-field">
          <input
            type="checkbox"
            checked={marksDifferences}
            onChange={({ target }) => setUp({ marksDifferences: target.checked })}
          />
          Outlines
        </label>
      </div>
      <CsvButton name={fileName(kernel, '-columns.csv')} rows={() => differenceRows(all)} />
      <SavePicture />
    </div>
  );
}
