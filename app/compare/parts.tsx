// Pieces that the pages of Compare share.
import type { ReactNode } from 'react';
import { keyFor, MEASURES, metricsOf, type MetricKey, type Target } from '../../engine/explore/sweep/metrics';
import { Select, type SelectProps } from '../controls/fields';
import { classes, figure } from '../format';
import { headingOf as headingOfName } from '../sweep/dataset';
import type { Progress } from './batch';

export const headingOf = (key: MetricKey): string => headingOfName(MEASURES[key]);

export function ProgressBar({ progress, noun }: { progress: Progress; noun: string }): ReactNode {
  const { done, total, isStopped, setStopped } = progress;
  const state = done === total ? 'done' : isStopped ? 'stopped' : 'running';
  return (
    <div className="compare-progress" data-batch={state}>
      {state !== 'done' && <progress value={done} max={total} aria-label={`Finished ${noun}`} />}
      <span className="quiet">
        {state === 'stopped' && 'Stopped at '}
        {state !== 'done' && `${figure(done)} of `}
        {total === 1 ? `1 ${noun.slice(0, -1)}` : `${figure(total)} ${noun}`}
      </span>
      {state !== 'done' && (
        <button type="button" className="button" onClick={() => setStopped(!isStopped)}>
          {isStopped ? 'Resume' : 'Stop'}
        </button>
      )}
    </div>
  );
}

/** A menu in a toolbar. */
export const Picker = <T extends string>(props: SelectProps<T>): ReactNode => (
  <label className="compare-field">
    {props.label}
    <Select {...props} />
  </label>
);

export const MetricPicker = ({
  targets,
  ...props
}: Omit<SelectProps<MetricKey>, 'choices'> & { targets: readonly Target[] }): ReactNode => (
  <Picker {...props} choices={metricsOf(targets)} titleOf={(key) => MEASURES[key].title} />
);

/** The chosen measure, or where no method has it, what they have in its place. */
export const measureFor = (targets: readonly Target[], key: MetricKey, usual: MetricKey): MetricKey =>
  targets.length === 1 ? (keyFor(targets[0]!, key) ?? usual) : key;

interface ChangeProps {
  readonly value: number | undefined;
  readonly baseline: number | undefined;
  /** Neither more nor less is better. */
  readonly isNeutral?: boolean;
  readonly better?: 'lower' | 'higher';
}

/** How far a figure is from the baseline's. Nothing if they are equal. */
export function Change({ value, baseline, isNeutral, better = 'lower' }: ChangeProps): ReactNode {
  if (value === undefined || baseline === undefined || value === baseline) return null;
  const share = 100 * Math.abs(value / baseline - 1);
  const size =
    baseline === 0 ? figure(value) : share < 0.05 ? '<0.1%' : `${figure(+share.toFixed(share < 10 ? 1 : 0))}%`;
  return (
    <span
      className={classes('delta', !isNeutral && (value < baseline === (better === 'lower') ? 'is-lower' : 'is-higher'))}
    >
      {value < baseline ? '▼' : '▲'} {size}
    </span>
  );
}
