// Parts the terminals on one side of a region, so that those joined by tight paths stay together.
import { getOrAdd } from '../../../base/collections';
import { halfOf, lengthOf, middleOf, withSpan, type Axis, type Interval } from '../model';
import type { Stop } from './stops';

/** The terminals that reach it, or that it reaches, through LUTs alone: those of the two regions that it lies between. */
function relativesOf(terminal: Stop): Stop[] {
  const steps = [({ out }: Stop) => out?.sinks ?? [], ({ into }: Stop) => into.map(({ source }) => source)];
  return steps.flatMap((next) => {
    const met = new Set(next(terminal));
    for (const stop of met) if (!stop.line) for (const other of next(stop)) met.add(other);
    return [...met].filter(({ line }) => line);
  });
}

/** Whether a terminal lies above a cut, if that is settled. */
export function sideOf({ line, box }: Stop, axis: Axis, cut: number): boolean | undefined {
  if (line?.axis === axis) return line.at === cut ? undefined : line.at > cut;
  return box[axis].low >= cut ? true : box[axis].high < cut ? false : undefined;
}

export function splitTerminals(
  terminals: readonly Stop[],
  axis: Axis,
  span: Interval,
  weightBetween: (a: Stop, b: Stop) => number,
): void {
  const cut = middleOf(span);
  const followers = new Map<Stop, { pulls: number[]; weight: number }[]>();
  const open = terminals.map((terminal) => {
    const pulls = [0, 0];
    const relatives = relativesOf(terminal).map((relative) => ({
      relative,
      weight: weightBetween(terminal, relative),
    }));
    const total = relatives.reduce((sum, { weight }) => sum + weight, 0);
    for (const { relative, weight } of relatives) {
      const side = sideOf(relative, axis, cut);
      if (side === undefined) getOrAdd(followers, relative, () => []).push({ pulls, weight: weight / total });
      else pulls[Number(side)]! += weight / total;
    }
    // Among equals, the terminal on the tightest paths chooses first.
    return { terminal, pulls, urgency: (1e-6 * total) / (relatives.length || 1) };
  });
  const room = [0, 1].map((side) => Math.ceil((terminals.length * lengthOf(halfOf(span, side))) / lengthOf(span)));
  while (open.length > 0) {
    let [best, side, most] = [0, 0, -1];
    open.forEach(({ pulls, urgency }, at) =>
      pulls.forEach((pull, each) => {
        if (room[each]! > 0 && pull + urgency > most) [best, side, most] = [at, each, pull + urgency];
      }),
    );
    const { terminal } = open.splice(best, 1)[0]!;
    terminal.box = withSpan(terminal.box, axis, halfOf(span, side));
    room[side]!--;
    for (const { pulls, weight } of followers.get(terminal) ?? []) pulls[side]! += weight;
  }
}
