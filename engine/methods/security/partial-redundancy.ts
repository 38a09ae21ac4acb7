// Partial redundancy: copy every operation, then delete copies until the rest fit the steps and the islands that the
// unprotected design already has. A greedy search for the most copies; only comparators are added.
import { z } from 'zod';
import { leastBy, range, sumOf } from '../../base/collections';
import { count } from '../../base/text';
import { deriveDatapath } from '../../datapath/derive';
import { exposureOf } from '../../estimate/exposure';
import type { Design } from '../../model/design';
import { protectedGraph } from '../../model/protection';
import { fleetOf } from '../../synthesis/fleet';
import { pathLengths } from '../../synthesis/path-lengths';
import { pseudocode } from '../../synthesis/trace';
import { withIslands } from '../islands/mcas';
import { defineMethod, type Effort } from '../method';
import { baseOption } from '../options';
import { logOf, unitName, type Note } from './exhibit';
import { Plan } from './plan';
import { Pruning } from './pruning';
import { comparatorResource, listCopies, placeCopies, unitsForCopy, type Slot } from './schedule';
import {
  allowanceOption,
  areasOf,
  comparingOption,
  islandLimit,
  islandOption,
  planOn,
  THESIS,
  unprotected,
  withSecurity,
} from './setup';

const LINES = pseudocode('copies', 'Partial redundancy', {
  copies: 'schedule copies in the vacant steps',
  comparisons: 'move or delete them, to compare in time',
  area: 'delete copies until every island fits',
  refill: 'put back those that fit elsewhere',
  keep: 'keep the last design that fitted',
});

/** Moves and deletions tried, in each of the searches. It binds only past about 100 operations. */
const TRIALS: Record<Effort, number> = { quick: 3000, normal: 15_000, thorough: 300_000 };

/** Operations in all the searches that are given fewer extra steps than allowed. */
const SLACK_WORK: Record<Effort, number> = { quick: 50, normal: 300, thorough: 3000 };

/** Schedules the copies with all edges broken, and keeps those that end by `last`. */
function scheduleCopies(plan: Plan, last: number, note: Note): void {
  const { workload, size } = plan;
  const operations = range(size).filter((operation) => unitsForCopy(plan, operation).length > 0);
  const { least } = pathLengths({ ...workload, size }, fleetOf(workload, plan.units));
  const { slots } = listCopies(plan, {
    operations,
    isBroken: () => true,
    priority: (operation) => least[operation]!,
    choose: (_, free) => free[0]!,
  })!;
  placeCopies(plan, operations, slots);
  for (const operation of operations) if (plan.lastStep(plan.copy(operation)) > last) plan.remove(plan.copy(operation));
  note({
    phase: 'copies',
    message: `Of ${count(size, 'operation')}, ${operations.length} can run on a second unit, and ${plan.copied.length} of their copies end by step ${last}.`,
  });
}

/** Moves a copy to a slot, and any copies in its way to their earliest others. Gives the comparisons saved. */
function displace(plan: Plan, operation: number, { step, unit }: Slot, last: number): number {
  const inTheWay = new Set(range(plan.resourceOf(unit).busy).flatMap((at) => plan.occupant(unit, step + at) ?? []));
  if ([...inTheWay].some((task) => task < plan.size)) return 0;
  const others = [...inTheWay].map((task) => task - plan.size).filter((other) => other !== operation);
  const affected = new Set([operation, ...others].flatMap((moved) => [moved, ...plan.parents[moved]!]));
  const comparisons = (): number => sumOf(affected, (other) => Number(plan.needsComparison(other)));
  const before = comparisons();
  for (const other of others) plan.remove(plan.copy(other));
  plan.place(plan.copy(operation), step, unit);
  for (const other of others) {
    const startOn = (next: number): number => plan.firstFree(next, plan.fedByOriginals(other, plan.units[next]!.site));
    const next = leastBy(unitsForCopy(plan, other), startOn)!;
    plan.place(plan.copy(other), startOn(next), next);
  }
  const isInTime = [operation, ...others].every((moved) => plan.lastStep(plan.copy(moved)) <= last);
  return isInTime ? before - comparisons() : 0;
}

