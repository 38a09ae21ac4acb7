// List scheduling on a table of transfers, after Tanaka, Uchida, Miyaoka, Togawa, Yanagisawa and Ohtsuki (2005).
// An operation takes the unit on which the schedule would end soonest, and waits for it even if another is idle.
import { range, sumOf } from '../../base/collections';
import { infeasible } from '../../base/diagnostic';
import { count } from '../../base/text';
import { nextEdge } from '../../model/free';
import { MAX_STEPS } from '../../model/problem';
import { Heap } from '../../solvers/heap';
import { forksOf, Sharing, type Branch } from '../branches';
import { adopting, onLayout, placing } from '../tell/decisions';
import { MOST_ROWS, readyList } from '../tell/panels';
import { pseudocode, type Trace, type TraceEvent } from '../trace';
import { idOf, type Workload } from '../workload';
import { multiplexerNs, withheldNs, type Allowance } from './allowance';
import type { Layout } from './layout';

const SOONEST = pseudocode('schedule', 'List scheduling with transfers', {
  begin: 'take each transfer’s steps from the floorplan',
  loop: 'for each step, and each ready operation',
  choose: '  find the unit on which all could end soonest',
  start: '  start there, if it can now',
  wait: '  or wait for it, even if another is idle',
});

const WIRED = pseudocode('schedule', 'Path-aware scheduling', {
  begin: 'take each transfer’s steps from the floorplan',
  loop: 'for each step, and each ready operation',
  all: '  start on a unit wired from all its parents',
  some: '  or on one wired from some parent',
  start: '  or on the one on which all could end soonest',
  wait: '  or wait for that one',
});

/** Each operation's first step, from 1, and its unit. */
export interface Plan {
  readonly step: Int32Array;
  readonly unit: Int32Array;
  readonly steps: number;
  /** For each operation that shares its unit with other branches, the conditions under which it runs. */
  readonly when?: ReadonlyMap<number, readonly Branch[]>;
}

export interface FreeOptions {
  /** The units that an operation may take, among those that can run it. None may be left without one. */
  readonly among?: (operation: number, capable: readonly number[]) => readonly number[];
  /** Higher goes first. By default, the longest path to the end. */
  readonly priority?: ArrayLike<number>;
  /** Operations that others must make way for. One whose operands come too late runs as soon after as it can. */
  readonly fixed?: ReadonlyMap<number, { readonly unit: number; readonly step: number }>;
  /** The first step in which each operation may start. */
  readonly notBefore?: ArrayLike<number>;
  /** Among units that tie, takes one that a parent's unit already sends to, after Endo and others. */
  readonly reusesLinks?: boolean;
  /** Before any other, takes a unit that can start now and is already wired from every parent's unit, or else from one, after Fujiwara. */
  readonly prefersWired?: boolean;
  readonly trace?: Trace;
}

/** Operations that may wait for a better unit in one step before the rest are left, which keeps large graphs fast. */
const MOST_DEFERRED = 64;

const TIERS = [
  'that is already wired from the units of all its operands, where the schedule could end',
  'that is already wired from the unit of an operand, where the schedule could end',
  'on which the schedule could end soonest,',
];
const UNWIRED = 2;

export const capableUnits = ({ families }: Workload, { units }: Layout): number[][] =>
  families.map(({ resources }) => range(units.length).filter((unit) => resources.includes(units[unit]!.resource)));

/** Steps from an operation's start on each unit to the end, at `operation * units + unit`, and the least of them. */
export function pathLengths(
  workload: Workload,
  { steps, transfer }: Allowance,
  choices: readonly (readonly number[])[],
): { onUnit: Float64Array; least: Float64Array } {
  const { size, successors } = workload;
  const forks = forksOf(workload);
  const width = steps.length;
  const [onUnit, least] = [new Float64Array(size * width), new Float64Array(size).fill(0x7fffffff)];
  // From each unit by way of each operation, worked out once however many parents ask.
  const byWayOf = new Float64Array(size * width);
  const longestOf = (children: readonly number[], unit: number): number => {
    let longest = 0;
    for (const child of children) {
      let shortest = byWayOf[child * width + unit]!;
      if (shortest === 0) {
        shortest = 0x7fffffff;
        const able = choices[child]!;
        for (let at = 0; at < able.length; at++) {
          const length = transfer[unit * width + able[at]!]! + onUnit[child * width + able[at]!]!;
          if (length < shortest) shortest = length;
        }
        byWayOf[child * width + unit] = shortest;
      }
      longest = Math.max(longest, shortest);
    }
    return longest;
  };
  for (let operation = size - 1; operation >= 0; operation--) {
    for (const unit of choices[operation]!) {
      const fork = forks?.[operation];
      let longest = longestOf(fork?.certain ?? successors[operation]!, unit);
      // Either side of a fork is taken to be as likely as the other.
      if (fork)
        for (const [one, other] of fork.sides)
          longest = Math.max(longest, (longestOf(one, unit) + longestOf(other, unit)) / 2);
      onUnit[operation * width + unit] = steps[unit]! + longest;
      least[operation] = Math.min(least[operation]!, steps[unit]! + longest);
    }
  }
  return { onUnit, least };
}

