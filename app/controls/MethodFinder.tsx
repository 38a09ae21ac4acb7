// The methods, one aim at a time, or those that match what is typed.
import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';

import type { Aim, Method } from '../../engine/methods/method';
import { METHODS } from '../../engine/methods/registry';
import { Popup } from './Popup';
import './finder.css';

/** In the order that they are offered. */
const AIMS: Record<Aim, { title: string; hint: string }> = {
  fast: { title: 'Fast', hint: 'fewer steps' },
  small: { title: 'Small', hint: 'fewer multiplexers' },
  frugal: { title: 'Low power', hint: 'less energy' },
  cool: { title: 'Cool', hint: 'a flatter hot spot' },
  reliable: { title: 'Reliable', hint: 'faults and slow chips' },
  fpga: { title: 'FPGA', hint: 'slices on a device' },
  classic: { title: 'Classics', hint: 'from the textbook' },
};

export const BY_AIM = (Object.keys(AIMS) as Aim[])
  .map((aim) => ({ aim, ...AIMS[aim], methods: METHODS.filter((method) => method.aim === aim) }))
  .filter(({ methods }) => methods.length > 0);

/** Those whose names match come before those that only mention the words. */
function search(words: readonly string[]): Method[] {
  const all = BY_AIM.flatMap(({ methods }) => methods);
  const holds = (...texts: (string | number | undefined)[]): boolean =>
    words.every((word) => texts.join(' ').toLowerCase().includes(word));
  const named = all.filter(({ id, title }) => holds(id, title));
  const others = all.filter(({ id, title, summary, aim, source }) =>
    holds(id, title, summary, AIMS[aim].title, AIMS[aim].hint, source?.authors, source?.title, source?.year),
  );
  return [...new Set([...named, ...others])];
}

function Finder({ chosen, onChoose }: Pick<MethodFinderProps, 'chosen' | 'onChoose'>): ReactNode {
  const list = useId();
  const input = useRef<HTMLInputElement>(null);
  const [query, setQuery] = useState('');
  const [cursor, setCursor] = useState(chosen);
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const found = search(words);
  const active = found.find(({ id }) => id === cursor) ?? found[0];
  const aim = words.length > 0 ? undefined : active?.aim;
  useEffect(() => {
    document.getElementById(`${list}${active?.id}`)?.scrollIntoView({ block: 'nearest' });
  }, [list, active]);

  const browse = (methods: readonly Method[]): void => {
    setQuery('');
    setCursor(methods[0]!.id);
    input.current!.focus();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const [down, across] = [{ ArrowDown: 1, ArrowUp: -1 }[event.key], { ArrowRight: 1, ArrowLeft: -1 }[event.key]];
    if (!active) return;
    if (event.key === 'Enter') onChoose(active.id);
    else if (down) setCursor(found.at((found.indexOf(active) + down) % found.length)!.id);
    else if (across && aim)
      browse(BY_AIM.at((BY_AIM.findIndex((own) => own.aim === aim) + across) % BY_AIM.length)!.methods);
    else return;
    event.preventDefault();
  };
  return (
    <>
      <input
        ref={input}
        role="combobox"
        aria-label="Find a method"
        aria-expanded
        aria-controls={list}
        aria-activedescendant={active && list + active.id}
        placeholder="Choose an aim, or type a name or an author"
        value={query}
        onChange={(event) => (setQuery(event.target.value), setCursor(undefined))}
        onKeyDown={onKeyDown}
      />
      <div className="aims" role="group" aria-label="Aims">
        {BY_AIM.map(({ aim: own, title, hint, methods }) => (
          <button key={own} type="button" aria-pressed={own === aim} onClick={() => browse(methods)}>
            {title} <span className="note">{hint}</span>
          </button>
        ))}
      </div>
      <div id={list} role="listbox" aria-label="Methods" tabIndex={0} hidden={!active} onKeyDown={onKeyDown}>
        {found
          .filter((method) => !aim || method.aim === aim)
          .map(({ id, title, summary, aim: own }) => (
            <div
              key={id}
              id={list + id}
              role="option"
              aria-selected={id === active?.id}
              data-method={id}
              onPointerMove={() => setCursor(id)}
              onClick={() => onChoose(id)}
            >
              <strong>{title}</strong>{' '}
              <span className="note">{id === chosen ? 'in use' : !aim && AIMS[own].title}</span>
              <p className="note">{summary}</p>
            </div>
          ))}
      </div>
      {!active && (
        <p className="note" role="status">
          No method has those words; try fewer.
        </p>
      )}
    </>
  );
}

interface MethodFinderProps {
  readonly trigger: ReactNode;
  /** The id of the method in use, whose aim is shown first. */
  readonly chosen?: string;
  readonly onChoose: (id: string) => void;
}

export function MethodFinder({ trigger, chosen, onChoose }: MethodFinderProps): ReactNode {
  const [open, onOpenChange] = useState(false);
  return (
    <Popup label="All methods" className="finder" align="start" {...{ trigger, open, onOpenChange }}>
      <Finder chosen={chosen} onChoose={(id) => (onOpenChange(false), onChoose(id))} />
    </Popup>
  );
}
