import { useEffect, useState, type ReactNode } from 'react';
import type { Film } from '../../../engine/labs/ising/sample';
import { figure } from '../../format';
import { IconButton } from '../../shell/Icon';

const FRAME_MS = 90;

/** The frame in view, which is the last until another is chosen. */
export function useFrame(film: Film | undefined): [number, (frame: number) => void] {
  const [chosen, choose] = useState(Infinity);
  const last = (film?.steps.length ?? 1) - 1;
  return [Math.min(chosen, last), (frame) => choose(frame >= last ? Infinity : frame)];
}

interface Props {
  readonly film: Film;
  readonly frame: number;
  readonly onChange: (frame: number) => void;
  readonly noise?: string;
  readonly children: ReactNode;
}

/** Replays one run of the machine. */
export function Player({
  film: { steps, levels },
  frame,
  onChange,
  noise = 'flip chance',
  children,
}: Props): ReactNode {
  const [wantsPlay, setPlaying] = useState(false);
  const last = steps.length - 1;
  const isPlaying = wantsPlay && frame < last;
  useEffect(() => {
    const timer = isPlaying ? setTimeout(() => onChange(frame + 1), FRAME_MS) : undefined;
    return () => clearTimeout(timer);
  });
  const place = `Step ${figure(steps[frame])} of ${figure(steps[last])}`;
  return (
    <div className="decisions ising-player">
      <div>
        <IconButton
          name={isPlaying ? 'pause' : 'play'}
          label={isPlaying ? 'Pause the run' : 'Play the run'}
          onClick={() => (setPlaying(!isPlaying), frame === last && onChange(0))}
        />
        <input
          type="range"
          aria-label="Step of the run"
          aria-valuetext={place}
          max={last}
          value={frame}
          onChange={({ target }) => (setPlaying(false), onChange(Number(target.value)))}
        />
      </div>
      <p tabIndex={0}>
        <b>{place}</b>, {noise} {figure(levels[frame])}. {children}
      </p>
    </div>
  );
}
