// The slowest register-to-register path that some step really uses, with the multiplexers that scheduling leaves out.
import { groupBy, leastBy, sumOf } from '../base/collections';
import { isTap, selectBits, type Datapath, type DatapathUnit, type Mux, type Source } from '../datapath/datapath';
import { LIBRARY_WIDTH, type Library } from '../model/library';
import type { Problem } from '../model/problem';
import { delayScale } from '../model/supply';
import { chainSavingNs, EPSILON, linkDelayNs } from '../model/timing';
import { operatorWidth } from './parts';

export interface Stage {
  readonly kind: 'register' | 'multiplexer' | 'unit' | 'wire' | 'skew';
  readonly name: string;
  readonly delayNs: number;
}

export interface CriticalPath {
  /** The value that it carries. */
  readonly node: number | undefined;
  readonly stages: readonly Stage[];
  /** The clock periods that it is given. */
  readonly steps: number;
  /** The shortest period at which every path would fit. */
  readonly periodNs: number;
  readonly exceedsClock: boolean;
}

const delayOf = (stages: readonly Stage[]): number => sumOf(stages, (stage) => stage.delayNs);

/** Dividers slow in proportion to their width, and the rest with the depth of a tree. A product's width is its operands' mean. */
export function unitDelayNs(unit: DatapathUnit, kind: string, library: Library): number {
  // The register is a stage of its own.
  const delayNs = unit.type.delayNs - chainSavingNs(library);
  // A unit that was sized for the schedule has its delay already.
  if ('width' in unit.type) return delayNs;
  const [a, b] = unit.ports;
  const width = kind === 'mul' && a && b ? Math.sqrt(a.width * b.width) : operatorWidth(unit);
  return (
    delayNs *
    (kind === 'div' || kind === 'rem' ? width / LIBRARY_WIDTH : (1 + Math.log2(width)) / (1 + Math.log2(LIBRARY_WIDTH)))
  );
}

/** The slowest path of those that leave a register in one step. A chain across clock edges gathers paths from several. */
interface Path {
  readonly from: number;
  readonly stages: readonly Stage[];
}

const extend = (paths: readonly Path[], more: readonly Stage[]): Path[] =>
  paths.map(({ from, stages }) => ({ from, stages: [...stages, ...more] }));

export function criticalPath(problem: Problem, { units, registers, sites }: Datapath): CriticalPath {
  const { library, clockNs } = problem;
  const slowness = (site: number): number => delayScale(sites[site]!.volts);
  const through = (mux: Mux, { id: name, site }: { id: string; site: number }): Stage[] =>
    mux.sources.length > 1
      ? [
          {
            kind: 'multiplexer',
            name,
            delayNs: selectBits(mux.sources.length) * library.multiplexer.delayNs * slowness(site),
          },
        ]
      : [];
  const finished = new Map<string, Path[]>();
  const arriving = (source: Source, site: number, step: number): Path[] => {
    const signal = isTap(source) ? source.signal : undefined;
    const sender =
      signal?.kind === 'unit' ? units[signal.index] : signal?.kind === 'register' ? registers[signal.index] : undefined;
    const launch: Stage = {
      kind: 'register',
      name: sender?.id ?? (signal ? 'behind an input' : 'of the controller'),
      delayNs: library.register.delayNs * slowness(sender?.site ?? site),
    };
    const paths = (signal?.kind === 'unit' && finished.get(`${signal.index} ${step}`)) || [
      { from: step, stages: [launch] },
    ];
    if (!sender || sender.site === site) return paths;
    const [from, to] = [sites[sender.site]!, sites[site]!];
    const delayNs = linkDelayNs(problem, from, to);
    return extend(paths, [{ kind: 'wire', name: `${from.id} to ${to.id}`, delayNs }]);
  };

  let worst: Omit<CriticalPath, 'exceedsClock'> = { node: undefined, stages: [], steps: 1, periodNs: 0 };
  const consider = (node: number, stages: readonly Stage[], steps: number): void => {
    const periodNs = delayOf(stages) / steps;
    if (periodNs > worst.periodNs) worst = { node, stages, steps, periodNs };
  };
  const tasks = units
    .flatMap((unit, index) => unit.tasks.map((task) => ({ unit, index, task })))
    .sort((a, b) => a.task.node - b.task.node);
  for (const { unit, index, task } of tasks) {
    const operands = task.selects.flatMap((select, at) =>
      extend(arriving(unit.ports[at]!.sources[select]!, unit.site, task.first), through(unit.ports[at]!, unit)),
    );
    const slowest = [...groupBy(operands, ({ from }) => from).values()].map((paths) =>
      leastBy(paths, ({ stages }) => -delayOf(stages))!,
    );
    const own: Stage = {
      kind: 'unit',
      name: unit.id,
      delayNs: unitDelayNs(unit, unit.functions[task.function]!.kind, library) * slowness(unit.site),
    };
    const paths = extend(slowest.length > 0 ? slowest : [{ from: task.first, stages: [] }], [own]);
    finished.set(`${index} ${task.last}`, paths);
    for (const { from, stages } of paths) consider(task.node, stages, task.last - from + 1);
  }
  for (const register of registers) {
    for (const { node, step, select, transferSteps } of register.writes) {
      const paths = extend(arriving(register.sources[select]!, register.site, step), through(register, register));
      for (const { from, stages } of paths) consider(node, stages, transferSteps || step - from + 1);
    }
  }
  return { ...worst, exceedsClock: worst.periodNs > clockNs + EPSILON };
}
