import { useMemo, type ReactNode } from 'react';
import { count, listOf } from '../../../../engine/base/text';
import type { VariationExhibit } from '../../../../engine/methods/variation/exhibit';
import type { Picture } from '../../../../workers/picture';
import { classes, unitTitle } from '../../../format';
import { useRunning } from '../../../state/mode';
import { ModeSwitch } from '../../datapath/mode';
import { ScheduleView } from '../../schedule/ScheduleView';
import { Stage } from '../Stage';
import { Latency } from './Latency';
import { SlowLinks } from './SlowLinks';
import './variation.css';

export default function VariationView({ picture }: { picture: Picture }): ReactNode {
  const exhibit = picture.exhibit as VariationExhibit;
  const { slow, operations, datapath } = picture;
  const running = useRunning(picture);
  // The baseline has one schedule, and is set beside the base design that a slow chip would break.
  const peers = useMemo(() => (slow ? [picture, slow] : [picture.base!, picture]), [picture, slow]);
  const titles = slow ? ['Nominal chip', 'Slow chip'] : ['Nominal wires only', 'Every chip'];
  const marked = useMemo(() => new Set(picture.slow && exhibit.matched), [picture, exhibit]);
  const added = datapath.units.filter(({ id }) => exhibit.added.includes(id)).map(unitTitle);
  return (
    <div className="study variation">
      <div className="study-head">
        <p>
          {slow ? (
            <>
              <b>
                {exhibit.after.both} of {count(operations.length, 'operation')}
              </b>{' '}
              (outlined) match in step and unit; {exhibit.before.both} did before similarization.
            </>
          ) : (
            'Only the schedule for slow wires is built.'
          )}
          {added.length > 0 && ` Added: ${listOf(added, 4)}.`}
        </p>
        <ModeSwitch picture={picture} />
      </div>
      {peers.map((mode, at) => (
        <Stage
          key={at}
          title={titles[at]!}
          note={count(mode.metrics.steps, 'step')}
          className={classes('mode', mode === running && 'is-running')}
        >
          <ScheduleView picture={mode} title={titles[at]} {...{ peers, marked }} />
        </Stage>
      ))}
      <SlowLinks picture={running} exhibit={exhibit} />
      <Latency {...{ picture, exhibit }} />
    </div>
  );
}
