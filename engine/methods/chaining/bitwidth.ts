// Bitwidth-aware chaining (Terada, 2018, Chapter 4): cuts each unit down to the bits that it needs, fills the freed
// area with more units while scheduling, and chains whatever fits a step. It is a heuristic; the grid never grows.
import { z } from 'zod';
import { firstWhere, groupBy, range, sumOf } from '../../base/collections';
import { listOf } from '../../base/text';
import type { Schedule } from '../../model/design';
import { LIBRARY_WIDTH } from '../../model/library';
import type { Problem } from '../../model/problem';
import { EPSILON } from '../../model/timing';
import { isFree, trimToGrid } from '../../synthesis/allocate';
import { fitsGrid, fleetOf, timetableOf, type Fleet, type PlacedUnit, type Timetable } from '../../synthesis/fleet';
import { listSchedule, type Bench } from '../../synthesis/list-schedule';
import { pathDelays, type PathLengths } from '../../synthesis/path-lengths';
import { MOST_ROWS } from '../../synthesis/tell/panels';
import { pseudocode, type Trace } from '../../synthesis/trace';
import { mainResource, workloadOf, type Workload } from '../../synthesis/workload';
import { withIslands } from '../islands/mcas';
import { defineMethod, type Exhibit } from '../method';
import { baseOption, binderOption } from '../options';
import { costOfUnit, designFrom, hasRoom, placeOf, tell, tellStart } from './floorplan';
import { inputNotices, withInputWidths } from './narrow-inputs';
import { allowLoopsOption, inputWidthsOption, sizedUnitsOption, THESIS, withPlainRules } from './rules';

const LINES = {
  narrow: 'cut each unit down to its widest operation',
  begin: 'schedule again: for each ready operation',
  build: '  build a narrow unit, if there is room',
  start: '  start it, chained if that fits the step',
  wait: '  or leave it for the next step',
};
const [WIDTHS, CHAINS] = ['widths', 'chaining'].map((phase) => pseudocode(phase, 'Bitwidth-aware chaining', LINES));

/** On a very large grid the paper's rule would fill every island, far past the units that wires let one use. */
const MAX_INITIAL = 16;

export interface Share {
  readonly type: string;
  readonly site: number;
  readonly width: number;
  readonly cost: number;
  readonly isExtra: boolean;
}

/** The operations of one width that a type of unit runs, and the extra units built at that width. */
export interface Demand {
  readonly type: string;
  readonly width: number;
  readonly operations: number;
  readonly extras: number;
}

export interface BitwidthExhibit extends Exhibit {
  readonly kind: 'bitwidth';
  readonly frames: Readonly<Record<'uniform' | 'narrowed' | 'refilled', readonly Share[]>>;
  readonly demands: readonly Demand[];
}

const widthOf = ({ families, familyOf }: Workload, operation: number): number => families[familyOf[operation]!]!.width;

const sized = ({ resource, site }: PlacedUnit, width: number): PlacedUnit =>
  width < LIBRARY_WIDTH ? { resource, site, width } : { resource, site };

/** The problem at full width, with each open count in proportion to its operations, as many as the islands hold (Eq. 4.10). */
export function withInitialUnits(problem: Problem): Problem {
  const plain = withPlainRules(problem);
  const workload = workloadOf(plain);
  const { resources, families, size } = workload;
  const work = resources.map((_, resource) =>
    sumOf(families.entries(), ([at, family]) =>
      mainResource(workload, at) === resource ? family.operations.length : 0,
    ),
  );
  const countsAt = (scale: number): number[] =>
    resources.map(({ most, type }, resource) => {
      const ceiling = type.cost === 0 ? 1 : problem.maxSteps === undefined ? MAX_INITIAL : Infinity;
      return isFree(workload, resource) ? Math.min(ceiling, Math.ceil((work[resource]! * scale) / size)) : most;
    });
  const islandsFor = (counts: readonly number[]): number =>
    sumOf(resources.entries(), ([at, { type }]) => Math.ceil((counts[at]! * type.cost) / problem.capacity - EPSILON));
  const { cols, rows } = problem.grid!;
  const overflows = (scale: number): boolean =>
    islandsFor(countsAt(scale)) > cols * rows || !fitsGrid(workload, countsAt(scale));
  const counts = trimToGrid(workload, countsAt(firstWhere(1, size + 1, overflows) - 1));
  const units = Object.fromEntries(resources.map(({ type }, at) => [type.type, counts[at]!]));
  return { ...plain, units: { ...problem.units, ...units } };
}

