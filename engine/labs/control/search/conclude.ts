// From the designs that a search visited to its answer: the front, the chosen design, and any splits made by hand.
import { leastBy } from '../../../base/collections';
import { infeasible } from '../../../base/diagnostic';
import { listOf } from '../../../base/text';
import { onFront } from '../../../solvers/pareto';
import type { ControlProblem, Figures, Trajectory } from '../model';
import { controllerOf } from './controller';
import { describeMiss } from './judge';
import { planOf } from './plan';
import type { Survey } from './survey';
import { leastIn, stopAt, type Stop } from './walk';

const PREFERENCES = {
  balance: ({ areaUm2, timeNs }: Figures) => [areaUm2 * timeNs],
  area: ({ areaUm2, timeNs }: Figures) => [areaUm2, timeNs],
  time: ({ areaUm2, timeNs }: Figures) => [timeNs, areaUm2],
};

/** Refuses with the design that came closest. */
export function refuseAll(problem: ControlProblem, stops: readonly Stop[]): never {
  const stages = ['path', 'period', 'time', 'area'];
  const { miss } = leastBy(
    stops,
    (stop) => stop.miss!.found / stop.miss!.allowed - 1e9 * stages.indexOf(stop.miss!.limit),
  )!;
  const { text, fix } = describeMiss(problem, miss!);
  infeasible(`no design meets the limits: the closest has ${text}; raise that limit`, fix);
}

function splitByHand(survey: Survey, stops: readonly Stop[], from: number, notice: (message: string) => void): Stop[] {
  const { problem } = survey;
  const { nodes, procedures } = problem.program;
  const wanted = new Set(problem.options.splits.split(/[\s,]+/).filter(Boolean));
  const marked = nodes.flatMap(({ id }, node) => (wanted.delete(id) ? node : []));
  if (wanted.size > 0) notice(`the flow graph has no node ${listOf([...wanted], 3)}, so it is not split there`);
  if (marked.length === 0) return [];
  const plans = stops[from]!.plans.map(({ entries, tolerant }, at) => {
    const { first, end } = procedures[at]!;
    return planOf(survey, at, [...entries, ...marked.filter((node) => node >= first && node < end)], tolerant);
  });
  const move = `Split by hand at ${listOf(
    marked.map((node) => nodes[node]!.id),
    3,
  )}`;
  const stop = stopAt(problem, plans, { kind: 'hand', move, from });
  if (!stop.miss) return [stop];
  infeasible(`the splits by hand give ${describeMiss(problem, stop.miss).text}; undo them, or raise that limit`, {
    options: { splits: '' },
  });
}

export function conclude(survey: Survey, visited: readonly Stop[], notice: (message: string) => void): Trajectory {
  const { problem } = survey;
  const { candidate, prefer } = problem.options;
  const candidates = visited.filter(({ miss }) => !miss);
  if (candidates.length === 0) refuseAll(problem, visited);
  const named = candidates.find((stop) => stop === visited[candidate - 1]);
  if (candidate > 0 && !named) notice(`design ${candidate} is no candidate under these limits, so another is built`);
  const picked = visited.indexOf(named ?? leastIn(candidates, ({ figures }) => PREFERENCES[prefer](figures))!);
  const stops = [...visited, ...splitByHand(survey, visited, picked, notice)];
  const chosen = stops.length > visited.length ? visited.length : picked;
  const flags = onFront(
    stops.map(({ miss, figures }) =>
      [figures.areaUm2, figures.timeNs].map((value) => (miss ? Infinity : +value.toPrecision(10))),
    ),
  );
  const points = stops.map(({ kind, move, from, figures, miss, plans }, at) => ({
    ...{ kind, move, from, ...figures },
    isCandidate: !miss,
    isOnFront: flags[at]!,
    controller: flags[at] || at === chosen ? controllerOf(survey, plans) : undefined,
  }));
  return { points, chosen };
}
