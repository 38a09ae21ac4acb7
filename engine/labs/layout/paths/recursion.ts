// Placement and global routing in one recursion, with a budget of crossings for each bounded path (Togawa, Sato and Ohtsuki).
import { getOrAdd, groupBy, minOf, sumOf } from '../../../base/collections';
import { count } from '../../../base/text';
import { pseudocode, type Trace } from '../../../synthesis/trace';
import type { Circuit } from '../../fabric/circuit';
import { gridOf, type Device } from '../../fabric/device';
import { layoutOf } from '../../fabric/layout';
import { across, boxOf, channelAcross, halfOf, lengthOf, levelsOf, middleOf, withSpan } from '../model';
import type { Axis, BoundedPath, Box, CutLine, Solution, Stage } from '../model';
import { bisectByFlow } from './bisect';
import { crossingBudget, leastLength, sizeLimit, weightOf, type End, type Path, type Piece, type Stop } from './stops';
import { sideOf, splitTerminals } from './terminals';

const CUT = pseudocode('recursion', 'Bisection under crossing budgets', {
  level: 'while a region has two cells',
  slack: '  bound each path’s length from below',
  terminals: '  part the terminals on its sides',
  flow: '  part its LUTs by flow, within the budgets',
});

export type PathBound = Pick<BoundedPath, 'blocks' | 'bound'>;

interface Region {
  readonly box: Box;
  readonly blocks: readonly Stop[];
  readonly pieces: readonly Piece[];
}

/** A path's stops `from` to `to` lie in one region. */
interface Stretch {
  readonly path: Path;
  readonly from: number;
  readonly to: number;
  readonly slack: number;
}

function stretchesIn(box: Box, paths: readonly Path[]): Stretch[] {
  const stretches: Stretch[] = [];
  for (const path of paths) {
    const { stops } = path;
    let slack: number | undefined;
    for (let from = 0; from < stops.length - 1; from++) {
      if (stops[from]!.out!.box !== box) continue;
      let to = from + 1;
      while (to < stops.length - 1 && !stops[to]!.line) to++;
      stretches.push({ path, from, to, slack: (slack ??= path.bound - leastLength(stops)) });
      from = to - 1;
    }
  }
  return stretches.sort((a, b) => a.slack - b.slack);
}

/** An end on the top or the bottom counts as on an edge when the path goes on through that edge of the next region. */
function endOf({ stops }: Path, at: number, outwards: number, box: Box, axis: Axis): End {
  const { line, isHigh } = stops[at]!;
  if (!line) return 'inside';
  let next = at;
  if (line.axis !== axis) for (next += outwards; stops[next] && !stops[next]!.line;) next += outwards;
  const edge = stops[next]?.line;
  return edge?.axis === axis && edge.at === (isHigh ? box[axis].high + 1 : box[axis].low)
    ? (Number(isHigh) as 0 | 1)
    : 'aside';
}

