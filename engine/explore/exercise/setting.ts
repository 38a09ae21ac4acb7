// An exercise as tables of steps, and its plain list schedule.
//
// A student's variant is drawn by these figures, and must come out the same in every release. So this scheduler is
// part of the file format, and shares nothing with the methods, which are free to improve.
import { leastBy, maxOf, minOf, range, sumOf } from '../../base/collections';
import { sitesOf, type Site } from '../../model/design';
import { typesRunning, type UnitType } from '../../model/library';
import { busyStepsOf, hopsBetween, stepsOf, transferSteps } from '../../model/timing';
import type { Spec } from './spec';

export interface Machine {
  readonly id: string;
  readonly type: UnitType;
  readonly site: number;
  readonly steps: number;
  readonly busy: number;
  /** Transfer-only steps of its results, by hops. */
  readonly travel: readonly number[];
}

export interface Setting {
  readonly spec: Spec;
  readonly size: number;
  readonly sites: readonly Site[];
  readonly units: readonly Machine[];
  readonly parents: readonly (readonly number[])[];
  readonly readers: readonly (readonly number[])[];
  /** The units that can run each operation. */
  readonly able: readonly (readonly number[])[];
  /** Steps on the longest path before it starts, on its fastest unit, and after it ends. */
  readonly head: readonly number[];
  readonly least: readonly number[];
  readonly tail: readonly number[];
  readonly path: number;
}

export interface Timing {
  readonly unit: readonly number[];
  readonly step: readonly number[];
  readonly steps: number;
}

export function settingOf(spec: Spec): Setting {
  const { operations, library, clockNs, islands } = spec;
  const sites = sitesOf(islands);
  const clocking = { clockNs, wire: islands?.wire ?? { delayNs: 0, exponent: 1 } };
  const units = spec.units.map(({ type: name, island }, at): Machine => {
    const type = library.units.find((each) => each.type === name)!;
    const serial = spec.units.slice(0, at + 1).filter((other) => other.type === name).length;
    return {
      id: `${name} ${serial}`,
      type,
      site: island === undefined ? 0 : sites.findIndex(({ id }) => id === island),
      steps: stepsOf(type, clockNs),
      busy: busyStepsOf(type, clockNs),
      travel: range(hopsBetween(sites[0]!, sites.at(-1)!) + 1).map((hops) => transferSteps(clocking, type, hops)),
    };
  });
  const parents = operations.map(({ reads }) => reads.map((read) => read - 1));
  const readers = operations.map((): number[] => []);
  parents.forEach((own, operation) => own.forEach((parent) => readers[parent]!.push(operation)));
  const able = operations.map(({ kind }) => {
    const types = typesRunning(library, kind);
    return range(units.length).filter((unit) => types.includes(units[unit]!.type));
  });
  const least = able.map((own) => minOf(own, (unit) => units[unit]!.steps));
  const [head, tail] = [least.map(() => 0), least.map(() => 0)];
  const size = operations.length;
  for (let at = 0; at < size; at++) {
    head[at] = maxOf(parents[at]!, (parent) => head[parent]! + least[parent]!);
    tail[size - 1 - at] = maxOf(readers[size - 1 - at]!, (reader) => tail[reader]! + least[reader]!);
  }
  const path = maxOf(least.keys(), (at) => head[at]! + least[at]!);
  return { spec, size, sites, units, parents, readers, able, head, least, tail, path };
}

/** Steps from a start on one unit to the earliest start of a reader, between two sites. */
export const lagOf = ({ units, sites }: Setting, unit: number, from: number, to: number): number =>
  units[unit]!.steps + units[unit]!.travel[hopsBetween(sites[from]!, sites[to]!)]!;

/** The first step in which an operation's operands are all at a unit. */
export const readyOn = (setting: Setting, operation: number, unit: number, done: Omit<Timing, 'steps'>): number =>
  maxOf(
    setting.parents[operation]!,
    (parent) => {
      const sender = done.unit[parent]!;
      return done.step[parent]! + lagOf(setting, sender, setting.units[sender]!.site, setting.units[unit]!.site);
    },
    1,
  );

/** The longest path still to go comes first, so each operation follows those that it reads. */
export const byUrgency = ({ size, least, tail }: Setting): number[] =>
  range(size).sort((a, b) => least[b]! + tail[b]! - least[a]! - tail[a]! || a - b);

/** Among free units, an operation takes the fastest, and then the one that made its operands. */
export function listScheduleOf(setting: Setting): Timing {
  const { size, units, parents, able } = setting;
  const done = { unit: parents.map(() => -1), step: parents.map(() => Infinity) };
  const freeFrom = units.map(() => 1);
  for (let now = 1, waiting = byUrgency(setting); waiting.length > 0; now++) {
    waiting = waiting.filter((operation) => {
      if (parents[operation]!.some((parent) => done.step[parent]! >= now)) return true;
      const open = able[operation]!.filter(
        (unit) => freeFrom[unit]! <= now && readyOn(setting, operation, unit, done) <= now,
      );
      const kin = (unit: number): number => sumOf(parents[operation]!, (parent) => Number(done.unit[parent] === unit));
      const unit = leastBy(open, (each) => size * units[each]!.steps - kin(each));
      if (unit === undefined) return true;
      [done.unit[operation], done.step[operation], freeFrom[unit]] = [unit, now, now + units[unit]!.busy];
      return false;
    });
  }
  const steps = maxOf(range(size), (at) => done.step[at]! + units[done.unit[at]!]!.steps - 1);
  return { unit: done.unit.map((unit) => setting.spec.standIns?.[unit] ?? unit), step: done.step, steps };
}
