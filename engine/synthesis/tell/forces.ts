// The account of force-directed scheduling, in both its forms.
import { leastBy, maxOf, range, sumOf } from '../../base/collections';
import { count, listOf } from '../../base/text';
import { pseudocode, type Decided, type Panel, type Trace, type TraceEvent } from '../trace';
import { idOf, type Workload } from '../workload';
import { listsOf } from './decisions';
import { around, describeCounts, itemOf, MOST_ROWS, namesOf, nodesOf, ranges } from './panels';

const BALANCE = pseudocode('forces', 'Force-directed scheduling', {
  frames: 'time frames: from ASAP to ALAP',
  loop: 'while some frame is wider than one step',
  distribute: '  add up the chances in each step',
  weigh: '  find the force of every choice',
  fix: '  fix the lowest, and narrow the frames',
});

const DEFER = pseudocode('forces', 'Force-directed list scheduling', {
  frames: 'time frames: from ASAP to ALAP',
  loop: 'for each step, and each type of unit',
  crowded: '  while more are ready than units are free',
  extend: '    if too many are critical, add a step',
  defer: '    defer the one of least force',
  start: '  start those that are left',
});

const MOST_GRAPHS = 3;
/** Operations whose forces are listed. */
const MOST_WEIGHED = 12;

/** What the account reads of the scheduler's state. */
interface Frames {
  readonly early: readonly number[];
  readonly late: readonly number[];
  readonly steps: number;
  readonly resourceOf: readonly number[];
  readonly distribution: readonly Float64Array[];
  force(operation: number, first: number, last: number): number;
  ownForce(operation: number, first: number, last: number): number;
}

const NO_FORCES = {
  kind: 'bars',
  title: 'Forces',
  note: 'below 0 evens the load',
  bars: [],
} as const;

const two = (value: number): string => (+value.toFixed(2) || 0).toFixed(2).replace('-', '−');

export class ForcesAccount {
  private open: number[];
  /** The highest load so far, which holds the graphs to one scale. */
  private peak = 0;
  /** The types whose graphs are drawn: the dearest of those that have a choice. */
  private readonly drawn: number[];

  constructor(
    private readonly trace: NonNullable<Trace>,
    private readonly workload: Workload,
    private readonly frames: Frames,
  ) {
    const { early, late, resourceOf } = frames;
    this.open = range(workload.size);
    const weight = (resource: number): number =>
      workload.resources[resource]!.type.cost *
      resourceOf.filter((own, at) => own === resource && early[at]! < late[at]!).length;
    this.drawn = [...new Set(resourceOf)].sort((a, b) => weight(b) - weight(a)).slice(0, MOST_GRAPHS);
  }

  private typeOf(resource: number): string {
    return this.workload.resources[resource]!.type.type;
  }

  private panels(forces: Panel, chosen?: number, step?: number): Panel[] {
    const { workload, frames } = this;
    for (const resource of this.drawn) this.peak = maxOf(frames.distribution[resource]!, Number, this.peak);
    const graphs = this.drawn.map((resource): Panel => ({
      ...{
        kind: 'bars',
        title: `Distribution: ${this.typeOf(resource)}`,
        note: 'units expected busy, by step',
        most: this.peak,
      },
      bars: around(frames.steps, step).map((at) => ({
        label: String(at + 1),
        value: frames.distribution[resource]![at + 1] ?? 0,
        isChosen: at + 1 === step && frames.resourceOf[chosen ?? -1] === resource,
      })),
    }));
    return [ranges(workload, 'Time frames', frames, chosen), forces, ...graphs];
  }

  /** Takes the operations whose frames have closed out of the open ones. */
  private settle(): { settled: number[]; decided: Decided } {
    const { early, late } = this.frames;
    const settled = this.open.filter((at) => early[at] === late[at]);
    this.open = this.open.filter((at) => early[at] !== late[at]);
    const rows = settled.map((at): [string, object] => [idOf(this.workload, at), { step: early[at] }]);
    return { settled, decided: { operations: Object.fromEntries(rows) } };
  }

  private begin(event: TraceEvent): void {
    const decided = { ...listsOf({ sites: [], units: [], operations: [] }), ...event.decided };
    this.trace({ ...event, panels: this.panels(NO_FORCES), decided, isAfresh: true });
  }

  beginBalancing(): void {
    const { settled, decided } = this.settle();
    this.begin({
      ...BALANCE.frames,
      message: `In ${count(this.frames.steps, 'step')}, each operation may start anywhere from its earliest step (ASAP) to its latest (ALAP). ${settled.length} of the ${this.workload.size} have no choice, and are fixed at once. The aim is to spread the others, so that few units are needed.`,
      marked: nodesOf(this.workload, settled),
      decided,
    });
  }

  distributed(): void {
    const { distribution, steps } = this.frames;
    const peaks = this.drawn.map((resource) => {
      const step = leastBy(range(steps), (at) => -Number(distribution[resource]![at + 1]!.toFixed(6)))! + 1;
      return `${this.typeOf(resource)} ${two(distribution[resource]![step]!)} in step ${step}`;
    });
    const how =
      this.open.length > 0
        ? 'An operation with a frame of n steps counts 1/n in each, and the sums are the distribution graphs. Their peaks'
        : 'Every operation is fixed, so the graphs now count the units in use. Their peaks';
    this.trace({
      ...(this.open.length > 0 ? BALANCE.distribute : BALANCE.loop),
      message: `${how}: ${peaks.join('; ')}.`,
      panels: this.panels(NO_FORCES),
    });
  }

