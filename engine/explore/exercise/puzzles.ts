// The three kinds of exercise as puzzles. These costs only steer the search: the verifier and the datapath give a score.
import { groupBy, maxOf, minOf, range, sumOf } from '../../base/collections';
import { givesNoValue, operationKind } from '../../kernel/operations';
import { EPSILON } from '../../model/timing';
import { packBins } from '../../solvers/bins';
import { OPEN, type Puzzle } from './search';
import { byUrgency, lagOf, listScheduleOf, readyOn, type Setting, type Timing } from './setting';
import type { Job } from './spec';

/** In multiplexers, which is about the ratio of their areas. */
export const REGISTER_COST = 3;
const SPARE_REGISTERS = 1;

export const operandsOf = ({ kind, reads }: Job): number => Math.max(reads.length, operationKind(kind)?.arity ?? 0);

/** Unused rows of one class are alike, so only the first is worth trying. */
function distinct(rows: readonly number[], used: readonly number[], classes: readonly number[] = []): number[] {
  const tried: (number | undefined)[] = [];
  return rows.filter((row) => used.includes(row) || (!tried.includes(classes[row]) && tried.push(classes[row])));
}

/** A spot is `step * units + unit`. */
export const spotsOf = ({ units }: Setting, { step, unit }: Timing): number[] =>
  step.map((at, operation) => at * units.length + unit[operation]!);

export const timingOf = ({ units }: Setting, spots: readonly number[]): Omit<Timing, 'steps'> => ({
  unit: spots.map((spot) => (spot === OPEN ? OPEN : spot % units.length)),
  step: spots.map((spot) => Math.floor(spot / units.length)),
});

function schedulePuzzle(setting: Setting): Puzzle {
  const { size, units, able, head, least, tail, path } = setting;
  const crowds = [...groupBy(range(size), (operation) => able[operation]!.join()).values()].map((crowd) => {
    const pool = able[crowd[0]!]!;
    const turns = (Math.ceil(crowd.length / pool.length) - 1) * minOf(pool, (unit) => units[unit]!.busy);
    return minOf(crowd, (at) => head[at]!) + turns + minOf(crowd, (at) => least[at]! + tail[at]!);
  });
  const classes = units.map(({ site, type }) => units.findIndex((other) => other.site === site && other.type === type));
  const endOf = (spot: number): number => Math.floor(spot / units.length) + units[spot % units.length]!.steps - 1;
  return {
    order: byUrgency(setting),
    firstTry: spotsOf(setting, listScheduleOf(setting)),
    floor: Math.max(path, ...crowds),
    spotsFor(operation, spots, limit) {
      const done = timingOf(setting, spots);
      const free: number[] = [];
      for (const unit of distinct(able[operation]!, done.unit, classes)) {
        const { steps, busy } = units[unit]!;
        for (let step = readyOn(setting, operation, unit, done); step + steps + tail[operation]! <= limit; step++)
          if (!done.unit.some((on, other) => on === unit && Math.abs(done.step[other]! - step) < busy))
            free.push(step * units.length + unit);
      }
      return free;
    },
    costOf: (spots) =>
      spots.reduce((most, spot, at) => (spot === OPEN ? most : Math.max(most, endOf(spot) + tail[at]!)), path),
  };
}

/** An operation's time on its unit, or its value's in a register. */
export interface Stay {
  readonly operation: number;
  readonly isValue: boolean;
  readonly first: number;
  readonly last: number;
}

/** The operations, and then the values. */
export function staysOf({ spec, size, units, readers }: Setting, { unit, step, steps }: Timing): Stay[] {
  const runs = range(size).map((operation) => {
    const first = step[operation]!;
    return { operation, isValue: false, first, last: first + units[unit[operation]!]!.busy - 1 };
  });
  const values = runs
    .filter(({ operation }) => readers[operation]!.length > 0 || !givesNoValue(spec.operations[operation]!.kind))
    .map(({ operation, first }) => ({
      operation,
      isValue: true,
      first: first + units[unit[operation]!]!.steps,
      last: maxOf(readers[operation]!, (reader) => runs[reader]!.last) || steps + 1,
    }));
  return [...runs, ...values];
}

export const aliveIn = (stays: readonly Stay[], step: number): Stay[] =>
  stays.filter(({ isValue, first, last }) => isValue && first <= step && step <= last);

const leastRegisters = (stays: readonly Stay[]): number =>
  maxOf(new Set(stays.map(({ first }) => first)), (step) => aliveIn(stays, step).length);
export const registersOffered = (stays: readonly Stay[]): number => leastRegisters(stays) + SPARE_REGISTERS;

