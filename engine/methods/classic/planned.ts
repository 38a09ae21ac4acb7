import { peakCounts, trimToGrid } from '../../synthesis/allocate';
import { packedFleet, type Timetable } from '../../synthesis/fleet';
import { listSchedule } from '../../synthesis/list-schedule';
import type { Trace } from '../../synthesis/trace';
import type { Workload } from '../../synthesis/workload';
import { tellCarriedOut } from './account';

/**
 * Carries out start steps that were planned without wires, on as many units as the plan keeps busy.
 * Where a limit or a wire is in the way, operations slip, in the plan's order.
 */
export function carryOut(
  workload: Workload,
  plan: readonly number[],
  { waitForPlan = true, trace }: { waitForPlan?: boolean; trace?: Trace } = {},
): Timetable {
  const fleet = packedFleet(workload, trimToGrid(workload, peakCounts(workload, plan)));
  const timetable = listSchedule(workload, fleet, {
    priority: plan.map((step) => -step),
    release: waitForPlan ? plan : undefined,
  });
  if (trace) tellCarriedOut(trace, workload, plan, timetable);
  return timetable;
}
