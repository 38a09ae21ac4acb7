// The methods that use no spins, and the references that stand beside every result.
import { z } from 'zod';
import { leastBy, range } from '../../base/collections';
import { infeasible } from '../../base/diagnostic';
import { count } from '../../base/text';
import type { Effort } from '../../methods/method';
import { Random } from '../../solvers/random';
import { pseudocode, type Line } from '../../synthesis/trace';
import { runsOption, THESIS } from '../ising/options';
import { runsFor } from '../ising/sample';
import { labMethodOf, type LabContext } from '../lab';
import { annealed, bruteForce, randomAreas, thesisAnnealed, type Search } from './baselines';
import { packingOf, randomOrders, type Packing, type Size } from './problem';
import type { PackingProblem, PackingSolution, References } from './solution';

type Context = LabContext<PackingSolution>;
const method = labMethodOf<PackingProblem, PackingSolution>();

export const MAX_BRUTE_FORCE = 10;
/** Up to this many rectangles, brute force always ends. */
const ALWAYS_PROVEN = 7;
const TRIES = { beside: 3e5, quick: 4e6, normal: 4e7, thorough: 4e8 };
/** No fewer than there can be runs, so that the best of as many can be read from them. */
const CONTROL_DRAWS = 10_000;
const MOVES_PER_PAIR: Record<Effort, number> = { quick: 300, normal: 1200, thorough: 2400 };

const DRAW = pseudocode('draw', 'Random sequence pairs', {
  loop: 'for each run',
  draw: '  shuffle both orders, and pack',
});
const ANNEAL = pseudocode('anneal', 'Annealing a sequence pair', {
  loop: 'for each run, as the temperature falls',
  move: '  change the orders, and pack',
  accept: '  keep a larger box only by chance',
  draw: 'take the least box met',
});
const EVERY = pseudocode('search', 'Every sequence pair', {
  insert: 'put the next rectangle everywhere in both orders',
  drop: '  drop a part as large as the best',
  improve: '  keep a smaller whole',
  draw: 'take the least',
});

export function referencesFor(
  sizes: readonly Size[],
  { random, effort }: Context,
  search?: Search,
): References & { least: Packing } {
  // A stream of its own, so that the control is not the random method's very draws.
  const source = new Random(random().below(2 ** 32) ^ 0x5bd1e995);
  const control = randomAreas(sizes, CONTROL_DRAWS, source);
  const start = annealed(sizes, MOVES_PER_PAIR[effort] * sizes.length ** 2, source);
  const limits = sizes.length > ALWAYS_PROVEN && { start, mostTries: TRIES[search ? effort : 'beside'] };
  const { isProven, ...least } =
    sizes.length > MAX_BRUTE_FORCE ? { ...start, isProven: false } : bruteForce(sizes, { ...search, ...limits });
  return { control, annealed: start, least, optimum: isProven ? least : undefined };
}

function drawn(
  references: References,
  total: number,
  line: Line,
  context: Context,
  draw: (random: Random) => Packing,
): PackingSolution {
  const random = context.random();
  const runs = range(total).map((run) => {
    const packing = draw(random);
    context.trace?.({
      ...line,
      message: `Run ${run + 1} gives an area of ${+packing.area.toPrecision(8)}.`,
      decided: { runs: { [run]: { packing } } },
    });
    context.progress?.((run + 1) / total);
    return { isFeasible: true, packing };
  });
  return { ...references, runs, shown: runs.indexOf(leastBy(runs, ({ packing }) => packing.area)!) };
}

const options = z.object({ runs: runsOption });

export const CONVENTIONAL = [
  method({
    id: 'packing-random',
    title: 'Random control',
    summary: 'Draws sequence pairs uniformly, without looking at the sizes.',
    options,
    run: ({ rectangles }, { runs }, context) =>
      drawn(referencesFor(rectangles, context), runsFor(runs, context.effort), DRAW.draw, context, (random) =>
        packingOf(rectangles, randomOrders(rectangles.length, random)),
      ),
  }),
  method({
    id: 'packing-annealing',
    title: 'Our annealer',
    summary: 'Atoll’s sequence-pair floorplanner, with turning switched off.',
    options,
    run({ rectangles }, { runs }, context) {
      const moves = MOVES_PER_PAIR[context.effort] * rectangles.length ** 2;
      return drawn(
        referencesFor(rectangles, context),
        runsFor(runs, context.effort, 100 * moves),
        ANNEAL.draw,
        context,
        (random) => annealed(rectangles, moves, random),
      );
    },
  }),
  method({
    id: 'packing-thesis-annealing',
    title: 'The thesis’s annealer',
    summary: 'Its baseline: swaps in a sequence pair, from a temperature of 1000 whatever the sizes.',
    source: { ...THESIS, isReconstruction: true },
    options,
    run: ({ rectangles }, { runs }, context) =>
      drawn(referencesFor(rectangles, context), runsFor(runs, context.effort), ANNEAL.draw, context, (random) =>
        thesisAnnealed(rectangles, random),
      ),
  }),
  method({
    id: 'packing-brute-force',
    title: 'Brute force',
    summary: 'The least area of all sequence pairs, skipping only those that provably cannot win.',
    options: z.object({}),
    run({ rectangles }, _, context) {
      if (rectangles.length > MAX_BRUTE_FORCE)
        infeasible(
          `brute force takes at most ${MAX_BRUTE_FORCE} rectangles, and there are ${rectangles.length}; set rectangles=${MAX_BRUTE_FORCE}, or use the annealer`,
          { options: { rectangles: MAX_BRUTE_FORCE } },
        );
      const references = referencesFor(rectangles, context, {
        progress: context.progress,
        improved: ({ area }) =>
          context.trace?.({ ...EVERY.improve, message: `An area of ${+area.toPrecision(8)} is the least so far.` }),
      });
      if (!references.optimum)
        context.notice(
          `the search ended after ${count(TRIES[context.effort], 'packing')}, so this area is not proven the least; raise the effort, or pack fewer rectangles`,
        );
      return drawn(references, 1, EVERY.draw, context, () => references.least);
    },
  }),
];
