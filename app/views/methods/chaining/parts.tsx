// What the pictures of the three chaining methods share.
import { useMemo, type ReactNode } from 'react';
import { count } from '../../../../engine/base/text';
import type { Picture } from '../../../../workers/picture';
import { ScheduleView } from '../../schedule/ScheduleView';
import { Stage } from '../Stage';
import './chaining.css';

/** How the design's length compares with its base's, as the start of a sentence. */
export function Gain({ picture: { metrics, base } }: { picture: Picture }): ReactNode {
  const saved = base!.metrics.steps - metrics.steps;
  return (
    <>
      <b>{count(metrics.steps, 'step')}</b>,{' '}
      {saved === 0 ? 'the same as' : `${Math.abs(saved)} ${saved > 0 ? 'fewer' : 'more'} than`} without chains.
    </>
  );
}

export function ChainedSchedule({ picture }: { picture: Picture }): ReactNode {
  const marked = useMemo(
    () => new Set(picture.edges.flatMap(({ from, to, isChained }) => (isChained ? [from, to] : []))),
    [picture],
  );
  return (
    <Stage title="Chained schedule" className="is-wide">
      <ScheduleView title="Chained schedule" {...{ picture, marked }} />
    </Stage>
  );
}
