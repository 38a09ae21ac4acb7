import { useEffect, useState, type ReactNode } from 'react';
import { isMotionReduced } from '../hooks';
import { IconButton } from '../shell/Icon';

/** Frames any faster read as motion. */
const CALM_MS = 550;

interface PlayerProps {
  /** Frames count from 0. */
  readonly at: number;
  readonly last: number;
  readonly onMove: (at: number) => void;
  readonly frameMs?: number;
  /** The slider's name, and the words for where it stands. */
  readonly label: string;
  readonly place: string;
  /** Follows the place. */
  readonly children?: ReactNode;
}

/** Replays a run, frame by frame. */
export function Player({ at, last, onMove, frameMs = CALM_MS, label, place, children }: PlayerProps): ReactNode {
  const [wantsPlay, setPlaying] = useState(false);
  if (wantsPlay && at >= last) setPlaying(false);
  const isPlaying = wantsPlay && at < last;
  useEffect(() => {
    if (!isPlaying) return;
    const timer = setTimeout(() => onMove(at + 1), isMotionReduced() ? CALM_MS : frameMs);
    return () => clearTimeout(timer);
  });
  const goTo = (frame: number, plays = false): void => {
    onMove(frame);
    setPlaying(plays);
  };
  return (
    <div className="decisions lab-player">
      <div>
        <IconButton name="left" label="Back" disabled={at === 0} onClick={() => goTo(at - 1)} />
        <IconButton
          name={isPlaying ? 'pause' : 'play'}
          label={isPlaying ? 'Pause' : 'Play'}
          disabled={last === 0}
          onClick={() => goTo(at === last ? 0 : at, !isPlaying)}
        />
        <IconButton name="right" label="Forward" disabled={at === last} onClick={() => goTo(at + 1)} />
        <input
          type="range"
          aria-label={label}
          aria-valuetext={place}
          min={1}
          max={last + 1}
          value={at + 1}
          onChange={({ target }) => goTo(Number(target.value) - 1)}
        />
      </div>
      <p tabIndex={0} aria-live={isPlaying ? 'off' : 'polite'}>
        <b>{place}</b>
        {children}
      </p>
    </div>
  );
}
