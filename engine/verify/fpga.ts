// Rules of a design on an FPGA. They take the place of a free floorplan's rules about time and size.
import { byId } from '../base/collections';
import type { Datapath } from '../datapath/datapath';
import type { Design, Schedule, Site } from '../model/design';
import { deviceOf, type Fpga } from '../model/fpga';
import type { Problem } from '../model/problem';
import { TOLERANCE, type Facts, type Finding } from './facts';
import { ns } from './free';

export const DEVICE_RULES: Record<string, (problem: Problem, design: Schedule & Partial<Design>) => Iterable<Finding>> =
  {
    *'device-kind'({ free, security, sharesBranches, sizedUnits, library }, { sites, gates }) {
      const isPowered = sites.some(({ volts = 1, divider = 1 }) => volts !== 1 || divider !== 1);
      if (isPowered || gates?.length) yield { message: 'the device has one supply and one clock, with no gates' };
      if (free!.ports || security || sharesBranches || sizedUnits || library.units.some(({ pipelined }) => pipelined))
        yield {
          message: 'the device model has no input registers, protection, shared branches, or sized or pipelined units',
        };
    },

    *'on-device'({ free }, { sites }) {
      const { title, columns, rows } = deviceOf(free!.fpga!);
      for (const { id, rectangle } of sites) {
        if (!rectangle) continue;
        const { x, y, width, height } = rectangle;
        if (![x, y, width, height].every(Number.isInteger) || width * height === 0)
          yield { message: `huddle ${id} is not a rectangle of whole slices` };
        const over = Math.max(x + width - columns, y + height - rows);
        if (over > 0)
          yield { message: `huddle ${id} leaves the ${columns} × ${rows} slices of the ${title} by ${over}` };
      }
    },
  };

/** From the top right slice of one huddle to that of another: the wire, and the lead of the receiver's clock. */
function crossingNs(fpga: Fpga, from: Site, to: Site): number {
  const [a, b] = [from, to].map(({ rectangle }) => [rectangle!.x + rectangle!.width - 1, rectangle!.y] as const);
  const wireNs = fpga.planned.acrossNs * Math.abs(a![0] - b![0]) + fpga.planned.downNs * Math.abs(a![1] - b![1]);
  const { clocks, rows } = deviceOf(fpga);
  if (!clocks || !fpga.planned.skew) return wireNs;
  const [launch, capture] = [a!, b!].map(([x, y]) => {
    const [side, level] = [Number(x >= clocks.backbone), Math.floor((rows - 1 - y) / clocks.regionRows)];
    const along = clocks.rowNs * (Math.abs(x - clocks.backbone + 0.5) - 0.5);
    const [late, early] = [clocks.latestNs[side]![level]!, clocks.earliestNs[side]![level]!];
    const known = clocks.credit.rows.indexOf(level);
    const entry = known < 0 ? undefined : side * clocks.credit.rows.length + known;
    return {
      region: `${side} ${level}`,
      entry,
      along,
      late,
      early,
      own: late - early + clocks.assumed.ownSkewNs[side]!,
    };
  });
  const assumed = launch!.region === capture!.region ? launch!.own : clocks.assumed.creditNs;
  const credit = clocks.credit.ns[capture!.entry ?? -1]?.[launch!.entry ?? -1] ?? assumed;
  return wireNs + launch!.late + launch!.along - capture!.early - capture!.along - credit;
}

const overruns = (takesNs: number, givenNs: number): boolean => takesNs > givenNs + TOLERANCE * (1 + givenNs);

export const DEVICE_TIMING_RULES: Record<
  string,
  (problem: Problem, facts: Facts, design: Schedule) => Iterable<Finding>
> = {
  *'huddle-time'({ free, library, clockNs }, { runs }) {
    const { planned } = free!.fpga!;
    for (const { id, operation, site, start, end, finishNs } of new Map(
      runs.map((run) => [run.operation.unit, run]),
    ).values()) {
      const { width, height } = site.rectangle!;
      const insideNs = free!.sizeLimit === 'none' ? 0 : 2 * (width * planned.acrossNs + height * planned.downNs);
      const takesNs =
        finishNs + library.register.delayNs + planned.muxNs + insideNs + crossingNs(free!.fpga!, site, site);
      const givenNs = (end - start + 1) * clockNs;
      if (overruns(takesNs, givenNs))
        yield {
          message: `${operation.unit} is given ${ns(givenNs)}, but a path through it within ${site.id} takes ${ns(takesNs)}`,
          operations: [id],
        };
    }
  },

  *'path-time'({ free, library, clockNs }, { edges }, design) {
    const units = byId(design.units);
    for (const { from, to } of edges) {
      if (from.site === to.site) continue;
      const steps = units.get(from.operation.unit)!.transfers?.find(({ site }) => site === to.site.id)?.steps;
      const logicNs = library.register.delayNs + (steps ? 0 : from.finishNs + free!.fpga!.planned.muxNs);
      const takesNs = logicNs + crossingNs(free!.fpga!, from.site, to.site);
      const givenNs = (steps ?? from.end - from.start + 1) * clockNs;
      if (overruns(takesNs, givenNs))
        yield {
          message: `${from.id} takes ${ns(takesNs)} from ${from.site.id} to ${to.site.id}, where ${to.id} reads it, but is given ${ns(givenNs)}`,
          operations: [to.id, from.id],
        };
    }
  },
};

/** `slices` are what the estimate says that each huddle holds. */
export const DEVICE_FIT_RULES: Record<
  string,
  (problem: Problem, datapath: Datapath, slices: readonly number[]) => Iterable<Finding>
> = {
  *'huddle-size'(_, { sites }, slices) {
    for (const [at, { id, rectangle }] of sites.entries()) {
      const room = rectangle!.width * rectangle!.height;
      if (slices[at]! > room) yield { message: `huddle ${id} covers ${room} slices, but needs ${slices[at]}` };
    }
  },

  *'mux-inputs'({ free }, { registers }) {
    const { maxInputs = Infinity } = free!.fpga!;
    for (const { id, sources } of registers)
      if (sources.length + 1 > maxInputs)
        yield {
          message: `${id} has ${sources.length} sources and the loop that holds its value, over the limit of ${maxInputs} inputs`,
        };
  },
};
