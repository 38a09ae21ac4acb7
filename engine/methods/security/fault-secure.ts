// Fault-secure synthesis: recompute everything in the slots and islands that a finished design leaves vacant, and break
// an edge between copies only where its comparison costs no time. A heuristic for the fewest steps.
import { z } from 'zod';
import { bindStorage } from '../../synthesis/bind';
import { pseudocode } from '../../synthesis/trace';
import { defineMethod, type Effort } from '../method';
import { baseOption, binderOption } from '../options';
import { BREAKING, breakEdges } from './breaking';
import { logOf } from './exhibit';
import { fillVacancies } from './filling';
import { Recomputation } from './recomputation';
import { pastLimitsOption, planOn, unprotected, withSecurity, withSpareIslands } from './setup';

const LINES = pseudocode('copies', 'Fault-secure synthesis', {
  copies: 'schedule a copy of every operation',
  units: 'add units in vacant islands',
  loop: 'for each copy, by its step',
  breaks: '  break an edge, if that starts it sooner',
  comparisons: 'compare the results and the broken edges',
});

/** Copies list-scheduled in all, in each of the two searches. It binds only past about 150 operations. */
const WORK: Record<Effort, number> = { quick: 4000, normal: 24_000, thorough: 240_000 };

export const faultSecure = defineMethod({
  id: 'rdr-fault-secure',
  title: 'Fault-secure',
  summary: 'Computes everything twice, in vacant steps and islands, and raises an error if the two differ.',
  aim: 'reliable',
  source: {
    authors: 'Tanaka, Yanagisawa, Ohtsuki and Togawa',
    title: 'A Fault-Secure High-Level Synthesis Algorithm for RDR Architectures',
    year: 2011,
  },
  options: z.object({
    base: baseOption('rdr-mcas'),
    breaking: z.enum(BREAKING).default('shortest').meta({
      title: 'Edge breaking',
      description:
        'When a copy reads an original’s value to start sooner. Tanaka: if the comparison is in time. Shortest: the same, less any last breaks that gain nothing. Wu: always.',
    }),
    fill: z.boolean().default(true).meta({
      title: 'Fill vacant islands',
      description: 'Adds units for the copies on the critical path, where capacity and the unit limits allow.',
    }),
    pastLimits: pastLimitsOption,
    binder: binderOption,
  }),
  needsIslands: true,
  prepare: (problem, { pastLimits }) =>
    withSecurity(
      withSpareIslands(problem),
      { coverage: 'full', sharing: 'if-alone', comparing: 'every-break', room: 'capacity' },
      pastLimits,
    ),
  async run(stated, { base, breaking, fill, binder }, context) {
    const plan = await planOn(base, stated, context);
    if (plan.size === 0) return { design: unprotected(plan) };
    const { note, exhibit } = logOf(plan, context.trace, LINES);
    const recomputation = new Recomputation(plan, note, Math.ceil(WORK[context.effort] / plan.size));
    const overfull = recomputation.initialize();
    if (fill) fillVacancies(recomputation);
    if (breaking !== 'none') breakEdges(recomputation, breaking);
    recomputation.compareResults();

    const { problem, schedule } = plan.written();
    const notices =
      overfull === undefined
        ? []
        : [
            `no island has room for a comparator, so ${plan.sites[overfull]!.id} holds one beyond its capacity; a larger grid or fewer units would make room`,
          ];
    return { design: bindStorage(problem, schedule, binder, context.trace), notices, exhibit };
  },
});
