// The shared verifier, and the rules for what only this lab's methods claim.
import { maxOf, range, sumOf } from '../../base/collections';
import type { Violation } from '../../verify/facts';
import { survey } from '../fabric/survey';
import { verifyLayout } from '../fabric/verify';
import type { BoundedPath, Chip, Solution } from './model';
import type { ChannelStudy } from './textbook/channel';

/** The length of a path in wires, from the routes; infinite if it is no path. */
export function lengthsOf(solution: Solution): (path: BoundedPath) => number {
  const { blocks, routes } = solution;
  const { hops } = survey(solution);
  const routeOf = new Map(routes.map(({ signal }, at) => [signal, at]));
  return (path) =>
    sumOf(path.blocks.slice(1).entries(), ([at, sink]) => {
      const route = routeOf.get(blocks[path.blocks[at]!]!.signal) ?? -1;
      return hops[route]?.[routes[route]!.sinks.indexOf(sink)] ?? Infinity;
    });
}

function* pathsAddUp(solution: Solution): Iterable<string> {
  const lengthOf = lengthsOf(solution);
  for (const path of solution.paths ?? []) {
    const [length, name] = [lengthOf(path), solution.blocks[path.blocks[0]!]!.name];
    if (length !== path.length) yield `a path from ${name} is ${length} long, not ${path.length}`;
    else if (path.least > length) yield `a path from ${name} is shorter than its lower bound of ${path.least}`;
  }
}

export function* channelHolds({ columns, intervals, weights, layouts }: ChannelStudy): Iterable<string> {
  const density = maxOf(
    range(columns + 1),
    (column) => intervals.filter(([left, right]) => left <= column && column <= right).length,
  );
  for (const { title, breaks, routings } of layouts)
    for (const { router, steps } of routings) {
      const where = `in “${title}” by ${router},`;
      if (intervals.some((_, at) => steps.filter(({ interval }) => interval === at).length !== 1))
        yield `${where} an interval is not routed once`;
      const owned = new Set<string>();
      for (const { interval, track, taken, delay } of steps.filter((step) => step.track >= 0)) {
        const segmentOf = (column: number): number => breaks[track]?.filter((after) => after < column).length ?? NaN;
        const [first, last] = intervals[interval]!.map(segmentOf) as [number, number];
        const covered = range(columns + 1).filter(
          (column) => column > 0 && segmentOf(column) >= first && segmentOf(column) <= last,
        );
        if (covered[0] !== taken[0] || covered.at(-1) !== taken[1])
          yield `${where} interval ${interval + 1} does not take whole segments`;
        if (covered.some((column) => owned.has(`${track} ${column}`)))
          yield `${where} interval ${interval + 1} shares a segment`;
        for (const column of covered) owned.add(`${track} ${column}`);
        const due =
          weights[0] * (last - first) + weights[1] * covered.length + weights[2] * Math.max(0, covered.length - 2);
        if (Math.abs(due - delay) > 1e-6) yield `${where} interval ${interval + 1} has a delay of ${due}, not ${delay}`;
      }
      if (steps.every(({ track }) => track >= 0) && new Set(steps.map(({ track }) => track)).size < density)
        yield `${where} there are fewer tracks than the density of ${density}`;
    }
}

function* deviceIsAsked({ size, lutInputs, lutDelay, switchDelay }: Chip, { device }: Solution): Iterable<string> {
  if (size && (size.cols !== device.cols || size.rows !== device.rows))
    yield `the array is not ${size.cols}x${size.rows}`;
  if (device.lutInputs > (lutInputs ?? 4)) yield `the LUTs have ${device.lutInputs} inputs`;
  if (device.lutDelay !== lutDelay || device.switchDelay !== switchDelay) yield 'the delays are not those asked for';
}

export function verifySolution(chip: Chip, solution: Solution): Violation[] {
  const shared = verifyLayout(chip.source, solution);
  if (shared.length > 0) return shared;
  return Object.entries({
    'device-is-asked': deviceIsAsked(chip, solution),
    'paths-add-up': pathsAddUp(solution),
    'channel-holds': solution.channel ? channelHolds(solution.channel) : [],
  }).flatMap(([rule, messages]) => [...messages].map((message) => ({ rule, message })));
}
