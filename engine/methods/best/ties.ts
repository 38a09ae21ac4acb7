import { count } from '../../base/text';
import { deriveDatapath } from '../../datapath/derive';
import { price } from '../../estimate/estimate';
import type { Design } from '../../model/design';
import { designOf } from '../../synthesis/bind';
import type { BinderName } from '../../synthesis/binders';
import type { Timetable } from '../../synthesis/fleet';
import { adoptingTimetable } from '../../synthesis/tell/decisions';
import { curve } from '../../synthesis/tell/panels';
import type { Effort } from '../method';
import { TIES } from './account';
import { trimUnits } from './fewest-units';
import type { Goal } from './goals';
import type { Search } from './search';

/** Operations bound and priced while breaking ties: small graphs get many tries, large ones none. */
const TIE_WORK: Record<Effort, number> = { quick: 0, normal: 600, thorough: 6000 };

const ISLANDS_PER_OPERATION = 8;

const PRODUCT: Goal = {
  name: 'area × energy',
  unit: 'µm² pJ',
  of(problem, datapath) {
    const { areaUm2, energyPj } = price(problem, datapath);
    return areaUm2 * energyPj;
  },
};

/** Among schedules of the same length, takes the least by some measure: on fewer units, or bound differently. */
export function breakTies(search: Search, first: Timetable, binder: BinderName, goal = PRODUCT): Design {
  const { workload, context } = search;
  if (context.effort === 'quick') return designOf(workload, first, binder, context.trace);
  const priced = (timetable: Timetable): { timetable: Timetable; design: Design; score: number } => {
    const design = designOf(workload, timetable, binder);
    return { timetable, design, score: goal.of(workload.problem, deriveDatapath(workload.problem, design)) };
  };
  let best: ReturnType<typeof priced> | undefined;
  let tries = 0;
  const accepts = (timetable: Timetable | undefined): boolean => {
    tries++;
    if (!timetable) return false;
    const [old, candidate] = [(best ??= priced(first)), priced(timetable)];
    if (candidate.score >= old.score) return false;
    const saving = (100 * (1 - candidate.score / old.score)).toFixed(1);
    context.trace?.({
      ...TIES!.ties,
      message: `Another schedule of ${count(timetable.steps, 'step')} has ${saving}% less ${goal.name}.`,
      data: { score: candidate.score },
      panels: [curve(`The ${goal.name}, ${goal.unit}`, 'Try', tries, { estimated: candidate.score })],
      ...adoptingTimetable(workload, timetable),
    });
    best = candidate;
    context.improved?.(() => candidate.design);
    return true;
  };
  trimUnits(search, first, first.steps, search.moves / 64, accepts);
  // Pricing also visits every island, used or not.
  const each = Math.max(workload.size + 1, first.fleet.sites.length / ISLANDS_PER_OPERATION);
  for (let work = each; work <= TIE_WORK[context.effort]; work += each) accepts(search.vary(best?.timetable ?? first));
  return best && !context.trace ? best.design : designOf(workload, best?.timetable ?? first, binder, context.trace);
}
