// The schedule for a slow chip, on the nominal one's placement and in whatever capacity that leaves spare.
import { leastBy } from '../../base/collections';
import { count } from '../../base/text';
import { rebindUnits } from '../../synthesis/bind';
import type { BinderName } from '../../synthesis/binders';
import { Chains } from '../../synthesis/chains';
import { fleetOf, type Fleet, type PlacedUnit, type Timetable } from '../../synthesis/fleet';
import { listSchedule, type ListOptions } from '../../synthesis/list-schedule';
import { unitsOf } from '../../synthesis/tell/decisions';
import { around, itemOf, MOST_ROWS } from '../../synthesis/tell/panels';
import { pseudocode, type Line, type Panel } from '../../synthesis/trace';
import { withoutChains, type Workload } from '../../synthesis/workload';
import { Board } from '../islands/board';
import { describeUnit, vacanciesOf } from '../islands/vacancies';
import type { Context, Effort } from '../method';

/** Operations scheduled while the vacancies for one more unit are tried. */
const WORK: Record<Effort, number> = { quick: 500, normal: 5000, thorough: 50_000 };

/** The chains of both modes are wired at once, so they must close no loop together. */
function closeLoop(workload: Workload, timetables: readonly Timetable[]): boolean {
  if (workload.problem.chains?.allowsLoops) return false;
  const chains = new Chains();
  for (const [from, to] of timetables.flatMap((timetable) => new Board(workload, timetable).chains)) {
    if (chains.wouldLoop(from, to)) return true;
    chains.add(from, to);
  }
  return false;
}

export interface SlowOptions {
  readonly mostAdded: number;
  readonly stretch: boolean;
  readonly binder: BinderName;
}

/**
 * List-schedules anew under the slow table, as the paper does. With `stretch` it first tries the nominal schedule with
 * its operations only delayed, and then in the nominal order alone: the more alike schedule wins a tie.
 */
function scheduleOn(slow: Workload, fleet: Fleet, nominal: Timetable, { stretch, binder }: SlowOptions): Timetable {
  const priority = Array.from(nominal.step, (step) => -step);
  const pins = new Map(Array.from(nominal.unit, (unit, operation) => [operation, { unit }]));
  const ways: ListOptions[] = stretch ? [{ priority, pins, release: nominal.step }, { priority }, {}] : [{}];
  // The scheduler takes an island's units in turn; binding them as the base's were keeps the multiplexers few.
  const attempts = (workload: Workload): Timetable[] =>
    ways.map((way) => {
      const timetable = listSchedule(workload, fleet, way);
      return way.pins ? timetable : rebindUnits(workload, timetable, binder);
    });
  const found = slow.problem.chaining
    ? [...attempts(slow).filter((one) => !closeLoop(slow, [nominal, one])), ...attempts(withoutChains(slow))]
    : attempts(slow);
  return leastBy(found, ({ steps }) => steps)!;
}

const LINES = {
  slow: 'schedule a chip whose long wires are slow',
  add: 'add a unit, while one shortens that',
  move: 'move operations to match the other mode',
  share: 'bind both modes to the same registers',
};
export const modeLine = (name: keyof typeof LINES, phase: string): Line =>
  pseudocode(phase, 'Two schedules', LINES)[name];

/** The ordinary views draw the nominal mode. */
export function slowPanel(workload: Workload, { fleet, step, unit, steps }: Timetable, chosen?: number): Panel {
  const units = unitsOf(workload, fleet, true);
  const spans = around(workload.size, chosen)
    .sort((a, b) => unit[a]! - unit[b]!)
    .map((at) => ({
      ...itemOf(workload, at, chosen),
      row: units[unit[at]!]!.id,
      first: step[at]!,
      last: step[at]! + workload.steps[at]! - 1,
    }));
  return { kind: 'spans', title: 'The slow chip’s schedule', steps, spans };
}

/** Schedules the slow chip, then adds the unit that shortens that most, for as long as one does. */
export function scheduleSlowChip(
  slow: Workload,
  nominal: Timetable,
  options: SlowOptions,
  { effort, trace }: Context,
): Timetable {
  let best = scheduleOn(slow, fleetOf(slow, nominal.fleet.units), nominal, options);
  trace?.({
    ...modeLine('slow', 'slow chip'),
    message: `With slow wires, the same units take ${count(best.steps, 'step')}.`,
    data: { steps: best.steps },
    panels: [slowPanel(slow, best)],
  });
  const costOf = ({ resource }: PlacedUnit): number => slow.resources[resource]!.type.cost;
  for (let added = 0; added < options.mostAdded; added++) {
    const { fleet } = best;
    const trials = vacanciesOf(slow, fleet)
      .slice(0, Math.ceil(WORK[effort] / slow.size))
      .sort((a, b) => costOf(a) - costOf(b) || a.site - b.site)
      .map((vacancy) => ({
        vacancy,
        timetable: scheduleOn(slow, fleetOf(slow, [...fleet.units, vacancy]), nominal, options),
      }));
    const shortest = leastBy(trials, ({ timetable }) => timetable.steps);
    const isGain = shortest !== undefined && shortest.timetable.steps < best.steps;
    for (const trial of trace ? trials : []) {
      const { steps } = trial.timetable;
      trace?.({
        ...modeLine('add', 'slow chip'),
        message: `With a new ${describeUnit(slow, fleet, trial.vacancy)}, the slow chip takes ${count(steps, 'step')}${isGain && trial === shortest ? ', so it is added' : ''}.`,
        data: { steps },
        panels: [
          slowPanel(slow, trial.timetable),
          {
            kind: 'bars',
            title: 'Steps with one more unit',
            level: { label: 'without', value: best.steps },
            bars: trials.slice(0, MOST_ROWS).map((each) => ({
              label: describeUnit(slow, fleet, each.vacancy),
              value: each.timetable.steps,
              isChosen: each === trial,
            })),
          },
        ],
      });
    }
    if (!isGain) break;
    best = shortest.timetable;
  }
  return best;
}
