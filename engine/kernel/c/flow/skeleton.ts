// The points that a routine's end can be reached from, in order, with their dominators and loops.
import { getOrAdd } from '../../../base/collections';
import type { Point, Routine } from './points';

export interface Skeleton {
  readonly routine: Routine;
  /** From the start. Only feedback leads backwards. */
  readonly points: readonly Point[];
  /** A condition's true side is first. One whose other side can never end has a single successor, and tests nothing. */
  readonly after: ReadonlyMap<Point, readonly Point[]>;
}

/** Constants that are stored in a row become one access. */
function gatherWords(last: Point): void {
  const earlier: NonNullable<Point['words']>[] = [];
  for (let [before] = last.from; before?.words && before.bank === last.bank; [before] = last.from = before.from)
    earlier.push(before.words);
  if (earlier.length > 0) last.words = [...new Map([...earlier.reverse().flat(), ...last.words!])];
}

function skeletonOf(routine: Routine): Skeleton {
  const after = new Map<Point, Point[]>([[routine.end, []]]);
  let start = routine.end;
  for (const point of after.keys()) {
    if (point.words) gatherWords(point);
    if (point.kind === 'start') start = point;
    for (const before of point.from) getOrAdd(after, before, () => [])[point.holds ? 'unshift' : 'push'](point);
  }
  const points: Point[] = [];
  const seen = new Set([start]);
  for (const path = [start]; path.length > 0;) {
    const next = after.get(path.at(-1)!)!.findLast((point) => !seen.has(point));
    if (next) seen.add(next);
    if (next) path.push(next);
    else points.push(path.pop()!);
  }
  return { routine, points: points.reverse(), after };
}

/** The top routine, then each that it reaches. */
export function skeletonsOf(top: Routine): Skeleton[] {
  const routines = new Set([top]);
  const skeletons: Skeleton[] = [];
  for (const routine of routines) {
    skeletons.push(skeletonOf(routine));
    for (const { callee } of skeletons.at(-1)!.points) if (callee) routines.add(callee);
  }
  return skeletons;
}

export const isFork = ({ after }: Skeleton, point: Point): boolean => after.get(point)!.length > 1;

export const isLoop = ({ kind, from }: Point): boolean => kind === 'loop' && from.length > 1;

/** Removes each branch whose sides do nothing and agree on all that is read. True if there was one. */
export function dropEmptyBranches({ points }: Skeleton, isRead: (value: number) => boolean): boolean {
  const isIdle = ({ phis, value }: Point): boolean =>
    !phis.some((phi) => isRead(phi.value)) && (value === undefined || !isRead(value));
  const skipping = (from: Point): Point => {
    let point = from;
    while (point.from.length === 1 && (point.kind === 'join' || point.kind === 'load') && isIdle(point))
      point = point.from[0]!;
    return point;
  };
  let isChanged = false;
  for (const join of points) {
    if (join.kind !== 'join' || join.from.length < 2 || !isIdle(join)) continue;
    const [a, b] = join.from.map(skipping) as [Point, Point];
    if (a.kind !== 'side' || b.kind !== 'side' || a.from[0] !== b.from[0]) continue;
    [join.from, join.phis, isChanged] = [[...a.from[0]!.from], [], true];
  }
  return isChanged;
}

/** Where code can stand: just after a point. Nothing can stand between a condition and its sides, or inside a call. */
export interface Place {
  readonly point: Point;
  readonly dominator?: Place;
  readonly depth: number;
  loops: number;
}

export function commonDominator(first: Place, second: Place): Place {
  let [a, b] = [first, second];
  while (a !== b) {
    if (a.depth >= b.depth) a = a.dominator!;
    else b = b.dominator!;
  }
  return a;
}

export function placesOf({ points }: Skeleton): Map<Point, Place> {
  const places = new Map<Point, Place>();
  for (const point of points) {
    const before = point.from.flatMap((from) => places.get(from) ?? []);
    const dominator = before.length > 0 ? before.reduce(commonDominator) : undefined;
    const isClosed = point.kind === 'condition' || point.kind === 'call';
    places.set(point, isClosed ? dominator! : { point, dominator, depth: (dominator?.depth ?? 0) + 1, loops: 0 });
  }
  for (const head of points.filter(isLoop)) {
    const body = new Set([head, head.from[1]!]);
    for (const point of body) {
      if (point !== head) for (const before of point.from) body.add(before);
      if (places.get(point)!.point === point) places.get(point)!.loops++;
    }
  }
  return places;
}
