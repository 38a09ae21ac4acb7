// The board for placing: a grid of islands, and a tray of units.
import type { ReactNode } from 'react';
import { groupBy, maxOf, sumOf } from '../../../engine/base/collections';
import { figure } from '../../format';
import type { Size } from '../../hooks';
import { clamp } from '../../views/ruler';

import { LINE, trayOf, type Geometry, type Situation } from './geometry';

const [LABELS, CHIP, NAME] = [72, 56, 22];
const ISLAND = { least: CHIP + 32, most: 200, tallest: 120 };

export function islandsOf({ task, chosen }: Situation, size: Size): Geometry {
  const { pieces, places, setting, given } = task;
  const { cols, rows, capacity } = setting.spec.islands!;
  const side = clamp(Math.floor((size.width - 8) / cols), ISLAND.least, ISLAND.most);
  const width = Math.max(size.width - 2, cols * side + 2);
  const tray = trayOf(pieces.length, { x: LABELS, y: 8, width: width - LABELS - 8 }, CHIP);
  const top = tray.height + 22;
  const residents = groupBy(pieces.keys(), (piece) => places.indexOf(chosen[piece]?.at ?? ''));
  const inside = (site: number, x = 0, y = 0): ReturnType<typeof trayOf> =>
    trayOf(residents.get(site)?.length ?? 0, { x: x + 16, y: y + NAME, width: side - 24 }, CHIP);
  const needed = NAME + 20 + maxOf(places.keys(), (site) => inside(site).height, LINE);
  const tall = Math.max(needed, Math.min(ISLAND.tallest, Math.floor((size.height - top - 4) / rows)));
  const left = Math.floor((width - cols * side) / 2);
  const areas = setting.sites.map(({ col, row }) => ({
    x: left + col * side,
    y: top + row * tall,
    width: side,
    height: tall,
  }));
  const boxes = [...tray.boxes];
  areas.forEach(({ x, y }, site) =>
    inside(site, x, y).boxes.forEach((box, at) => (boxes[residents.get(site)![at]!] = box)),
  );

  const backdrop = (
    <>
      <rect className="tray" width={width - 8} height={tray.height + 12} rx={6} />
      <text className="row-name" x={8} y={23}>
        To place
      </text>
      {areas.map((area, site) => (
        <g key={site}>
          <rect className="island" {...area} />
          <text className="row-name" x={area.x + 6} y={area.y + 15}>
            {places[site]}
          </text>
          <text className="tick end" x={area.x + side - 6} y={area.y + tall - 6}>
            {figure(sumOf(residents.get(site) ?? [], (piece) => pieces[piece]!.type.cost))} of {figure(capacity)} slots
          </text>
        </g>
      ))}
    </>
  );

  const edges = setting.parents.flatMap((own, at) => own.map((parent) => [given.unit[parent]!, given.unit[at]!]));
  const overlay = (piece: number | undefined): ReactNode =>
    boxes.map((box, other) => {
      const shared = edges.filter((ends) => other !== piece && ends.includes(other) && ends.includes(piece ?? -1));
      return (
        shared.length > 0 && (
          <g key={other} className="traffic is-focus" transform={`translate(${box.x + box.width - 3} ${box.y + 1})`}>
            <circle r={8} />
            <text>{shared.length}</text>
          </g>
        )
      );
    });

  return {
    ...{ width, height: top + rows * tall + 2, backdrop, boxes, overlay },
    targetAt(_, x, y) {
      const site = areas.findIndex((area) => x >= area.x && x < area.x + side && y >= area.y && y < area.y + tall);
      return site < 0 ? undefined : { choice: { at: places[site]! }, area: areas[site]! };
    },
    nudged(piece, across, down) {
      const site = setting.sites.find(({ id }) => id === chosen[piece]?.at);
      const next = site ? clamp(site.row + down, 0, rows - 1) * cols + clamp(site.col + across, 0, cols - 1) : 0;
      return { at: places[next]! };
    },
  };
}