/** The width that each unit needs, 0 for an unused one. Unbalancing first gives each step's widest operations to an island's first units. */
export function widthsNeeded(workload: Workload, { fleet, step, unit }: Timetable, unbalances: boolean): number[] {
  const widths = fleet.units.map(() => 0);
  const freeAt = fleet.units.map(() => 0);
  const order = range(workload.size).sort((a, b) => step[a]! - step[b]! || widthOf(workload, b) - widthOf(workload, a));
  for (const operation of order) {
    const { units, busy } = fleet.stations[fleet.stationOf[unit[operation]!]!]!;
    const chosen = unbalances ? units.find((other) => freeAt[other]! <= step[operation]!)! : unit[operation]!;
    freeAt[chosen] = step[operation]! + busy;
    widths[chosen] = Math.max(widths[chosen]!, widthOf(workload, operation));
  }
  return widths;
}

/** Path delays, and as priorities the same with ties going to the wider operation. */
function rank(workload: Workload, fleet: Fleet): { lengths: PathLengths; priority: Float64Array } {
  const lengths = pathDelays(workload, fleet);
  return {
    lengths,
    priority: Float64Array.from(lengths.least, (length, at) => length + widthOf(workload, at) / (LIBRARY_WIDTH + 1)),
  };
}

/** List scheduling that chains whatever fits, and builds a unit beside any that is wider than its operation. */
export function scheduleWithExtras(
  workload: Workload,
  first: Fleet,
  addsUnits: boolean,
  trace?: Trace,
): { timetable: Timetable; capped: Set<string> } {
  const { families, familyOf, resources } = workload;
  const pending = families.map(({ operations }) => operations.length);
  const capped = new Set<string>();

  /** Of the widths that suit the operation and fit the island, the one with the most operations still in need (Eq. 4.8). */
  const extraFor = (operation: number, { units }: Fleet, beside: PlacedUnit): PlacedUnit | undefined => {
    const isSameType = (unit: PlacedUnit): boolean => unit.resource === beside.resource;
    const added = units.slice(first.units.length).filter(isSameType);
    const able = range(families.length).filter((at) => families[at]!.resources.includes(beside.resource));
    const extra = [...groupBy(able, (at) => families[at]!.width)]
      .map(([width, same]) => ({
        width,
        needed: sumOf(same, (at) => pending[at]!) - added.filter((unit) => (unit.width ?? Infinity) >= width).length,
      }))
      .filter(({ width, needed }) => needed > 0 && width >= widthOf(workload, operation))
      .sort((a, b) => b.needed - a.needed || a.width - b.width)
      .map(({ width }) => sized(beside, width))
      .find((unit) => hasRoom(workload, units, unit));
    const { limit = Infinity, type } = resources[beside.resource]!;
    if (!extra || units.filter(isSameType).length < limit) return extra;
    capped.add(type.type);
    return undefined;
  };

  const build = (operation: number, bench: Bench, beside: PlacedUnit): number | undefined => {
    const { draft, now } = bench;
    const { fleet } = draft;
    const isWider = (beside.width ?? LIBRARY_WIDTH) > widthOf(workload, operation);
    const extra = addsUnits && isWider ? extraFor(operation, fleet, beside) : undefined;
    if (!extra) return undefined;
    const larger = (draft.fleet = fleetOf(workload, [...fleet.units, extra]));
    const obstacle = draft.obstacle(operation, fleet.units.length, now);
    draft.fleet = fleet;
    if (obstacle) return undefined;
    const { lengths, priority } = rank(workload, larger);
    bench.grow(larger, lengths, priority);
    tell(
      trace,
      CHAINS!.build,
      bench,
      operation,
      () => `has ${placeOf(larger, fleet.units.length)} built for it, in vacant area`,
    );
    return fleet.units.length;
  };

  const place = (operation: number, bench: Bench): void => {
    const { draft, now } = bench;
    for (const free of bench.unitsFor(operation, 'idle')) {
      const unit = build(operation, bench, draft.fleet.units[free]!) ?? free;
      if (draft.obstacle(operation, unit, now)) continue;
      const how = draft.trial.length > 1 ? 'is chained' : 'starts';
      bench.start(operation, unit, now);
      pending[familyOf[operation]!]!--;
      return tell(trace, CHAINS!.start, bench, operation, () => `${how} on ${placeOf(draft.fleet, unit)}`);
    }
    tell(trace, CHAINS!.wait, bench, operation, () => 'waits: its operands reach no free unit in time');
  };
  tellStart(trace, CHAINS!.begin, workload, first);
  return { timetable: listSchedule(workload, first, { ...rank(workload, first), place }), capped };
}

