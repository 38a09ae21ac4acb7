import { useCallback, type ReactNode } from 'react';
import { count } from '../../engine/base/text';
import { classes } from '../format';
import { selecting, useAnswer } from '../hooks';
import { setUpLearn } from '../learn/actions';
import { setState, useFocus, useStore } from '../state/store';

function stepThrough(): void {
  setUpLearn({ page: 'steps' });
  setState({ workspace: 'Learn' });
}

/** The decisions of the run that made the shown design, found by running it again with tracing on. */
export function TraceView(): ReactNode {
  const { source, settings } = useStore((state) => state.shown!.request);
  const [answer, isCurrent] = useAnswer(useCallback((engine) => engine.trace(source, settings), [source, settings]));
  const focus = useFocus();
  if (!answer?.value) return <p className="empty">{answer ? `${answer.failure.message}.` : 'Tracing…'}</p>;
  const { frames, total } = answer.value;
  return (
    <div>
      <div className="tools">
        <button type="button" className="link" onClick={stepThrough}>
          Step through
        </button>
      </div>
      <ol
        className={classes('trace', !isCurrent && 'is-dim')}
        tabIndex={0}
        aria-label="The method’s decisions"
        {...selecting}
      >
        {total > frames.length && (
          <li className="quiet">
            Long phases are thinned, which leaves out {count(total - frames.length, 'decision')}; atoll synth --trace
            prints them all.
          </li>
        )}
        {frames.map(({ phase, message, node, serial }) => (
          <li key={serial} data-node={node} className={node !== undefined && node === focus ? 'is-focus' : undefined}>
            <span className="quiet">{phase}</span>
            {message}
          </li>
        ))}
      </ol>
    </div>
  );
}
