import { z } from 'zod';
import { pseudocode, rowsOf, type Trace } from '../../synthesis/trace';
import { count } from '../../base/text';
import { labMethodOf } from '../lab';
import type { Chip, Solution } from './model';

export const layoutMethod = labMethodOf<Chip, Solution>();

interface Dial {
  readonly least?: number;
  readonly most: number;
  /** How far the slider goes, if not as far as a typed value may. */
  readonly reach?: number;
  readonly step?: number;
  readonly unit?: string;
  readonly blank?: string;
  readonly isMain?: boolean;
}

/** A number with a slider. It is whole unless its step is not. */
export function dial(
  title: string,
  description: string,
  value: number,
  { least = 0, most, reach = most, step = 1, unit = '', blank, isMain }: Dial,
): z.ZodDefault<z.ZodNumber> {
  return (Number.isInteger(step) ? z.int() : z.number())
    .min(least)
    .max(most)
    .default(value)
    .meta({ title, description, isMain, slider: { max: reach, step, unit, blank } });
}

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
