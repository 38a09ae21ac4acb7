// ALAP: every operation in the last step that still meets the step limit, or the critical path if there is none.
import { z } from 'zod';
import { range } from '../../base/collections';
import { designOf } from '../../synthesis/bind';
import type { Timetable } from '../../synthesis/fleet';
import { mobilityOf } from '../../synthesis/mobility';
import type { Trace } from '../../synthesis/trace';
import { workloadOf, type Workload } from '../../synthesis/workload';
import { defineMethod } from '../method';
import { binderOption, timingOptions, withTiming } from '../options';
import { tellExtreme } from './account';
import { carryOut } from './planned';

export function scheduleAlap(workload: Workload, trace?: Trace): Timetable {
  const { maxSteps = 0 } = workload.problem;
  const { alap: plan, steps } = mobilityOf(workload, maxSteps);
  const asPlanned = carryOut(workload, plan);
  const timetable =
    asPlanned.steps <= steps
      ? asPlanned
      : pushLate(workload, carryOut(workload, plan, { waitForPlan: false }), maxSteps);
  if (trace) tellExtreme(trace, workload, timetable, 'alap');
  return timetable;
}

/** Where units or wires make the plan too short: slides each operation of a legal schedule as late as its unit allows. */
function pushLate(workload: Workload, timetable: Timetable, limit: number): Timetable {
  const { fleet, unit } = timetable;
  const steps = Math.max(limit, timetable.steps);
  const step = Array.from(timetable.step, (first) => first + steps - timetable.steps);
  // Sliding one end of a chain would change the delays inside its step.
  if (workload.problem.chaining) return { ...timetable, step, steps };
  const takenFrom = fleet.units.map(() => Infinity);
  const station = (operation: number): number => fleet.stationOf[unit[operation]!]!;
  for (const operation of range(workload.size).sort((a, b) => step[b]! - step[a]!)) {
    const own = workload.resources[fleet.units[unit[operation]!]!.resource]!;
    const due = workload.successors[operation]!.reduce(
      (least, child) =>
        Math.min(
          least,
          step[child]! - fleet.transferSteps[station(operation) * fleet.stations.length + station(child)]!,
        ),
      steps + 1,
    );
    takenFrom[unit[operation]!] = step[operation] = Math.min(due - own.steps, takenFrom[unit[operation]!]! - own.busy);
  }
  return { ...timetable, step, steps };
}

export const alap = defineMethod({
  id: 'alap',
  title: 'As late as possible',
  summary: 'Starts every operation as late as the step limit, or else the critical path, allows.',
  aim: 'classic',
  isBase: true,
  options: z.object({ binder: binderOption, ...timingOptions }),
  prepare: withTiming,
  run(problem, { binder }, { trace }) {
    const workload = workloadOf(problem);
    return { design: designOf(workload, scheduleAlap(workload, trace), binder, trace) };
  },
});
