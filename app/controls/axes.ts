import { sumOf } from '../../engine/base/collections';
import type { Axis } from '../../engine/explore/ranges';
import type { Settings } from '../../engine/explore/settings';
import type { UnitType } from '../../engine/model/library';
import type { Picture } from '../../workers/picture';
import { toneOf, typeTitle } from '../format';

export interface Control extends Axis {
  readonly label: string;
  readonly unit: string;
  readonly help: string;
  /** Absent while the method chooses. */
  readonly value: number | undefined;
  /** What the shown design has. */
  readonly actual: number;
  /** What an empty field means, if it may be empty. */
  readonly blank?: string;
  readonly tone?: string;
}

const roundUp = (value: number, stops: readonly number[]): number =>
  stops.find((stop) => stop >= value) ?? Math.ceil(value);

/** The sliders that matter for a design: its clock, the units that its kernel uses, and its islands if it has any. */
export function axesOf({ problem, resources, datapath, metrics, operations }: Picture, settings: Settings): Control[] {
  const { clockNs, grid, free, wire, capacity } = problem;
  const countOf = (type: UnitType): Control => {
    const value = settings.units && Object.hasOwn(settings.units, type.type) ? settings.units[type.type] : undefined;
    const actual = sumOf(datapath.units, (unit) => Number(unit.type.type === type.type));
    const title = typeTitle(type.type);
    return {
      key: `units.${type.type}`,
      label: /(er|or|ALU)$/.test(title) ? `${title}s` : title,
      unit: 'units',
      help: `The most to build; empty lets the method choose. Each takes ${type.delayNs} ns${grid ? ` and ${type.cost} of an island’s ${capacity} slots` : ''}.`,
      min: 1,
      max: roundUp(Math.max(value ?? actual, operations.length / 12), [8, 16, 32, 64]),
      step: 1,
      value,
      actual,
      blank: 'auto',
      tone: toneOf(type),
    };
  };
  const islands: Control[] = [
    {
      key: 'wireNs',
      label: 'Wire delay',
      unit: 'ns',
      help: `${free ? `For ${free.hopUm} µm. Twice the length takes` : 'For one hop between islands. Two hops take'} ${+(2 ** wire.exponent).toFixed(2)} times as long.`,
      min: 0,
      max: 3,
      step: 0.05,
      value: settings.wireNs ?? 1,
      actual: wire.delayNs,
    },
    {
      key: 'capacity',
      label: 'Island capacity',
      unit: 'slots',
      help: 'The unit cost that each island holds.',
      min: 1,
      max: 8,
      step: 1,
      value: settings.capacity ?? capacity,
      actual: capacity,
    },
  ];
  return [
    {
      key: 'clockNs',
      label: 'Clock period',
      unit: 'ns',
      help: 'A unit or wire slower than this takes several steps.',
      min: 0.5,
      max: free?.fpga ? 12 : 6,
      step: 0.1,
      value: settings.clockNs ?? clockNs,
      actual: clockNs,
    },
    ...resources.map(({ type }) => countOf(type)),
    {
      key: 'maxSteps',
      label: 'Step limit',
      unit: 'steps',
      help: free?.fpga
        ? 'The most steps that a design may take.'
        : free
          ? 'The most steps. A low-power method spends those that it does not need.'
          : 'With a limit, counts left on auto become as few as will meet it.',
      min: 1,
      max: roundUp(Math.max(1.25 * metrics.steps, settings.maxSteps ?? 0), [24, 48, 96, 200, 500, 1000]),
      step: 1,
      value: settings.maxSteps,
      actual: metrics.steps,
      blank: settings.maxSteps === undefined && problem.maxSteps !== undefined ? `auto ${problem.maxSteps}` : 'none',
    },
    ...islands.slice(0, grid ? 2 : free && !free.fpga ? 1 : 0),
  ];
}
