import { useState, type ReactNode } from 'react';
import type { Film } from '../../../engine/labs/ising/sample';
import { figure } from '../../format';
import { Player } from '../Player';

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
export function FilmPlayer({
  film: { steps, levels },
  frame,
  onChange,
  noise = 'flip chance',
  children,
}: Props): ReactNode {
  const last = steps.length - 1;
  return (
    <Player
      at={frame}
      last={last}
      onMove={onChange}
      frameMs={FRAME_MS}
      label="Step of the run"
      place={`Step ${figure(steps[frame])} of ${figure(steps[last])}`}
    >
      , {noise} {figure(levels[frame])}. {children}
    </Player>
  );
}
