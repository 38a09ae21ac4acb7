// The ways into the glossary. They are in the first load, so they hold none of its text and listen to no state.
import { lazy, Suspense, useEffect, type ReactNode, type SyntheticEvent } from 'react';
import { lookUp, useLookup } from './lookup';

const Glossary = lazy(() => import('./Glossary'));
const Meaning = lazy(async () => ({ default: (await import('./Glossary')).Meaning }));

/** The controls whose names the glossary explains. */
const LABELS: ReadonlyMap<string, string> = new Map([
  ...[
    'Clock period',
    'Step limit',
    'Islands',
    'Wire delay',
    'Effort',
    'Seed',
    'Chaining',
    'Priority',
    'Library',
    'Kernel',
  ].map((label) => [label, label] as const),
  ['Island capacity', 'capacity'],
  ['Binder', 'binding'],
  ['Pipelined units', 'pipelined'],
  ['Multi-cycle units', 'multi-cycle'],
  ['Supplies', 'supply voltage'],
]);

function open(event: SyntheticEvent<HTMLElement>): void {
  // Inside a label, the click would also work the control.
  event.preventDefault();
  lookUp({ term: event.currentTarget.dataset.term, anchor: event.currentTarget });
}

/** A word in a sentence. A real button would not wrap with the words round it. */
export const Term = ({ name, children }: { name?: string; children: string }): ReactNode => (
  <span
    className="term"
    role="button"
    tabIndex={0}
    data-term={name ?? children}
    aria-haspopup="dialog"
    onClick={open}
    onKeyDown={(event) => (event.key === 'Enter' || event.key === ' ') && open(event)}
  >
    {children}
  </span>
);

/** A control's name. It is no stop for Tab: `?` on the control opens it. */
export const Label = ({ text, term = LABELS.get(text) }: { text: string; term?: string }): ReactNode =>
  term === undefined ? (
    text
  ) : (
    <span className="term" data-term={term} onClick={open}>
      {text}
    </span>
  );

export const Definition = ({ term }: { term: string }): ReactNode => (
  <Suspense>
    <Meaning term={term} />
  </Suspense>
);

export function GlossaryHost(): ReactNode {
  const lookup = useLookup((state) => state.lookup);
  useEffect(() => {
    const ask = (event: KeyboardEvent): void => {
      const target = event.target as Element;
      if (
        event.key !== '?' ||
        target.closest('input:not([type=checkbox]), textarea, .cm-editor, [role=menu], [role=dialog]')
      )
        return;
      event.preventDefault();
      const anchor = target.closest('.control')?.querySelector<HTMLElement>('[data-term]');
      lookUp(anchor ? { term: anchor.dataset.term, anchor } : {});
    };
    addEventListener('keydown', ask);
    return () => removeEventListener('keydown', ask);
  }, []);
  return <Suspense>{lookup && <Glossary key={`${lookup.term} ${!lookup.anchor}`} {...lookup} />}</Suspense>;
}
