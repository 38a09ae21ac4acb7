import { useEffect } from 'react';
import { hireLane } from '../../workers/pool';
import { getState, setState } from '../state/store';

/** Lessons and exercises are solved here, so that neither they nor their views wait for the other. */
export const learnLane = hireLane();

const NOTHING = { selected: undefined, pointed: undefined, step: undefined, isPlaying: false };

/** The one selection belongs to the graph on the page. Explore gets its own back afterwards. */
export function useOwnSelection(graph: unknown, scene?: unknown): void {
  useEffect(() => {
    const { selected, step, request } = getState();
    return () => setState({ ...NOTHING, ...(getState().request === request && { selected, step }) });
  }, []);
  useEffect(() => setState(NOTHING), [graph, scene]);
}
