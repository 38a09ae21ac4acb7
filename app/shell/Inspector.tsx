// The step under the cursor, and why the chosen operation is where it is.
import { useEffect, useRef, type ReactNode } from 'react';
import { isUnitPin, type Pin } from '../../engine/model/pins';
import type { Picture } from '../../workers/picture';
import { PinControls } from '../edit/PinControls';
import { usePins } from '../edit/pins';
import { classes, figure, labelOf, toneOf, widthOf } from '../format';
import { moveStep, select, togglePlaying } from '../state/actions';
import { getState, setState, useFocus, useStore } from '../state/store';
import { useRunning } from '../state/mode';
import { announce } from './announce';
import { IconButton } from './Icon';

const PLAY_MS = 700;

function Stepper({ picture }: { picture: Picture }): ReactNode {
  const { steps } = useRunning(picture).metrics;
  const { clockNs } = picture.problem;
  const step = useStore((state) => state.step);
  const isPlaying = useStore((state) => state.isPlaying);
  useEffect(() => {
    if (!isPlaying) return;
    const timer = setInterval(
      () => ((getState().step ?? 0) > steps ? setState({ isPlaying: false }) : moveStep(1)),
      PLAY_MS,
    );
    return () => clearInterval(timer);
  }, [isPlaying, steps]);
  const isRunning = step !== undefined && step <= steps;
  return (
    <div className="stepper">
      <IconButton name="left" label="Previous step" onClick={() => moveStep(-1)} />
      <IconButton name={isPlaying ? 'pause' : 'play'} label={isPlaying ? 'Pause' : 'Play'} onClick={togglePlaying} />
      <IconButton name="right" label="Next step" onClick={() => moveStep(1)} />
      <p>
        <strong>{isRunning ? `Step ${step}` : step ? 'Done' : 'All steps'}</strong>{' '}
        {isRunning && <span className="quiet">of {steps}</span>}
        <small>{`${figure(isRunning ? (step - 1) * clockNs : 0)}–${figure((isRunning ? step : steps) * clockNs)} ns`}</small>
      </p>
    </div>
  );
}

function Chip({ picture, node, isFocus }: { picture: Picture; node: number; isFocus?: boolean }): ReactNode {
  const { unit } = picture.operations.find((operation) => operation.node === node)!;
  const data = picture.problem.graph.nodes[node]!;
  return (
    <button
      type="button"
      className={classes('chip', toneOf(picture.datapath.units[unit]!.type), isFocus && 'is-focus')}
      title={data.id}
      onClick={() => select(node)}
    >
      {labelOf(data)}
    </button>
  );
}

export function Why({ picture, pins }: { picture: Picture; pins: readonly Pin[] }): ReactNode {
  const focus = useFocus();
  const operation = picture.operations.find(({ node }) => node === focus);
  if (!operation) {
    return (
      <p className="why-line">
        <strong>Why here?</strong> <span className="quiet">Choose an operation to find out.</span>
      </p>
    );
  }
  const { nodes } = picture.problem.graph;
  const { node, asap, alap, slack } = operation;
  const { id, name, guard } = nodes[node]!;
  const isPinned = pins.some((pin) => !isUnitPin(pin) && pin.operation === id && pin.step !== undefined);
  const reason = isPinned
    ? { ...operation.reason, blocker: undefined, headline: 'is pinned here by hand.' }
    : operation.reason;
  const [before, after] = reason.blocker === undefined ? [reason.headline] : reason.headline.split(/\{\}(?!.*\{\})/);
  const conditions = guard?.slice(0, 3).map(({ node: test, bit, holds }) => {
    const source = nodes[test]!;
    return `${holds ? '' : 'not '}${source.operands.length > 0 ? labelOf(source) : source.id}${source.width > 1 ? `[${bit}]` : ''}`;
  });
  const facts = [
    `${name ? `${name}, ` : ''}${widthOf(nodes[node]!)}`,
    `mobility ${asap === alap ? `step ${asap} only` : `steps ${asap}–${alap}`}`,
    slack === 0 ? 'critical' : `slack ${slack}`,
    conditions?.length && `needed if ${conditions.join(' and ')}${guard!.length > 3 ? ' and …' : ''}`,
  ];
  return (
    <>
      <p className="why-line">
        <strong>Why here?</strong> <Chip picture={picture} node={node} isFocus /> {before}
        {reason.blocker !== undefined && <Chip picture={picture} node={reason.blocker} />}
        {after}
      </p>
      <small title={reason.detail}>{reason.detail}</small>
      <small>{facts.filter(Boolean).join(' · ')}</small>
    </>
  );
}

export function Inspector({ picture }: { picture: Picture }): ReactNode {
  const section = useRef<HTMLElement>(null);
  const selected = useStore((state) => state.selected);
  const step = useStore((state) => state.step);
  // What is merely pointed at or played through is not spoken.
  const told = useRef({ selected, step });
  useEffect(() => {
    const part =
      selected !== told.current.selected
        ? selected !== undefined && '.why'
        : step !== told.current.step && '.stepper p';
    if (part && !getState().isPlaying) announce(section.current!.querySelector<HTMLElement>(part)!.innerText);
    told.current = { selected, step };
  }, [selected, step]);
  return (
    <section ref={section} className="inspector" aria-label="Selection">
      <Stepper picture={picture} />
      <div className="why">
        <Why picture={picture} pins={usePins()} />
      </div>
      <PinControls picture={picture} />
    </section>
  );
}
