// The search for a cooler binding: the most even one on each pattern of added units, and then annealing.
import { getOrAdd, leastBy, maxOf, range } from '../../base/collections';
import { count, listOf } from '../../base/text';
import type { Datapath } from '../../datapath/datapath';
import { deriveDatapath } from '../../datapath/derive';
import { estimate, type Metrics } from '../../estimate/estimate';
import { partsOf } from '../../estimate/parts';
import type { Design } from '../../model/design';
import { bindStorage, rebindUnits } from '../../synthesis/bind';
import { fleetOf, timetableOf, type Fleet, type Timetable } from '../../synthesis/fleet';
import { Alterations } from '../../synthesis/tell/decisions';
import { bySite, curve } from '../../synthesis/tell/panels';
import { pseudocode, type Panel } from '../../synthesis/trace';
import type { Workload } from '../../synthesis/workload';
import { Board } from '../islands/board';
import { describeUnit, mostAddedBy, onBaseUnits, vacanciesOf } from '../islands/vacancies';
import type { Context, Effort } from '../method';
import { cool } from './cool';
import type { Options } from './options';
import { BindingTree, goalOf, imbalanceOf } from './tree';

const LINES = {
  loop: 'for each pattern of added units',
  balance: '  search a tree for the most even binding',
  anneal: 'anneal the best, and solve for their heat',
  move: 'move operations as the coolest has them',
};
export const [BALANCE, HEAT, MOVES] = ['balance', 'temperature', 'rebinding'].map((phase) =>
  pseudocode(phase, 'Thermal-aware binding', LINES),
);

/** Operations bound over all patterns of added units, tree nodes in each part, and annealing runs and their moves. */
const WORK: Record<Effort, { operations: number; nodes: number; runs: number; moves: number }> = {
  quick: { operations: 300, nodes: 300, runs: 2, moves: 4000 },
  normal: { operations: 1000, nodes: 600, runs: 6, moves: 14_000 },
  thorough: { operations: 16_000, nodes: 20_000, runs: 32, moves: 60_000 },
};
/** The paper's choices of λ all give parts of about this many operations. */
const PART_SIZE = 16;
/** Above this many operations, pricing a design costs enough that fewer are tried. */
const LARGE = 400;

export interface Candidate {
  readonly timetable: Timetable;
  readonly design: Design;
  readonly datapath: Datapath;
  readonly energiesPj: readonly number[];
  /** The paper's second cost. */
  readonly peakPj: number;
}

export class Rebalancer {
  readonly start: Candidate;
  private readonly estimates = new Map<Datapath, Metrics>();
  private readonly weights: readonly number[];
  readonly told: Alterations | undefined;
  private readonly work: (typeof WORK)[Effort];

  constructor(
    readonly workload: Workload,
    readonly base: Design,
    readonly chosen: Options,
    private readonly context: Context,
  ) {
    const { nodes } = workload.problem.graph;
    this.weights = workload.nodeOf.map((node) => (nodes[node]!.kind === 'mul' ? chosen.multiplyWeight : 1));
    this.work = WORK[context.effort];
    this.told = context.trace && new Alterations(base);
    this.start = this.priced(timetableOf(workload, base), base);
  }

  private designOf(timetable: Timetable): Design {
    const { workload, chosen, context } = this;
    const bound = context.pinned?.size ? timetable : rebindUnits(workload, timetable, chosen.binder);
    return bindStorage(workload.problem, onBaseUnits(workload, this.base, [bound])[0]!, chosen.binder);
  }

  private priced(timetable: Timetable, design = this.designOf(timetable)): Candidate {
    const { problem } = this.workload;
    const datapath = deriveDatapath(problem, design);
    const energiesPj = design.sites.map(() => 0);
    for (const { kind, site, energyPj } of partsOf(problem, datapath))
      if (kind !== 'controllers') energiesPj[site]! += energyPj;
    return { timetable, design, datapath, energiesPj, peakPj: maxOf(energiesPj, (energy) => energy) };
  }

  metricsOf({ datapath }: Candidate): Metrics {
    return getOrAdd(this.estimates, datapath, () => estimate(this.workload.problem, datapath).metrics);
  }

  treeOn(timetable: Timetable): BindingTree {
    const { workload, chosen } = this;
    const parts = chosen.parts || Math.ceil(workload.size / PART_SIZE);
    return new BindingTree(new Board(workload, timetable, this.context.pinned), this.weights, parts, this.work.nodes);
  }

  loadsOf({ fleet, unit }: Timetable): number[] {
    const loads = fleet.sites.map(() => 0);
    this.weights.forEach((weight, operation) => (loads[fleet.units[unit[operation]!]!.site]! += weight));
    return loads;
  }

