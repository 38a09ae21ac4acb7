import { pseudocode, rowsOf, type Trace } from '../../synthesis/trace';
import { count } from '../../base/text';
import { labMethodOf } from '../lab';
import type { Chip, Solution } from './model';

export const layoutMethod = labMethodOf<Chip, Solution>();

const RESULT = pseudocode('result', 'The layout', { read: 'read off the slots and the routes' });

export function announce(solution: Solution, trace: Trace): Solution {
  const { blocks, routes, claimed } = solution;
  trace?.({
    ...RESULT.read,
    message: `${count(blocks.length, 'block')} and ${count(routes.length, 'net')} take ${count(claimed.tracks, 'track')} and a wire length of ${claimed.wireLength}, for a delay of ${claimed.delay}.`,
    decided: { blocks: rowsOf(blocks), routes: rowsOf(routes) },
  });
  return solution;
}
