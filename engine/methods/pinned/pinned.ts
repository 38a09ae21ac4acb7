// Editing by hand: a method's design, changed as little as it can be to keep the user's choices.
import { byId, maxOf, range } from '../../base/collections';
import { infeasible } from '../../base/diagnostic';
import { count, listOf } from '../../base/text';
import type { Design, Schedule } from '../../model/design';
import { atFastestSupply } from '../../model/fastest';
import { isUnitPin, type Pin } from '../../model/pins';
import { MAX_STEPS, type Problem } from '../../model/problem';
import { bindStorage } from '../../synthesis/bind';
import type { BinderName } from '../../synthesis/binders';
import { timetableOf, type Timetable } from '../../synthesis/fleet';
import { mobilityOf } from '../../synthesis/mobility';
import { adopting } from '../../synthesis/tell/decisions';
import { pseudocode } from '../../synthesis/trace';
import { idOf, workloadOf, type Workload } from '../../synthesis/workload';
import type { Context, Effort } from '../method';
import { settlePinned } from './free';
import { placePinned } from './placement';
import { reschedule, type Wish } from './reschedule';

const PINS = pseudocode('pins', 'Editing by hand', { keep: 'keep the pins, and move as little as can be' });

/** Operations scheduled in all, over every trial. */
const WORK: Record<Effort, number> = { quick: 5000, normal: 120_000, thorough: 1_200_000 };

/** Passing over this many steps takes about as long as scheduling one operation. */
const STEPS_PER_OPERATION = 10;

type Wishes = Map<number, Wish & { release: number }>;

function wishesOf(workload: Workload, { units }: Schedule, { fleet }: Timetable, pins: readonly Pin[]): Wishes {
  const operations = new Map(range(workload.size).map((operation) => [idOf(workload, operation), operation]));
  const { asap } = mobilityOf(workload);
  const wishes: Wishes = new Map();
  pins.forEach((pin, release) => {
    if (isUnitPin(pin)) return;
    const refuse = (why: string): never => infeasible(`${pin.operation} ${why}`, { release });
    const operation =
      operations.get(pin.operation) ?? refuse('is pinned, but is no operation of the kernel (rule all-scheduled)');
    const wish = { ...wishes.get(operation), release, ...(pin.step !== undefined && { step: pin.step }) };
    if (pin.unit !== undefined) {
      const able = fleet.capable[workload.familyOf[operation]!]!.flatMap((station) => fleet.stations[station]!.units);
      wish.unit = able.find((unit) => units[unit]!.id === pin.unit);
      if (wish.unit === undefined)
        refuse(
          `cannot run on ${pin.unit} (rule capable-unit); choose ${listOf(able.map((unit) => units[unit]!.id)).replace(/ and (?!.* and )/, ' or ')}`,
        );
    }
    const last = workload.problem.maxSteps ?? MAX_STEPS / 2;
    if ((wish.step ?? Infinity) < asap[operation]!)
      refuse(
        `cannot start in step ${wish.step}: on any units, its operands are not ready before step ${asap[operation]} (rule dependence)`,
      );
    if ((wish.step ?? 0) > last)
      refuse(`cannot start in step ${wish.step}, past the limit of ${last} (rule step-limit)`);
    wishes.set(operation, wish);
    for (const [other, { unit, step }] of wishes) {
      if (
        other === operation ||
        unit === undefined ||
        unit !== wish.unit ||
        step === undefined ||
        wish.step === undefined
      )
        continue;
      if (Math.abs(step - wish.step) < workload.resources[fleet.units[unit]!.resource]!.busy)
        refuse(
          `cannot start on ${units[unit]!.id} in step ${wish.step}: ${idOf(workload, other)} is pinned there in step ${step} (rule unit-conflict)`,
        );
    }
  });
  return wishes;
}

