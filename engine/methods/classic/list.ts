// List scheduling: the fewest steps for given units, or few units for a step limit. Legal, but with no guarantee.
import { z } from 'zod';
import { allocate } from '../../synthesis/allocate';
import { designOf } from '../../synthesis/bind';
import { packedFleet, type Timetable } from '../../synthesis/fleet';
import { listSchedule } from '../../synthesis/list-schedule';
import { mobilityOf } from '../../synthesis/mobility';
import { tighten } from '../../synthesis/step-limit';
import type { Trace } from '../../synthesis/trace';
import { workloadOf, type Workload } from '../../synthesis/workload';
import { defineMethod } from '../method';
import { binderOption, timingOptions, withTiming } from '../options';

export const PRIORITIES = {
  // The scheduler's own, which counts transfers.
  path: () => undefined,
  mobility: (workload) => {
    const { asap, alap } = mobilityOf(workload);
    return asap.map((first, operation) => first - alap[operation]!);
  },
  successors: (workload) => workload.successors.map((after) => after.length),
  source: (workload) => workload.nodeOf.map(() => 0),
} satisfies Record<string, (workload: Workload) => number[] | undefined>;

export type Priority = keyof typeof PRIORITIES;

const RANKINGS: Record<Priority, string> = {
  path: 'priority: steps on the longest path to the end',
  mobility: 'priority: 0 less the mobility',
  successors: 'priority: the number of successors',
  source: 'no priorities: source order decides',
};

export function scheduleByList(workload: Workload, rule: Priority, trace?: Trace): Timetable {
  const priority = PRIORITIES[rule](workload);
  const attempt = (target: number | undefined, log?: Trace): Timetable =>
    listSchedule(workload, packedFleet(workload, allocate(workload, target, { priority })), {
      priority,
      ranking: RANKINGS[rule],
      trace: log,
    });
  return tighten(workload, attempt, trace);
}

export const list = defineMethod({
  id: 'list',
  title: 'List scheduling',
  summary: 'Fills each step with the most urgent operations that are ready.',
  aim: 'classic',
  isBase: true,
  source: { authors: 'Hu', title: 'Parallel Sequencing and Assembly Line Problems', year: 1961 },
  options: z.object({
    priority: z
      .enum(Object.keys(PRIORITIES) as Priority[])
      .default('path')
      .meta({
        title: 'Priority',
        description: 'What goes first: the longest path to the end, least mobility, most successors, or source order.',
      }),
    binder: binderOption,
    ...timingOptions,
  }),
  prepare: withTiming,
  run(problem, { priority, binder }, { trace }) {
    const workload = workloadOf(problem);
    return { design: designOf(workload, scheduleByList(workload, priority, trace), binder, trace) };
  },
});
