// What the method says of its result: notices, the picture's data, and the end of the trace.
import { byId } from '../../base/collections';
import { timetableOf } from '../../synthesis/fleet';
import { tellStorage } from '../../synthesis/tell/storage';
import type { Panel, Trace } from '../../synthesis/trace';
import { idOf } from '../../synthesis/workload';
import { vacanciesOf } from '../islands/vacancies';
import type { Balance, ThermalExhibit } from './exhibit';
import { MOVES, type Candidate, type Rebalancer } from './rebalancer';
import { goalOf, imbalanceOf } from './tree';

const SHOWN_LEVELS = 400;

/** Says so if the die as a whole runs warmer, which a flatter one can. */
export function warmingBy(search: Rebalancer, best: Candidate): string | false {
  const [before, after] = [search.metricsOf(search.start), search.metricsOf(best)];
  const change = (metric: 'peakRiseK' | 'dieAreaUm2' | 'energyPj'): string =>
    (after[metric] / before[metric] - 1).toLocaleString('en-US', { style: 'percent', signDisplay: 'exceptZero' });
  return (
    after.peakRiseK > 1.02 * before.peakRiseK &&
    `the peak above ambient is ${change('peakRiseK')} against the base, because the die’s area is ${change('dieAreaUm2')} and its energy ${change('energyPj')}`
  );
}

export function isHeldByLimits(search: Rebalancer): boolean {
  const { workload, chosen } = search;
  const { fleet } = search.start.timetable;
  const resources = workload.resources.map((resource) => ({
    ...resource,
    most: resource.limit === undefined ? 0 : Infinity,
  }));
  const hasNone = chosen.addUnits && vacanciesOf(workload, fleet).length === 0;
  return hasNone && !chosen.pastLimits && vacanciesOf({ ...workload, resources }, fleet).length > 0;
}

export function exhibitOf(search: Rebalancer, best: Candidate): ThermalExhibit {
  const { workload, base } = search;
  const timetable = timetableOf(workload, best.design);
  const balanceOf = (candidate: Candidate): Balance => {
    const loads = search.loadsOf(candidate.timetable);
    return { loads, energiesPj: candidate.energiesPj, imbalance: imbalanceOf(loads) };
  };
  const tree = search.treeOn(timetable);
  const partOf = new Map(tree.parts.flatMap((part, at) => part.map((operation) => [operation, at])));
  const before = balanceOf(search.start);
  return {
    kind: 'thermal',
    added: best.design.units.slice(base.units.length).map(({ id }) => id),
    goal: goalOf(before.loads),
    before,
    after: balanceOf(best),
    levels: tree
      .levels()
      .slice(0, SHOWN_LEVELS)
      .map(({ operation, verdicts }) => ({
        node: workload.nodeOf[operation]!,
        part: partOf.get(operation)!,
        verdicts,
      })),
  };
}

/** From the base to the design that is kept, one operation at a time. */
export function tellMoves(search: Rebalancer, trace: NonNullable<Trace>, best: Candidate): void {
  const { workload, base, start } = search;
  const { design, timetable } = best;
  const [before, after] = [byId(base.operations), byId(design.operations)];
  const unit = Array.from(start.timetable.unit);
  const loads = (): Panel[] => search.panelsOf({ ...best, timetable: { ...timetable, unit } }).slice(0, 1);
  trace({
    ...MOVES!.move,
    message:
      design === base
        ? 'No binding is better than the base’s, so that is kept.'
        : `${search.nameOf(timetable.fleet)}, the best binding is reached from the base’s by these moves.`,
    panels: loads(),
    ...search.told!.to({ ...base, units: design.units }),
  });
  workload.nodeOf.forEach((node, operation) => {
    const id = idOf(workload, operation);
    const [from, { unit: to, step }] = [before.get(id)!.unit, after.get(id)!];
    if (from === to) return;
    const [left, entered] = [unit, timetable.unit].map(
      (units) => design.sites[timetable.fleet.units[units[operation]!]!.site]!.id,
    );
    unit[operation] = timetable.unit[operation]!;
    const message = `${id} moves to ${to}, ${left === entered ? `within island ${left}` : `from island ${left} to ${entered}`}, and keeps its step.`;
    trace({ ...MOVES!.move, message, node, step, panels: loads(), decided: { operations: { [id]: { unit: to } } } });
  });
  if (design !== base) tellStorage(trace, workload.problem, design);
}