  /** Tells of a choice before `confine` carries it out, and of its effects after. `ranked` has the lowest forces first. */
  fix(operation: number, step: number, ranked: readonly { operation: number }[], confine: () => void): void {
    const { workload, frames, trace } = this;
    const { early, late } = frames;
    const [id, node, resource] = [idOf(workload, operation), workload.nodeOf[operation], frames.resourceOf[operation]!];
    const stepsOf = (some: number): number[] =>
      around(late[some]! - early[some]! + 1, some === operation ? step - early[some]! : 0).map(
        (at) => early[some]! + at,
      );
    const bars = [...new Set([operation, ...ranked.slice(0, MOST_WEIGHED).map((choice) => choice.operation)])]
      .flatMap((some) =>
        stepsOf(some).map((at) => ({
          ...itemOf(workload, some),
          label: `${idOf(workload, some)} in ${at}`,
          value: +frames.force(some, at, at).toFixed(2),
          isChosen: some === operation && at === step,
        })),
      )
      .sort((a, b) => a.value - b.value || Number(b.isChosen) - Number(a.isChosen));
    const forces: Panel = { ...NO_FORCES, bars: bars.slice(0, MOST_ROWS) };
    const { type, busy } = workload.resources[resource]!;
    const [force, own] = [frames.force(operation, step, step), frames.ownForce(operation, step, step)];
    const loadAt = (start: number): number =>
      sumOf(frames.distribution[resource]!.subarray(start, start + busy), Number);
    const width = late[operation]! - early[operation]! + 1;
    const [there, mean] = [loadAt(step), sumOf(range(width), (at) => loadAt(early[operation]! + at)) / width];
    const ahead = type.cost > 0 ? own / type.cost - there + mean : 0;
    const others = Math.abs(force - own) < 0.005 ? '' : `; the frames that it would narrow add ${two(force - own)}`;
    trace({
      ...BALANCE.weigh,
      message: `${id} in step ${step} has ${ranked[0]!.operation === operation ? 'the lowest force' : 'a low force'}, ${two(force)}. Its own force is (the ${type.type} load there, ${two(there)}, less the mean over its frame, ${two(mean)}, plus ${two(ahead)} for what it adds itself) × the unit’s cost of ${type.cost} = ${two(own)}${others}.`,
      ...{ node, step, data: { force } },
      panels: this.panels(forces, operation, step),
    });

    const widths = this.open.map((some) => late[some]! - early[some]!);
    const frame = `${early[operation]} to ${late[operation]}`;
    confine();
    const narrowed = this.open.filter((some, at) => some !== operation && late[some]! - early[some]! < widths[at]!);
    const { settled, decided } = this.settle();
    const forced = settled.filter((some) => some !== operation);
    const looser = narrowed.filter((some) => early[some]! < late[some]!);
    const effect =
      narrowed.length === 0
        ? 'No other frame changes.'
        : `To keep the dependences, that ${listOf([...(looser.length > 0 ? [`narrows the frame of ${namesOf(workload, looser)}`] : []), ...(forced.length > 0 ? [`leaves ${namesOf(workload, forced)} no choice`] : [])])}.`;
    trace({
      ...BALANCE.fix,
      message: `${id} is fixed in step ${step}, out of steps ${frame}. ${effect}`,
      ...{ node, step, decided, marked: nodesOf(workload, narrowed) },
      panels: this.panels(forces, operation, step),
    });
  }

  beginDeferring(counts: readonly number[]): void {
    this.begin({
      ...DEFER.frames,
      message: `The units are limited to ${describeCounts(this.workload, counts)}, too few for an even spread over ${count(this.frames.steps, 'step')}. So the steps are filled in order, and forces choose which operations wait.`,
    });
  }

  extended(step: number, ready: readonly number[]): void {
    this.trace({
      ...DEFER.extend,
      message: `Step ${step} has more critical operations than units, so the schedule grows to ${this.frames.steps} steps, and every frame that is still open with it.`,
      ...{ step, marked: nodesOf(this.workload, ready), panels: this.panels(NO_FORCES) },
    });
  }

  deferring(
    operation: number,
    step: number,
    room: number,
    movable: readonly { operation: number; force: number }[],
    ready: readonly number[],
  ): void {
    const { workload } = this;
    const { force } = movable.find((choice) => choice.operation === operation)!;
    const bars = movable
      .slice(0, MOST_ROWS)
      .map((choice) => ({ ...itemOf(workload, choice.operation, operation), value: +choice.force.toFixed(2) }));
    this.trace({
      ...DEFER.defer,
      message: `Step ${step}: ${count(ready.length, 'operation is', 'operations are')} ready for ${count(room, `free ${this.typeOf(this.frames.resourceOf[operation]!)}`)}. ${idOf(workload, operation)} is deferred, since the force of that, ${two(force)}, is ${movable[0]!.operation === operation ? '' : 'among '}the least.`,
      ...{ node: workload.nodeOf[operation], step, data: { force }, marked: nodesOf(workload, ready) },
      panels: this.panels({ ...NO_FORCES, note: 'of deferring each ready operation', bars }, operation, step),
    });
  }

  started(step: number, ready: readonly number[]): void {
    if (ready.length === 0) return;
    const { workload } = this;
    this.trace({
      ...DEFER.start,
      message: `Step ${step}: there are now units enough for ${namesOf(workload, ready)} to start.`,
      ...{ node: workload.nodeOf[ready[0]!], step, marked: nodesOf(workload, ready) },
      panels: this.panels(NO_FORCES, ready[0], step),
      decided: { operations: Object.fromEntries(ready.map((at) => [idOf(workload, at), { step }])) },
    });
  }
}
