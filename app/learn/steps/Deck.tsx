// Plays any trace: the transport, the sentence, the pseudocode and the working data, round whatever views it is given.
import { useMemo, useState, type ReactNode } from 'react';
import { count } from '../../../engine/base/text';
import type { Failure } from '../../../workers/answer';
import type { Frame, TraceLog } from '../../../workers/trace-log';
import { classes, figure, sentence } from '../../format';
import { Boundary } from '../../shell/Boundary';
import { UNNAMED, type Naming } from '../../views/methods/naming';
import type { Spotlight } from '../../views/spotlight';
import type { Keys } from '../keys';
import { chaptersOf, nextWhere, panelsAt, type Shown } from './frames';
import { figuresOf, PanelFigure } from './panels/PanelFigure';
import { Transport, type Position } from './Transport';
import './steps.css';

/** Decisions listed on each side of the present one. */
const LISTED = 12;

export const Waiting = ({ failure }: { failure?: Failure }): ReactNode => (
  <p className={classes('empty', !failure && 'late')}>{failure ? `${sentence(failure.message)}.` : 'Tracing…'}</p>
);

function Code({ frame: { code, line, phase } }: { frame: Frame }): ReactNode {
  return (
    <div className="steps-code" role="group" aria-label="Pseudocode">
      <h2>{code?.title ?? sentence(phase)}</h2>
      <ol>
        {code?.lines.map((text, at) => (
          <li
            key={at}
            aria-current={at === line ? 'step' : undefined}
            style={{ paddingLeft: `${2 + text.search(/\S/)}ch` }}
          >
            {text.trim()}
          </li>
        ))}
      </ol>
    </div>
  );
}

function Phases({ log: { phases, frames }, at, onMove }: Position & { log: TraceLog }): ReactNode {
  const goTo = (phase: string): void => {
    const next = nextWhere(frames, at, (frame, index) => frame.phase === phase && frames[index - 1]?.phase !== phase);
    if (next >= 0) onMove(next);
  };
  return (
    <div className="steps-phases" role="group" aria-label="Phases, with their numbers of decisions">
      {phases.map(({ phase, total }) => (
        <button
          key={phase}
          type="button"
          aria-current={frames[at]!.phase === phase || undefined}
          onClick={() => goTo(phase)}
        >
          {sentence(phase)} <span className="quiet">{figure(total)}</span>
        </button>
      ))}
    </div>
  );
}

/** The decisions round the present one. */
export function Decisions({
  frames,
  at,
  onMove,
  naming = UNNAMED,
}: Position & { frames: readonly Frame[]; naming?: Naming }): ReactNode {
  const first = Math.max(0, at - LISTED);
  const centre = (item: HTMLElement | null): void =>
    item?.parentElement!.scrollTo(0, item.offsetTop - item.parentElement!.clientHeight / 2);
  return (
    <ol className="trace steps-log" tabIndex={0} aria-label="The method’s decisions">
      {frames.slice(first, at + LISTED + 1).map(({ phase, message, serial }, index) => (
        <li
          key={serial}
          ref={first + index === at ? centre : undefined}
          className={classes(first + index === at && 'is-focus', first + index > at && 'quiet')}
          onClick={() => onMove(first + index)}
        >
          <span className="quiet">{phase}</span>
          <p>{naming.say(message)}</p>
        </li>
      ))}
    </ol>
  );
}

interface DeckProps extends Position {
  readonly log: TraceLog;
  readonly label?: string;
  readonly isStale?: boolean;
  readonly hasPageKeys?: boolean;
  readonly moreKeys?: Keys;
  readonly naming?: Naming;
  readonly selecting?: Spotlight['selecting'];
  /** Draws the frame. By default it is a list of the decisions. */
  readonly children?: (panels: readonly Shown[]) => ReactNode;
}

export function Deck({
  log,
  label = 'Step-through player',
  isStale,
  hasPageKeys,
  moreKeys,
  naming = UNNAMED,
  selecting,
  children,
  onMove,
  ...position
}: DeckProps): ReactNode {
  const { frames, total } = log;
  const [root, setRoot] = useState<HTMLElement | null>(null);
  const chapters = useMemo(() => chaptersOf(frames), [frames]);
  const last = frames.length - 1;
  const at = Math.min(position.at, last);
  const panels = useMemo(() => (at < 0 ? [] : panelsAt(frames, at)), [frames, at]);
  const frame = frames[at];
  if (!frame) return <p className="empty">This run has nothing to decide.</p>;
  const skipped = frame.serial - (frames[at - 1]?.serial ?? -1) - 1;
  const figures = panels.length === 0 && frame.data ? [figuresOf(frame.data)] : panels;
  const told = frame.serial < total ? `${figure(frame.serial + 1)} of ${figure(total)}` : 'The end';
  return (
    <div
      className={classes('steps-deck', isStale && 'is-behind')}
      role="group"
      aria-label={label}
      tabIndex={-1}
      ref={setRoot}
      data-at={at}
    >
      <Transport {...{ at, last, chapters, told, root, hasPageKeys, moreKeys, onMove }} />
      <p className="steps-sentence" role="status">
        <span>
          {naming.say(frame.message)}
          {skipped > 0 && <span className="quiet"> ({count(skipped, 'decision')} passed over.)</span>}
        </span>
      </p>
      <div className="steps-body">
        <div className="steps-script">
          <Code frame={frame} />
          <Phases {...{ log, at, onMove }} />
        </div>
        <div className="steps-views">
          <Boundary resetOn={frame}>{children?.(panels) ?? <Decisions {...{ frames, at, onMove }} />}</Boundary>
        </div>
        <div className="steps-panels" {...selecting}>
          {figures.map((shown) => (
            <PanelFigure key={shown.panel.title} {...shown} naming={naming} />
          ))}
          {figures.length === 0 && children && <Decisions {...{ frames, at, onMove, naming }} />}
        </div>
      </div>
    </div>
  );
}
