import { useCallback, type ReactNode } from 'react';
import { count } from '../../engine/base/text';
import type { Answer } from '../../workers/answer';
import type { TraceLog } from '../../workers/trace-log';
import { classes } from '../format';
import { selecting, useAnswer } from '../hooks';
import { useFocus, useStore } from '../state/store';

interface ListProps {
  readonly answer: Answer<TraceLog> | undefined;
  readonly isCurrent: boolean;
  /** The one that prints the whole trace. */
  readonly command: string;
  readonly focus?: number;
}

export function TraceList({
  answer,
  isCurrent,
  command,
  focus,
  ...handlers
}: ListProps & Partial<typeof selecting>): ReactNode {
  if (!answer?.value) return <p className="empty">{answer ? `${answer.failure.message}.` : 'Tracing…'}</p>;
  const { events, total } = answer.value;
  return (
    <ol
      className={classes('trace', !isCurrent && 'is-dim')}
      tabIndex={0}
      aria-label="The method’s decisions"
      {...handlers}
    >
      {events.map(({ phase, message, node }, at) => (
        <li key={at} data-node={node} className={node !== undefined && node === focus ? 'is-focus' : undefined}>
          <span className="quiet">{phase}</span>
          {message}
        </li>
      ))}
      {total > events.length && (
        <li className="quiet">
          And {count(total - events.length, 'more decision')}, which {command} --trace prints.
        </li>
      )}
    </ol>
  );
}

/** The decisions of the run that made the shown design, found by running it again with tracing on. */
export function TraceView(): ReactNode {
  const { source, settings } = useStore((state) => state.shown!.request);
  const [answer, isCurrent] = useAnswer(useCallback((engine) => engine.trace(source, settings), [source, settings]));
  return <TraceList {...{ answer, isCurrent }} command="atoll synth" focus={useFocus()} {...selecting} />;
}
