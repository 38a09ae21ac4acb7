// The one state that undo, the autosave, project files and links hold.
import type { Settings } from '../../engine/explore/settings';
import type { Source } from '../../engine/kernel/compile';
import { getState, setState, useStore, type State } from '../state/store';

/** The parts of the state that are kept as they stand. */
export const SETUPS = ['drafts', 'sweep', 'comparison', 'learn', 'labs'] as const;
type Setups = Pick<State, (typeof SETUPS)[number]>;

export const setupsOf = ({ drafts, sweep, comparison, learn, labs }: Setups): Setups => ({
  drafts,
  sweep,
  comparison,
  learn,
  labs,
});

export interface Work extends Setups {
  readonly source: Source;
  readonly settings: Settings;
  readonly view: Pick<State, 'workspace' | 'tab'> & NonNullable<State['awaitedSelection']>;
}

export function workOf(state: State): Work {
  const { request, workspace, tab, shown, selected, step, awaitedSelection } = state;
  // An id outlives changes to the compiler better than a place in the graph.
  const operation = selected === undefined ? undefined : shown?.picture.problem.graph.nodes[selected]?.id;
  const view = { workspace, tab, ...(awaitedSelection ?? { operation, step }) };
  return { source: request.source, settings: request.settings, ...setupsOf(state), view };
}

/** Whether the user changed something, rather than looked at something else. */
export const isEdit = (state: State, earlier: State): boolean =>
  (['request', ...SETUPS] as const).some((key) => state[key] !== earlier[key]);

export function restore(work: Work): void {
  const { source, settings, view } = work;
  const { request } = getState();
  const { workspace, tab, operation, step } = view;
  const isAsked = source === request.source && settings === request.settings;
  setState({
    ...{ ...setupsOf(work), workspace, tab },
    request: isAsked ? request : { serial: request.serial + 1, source, settings, isRestored: true },
    awaitedSelection: { operation, step },
    isPlaying: false,
    ...(source.name !== request.source.name && { typedInputs: new Map() }),
  });
}

/** Selects what restored work had selected, once its design is there. A quick design may lack that step or operation. */
export function followSelection(): void {
  useStore.subscribe(({ awaitedSelection, shown, request, activity, selected, step }, earlier) => {
    if (!awaitedSelection) return;
    const isOvertaken = shown === earlier.shown && (selected !== earlier.selected || step !== earlier.step);
    if (isOvertaken || (request !== earlier.request && !request.isRestored))
      return setState({ awaitedSelection: undefined });
    if (shown?.request !== request || !(shown.isFinal || activity === 'stopped')) return;
    const { operations, problem, metrics } = shown.picture;
    setState({
      awaitedSelection: undefined,
      selected: operations.find(({ node }) => problem.graph.nodes[node]!.id === awaitedSelection.operation)?.node,
      step: awaitedSelection.step && Math.min(awaitedSelection.step, metrics.steps + 1),
    });
  });
}
