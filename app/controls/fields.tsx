import { Slider as RadixSlider } from 'radix-ui';
import { useId, useState, type ReactNode } from 'react';
import type { Feasible } from '../../engine/explore/ranges';
import { classes } from '../format';
import { useHeld } from '../hooks';
import { Label } from '../learn/glossary/Term';
import { Icon } from '../shell/Icon';
import { setState } from '../state/store';
import type { Control } from './axes';

interface NumberProps {
  readonly label: string;
  readonly value: number | undefined;
  readonly step?: number;
  readonly min?: number;
  readonly unit?: string;
  readonly blank?: string;
  readonly placeholder?: string;
  readonly onChange: (value: number | undefined) => void;
}

/** Takes effect on Enter or on leaving, so that half-typed numbers are never solved. */
export function NumberField({
  label,
  value,
  step = 1,
  min = 0,
  unit,
  blank,
  placeholder,
  onChange,
}: NumberProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const typed = draft
    ?.trim()
    .replace(/^(\d*),(\d{1,2})$/, '$1.$2')
    .replace('−', '-');
  const isValid =
    typed === undefined || (typed === '' || typed === blank ? blank !== undefined : Number.isFinite(Number(typed)));
  const commit = (): void => {
    if (typed === undefined || !isValid) return;
    onChange(typed === '' || typed === blank ? undefined : Number(typed));
    setDraft(undefined);
  };
  return (
    <span
      className={classes('field', !isValid && 'is-invalid')}
      title={isValid ? undefined : 'Type a number, or press Esc'}
    >
      <input
        aria-label={label}
        aria-invalid={!isValid}
        inputMode="decimal"
        placeholder={placeholder ?? blank}
        value={
          draft ??
          value?.toFixed(
            Number.isInteger(value) && step >= 1 ? 0 : Math.max(1, String(value).split('.')[1]?.length ?? 0),
          ) ??
          ''
        }
        onChange={(event) => setDraft(event.target.value)}
        onBlur={() => (isValid ? commit() : setDraft(undefined))}
        onKeyDown={(event) => {
          if (event.key === 'Enter') commit();
          if (event.key === 'Escape' && draft !== undefined) {
            event.preventDefault();
            setDraft(undefined);
          }
          if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
          event.preventDefault();
          setDraft(undefined);
          onChange(Math.max(min, +((value ?? 0) + (event.key === 'ArrowUp' ? step : -step)).toFixed(6)));
        }}
      />
      {(value !== undefined || draft) && unit}
    </span>
  );
}

/** Takes effect on Enter or on leaving. */
export const TextField = ({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange: (value: string) => void;
}): ReactNode => (
  <span className="field">
    <input
      aria-label={label}
      defaultValue={value}
      onBlur={({ target }) => target.value !== value && onChange(target.value.trim())}
      onKeyDown={({ key, currentTarget }) => key === 'Enter' && onChange(currentTarget.value.trim())}
    />
  </span>
);

interface SliderProps extends Omit<Control, 'key' | 'actual'> {
  readonly actual?: number;
  /** Whether a count of units says how many the design has. */
  readonly showsUse?: boolean;
  /** Null until it is known. */
  readonly feasible?: Feasible | null;
  readonly onChange: (value: number | undefined) => void;
}

export function Slider({
  label,
  unit,
  help,
  min,
  max: wantedMax,
  step,
  value,
  actual = min,
  blank,
  tone,
  showsUse = true,
  feasible = null,
  onChange,
}: SliderProps): ReactNode {
  const helpId = useId();
  const max = useHeld(wantedMax);
  const share = (at: number): number => 100 * Math.max(0, Math.min(1, (at - min) / (max - min)));
  const [low, high] = feasible === null ? [min, max] : (feasible ?? [Infinity, max]);
  const limits =
    low === Infinity
      ? ' No value here works with the other settings.'
      : low > min || high < max
        ? ` Only ${low} to ${high} can work with the other settings.`
        : '';
  const setDragging = (isDragging: boolean) => (): void => setState({ isDragging });
  return (
    <div className="control">
      <div className="control-row">
        <span className="control-name">
          <Label text={label} term={tone && 'unit'} />
          {tone && <i className={`swatch ${tone}`} />}
        </span>
        <NumberField
          label={`${label}, ${unit}`}
          unit={tone && showsUse && value !== undefined && actual < value ? `· ${actual} used` : unit}
          {...{ value, step, min, blank, onChange }}
          placeholder={tone && showsUse ? `${blank}: ${actual}` : undefined}
        />
      </div>
      <RadixSlider.Root
        className={classes('slider', value === undefined && 'is-blank')}
        {...{ min, max, step }}
        value={[Math.max(min, Math.min(max, value ?? actual))]}
        onValueChange={([next]) => onChange(next)}
        onPointerDown={setDragging(true)}
        onLostPointerCapture={setDragging(false)}
      >
        <RadixSlider.Track className="slider-track">
          <RadixSlider.Range className="slider-range" />
          {low > min && <i className="slider-out" style={{ left: 0, width: `${share(low - step / 2)}%` }} />}
          {high < max && <i className="slider-out" style={{ left: `${share(high + step / 2)}%`, right: 0 }} />}
        </RadixSlider.Track>
        <RadixSlider.Thumb
          className="slider-thumb"
          aria-label={label}
          aria-describedby={helpId}
          aria-valuetext={value === undefined ? blank : `${value} ${unit}`}
        />
      </RadixSlider.Root>

      <p className="help" id={helpId}>
        {help}
        {limits}
      </p>
    </div>
  );
}

/** A name, a small control beside it, and a sentence of help. */
export const Row = ({ label, help, children }: { label: string; help: string; children: ReactNode }): ReactNode => (
  <div className="control">
    <label className="control-row">
      <span className="control-name">
        <Label text={label} />
      </span>
      {children}
    </label>
    <p className="help">{help}</p>
  </div>
);

export const Toggle = ({
  label,
  help,
  value,
  onChange,
}: {
  label: string;
  help: string;
  value: boolean;
  onChange: (value: boolean) => void;
}): ReactNode => (
  <Row {...{ label, help }}>
    <input
      type="checkbox"
      role="switch"
      className="switch"
      checked={value}
      onChange={(event) => onChange(event.target.checked)}
    />
  </Row>
);

export interface SelectProps<T> {
  readonly label: string;
  readonly value: T;
  readonly choices: readonly T[];
  readonly titleOf?: (choice: T) => string;
  readonly onChange: (value: T) => void;
}

export const Select = <T extends string>({
  label,
  value,
  choices,
  titleOf = String,
  onChange,
}: SelectProps<T>): ReactNode => (
  <select className="select" aria-label={label} value={value} onChange={(event) => onChange(event.target.value as T)}>
    {choices.map((choice) => (
      <option key={choice} value={choice}>
        {titleOf(choice)}
      </option>
    ))}
  </select>
);

export const Choice = <T extends string>({ help, ...props }: SelectProps<T> & { help: string }): ReactNode => (
  <Row label={props.label} help={help}>
    <Select {...props} />
  </Row>
);

/** Its contents are built only while it is open, so that they cost nothing during a drag. */
export function Fold({ title, note, children }: { title: string; note: string; children: ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <details className="fold" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <Icon name="right" />
        {title}
        <span className="quiet">{note}</span>
      </summary>
      {isOpen && children}
    </details>
  );
}
