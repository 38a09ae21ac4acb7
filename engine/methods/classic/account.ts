// The accounts of the schedulers that plan steps first, and find units after.
import { leastBy, range } from '../../base/collections';
import { count } from '../../base/text';
import { countsOf, type Timetable } from '../../synthesis/fleet';
import { mobilityOf } from '../../synthesis/mobility';
import { adopting, listsOf, onFleet, placing } from '../../synthesis/tell/decisions';
import { describeCounts, namesOf, nodesOf, ranges } from '../../synthesis/tell/panels';
import { pseudocode, type Trace } from '../../synthesis/trace';
import { idOf, type Workload } from '../../synthesis/workload';

const EXTREMES = {
  asap: pseudocode('schedule', 'As soon as possible', {
    units: 'build the units that the plan keeps busy',
    loop: 'for each operation, from the inputs on',
    free: '  with no predecessor, take step 1',
    bound: '  or start once the last one has ended',
    held: '  a unit or a wire may move it from there',
  }),
  alap: pseudocode('schedule', 'As late as possible', {
    units: 'build the units that the plan keeps busy',
    loop: 'for each operation, from the results back',
    free: '  with no successor, end in the last step',
    bound: '  or end before the first one starts',
    held: '  a unit or a wire may move it from there',
  }),
};

const CARRY_OUT = pseudocode('allocation', 'Carrying out the plan', {
  units: 'build the units that the plan keeps busy',
  slip: 'move what a unit or a wire holds up',
});

export function tellExtreme(
  trace: NonNullable<Trace>,
  workload: Workload,
  timetable: Timetable,
  end: keyof typeof EXTREMES,
): void {
  const [lines, isEarly] = [EXTREMES[end], end === 'asap'];
  const { fleet, step, unit } = timetable;
  const mobility = mobilityOf(workload, isEarly ? workload.problem.maxSteps : timetable.steps);
  const frames = { early: mobility.asap, late: mobility.alap, steps: mobility.steps };
  const empty = onFleet(workload, fleet);
  trace({
    ...lines.units,
    message: `Each operation is to start as ${isEarly ? 'early' : 'late'} as its dependences allow, at the ${isEarly ? 'left' : 'right'} end of its mobility. The units are ${describeCounts(workload, countsOf(workload, fleet.units))}.`,
    panels: [ranges(workload, 'Mobility', frames)],
    ...adopting(empty),
  });
  const order = range(workload.size).sort((a, b) => step[a]! - step[b]!);
  for (const operation of isEarly ? order : order.reverse()) {
    const neighbours = (isEarly ? workload.predecessors : workload.successors)[operation]!;
    const tightest = leastBy(neighbours, (other) => (isEarly ? -step[other]! - workload.steps[other]! : step[other]!));
    const planned = mobility[end][operation]!;
    const [line, why] =
      step[operation] !== planned
        ? [lines.held, `its dependences alone would give step ${planned}, but units and wires do not allow that`]
        : tightest === undefined
          ? [lines.free, isEarly ? 'it reads only inputs' : 'no operation reads it, so it need only end in time']
          : [
              lines.bound,
              `it must ${isEarly ? 'follow' : 'come before'} ${idOf(workload, tightest)}, which starts in step ${step[tightest]}`,
            ];
    trace({
      ...line,
      message: `${idOf(workload, operation)} takes step ${step[operation]}: ${why}.`,
      ...{ node: workload.nodeOf[operation], step: step[operation], marked: nodesOf(workload, neighbours) },
      panels: [ranges(workload, 'Mobility', frames, operation)],
      decided: placing(workload, operation, { step: step[operation], unit: empty.units[unit[operation]!]!.id }),
    });
  }
}

/** The trace already holds the plan's steps, so only those that change are stated. */
export function tellCarriedOut(
  trace: NonNullable<Trace>,
  workload: Workload,
  plan: readonly number[],
  timetable: Timetable,
): void {
  const { fleet, step } = timetable;
  const schedule = onFleet(workload, fleet, timetable);
  const counts = countsOf(workload, fleet.units);
  const moved = range(workload.size).filter((operation) => step[operation] !== plan[operation]);
  const operations = schedule.operations.map(({ id, unit, step: start }, at): [string, object] => [
    id,
    start === plan[at] ? { unit } : { unit, step: start },
  ]);
  const { sites, units } = listsOf(schedule);
  const outcome =
    moved.length === 0
      ? 'and every operation keeps its step'
      : `and on them ${namesOf(workload, moved)} cannot keep to the plan, which knew no wires or chains: the schedule takes ${count(timetable.steps, 'step')}`;
  trace({
    ...(moved.length > 0 ? CARRY_OUT.slip : CARRY_OUT.units),
    message: `The units are ${describeCounts(workload, counts)}, ${outcome}.`,
    marked: nodesOf(workload, moved),
    panels: [
      {
        kind: 'bars',
        title: 'Units',
        bars: workload.resources.map(({ type }, at) => ({ label: type.type, value: counts[at]! })),
      },
    ],
    decided: { sites: sites!, units: units!, operations: Object.fromEntries(operations) },
  });
}
