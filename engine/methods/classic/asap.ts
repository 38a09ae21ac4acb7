// ASAP: every operation in the first step that its operands allow. Optimal when units and wires are no constraint.
import { z } from 'zod';
import { designOf } from '../../synthesis/bind';
import type { Timetable } from '../../synthesis/fleet';
import { mobilityOf } from '../../synthesis/mobility';
import type { Trace } from '../../synthesis/trace';
import { workloadOf, type Workload } from '../../synthesis/workload';
import { defineMethod } from '../method';
import { binderOption, timingOptions, withTiming } from '../options';
import { tellExtreme } from './account';
import { carryOut } from './planned';

export function scheduleAsap(workload: Workload, trace?: Trace): Timetable {
  const timetable = carryOut(workload, mobilityOf(workload).asap);
  if (trace) tellExtreme(trace, workload, timetable, 'asap');
  return timetable;
}

export const asap = defineMethod({
  id: 'asap',
  title: 'As soon as possible',
  summary: 'Starts every operation as soon as its operands and a unit are there.',
  aim: 'classic',
  isBase: true,
  options: z.object({ binder: binderOption, ...timingOptions }),
  prepare: withTiming,
  run(problem, { binder }, { trace }) {
    const workload = workloadOf(problem);
    return { design: designOf(workload, scheduleAsap(workload, trace), binder, trace) };
  },
});