/** A spot is a unit, or after those a register. */
function bindPuzzle(setting: Setting): Puzzle {
  const { spec, size, units, parents } = setting;
  const given = listScheduleOf(setting);
  const stays = staysOf(setting, given);
  const needed = leastRegisters(stays);
  const rows = range(units.length + needed + SPARE_REGISTERS);
  const [runs, pieces] = [range(size), range(stays.length)];
  const types = given.unit.map((unit) => units[unit]!.type);
  const allowed = stays.map(({ operation, isValue }) =>
    isValue ? rows.slice(units.length) : rows.filter((row) => units[row]?.type === types[operation]),
  );
  const rivals = stays.map(({ first, last, isValue }, piece) =>
    pieces.filter(
      (at) => at !== piece && stays[at]!.isValue === isValue && stays[at]!.first <= last && first <= stays[at]!.last,
    ),
  );
  const valueOf = new Map(stays.map(({ operation }, at) => [operation, at]));
  const operands = spec.operations.map(operandsOf);
  const ports = Math.max(1, ...operands);
  // Each runs from one piece's row into a port of another's.
  const wires = stays.flatMap(({ operation, isValue }, to) =>
    (isValue ? [operation] : parents[operation]!.map((parent) => valueOf.get(parent)!)).map((from, port) => ({
      from,
      to,
      port,
    })),
  );
  const inputs = sumOf(runs, (at) => operands[at]! - parents[at]!.length);
  const mostPorts = sumOf(units, ({ type }) => maxOf(runs, (at) => (types[at] === type ? operands[at]! : 0)));
  const [wired, seen] = [new Int32Array(rows.length ** 2 * ports), new Int32Array(rows.length)];
  let stamp = 0;

  const spotsFor = (piece: number, spots: readonly number[]): number[] =>
    distinct(allowed[piece]!, spots).filter((row) => !rivals[piece]!.some((rival) => spots[rival] === row));
  // A port or a register with k sources has k − 1 multiplexers.
  const costOf = (spots: readonly number[]): number => {
    let [sources, registers] = [inputs, 0];
    stamp++;
    for (const { from, to, port } of wires) {
      if (spots[from] === OPEN || spots[to] === OPEN) continue;
      const key = (spots[from]! * rows.length + spots[to]!) * ports + port;
      if (wired[key] !== stamp) sources++;
      wired[key] = stamp;
    }
    for (const row of spots) {
      if (row < units.length || seen[row] === stamp) continue;
      seen[row] = stamp;
      registers++;
    }
    const usedPorts = spots.includes(OPEN)
      ? mostPorts
      : sumOf(units.keys(), (unit) => maxOf(runs, (at) => (spots[at] === unit ? operands[at]! : 0)));
    return sources - usedPorts + (REGISTER_COST - 1) * Math.max(needed, registers);
  };
  const order = pieces.toSorted((a, b) => stays[a]!.first - stays[b]!.first || b - a);
  const firstTry = stays.map(() => OPEN);
  for (const piece of order) firstTry[piece] = spotsFor(piece, firstTry)[0]!;
  const floor = REGISTER_COST * needed + Math.max(0, inputs - mostPorts);
  return { order, firstTry, floor, spotsFor, costOf };
}

/** Every operation as early as it can go, with each unit keeping its order of work. A unit with no island costs no wire. */
export function retimer(setting: Setting, given: Timing): (sites: readonly number[]) => Timing {
  const { size, units, parents } = setting;
  const order = range(size).sort((a, b) => given.step[a]! - given.step[b]!);
  return (sites) => {
    const [step, freeFrom] = [given.step.slice(), units.map(() => 1)];
    let steps = 0;
    for (const operation of order) {
      const unit = given.unit[operation]!;
      let start = freeFrom[unit]!;
      for (const parent of parents[operation]!) {
        const sender = given.unit[parent]!;
        const isPlaced = sites[sender] !== OPEN && sites[unit] !== OPEN;
        const lag = isPlaced ? lagOf(setting, sender, sites[sender]!, sites[unit]!) : units[sender]!.steps;
        start = Math.max(start, step[parent]! + lag);
      }
      step[operation] = start;
      freeFrom[unit] = start + units[unit]!.busy;
      steps = Math.max(steps, start + units[unit]!.steps - 1);
    }
    return { unit: given.unit, step, steps };
  };
}

/** A spot is an island. */
function placePuzzle(setting: Setting): Puzzle {
  const { units, sites, spec } = setting;
  const { cols, rows, capacity } = spec.islands!;
  const given = listScheduleOf(setting);
  const retime = retimer(setting, given);
  const costs = units.map(({ type }) => type.cost);
  const packed = packBins(costs, sites.length, capacity)!;
  const work = (unit: number): number => given.unit.filter((on) => on === unit).length;
  return {
    order: range(units.length).sort((a, b) => work(b) - work(a) || a - b),
    firstTry: packed.map((_, unit) => packed[spec.standIns?.indexOf(unit) ?? unit]!),
    floor: retime(units.map(() => OPEN)).steps,
    spotsFor(unit, spots) {
      const isFirst = spots.every((spot) => spot === OPEN);
      const loadOf = (site: number): number =>
        sumOf(costs.keys(), (other) => (spots[other] === site ? costs[other]! : 0));
      return range(sites.length).filter(
        (site) =>
          (!isFirst || (2 * sites[site]!.col < cols && 2 * sites[site]!.row < rows)) &&
          loadOf(site) + costs[unit]! <= capacity + EPSILON,
      );
    },
    costOf: (spots) => retime(spots).steps,
  };
}

export const puzzleOf = (setting: Setting): Puzzle =>
  ({ schedule: schedulePuzzle, bind: bindPuzzle, place: placePuzzle })[setting.spec.kind](setting);