/** Takes the first move of a compared copy that lowers the number of comparisons, until there is none. */
function reduceComparisons(plan: Plan, last: number, trials: number, note: Note): void {
  const improves = (operation: number): boolean => {
    const was = plan.step[plan.copy(operation)]!;
    for (const unit of unitsForCopy(plan, operation)) {
      for (let step = plan.fedByOriginals(operation, plan.units[unit]!.site); step <= was && trials-- > 0; step++) {
        const mark = plan.mark;
        const saved = displace(plan, operation, { step, unit }, last);
        if (saved > 0) {
          const message = `${plan.idOf(plan.copy(operation))} moves to step ${step} on the ${unitName(plan, unit)}, which saves ${count(saved, 'comparison')}.`;
          note({ phase: 'comparisons', message, step }, operation);
          return true;
        }
        plan.rollBack(mark);
      }
    }
    return false;
  };
  while (plan.copied.some((operation) => plan.needsComparison(operation) && improves(operation)));
}

/** Offers each island a comparator, and gives them all with the emptiest islands' first. */
function addComparators(plan: Plan): number[] {
  const [resource, task] = [comparatorResource(plan), plan.comparison(0)];
  const areas = areasOf(plan.problem, plan.base);
  const served = new Set(plan.unitsFor(task).map((unit) => plan.units[unit]!.site));
  const distance = (site: number): number => Math.min(...plan.units.map((unit) => plan.hops(unit.site, site)));
  // One further off would never be the first to compare.
  const near = range(areas.length).filter((site) => !served.has(site) && distance(site) <= 1);
  for (const site of near.sort((a, b) => areas[a]! - areas[b]!))
    if (plan.mayAdd(resource, 'listed')) plan.addUnit(resource, site);
  return plan.unitsFor(task).toSorted((a, b) => areas[plan.units[a]!.site]! - areas[plan.units[b]!.site]!);
}

export const partialRedundancy = defineMethod({
  id: 'rdr-partial-redundancy',
  title: 'Fault-secure, partial',
  summary: 'Recomputes as many operations as fit in the steps and the die that the design already has.',
  aim: 'reliable',
  source: THESIS,
  options: z.object({
    base: baseOption('rdr-mcas'),
    extraSteps: z.int().min(0).max(100).default(0).meta({
      title: 'Extra steps',
      description: 'How many steps longer than the unprotected design the run may be.',
    }),
    allowance: allowanceOption(0),
    islandUm2: islandOption,
    comparing: comparingOption,
    refill: z.boolean().default(true).meta({
      title: 'Refill',
      description:
        'After the deletions, puts back copies that fit elsewhere, largest units first. The thesis does not.',
    }),
  }),
  needsIslands: true,
  prepare: (problem, { comparing, islandUm2 }) =>
    withSecurity(withIslands(problem), {
      coverage: 'partial',
      sharing: 'never',
      comparing,
      room: 'area',
      islandUm2: islandUm2 || undefined,
    }),
  async run(problem, { base, extraSteps, allowance, refill }, context) {
    const plan = await planOn(base, problem, context);
    const islandUm2 = islandLimit(plan, allowance);
    if (plan.size === 0) return { design: unprotected(plan) };
    const protect = (on: Plan, slack: number, note: Note): Design | undefined => {
      const [steps, trials] = [on.baseSteps + slack, TRIALS[context.effort]];
      scheduleCopies(on, steps - 1, note);
      reduceComparisons(on, steps - 1, trials, note);
      const pruning = new Pruning(on, { steps, islandUm2, trials }, addComparators(on), note);
      pruning.fit();
      if (refill) pruning.refill();
      return pruning.fitted;
    };
    const riskWith = (slack: number): number => {
      const design = protect(new Plan(problem, plan.base), slack, () => undefined) ?? unprotected(plan);
      const whole = { ...problem, graph: protectedGraph(problem.graph, design.protection!) };
      return exposureOf(whole, deriveDatapath(whole, design)).errorProbability;
    };

    // More steps let in more copies at the start, and the greedy deletions may then keep worse ones.
    const most = Math.max(0, Math.min(extraSteps, (problem.maxSteps ?? Infinity) - plan.baseSteps));
    const fewer = range(Math.min(most, Math.floor(SLACK_WORK[context.effort] / plan.size))).reverse();
    const slack = fewer.length > 0 ? leastBy([most, ...fewer], riskWith)! : most;
    const { note, exhibit, finish } = logOf(plan, context.trace, LINES, islandUm2);
    if (slack < most)
      note({ phase: 'copies', message: `Of the ${count(most, 'extra step')} allowed, ${slack} protect best.` });
    const fitted = protect(plan, slack, note);
    const design = fitted ?? unprotected(plan);
    finish(design);
    const notices = fitted
      ? []
      : ['no copy fits, so nothing is protected; allow extra steps or area, or a second unit of each type'];
    return { design: { ...design, protection: { ...design.protection!, islandUm2 } }, notices, exhibit };
  },
});
