import { z } from 'zod';
import { leastBy, maxOf } from '../../../base/collections';
import { count } from '../../../base/text';
import { pseudocode } from '../../../synthesis/trace';
import type { Circuit } from '../../fabric/circuit';
import { routedDelays, type Layout } from '../../fabric/layout';
import { analyse, passesThrough } from '../../fabric/timing';
import { kindOf, type Solution } from '../model';
import { dial } from '../../../methods/options';
import { announce, layoutMethod } from '../options';
import { prepare } from '../prepare';
import { placeAndRoute, type PathBound } from './recursion';

const BOUNDS = pseudocode('bounds', 'Bounding the slow paths', {
  free: 'lay out with no bounds',
  bound: 'bound the length of each slow path',
  again: 'lay out again; add the paths now slow',
});

/** The slowest path through each connection, slowest first. A circuit may have far too many paths to list them all. */
export function slowPaths(
  circuit: Circuit,
  { device, routes }: Layout,
): { blocks: number[]; delay: number; length: number }[] {
  const { blocks, from, to } = circuit;
  const lengths = routedDelays({ ...device, switchDelay: 1 }, routes);
  const { delay, slack, arrival } = analyse(
    circuit,
    device.lutDelay,
    lengths.map((length) => length * device.switchDelay),
  );
  const [latestInto, tightestOut] = [blocks.map(() => -1), blocks.map(() => -1)];
  const reaches = (at: number): number => (at < 0 ? -1 : arrival[from[at]!]! + lengths[at]! * device.switchDelay);
  from.forEach((driver, at) => {
    if (reaches(at) > reaches(latestInto[to[at]!]!)) latestInto[to[at]!] = at;
    if (slack[at]! < (slack[tightestOut[driver]!] ?? Infinity)) tightestOut[driver] = at;
  });
  const paths = new Map<string, { blocks: number[]; delay: number; length: number }>();
  from.forEach((_, at) => {
    const links = [at];
    for (let block; passesThrough(blocks[(block = from[links[0]!]!)]!) && latestInto[block]! >= 0;)
      links.unshift(latestInto[block]!);
    for (let block; passesThrough(blocks[(block = to[links.at(-1)!]!)]!) && tightestOut[block]! >= 0;)
      links.push(tightestOut[block]!);
    const own = [from[links[0]!]!, ...links.map((link) => to[link]!)];
    paths.set(own.join(), {
      blocks: own,
      delay: delay - slack[at]!,
      length: links.reduce((sum, link) => sum + lengths[link]!, 0),
    });
  });
  return [...paths.values()].sort((a, b) => b.delay - a.delay || b.length - a.length);
}

export const pathLength = layoutMethod({
  id: 'layout-path-length',
  title: 'Path-length bounds',
  summary: 'Places and routes cells of four LUTs in one recursion, limiting how often each slow path may cross a cut.',
  source: {
    authors: 'Togawa, Sato and Ohtsuki',
    title:
      'A Simultaneous Placement and Global Routing Algorithm with Path Length Constraints for Transport-Processing FPGAs',
    year: 'undated',
  },
  options: z.object({
    bound: dial('Length bound', 'As a share of the slowest path’s length with no bound.', 85, {
      most: 100,
      step: 5,
      unit: '%',
      blank: 'none',
      isMain: true,
    }),
    slow: dial('Slow from', 'The share of the worst delay from which on a path is bounded.', 65, {
      most: 100,
      step: 5,
      unit: '%',
      isMain: true,
    }),
    paths: dial('Most paths', 'How many paths each round may bound, slowest first.', 300, {
      least: 1,
      most: 5000,
      reach: 1000,
    }),
    rounds: dial(
      'Rounds',
      'Each further round also bounds the paths that have become slow, and spends slack more sparingly. The paper has one.',
      4,
      { least: 1, most: 12 },
    ),
  }),
  run(chip, options, { trace, progress, notice }) {
    const kind = { ...kindOf(chip), style: 'cells', lutsPerSlot: 4, lutInputs: chip.lutInputs ?? 3 } as const;
    const { circuit, device: sized } = prepare(chip, trace, kind);
    const pads = maxOf(['input', 'output'], (side) => circuit.blocks.filter((block) => block.kind === side).length, 1);
    const device = { ...sized, padsPerSlot: Math.ceil(pads / (sized.rows - 2)) };
    const free = placeAndRoute(circuit, device, [], 0, options.bound ? undefined : trace);
    if (!options.bound) return announce({ ...free, paths: undefined }, trace);

    const bound = Math.floor(((slowPaths(circuit, free)[0]?.length ?? 0) * options.bound) / 100);
    const bounded = new Map<string, PathBound>();
    const rounds: { solution: Solution; bounds: PathBound[]; thrift: number }[] = [];
    for (let round = 0, last = free; round < options.rounds; round++) {
      const slow = slowPaths(circuit, last).filter(
        ({ delay, blocks }) => delay >= (free.claimed.delay * options.slow) / 100 && !bounded.has(blocks.join()),
      );
      for (const { blocks } of slow.slice(0, options.paths)) bounded.set(blocks.join(), { blocks, bound });
      if (slow.length > options.paths && round === 0)
        notice(
          `only the slowest ${options.paths} of ${slow.length} slow paths are bounded at first; raise the option paths for more`,
        );
      const [bounds, thrift] = [[...bounded.values()], [0, 0.5, 1, 2][round % 4]!];
      rounds.push({ solution: (last = placeAndRoute(circuit, device, bounds, thrift)), bounds, thrift });
      trace?.({
        ...BOUNDS[round ? 'again' : 'bound'],
        message: `With ${count(bounds.length, 'path')} bounded at ${bound} cell sides, the delay is ${last.claimed.delay}, against ${free.claimed.delay} with none.`,
      });
      progress?.((round + 1) / options.rounds);
    }
    const best = leastBy(rounds, ({ solution: { claimed } }) => claimed.delay * 1e3 + claimed.tracks)!;
    if (trace) placeAndRoute(circuit, device, best.bounds, best.thrift, trace);
    const rivals = [
      { ...free.claimed, title: 'No bounds' },
      ...rounds.map((round, at) => ({ ...round.solution.claimed, title: `Round ${at + 1}`, isShown: round === best })),
    ];
    return announce({ ...best.solution, baseline: free.claimed, rivals }, trace);
  },
});