export interface Stages {
  readonly unbalance: boolean;
  readonly extraUnits: boolean;
}

export function narrowAndRefill(
  workload: Workload,
  base: Schedule,
  { unbalance, extraUnits }: Stages,
  trace?: Trace,
): { timetable: Timetable; capped: Set<string>; uniform: Fleet; ids: string[] } {
  const placed = timetableOf(workload, base);
  const widths = widthsNeeded(workload, placed, unbalance);
  const kept = range(widths.length).filter((unit) => widths[unit]! > 0);
  base.units.forEach(({ id }, unit) =>
    trace?.({
      ...WIDTHS!.narrow,
      message: widths[unit]
        ? `${id} needs ${widths[unit]} bits, for the widest operation that it runs.`
        : `${id} is left with no work, and is removed.`,
      panels: [
        {
          kind: 'bars',
          title: 'Width of each unit, bits',
          bars: base.units.slice(0, MOST_ROWS).map(({ id: label }, at) => ({
            label,
            value: at > unit ? LIBRARY_WIDTH : widths[at]!,
            isChosen: at === unit,
          })),
        },
      ],
      decided: widths[unit] ? { units: { [id]: { width: widths[unit] } } } : undefined,
    }),
  );
  const narrowed = fleetOf(
    workload,
    kept.map((unit) => sized(placed.fleet.units[unit]!, widths[unit]!)),
  );
  const ids = kept.map((unit) => base.units[unit]!.id);
  return { ...scheduleWithExtras(workload, narrowed, extraUnits, trace), uniform: placed.fleet, ids };
}

function exhibitOf(workload: Workload, uniform: Fleet, kept: number, { fleet }: Timetable): BitwidthExhibit {
  const { resources, families } = workload;
  const shares = (units: readonly PlacedUnit[], given: number): Share[] =>
    units.map((unit, at) => ({
      type: resources[unit.resource]!.type.type,
      site: unit.site,
      width: unit.width ?? LIBRARY_WIDTH,
      cost: costOfUnit(workload, unit),
      isExtra: at >= given,
    }));
  const refilled = shares(fleet.units, kept);
  const demands = resources.flatMap(({ type: { type } }, resource) => {
    const own = families.filter((_, at) => mainResource(workload, at) === resource);
    return [...groupBy(own, ({ width }) => width)].map(([width, same]) => ({
      type,
      width,
      operations: sumOf(same, ({ operations }) => operations.length),
      extras: refilled.filter((unit) => unit.isExtra && unit.type === type && unit.width === width).length,
    }));
  });
  const frames = { uniform: shares(uniform.units, Infinity), narrowed: refilled.slice(0, kept), refilled };
  return { kind: 'bitwidth', frames, demands };
}

export const bitwidth = defineMethod({
  id: 'rdr-bitwidth',
  title: 'Bitwidth-aware chaining',
  summary:
    'Cuts units down to the bits that they need, fills the freed area with more, and chains what then fits a step.',
  aim: 'fast',
  source: THESIS,
  options: z.object({
    base: baseOption('rdr-mcas'),
    inputWidths: inputWidthsOption,
    sizedUnits: sizedUnitsOption(true),
    unbalance: z.boolean().default(true).meta({
      title: 'Unbalance widths',
      description: 'Gathers an island’s wide operations on its first units, so that the others can shrink.',
    }),
    extraUnits: z.boolean().default(true).meta({
      title: 'Extra units',
      description: 'Builds more units in vacant area while scheduling, up to any limit on their count.',
    }),
    allowLoops: allowLoopsOption,
    binder: binderOption,
  }),
  needsIslands: true,
  prepare: (problem, { inputWidths, sizedUnits, allowLoops }) => ({
    ...withIslands(withInputWidths(problem, inputWidths)),
    chaining: true,
    chains: { allowsLoops: allowLoops },
    sizedUnits,
  }),
  async run(problem, options, { base, trace }) {
    const workload = workloadOf(problem);
    const placed = await base(options.base, withInitialUnits(problem));
    const { timetable, capped, uniform, ids } = narrowAndRefill(workload, placed, options, trace);
    const limited = `there is room for more of ${listOf([...capped])} than the limit allows; leave the count open to fill it`;
    return {
      design: designFrom(workload, timetable, ids, options.binder, trace),
      exhibit: exhibitOf(workload, uniform, ids.length, timetable),
      notices: [...inputNotices(options.inputWidths), ...(capped.size > 0 ? [limited] : [])],
    };
  },
});
