import { create } from 'zustand';

/** With an anchor, one term beside it; without, the whole glossary. */
export interface Lookup {
  readonly term?: string;
  readonly anchor?: Element;
}

export const useLookup = create<{ lookup?: Lookup }>(() => ({}));
export const lookUp = (lookup: Lookup | undefined): void => useLookup.setState({ lookup });
