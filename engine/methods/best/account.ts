// The account of `best`, which moves from one whole design to a better.
import { range, sumOf } from '../../base/collections';
import { count } from '../../base/text';
import type { Design } from '../../model/design';
import type { Bound } from '../../synthesis/bounds';
import { usedUnits, type Timetable } from '../../synthesis/fleet';
import { adopting, adoptingTimetable } from '../../synthesis/tell/decisions';
import { curve, nodesOf, ranges } from '../../synthesis/tell/panels';
import { pseudocode, type Trace, type TraceEvent } from '../../synthesis/trace';
import type { Workload } from '../../synthesis/workload';
import { costOfUnit } from '../chaining/floorplan';
import { figureOf, type Goal } from './goals';

const LINES = {
  bound: 'find a lower bound on the steps',
  first: 'start from a list schedule',
  loop: 'until the bound is met',
  better: '  ask for a step or a unit less, and repair',
  stop: '  stop if the moves run out',
  ties: 'among equals, take the least area × energy',
};
export const [BOUND, SEARCH, TIES] = ['bound', 'search', 'ties'].map((phase) =>
  pseudocode(phase, 'Place and schedule', LINES),
);

const LEAST = pseudocode('search', 'Least area, energy or heat', {
  loop: 'for each start, and each change to it',
  price: '  build the design, and estimate it',
  keep: '  keep it if it is the least within the limit',
});

const CAUSES = {
  path: 'the longest chain of dependences takes that many',
  transfers: 'the longest chain of dependences takes that many with its transfers between islands',
  units: 'the units allowed cannot do the work in fewer',
};

export const boundEvent = (workload: Workload, { steps, cause, head, tail }: Bound): TraceEvent => ({
  ...BOUND!.bound,
  message: `No design has fewer than ${count(steps, 'step')}, because ${CAUSES[cause]}.`,
  data: { steps },
  panels: [
    ranges(workload, 'Windows at the bound', {
      steps,
      early: head.map((before) => before + 1),
      late: tail.map((after) => steps + 1 - after),
    }),
  ],
});

/** Tells of each better schedule. The trace already holds the first, if there is no `earlier` one. */
export function searchAccount(
  trace: NonNullable<Trace>,
  workload: Workload,
  bound: number,
  earlier?: Timetable,
): (timetable: Timetable, how: string) => void {
  let found = 0;
  return (timetable, how) => {
    const { steps, step, fleet } = timetable;
    const unitCost = +sumOf(usedUnits(timetable), (unit) => costOfUnit(workload, fleet.units[unit]!)).toFixed(3);
    const moved = range(workload.size).filter((operation) => earlier && earlier.step[operation] !== step[operation]);
    trace({
      ...(earlier ? SEARCH!.better : SEARCH!.first),
      message: `${how} gives ${count(steps, 'step')} on units that cost ${unitCost}${earlier ? `, with ${count(moved.length, 'operation')} in another step` : ''}${steps === bound ? '; that meets the lower bound' : ''}.`,
      data: { steps, unitCost },
      marked: nodesOf(workload, moved),
      panels: [
        curve('Steps', 'Design', ++found, { found: steps, 'lower bound': bound }),
        curve('Cost of the units', 'Design', found, { slots: unitCost }),
      ],
      ...(earlier && adoptingTimetable(workload, timetable)),
    });
    earlier = timetable;
  };
}

/** The `serial`th design that is offered to a search for a goal. */
export const offerEvent = (
  goal: Goal,
  { design, steps, score }: { design: Design; steps: number; score: number },
  how: string,
  serial: number,
  isKept = true,
): TraceEvent => ({
  ...(isKept ? LEAST.keep : LEAST.price),
  message: `${how} gives ${figureOf(goal, score)} in ${count(steps, 'step')}, ${isKept ? 'the best so far' : 'which is no better'}.`,
  data: { steps, score },
  panels: [
    curve(`The ${goal.name}, ${goal.unit}`, 'Design', serial, { estimated: score }),
    curve('Steps', 'Design', serial, { steps }),
  ],
  ...(isKept && adopting(design)),
});
