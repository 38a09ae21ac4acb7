// Controls made from a method's options. Each takes settings and a setter, so Explore and Compare share them.
import type { ReactNode } from 'react';
import type { Settings } from '../../engine/explore/settings';
import { optionsOf, type OptionInfo, type OptionValue } from '../../engine/methods/describe';
import { EFFORTS, type Method } from '../../engine/methods/method';
import { DEFAULT_METHOD, methodNamed } from '../../engine/methods/registry';
import { Choice, NumberField, Row, Slider, TextField, Toggle } from './fields';

export interface SettingsProps {
  readonly settings: Settings;
  /** Takes the settings that changed. */
  readonly onChange: (part: Settings) => void;
}

export const methodOf = ({ method }: Settings): Method => methodNamed(method ?? DEFAULT_METHOD.id);

interface OptionProps {
  readonly option: OptionInfo;
  readonly value: OptionValue | undefined;
  readonly onChange: (value: OptionValue) => void;
}

export function OptionControl({ option, value = option.default, onChange: change }: OptionProps): ReactNode {
  const { title: label, description: help, enum: choices, type, minimum, slider, isBase, default: usual } = option;
  const onChange = (next: OptionValue | undefined): void => change(next ?? (slider?.blank ? 0 : usual));
  const titleOf = isBase ? (id: string): string => methodNamed(id).title : undefined;
  if (choices) return <Choice {...{ label, help, choices, titleOf, onChange }} value={String(value)} />;
  if (type === 'boolean') return <Toggle {...{ label, help, onChange }} value={Boolean(value)} />;
  if (slider) {
    const shown = slider.blank && value === 0 ? undefined : Number(value);
    return (
      <Slider
        {...{ label, help, onChange }}
        {...slider}
        min={minimum ?? 0}
        actual={slider.blank === 'none' ? slider.max : undefined}
        value={shown}
      />
    );
  }
  return (
    <Row {...{ label, help }}>
      {type === 'string' ? (
        <TextField key={String(value)} {...{ label, onChange }} value={String(value)} />
      ) : (
        <NumberField {...{ label, onChange }} min={minimum} step={type === 'integer' ? 1 : 0.1} value={Number(value)} />
      )}
    </Row>
  );
}

/** The base changes the design as much as the method does, so it stands apart from the other options. */
export const MethodOptions = ({ ofBase = false, ...props }: SettingsProps & { ofBase?: boolean }): ReactNode =>
  optionsOf(methodOf(props.settings))
    .filter(({ isBase = false }) => isBase === ofBase)
    .map((option) => (
      <OptionControl
        key={option.key}
        option={option}
        value={props.settings.options?.[option.key]}
        onChange={(value) => props.onChange({ options: { ...props.settings.options, [option.key]: value } })}
      />
    ));

export const EffortOption = ({ settings: { effort = 'normal' }, onChange }: SettingsProps): ReactNode => (
  <Choice
    label="Effort"
    help="How many moves a search may make. The same effort always gives the same design."
    value={effort}
    choices={EFFORTS}
    onChange={(next) => onChange({ effort: next })}
  />
);

export const SeedOption = ({ settings: { seed = 1 }, onChange }: SettingsProps): ReactNode => (
  <Row label="Seed" help="Another seed makes other random choices.">
    <NumberField label="Seed" value={seed} onChange={(next) => onChange({ seed: next })} />
  </Row>
);