export function scheduleFree(
  workload: Workload,
  layout: Layout,
  allowance: Allowance,
  { among, priority, fixed, notBefore, reusesLinks, prefersWired, trace }: FreeOptions = {},
): Plan {
  const { size, predecessors, successors, familyOf, resources } = workload;
  const width = layout.units.length;
  const capable = capableUnits(workload, layout);
  const choices = familyOf.map((family, operation) => among?.(operation, capable[family]!) ?? capable[family]!);
  const { onUnit, least } = pathLengths(workload, allowance, choices);
  const dividers = layout.units.map(({ site }) => layout.sites[site]!.divider);
  const [step, unit, last] = [new Int32Array(size), new Int32Array(size), new Int32Array(size)];
  const busyThrough = new Int32Array(width);
  const unmet = predecessors.map((parents) => parents.length);
  const readyAfter = new Int32Array(size);
  const waiting = new Heap((a, b) => readyAfter[a]! < readyAfter[b]!);
  const rank = priority ?? least;
  const outranks = (a: number, b: number): boolean => (rank[a]! - rank[b]! || b - a) > 0;
  const ready = capable.map(() => new Heap(outranks));
  unmet.forEach((parents, operation) => parents === 0 && waiting.push(operation));

  const pastFixed = (operation: number, to: number, earliest: number): number => {
    const own = fixed!.get(operation);
    if (own) return Math.max(earliest, own.step - 1);
    const isInTheWay = [...fixed!].some(
      ([other, place]) =>
        place.unit === to && !step[other] && Math.abs(place.step - earliest - 1) < allowance.steps[to]!,
    );
    return earliest + Number(isInTheWay);
  };

  const arrival = (operation: number, to: number): number =>
    step[operation] ? last[operation]! + allowance.transfer[unit[operation]! * width + to]! : Infinity;
  const sharing = workload.problem.sharesBranches ? new Sharing(workload, width, step, arrival) : undefined;
  const linked = reusesLinks || prefersWired ? new Uint8Array(width * width) : undefined;
  const linksTo = (operation: number, to: number): number =>
    linked ? sumOf(predecessors[operation]!, (parent) => linked[unit[parent]! * width + to]!) : 0;

  const code = prefersWired ? WIRED : SOONEST;
  const empty = trace && onLayout(workload, { layout, allowance });
  trace?.({
    ...code.begin,
    message: 'The graph is scheduled on this floorplan, whose wires set the steps of each transfer.',
    ...adopting(empty!),
  });
  const lookAt = (
    operation: number,
    chosen: number,
    ends: readonly number[],
  ): Pick<TraceEvent, 'panels' | 'marked'> => {
    const { panels, marked } = readyList(
      workload,
      ready.flatMap((queue) => queue.all.slice(0, MOST_ROWS / 2)),
      rank,
      operation,
    );
    const bars = choices[operation]!.slice(0, MOST_ROWS).map((to, at) => ({
      label: empty!.units[to]!.id,
      value: ends[at]!,
      isChosen: to === chosen,
    }));
    return { marked, panels: [...panels, { kind: 'bars', title: 'Earliest end on each unit, step', bars }] };
  };

  let [done, steps] = [0, 1];
  const tryToStart = (operation: number, now: number): boolean => {
    let [chosen, chosenStart, chosenEnd, chosenTier] = [-1, 0, Infinity, UNWIRED];
    const ends: number[] | undefined = trace && [];
    const parents = predecessors[operation]!;
    const { transfer } = allowance;
    for (const to of choices[operation]!) {
      let after = Math.max(now - 1, busyThrough[to]!);
      if (after >= now && sharing?.admits(operation, to, now)) after = now - 1;
      for (let at = 0; at < parents.length; at++)
        after = Math.max(after, last[parents[at]!]! + transfer[unit[parents[at]!]! * width + to]!);
      if (notBefore) after = Math.max(after, notBefore[operation]! - 1);
      if (fixed) after = pastFixed(operation, to, after);
      const start = nextEdge(after, dividers[to]) + 1;
      const end = start + onUnit[operation * width + to]!;
      ends?.push(end - 1);
      const links = prefersWired && start === now ? linksTo(operation, to) : 0;
      const tier = links === 0 ? UNWIRED : Number(links < parents.length);
      if (
        (tier - chosenTier ||
          end - chosenEnd ||
          start - chosenStart ||
          linksTo(operation, chosen) - linksTo(operation, to)) < 0
      )
        [chosen, chosenStart, chosenEnd, chosenTier] = [to, start, end, tier];
    }
    const { type } = resources[layout.units[chosen]!.resource]!;
    trace?.({
      ...(chosenStart > now ? code.wait : [WIRED.all, WIRED.some, code.start][chosenTier]!),
      message: `Step ${now}: ${idOf(workload, operation)} ${chosenStart === now ? (busyThrough[chosen]! < now ? 'starts on' : 'joins another branch on') : `waits until step ${chosenStart} for`} the ${type.type} ${TIERS[chosenTier]} in step ${Math.ceil(chosenEnd - 1)}.`,
      node: workload.nodeOf[operation],
      step: now,
      data: { priority: least[operation]!, unit: chosen, candidates: choices[operation]!, ends: ends! },
      ...lookAt(operation, chosen, ends!),
      decided:
        chosenStart > now ? undefined : placing(workload, operation, { step: now, unit: empty!.units[chosen]!.id }),
    });
    if (chosenStart > now) return false;
    [step[operation], unit[operation], last[operation]] = [now, chosen, now + allowance.steps[chosen]! - 1];
    busyThrough[chosen] = type.pipelined && dividers[chosen] === 1 ? now : last[operation];
    sharing?.enter(operation, chosen, busyThrough[chosen]!);
    if (linked) for (const parent of predecessors[operation]!) linked[unit[parent]! * width + chosen] = 1;
    [done, steps] = [done + 1, Math.max(steps, last[operation])];
    for (const child of successors[operation]!) {
      readyAfter[child] = Math.max(readyAfter[child]!, last[operation]);
      if (--unmet[child]! === 0) waiting.push(child);
    }
    return true;
  };

  const nextChance = (now: number): number => {
    let soonest = waiting.top === undefined ? Infinity : readyAfter[waiting.top]!;
    ready.forEach((queue, family) => {
      if (queue.top === undefined) return;
      for (const to of capable[family]!) soonest = Math.min(soonest, Math.max(now, busyThrough[to]!));
    });
    return soonest;
  };

  for (let now = 1; done < size; now++) {
    while (waiting.top !== undefined && readyAfter[waiting.top]! < now)
      ready[familyOf[waiting.top]!]!.push(waiting.pop()!);
    const isOpen = (to: number): boolean =>
      (busyThrough[to]! < now || sharing?.mayAdmit(to, now) === true) && (now - 1) % dividers[to]! === 0;
    const deferred: number[] = [];
    while (deferred.length < MOST_DEFERRED) {
      let first: Heap | undefined;
      ready.forEach((queue, family) => {
        if (queue.top !== undefined && (!first || outranks(queue.top, first.top!)) && capable[family]!.some(isOpen))
          first = queue;
      });
      const operation = first?.pop();
      if (operation === undefined) break;
      if (!tryToStart(operation, now)) deferred.push(operation);
    }
    for (const operation of deferred) ready[familyOf[operation]!]!.push(operation);
    // Nothing can start until a unit or an operand comes free.
    if (deferred.length === 0 && !sharing && done < size) now = Math.max(now, nextChance(now));
    if (Math.max(now, steps) > MAX_STEPS)
      infeasible(
        `the schedule takes more than ${count(MAX_STEPS, 'step')}; lengthen the clock period, or lower the wire delay`,
      );
  }
  return { step, unit, steps, ...(sharing && { when: sharing.when }) };
}

