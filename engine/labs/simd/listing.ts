// What both methods do with their list: show one design of it, or say why it is empty.
import { z } from 'zod';
import { infeasible } from '../../base/diagnostic';
import { count } from '../../base/text';
import { scoreOf, TOLERANCE, type Listing, type Pipeline, type UnitProblem } from './model';

export const listingOptions = {
  design: z.int().min(1).default(1).meta({
    title: 'Chosen design',
    description: 'Which design of the list to show, from 1.',
    isByHand: true,
  }),
  cuts: z
    .string()
    .regex(/^(\d+( \d+)*)?$/)
    .default('')
    .meta({
      title: 'Moved registers',
      description: 'Give the count of modules before each register, with spaces between, like "12 40".',
      isByHand: true,
    }),
};

export function listingOf(
  problem: UnitProblem,
  designs: readonly Pipeline[],
  options: z.output<z.ZodObject<typeof listingOptions>>,
  notice: (message: string) => void,
): Listing {
  const chosen = Math.min(options.design, designs.length) - 1;
  const listing = { designs, chosen, shown: designs[chosen]! };
  if (options.cuts === '') return listing;
  const cuts = options.cuts.split(' ').map(Number);
  const modules = problem.registerUm2.length;
  if (cuts.length !== problem.stages - 1 || cuts.some((cut, at) => cut <= (cuts[at - 1] ?? 0) || cut >= modules)) {
    notice(
      `the moved registers do not cut ${count(modules, 'module')} into ${count(problem.stages, 'stage')}, so the method’s are shown`,
    );
    return listing;
  }
  const shown = { ...listing.shown, cuts };
  const { areaUm2, delayNs } = scoreOf(problem, shown);
  if (areaUm2 > problem.maxAreaUm2 + TOLERANCE || delayNs > problem.maxDelayNs + TOLERANCE)
    infeasible(
      `the moved registers give ${count(Math.round(areaUm2), 'µm²', 'µm²')} at ${delayNs.toFixed(2)} ns, past a limit; move them back, or raise it`,
      { options: { cuts: '' } },
    );
  return { ...listing, shown };
}

/** Offers the nearest limit that some design of `reach`, made without limits, would meet. */
export function refuseLimits(problem: UnitProblem, reach: readonly Pipeline[], who: string): never {
  const scores = reach.map((design) => scoreOf(problem, design));
  const small = scores.filter(({ areaUm2 }) => areaUm2 <= problem.maxAreaUm2 + TOLERANCE);
  if (small.length === 0) {
    const least = Math.ceil(Math.min(...scores.map(({ areaUm2 }) => areaUm2)));
    infeasible(`${who} is that small; raise the area limit to ${count(least, 'µm²', 'µm²')}`, {
      options: { maxAreaUm2: least },
    });
  }
  // The walk stops at the first design that is too slow, so it must be let past all before the first that is small enough.
  const slowest = scores.slice(0, scores.indexOf(small[0]!) + 1).map(({ delayNs }) => delayNs);
  const least = Math.ceil(100 * Math.max(...slowest) - TOLERANCE) / 100;
  infeasible(`${who} meets the limits; raise the delay limit to ${least} ns, or add a stage`, {
    options: { maxDelayNs: least },
  });
}