/** Sets the side of each of the region's stops. */
function part(
  { box, blocks, pieces }: Region,
  axis: Axis,
  stretches: readonly Stretch[],
  perCell: number,
  thrift: number,
): void {
  const [span, other] = [box[axis], across(axis)];
  const cut = middleOf(span);
  const luts = blocks.filter(({ line }) => !line);
  const terminals = [...new Set([...blocks, ...pieces.flatMap(({ source, sinks }) => [source, ...sinks])])].filter(
    ({ line }) => line,
  );
  const weights = new Map<Stop, Map<Stop, number>>();
  const relate = (a: Stop, b: Stop, weight: number): void => {
    const own = getOrAdd(weights, a, () => new Map<Stop, number>());
    own.set(b, Math.max(weight, own.get(b) ?? 1));
  };
  for (const { path, from, to, slack } of stretches)
    for (const at of [from, to].filter((end) => path.stops[end]!.line))
      for (const step of [-1, 1]) {
        let next = at + step;
        while (path.stops[next] && !path.stops[next]!.line) next += step;
        if (path.stops[next]) relate(path.stops[at]!, path.stops[next]!, weightOf(slack));
      }
  const open = terminals.filter((terminal) => sideOf(terminal, axis, cut) === undefined);
  for (const at of [box[other].high + 1, box[other].low])
    splitTerminals(
      open.filter(({ line }) => line!.at === at),
      axis,
      span,
      (a, b) => weights.get(a)?.get(b) ?? 1,
    );
  for (const terminal of terminals) terminal.isHigh = sideOf(terminal, axis, cut)!;
  if (luts.length === 0) return;

  const index = new Map(luts.map((lut, at) => [lut, at]));
  const nodeOf = (stop: Stop): number => index.get(stop) ?? luts.length + Number(stop.isHigh);
  const [low, high] = [0, 1].map((side) => {
    const [cells, all] = [lengthOf(halfOf(span, side)) * lengthOf(box[other]), lengthOf(span) * lengthOf(box[other])];
    return Math.max(
      Math.floor(sizeLimit(luts.length, cells, all, perCell) + 1e-9),
      Math.ceil((luts.length * cells) / all),
    );
  });
  const sides = bisectByFlow({
    luts: luts.length,
    limits: [low!, high!],
    nets: pieces.map(({ source, sinks }) => [...new Set([source, ...sinks].map(nodeOf))]),
    runs: stretches.map(({ path, from, to, slack }) => ({
      nodes: path.stops.slice(from, to + 1).map(nodeOf),
      budget: Math.floor(
        crossingBudget(slack, [endOf(path, from, -1, box, axis), endOf(path, to, 1, box, axis)], span) /
          (thrift ? lengthOf(span) * thrift : 1),
      ),
    })),
  });
  luts.forEach((lut, at) => (lut.isHigh = sides[at] === 1));
}

/** Gives each cut net a pair of pseudo-terminals, and threads the paths through them. */
function divide(
  { box, blocks, pieces }: Region,
  axis: Axis,
  stretches: readonly Stretch[],
): { halves: Region[]; crossings: Stop[] } {
  const halves = [0, 1].map((side) => ({
    box: withSpan(box, axis, halfOf(box[axis], side)),
    blocks: [] as Stop[],
    pieces: [] as Piece[],
  }));
  const crossings = new Map<Stop, Stop>();
  for (const block of blocks) {
    const half = halves[Number(block.isHigh)]!;
    half.blocks.push(block);
    if (!block.line) block.box = half.box;
  }
  for (const piece of pieces) {
    const { net, source } = piece;
    const [near, far] = [halves[Number(source.isHigh)]!, halves[Number(!source.isHigh)]!];
    const beyond = piece.sinks.filter(({ isHigh }) => isHigh !== source.isHigh);
    piece.box = near.box;
    near.pieces.push(piece);
    if (beyond.length === 0) continue;
    const crossing: Stop = {
      box,
      line: { axis, at: middleOf(box[axis]), isRising: !source.isHigh },
      isHigh: false,
      into: [piece],
    };
    crossing.out = { net, source: crossing, sinks: beyond, box: far.box };
    piece.sinks = [...piece.sinks.filter(({ isHigh }) => isHigh === source.isHigh), crossing];
    for (const { into } of beyond) into[into.indexOf(piece)] = crossing.out;
    far.pieces.push(crossing.out);
    crossings.set(source, crossing);
  }
  for (const path of new Set(stretches.map((stretch) => stretch.path))) {
    const { stops } = path;
    path.stops = stops.flatMap((stop, at) =>
      crossings.has(stop) && stops[at + 1]?.isHigh === !stop.isHigh ? [stop, crossings.get(stop)!] : [stop],
    );
    path.least = Math.max(path.least, leastLength(path.stops));
  }
  return { halves, crossings: [...crossings.values()] };
}

/**
 * Inputs enter on the left and outputs leave on the right. With `thrift`, a crossing is charged that share of the
 * region's length, since a path that crosses must also come back or go on; with none it is charged 1, as in the paper.
 */
