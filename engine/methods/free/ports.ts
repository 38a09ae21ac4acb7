// What input registers and shared branches add when a draft is built.
import { groupBy, maxOf } from '../../base/collections';
import { infeasible } from '../../base/diagnostic';
import { isTap, selectBits, type Datapath, type Mux, type Source } from '../../datapath/datapath';
import type { Operation } from '../../model/design';
import { MAX_CLOCK_NS, type Problem } from '../../model/problem';
import { EPSILON } from '../../model/timing';
import type { Layout } from '../../synthesis/free/layout';
import type { Plan } from '../../synthesis/free/schedule';

export function conditionsOf({ graph }: Problem, plan: Plan, operation: number): Pick<Operation, 'when'> | undefined {
  const when = plan.when?.get(operation);
  return when && { when: when.map(({ node, bit, holds }) => ({ value: graph.nodes[node]!.id, bit, holds })) };
}

/** More than the multiplexer before any register has. */
const AMPLE_LEVELS = 12;

/** The layout with the multiplexers that were built, for timing to go by. `working` gives its unit for each of the datapath's. */
export function withLevels(problem: Problem, layout: Layout, working: readonly number[], datapath: Datapath): Layout {
  const { free, library } = problem;
  if (!free!.ports) return layout;
  const deepest = (muxes: readonly Mux[] = []): number => maxOf(muxes, ({ sources }) => selectBits(sources.length));
  const loadNs = (levels: number): number =>
    library.register.delayNs + (free!.ports!.timesMultiplexers ? levels * library.multiplexer.delayNs : 0);
  const neededNs = loadNs(deepest(datapath.registers));
  if (neededNs > problem.clockNs + EPSILON) {
    const clockNs = Math.ceil(10 * loadNs(AMPLE_LEVELS)) / 10;
    const why = `loading an input register takes ${+neededNs.toFixed(3)} ns, which is more than a step`;
    if (clockNs > MAX_CLOCK_NS) infeasible(`${why}; give the library faster registers and multiplexers`);
    infeasible(`${why}; set the clock to ${clockNs} ns`, { clockNs });
  }
  const registers = groupBy(datapath.registers, ({ site }) => site);
  const units = layout.units.map((unit, index) => {
    const at = working.indexOf(index);
    const built = datapath.units[at];
    if (!built) return unit;
    const beside = registers.get(built.site);
    const isResult = (source: Source): boolean =>
      isTap(source) && source.signal.kind === 'unit' && source.signal.index === at;
    const fed = beside?.filter(({ sources }) => sources.some(isResult));
    return { ...unit, levels: { port: deepest(built.ports), register: deepest(beside), result: deepest(fed) } };
  });
  return { ...layout, units };
}
