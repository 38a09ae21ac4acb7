// Delay-variation-aware synthesis: one datapath with a schedule for nominal wires, and another for slow ones.
// A heuristic. The nominal schedule is never longer than the base's.
import { z } from 'zod';
import { groupBy, maxOf, range } from '../../base/collections';
import { count } from '../../base/text';
import { deriveDatapath } from '../../datapath/derive';
import type { Design } from '../../model/design';
import type { Problem } from '../../model/problem';
import { slowProblem } from '../../model/slow-chip';
import { extraSteps, hopsBetween } from '../../model/timing';
import { bindStorage } from '../../synthesis/bind';
import { fleetOf, timetableOf, type Timetable } from '../../synthesis/fleet';
import { Alterations, type Decision } from '../../synthesis/tell/decisions';
import { curve } from '../../synthesis/tell/panels';
import { idOf, workloadOf, type Workload } from '../../synthesis/workload';
import { Board } from '../islands/board';
import {
  additionOptions,
  beforeAdditions,
  describeUnit,
  mostAddedBy,
  onBaseUnits,
  withRoomToAdd,
} from '../islands/vacancies';
import { defineMethod, type Context } from '../method';
import { baseOption, binderOption } from '../options';
import type { Matches, Stalling, VariationExhibit } from './exhibit';
import { similarize, type Move } from './similarize';
import { modeLine, scheduleSlowChip, slowPanel } from './slow-schedule';
import { withSlowSchedule } from '../../synthesis/bind-slow';

/** The nominal mode, then the slow one. */
type Pair<T> = readonly [T, T];

const options = z.object({
  base: baseOption('rdr-mcas'),
  extraSteps: z.int().min(1).max(16).default(1).meta({
    title: 'Extra steps',
    description: 'What a slow chip adds to each transfer between opposite corners of the grid.',
  }),
  alwaysSlow: z.boolean().default(false).meta({
    title: 'Always slow',
    description: 'The paper’s first baseline: only the slow schedule is built, and every chip runs it.',
  }),
  stretch: z.boolean().default(true).meta({
    title: 'Stretch the base',
    description: 'Also tries the nominal schedule with late operations delayed. Off gives the paper’s method.',
  }),
  similarize: z.boolean().default(true).meta({
    title: 'Similarize',
    description: 'Makes the two schedules alike, so that they share multiplexers and control words.',
  }),
  progress: z.int().min(0).max(100).default(100).meta({
    title: 'Similarization, %',
    description: 'Stops after this share of the moves, to show them one by one.',
  }),
  ...additionOptions,
  binder: binderOption,
});

function matchesOf([nominal, slow]: Pair<Timetable>): Matches {
  const all = range(nominal.step.length);
  const steps = all.filter((at) => nominal.step[at] === slow.step[at]);
  const onUnit = (at: number): boolean => nominal.unit[at] === slow.unit[at];
  return { steps: steps.length, units: all.filter(onUnit).length, both: steps.filter(onUnit).length };
}

/** Alters the slow mode towards the nominal one, then the reverse, and keeps the first `share` of the moves. */
function makeAlike(
  workloads: Pair<Workload>,
  timetables: Pair<Timetable>,
  share: number,
  { pinned, trace }: Context,
  decide: (modes: readonly Timetable[]) => Decision,
): Pair<Timetable> {
  const boards = [new Board(workloads[0], timetables[0], pinned), new Board(workloads[1], timetables[1])] as const;
  const moves: (Move & { mode: number })[] = [];
  similarize(boards[1], boards[0], (move) => moves.push({ ...move, mode: 1 }));
  similarize(boards[0], boards[1], (move) => moves.push({ ...move, mode: 0 }));

  const [workload] = workloads;
  const modes = timetables.map((from) => ({ ...from, step: Array.from(from.step), unit: Array.from(from.unit) }));
  for (const [at, { mode, operation, step, unit, swappedWith }] of moves
    .slice(0, Math.round(share * moves.length))
    .entries()) {
    const [own, other] = [modes[mode]!, modes[1 - mode]!];
    const isRetimed = step !== own.step[operation];
    if (swappedWith !== undefined) own.unit[swappedWith] = own.unit[operation]!;
    [own.step[operation], own.unit[operation]] = [step, unit];
    if (!trace) continue;
    const place = `the ${describeUnit(workload, own.fleet, own.fleet.units[unit]!)}`;
    const exchange = swappedWith === undefined ? '' : `, in exchange for ${idOf(workload, swappedWith)}`;
    const matches = isRetimed ? step === other.step[operation] : unit === other.unit[operation];
    trace({
      ...modeLine('move', 'similarize'),
      message: `In the ${mode ? 'slow' : 'nominal'} mode ${idOf(workload, operation)} moves to ${isRetimed ? `step ${step}` : place}${exchange}${matches ? ', as in the other' : ''}.`,
      node: workload.nodeOf[operation],
      step: modes[0]!.step[operation],
      panels: [
        slowPanel(workload, modes[1]!, operation),
        curve('Operations alike in both modes', 'Move', at + 1, {
          'same step and unit': matchesOf([modes[0]!, modes[1]!]).both,
        }),
      ],
      ...decide(modes),
    });
  }
  return [modes[0]!, modes[1]!];
}

