// A design's floorplan and power as HotSpot's input files.
import { groupBy, sumOf } from '../../base/collections';
import { badInput } from '../../base/diagnostic';
import { boxRound, type Rectangle } from '../../model/free';
import type { Package } from '../../model/problem';
import { onChip, type Result } from '../check';
import { changedFigures, DEFAULT_PACKAGE, packageWith } from '../package';

/** In µm. HotSpot's reader and ours refuse a block with no area. */
const SLIVER = 1e-3;

/** Rectangles that fill a frame round those that it holds: the gaps in each band between their upper and lower edges. */
function spaceIn(frame: Rectangle, held: readonly Rectangle[]): Rectangle[] {
  const edges = [frame, ...held].flatMap(({ y, height }) => [y, y + height]).sort((a, b) => a - b);
  return edges.slice(1).flatMap((bottom, band) => {
    const [y, height] = [edges[band]!, bottom - edges[band]!];
    if (height <= SLIVER) return [];
    const middle = y + height / 2;
    const crossed = held
      .filter((other) => other.y < middle && middle < other.y + other.height)
      .sort((a, b) => a.x - b.x);
    const lefts = [frame.x, ...crossed.map(({ x, width }) => x + width)];
    return lefts.map((x, gap) => ({ x, y, width: (crossed[gap]?.x ?? frame.x + frame.width) - x, height }));
  });
}

/** The blocks tile the die, as HotSpot requires, and share the heat of the wires and clock trees by area. */
export function hotspotFiles(result: Result): { flp: string; ptrace: string } {
  const { problem, datapath, floorplan, metrics } = onChip(result, 'power or heat for HotSpot');
  const parts = floorplan.blocks.map((block) => ({
    ...block,
    name: `${datapath.sites[block.site]!.id}_${block.unit === undefined ? block.kind : datapath.units[block.unit]!.id}`,
  }));
  const bySite = groupBy(floorplan.blocks, ({ site }) => site);
  const spaces = [
    spaceIn({ x: 0, y: 0, ...floorplan }, floorplan.sites),
    ...floorplan.sites.map((site, at) => spaceIn(site, bySite.has(at) ? [boxRound(bySite.get(at)!)] : [])),
  ];
  const hasArea = ({ width, height }: Rectangle): boolean => Math.min(width, height) > SLIVER;
  const blocks = [
    ...parts.filter(hasArea),
    ...spaces
      .flat()
      .filter(hasArea)
      .map((space, at) => ({ ...space, name: `space${at + 1}`, watts: 0 })),
  ];
  const taken = new Set<string>();
  const names = blocks.map((block) => {
    let name = block.name.replace(/\W/g, '_');
    while (taken.has(name)) name += '_';
    taken.add(name);
    return name;
  });
  const spread = (metrics.energyPj / metrics.latencyNs) * 1e-3 - sumOf(blocks, ({ watts }) => watts);
  const spreadPerUm2 = Math.max(0, spread) / (floorplan.width * floorplan.height);
  const lines = blocks.map(({ x, y, width, height }, at) => {
    // HotSpot's y axis points up.
    const lengths = [width, height, x, floorplan.height - y - height];
    return [names[at], ...lengths.map((um) => (Math.max(0, um) * 1e-6).toFixed(18))].join('\t');
  });
  const changes = Object.entries(changedFigures(problem.package)).map(([name, value]) => `# package ${name}=${value}`);
  const watts = blocks.map((block) => (block.watts + spreadPerUm2 * block.width * block.height).toPrecision(12));
  return {
    flp: `${['# name, width, height, left x, bottom y, in metres', ...changes, ...lines].join('\n')}\n`,
    ptrace: `${names.join('\t')}\n${watts.join('\t')}\n`,
  };
}

/** A floorplan has no place for the package, so it travels in comments. */
export function packageIn(flp: string): Package {
  let pack = DEFAULT_PACKAGE;
  for (const { 0: line, 1: name, 2: value, index } of flp.matchAll(/^# package ([\w.]+)=(\S+)/gm)) {
    try {
      pack = packageWith({ [name!]: Number(value) }, pack);
    } catch (error) {
      badInput((error as Error).message, { from: index, to: index + line.length });
    }
  }
  return pack;
}
