// One task being worked: the board, the graph, and the verifier's answer.
import { Tabs } from 'radix-ui';
import { useMemo, type ReactNode } from 'react';
import { count, listOf } from '../../../engine/base/text';
import type { Result } from '../../../engine/explore/check';
import {
  assess,
  choiceFor,
  describeBest,
  startingDesign,
  type Assessment,
} from '../../../engine/explore/exercise/assess';
import type { Choice, Choices } from '../../../engine/explore/exercise/choices';
import type { Task } from '../../../engine/explore/exercise/task';
import { pictureOf, type Picture } from '../../../workers/picture';
import { classes } from '../../format';
import { Icon } from '../../shell/Icon';
import { GraphView } from '../../views/graph/GraphView';
import { Stage } from '../../views/methods/Stage';
import { ScheduleView } from '../../views/schedule/ScheduleView';
import { useOwnSelection } from '../hooks';
import { Board } from './Board';

const MOST_FAULTS = 20;

const drawn = (result: Result): Picture => pictureOf(result, { language: 'dot', notices: [], functions: [] });

function Verdict({ task, assessment: { faults, missing, mark } }: { task: Task; assessment: Assessment }): ReactNode {
  const state = faults.length > 0 ? 'illegal' : !mark ? 'unfinished' : mark.score === 100 ? 'best' : 'legal';
  const cost = task.setting.spec.kind === 'bind' && mark ? `, a cost of ${mark.cost}` : '';
  const praise =
    (mark?.cost ?? Infinity) < task.best.cost
      ? 'Better than the best known'
      : task.best.isProved
        ? 'Optimal'
        : 'As good as the best known';
  const headline = {
    illegal: `Not legal: ${count(faults.length, 'fault')}.`,
    unfinished: `${missing.length < task.pieces.length ? 'Legal so far. ' : ''}${missing.length} still in the tray.`,
    legal: `Legal: ${mark?.figures}${cost}. Score ${mark?.score} of 100.`,
    best: `${praise}: ${mark?.figures}${cost}. Score 100 of 100.`,
  }[state];
  return (
    <section className="marking" data-state={state} aria-label="Verdict" tabIndex={0}>
      <span className={classes('badge', state !== 'best' && `is-${state}`)}>
        <Icon name={state === 'illegal' ? 'warn' : state === 'unfinished' ? 'minus' : 'check'} />
      </span>
      <div role="status">
        <strong>{headline}</strong>
        {faults.slice(0, MOST_FAULTS).map(({ message }, at) => (
          <p key={at}>{message.replace(/^island/, 'Island')}.</p>
        ))}
        {state === 'unfinished' && (
          <p>
            Next:{' '}
            {listOf(
              missing.map(({ name }) => name),
              6,
            )}
            .
          </p>
        )}
        {mark && <p>{describeBest(task)}</p>}
      </div>
    </section>
  );
}

interface DeskProps {
  readonly task: Task;
  readonly choices: Choices;
  readonly onChange: (choices: Choices) => void;
}

export function Desk({ task, choices, onChange }: DeskProps): ReactNode {
  useOwnSelection(task);
  const start = useMemo(() => drawn(startingDesign(task)), [task]);
  // Which edges are critical depends on an answer, and would give one away.
  const graph = useMemo(
    () => ({ ...start, edges: start.edges.map((edge) => ({ ...edge, isCritical: false })) }),
    [start],
  );
  const situation = useMemo(() => {
    const assessment = assess(task, choices);
    const chosen = task.pieces.map((piece) => choiceFor(task, choices, piece));
    return { task, chosen, assessment, picture: assessment.mark && drawn(assessment.mark.result) };
  }, [task, choices]);
  const choose = (piece: number, choice: Choice | undefined): void => {
    const { key } = task.pieces[piece]!;
    const others = Object.entries(choices).filter(([other]) => other !== key);
    onChange(Object.fromEntries(choice ? [...others, [key, choice]] : others));
  };
  const { kind } = task.setting.spec;
  return (
    <div className="desk" data-kind={kind}>
      <Board {...situation} onChoose={choose} />
      {kind === 'place' ? (
        <Tabs.Root className="titled desk-side" defaultValue="schedule">
          <div className="panel-head">
            <Tabs.List className="tabs" aria-label="Views">
              <Tabs.Trigger value="schedule" className="tab">
                {situation.picture ? 'Your schedule' : 'With no wires'}
              </Tabs.Trigger>
              <Tabs.Trigger value="graph" className="tab">
                Graph
              </Tabs.Trigger>
            </Tabs.List>
          </div>
          <Tabs.Content value="schedule" className="stage" tabIndex={-1}>
            <ScheduleView picture={situation.picture ?? start} />
          </Tabs.Content>
          <Tabs.Content value="graph" className="stage" tabIndex={-1}>
            <GraphView picture={graph} />
          </Tabs.Content>
        </Tabs.Root>
      ) : (
        <Stage title="Graph" className="desk-side">
          <GraphView picture={graph} />
        </Stage>
      )}
      <Verdict {...situation} />
    </div>
  );
}