/** What the base design would lose if it waited for each late value instead. */
function stallingOf(problem: Problem, base: Design, slow: Problem): Stalling {
  const { links, sites, steps } = deriveDatapath(problem, base);
  const late = links.filter(({ from, to }) => extraSteps(slow, hopsBetween(sites[from]!, sites[to]!)) > 0);
  const byStep = groupBy(
    late.flatMap(({ crossings }) => crossings),
    ({ last }) => last,
  );
  const arrivals = [...byStep.values()].map(({ length }) => length);
  return { steps, arrivals, stepsPerStall: slow.wire.farExtraSteps! };
}

/** The two diagonals of a grid, the one length of a row, or nothing on one island. */
function slowLinksOf({ sites }: Design): [number, number][] {
  const [cols, last] = [maxOf(sites, ({ col }) => col) + 1, sites.length - 1];
  if (last === 0) return [];
  return cols === 1 || cols === sites.length
    ? [[0, last]]
    : [
        [0, last],
        [cols - 1, last + 1 - cols],
      ];
}

export const delayVariation = defineMethod({
  id: 'rdr-delay-variation',
  title: 'Two schedules',
  summary: 'Adds a second schedule, on the same datapath, for chips whose longest wires come out slow.',
  aim: 'reliable',
  source: {
    authors: 'Hagio, Yanagisawa and Togawa',
    title: 'A Delay-variation-aware High-level Synthesis Algorithm for RDR Architectures',
    year: 2014,
  },
  options,
  needsIslands: true,
  prepare(stated, chosen, asFor) {
    const problem = { ...withRoomToAdd(stated, chosen, asFor), variation: { extraSteps: chosen.extraSteps } };
    return chosen.alwaysSlow ? { ...slowProblem(problem), maxSteps: problem.maxSteps } : problem;
  },
  async run(problem, chosen, context) {
    const { binder, alwaysSlow, stretch } = chosen;
    const plain = { ...problem, wire: { ...problem.wire, farExtraSteps: undefined }, variation: undefined };
    const base = await context.base(chosen.base, beforeAdditions(plain, chosen));
    const workloads = [workloadOf(problem), workloadOf(slowProblem(problem))] as const;
    const [workload, delayed] = workloads;
    const given = timetableOf(workload, base);
    const slow = scheduleSlowChip(delayed, given, { mostAdded: mostAddedBy(chosen), stretch, binder }, context);
    // A schedule that is legal on a slow chip is legal on any, so the nominal mode need never be the longer.
    const nominal = alwaysSlow || (slow.steps < given.steps && !context.pinned?.size) ? slow : given;
    const apart = [{ ...nominal, fleet: fleetOf(workload, slow.fleet.units) }, slow] as const;
    const told = context.trace && new Alterations(base);
    const decide = (timetables: readonly Timetable[]): Decision => {
      const [one, other] = onBaseUnits(workload, base, alwaysSlow ? [slow] : timetables);
      return told!.to({ ...one!, slow: other });
    };
    context.trace?.({
      ...modeLine('slow', 'slow chip'),
      message: alwaysSlow
        ? `Every chip runs the slow schedule, of ${count(slow.steps, 'step')}.`
        : `The nominal mode takes ${count(nominal.steps, 'step')}, and the slow mode ${slow.steps}.`,
      panels: [slowPanel(workload, slow)],
      ...decide(apart),
    });
    const modes = chosen.similarize ? makeAlike(workloads, apart, chosen.progress / 100, context, decide) : apart;

    const [first, second] = onBaseUnits(workload, base, alwaysSlow ? [slow] : modes);
    const bound = bindStorage(problem, first!, binder, context.trace);
    // An operand keeps its port in both modes, so that a value in the same register needs no new connection.
    const operations = second?.operations.map((operation, at) => ({ ...bound.operations[at]!, ...operation }));
    const design = operations ? withSlowSchedule(problem, bound, operations) : bound;

    const [before, after] = [matchesOf(apart), matchesOf(modes)];
    context.trace?.({
      ...modeLine('share', 'similarize'),
      message: `${after.both} of ${count(workload.size, 'operation')} have the same step and unit in both modes; at first ${before.both} had.`,
      data: { before: before.both, after: after.both },
      ...new Alterations({ ...bound, slow: second }).to(design),
    });
    const exhibit: VariationExhibit = {
      kind: 'variation',
      matched: workload.nodeOf.filter(
        (_, at) => modes[0].step[at] === modes[1].step[at] && modes[0].unit[at] === modes[1].unit[at],
      ),
      before,
      after,
      added: design.units.slice(base.units.length).map(({ id }) => id),
      slowLinks: slowLinksOf(design),
      alwaysSlowSteps: slow.steps,
      stalling: stallingOf(plain, base, delayed.problem),
    };
    return { design, exhibit };
  },
});
