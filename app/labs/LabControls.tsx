import type { ReactNode } from 'react';
import type { LabInfo } from '../../engine/labs/describe';
import type { LabSettings } from '../../engine/labs/lab';
import type { OptionInfo } from '../../engine/methods/describe';
import { Fold } from '../controls/fields';
import { Paper } from '../controls/MethodPicker';
import { EffortOption, OptionControl, SeedOption } from '../controls/options';
import { changeLab, changeOptions, forLabMethod, methodIn } from './actions';
import { bringDesign } from './open';

export function LabControls({ lab, info, settings }: { lab: string; info: LabInfo; settings: LabSettings }): ReactNode {
  const method = methodIn(info, settings);
  const isSet = ({ key, default: usual }: OptionInfo): boolean => (settings.options?.[key] ?? usual) !== usual;
  const control = (option: OptionInfo): ReactNode => (
    <OptionControl
      key={option.key}
      option={option}
      value={settings.options?.[option.key]}
      onChange={(value) => changeOptions({ [option.key]: value })}
    />
  );
  const main = method.options.filter(({ isMain }) => isMain);
  const folded = method.options.filter(({ isMain, isByHand }) => !isMain && !isByHand);
  const edits = method.options.filter((option) => option.isByHand && isSet(option));
  const changed = folded.filter(isSet).length;
  return (
    <aside className="controls lab-controls" aria-label="Controls">
      <section className="method">
        <div className="control-row">
          <h2>Method</h2>
          <Paper source={method.source} />
        </div>
        <select
          className="select wide"
          aria-label="Method"
          value={method.id}
          onChange={({ target }) => changeLab(forLabMethod(settings, methodIn(info, { method: target.value })))}
        >
          {info.methods.map(({ id, title }) => (
            <option key={id} value={id}>
              {title}
            </option>
          ))}
        </select>
        <p className="note">{method.summary}</p>
      </section>
      {main.length > 0 && <section>{main.map(control)}</section>}
      {edits.length > 0 && (
        <section>
          {edits.map(({ key, title }) => (
            <div key={key} className="control-row">
              <span className="control-name">{title}</span>
              <button
                type="button"
                className="link"
                aria-label={`Reset ${title}`}
                onClick={() => changeOptions({ [key]: undefined })}
              >
                Reset
              </button>
            </div>
          ))}
        </section>
      )}
      <Fold title="More options" note={changed > 0 ? `${changed} set` : (settings.effort ?? 'normal')}>
        {folded.map(control)}
        <EffortOption settings={settings} onChange={changeLab} />
        <SeedOption settings={settings} onChange={changeLab} />
      </Fold>
      {info.fromDesign && (
        <section className="method">
          <button type="button" className="button" onClick={() => void bringDesign(lab)}>
            {info.fromDesign}
          </button>
          <p className="note">Takes the design that Explore shows.</p>
        </section>
      )}
    </aside>
  );
}
