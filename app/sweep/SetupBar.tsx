// What to sweep, and the sweep's progress.
import { memo, useMemo, useState, type ReactNode } from 'react';
import { groupBy } from '../../engine/base/collections';
import { count } from '../../engine/base/text';
import { writeAxis } from '../../engine/explore/sweep/axes';
import { sizeOf, type Plan } from '../../engine/explore/sweep/plan';
import { totalOf } from '../../engine/explore/sweep/run';
import { NumberField } from '../controls/fields';
import { classes, sentence } from '../format';
import { Icon } from '../shell/Icon';
import { Heading, Item, Menu } from '../shell/Menu';
import { useStore } from '../state/store';
import { choicesOf, itemsOf, nameOf, offersOf, planFor } from './controls';
import type { TypedAxis } from './setup';
import { changeSetup, sweeper, useSweep } from './state';
import { useSurvey } from './survey';
import { Checklist } from '../controls/Checklist';

const SYNTAX = 'Values and ranges between commas: 2, 3 or 1:4 or 2:4:0.5 or 1:16:x2';
const HELP: Readonly<Record<string, string>> = {
  grid: 'none for one site, fit for the smallest grid that holds the units, a grid like 3x2, or a range like 2x2:4x3',
  maxSteps: `${SYNTAX}; none for no limit`,
  units: `${SYNTAX}; auto lets the method choose`,
};

interface ChipProps {
  readonly axis: TypedAxis;
  readonly choices?: readonly string[];
  readonly isFlawed: boolean;
  /** Nothing removes the axis. */
  readonly onChange: (text: string | undefined) => void;
}

/** Takes effect on Enter or on leaving, so that half a range is never called wrong. */
function Chip({ axis: { key, text }, choices, isFlawed, onChange }: ChipProps): ReactNode {
  const { title, unit } = nameOf(key);
  const [draft, setDraft] = useState<string>();
  const label = `Values of ${title}`;
  const commit = (): void => {
    if (draft !== undefined) onChange(draft);
    setDraft(undefined);
  };
  return (
    <span className={classes('axis-chip', isFlawed && 'is-invalid')}>
      <span className="control-name">{title}</span>
      {choices ? (
        <Checklist
          className="values"
          ticked={itemsOf(text)}
          onChange={(some) => onChange(some.join(', '))}
          {...{ label, choices }}
        >
          {text}
        </Checklist>
      ) : (
        <input
          className="values"
          aria-label={label}
          aria-invalid={isFlawed}
          title={HELP[key.split('.')[0]!] ?? SYNTAX}
          spellCheck={false}
          style={{ width: `calc(${Math.max(3, 0.82 * (draft ?? text).length)}ch + 14px)` }}
          value={draft ?? text}
          onChange={(event) => setDraft(event.target.value)}
          onBlur={commit}
          onKeyDown={({ key: pressed }) =>
            pressed === 'Enter' ? commit() : pressed === 'Escape' && setDraft(undefined)
          }
        />
      )}
      {unit}
      <button type="button" aria-label={`Stop sweeping ${title}`} title="Remove" onClick={() => onChange(undefined)}>
        <Icon name="close" />
      </button>
    </span>
  );
}

function Offers({ axes }: { axes: readonly TypedAxis[] }): ReactNode {
  const settings = useStore((state) => state.request.settings);
  const picture = useStore((state) => state.shown!.picture);
  return [...groupBy(offersOf(axes, settings, picture), ({ group }) => group)].flatMap(([group, offers]) => [
    <Heading key={group}>{group}</Heading>,
    ...offers.map(({ key, text }) => (
      <Item key={key} title={nameOf(key).title} onSelect={() => changeSetup({ axes: [...axes, { key, text }] })} />
    )),
  ]);
}

function Run({ plan }: { plan?: Plan }): ReactNode {
  const [own, survey] = [useSweep(), useSurvey()];
  const { results, isRunning, fileName } = own.results ? own : survey;
  const [done, total] = results ? [results.points.length, totalOf(results.plan, results.shard)] : [0, 0];
  const kernel = results?.plan.source.name;
  const what = `${done < total ? `${done.toLocaleString('en-US')} of ` : ''}${count(total, 'point')}`;
  const origin = !own.results ? `A first look at ${kernel}` : (fileName ?? kernel);
  return (
    <>
      <span className="sweep-status quiet" title={results && `${origin}: ${what}`} data-running={own.isRunning}>
        {results && `${origin}: ${what}`}
      </span>
      {own.results && !isRunning && done < total && !results?.shard && (
        <button type="button" className="button" onClick={() => sweeper.resume()}>
          Continue
        </button>
      )}
      <button
        type="button"
        className={classes('button', 'start', !own.isRunning && 'primary')}
        disabled={!own.isRunning && !plan}
        onClick={() => (own.isRunning ? sweeper.stop() : sweeper.start(plan!))}
      >
        {own.isRunning ? 'Stop sweep' : 'Start sweep'}
      </button>
      {isRunning && <progress aria-label="Sweep" value={done} max={total} />}
    </>
  );
}

export const SetupBar = memo(function SetupBar(): ReactNode {
  const typed = useStore((state) => state.sweep.axes);
  const evaluations = useStore((state) => state.sweep.evaluations);
  const objectives = useStore((state) => state.sweep.objectives);
  const request = useStore((state) => state.request);
  const suggested = useSurvey((state) => state.results?.plan.axes);
  const axes = useMemo(
    () => typed ?? suggested?.map((axis) => ({ key: axis.key, text: writeAxis(axis) })) ?? [],
    [typed, suggested],
  );
  const { plan, flaw } = useMemo(
    () => planFor(axes, { evaluations, objectives }, request),
    [axes, evaluations, objectives, request],
  );
  const edit = (at: number, text: string | undefined): void =>
    changeSetup({ axes: text === undefined ? axes.toSpliced(at, 1) : axes.with(at, { ...axes[at]!, text }) });
  return (
    <section className="sweep-setup" aria-label="Sweep set-up">
      <div className="axis-chips">
        {axes.map((axis, at) => (
          <Chip
            key={axis.key}
            axis={axis}
            choices={choicesOf(axis.key, axes, request.settings)}
            isFlawed={flaw?.key === axis.key}
            onChange={(text) => edit(at, text)}
          />
        ))}
        <Menu className="button" trigger="Add a control">
          <Offers axes={axes} />
        </Menu>
        {typed && (
          <button
            type="button"
            className="link"
            title="Sweep what is suggested for this kernel"
            onClick={() => changeSetup({ axes: null })}
          >
            Reset
          </button>
        )}
      </div>
      <div className="sweep-run">
        Score at most
        <NumberField
          label="Most points to score"
          value={evaluations}
          step={100}
          min={1}
          onChange={(most) => changeSetup({ evaluations: most })}
        />
        {plan ? (
          <span className="sweep-size" title="Controls that are not swept stay as they are set on the left">
            of {count(sizeOf(plan.axes), 'combination')}: {plan.evaluations ? 'an adaptive search' : 'every one'}
          </span>
        ) : (
          <span className="sweep-size error" role="alert">
            {flaw!.key ? `${nameOf(flaw!.key).title}: ${flaw!.message}` : sentence(flaw!.message)}
          </span>
        )}
        <Run plan={plan} />
      </div>
    </section>
  );
});
