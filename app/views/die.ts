import { minOf } from '../../engine/base/collections';
import type { Rectangle } from '../../engine/model/free';
import type { Picture } from '../../workers/picture';
import type { Size } from '../hooks';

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
