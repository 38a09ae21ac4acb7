// The account of list scheduling.
import type { Unit } from '../../model/design';
import type { Draft } from '../draft';
import { countsOf } from '../fleet';
import { pseudocode, type Line, type Trace, type TraceEvent } from '../trace';
import { idOf } from '../workload';
import { adopting, onFleet, placing } from './decisions';
import { describeCounts, namesOf, readyList } from './panels';

const LIST = pseudocode('schedule', 'List scheduling', {
  begin: 'give each operation a priority',
  loop: 'for each step',
  ready: '  for each ready operation, highest first',
  start: '    start it, if a unit is free',
  late: '    unless an operand is still on its way',
  wait: '  the rest wait for the next step',
});

/** What the account reads of the scheduler's state. */
interface Scheduler {
  readonly now: number;
  readonly draft: Draft;
  readonly priority: ArrayLike<number>;
  readonly contenders: number[];
}

export class ListAccount {
  private readonly units: readonly Unit[];

  constructor(
    private readonly trace: NonNullable<Trace>,
    private readonly scheduler: Scheduler,
    private readonly ranking?: string,
  ) {
    const { workload, fleet } = scheduler.draft;
    const empty = onFleet(workload, fleet);
    this.units = empty.units;
    const sources = workload.predecessors.flatMap((parents, operation) => (parents.length === 0 ? [operation] : []));
    trace({
      ...LIST.begin,
      message: `List scheduling starts on ${describeCounts(workload, countsOf(workload, fleet.units))}. An operation is ready once all that it reads have ended, so the first are those that read only inputs.`,
      ...readyList(workload, sources, scheduler.priority, undefined, ranking),
      ...adopting(empty),
    });
  }

  private tell(line: Line, what: string, operation?: number, decided?: TraceEvent['decided']): void {
    const { now, draft, priority, contenders } = this.scheduler;
    this.trace({
      ...{ ...line, message: `Step ${now}: ${what}.`, step: now, decided },
      node: draft.workload.nodeOf[operation ?? -1],
      ...readyList(draft.workload, contenders, priority, operation, this.ranking),
    });
  }

  started(operation: number): void {
    const { draft, priority, contenders } = this.scheduler;
    const { workload, fleet } = draft;
    const { id, site } = this.units[draft.unit[operation]!]!;
    const own = priority[operation]!;
    const rank = contenders.some((other) => priority[other]! > own)
      ? 'is the highest of those that can start'
      : contenders.some((other) => priority[other] === own)
        ? 'ties for the highest, and source order breaks ties'
        : 'is the highest';
    const why = contenders.length === 0 ? 'nothing else is ready' : `its priority, ${+own.toFixed(2)}, ${rank}`;
    const where = fleet.sites.length > 1 ? `${id} in ${site}` : id;
    const decided = placing(workload, operation, { step: draft.step[operation], unit: id });
    this.tell(LIST.start, `${idOf(workload, operation)} starts on ${where}, as ${why}`, operation, decided);
  }

  passedOver(operation: number): void {
    const id = idOf(this.scheduler.draft.workload, operation);
    this.tell(LIST.late, `${id} waits, since its operands have reached no free unit`, operation);
  }

  leftWaiting(passedOver: readonly number[]): void {
    const { draft, contenders } = this.scheduler;
    const left = contenders.filter((operation) => !passedOver.includes(operation));
    if (left.length === 0) return;
    const them = left.length > 1 ? 'them' : 'it';
    this.tell(LIST.wait, `${namesOf(draft.workload, left)} must wait, since every unit that could run ${them} is busy`);
  }
}
