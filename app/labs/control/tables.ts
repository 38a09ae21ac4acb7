// The data behind the controller's pictures.
import type { ControlPicture } from '../../../engine/labs/control/picture';
import { tabulate, type Rows } from '../../views/table/rows';

const idsOf = (places: readonly number[], all: readonly { id: string }[]): string =>
  places.map((at) => all[at]?.id ?? 'end').join(', ');

export const nodeRows =
  ({ procedures, nodes, states }: ControlPicture, procedure: number): Rows =>
  () =>
    tabulate(nodes.slice(procedures[procedure]!.first, procedures[procedure]!.end), {
      Node: ({ id }) => id,
      Does: ({ label }) => label,
      Line: ({ line }) => line,
      State: ({ state }) => states[state]!.id,
      Unit: ({ unit }) => unit,
      'Goes to': ({ next }) => idsOf(next, nodes),
    });

/** Of every function, unless one is given. */
export const stateRows =
  ({ procedures, nodes, states }: ControlPicture, only?: number): Rows =>
  () =>
    tabulate(
      states.filter(({ procedure }) => procedure === (only ?? procedure)),
      {
        State: ({ id }) => id,
        Function: ({ procedure }) => procedures[procedure]!.name,
        'Starts at': ({ entry }) => nodes[entry]!.id,
        Nodes: (state) => state.nodes,
        'Delay, ns': ({ delayNs }) => delayNs,
        'Goes to': ({ next }) => idsOf(next, states),
        Calls: ({ callees }) => callees.map((callee) => procedures[callee]!.name).join(', '),
      },
    );

export const cycleRows =
  ({ cycles, states, nodes }: ControlPicture): Rows =>
  () =>
    tabulate(cycles, {
      Cycle: (_, at) => at + 1,
      Run: ({ run }) => run + 1,
      State: ({ state }) => states[state]!.id,
      'Starts with': ({ held }) => held.join(', '),
      Nodes: ({ path }) => path.map(([node]) => nodes[node]!.id).join(', '),
    });

export const designRows =
  ({ points }: ControlPicture): Rows =>
  () =>
    tabulate(points, {
      Design: (_, at) => at + 1,
      Move: ({ move }) => move,
      States: ({ states }) => states,
      'Area, µm²': ({ areaUm2 }) => areaUm2,
      'Period, ns': ({ periodNs }) => periodNs,
      'Time, ns': ({ timeNs }) => timeNs,
      'Meets the limits': ({ isCandidate }) => isCandidate,
      'On the front': ({ isOnFront }) => isOnFront,
    });
