// Force-directed scheduling: few units for a step limit, or, in its list form, few steps for given units. A heuristic.
import { z } from 'zod';
import { peakCounts, trimToGrid } from '../../synthesis/allocate';
import { designOf } from '../../synthesis/bind';
import type { Timetable } from '../../synthesis/fleet';
import { balanceLoad, deferByForce } from '../../synthesis/forces';
import { tighten } from '../../synthesis/step-limit';
import type { Trace } from '../../synthesis/trace';
import { withoutChains, workloadOf, type Workload } from '../../synthesis/workload';
import { defineMethod } from '../method';
import { binderOption, timingOptions, withTiming } from '../options';
import { carryOut } from './planned';

export function scheduleByForces(workload: Workload, trace?: Trace): Timetable {
  const attempt = (target: number | undefined, log?: Trace): Timetable => {
    const balanced = balanceLoad(workload, target);
    const wanted = peakCounts(workload, balanced);
    const counts = trimToGrid(workload, wanted);
    const fits = wanted.every((peak, resource) => peak <= counts[resource]!);
    if (fits) return carryOut(workload, log ? balanceLoad(workload, target, log) : balanced, { trace: log });
    // The list form knows no chains, so with chaining its plan gives only the order.
    return carryOut(workload, deferByForce(withoutChains(workload), counts, log), {
      waitForPlan: !workload.problem.chaining,
      trace: log,
    });
  };
  return tighten(workload, attempt, trace);
}

export const forceDirected = defineMethod({
  id: 'force-directed',
  title: 'Force-directed',
  summary: 'Spreads operations evenly over the steps, so that few units are needed.',
  aim: 'classic',
  isBase: true,
  source: {
    authors: 'Paulin and Knight',
    title: 'Force-Directed Scheduling for the Behavioral Synthesis of ASIC’s',
    year: 1989,
  },
  options: z.object({ binder: binderOption, ...timingOptions }),
  prepare: withTiming,
  run(problem, { binder }, { trace }) {
    const workload = workloadOf(problem);
    return { design: designOf(workload, scheduleByForces(workload, trace), binder, trace) };
  },
});
