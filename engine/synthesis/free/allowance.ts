// The steps that a layout needs for each unit and each transfer. The verifier states these rules again on its own.
import { distanceUm, type Free } from '../../model/free';
import type { Problem } from '../../model/problem';
import { converterBetween, delayScale } from '../../model/supply';
import { EPSILON, stepsIn } from '../../model/timing';
import { crossingNs, spanNs } from '../../model/timing-fpga';
import type { Workload } from '../workload';
import type { FreeSite, Layout, Levels } from './layout';

/** What a schedule is made with. */
export interface Allowance {
  /** By unit. */
  readonly steps: Int32Array;
  /** Transfer-only steps before any wait for a clock edge, at `from * units + to`. */
  readonly transfer: Int32Array;
}

export const wireNs = ({ wire, free }: Problem, lengthUm: number): number => {
  const hops = lengthUm / free!.hopUm;
  return wire.delayNs * (wire.exponent === 2 ? hops * hops : hops ** wire.exponent);
};

/** The longest wire that takes no more than a time. */
export const reachUm = ({ wire, free }: Problem, delayNs: number): number =>
  delayNs < 0 ? -1 : wire.delayNs > 0 ? free!.hopUm * (delayNs / wire.delayNs) ** (1 / wire.exponent) : Infinity;

export const registerNs = ({ library }: Problem, { volts }: FreeSite): number =>
  library.register.delayNs * delayScale(volts);

export const unitNs = ({ resources }: Workload, resource: number, { volts }: FreeSite): number =>
  resources[resource]!.type.delayNs * delayScale(volts);

/** What a transfer takes beside its wire: a level converter if the supplies differ, and the receiving register. */
export const landingNs = (problem: Problem, from: FreeSite, to: FreeSite): number =>
  (converterBetween(from.volts, to.volts)?.delayNs ?? 0) + registerNs(problem, to);

/** What an operation takes beside its unit, in a site whose width and height add up to `spanUm`. */
export function localNs(problem: Problem, site: FreeSite, spanUm: number): number {
  const [register, wires] = [registerNs(problem, site), 2 * wireNs(problem, spanUm)];
  const limit: Free['sizeLimit'] = problem.free!.sizeLimit;
  // From the middle to a corner is half the span.
  if (limit === 'pool') return register + 2 * wireNs(problem, spanUm / 2);
  return limit === 'none' ? register : limit === 'wires' ? Math.max(register, wires) : register + wires;
}

/** The delay of a unit's multiplexers as last built, where the rules count it. Before that, one level is assumed. */
export function multiplexerNs(
  { free, library }: Problem,
  { units, sites }: Layout,
  unit: number,
  side: keyof Levels,
): number {
  if (!free!.ports?.timesMultiplexers) return 0;
  const { site, levels = { port: 0, register: 1, result: 1 } } = units[unit]!;
  return levels[side] * library.multiplexer.delayNs * delayScale(sites[site]!.volts);
}

/** What an operation's steps leave after its unit. */
const slackOf = (workload: Workload, { units, sites }: Layout, steps: Int32Array, unit: number): number =>
  steps[unit]! * workload.problem.clockNs - unitNs(workload, units[unit]!.resource, sites[units[unit]!.site]!);

/**
 * The part of an operation's slack that its result cannot spend on a wire: the multiplexers at its ports, and anything
 * past one of its own periods if it may wait in a register first, for an input register or for a slower clock's edge.
 */
export function withheldNs(workload: Workload, layout: Layout, steps: Int32Array, unit: number, to: number): number {
  const { problem } = workload;
  const { units, sites } = layout;
  const { divider } = sites[units[unit]!.site]!;
  if (!problem.free!.ports && sites[units[to]!.site]!.divider <= divider) return 0;
  return Math.max(
    multiplexerNs(problem, layout, unit, 'port'),
    slackOf(workload, layout, steps, unit) - divider * problem.clockNs,
  );
}

/** On an FPGA: what every path through a unit takes beside its wires and skew. */
export const logicNs = ({ problem, resources }: Workload, resource: number): number =>
  resources[resource]!.type.delayNs + problem.library.register.delayNs + problem.free!.fpga!.planned.muxNs;

function allowanceOnDevice(workload: Workload, { units, sites }: Layout, floor?: Allowance): Allowance {
  const { clockNs, library, free } = workload.problem;
  const fpga = free!.fpga!;
  const steps = Int32Array.from(units, ({ resource, site }, unit) => {
    const { rectangle } = sites[site]!;
    const insideNs = free!.sizeLimit === 'none' ? 0 : 2 * spanNs(fpga.planned, rectangle);
    const delayNs = logicNs(workload, resource) + insideNs + crossingNs(fpga, rectangle, rectangle);
    return Math.max(stepsIn(delayNs, clockNs), floor?.steps[unit] ?? 0);
  });
  const transfer = new Int32Array(units.length ** 2);
  units.forEach(({ resource, site }, from) =>
    units.forEach((other, to) => {
      if (other.site === site) return;
      const link = from * units.length + to;
      const delayNs = crossingNs(fpga, sites[site]!.rectangle, sites[other.site]!.rectangle);
      const least = floor?.transfer[link] ?? 0;
      const isFree = least === 0 && logicNs(workload, resource) + delayNs <= steps[from]! * clockNs + EPSILON;
      transfer[link] = isFree ? 0 : Math.max(least, stepsIn(library.register.delayNs + delayNs, clockNs));
    }),
  );
  return { steps, transfer };
}

/** Whole periods of the site's clock. */
export function unitSteps(workload: Workload, resource: number, site: FreeSite, moreNs = 0): number {
  const { problem } = workload;
  const delayNs =
    unitNs(workload, resource, site) + localNs(problem, site, site.rectangle.width + site.rectangle.height);
  return site.divider * stepsIn(delayNs + moreNs, site.divider * problem.clockNs);
}

/** The least that the layout needs, and no less than `floor`. */
export function allowanceOf(workload: Workload, layout: Layout, floor?: Allowance): Allowance {
  const { problem } = workload;
  if (problem.free!.fpga) return allowanceOnDevice(workload, layout, floor);
  const { units, sites } = layout;
  const muxNs = (unit: number, side: keyof Levels): number => multiplexerNs(problem, layout, unit, side);
  const steps = Int32Array.from(units, ({ resource, site }, unit) =>
    Math.max(
      unitSteps(workload, resource, sites[site]!, muxNs(unit, 'port') + muxNs(unit, 'result')),
      floor?.steps[unit] ?? 0,
    ),
  );
  const transfer = new Int32Array(units.length ** 2);
  units.forEach(({ site }, from) => {
    const sender = sites[site]!;
    const slackNs = slackOf(workload, layout, steps, from);
    units.forEach((other, to) => {
      if (other.site === site) return;
      const receiver = sites[other.site]!;
      const delayNs =
        wireNs(problem, distanceUm(sender.rectangle, receiver.rectangle)) +
        landingNs(problem, sender, receiver) +
        muxNs(to, 'register');
      const link = from * units.length + to;
      const spareNs = slackNs - withheldNs(workload, layout, steps, from, to);
      const least = floor?.transfer[link] ?? 0;
      // A transfer that has steps of its own starts from a register, and cannot use the slack.
      const isFree = least === 0 && delayNs <= spareNs + EPSILON;
      transfer[link] = isFree ? 0 : Math.max(least, stepsIn(delayNs, problem.clockNs));
    });
  });
  return { steps, transfer };
}
