// Play, pause, step and scrub, by pointer and keyboard.
import { memo, useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { Select } from '../../controls/fields';
import { sentence } from '../../format';
import { IconButton } from '../../shell/Icon';
import { wasPointed } from '../../shell/keys';
import { clamp } from '../../views/ruler';
import { usePageKeys, type Keys } from '../keys';
import type { Chapter } from './frames';
import './transport.css';

/** Frames a second. */
const SPEEDS = ['0.5', '1', '4', '16'] as const;

export interface Position {
  readonly at: number;
  readonly onMove: (at: number) => void;
}

interface TransportProps extends Position {
  readonly last: number;
  readonly chapters: readonly Chapter[];
  /** What the scrubber reads out. */
  readonly told: string;
  /** Where keys are heard: inside this element, and with `hasPageKeys` anywhere but in another player. */
  readonly root: HTMLElement | null;
  readonly hasPageKeys?: boolean;
  readonly moreKeys?: Keys;
}

const Bands = memo(function Bands({ chapters }: Pick<TransportProps, 'chapters'>): ReactNode {
  return (
    <div className="steps-bands" aria-hidden="true">
      {chapters.map(({ phase, first, length }) => (
        <span key={first} style={{ flexGrow: length }}>
          <span>{sentence(phase)}</span>
        </span>
      ))}
    </div>
  );
});

/** A tab or a menu that was worked with the pointer would keep the arrow keys, so each new run takes the focus from it. */
function useHandedFocus(root: HTMLElement | null, run: unknown): void {
  useEffect(() => {
    if (wasPointed() && document.activeElement?.matches('select, [role=tab], [role=switch]'))
      root?.focus({ preventScroll: true });
  }, [root, run]);
}

export function Transport({
  at,
  last,
  chapters,
  told,
  root,
  hasPageKeys,
  moreKeys,
  onMove,
}: TransportProps): ReactNode {
  const [wantsToPlay, setPlaying] = useState(false);
  const [speed, setSpeed] = useState<(typeof SPEEDS)[number]>('1');
  useHandedFocus(hasPageKeys ? root : null, chapters);
  const isPlaying = wantsToPlay && at < last;
  const go = (to: number): void => {
    setPlaying(false);
    onMove(clamp(to, 0, last));
  };
  const toggle = (): void => {
    if (at === last) onMove(0);
    setPlaying(!isPlaying);
  };

  const advance = useEffectEvent(() => (at + 1 < last ? onMove(at + 1) : go(last)));
  useEffect(() => {
    if (!isPlaying) return;
    const timer = setInterval(advance, 1000 / Number(speed));
    return () => clearInterval(timer);
  }, [isPlaying, speed]);

  const keys = {
    ...moreKeys,
    ArrowLeft: () => go(at - 1),
    ArrowRight: () => go(at + 1),
    Home: () => go(0),
    End: () => go(last),
    PageUp: () => go(chapters.findLast(({ first }) => first < at)?.first ?? 0),
    PageDown: () => go(chapters.find(({ first }) => first > at)?.first ?? last),
    ' ': toggle,
  };
  usePageKeys((target) => ((target.closest('.steps-deck') ?? (hasPageKeys && root)) === root ? keys : undefined));

  return (
    <div className="steps-transport">
      <IconButton name="first" label="To the start (Home)" onClick={() => go(0)} />
      <IconButton name="left" label="Step back (←)" onClick={() => go(at - 1)} />
      <IconButton
        name={isPlaying ? 'pause' : 'play'}
        label={isPlaying ? 'Pause (Space)' : 'Play (Space)'}
        onClick={toggle}
      />
      <IconButton name="right" label="Step forwards (→)" onClick={() => go(at + 1)} />
      <IconButton name="last" label="To the end (End)" onClick={() => go(last)} />
      <div className="steps-scrubber">
        <Bands chapters={chapters} />
        <input
          type="range"
          aria-label="Position in the run"
          aria-valuetext={told}
          max={last}
          value={at}
          onChange={(event) => go(event.target.valueAsNumber)}
        />
      </div>
      <span className="steps-count">{told}</span>
      <Select
        label="Decisions a second"
        value={speed}
        choices={SPEEDS}
        titleOf={(rate) => `${rate}/s`}
        onChange={setSpeed}
      />
    </div>
  );
}
