// What a view lights. It is Explore's selection, unless the view stands inside something that has its own.
import { createContext, use } from 'react';
import { selecting } from '../hooks';
import { useStore } from '../state/store';

export interface Spotlight {
  readonly focus?: number;
  readonly step?: number;
  /** The graph node to keep in sight. */
  readonly selected?: number;
  readonly selecting: typeof selecting;
}

export const OwnSpotlight = createContext<Spotlight | undefined>(undefined);

export function useSpotlight(): Spotlight {
  const own = use(OwnSpotlight);
  const focus = useStore((state) => (own ? undefined : (state.pointed ?? state.selected)));
  const step = useStore((state) => (own ? undefined : state.step));
  const selected = useStore((state) => (own ? undefined : state.selected));
  return own ?? { focus, step, selected, selecting };
}
