import { memo, useEffect, useMemo, type ReactNode } from 'react';
import { METHODS } from '../../../engine/methods/registry';
import { Controls } from '../../controls/Controls';
import { MethodMenu } from '../../controls/MethodPicker';
import { methodOf } from '../../controls/options';
import { IconButton } from '../../shell/Icon';
import { Problems } from '../../shell/Problems';
import { forMethod } from '../../state/actions';
import { getState, useStore } from '../../state/store';
import { FigureOwner } from '../../views/methods/Figure';
import { setUpLearn } from '../actions';
import type { LearnSetup } from '../setup';
import { Player } from './Player';

const setUp = (part: Partial<LearnSetup['steps']>): void =>
  setUpLearn({ steps: { ...getState().learn.steps, ...part } });

/** The controls do not change as the position does. */
const StillControls = memo(Controls);

/** Another kernel or method is another story. Other settings keep the position, so that their effect can be seen there. */
const rewindOnChange = (): (() => void) =>
  useStore.subscribe(({ request }, { request: earlier }) => {
    const isOther = request.source !== earlier.source || methodOf(request.settings) !== methodOf(earlier.settings);
    if (isOther && !request.isRestored) setUp({ at: 0, otherAt: 0 });
  });

export default function Page(): ReactNode {
  useEffect(rewindOnChange, []);
  const { source, settings } = useStore((state) => state.request);
  const { at, other, otherAt, isLinked } = useStore((state) => state.learn.steps);
  const method = methodOf(settings);
  // A link may name a method that this version lacks.
  const rival = METHODS.find(({ id }) => id === other);
  const rivalSettings = useMemo(() => rival && forMethod(settings, rival.id), [settings, rival]);
  const move = (key: 'at' | 'otherAt') => (to: number) => setUp(isLinked ? { at: to, otherAt: to } : { [key]: to });
  const addRival = (): void => {
    const peers = METHODS.filter(({ id, aim }) => id !== method.id && aim === method.aim);
    setUp({ other: (peers[0] ?? METHODS[0]!).id, otherAt: at });
  };
  return (
    <div className="steps-page">
      <StillControls />
      <div className="steps-lanes">
        <div className="steps-lane">
          <div className="panel-head">
            <h2>{method.title}</h2>
            {!rival && (
              <>
                <span className="quiet steps-keys">
                  <kbd>←</kbd>
                  <kbd>→</kbd> step · <kbd>Space</kbd> play · <kbd>PgUp</kbd>
                  <kbd>PgDn</kbd> phase · <kbd>↑</kbd>
                  <kbd>↓</kbd>
                  <kbd>Enter</kbd> or click: an operation’s next decision
                </span>
                <button type="button" className="link" onClick={addRival}>
                  Step beside another method
                </button>
              </>
            )}
          </div>
          <Player {...{ source, settings, at }} label={method.title} hasPageKeys onMove={move('at')} />
        </div>
        {rivalSettings && (
          <div className="steps-lane">
            <div className="panel-head">
              <MethodMenu
                label="Second method"
                settings={rivalSettings}
                onChange={({ method: id }) => setUp({ other: id })}
              />
              <label className="check">
                <input
                  type="checkbox"
                  checked={isLinked}
                  onChange={({ target }) => setUp({ isLinked: target.checked, otherAt: at })}
                />
                Move together
              </label>
              <IconButton name="close" label="Close the second method" onClick={() => setUp({ other: undefined })} />
            </div>
            <FigureOwner value="second method">
              <Player
                source={source}
                settings={rivalSettings}
                at={otherAt}
                label={`${rival!.title}, the second method`}
                onMove={move('otherAt')}
              />
            </FigureOwner>
          </div>
        )}
      </div>
      <Problems />
    </div>
  );
}
