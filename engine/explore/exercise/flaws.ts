// Why an exercise could not be solved, if it could not.
import { groupBy, sumOf } from '../../base/collections';
import { listOf } from '../../base/text';
import { isOperation } from '../../kernel/graph';
import { sitesOf } from '../../model/design';
import { typesRunning, type UnitType } from '../../model/library';
import { EPSILON, stepsOf } from '../../model/timing';
import { packBins } from '../../solvers/bins';
import { LAST_STEP } from './choices';
import { listScheduleOf, settingOf } from './setting';
import { LIMITS, type Spec } from './spec';

interface Flaw {
  readonly message: string;
  readonly path: (string | number)[];
}

const flaw = (message: string, ...path: Flaw['path']): Flaw => ({ message, path });

function flawInIslands({ kind, islands, units, clockNs }: Spec, types: readonly UnitType[]): Flaw | undefined {
  const placed = units.findIndex(({ island }) => island !== undefined);
  if (placed >= 0 && (!islands || kind !== 'schedule'))
    return flaw('only a schedule exercise with islands says where a unit is', 'units', placed, 'island');
  if (!islands) return kind === 'place' ? flaw('a placement exercise needs islands', 'kind') : undefined;
  if (kind === 'bind') return flaw('a binding exercise is on one site, with no islands', 'islands');
  if (islands.wire.delayNs > LIMITS.steps * clockNs)
    return flaw(`one hop takes more than ${LIMITS.steps} steps`, 'islands', 'wire');
  const names = sitesOf(islands).map(({ id }) => id);
  if (kind === 'place') {
    const costs = types.map(({ cost }) => cost);
    return packBins(costs, names.length, islands.capacity)
      ? undefined
      : flaw('the units do not fit on these islands', 'islands');
  }
  const lost = units.findIndex(({ island = '' }) => !names.includes(island));
  if (lost >= 0) return flaw(`each unit needs an island, one of ${listOf(names)}`, 'units', lost);
  const [full] =
    [...groupBy(units.keys(), (unit) => units[unit]!.island)].find(
      ([, here]) => sumOf(here, (unit) => types[unit]!.cost) > islands.capacity + EPSILON,
    ) ?? [];
  return full === undefined ? undefined : flaw(`island ${full} holds more than its capacity`, 'islands', 'capacity');
}

export function flawIn(spec: Spec): Flaw | undefined {
  const { units, operations, library, clockNs } = spec;
  const types: UnitType[] = [];
  for (const [at, { type: name }] of units.entries()) {
    const type = library.units.find((each) => each.type === name);
    if (!type) return flaw(`the library has no unit type ${name.slice(0, 64)}`, 'units', at, 'type');
    if (!operations.some(({ kind }) => typesRunning(library, kind).includes(type)))
      return flaw(`no operation can use the ${name}`, 'units', at);
    if (stepsOf(type, clockNs) > LIMITS.steps)
      return flaw(`the ${name} takes more than ${LIMITS.steps} steps at this clock`, 'clockNs');
    types.push(type);
  }
  for (const [at, { kind, reads }] of operations.entries()) {
    if (!isOperation({ kind }) || !typesRunning(library, kind).some((type) => types.includes(type)))
      return flaw(`none of the units runs ${kind}`, 'operations', at, 'kind');
    if (reads.some((read) => read > at) || new Set(reads).size < reads.length)
      return flaw(`operation ${at + 1} may read only earlier operations, each once`, 'operations', at, 'reads');
  }
  const misplaced = flawInIslands(spec, types);
  if (misplaced) return misplaced;
  const isLong = listScheduleOf(settingOf(spec)).steps > LAST_STEP / 4;
  return isLong ? flaw('the schedule takes too many steps to draw by hand', 'clockNs') : undefined;
}
