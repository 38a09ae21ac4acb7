import { Tabs } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { Boundary } from '../../shell/Boundary';
import './study.css';

interface TopicsProps {
  readonly label: string;
  /** By name. One that is `false` is not offered. */
  readonly topics: Readonly<Record<string, ReactNode>>;
  readonly first?: string;
}

/** Tabs for a method that has more to show than fits at once. */
export function Topics({ label, topics, first }: TopicsProps): ReactNode {
  const names = Object.keys(topics).filter((name) => Boolean(topics[name]));
  const [chosen, choose] = useState(first);
  // A tab's value becomes an element's id, which may have no space.
  const at = Math.max(0, names.indexOf(chosen ?? ''));
  return (
    <Tabs.Root className="topics" value={String(at)} onValueChange={(next) => choose(names[Number(next)])}>
      <Tabs.List className="topic-list" aria-label={label} data-page-only>
        {names.map((name, index) => (
          <Tabs.Trigger key={name} value={String(index)}>
            {name}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      <Tabs.Content key={at} value={String(at)} className="stage" tabIndex={-1}>
        <Boundary name={names[at]} resetOn={topics}>
          {topics[names[at]!]}
        </Boundary>
      </Tabs.Content>
    </Tabs.Root>
  );
}
