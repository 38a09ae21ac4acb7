// The baseline: every set of start points, each with its exchanges.
import { range } from '../../../base/collections';
import { badInput } from '../../../base/diagnostic';
import { count, listOf } from '../../../base/text';
import { onFront } from '../../../solvers/pareto';
import { pseudocode } from '../../../synthesis/trace';
import type { LabContext } from '../../lab';
import type { ControlProblem, Trajectory } from '../model';
import { conclude, refuseAll } from './conclude';
import { missesTiming } from './judge';
import { checkPeriod, report } from './optimize';
import { surveyOf } from './survey';
import { firstPlans, leastIn, stopAt, Walk, type Stop, type Trial } from './walk';

const MOST_FREE = { quick: 10, normal: 13, thorough: 18 };
const PRUNE_AT = 2000;

const CODE = pseudocode('control', 'Exhaustive start points', {
  each: 'for each set of start points',
  exchange: '  exchange units, by area and then by time',
  keep: 'keep the designs that no other beats',
});

/** The unbeaten candidates, or else all, so that a refusal can name the closest. */
function unbeaten(stops: readonly Stop[]): Stop[] {
  const keyOf = ({ figures }: Stop): number[] =>
    [figures.areaUm2, figures.timeNs].map((value) => +value.toPrecision(10));
  const legal = [...new Map(stops.filter(({ miss }) => !miss).map((stop) => [keyOf(stop).join(), stop])).values()];
  const flags = onFront(legal.map(keyOf));
  return legal.length > 0 ? legal.filter((_, at) => flags[at]) : [...stops];
}

const ORDERS = [
  ({ figures }: Trial) => [figures.areaUm2, figures.timeNs],
  ({ figures }: Trial) => [figures.timeNs, figures.areaUm2],
];

export function enumerate(problem: ControlProblem, context: LabContext<Trajectory>): Trajectory {
  const { trace, effort, notice, progress } = context;
  const { nodes } = problem.program;
  const survey = surveyOf(problem);
  const fixed = new Set(firstPlans(survey).flatMap(({ entries }) => entries));
  const free = range(nodes.length).filter((node) => !fixed.has(node));
  if (free.length > MOST_FREE[effort]) {
    badInput(
      `${count(free.length, 'node')} could start a state, and at ${effort} effort every set of at most ${MOST_FREE[effort]} is tried; ` +
        `use control-synthesis${free.length <= MOST_FREE.thorough ? ', or more effort' : ''}`,
    );
  }
  checkPeriod(survey);
  let [stops, pruneAt]: [Stop[], number] = [[], PRUNE_AT];
  const seen = new Set<string>();
  for (let choice = 0; choice < 2 ** free.length; choice++) {
    const starts = free.filter((_, at) => (choice >> at) & 1);
    const plans = firstPlans(survey, starts);
    if (seen.size === seen.add(plans.map(({ entries }) => entries).join()).size) continue;
    const move =
      starts.length > 0
        ? `Split at ${listOf(
            starts.map((node) => nodes[node]!.id),
            4,
          )}`
        : 'Fewest states';
    const start = stopAt(problem, plans, { kind: starts.length > 0 ? 'partition' : 'start', move });
    stops.push(start);
    for (const order of missesTiming(start.miss) ? [] : ORDERS) {
      const walk = new Walk(survey, start);
      const next = (): Trial | undefined =>
        leastIn(
          walk.exchanges().filter(({ miss }) => !missesTiming(miss)),
          order,
        );
      for (let best = next(); best; best = next()) {
        const stop = walk.commit(best);
        const slow = stop.plans.flatMap(({ units }) => units.filter(({ isSlow }) => isSlow));
        stops.push({ ...stop, from: undefined, move: `${move}, with ${count(slow.length, 'slow unit')}` });
      }
    }
    if (stops.length > pruneAt) pruneAt = 2 * (stops = unbeaten(stops)).length + PRUNE_AT;
    progress?.(choice / 2 ** free.length);
  }
  stops = unbeaten(stops).sort((a, b) => b.figures.areaUm2 - a.figures.areaUm2);
  if (stops[0]!.miss) refuseAll(problem, stops);
  trace?.({ ...CODE.each, message: `${count(seen.size, 'set')} of start points give different states.` });
  stops.forEach((_, at) => report(trace, CODE.keep, stops, at));
  return conclude(survey, stops, notice);
}
