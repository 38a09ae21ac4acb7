// The exercises that ship with Atoll, easiest first within each kind.
import type { z } from 'zod';
import { DEFAULT_LIBRARY } from '../../model/presets';
import { EXERCISE_FORMAT } from './choices';
import { exerciseSchema, type Exercise } from './format';

type Details = Pick<z.input<typeof exerciseSchema>, 'title' | 'brief' | 'kind' | 'clockNs' | 'islands'>;

/** Units are written as `multiplier A`, and operations as `add 2 3`, which reads the second and the third. */
function exercise(details: Details, units: string, operations: string): Exercise {
  const wordsOf = (list: string): string[][] => list.split(', ').map((item) => item.split(' '));
  return exerciseSchema.parse({
    format: EXERCISE_FORMAT,
    version: 1,
    ...details,
    units: wordsOf(units).map(([type, island]) => ({ type, island })),
    operations: wordsOf(operations).map(([kind, ...reads]) => ({ kind, reads: reads.map(Number) })),
    library: { ...DEFAULT_LIBRARY, units: DEFAULT_LIBRARY.units.filter(({ type }) => units.includes(type)) },
  });
}

export const BUILT_IN: Readonly<Record<string, Exercise>> = {
  'first-schedule': exercise(
    {
      title: 'A first schedule',
      kind: 'schedule',
      brief: 'Three products want one multiplier. Which should go first?',
    },
    'multiplier, adder',
    'mul, mul, mul, add 3, add 1 2, add 4, add 5 6',
  ),
  'slow-multiplier': exercise(
    {
      title: 'A slow multiplier',
      kind: 'schedule',
      clockNs: 1.5,
      brief: 'At this clock a product takes two steps, and holds the multiplier through both.',
    },
    'multiplier, adder',
    'mul, add, mul, add 1, add 2 3, mul 1 5, add 4 5, mul 7, mul 5 8',
  ),
  'two-islands': exercise(
    {
      title: 'Two islands',
      kind: 'schedule',
      islands: { cols: 2, rows: 1, capacity: 3 },
      brief: 'A sum crosses to the other island within its own step, but a product needs a step more.',
    },
    'multiplier A, adder A, multiplier B, adder B',
    'mul, add, add, add 2, add 1, add 4 5, mul 6, mul 3, mul 6 8, add 7',
  ),
  'few-registers': exercise(
    { title: 'Few registers', kind: 'bind', brief: 'Values that never wait in the same step can share a register.' },
    'multiplier, adder',
    'add, add, mul, add 1, mul 2 3, mul 3 5',
  ),
  'few-multiplexers': exercise(
    {
      title: 'Few multiplexers',
      kind: 'bind',
      brief: 'Many bindings use the fewest registers. They differ in how many sources each port must choose from.',
    },
    'multiplier, multiplier, adder, adder',
    'add, mul, mul, mul 1, mul 2, add 3 5, add 3, add 7, mul 4 6',
  ),
  'three-in-a-row': exercise(
    {
      title: 'Three in a row',
      kind: 'place',
      islands: { cols: 3, rows: 1, capacity: 2 },
      brief: 'Two hops take four times as long as one. Who gets the middle?',
    },
    'multiplier, multiplier, adder, adder',
    'add, mul, mul, mul 1 2, add 3, add 2, mul 4 5, add 7, add 8',
  ),
  'six-islands': exercise(
    {
      title: 'Six islands',
      kind: 'place',
      islands: { cols: 3, rows: 2, capacity: 2 },
      brief: 'No placement makes every wire short, so shorten those that the schedule waits for.',
    },
    'multiplier, multiplier, multiplier, adder, adder, adder',
    'mul, mul, mul, add 3, add 1, add 3, mul 2 5, mul 6, mul 4, mul 9, mul 6 8, add 7, add 8 12, add 10 13',
  ),
};
