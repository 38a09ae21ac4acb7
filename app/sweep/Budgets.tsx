import { Slider } from 'radix-ui';
import { memo, type ReactNode } from 'react';
import { count } from '../../engine/base/text';
import { NumberField } from '../controls/fields';
import { classes } from '../format';
import { setState } from '../state/store';
import { amountOf, rowsWhere, type Column } from './dataset';
import { clamp, roundAt } from '../views/ruler';
import { BUDGET_KEYS, type BudgetKey } from './setup';
import { changeSetup, setBudget } from './state';
import type { View } from './view';

/** The last stop is no limit. */
const STOPS = 100;

const Budget = memo(function Budget({ column, limit }: { column: Column; limit?: number }): ReactNode {
  const { title, unit, ruler } = column;
  const set = (value: number | undefined): void => setBudget(column.key as BudgetKey, value);
  const setDragging = (isDragging: boolean) => (): void => setState({ isDragging });
  return (
    <div className="budget">
      <span className="control-name">{title}</span>
      <Slider.Root
        className={classes('slider', limit === undefined && 'is-blank')}
        max={STOPS}
        value={[limit === undefined ? STOPS : clamp(Math.round(STOPS * ruler.shareOf(limit)) || 0, 0, STOPS - 1)]}
        onValueChange={([stop]) => set(stop === STOPS ? undefined : roundAt(ruler, stop! / STOPS))}
        onPointerDown={setDragging(true)}
        onLostPointerCapture={setDragging(false)}
      >
        <Slider.Track className="slider-track">
          <Slider.Range className="slider-range" />
        </Slider.Track>
        <Slider.Thumb
          className="slider-thumb"
          aria-label={`${title} budget`}
          aria-valuetext={limit === undefined ? 'none' : amountOf(column, limit)}
        />
      </Slider.Root>
      <NumberField label={`${title} budget, ${unit}`} value={limit} unit={unit} blank="none" onChange={set} />
    </div>
  );
});

export const Budgets = memo(function Budgets({ view: { data, budgets, survivors } }: { view: View }): ReactNode {
  const { values } = data.column('latencyNs');
  const designs = rowsWhere(survivors, (row) => values[row]! >= 0).length;
  return (
    <section className="budgets" aria-label="Budgets">
      <div className="panel-head">
        <h2>Budgets</h2>
        <span className="quiet">
          {designs.toLocaleString('en-US')} of {count(data.feasible.length, 'design')} left
        </span>
        {Object.keys(budgets).length > 0 && (
          <button
            type="button"
            className="link"
            aria-label="Clear budgets"
            onClick={() => changeSetup({ budgets: {} })}
          >
            Clear
          </button>
        )}
      </div>
      {BUDGET_KEYS.filter((key) => data.has(key)).map((key) => (
        <Budget key={key} column={data.column(key)} limit={budgets[key]} />
      ))}
    </section>
  );
});
