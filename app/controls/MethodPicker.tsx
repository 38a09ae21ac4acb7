import type { ReactNode } from 'react';
import type { Method } from '../../engine/methods/method';
import { METHODS } from '../../engine/methods/registry';
import { forMethod } from '../state/actions';
import { byAim, MethodFinder } from './MethodFinder';
import { methodOf, MethodOptions, type SettingsProps } from './options';
import { Popup } from './Popup';

const CHOICES = byAim(METHODS).map(([aim, methods]) => (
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
  const browse = (
    <button type="button" className="link">
      Browse
    </button>
  );
  return (
    <section className="method">
      <div className="control-row">
        <h2>Method</h2>
        <Paper source={methodOf(settings).source} />
        <MethodFinder trigger={browse} side="right" onChoose={(id) => onChange(forMethod(settings, id))} />
      </div>
      <MethodMenu label="Method" {...{ settings, onChange }} />
      <p className="note">{methodOf(settings).summary}</p>
      <MethodOptions ofBase {...{ settings, onChange }} />
    </section>
  );
}
