import { groupBy, leastBy, minOf, sumOf } from '../../engine/base/collections';
import type { Rectangle } from '../../engine/model/free';
import type { Picture } from '../../workers/picture';
import { unitTitle } from '../format';
import type { Size } from '../hooks';
import { domainOf, hasSites } from './domains';

/** The die, as large as it and its peers fit: its sites in pixels, and the pixels that one micrometre takes. */
export function fitDie(
  floorplan: Picture['floorplan'],
  size: Size,
  peers: readonly Picture[] = [],
): Size & { sites: Rectangle[]; scale: number } {
  // An FPGA is drawn in slices, and shares no scale with a die.
  const scale = minOf(
    [floorplan, ...peers.flatMap((peer) => (peer.device ? [] : peer.floorplan))],
    ({ width, height }) => Math.max(0, Math.min((size.width - 2) / width, (size.height - 2) / height)),
  );
  const sites = floorplan.sites.map(({ x, y, width, height }) => ({
    x: x * scale,
    y: y * scale,
    width: width * scale,
    height: height * scale,
  }));
  return { width: floorplan.width * scale, height: floorplan.height * scale, sites, scale };
}

export const hasRoomForName = ({ width, height }: Rectangle): boolean => Math.min(width, height) > 20;

const SHORT = { registers: 'Reg', multiplexers: 'Mux', controllers: 'Ctl', converters: 'LC', clock: 'Gate', units: '' };
/** Past this, the units of a site are too small to tell apart. */
const MAX_BLOCKS = 600;
const [LETTER, LINE] = [6.7, 12];

interface LabelledBlock extends Size {
  readonly block: Picture['floorplan']['blocks'][number];
  /** Absent where it has no room. */
  name: string | undefined;
  /** From the block's top to the middle of its name. */
  readonly nameY: number;
}

interface SiteName {
  readonly text: string;
  readonly x: number;
  readonly y: number;
}

/** Whether a short name would touch the count of traffic that stands in the middle of an island's side. */
function isAtBorder({ x, y, width, height }: Rectangle, nameX: number, nameY: number): boolean {
  const [across, down] = [Math.abs(nameX - x - width / 2), Math.abs(nameY - y - height / 2)];
  return (across < 18 && height / 2 - down < 13) || (down < 12 && width / 2 - across < 18);
}

/**
 * The blocks to draw, in pixels, with their names and those of the sites. A site's name takes the corner where it
 * covers least, and a name that it still touches gives way.
 */
export function labelDie(
  { floorplan, datapath, problem }: Picture,
  scale: number,
  sites: readonly Rectangle[],
  chosenUnit: number | undefined,
): { blocks: LabelledBlock[]; names: SiteName[] } {
  const hasCounts = problem.grid !== undefined && datapath.links.length > 0;
  const blocks = floorplan.blocks
    .filter(({ unit }, at) => at < MAX_BLOCKS || unit === undefined || unit === chosenUnit)
    .map((block): LabelledBlock => {
      const [width, height] = [Math.max(1, block.width * scale - 1), Math.max(1, block.height * scale - 1)];
      const name = block.unit === undefined ? SHORT[block.kind] : unitTitle(datapath.units[block.unit]!);
      const nameY = block.unit !== undefined || height < 50 ? height / 2 : 0.72 * height;
      const fits = width > LETTER * name.length && height > LINE;
      const isCovered =
        hasCounts &&
        block.unit === undefined &&
        isAtBorder(sites[block.site]!, (block.x + block.width / 2) * scale, block.y * scale + nameY);
      return { block, width, height, nameY, name: fits && !isCovered ? name : undefined };
    });
  const onSite = groupBy(blocks, ({ block }) => block.site);
  const names = (hasSites(problem) ? datapath.sites : []).flatMap((site, at) => {
    const { x, y, width, height } = sites[at]!;
    if (!hasRoomForName(sites[at]!)) return [];
    const whole = `${site.id} ${domainOf(problem, site)}`.trim();
    const text = 5.6 * whole.length + 8 < width ? whole : site.id;
    const length = 5.6 * text.length + 2;
    const touchedAt = (corner: SiteName): LabelledBlock[] =>
      (onSite.get(at) ?? []).filter(
        ({ block, name = block.unit === undefined ? '' : '+', nameY }) =>
          name !== '' &&
          Math.abs((block.x + block.width / 2) * scale - corner.x - length / 2) <
            (LETTER * name.length + length) / 2 + 3 &&
          Math.abs(block.y * scale + nameY - corner.y + 4) < LINE,
      );
    const corners = [y + 12, y + height - 5].flatMap((down) =>
      [x + 4, x + width - length - 3].map((across) => ({ text, x: across, y: down })),
    );
    // On a grid the name keeps its corner unless a unit is there, so that the islands read in order.
    const weight = ({ block }: LabelledBlock): number => (block.unit !== undefined ? 10 : problem.free ? 1 : 0);
    const isOnUnit = (corner: SiteName): boolean =>
      (onSite.get(at) ?? []).some(
        ({ block: { unit, ...box } }) =>
          unit !== undefined &&
          Math.abs((box.x + box.width / 2) * scale - corner.x - length / 2) < (box.width * scale + length) / 2 &&
          Math.abs((box.y + box.height / 2) * scale - corner.y + 4) < (box.height * scale) / 2 + 4,
      );
    const corner = leastBy(corners, (own) => sumOf(touchedAt(own), weight) + (problem.free && isOnUnit(own) ? 3 : 0))!;
    for (const touched of touchedAt(corner)) if (touched.block.unit === undefined) touched.name = undefined;
    return [corner];
  });
  return { blocks, names };
}