  panelsOf({ timetable, design: { sites }, energiesPj }: Candidate): Panel[] {
    const loads = this.loadsOf(timetable);
    return [
      bySite('Load on each island', sites, loads, { label: 'even share', value: goalOf(loads) }),
      bySite('Energy of each island, pJ', sites, energiesPj),
    ];
  }

  nameOf(fleet: Fleet): string {
    const added = fleet.units.slice(this.base.units.length).map((unit) => describeUnit(this.workload, fleet, unit));
    return added.length > 0 ? `With a new ${listOf(added)}` : 'With no new unit';
  }

  /** The tree's most even binding on a fleet, with its registers. If the tree has no branch, the base's binding. */
  private balance(fleet: Fleet): Candidate {
    const unmoved = { ...this.start.timetable, fleet };
    const tree = this.treeOn(unmoved);
    const unit = tree.search();
    const found = unit ? this.priced({ ...unmoved, unit }) : { ...this.start, timetable: unmoved };
    const imbalance = imbalanceOf(this.loadsOf(found.timetable));
    const outcome = unit ? `finds an imbalance of ${+imbalance.toFixed(2)}` : 'finds no branch, so the binding stays';
    this.context.trace?.({
      ...BALANCE!.balance,
      message: `${this.nameOf(fleet)}, a search of ${count(tree.visited, 'node')}${tree.isCut ? ', cut short at its limit,' : ''} ${outcome}; the busiest island takes ${found.peakPj.toFixed(1)} pJ.`,
      data: { imbalance, peakPj: found.peakPj, nodes: tree.visited },
      panels: this.panelsOf(found),
      ...this.told!.to(found.design),
    });
    return found;
  }

  /** Balances every pattern of added units, the most promising first in case the effort runs out. Best first. */
  tryPatterns(): { found: Candidate[]; isCut: boolean } {
    const { workload, base } = this;
    const most = Math.max(2, Math.floor(this.work.operations / Math.max(16, workload.size)));
    const breadth = Math.ceil(most / 2);
    const found = [this.balance(this.start.timetable.fleet)];
    const open = new Set(found);
    const seen = new Set<string>();
    let isCut = false;
    for (let next = found[0]; next; next = leastBy(open, ({ peakPj }) => peakPj)) {
      open.delete(next);
      const { fleet } = next.timetable;
      if (fleet.units.length - base.units.length >= mostAddedBy(this.chosen)) continue;
      const limit = Math.min(most, found.length + breadth);
      for (const vacancy of vacanciesOf(workload, fleet)) {
        const units = [...fleet.units, vacancy];
        const added = units.slice(base.units.length).map(({ resource, site }) => `${resource} ${site}`);
        const key = added.sort().join();
        if (seen.has(key)) continue;
        if (found.length >= limit) {
          isCut = true;
          break;
        }
        seen.add(key);
        found.push(this.balance(fleetOf(workload, units)));
        open.add(found.at(-1)!);
      }
    }
    const ranked = [this.start, ...found].sort(
      (a, b) => +(a.peakPj - b.peakPj).toFixed(9) || a.design.units.length - b.design.units.length,
    );
    return { found: ranked, isCut };
  }

  /** Anneals the leading bindings, and takes whichever design the thermal model finds coolest. */
  refine(ranked: readonly Candidate[]): Candidate {
    const { workload, context, work } = this;
    const random = context.random();
    let [best, coolest] = [this.start, this.metricsOf(this.start).hotSpotK];
    let offers = 0;
    const offer = (candidate: Candidate, how: string): void => {
      const { hotSpotK } = this.metricsOf(candidate);
      const isBest = hotSpotK < coolest;
      context.trace?.({
        ...HEAT!.anneal,
        message: `${this.nameOf(candidate.timetable.fleet)}, ${how} peaks ${hotSpotK.toPrecision(3)} K above the mean${isBest ? ', the coolest so far' : ''}.`,
        data: { hotSpotK },
        panels: [
          ...this.panelsOf(candidate),
          curve('Hot spot, K above the mean', 'Binding', ++offers, {
            'this one': hotSpotK,
            coolest: Math.min(coolest, hotSpotK),
          }),
        ],
        ...this.told!.to(candidate.design),
      });
      if (!isBest) return;
      [best, coolest] = [candidate, hotSpotK];
      context.improved?.(() => candidate.design);
    };
    offer(ranked[0]!, 'the binding of least peak energy');
    const runs = Math.max(1, Math.round(work.runs * Math.min(1, LARGE / workload.size)));
    for (const run of range(runs)) {
      const board = new Board(workload, ranked[run % ranked.length]!.timetable, context.pinned);
      const moves = Math.min(work.moves, Math.ceil((work.moves * workload.size) / 48));
      offer(this.priced(cool(board, moves, random)), 'an annealed binding');
    }
    return best;
  }
}
