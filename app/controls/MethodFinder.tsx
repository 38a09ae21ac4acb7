// Every method with its summary, narrowed as the user types.
import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { groupBy } from '../../engine/base/collections';
import type { Aim, Method } from '../../engine/methods/method';
import { METHODS } from '../../engine/methods/registry';
import { Popup } from './Popup';

const AIMS: Record<Aim, string> = {
  fast: 'Fast',
  cool: 'Cool',
  reliable: 'Reliable',
  frugal: 'Low power',
  small: 'Small',
  fpga: 'FPGA',
  classic: 'Classics',
};

export const byAim = (methods: readonly Method[]): [string, Method[]][] => [
  ...groupBy(methods, ({ aim }) => AIMS[aim]),
];

/** Those whose names match come before those that only mention the words. */
function search(query: string): [string, Method[]][] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return byAim(METHODS);
  const holds = (...texts: (string | number | undefined)[]): boolean =>
    words.every((word) => texts.join(' ').toLowerCase().includes(word));
  const named = METHODS.filter(({ id, title }) => holds(id, title));
  const others = METHODS.filter(({ id, title, summary, aim, source }) =>
    holds(id, title, summary, AIMS[aim], source?.authors, source?.title, source?.year),
  );
  return others.length > 0 ? [['Matches', [...new Set([...named, ...others])]]] : [];
}

function Finder({ onChoose }: { onChoose: (id: string) => void }): ReactNode {
  const list = useId();
  const [query, setQuery] = useState('');
  const [cursor, setCursor] = useState(0);
  const groups = search(query);
  const found = groups.flatMap(([, methods]) => methods);
  const active = found[cursor];
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && active) onChoose(active.id);
    else if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      const next = (cursor + (event.key === 'ArrowDown' ? 1 : found.length - 1)) % found.length || 0;
      setCursor(next);
      document.getElementById(`${list}${found[next]?.id}`)?.scrollIntoView({ block: 'nearest' });
    } else return;
    event.preventDefault();
  };
  return (
    <>
      <input
        role="combobox"
        aria-label="Find a method"
        aria-expanded
        aria-controls={list}
        aria-activedescendant={active && list + active.id}
        placeholder="Name, aim or author"
        value={query}
        onChange={(event) => (setQuery(event.target.value), setCursor(0))}
        onKeyDown={onKeyDown}
      />
      <div id={list} role="listbox" aria-label="Methods" tabIndex={0} onKeyDown={onKeyDown}>
        {groups.map(([name, methods]) => (
          <div key={name} role="group" aria-label={name}>
            <p className="menu-label" aria-hidden="true">
              {name}
            </p>
            {methods.map((method) => (
              <div
                key={method.id}
                id={list + method.id}
                role="option"
                aria-selected={method === active}
                onPointerMove={() => setCursor(found.indexOf(method))}
                onClick={() => onChoose(method.id)}
              >
                <strong>{method.title}</strong> <span className="quiet">{method.id}</span>
                <p className="note">{method.summary}</p>
              </div>
            ))}
          </div>
        ))}
      </div>
      {!active && <p className="note">No method has those words; try fewer.</p>}
    </>
  );
}

interface MethodFinderProps {
  readonly trigger: ReactNode;
  readonly side?: 'right';
  readonly onChoose: (id: string) => void;
}

export function MethodFinder({ trigger, side, onChoose }: MethodFinderProps): ReactNode {
  const [open, onOpenChange] = useState(false);
  return (
    <Popup label="All methods" className="finder" {...{ trigger, side, open, onOpenChange }}>
      <Finder onChoose={(id) => (onOpenChange(false), onChoose(id))} />
    </Popup>
  );
}
