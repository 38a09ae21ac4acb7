// Why each operation is in its step, and which edges set the schedule's length.
import { firstWhere, groupBy, leastBy } from '../base/collections';
import { count, listOf } from '../base/text';
import { sourcesOf } from '../kernel/graph';
import type { Schedule } from '../model/design';
import { atFastestSupply } from '../model/fastest';
import type { Problem } from '../model/problem';
import { isChained, timelineOf, travelSteps, type Slot } from '../model/timeline';
import { EPSILON, extraSteps, hopsBetween, linkDelayNs } from '../model/timing';
import { mobilityOf } from '../synthesis/mobility';
import { workloadOf } from '../synthesis/workload';

export interface Dependence {
  readonly from: number;
  readonly to: number;
  readonly hops: number;
  readonly wireNs: number;
  readonly transferSteps: number;
  readonly isChained: boolean;
  /** The first step in which the consumer could use the value. */
  readonly ready: number;
  /** One more step on this edge would lengthen the schedule, with every unit keeping its order of work. */
  readonly isCritical: boolean;
}

export interface Reason {
  readonly cause: 'start' | 'operand' | 'chain' | 'wire' | 'unit' | 'choice';
  /** The operation that holds it back. */
  readonly blocker?: number;
  /** Follows the operation's name; `{}` stands for the blocker's. */
  readonly headline: string;
  readonly detail: string;
}

export interface Explained extends Slot {
  readonly delayNs: number;
  /** Its mobility: the steps in which it could start if units were free and wires instant. */
  readonly asap: number;
  readonly alap: number;
  /** Steps by which it could slip in this design without lengthening it. */
  readonly slack: number;
  readonly reason: Reason;
}

export function explain(problem: Problem, design: Schedule): { operations: Explained[]; edges: Dependence[] } {
  const { slots, steps } = timelineOf(problem, design);
  const placed = slots.filter((slot) => slot !== undefined);
  const edges = placed.flatMap((slot) =>
    sourcesOf(problem.graph.nodes[slot.node]!).flatMap((from) => {
      const producer = slots[from];
      if (!producer) return [];
      const hops = hopsBetween(design.sites[producer.site]!, design.sites[slot.site]!);
      const chained = isChained(producer, slot);
      const travel = chained ? 0 : travelSteps(problem, design, producer, slot.site);
      return [
        {
          from,
          to: slot.node,
          hops,
          wireNs: linkDelayNs(problem, design.sites[producer.site]!, design.sites[slot.site]!),
          transferSteps: travel,
          isChained: chained,
          ready: producer.last + (chained ? 0 : travel + 1),
        },
      ];
    }),
  );
  const [incoming, outgoing] = [groupBy(edges, (edge) => edge.to), groupBy(edges, (edge) => edge.from)];
  const inOrder = placed.toSorted((a, b) => a.first - b.first || a.node - b.node);
  const onUnit = groupBy(inOrder, (slot) => slot.unit);

  const slack = new Map<number, number>();

  for (const slot of inOrder.toReversed()) {
    // Another branch may share its steps, and is not in its way.
    const mates = onUnit.get(slot.unit)!;
    const next = mates[firstAtOrAfter(mates, slot.lastRead + 1)];
    const room = (outgoing.get(slot.node) ?? []).map(
      (edge) => slots[edge.to]!.first - edge.ready + slack.get(edge.to)!,
    );
    slack.set(
      slot.node,
      room.reduce(
        (a, b) => Math.min(a, b),
        next ? Math.min(steps - slot.last, next.first - slot.lastRead - 1 + slack.get(next.node)!) : steps - slot.last,
      ),
    );
  }

  const { asap, alap } = mobilityOf(workloadOf(atFastestSupply(problem)), steps);
  const operations = placed.map((slot, operation): Explained => {
    const reason = reasonFor(problem, design, slots, slot, incoming.get(slot.node) ?? [], onUnit.get(slot.unit)!);
    return {
      ...slot,
      delayNs: slot.finishNs - slot.offsetNs,
      asap: asap[operation]!,
      alap: alap[operation]!,
      slack: slack.get(slot.node)!,
      reason,
    };
  });
  return {
    operations,
    edges: edges.map((edge) => ({
      ...edge,
      isCritical: edge.ready === slots[edge.to]!.first && slack.get(edge.to) === 0,
    })),
  };
}

const ns = (value: number): string => `${+value.toFixed(2)} ns`;

