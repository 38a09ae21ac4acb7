// Hints, from the general to the particular. The last ones spell out the best answer, a piece at a time.
import { groupBy, leastBy, range } from '../../base/collections';
import { count, listOf } from '../../base/text';
import { nameOf } from './problem';
import { aliveIn } from './puzzles';
import type { Piece, Task } from './task';

function scheduleHints({ setting, best, firstTry }: Task): string[] {
  const { size, head, least, tail, path, readers, able, units } = setting;
  const isCritical = (at: number): boolean => head[at]! + least[at]! + tail[at]! === path;
  const chain: number[] = [];
  for (let at = range(size).find((first) => head[first] === 0 && isCritical(first)); at !== undefined;) {
    const end = head[at]! + least[at]!;
    chain.push(at);
    at = readers[at]!.find((reader) => head[reader] === end && isCritical(reader));
  }
  const load = (crowd: readonly number[]): number =>
    (crowd.length * units[able[crowd[0]!]![0]!]!.busy) / able[crowd[0]!]!.length;
  const crowd = leastBy(groupBy(range(size), (at) => able[at]!.join()).values(), (each) => -load(each))!;
  const pool = able[crowd[0]!]!.map((unit) => units[unit]!.id);
  const trap = `Here the rule of the first hint can mislead: it may take ${count(firstTry.cost, 'step')}. Break its ties another way, or let an operation wait though a unit is free.`;
  return [
    'Fill the steps from the left. When more operations are ready than units are free, start those with the longest path still to go.',
    `A longest path is ${chain.map((at) => nameOf(setting, at)).join(' → ')}. It takes ${count(path, 'step')} with no waiting.`,
    `The most work falls on ${listOf(pool)}: ${count(crowd.length, 'operation')}. Leave as few idle steps there as you can.`,
    ...(firstTry.cost > best.cost ? [trap] : []),
  ];
}

function bindHints({ pieces, setting }: Task): string[] {
  const stays = pieces.map(({ stay }) => stay!);
  const { first } = leastBy(stays, (stay) => -aliveIn(stays, stay.first).length)!;
  const alive = aliveIn(stays, first).map(({ operation }) => nameOf(setting, operation));
  return [
    'Take the values from left to right, and put each in the first register that is free. That gives the fewest registers.',
    `The fullest column holds ${listOf(alive) || 'no value'}, so you need ${count(alive.length, 'register')}.`,
    'A register that one unit alone writes needs no multiplexer. Keep the results of each unit together, and run operations that read the same register on the same unit.',
  ];
}

function placeHints({ setting: { units, parents }, given, floor }: Task): string[] {
  const crossings = parents.flatMap((own, at) =>
    own.map((parent) => [given.unit[parent]!, given.unit[at]!].sort((a, b) => a - b)).filter(([a, b]) => a !== b),
  );
  const busiest = leastBy(groupBy(crossings, String).values(), (pair) => -pair.length);
  const names = busiest && listOf(busiest[0]!.map((unit) => units[unit]!.id));
  return [
    `With no wires at all this takes ${count(floor, 'step')}. Look in the table for the transfers that cost nothing, and use them for the edges that have no time to spare.`,
    ...(busiest
      ? [`No two units share more edges than ${names}, which share ${busiest.length}. Keep them close.`]
      : []),
    'An island in the middle has the most neighbours. Give it to the units that talk to the most others.',
  ];
}

export function hintsOf(task: Task): string[] {
  const { kind } = task.setting.spec;
  const { choices, isProved } = task.best;
  const when = ({ key, stay }: Piece): number => choices[key]!.step ?? stay?.first ?? 0;
  const reveal = ({ key, name, stay }: Piece): string => {
    const { at, step } = choices[key]!;
    const where = {
      schedule: `starts in step ${step} on ${at}`,
      bind: `${stay?.isValue ? 'waits in' : 'runs on'} ${at}`,
      place: `is on island ${at}`,
    }[kind];
    return `In ${isProved ? 'one optimal' : 'the best known'} answer, ${name} ${where}.`;
  };
  const general = { schedule: scheduleHints, bind: bindHints, place: placeHints }[kind](task);
  return [...general, ...task.pieces.toSorted((a, b) => when(a) - when(b)).map(reveal)];
}
