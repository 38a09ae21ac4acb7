// Low-overhead fault-secure synthesis: copy everything, pricing units, registers and multiplexers while scheduling, and
// lengthen the run until every island fits its area. A greedy search for the fewest steps.
import { z } from 'zod';
import { leastBy, maxOf, minOf, range, sumOf } from '../../base/collections';
import { infeasible } from '../../base/diagnostic';
import { count, listOf } from '../../base/text';
import type { Design, Schedule } from '../../model/design';
import { MAX_STEPS, type Problem } from '../../model/problem';
import { EPSILON } from '../../model/timing';
import { fleetOf } from '../../synthesis/fleet';
import { pathLengths } from '../../synthesis/path-lengths';
import { pseudocode } from '../../synthesis/trace';
import { workloadOf } from '../../synthesis/workload';
import { defineMethod, type Effort } from '../method';
import { baseOption } from '../options';
import { Attempt, type Ground } from './backward';
import { logOf, um2, type Note, type SecurityExhibit } from './exhibit';
import { faultSecure } from './fault-secure';
import type { Plan } from './plan';
import {
  allowanceOption,
  areasOf,
  comparingOption,
  pastLimitsOption,
  fullest,
  islandOption,
  planOn,
  THESIS,
  unprotected,
  withSecurity,
  withSpareIslands,
} from './setup';
import { sizedPlan, withWiresFor } from './sized-wires';

const LINES = pseudocode('copies', 'Low-overhead fault security', {
  steps: 'add a step, until every island fits',
  loop: '  for each copy, from the results back',
  copies: '    take the step and unit of least cost',
  keep: 'keep the first design that fits',
});

/** Trials priced while the step limit rises by one at a time. After that it rises by a share of itself. */
const TRIALS: Record<Effort, number> = { quick: 5000, normal: 30_000, thorough: 600_000 };
const STRIDE = 1 / 8;
/** In a large graph each copy still gets this many trials. */
const MIN_BREADTH = 10;
/** The search gives up at this multiple of the unprotected steps, unless it has placed no full set of copies yet. */
const MAX_STRETCH = 4;
const WIRE_MARGIN = 1.1;

function groundOf(plan: Plan, trials: number): Ground {
  const { workload, size, units } = plan;
  // Path lengths run to the end of a graph, so depths are those of the graph turned round.
  const turned = (operation: number): number => size - 1 - operation;
  const fleet = fleetOf(workload, units);
  const width = fleet.stations.length;
  const { least } = pathLengths(
    {
      ...workload,
      size,
      predecessors: range(size).map((at) => plan.children[turned(at)]!.map(turned)),
      familyOf: range(size).map((at) => workload.familyOf[turned(at)]!),
    },
    {
      ...fleet,
      transferSteps: fleet.transferSteps.map(
        (_, at) => fleet.transferSteps[(at % width) * width + Math.floor(at / width)]!,
      ),
    },
  );
  return {
    plan,
    breadth: Math.max(MIN_BREADTH, trials / 8 / size),
    sites: range(plan.sites.length).filter((site) => minOf(units, (unit) => plan.hops(unit.site, site)) <= 1),
    depth: range(size).map((operation) => least[turned(operation)]! - workload.steps[operation]!),
  };
}

interface Found {
  readonly design: Design;
  readonly islandUm2: number;
  readonly attempt: Attempt;
}