function reasonFor(
  problem: Problem,
  design: Schedule,
  slots: readonly (Slot | undefined)[],
  slot: Slot,
  inputs: readonly Omit<Dependence, 'isCritical'>[],
  mates: readonly Slot[],
): Reason {
  const chainedNs = ({ from, wireNs }: (typeof inputs)[number]): number =>
    (slots[from]!.first - slot.first) * problem.clockNs + slots[from]!.finishNs + wireNs;
  const chained = leastBy(
    inputs.filter((edge) => edge.isChained),
    (edge) => -chainedNs(edge),
  );
  const latest = chained ?? leastBy(inputs, (edge) => -edge.ready - (edge.transferSteps > 0 ? 0.25 : 0));
  const ready = latest?.ready ?? 1;
  const unit = design.units[slot.unit]!.id;
  if (ready < slot.first) {
    const since = `Its operands are ready for step ${ready}`;
    const before = mates[firstAtOrAfter(mates, slot.first) - 1];
    if (before?.lastRead === slot.first - 1) {
      return {
        cause: 'unit',
        blocker: before.node,
        headline:
          before.lastRead > before.last
            ? `waits for ${unit}, which holds {} steady for its chain through step ${before.lastRead}.`
            : `waits for ${unit}, which runs {} through step ${before.lastRead}.`,
        detail: `${since}.`,
      };
    }
    return {
      cause: 'choice',
      headline: 'could start earlier, but the method placed it here.',
      detail: `${since}, and ${unit} is free in step ${slot.first - 1}.`,
    };
  }
  if (!latest)
    return { cause: 'start', headline: 'starts in the first step.', detail: 'It reads only inputs and constants.' };

  const producer = slots[latest.from]!;
  const others = [...new Set(inputs.filter((edge) => edge !== latest).map((edge) => edge.ready))].sort((a, b) => a - b);
  const also =
    others.length > 0
      ? ` Its other ${inputs.length > 2 ? 'operands are' : 'operand is'} ready for ${others.length > 1 ? 'steps' : 'step'} ${listOf(others.map(String))}.`
      : '';
  const blocker = latest.from;
  if (latest.isChained && (slot.last > slot.first || producer.last > producer.first)) {
    return {
      cause: 'chain',
      blocker,
      headline: 'is chained to {} across a clock edge.',
      detail: `With no register between them, it starts ${ns(slot.offsetNs)} after step ${slot.first} begins, and ends in step ${slot.last}.${also}`,
    };
  }
  if (latest.isChained) {
    return {
      cause: 'chain',
      blocker,
      headline: 'is chained to {} in the same step.',
      detail: `It starts ${ns(slot.offsetNs)} into the ${ns(problem.clockNs)} clock period.${also}`,
    };
  }
  if (latest.transferSteps === 0) {
    const wire =
      producer.site !== slot.site
        ? `The ${ns(latest.wireNs)} wire fits in what is left of that step.`
        : 'No wire lies between them.';
    return {
      cause: 'operand',
      blocker,
      headline: `follows {}, which ends in step ${producer.last}.`,
      detail: wire + also,
    };
  }
  const spareNs = (producer.last - producer.first + 1) * problem.clockNs - producer.finishNs + EPSILON;
  if (problem.free) {
    const [from, to] = [design.sites[producer.site]!, design.sites[slot.site]!];
    const { fpga } = problem.free;
    const leftNs = fpga ? Math.max(0, spareNs - problem.library.register.delayNs - fpga.planned.muxNs) : spareNs;
    const edge = to.divider && to.divider > 1 ? ` The clock of ${to.id} has an edge every ${to.divider} steps.` : '';
    return {
      cause: 'wire',
      blocker,
      headline: `waits ${count(latest.transferSteps, 'step')} for {} to pass from ${from.id} to ${to.id}.`,
      detail: `The wire${from.volts === to.volts ? ' takes' : ' and its level converter take'} ${ns(latest.wireNs)}, and ${ns(leftNs)} of its step is left${fpga?.planned.skew ? ', before skew' : ''}.${edge}${also}`,
    };
  }
  const late = extraSteps(problem, latest.hops);
  const tight = latest.wireNs > spareNs ? `, and only ${ns(spareNs)} of its step is left` : '';
  const slow = late > 0 ? ` On a slow chip this link takes ${count(late, 'step')} more.` : '';
  return {
    cause: 'wire',
    blocker,
    headline: `waits ${count(latest.transferSteps, 'step')} for {} to cross from island ${design.sites[producer.site]!.id} to ${design.sites[slot.site]!.id}.`,
    detail: `${count(latest.hops, 'hop takes', 'hops take')} ${ns(latest.wireNs)}${tight}.${slow}${also}`,
  };
}

const firstAtOrAfter = (sorted: readonly Slot[], step: number): number =>
  firstWhere(0, sorted.length, (at) => sorted[at]!.first >= step);
