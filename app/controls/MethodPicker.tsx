import type { ReactNode } from 'react';
import type { Method } from '../../engine/methods/method';
import { Icon } from '../shell/Icon';
import { forMethod } from '../state/actions';
import { BY_AIM, MethodFinder } from './MethodFinder';
import { methodOf, MethodOptions, type SettingsProps } from './options';
import { Popup } from './Popup';

const CHOICES = BY_AIM.map(({ title: aim, methods }) => (
  <optgroup key={aim} label={aim}>
    {methods.map(({ id, title }) => (
      <option key={id} value={id}>
        {title}
      </option>
    ))}
  </optgroup>
));

export const MethodMenu = ({ label, settings, onChange }: SettingsProps & { label: string }): ReactNode => (
  <select
    className="select wide"
    aria-label={label}
    value={methodOf(settings).id}
    onChange={(event) => onChange(forMethod(settings, event.target.value))}
  >
    {CHOICES}
  </select>
);

export function Paper({ source }: Pick<Method, 'source'>): ReactNode {
  const trigger = (
    <button type="button" className="link">
      Paper
    </button>
  );
  return (
    source && (
      <Popup label="Paper" className="details" side="right" trigger={trigger}>
        <p>
          {source.authors}, <cite>{source.title}</cite>, {source.year}.
        </p>
        {source.isReconstruction && (
          <p className="quiet">This is a reconstruction, from later papers’ accounts of the method.</p>
        )}
      </Popup>
    )
  );
}

export function MethodPicker({ settings, onChange }: SettingsProps): ReactNode {
  const { id, title, summary, source } = methodOf(settings);
  const trigger = (
    <button type="button" className="button method-button" aria-label={`Method: ${title}`}>
      {title}
      <Icon name="down" />
    </button>
  );
  return (
    <section className="method">
      <div className="control-row">
        <h2>Method</h2>
        <Paper source={source} />
      </div>
      <MethodFinder
        trigger={trigger}
        chosen={id}
        onChoose={(next) => next !== id && onChange(forMethod(settings, next))}
      />
      <p className="note">{summary}</p>
      <MethodOptions ofBase {...{ settings, onChange }} />
    </section>
  );
}
