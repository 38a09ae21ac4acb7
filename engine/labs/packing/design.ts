import { groupBy, sumOf } from '../../base/collections';
import type { Built, LabSource } from '../lab';
import { listOfRectangles } from './read';

const rounded = (side: number): number => Number(side.toPrecision(3));

/** A design's huddles; on a grid, what each island holds; on a single site, its units. */
export function rectanglesOf({ problem, datapath, floorplan }: Built): LabSource {
  const bySite = groupBy(floorplan.blocks, ({ site }) => site);
  const square = (name: string, areaUm2: number): { name: string; width: number; height: number } => ({
    ...{ name, width: Math.sqrt(areaUm2), height: Math.sqrt(areaUm2) },
  });
  const [what, rectangles] =
    bySite.size < 2 && !problem.free?.fpga
      ? [
          'parts',
          floorplan.blocks.map(({ unit, kind, width, height }) => ({
            ...{ name: unit === undefined ? kind : datapath.units[unit]!.id, width, height },
          })),
        ]
      : problem.free
        ? ['huddles', floorplan.sites.map(({ width, height }, at) => ({ name: datapath.sites[at]!.id, width, height }))]
        : [
            'islands',
            [...bySite].map(([site, own]) =>
              square(
                datapath.sites[site]!.id,
                sumOf(own, ({ areaUm2 }) => areaUm2),
              ),
            ),
          ];
  const largestFirst = rectangles
    .filter(({ width, height }) => width > 0 && height > 0)
    .map(({ name, width, height }) => ({ name, width: rounded(width), height: rounded(height) }))
    .sort((one, other) => other.width * other.height - one.width * one.height);
  return {
    name: `${problem.graph.name}-${what}.rects`,
    text: `# The design’s ${what}, largest first: name, width and height in ${problem.free?.fpga ? 'slices' : 'µm'}.\n${listOfRectangles(largestFirst)}`,
  };
}
