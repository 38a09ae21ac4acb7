// The paper's three steps: the fewest states, then partitions until timing is met, then moves that save area.
import { leastBy, maxOf, range, sumOf } from '../../../base/collections';
import { infeasible } from '../../../base/diagnostic';
import { count } from '../../../base/text';
import { pseudocode, type Line, type Trace } from '../../../synthesis/trace';
import type { LabContext } from '../../lab';
import type { ControlProblem, Trajectory } from '../model';
import { conclude, refuseAll } from './conclude';
import { describeMiss, inNs, inUm2, missesTiming } from './judge';
import { isAbove } from './plan';
import { surveyOf, type Survey } from './survey';
import { firstPlans, leastIn, stopAt, tightness, Walk, type Outcome, type Stop, type Trial } from './walk';

/** In nodes visited by the moves that are tried. */
const WORK = { quick: 200_000, normal: 1_000_000, thorough: 40_000_000 };
const LEAST_BREADTH = 3;
const SHOWN_TRIALS = 10;

export interface Moves {
  readonly partitions: boolean;
  readonly exchanges: boolean;
  /** Ends at the first move of least area that breaks a timing limit, as the paper does, even if others do not. */
  readonly stopsEarly?: boolean;
}

const CODE = pseudocode('control', 'Area/time optimization', {
  build: 'form the fewest states, on fast units',
  late: 'while a timing limit is missed',
  hasten: '  split where the period or time is least',
  moves: 'while a move keeps the timing limits',
  shrink: '  make the split or exchange of least area',
  choose: 'keep the designs that meet every limit',
});

export function report(trace: Trace, line: Line, stops: readonly Stop[], at = stops.length - 1, more = {}): void {
  const { move, figures } = stops[at]!;
  const { areaUm2, periodNs, timeNs, states } = figures;
  trace?.({
    ...line,
    message: `${move}: ${count(states, 'state')}, ${inUm2(areaUm2)}, a period of ${inNs(periodNs)} and a time of ${inNs(timeNs)}.`,
    data: { areaUm2, periodNs, timeNs, states },
    decided: { points: { [at]: { move, ...figures } } },
    ...more,
  });
}

/** The period of one node in each state, which no design can beat. */
export function checkPeriod(survey: Survey): number {
  const { program, limits } = survey.problem;
  const finishNs = firstPlans(survey, range(program.nodes.length)).flatMap((plan) => [...plan.finishNs]);
  const slowest = leastBy(finishNs.keys(), (node) => -finishNs[node]!)!;
  const found = finishNs[slowest]!;
  if (!isAbove(found, limits.periodNs)) return found;
  const { text, fix } = describeMiss(survey.problem, { limit: 'period', found, allowed: limits.periodNs });
  const { id, span } = program.nodes[slowest]!;
  infeasible(`a state runs in one cycle, and ${id} alone needs ${text}; raise that limit`, fix, span);
}

export function optimize(problem: ControlProblem, moves: Moves, context: LabContext<Trajectory>): Trajectory {
  const { trace, effort, notice, progress } = context;
  const { program, limits } = problem;
  const survey = surveyOf(problem);
  const budget = WORK[effort];
  const breadth = Math.max(
    LEAST_BREADTH,
    Math.floor((2 * budget) / sumOf(program.procedures, ({ first, end }) => (end - first) ** 2)),
  );
  const walk = new Walk(survey, stopAt(problem, firstPlans(survey), { kind: 'start', move: 'Fewest states' }), breadth);
  report(trace, CODE.build, walk.stops);
  const leastPeriodNs = checkPeriod(survey);

  function commit(line: Line, title: string, trials: Trial[], best: Trial, figure: (trial: Trial) => number): void {
    walk.commit(best);
    const bar = (trial: Trial): object => {
      const { move } = trial;
      const label = typeof move === 'number' ? `split ${program.nodes[move]!.id}` : `slow ${move.kind.type.type}`;
      return { label, value: figure(trial), isChosen: trial === best };
    };
    const bars =
      trace &&
      trials
        .sort((a, b) => figure(a) - figure(b))
        .slice(0, SHOWN_TRIALS)
        .map(bar);
    report(trace, line, walk.stops, undefined, { panels: [{ kind: 'bars', title, bars }] });
    const soFar = walk.stops.some(({ miss }) => !miss) && !problem.options.splits;
    const share = Math.max(walk.work / (2 * budget), walk.here.figures.states / program.nodes.length);
    progress?.(Math.min(1, share), soFar ? () => conclude(survey, walk.stops, () => undefined) : undefined);
  }

  const lateness = ({ scores, figures }: Outcome, periodNs = figures.periodNs): number =>
    periodNs *
    maxOf(scores.keys(), (at) => scores[at]!.cycles / limits.each[at]!.timeNs, figures.cycles / limits.timeNs);
  let leastLate = Infinity;
  for (let { miss } = walk.here; missesTiming(miss); { miss } = walk.here) {
    const isPeriod = miss.limit === 'period';
    if (!isPeriod) leastLate = Math.min(leastLate, lateness(walk.here));
    // A partition never saves a cycle, so from here on no design can come closer.
    const isHopeless = !isPeriod && (lateness(walk.here, leastPeriodNs) > leastLate || walk.work > 2 * budget);
    const trials =
      moves.partitions && !isHopeless ? walk.partitions().filter((trial) => trial.miss?.limit !== 'path') : [];
    const figure = (trial: Trial): number => (isPeriod ? trial.figures.periodNs : lateness(trial));
    const best = leastIn(trials, (trial) => [figure(trial), ...tightness(trial)]) ?? refuseAll(problem, walk.stops);
    commit(CODE.hasten, isPeriod ? 'Period after each split, ns' : 'Time over its limit', trials, best, figure);
  }

  const spent = walk.work;
  while (walk.work - spent <= 2 * budget) {
    const all = [...(moves.partitions ? walk.partitions() : []), ...(moves.exchanges ? walk.exchanges() : [])];
    const trials = moves.stopsEarly ? all : all.filter(({ miss }) => !missesTiming(miss));
    const best = leastIn(trials, ({ figures }) => [figures.areaUm2, figures.timeNs]);
    if (!best) break;
    commit(CODE.shrink, 'Area after each move, µm²', trials, best, ({ figures }) => figures.areaUm2);
    if (missesTiming(best.miss)) break;
  }
  if (walk.isSampled || walk.work - spent > 2 * budget)
    notice(`with ${count(program.nodes.length, 'node')}, only some of the moves were tried; more effort tries more`);
  const trajectory = conclude(survey, walk.stops, notice);
  trace?.({
    ...CODE.choose,
    message: `${count(trajectory.points.filter(({ isOnFront }) => isOnFront).length, 'candidate is', 'candidates are')} on the front, and design ${trajectory.chosen + 1} is built.`,
  });
  return trajectory;
}