/** The edges of the graph that a plan sends from one unit to another. */
export interface Connection {
  readonly from: number;
  readonly to: number;
  readonly values: number;
  /** The transfer-only steps that the plan gives everything from that unit to that unit's site. */
  readonly steps: number;
  /** The part of the time given that its wire cannot use. */
  readonly reservedNs: number;
}

export function connectionsOf(
  workload: Workload,
  layout: Layout,
  allowance: Allowance,
  { unit, when }: Plan,
): Connection[] {
  const [{ predecessors, problem }, { units }, { transfer }] = [workload, layout, allowance];
  const width = units.length;
  const values = new Map<number, number>();
  predecessors.forEach((parents, child) => {
    const tests = when?.get(child)?.flatMap(({ operation }) => operation ?? []);
    for (const parent of tests ? [...parents, ...tests] : parents) {
      const link = unit[parent]! * width + unit[child]!;
      values.set(link, (values.get(link) ?? 0) + 1);
    }
  });
  // Sites may have merged since the plan was made, and a value enters a site once.
  const stepsTo = (from: number, site: number): number =>
    units.reduce(
      (least, other, to) =>
        other.site === site && values.has(from * width + to) ? Math.min(least, transfer[from * width + to]!) : least,
      units[from]!.site === site ? 0 : Infinity,
    );
  return [...values].map(([link, number]) => {
    const [from, to] = [Math.floor(link / width), link % width];
    const steps = stepsTo(from, units[to]!.site);
    const reservedNs =
      multiplexerNs(problem, layout, to, 'register') +
      (steps > 0 ? 0 : withheldNs(workload, layout, allowance.steps, from, to));
    return { from, to, values: number, steps, reservedNs };
  });
}