export function placeAndRoute(
  circuit: Circuit,
  device: Device,
  bounds: readonly PathBound[],
  thrift = 0,
  trace?: Trace,
): Solution {
  const grid = gridOf(device);
  const whole = boxOf(grid);
  const blocks = circuit.blocks.map(({ kind }, block): Stop => ({
    ...{ block, box: whole, isHigh: false, into: [] },
    line: kind === 'logic' ? undefined : { axis: 0, at: kind === 'input' ? 0 : grid.cols, isRising: true },
  }));
  const pieces = circuit.nets.map(({ driver, sinks }, net) => {
    const piece = { net, source: blocks[driver]!, sinks: sinks.map((sink) => blocks[sink]!), box: whole };
    for (const { into } of piece.sinks) into.push(piece);
    return (piece.source.out = piece);
  });
  const paths = bounds.map((path): Path => ({ ...path, stops: path.blocks.map((block) => blocks[block]!), least: 0 }));
  let regions: Region[] = [{ box: whole, blocks, pieces }];
  const crossings: Stop[] = [];
  const stages: Stage[] = [];
  const placeOf = ({ box, line }: Stop, axis: Axis): number =>
    line?.axis === axis ? (line.at ? line.at : -1) : (box[axis].low + box[axis].high) / 2;
  for (const { axis } of levelsOf(whole)) {
    const known = crossings.length;
    const pathsIn = new Map<Box, Set<Path>>();
    for (const path of paths)
      for (const { out } of path.stops.slice(0, -1)) getOrAdd(pathsIn, out!.box, () => new Set()).add(path);
    regions = regions.flatMap((region) => {
      if (lengthOf(region.box[axis]) === 1) return [region];
      const stretches = stretchesIn(region.box, [...(pathsIn.get(region.box) ?? [])]);
      part(region, axis, stretches, device.lutsPerSlot, thrift);
      const made = divide(region, axis, stretches);
      for (const crossing of made.crossings) crossings.push(crossing);
      return made.halves.filter((half) => half.blocks.length + half.pieces.length > 0);
    });
    const placed = crossings.map(({ line, box }, at): CutLine => ({
      axis: line!.axis,
      at: line!.at,
      ...box[across(line!.axis)],
      nets: 1,
      isNew: at >= known,
    }));
    const lines = [...groupBy(placed, (line) => `${line.axis} ${line.at} ${line.low} ${line.high}`).values()].map(
      (own) => ({ ...own[0]!, nets: own.length }),
    );
    const slacks = paths.map(({ bound, stops }) => bound - leastLength(stops));
    stages.push({
      lines,
      slacks,
      spots: blocks.map((stop, at) => ({
        node: circuit.blocks[at]!.signal,
        x: placeOf(stop, 0),
        y: placeOf(stop, 1),
        isPad: stop.line !== undefined,
      })),
    });
    trace?.({
      ...CUT.flow,
      message: `Level ${stages.length} adds ${count(crossings.length - known, 'crossing')}${paths.length ? `, and leaves the tightest path a slack of ${minOf(slacks, Number)}` : ''}.`,
      panels: paths.length
        ? [
            {
              kind: 'curve',
              title: 'Slack of the bounded paths',
              along: 'level',
              x: stages.length,
              values: { least: minOf(slacks, Number), mean: sumOf(slacks, Number) / slacks.length },
            },
          ]
        : [],
    });
  }
  const pointOf = (stop: Stop): number =>
    placeOf(stop, 1) * grid.cols + Math.max(0, Math.min(grid.cols - 1, placeOf(stop, 0)));
  const crossingsOf = groupBy(crossings, ({ out }) => out!.net);
  const routes = circuit.nets.map(({ driver, sinks }, net) => ({
    source: pointOf(blocks[driver]!),
    pins: sinks.map((sink) => pointOf(blocks[sink]!)),
    channels: (crossingsOf.get(net) ?? []).map(({ line, box }) =>
      channelAcross(grid, line!.axis, line!.at, box[across(line!.axis)].low),
    ),
  }));
  return {
    ...layoutOf(
      circuit,
      device,
      blocks.map((stop) => (placeOf(stop, 1) + 1) * device.cols + placeOf(stop, 0) + 1),
      routes,
    ),
    stages,
    paths: paths.map(({ blocks: own, bound, least, stops }) => ({
      blocks: own,
      bound,
      least,
      length: stops.length - own.length,
    })),
  };
}
