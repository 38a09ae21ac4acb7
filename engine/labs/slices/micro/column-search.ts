// Searches for columns: the thesis's ensemble annealing, and two steps of our own before and after it.
import { leastBy, maxOf, range, sumOf } from '../../../base/collections';
import type { Random } from '../../../solvers/random';
import { Columns, type ColumnModel } from './columns';
import { workOfLines } from './lines';
import { lutAt } from './problem';

const ENSEMBLE = { members: 8, acceptance: 0.8, cooling: 0.95, rounds: 100 };

/**
 * Ensemble annealing. The members' costs steer it: it cools only once their mean has stopped falling by more than its
 * standard error, and it stops when their spread has gone. `moves` is about what it takes in all.
 */
export function annealColumns(model: ColumnModel, moves: number, random: Random): Int32Array {
  const { length } = model.problem;
  const members = range(ENSEMBLE.members).map(() => Columns.at(model, random));
  const costs = members.map((member) => member.cost());
  let [best, least] = [members[0]!.columns.slice(), costs[0]!];
  if (length < 2 || model.luts === 0) return best;
  const rises = range(64).flatMap(() => {
    members[0]!.move(random, length);
    const rise = members[0]!.cost() - costs[0]!;
    members[0]!.undo();
    return rise > 0 ? [rise] : [];
  });
  // The median, since a few moves overflow a channel.
  let temperature = -(rises.sort((a, b) => a - b)[rises.length >> 1] ?? 1) / Math.log(ENSEMBLE.acceptance);
  const sweep = Math.ceil(moves / ENSEMBLE.members / ENSEMBLE.rounds);
  for (let round = 0, lastMean = Infinity; round < 1.5 * ENSEMBLE.rounds; round++) {
    members.forEach((member, at) => {
      for (let move = 0; move < sweep; move++) {
        member.move(random, length);
        const cost = member.cost();
        if (!random.accepts(cost - costs[at]!, temperature)) member.undo();
        else if ((costs[at] = cost) < least) [best, least] = [member.columns.slice(), cost];
      }
    });
    const mean = sumOf(costs, (cost) => cost) / costs.length;
    const spread = Math.sqrt(sumOf(costs, (cost) => (cost - mean) ** 2) / costs.length);
    if (spread < 1e-9 && mean <= least + 1e-9 && round > ENSEMBLE.rounds / 2) break;
    if (lastMean - mean <= spread / Math.sqrt(costs.length)) temperature *= ENSEMBLE.cooling;
    lastMean = mean;
  }
  return best;
}

/** The objective sees only the worst path, and leaves most LUTs anywhere. This shortens their wires at no cost to it. */
export function tidyColumns(model: ColumnModel, start: ArrayLike<number>, moves: number, random: Random): Columns {
  const placed = new Columns(model, start);
  const { length } = model.problem;
  let cost = placed.cost();
  for (let move = 0; move < moves && length > 1 && model.luts > 0; move++) {
    const heat = length * (0.2 / length) ** (move / moves);
    const { wire } = placed;
    placed.move(random, Math.ceil(heat) + 2);
    const next = placed.cost();
    if (next < cost - 1e-9 || (next <= cost + 1e-9 && random.accepts(placed.wire - wire, heat))) cost = next;
    else placed.undo();
  }
  return placed;
}

/**
 * For a block too large to anneal well, such as a divider. Control signals take columns in the order that they are
 * first read, each LUT goes as near as it can to its signals, and the others follow what they read.
 */
export function draftColumns({ problem }: ColumnModel): number[] {
  const { masters, controls, signals, length } = problem;
  const wanted = controls.map((own) => (maxOf(own, (signal) => signal + 0.5) * length) / (signals || 1));
  const columns = controls.map(() => 0);
  for (const { links, firstLut, luts, height } of masters) {
    for (const { from, to } of links)
      if (controls[lutAt(to)]?.length === 0) wanted[lutAt(to)] = Math.max(wanted[lutAt(to)]!, wanted[lutAt(from)] ?? 0);
    const room = range(length).fill(height);
    const own = range(luts).map((lut) => firstLut + lut);
    for (const lut of own.sort((a, b) => controls[b]!.length - controls[a]!.length)) {
      columns[lut] = leastBy(room.keys(), (column) =>
        room[column] ? Math.abs(column + 0.5 - wanted[lut]!) : Infinity,
      )!;
      room[columns[lut]]!--;
    }
  }
  return columns;
}

/** About how many links, pairs and lines one move looks at. */
export function workOfMove({ problem, aims, affects, paths, pairs, luts }: ColumnModel): number {
  const traced = sumOf(affects, (masters) => sumOf(masters, (master) => paths[master]!.length / 2)) / (luts || 1);
  return 30 + traced + (aims.offsets === 'aligned' ? pairs.length : 0) + workOfLines(problem);
}
