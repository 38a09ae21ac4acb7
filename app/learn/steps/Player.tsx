// Steps through a method's real run. It needs only a source and settings, and fills the box that it is given.
import { useCallback, useEffect, useMemo, useState, type ReactNode } from 'react';
import { count } from '../../../engine/base/text';
import type { Settings } from '../../../engine/explore/settings';
import type { Source } from '../../../engine/kernel/compile';
import { pseudocode } from '../../../engine/synthesis/trace';
import { hireLane } from '../../../workers/pool';
import type { Recording } from '../../../workers/stepping';
import type { Frame } from '../../../workers/trace-log';
import { areaOf, figure } from '../../format';
import { nodeUnder, useAnswer, useSize } from '../../hooks';
import { Boundary } from '../../shell/Boundary';
import { namingOf } from '../../views/methods/naming';
import { OwnSpotlight, type Spotlight } from '../../views/spotlight';
import { walkingKeys } from '../keys';
import { Deck, Waiting } from './Deck';
import { nextWhere } from './frames';
import type { Position } from './Transport';
import { Views, type View } from './Views';

const TWO_VIEWS_PX = 980;

const END = pseudocode('end', 'After any method', {
  derive: 'build the datapath from the decisions',
  verify: 'verify it, and estimate its cost',
});

/** Players take over each other's workers, since starting one is slow. */
const spareLanes: ReturnType<typeof hireLane>[] = [];

function useLane(): ReturnType<typeof hireLane> {
  const [lane] = useState(() => spareLanes.pop() ?? hireLane());
  useEffect(() => {
    if (spareLanes.includes(lane)) spareLanes.splice(spareLanes.indexOf(lane), 1);
    return () => {
      lane.abandon();
      spareLanes.push(lane);
    };
  }, [lane]);
  return lane;
}

/** A closing frame, which decides nothing. */
function withEnd(recording: Recording): Recording {
  const { log, picture } = recording;
  const { metrics, bound } = picture;
  const area = areaOf(metrics.areaUm2);
  const rows = [
    ['Steps', metrics.steps],
    ['Lower bound on steps', bound.steps],
    ['Latency, ns', metrics.latencyNs],
    ...(picture.device
      ? []
      : [
          [`Area, ${area.unit}, estimated`, area.value],
          ['Energy, pJ, estimated', figure(metrics.energyPj)],
        ]),
  ].map(([label, value]) => ({ label: String(label), cells: [value!] }));
  const end: Frame = {
    ...END.verify,
    message: `The design is complete and verified: ${count(metrics.steps, 'step')} on ${count(metrics.units, 'unit')}, with ${count(metrics.registers, 'register')}.`,
    panels: [{ kind: 'table', title: 'The result', columns: ['Measure', 'Value'], rows }],
    serial: log.total,
    changes: new Map(),
  };
  return { ...recording, log: { ...log, frames: [...log.frames, end] } };
}

export interface PlayerProps extends Partial<Position> {
  /** Keep these two the same objects from one render to the next: a new one starts a new run. */
  readonly source: Source;
  readonly settings: Settings;
  /** The view that it opens with. */
  readonly view?: View;
  readonly label?: string;
  /** It hears its keys anywhere on the page, and not only while it has the focus. */
  readonly hasPageKeys?: boolean;
}

function Playing({
  recording: given,
  view,
  hasRoomForTwo,
  ...deck
}: Position &
  Pick<PlayerProps, 'view' | 'label' | 'hasPageKeys'> & {
    recording: Recording;
    isStale: boolean;
    hasRoomForTwo: boolean;
  }): ReactNode {
  const recording = useMemo(() => withEnd(given), [given]);
  const naming = useMemo(() => namingOf(given.picture), [given]);
  const [pointed, point] = useState<number>();
  const { frames } = recording.log;
  const at = Math.min(deck.at, frames.length - 1);
  const { node, step } = frames[at]!;
  const goTo = (sought: number | undefined): void => {
    const next = sought === undefined ? -1 : nextWhere(frames, at, (frame) => frame.node === sought);
    if (next >= 0) deck.onMove(next);
  };
  const selecting: Spotlight['selecting'] = {
    onPointerOver: (event) => point(nodeUnder(event)),
    onPointerLeave: () => point(undefined),
    onClick: (event) => goTo(nodeUnder(event)),
  };
  const walking = walkingKeys(given.picture, pointed ?? node, point);
  const moreKeys = { ...walking, Enter: () => (goTo(pointed ?? node), point(undefined)) };
  return (
    <OwnSpotlight value={{ focus: pointed ?? node, selected: node, step, selecting }}>
      <Deck {...deck} log={recording.log} {...{ naming, selecting, moreKeys }}>
        {(panels) => <Views {...{ recording, at, panels, naming, view, hasRoomForTwo }} onMove={deck.onMove} />}
      </Deck>
    </OwnSpotlight>
  );
}

/** Without `at` and `onMove` it keeps its own position. */
export function Player({ source, settings, at, onMove, ...rest }: PlayerProps): ReactNode {
  const [answer, isCurrent] = useAnswer(
    useCallback((engine) => engine.record(source, settings), [source, settings]),
    useLane(),
  );
  const [own, move] = useState(0);
  const [{ width }, ref] = useSize();
  return (
    <div className="steps-player" ref={ref}>
      {answer?.value ? (
        <Boundary name="The player" resetOn={answer}>
          <Playing
            {...rest}
            recording={answer.value}
            isStale={!isCurrent}
            hasRoomForTwo={width >= TWO_VIEWS_PX}
            at={at ?? own}
            onMove={onMove ?? move}
          />
        </Boundary>
      ) : (
        <Waiting failure={isCurrent ? answer?.failure : undefined} />
      )}
    </div>
  );
}
