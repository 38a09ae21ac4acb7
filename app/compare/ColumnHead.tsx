// A column's method, what sets it apart, and what can be done with it.
import type { ReactNode } from 'react';
import { entryOf, optionEntries } from '../../engine/explore/compare/entries';
import type { Settings } from '../../engine/explore/settings';
import { MethodMenu } from '../controls/MethodPicker';
import { classes } from '../format';
import { Icon, IconButton } from '../shell/Icon';
import { addColumn, editColumn, makeBaseline, openColumn, removeColumn, shareSetting } from './actions';
import { LEAST_COLUMNS, MOST_COLUMNS } from './setup';
import type { Shown } from './standing';

function Chip({ text, label, onRemove }: { text: string; label: string; onRemove: () => void }): ReactNode {
  return (
    <li className="compare-chip is-own" title={text}>
      <span>{text}</span>
      <button type="button" aria-label={label} title={label} onClick={onRemove}>
        <Icon name="close" />
      </button>
    </li>
  );
}

function Chips({ shown }: { shown: Shown }): ReactNode {
  const { at } = shown;
  const { settings, column } = shown.question;
  const without = (key: string): Settings => ({
    options: Object.fromEntries(Object.entries(settings.options ?? {}).filter(([other]) => other !== key)),
  });
  const options = optionEntries(settings).filter(({ isSet }) => isSet);
  if (options.length + column.own.length === 0) return null;
  return (
    <ul className="compare-chips" aria-label={`What column ${shown.letter} sets`}>
      {options.map(({ key, title, text }) => (
        <Chip
          key={key}
          text={`${title}: ${text}`}
          label={`Reset ${title}`}
          onRemove={() => editColumn(at, without(key))}
        />
      ))}
      {column.own.map((key) => {
        const { title, text } = entryOf(settings, key);
        return (
          <Chip
            key={`own ${key}`}
            text={`${title}: ${text}`}
            label={`Share ${title}`}
            onRemove={() => shareSetting(at, key)}
          />
        );
      })}
    </ul>
  );
}

function statusOf({ state, failure, inspection }: Shown): string {
  if (state !== 'done') return { solving: 'Solving…', sharpening: 'Searching…', stopped: 'Stopped early' }[state];
  return failure ? 'No design' : inspection?.violations.length ? 'Rejected' : 'Verified';
}

interface HeadProps {
  readonly shown: Shown;
  readonly all: readonly Shown[];
  /** The column whose settings are open. */
  readonly editing: number | undefined;
  readonly setEditing: (at: number | undefined) => void;
}

export function ColumnHead({ shown, all, editing, setEditing }: HeadProps): ReactNode {
  const { at, letter, question } = shown;
  const { column, settings } = question;
  const status = statusOf(shown);
  const action = (text: string, title: string, onClick: () => void, disabled = false): ReactNode => (
    <button type="button" className="link" {...{ title, onClick, disabled }}>
      {text}
    </button>
  );
  const duplicate = (): void => (addColumn(column, at + 1), setEditing(at + 1));
  return (
    <div
      className={classes('compare-head', editing === at && 'is-editing')}
      role="group"
      aria-label={`Settings of ${letter}`}
    >
      <div className="compare-title">
        <b className="compare-letter">{letter}</b>
        {column.file ? (
          <strong title={column.file.name}>{column.file.name}</strong>
        ) : (
          <MethodMenu label={`Method of ${letter}`} settings={settings} onChange={(part) => editColumn(at, part)} />
        )}
        <span className="compare-status" data-status={status} title={status}>
          <i />
          <span>{status}</span>
        </span>
        {all.length > LEAST_COLUMNS && (
          <IconButton
            name="close"
            label={`Remove column ${letter}`}
            onClick={() => (setEditing(undefined), removeColumn(at))}
          />
        )}
      </div>
      <div className="compare-actions" data-page-only>
        {!column.file && (
          <>
            <button
              type="button"
              className="link"
              id={`change-${letter}`}
              title="Options and limits for this column alone"
              aria-expanded={editing === at}
              onClick={() => setEditing(editing === at ? undefined : at)}
            >
              Change
            </button>
            {action('Duplicate', 'Copy this column, and change one thing', duplicate, all.length >= MOST_COLUMNS)}
            {action('Explore', 'Open this design in Explore', () => openColumn(at))}
          </>
        )}
        {at > 0 &&
          action(
            'Baseline',
            'Put this column first, and measure the others from it',
            () => (setEditing(undefined), makeBaseline(at)),
          )}
      </div>
      {!column.file && <Chips shown={shown} />}
    </div>
  );
}
