import { Tabs } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import type { FpgaExhibit } from '../../../../engine/methods/fpga/exhibit';
import type { FpgaPicture } from '../../../../workers/picture';
import { Handover } from './Handover';
import { Models } from './Models';
import { Muxes } from './Muxes';
import { Rebinding } from './Rebinding';
import './topics.css';

const TOPICS = { Multiplexers: Muxes, 'Wire and skew': Models, Rebinding, 'To the board': Handover };
type Topic = keyof typeof TOPICS;
const NAMES = Object.keys(TOPICS) as Topic[];
/** A tab's value becomes an element's id, which may have no space. */
const valueOf = (topic: Topic): string => String(NAMES.indexOf(topic));

export default function FpgaView({ picture }: { picture: FpgaPicture }): ReactNode {
  const exhibit = picture.exhibit as FpgaExhibit;
  // Another method opens on its own topic.
  const [chosen, choose] = useState<{ of: Topic; topic: Topic }>();
  const topic = chosen?.of === exhibit.topic ? chosen.topic : exhibit.topic;
  const View = TOPICS[topic];
  return (
    <Tabs.Root
      className="topics"
      value={valueOf(topic)}
      onValueChange={(next) => choose({ of: exhibit.topic, topic: NAMES[Number(next)]! })}
    >
      <Tabs.List className="topic-list" aria-label="Topics" data-page-only>
        {NAMES.filter((name) => name !== 'Rebinding' || exhibit.rebindings).map((name) => (
          <Tabs.Trigger key={name} value={valueOf(name)} className="button">
            {name}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      <Tabs.Content value={valueOf(topic)} className="study topic" data-topic={topic} tabIndex={-1}>
        <View {...{ picture, exhibit }} />
      </Tabs.Content>
    </Tabs.Root>
  );
}