function refuseLateness(
  workload: Workload,
  { step }: Pick<Timetable, 'step'>,
  wishes: Wishes,
  dividerOf: (operation: number) => number = () => 1,
): void {
  const late = [...wishes].find(([operation, wish]) => (wish.step ?? Infinity) < step[operation]!);
  if (!late) return;
  const [operation, wish] = late;
  const parents = workload.predecessors[operation]!.map((parent) => `${idOf(workload, parent)} (step ${step[parent]})`);
  const divider = dividerOf(operation);
  const why =
    (wish.step! - 1) % divider > 0
      ? `the clock of its huddle has an edge only every ${divider} steps (rule clock-edge)`
      : parents.length > 0
        ? `${listOf(parents)} could not reach it in time (rule dependence)`
        : 'no unit is free for it (rule unit-conflict)';
  // The newest pin is the one that made the difference.
  infeasible(
    `${idOf(workload, operation)} does not fit in step ${wish.step}: ${why}; the earliest step found is ${step[operation]}`,
    { release: Math.max(...[...wishes.values()].map(({ release }) => release)) },
  );
}

function holdsAlready({ units, operations }: Schedule, pin: Pin): boolean {
  if (isUnitPin(pin)) return units.some(({ id, site }) => id === pin.unit && site === pin.site);
  return operations.some(
    ({ id, unit, step }) => id === pin.operation && unit === (pin.unit ?? unit) && step === (pin.step ?? step),
  );
}

export function withPins(
  problem: Problem,
  design: Design,
  pins: readonly Pin[],
  binder: BinderName,
  { effort, random, trace }: Context,
): Design {
  // Fitting the rectangles again could make a wire late, and so refuse the very step that an operation has.
  if (problem.free && pins.every((pin) => holdsAlready(design, pin))) return design;
  const placed = { ...design, units: problem.free ? design.units : placePinned(problem, design, pins) };
  const workload = workloadOf(problem);
  const old = timetableOf(workload, placed);
  const wishes = wishesOf(workloadOf(atFastestSupply(problem)), placed, old, pins);
  if (workload.size === 0) return design;
  const settled = problem.free && settlePinned(workload, design, old, pins, wishes);
  const steps = maxOf(wishes.values(), ({ step = 0 }) => step, old.steps);
  const moves = Math.floor(WORK[effort] / Math.max(workload.size, steps / STEPS_PER_OPERATION));
  const timetable = settled?.plan ?? reschedule(workload, old, wishes, moves, random());
  const dividerOf =
    settled &&
    ((operation: number) => settled.layout.sites[settled.layout.units[settled.plan.unit[operation]!]!.site]!.divider);
  refuseLateness(workload, timetable, wishes, dividerOf);
  const { maxSteps = Infinity } = problem;
  if (timetable.steps > maxSteps)
    infeasible(
      `with these pins the shortest schedule found takes ${timetable.steps} steps, past the limit of ${maxSteps} (rule step-limit)`,
      { release: pins.length - 1 },
    );

  const before = byId(design.operations);
  const operations = range(workload.size).map((operation) => {
    const { id, kind } = before.get(idOf(workload, operation))!;
    return { id, kind, unit: placed.units[timetable.unit[operation]!]!.id, step: timetable.step[operation]! };
  });
  const moved = operations.filter(
    ({ id, unit, step }) => before.get(id)!.unit !== unit || before.get(id)!.step !== step,
  );
  trace?.({
    ...PINS.keep,
    message: `Keeping ${count(pins.length, 'pin')} moves ${count(moved.length, 'operation')}, and the schedule takes ${count(timetable.steps, 'step')}.`,
    data: { steps: timetable.steps },
    ...adopting(settled?.design ?? { sites: design.sites, units: placed.units, operations }),
  });
  return (
    settled?.design ?? bindStorage(problem, { sites: design.sites, units: placed.units, operations }, binder, trace)
  );
}

/** A method that refines a pinned design may schedule it anew, which would drop an operation's pin in silence. */
export function refuseLostPins(method: string, base: Schedule, design: Schedule, pins: readonly Pin[]): void {
  const placeOf = ({ operations, units }: Schedule, id: string): { step?: number; site?: string } => {
    const operation = operations.find((candidate) => candidate.id === id);
    return { step: operation?.step, site: units.find((unit) => unit.id === operation?.unit)?.site };
  };
  pins.forEach((pin, release) => {
    if (isUnitPin(pin)) return;
    const [wanted, found] = [placeOf(base, pin.operation), placeOf(design, pin.operation)];
    if ((pin.step !== undefined && found.step !== pin.step) || (pin.unit !== undefined && found.site !== wanted.site))
      infeasible(
        `${method} places ${pin.operation} itself, so it cannot be pinned there; move units instead, or edit the design of a method that has no base`,
        { release },
      );
  });
}
