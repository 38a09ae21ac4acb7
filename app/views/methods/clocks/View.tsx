import { useMemo, type ReactNode } from 'react';
import { count } from '../../../../engine/base/text';
import type { Price } from '../../../../engine/estimate/estimate';
import type { ClocksExhibit } from '../../../../engine/methods/clocks/exhibit';
import { draftOf } from '../../../../engine/methods/clocks/waits';
import { workloadOf } from '../../../../engine/synthesis/workload';
import type { ChipPicture } from '../../../../workers/picture';
import { percent } from '../../../format';
import { Stacks, type Stack } from '../bars';
import { Decisions } from '../Decisions';
import { useStateOf } from '../hooks';
import { Domains } from './Domains';
import { Waveforms } from './Waveforms';
import './clocks.css';

/** In the paper's four parts. */
function stackOf(
  name: string,
  { energy: { leakage, wires, clock }, energyPj }: Pick<Price, 'energy' | 'energyPj'>,
): Stack {
  return { name, parts: Object.entries({ dynamic: energyPj - leakage - wires - clock, leakage, wires, clock }) };
}

export default function ClocksView({ picture }: { picture: ChipPicture }): ReactNode {
  const { problem, design, metrics } = picture;
  const exhibit = picture.exhibit as ClocksExhibit;
  const { trials, oneClock } = exhibit;
  const workload = useMemo(() => workloadOf(problem), [problem]);
  const result = useMemo(() => draftOf(workload, design), [workload, design]);
  const [at, choose] = useStateOf(exhibit, trials.length);
  const trial = trials[at];
  const clocks = count(new Set(design.sites.map(({ divider }) => divider)).size, 'clock');
  const saving = oneClock && 1 - metrics.energyPj / oneClock.energyPj;
  return (
    <div className="study clocks">
      <Decisions
        decisions={trials}
        at={at}
        onChange={choose}
        summary={`${count(design.sites.length, 'huddle')} on ${clocks}. Step back to see each clock slowed, before units changed huddles.`}
      />
      <Waveforms workload={workload} draft={trial?.draft ?? result} tried={trial?.site} />
      <Domains picture={picture} snapshots={exhibit.snapshots} />
      <Stacks
        unit="pJ"
        title="Energy"
        note={
          saving === undefined
            ? 'est.'
            : `${percent(Math.abs(saving))} ${saving < 0 ? 'more' : 'less'} than one clock, est.`
        }
        stacks={[stackOf('This', metrics), ...(oneClock ? [stackOf('One clock', oneClock)] : [])]}
      />
    </div>
  );
}
