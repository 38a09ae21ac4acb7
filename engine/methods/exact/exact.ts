// `exact`: asks an integer program for a design better than the heuristic's, until it proves that there is none.
// It claims a bound only with a proof. At its time or size limit it keeps the best design found, and the gap shows.
import { z } from 'zod';
import { count } from '../../base/text';
import { solveMilp, TooLarge } from '../../solvers/milp';
import { costOf } from '../../synthesis/allocate';
import { designOf } from '../../synthesis/bind';
import type { BinderName } from '../../synthesis/binders';
import type { Timetable } from '../../synthesis/fleet';
import { adoptingTimetable } from '../../synthesis/tell/decisions';
import { pseudocode } from '../../synthesis/trace';
import { workloadOf } from '../../synthesis/workload';
import { searchBest, stepLimitOf, type Found } from '../best/best';
import { countsUsed, Search } from '../best/search';
import { breakTies } from '../best/ties';
import { scheduleByList } from '../classic/list';
import { defineMethod } from '../method';
import { binderOption, minimizesUnits, objectiveOption, timingOptions, withTiming } from '../options';
import { constrainChains } from './chaining';
import { formulate, timetableFrom } from './formulation';

const PROOF = pseudocode('proof', 'Integer programming', {
  loop: 'until nothing better can exist',
  state: '  a 0–1 variable for each step and place',
  ask: '  ask the solver for a step or a unit less',
  found: '  if it finds a design, go on from that',
  none: '  if there is none, this one is optimal',
  bound: 'a design at the lower bound needs no proof',
});

/** Costs closer than this count as equal. */
const COST_STEP = 1e-4;

class Prover {
  readonly notices: string[] = [];
  private readonly deadline: number;

  constructor(
    private readonly search: Search,
    private readonly binder: BinderName,
    private readonly seconds: number,
  ) {
    this.deadline = performance.now() + 1000 * seconds;
  }

  /** Shortens the schedule down to `goal`. Gives a length that no design can go below. */
  async fewestSteps(first: Timetable, goal: number): Promise<{ timetable: Timetable; leastSteps: number }> {
    const { bound } = this.search;
    let timetable = first;
    while (timetable.steps > Math.max(goal, bound.steps)) {
      const { found, isProof } = await this.ask(timetable.steps - 1);
      if (!found) return { timetable, leastSteps: isProof ? timetable.steps : bound.steps };
      timetable = found;
    }
    if (timetable.steps === bound.steps)
      this.search.context.trace?.({
        ...PROOF.bound,
        message: `The design has ${count(bound.steps, 'step')}, which is the lower bound, so none is shorter.`,
      });
    return { timetable, leastSteps: bound.steps };
  }

  async fewestUnits({ timetable, leastCost = 0 }: Found, steps: number): Promise<Found> {
    const { workload } = this.search;
    const cost = (of: Timetable): number => costOf(workload, countsUsed(workload, of));
    if (cost(timetable) <= leastCost) return { timetable, leastCost };
    const { found = timetable, isProof, least } = await this.ask(steps, cost(timetable) - COST_STEP);
    const proved = workload.resources.every(({ type }) => Number.isInteger(type.cost))
      ? Math.ceil(least - COST_STEP)
      : least;
    return { timetable: found, leastCost: isProof ? cost(found) : Math.min(cost(found), Math.max(leastCost, proved)) };
  }

  private async ask(steps: number, maxCost?: number): Promise<{ found?: Timetable; isProof: boolean; least: number }> {
    const { workload, bound, context } = this.search;
    const question = `${maxCost === undefined ? 'a design' : 'cheaper units'} within ${count(steps, 'step')}`;
    try {
      const formulation = formulate(workload, bound, steps, maxCost);
      if (workload.problem.chaining) constrainChains(workload, formulation);
      const { program } = formulation;
      const {
        status,
        values,
        bound: least,
      } = await solveMilp(program, Math.max(0.01, (this.deadline - performance.now()) / 1000));
      const found = values && timetableFrom(workload, formulation, values);
      const answer = found
        ? 'it finds one'
        : status === 'infeasible'
          ? 'it proves that there is none'
          : 'it runs out of time';
      const [variables, rows] = [program.costs.length, program.rowLower.length];
      context.trace?.({
        ...(found ? PROOF.found : status === 'infeasible' ? PROOF.none : PROOF.ask),
        message: `HiGHS is asked for ${question}, in ${count(variables, 'variable')} and ${count(rows, 'row')}: ${answer}.`,
        data: { steps, variables, rows },
        ...(found && adoptingTimetable(workload, found)),
      });
      if (found && found.steps <= (workload.problem.maxSteps ?? Infinity))
        context.improved?.(() => designOf(workload, found, this.binder));
      if (status === 'stopped')
        this.notices.push(
          `the solver stopped after ${this.seconds} s without settling whether there is ${question}; give it more seconds`,
        );
      return { found, isProof: status !== 'stopped', least: Number.isFinite(least) ? least : 0 };
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      this.notices.push(
        `the integer program for ${question} is too large to solve, so this design is not proved; use a smaller grid or kernel`,
      );
      return { isProof: false, least: 0 };
    }
  }
}

export const exact = defineMethod({
  id: 'exact',
  title: 'Exact, with a proof',
  summary: 'Solves an integer program, to prove the design optimal or find a better one.',
  aim: 'fast',
  isBase: true,
  isSlow: true,
  options: z.object({
    objective: objectiveOption,
    seconds: z
      .int()
      .min(1)
      .max(3600)
      .default(30)
      .meta({ title: 'Time limit', description: 'Seconds after which the solver gives its best design and the gap.' }),
    start: z
      .enum(['best', 'list'])
      .default('best')
      .meta({ title: 'Start from', description: 'The heuristic whose design the solver must beat or prove.' }),
    binder: binderOption,
    ...timingOptions,
  }),
  prepare: withTiming,
  async run(problem, { objective, seconds, start, binder }, context) {
    const workload = workloadOf(problem);
    const search = new Search(workload, context);
    const wantsUnits = minimizesUnits(problem, objective);
    const first: Found =
      start === 'best'
        ? searchBest(search, wantsUnits, binder)
        : { timetable: scheduleByList(workload, 'path', context.trace) };
    const prover = new Prover(search, binder, seconds);
    const limit = wantsUnits ? stepLimitOf(workload, first.timetable) : 0;
    const { timetable: shortest, leastSteps } = await prover.fewestSteps(first.timetable, limit);
    const { timetable, leastCost }: Found =
      shortest.steps <= limit
        ? await prover.fewestUnits({ ...first, timetable: shortest }, limit)
        : { timetable: shortest };
    return {
      design: breakTies(search, timetable, binder),
      bound: { steps: leastSteps, unitCost: leastCost },
      notices: prover.notices,
    };
  },
});