/** Raises the step limit until the islands fit. If they never do, gives the smallest design that it can find. */
function search(plan: Plan, limit: number, pacing: boolean, trials: number, note: Note): Found {
  const ground = groundOf(plan, trials);
  const allowances = plan.sites.map(() => 0);
  const attemptAt = (steps: number, most: number, isPaced: boolean): Found | undefined => {
    const when = `In ${count(steps, 'step')}${isPaced ? ', paced' : ''}`;
    const attempt = new Attempt(ground, steps, [...allowances], isPaced);
    const failure = attempt.run(most);
    trials -= attempt.trials;
    if (failure) return void note({ phase: 'steps', message: `${when}, ${failure}.` });
    attempt.ledger.polish();
    const { problem, design } = attempt.ledger.design();
    const areas = areasOf(problem, design);
    areas.forEach((area, site) => (allowances[site] = Math.max(allowances[site]!, area - attempt.ledger.areas[site]!)));
    const islandUm2 = fullest(areas);
    const message = `${when}, every copy finds a place. With its controller the fullest island holds ${um2(islandUm2)}, ${islandUm2 > limit ? 'over' : 'within'} the limit of ${um2(limit)}.`;
    note({ phase: 'steps', message });
    return { design, islandUm2, attempt };
  };

  const found: Found[] = [];
  const paces = pacing ? [false, true] : [false];
  const longest = MAX_STRETCH * plan.baseSteps;
  // A longer run may fail where a shorter one fits, so this cannot bisect.
  for (let steps = plan.baseSteps + 1; steps <= longest; steps += trials > 0 ? 1 : Math.ceil(steps * STRIDE)) {
    found.push(...paces.flatMap((isPaced) => attemptAt(steps, limit, isPaced) ?? []));
    if (found.some(({ islandUm2 }) => islandUm2 <= limit)) return leastBy(found, ({ islandUm2 }) => islandUm2)!;
  }
  for (let steps = 2 * plan.baseSteps; steps <= longest || found.length === 0; steps = Math.ceil(steps * 1.4)) {
    if (steps > MAX_STEPS) infeasible(`the copies fit in no ${count(MAX_STEPS, 'step')}; lengthen the clock period`);
    found.push(...paces.flatMap((isPaced) => attemptAt(steps, Infinity, isPaced) ?? []));
  }
  return leastBy(found, ({ islandUm2 }) => Math.max(limit, islandUm2))!;
}

/** A design as it stood when only these operations had their copies. */
function withCopiesOf(
  { sites, units, operations, protection }: Design,
  copied: ReadonlySet<string>,
): Schedule & Pick<Design, 'protection'> {
  const { copies, comparisons } = protection!;
  const isPlaced = ({ of }: { of: string }): boolean => copied.has(of);
  const absent = new Set([...copies, ...comparisons].filter((task) => !isPlaced(task)).map(({ id }) => id));
  return {
    ...{ sites, units, operations: operations.filter(({ id }) => !absent.has(id)) },
    protection: { copies: copies.filter(isPlaced), comparisons: comparisons.filter(isPlaced) },
  };
}

/** The unit types of which the limits allow a single one, with no other to take its copies. */
function loneTypes(problem: Problem): string[] {
  const { families, resources } = workloadOf(problem);
  return families
    .filter((family) => sumOf(family.resources, (at) => resources[at]!.limit ?? Infinity) < 2)
    .map((family) => resources[family.resources[0]!]!.type.type);
}

/** A value must cross its own island and come back in the time that its unit leaves (Kawamura, 2016, Eq. 5.3). */
function slowIslands({ workload, problem }: Plan, islandUm2: number, nsPerMm: number): string[] {
  const wireNs = (4 * Math.sqrt(islandUm2) * nsPerMm) / 1000;
  const clockNs = maxOf(workload.resources, ({ type, steps }) => (type.delayNs + wireNs) / steps);
  if (clockNs <= problem.clockNs + EPSILON) return [];
  return [
    `wires inside an island of ${um2(islandUm2)} may take ${wireNs.toFixed(2)} ns, more than the slowest unit leaves; a clock of ${Math.ceil(clockNs * 100) / 100} ns would cover them`,
  ];
}

