// The strip under the views: the best design within the limits, and the one that is selected.
import { memo, useEffect, useEffectEvent, type ReactNode } from 'react';
import { MEASURES, type MetricKey } from '../../engine/explore/sweep/metrics';
import { sentence } from '../format';
import { announce } from '../shell/announce';
import type { Dataset } from './dataset';
import { BUDGET_KEYS } from './setup';
import { changeSetup, openPoint, useMarks } from './state';
import { useFocusRow, type View } from './view';

const NONE_LEFT = 'No design is within the budgets and brushes; loosen one.';

function describe(data: Dataset, row: number, goal: string): [headline: string, settings: string] {
  const { metrics, reason } = data.points[row]!;
  const headline = metrics ? data.figuresAt(row, [...new Set([...BUDGET_KEYS, goal])]) : sentence(reason!);
  return [headline, sentence(data.settingsAt(row))];
}

function Summary({ data, row, goal, label }: { data: Dataset; row: number; goal: string; label: string }): ReactNode {
  const point = data.points[row]!;
  const [headline, settings] = describe(data, row, goal);
  return (
    <>
      <p title={`${headline}\n${settings}`}>
        <strong className={point.metrics ? undefined : 'error'}>{headline}</strong>
        <small>{settings}</small>
      </p>
      <button type="button" className="button" aria-label={label} onClick={() => openPoint(data.results, point)}>
        Open
      </button>
    </>
  );
}

function Selected({ data, goal }: { data: Dataset; goal: MetricKey }): ReactNode {
  const row = useFocusRow(data);
  const selected = useMarks((marks) => marks.selected);
  const tell = useEffectEvent(() => row !== undefined && announce(describe(data, row, goal).join('. ')));
  useEffect(() => void tell(), [selected]);
  return (
    <section aria-label="Selected design">
      {row === undefined ? (
        <p className="quiet">Select a point, a line or a row to see its design here.</p>
      ) : (
        <Summary {...{ data, row, goal }} label="Open the selected design" />
      )}
    </section>
  );
}

export const Choices = memo(function Choices({ view, goal }: { view: View; goal: MetricKey }): ReactNode {
  const { data, best, budgets, brushes } = view;
  // Spoken when the user changes what is wanted, and not as points arrive.
  const tell = useEffectEvent(() => {
    if (brushes.size + Object.keys(budgets).length > 0)
      announce(best === undefined ? NONE_LEFT : `Best: ${describe(data, best, goal).join('. ')}`);
  });
  useEffect(() => tell(), [budgets, brushes, goal]);
  return (
    <div className="choices">
      <section aria-label="Best design">
        <b className="is-best">Best</b>
        <select
          className="select"
          aria-label="The best design has the least"
          title="The best design is the least in this, of those within the budgets and brushes"
          value={goal}
          onChange={(event) => changeSetup({ goal: event.target.value as MetricKey })}
        >
          {data.metrics.map((key) => (
            <option key={key} value={key}>
              {MEASURES[key].title}
            </option>
          ))}
        </select>
        {best === undefined ? (
          <p className="quiet">{data.feasible.length > 0 ? NONE_LEFT : 'No design so far.'}</p>
        ) : (
          <Summary {...{ data, goal }} row={best} label="Open the best design" />
        )}
      </section>
      <Selected {...{ data, goal }} />
    </div>
  );
});
