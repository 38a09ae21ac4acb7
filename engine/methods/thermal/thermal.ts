// Thermal-aware binding: the base's steps and placement, with the work spread so that no island runs hot.
// A heuristic. With `refine` it is never hotter than its base; the paper's two costs alone do not promise that.
import { workloadOf } from '../../synthesis/workload';
import { beforeAdditions, withRoomToAdd } from '../islands/vacancies';
import { defineMethod } from '../method';
import { exhibitOf, isHeldByLimits, tellMoves, warmingBy } from './account';
import { options } from './options';
import { Rebalancer } from './rebalancer';

export const thermal = defineMethod({
  id: 'rdr-thermal',
  title: 'Thermal-aware binding',
  summary: 'Keeps the steps of its base, and spreads the work over islands and spare capacity to flatten the hot spot.',
  aim: 'cool',
  source: {
    authors: 'Kawamura',
    title: 'Reliability-driven High-level Synthesis Algorithms for Distributed-register SoC Architectures',
    year: 2016,
  },
  options,
  needsIslands: true,
  prepare: withRoomToAdd,
  async run(problem, chosen, context) {
    const base = await context.base(chosen.base, beforeAdditions(problem, chosen));
    const rebalancer = new Rebalancer(workloadOf(problem), base, chosen, context);
    const { found, isCut } = rebalancer.tryPatterns();
    const best = chosen.refine ? rebalancer.refine(found) : found[0]!;
    if (context.trace) tellMoves(rebalancer, context.trace, best);
    const notices = [
      best.design === base && 'no better binding was found, so this is the base design',
      warmingBy(rebalancer, best),
      isHeldByLimits(rebalancer) &&
        'islands have room for more units, but the limits allow none; raise them, or turn on “Add past the limits” (pastLimits)',
      isCut && !chosen.refine && 'not every pattern of added units was tried; a higher effort tries more',
    ].filter((notice) => notice !== false);
    return { design: best.design, notices, exhibit: exhibitOf(rebalancer, best) };
  },
});