export const lowOverhead = defineMethod({
  id: 'rdr-low-overhead',
  title: 'Fault-secure, small',
  summary: 'Computes everything twice within a set island area, reusing units and registers once they fall idle.',
  aim: 'reliable',
  source: THESIS,
  options: z.object({
    base: baseOption('rdr-mcas'),
    allowance: allowanceOption(50),
    islandUm2: islandOption,
    comparing: comparingOption,
    pacing: z.boolean().default(true).meta({
      title: 'Pacing',
      description:
        'Also tries each length with the copies in step with their originals, so that fewer values wait. The thesis does not.',
    }),
    pastLimits: pastLimitsOption,
    wireNsPerMm: z
      .number()
      .min(0)
      .max(40)
      .default(0)
      .meta({
        title: 'Sized wires',
        description:
          'Makes a hop take this long for each mm of an island’s side, in place of the wire delay. The thesis’s other chapters use 4.',
        slider: { max: 20, step: 0.5, unit: 'ns/mm', blank: 'off' },
      }),
    localNsPerMm: z.number().min(0).max(10).default(0.4).meta({
      title: 'Local ns/mm',
      description: 'The delay of wires inside an island. One too wide for the clock gives a notice.',
    }),
  }),
  needsIslands: true,
  prepare(problem, { comparing, islandUm2, pastLimits, wireNsPerMm }) {
    const sharing = !pastLimits && loneTypes(problem).length > 0 ? 'if-alone' : 'never';
    return withSecurity(
      withSpareIslands(problem),
      {
        coverage: 'full',
        sharing,
        comparing,
        room: 'area',
        islandUm2: islandUm2 || undefined,
        wireNsPerMm: wireNsPerMm || undefined,
      },
      pastLimits,
    );
  },
  async run(problem, options, context) {
    const sized = await sizedPlan(options.base, problem, options.allowance, context);
    const { limit } = sized;
    let { plan } = sized;
    if (plan.size === 0) return { design: unprotected(plan), problem: plan.problem };
    const { note, exhibit, follow, finish } = logOf(plan, context.trace, LINES, limit);
    follow(() => plan.written().schedule);
    const within = (most: number, log: Note): Found => search(plan, most, options.pacing, TRIALS[context.effort], log);
    let found = within(limit, note);
    // Islands that outgrow the allowance lengthen the wires again. Each round allows for more, so this ends.
    while (
      options.wireNsPerMm &&
      !options.islandUm2 &&
      withWiresFor(problem, found.islandUm2).wire.delayNs > plan.problem.wire.delayNs
    ) {
      plan = await planOn(options.base, withWiresFor(problem, WIRE_MARGIN * found.islandUm2), context);
      found = within(found.islandUm2, note);
    }
    const { design, islandUm2, attempt } = found;
    const copied = new Set<string>();
    follow(() => withCopiesOf(design, copied));
    for (const [decision, operation] of attempt.decisions.map((told) => told())) {
      copied.add(plan.idOf(operation));
      note(decision, operation);
    }
    finish(design, plan.problem);

    const notices = slowIslands(plan, islandUm2, options.localNsPerMm);
    if (options.wireNsPerMm)
      notices.push(
        `with sized wires each hop takes ${plan.problem.wire.delayNs} ns, whatever the wire delay is set to`,
      );
    if (islandUm2 > limit) {
      const miss = `no design was found with islands of ${um2(limit)}`;
      if (options.islandUm2 > 0) {
        // The limit steers the search, so the one that is offered is tried first.
        const enough = Math.ceil(islandUm2);
        const offered = !options.wireNsPerMm && within(enough, () => {}).islandUm2 <= enough ? enough : 0;
        infeasible(`${miss}; the smallest needs ${um2(enough)}, so set islandUm2 to ${offered}`, {
          options: { islandUm2: offered },
        });
      }
      notices.push(`${miss}, which the allowance gives; this one, the smallest found, needs ${um2(islandUm2)}`);
    }
    const lone = loneTypes(problem);
    if (lone.length > 0)
      notices.push(
        `the limits allow only one ${listOf(lone)}, so copies share it with their originals; allow two to part them`,
      );
    const protection = { ...design.protection!, islandUm2: Math.max(limit, islandUm2) };
    const drawn: SecurityExhibit = { ...exhibit, rival: faultSecure.id };
    return { design: { ...design, protection }, problem: plan.problem, notices, exhibit: drawn };
  },
});
