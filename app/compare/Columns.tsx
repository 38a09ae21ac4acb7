// Two to four designs of one problem, side by side.
import {
  memo,
  useDeferredValue,
  useLayoutEffect,
  useMemo,
  useState,
  type MouseEvent,
  type ReactNode,
  type UIEvent,
} from 'react';
import { maxOf } from '../../engine/base/collections';
import { count } from '../../engine/base/text';
import { HEADLINES, MEASURES, targetOf } from '../../engine/explore/sweep/metrics';
import type { Picture } from '../../workers/picture';
import { classes, figure } from '../format';
import { nodeUnder, useHeld } from '../hooks';
import { Boundary } from '../shell/Boundary';
import { setState, useStore } from '../state/store';
import { Floorplan } from '../views/Floorplan';
import { HeatMap } from '../views/HeatMap';
import { layOutSchedule } from '../views/schedule/layout';
import { ScheduleView } from '../views/schedule/ScheduleView';
import { ColumnEditor } from './ColumnEditor';
import { ColumnHead } from './ColumnHead';
import { Differences } from './Differences';
import { Change } from './parts';
import type { Comparison } from './setup';
import { isWorking, useSlots, watchColumns } from './slots';
import { shownOf, type Shown } from './standing';
import { Toolbar } from './Toolbar';
import { Mismatch, Trouble } from './Trouble';

/** The pixels that a schedule's rows may take before it scrolls. */
const ROWS = { least: 90, most: 440 };

const Schedule = memo(ScheduleView);

function Headlines({ shown: { scored, against, picture } }: { shown: Shown }): ReactNode {
  return (
    <dl className="headlines">
      {HEADLINES[targetOf(picture?.metrics ?? {})].map((key) => (
        <div key={key} data-measure={key}>
          <dt>
            {MEASURES[key].title} {key !== 'latencyNs' && <span className="quiet">est.</span>}
          </dt>
          <dd>
            <b>{figure(scored?.metrics[key])}</b> <small>{scored && MEASURES[key].unit}</small>
          </dd>
          <dd>
            <Change value={scored?.metrics[key]} baseline={against?.picture.metrics[key]} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

interface PicturesProps extends Pick<Comparison, 'hidden' | 'marksDifferences'> {
  readonly shown: Shown;
  readonly picture: Picture;
  readonly peers: readonly Picture[];
  readonly height: number;
}

function Pictures({ shown, picture, peers, height, hidden, marksDifferences }: PicturesProps): ReactNode {
  const { letter, against } = shown;
  const marks = marksDifferences ? against?.contrast : undefined;
  // A click selects the operation everywhere, and moves the cursor to its step in this column.
  const followClick = (event: MouseEvent): void => {
    const node = nodeUnder(event);
    const operation = picture.operations.find((candidate) => candidate.node === node);
    if (operation) setState({ selected: node, step: operation.first });
  };
  return (
    <div className="compare-pictures" onClick={followClick}>
      {!hidden.includes('Schedule') && (
        <div className="compare-schedule" style={{ height: `calc(${height}px + var(--frame))` }}>
          <div className="panel-head">
            <h2>Schedule {letter}</h2>
            <span className="quiet">{count(picture.metrics.steps, 'step')}</span>
          </div>
          <p className="compare-marks">
            {marks && marks.operations.size > 0 && <i className="swatch is-different" />}
            {against
              ? `Against ${against.letter}: ${against.contrast.schedule}`
              : shown.scored && !shown.isForeign && 'The baseline'}
          </p>
          <Schedule title={`Schedule ${letter}`} marked={marks?.operations} {...{ picture, peers }} />
        </div>
      )}
      <div className="compare-dies">
        {!hidden.includes('Floorplan') && (
          <Floorplan title={`Floorplan ${letter}`} marked={marks?.units} {...{ picture, peers }} />
        )}
        {!hidden.includes('Heat') && (
          <HeatMap title={`${picture.device ? 'Slowest paths' : 'Heat'} ${letter}`} {...{ picture, peers }} />
        )}
      </div>
    </div>
  );
}

/** Long schedules scroll sideways as one. Only the one in the hand leads, or a shorter one would pull it back. */
function scrollTogether({ target, currentTarget }: UIEvent): void {
  const leader = target as Element;
  if (!leader.matches('.scroller:is(:hover, :focus)')) return;
  for (const other of currentTarget.querySelectorAll('.scroller'))
    if (other !== leader) other.scrollLeft = leader.scrollLeft;
}

const Bodies = memo(function Bodies({ all }: { all: readonly Shown[] }): ReactNode {
  const hidden = useStore((state) => state.comparison.hidden);
  const marksDifferences = useStore((state) => state.comparison.marksDifferences);
  const [a, b, c, d] = all.map(({ picture }) => picture);
  const peers = useMemo(() => [a, b, c, d].filter((picture) => picture !== undefined), [a, b, c, d]);
  const rows = useMemo(() => maxOf(peers, (peer) => layOutSchedule(peer, 0).height, ROWS.least), [peers]);
  const height = useHeld(Math.min(ROWS.most, rows));
  return (
    <>
      {all.map(
        (shown) => shown.inspection && <Mismatch key={shown.letter} shown={shown} inspection={shown.inspection} />,
      )}
      <div className="compare-row" onScrollCapture={scrollTogether}>
        {all.map((shown) => (
          <section
            key={shown.letter}
            className={classes(
              'compare-column',
              shown.state === 'solving' && 'is-waiting',
              shown.failure && 'is-failed',
            )}
            aria-label={`Column ${shown.letter}`}
          >
            <Headlines shown={shown} />
            <Trouble shown={shown} />
            <Boundary resetOn={shown.picture}>
              {shown.picture ? (
                <Pictures picture={shown.picture} {...{ shown, peers, height, hidden, marksDifferences }} />
              ) : (
                shown.state !== 'done' && (
                  <p className="empty late">{isWorking(shown) ? 'Solving…' : 'Stopped before it had a design.'}</p>
                )
              )}
            </Boundary>
          </section>
        ))}
      </div>
      {!hidden.includes('Table') && (
        <Boundary name="The table" resetOn={all}>
          <Differences all={all} />
        </Boundary>
      )}
    </>
  );
});

export function Columns(): ReactNode {
  useLayoutEffect(() => watchColumns(), []);
  // A column may have steps and operations that Explore's design lacks, so the selection does not leave this page.
  useLayoutEffect(
    () =>
      useStore.subscribe(({ workspace, comparison }, earlier) => {
        if (workspace !== earlier.workspace || comparison.page !== earlier.comparison.page)
          setState({ selected: undefined, pointed: undefined, step: undefined });
      }),
    [],
  );
  const slots = useSlots((state) => state.slots);
  const all = useMemo(() => shownOf(slots), [slots]);
  // The pictures are drawn when there is time, so that the controls answer first.
  const drawn = useDeferredValue(all);
  const [editing, setEditing] = useState<number>();
  const edited = all.find(({ at, question }) => at === editing && !question.column.file);
  return (
    <>
      {edited && <ColumnEditor shown={edited} onClose={() => setEditing(undefined)} />}
      <div className="compare-all" data-picture="Comparison">
        <Toolbar all={all} />
        <div className="compare-scroll" data-count={all.length} aria-busy={drawn !== all}>
          <div className="compare-row compare-heads">
            {all.map((shown) => (
              <ColumnHead key={shown.at} {...{ shown, all, editing, setEditing }} />
            ))}
          </div>
          <Bodies all={drawn} />
        </div>
      </div>
    </>
  );
}
