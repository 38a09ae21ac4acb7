// The router of Maple's baselines: one linear assignment of nets to sections at each cut, costing detour alone.
import { munkres } from 'munkres';
import { maxOf, range } from '../../../base/collections';
import type { Circuit } from '../../fabric/circuit';
import type { Device } from '../../fabric/device';
import { loadsOf, type Route } from '../../fabric/layout';
import { across, lengthOf } from '../model';
import { routeTopDown, type Cut, type Piece, type Strategy } from './cuts';
import { assignPins } from './pins';

/** For each section: how far it lies outside the net's extent on either side, and a little for the nearest terminals. */
function detours({ region, axis, at }: Cut, { source, sinks }: Piece): number[] {
  const other = across(axis);
  const costs = Array<number>(lengthOf(region[other])).fill(0);
  for (const isHigh of [false, true]) {
    const own = [source, ...sinks].filter(({ box }) => box[axis].low >= at === isHigh);
    for (let section = 0; section < costs.length; section++) {
      const along = region[other].low + section;
      let below = Infinity,
        above = Infinity,
        nearest = Infinity;
      for (const { box } of own) {
        below = Math.min(below, box[other].low - along);
        above = Math.min(above, along - box[other].low);
        nearest = Math.min(nearest, Math.abs(box[other].low - along) + Math.abs(box[axis].low - at + 0.5));
      }
      costs[section]! += Math.max(0, below, above) + nearest / 2;
    }
  }
  return costs;
}

/** A section takes `tracks` nets, or more where the cut has no other way. Each further net costs `evenness` more. */
const withinTracks =
  (tracks: number, evenness: number): Strategy =>
  (cut, nets) => {
    const span = cut.region[across(cut.axis)];
    const sections = lengthOf(span);
    if (sections === 1) return nets.map(() => ({ along: span.low, track: 0 }));
    const columns = range(sections * Math.min(nets.length, Math.max(tracks, Math.ceil(nets.length / sections))));
    const costs = nets.map((net) => {
      const own = detours(cut, net);
      return columns.map((column) => own[column % sections]! + evenness * Math.floor(column / sections));
    });
    const chosen = new Map(munkres(costs));
    return nets.map((_, row) => ({ along: span.low + (chosen.get(row)! % sections), track: 0 }));
  };

/** Tries each width from the least up, with light and with strong evening out, and keeps the routes with fewest tracks. */
export function routeByAssignment(circuit: Circuit, device: Device, slots: ArrayLike<number>): Route[] {
  const pins = assignPins(circuit, device, slots);
  let best = { routes: [] as Route[], tracks: Infinity, length: Infinity };
  for (let tracks = 2; tracks < best.tracks; tracks = Math.max(tracks + 1, best.tracks - 3))
    for (const evenness of [0.05, 0.5, 1.5]) {
      const routes = routeTopDown(circuit, device, pins, withinTracks(tracks, evenness)).map(({ channels }, net) => ({
        ...pins[net]!,
        channels,
      }));
      const loads = loadsOf(device, routes);
      const made = { routes, tracks: maxOf(loads, Number), length: loads.reduce((sum, load) => sum + load, 0) };
      if ((made.tracks - best.tracks || made.length - best.length) < 0) best = made;
    }
  return best.routes;
}
