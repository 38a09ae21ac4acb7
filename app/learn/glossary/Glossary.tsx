import { Popover } from 'radix-ui';
import { useEffect, useState, type ReactNode } from 'react';
import { sentence } from '../../format';
import { Sheet } from '../../shell/Sheet';
import { lookUp, type Lookup } from './lookup';
import { termNamed, TERMS } from './terms';
import './glossary.css';

const close = (): void => lookUp(undefined);

export function Meaning({ term }: { term: string }): ReactNode {
  const name = termNamed(term);
  return (
    name && (
      <p className="meaning">
        <strong>{sentence(name)}.</strong> {TERMS[name]}
      </p>
    )
  );
}

function AllTerms(): ReactNode {
  const [sought, seek] = useState('');
  const found = Object.entries(TERMS).filter((entry) =>
    entry.join(' ').toLowerCase().includes(sought.trim().toLowerCase()),
  );
  return (
    <Sheet
      title="Glossary"
      summary="Click a word with a dotted line for its meaning, or press ? on a control."
      onClose={close}
    >
      <input
        className="glossary-search"
        type="search"
        aria-label="Find a term"
        placeholder="Find a term"
        autoFocus
        value={sought}
        onChange={({ target }) => seek(target.value)}
      />
      <div className="sheet-body" tabIndex={0} role="group" aria-label="Terms">
        <dl className="glossary">
          {found.map(([term, meaning]) => (
            <div key={term}>
              <dt>{sentence(term)}</dt>
              <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
        {found.length === 0 && <p className="note">No term has that in it.</p>}
      </div>
    </Sheet>
  );
}

export default function Glossary({ term, anchor }: Lookup): ReactNode {
  const [focused] = useState(document.activeElement as HTMLElement | null);
  // Neither has a trigger to go back to.
  useEffect(() => () => void setTimeout(() => document.activeElement === document.body && focused?.focus()), [focused]);
  if (!anchor || term === undefined) return <AllTerms />;
  return (
    <Popover.Root open onOpenChange={close}>
      <Popover.Anchor virtualRef={{ current: anchor }} />
      <Popover.Portal>
        <Popover.Content
          className="popup details"
          aria-label="Meaning"
          align="start"
          sideOffset={6}
          collisionPadding={12}
        >
          <Meaning term={term} />
          <button type="button" className="link" onClick={() => lookUp({})}>
            All terms
          </button>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
