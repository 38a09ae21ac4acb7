import { useState, type ReactNode } from 'react';
import type { LayoutPicture } from '../../../engine/labs/layout/picture';
import type { LabView } from '../view';
import { Assignments } from './Assignments';
import { Channel } from './Channel';
import { Chip } from './Chip';
import { Congestion } from './Congestion';
import { Covers } from './Covers';
import { CriticalPath } from './CriticalPath';
import { Expansions } from './Expansions';
import type { Props } from './parts';
import { Slacks } from './Slacks';
import { Trees } from './Trees';
import './layout.css';

const TEXTBOOK = { 'Segmented channel': Channel, 'Graph expansion': Expansions, 'Tree mapping': Trees };

function Textbook(props: Props): ReactNode {
  const [title, setTitle] = useState<keyof typeof TEXTBOOK>('Segmented channel');
  const View = TEXTBOOK[title];
  return (
    <div className="chip-parts">
      <div className="chip-tools" role="group" aria-label="Algorithm">
        {(Object.keys(TEXTBOOK) as (typeof title)[]).map((each) => (
          <button
            key={each}
            type="button"
            className="button"
            aria-pressed={each === title}
            onClick={() => setTitle(each)}
          >
            {each}
          </button>
        ))}
      </div>
      <View {...props} />
    </div>
  );
}

/** Whatever working the result brings with it. */
function Working(props: Props): ReactNode {
  const { channel, cuts, paths, stages } = props.picture;
  if (channel) return <Textbook {...props} />;
  if (cuts) return <Assignments {...props} />;
  if (paths) return <Slacks {...props} />;
  if (stages?.some(({ covers }) => covers?.length)) return <Covers {...props} />;
  return (
    <p className="chip-none">
      This run makes no covers, bounds or assignments of its own.{' '}
      {stages ? 'Step through its cuts under Chip.' : 'Its cooling is in the trace.'}
    </p>
  );
}

export default [
  { title: 'Chip', View: Chip },
  { title: 'Congestion', View: Congestion },
  { title: 'Critical path', View: CriticalPath },
  { title: 'Working', View: Working },
] satisfies LabView<LayoutPicture>[];
