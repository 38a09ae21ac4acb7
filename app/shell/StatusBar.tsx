import type { ReactNode } from 'react';
import { lookUp } from '../learn/glossary/lookup';
import { stop } from '../state/session';
import { useStore } from '../state/store';
import { Notices } from './Problems';

const ACTIVITIES = {
  idle: 'Up to date',
  solving: 'Solving…',
  sharpening: 'Searching further…',
  proving: 'Proving…',
  stopped: 'Stopped early',
};

const SAVING = { pending: 'Saving…', saved: 'Saved in this browser', failed: 'Not saved' };

interface FrameProps {
  readonly activity: string;
  readonly label: string;
  readonly onStop?: () => void;
  readonly children: ReactNode;
}

export function StatusFrame({ activity, label, onStop, children }: FrameProps): ReactNode {
  const saving = useStore((state) => state.saving);
  return (
    <footer className="status">
      <span className="status-state" data-activity={activity}>
        <i />
        {label}
        {onStop && (
          <button type="button" className="link late" onClick={onStop}>
            Stop
          </button>
        )}
      </span>
      {children}

      {saving && (
        <span className="status-saving" data-saving={saving}>
          {SAVING[saving]}
        </span>
      )}
      <button type="button" className="link status-links" onClick={() => lookUp({})}>
        {' '}
        Glossary{' '}
      </button>
    </footer>
  );
}

const KEYS = (
  <>
    <span>
      <kbd>←</kbd>
      <kbd>→</kbd> step
    </span>
    <span>
      <kbd>↑</kbd>
      <kbd>↓</kbd> operation
    </span>
    <span>
      <kbd>Space</kbd> play
    </span>
    <span>
      <kbd>Esc</kbd> clear selection
    </span>
  </>
);

export function StatusBar(): ReactNode {
  const activity = useStore((state) => state.activity);
  const hasFailed = useStore((state) => state.failure !== undefined && state.activity === 'idle');
  const hasKeys = useStore((state) => state.workspace !== 'Learn');
  const isExplore = useStore((state) => state.workspace === 'Explore');
  const isFpga = useStore(({ shown, workspace }) => workspace === 'Explore' && shown?.picture.device !== undefined);
  return (
    <StatusFrame
      activity={hasFailed ? 'failed' : activity}
      label={hasFailed ? 'Showing the last good design' : ACTIVITIES[activity]}
      onStop={activity !== 'idle' && activity !== 'stopped' ? stop : undefined}
    >
      {isExplore && <Notices />}
      {hasKeys && KEYS}
      <span className="status-note">{isFpga ? 'Slices, LUTs' : 'Area, energy, heat'} and path delay are estimates</span>
    </StatusFrame>
  );
}
