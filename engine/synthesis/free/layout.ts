// Units grouped into sites, and the sites placed: what the methods for free floorplans iterate on.
import { range, sumOf } from '../../base/collections';
import type { Rectangle } from '../../model/free';
import type { Volts } from '../../model/supply';
import { SequencePair, type Orders } from '../../solvers/sequence-pair';
import type { PlacedUnit } from '../fleet';

export interface FreeSite {
  /** Only a design that is being edited has names to keep. */
  readonly id?: string;
  readonly rectangle: Rectangle;
  readonly volts: Volts;
  readonly divider: number;
}

/** The levels of the deepest multiplexer at a unit's ports, before a register of its site, and before one that takes its result. */
export interface Levels {
  readonly port: number;
  readonly register: number;
  readonly result: number;
}

/** A site may be empty, and between floorplans rectangles may overlap. */
export interface Layout {
  readonly units: readonly (PlacedUnit & { readonly id?: string; readonly levels?: Levels })[];
  readonly sites: readonly FreeSite[];
}

export const MOST_ASPECT = 3;

export const areaOf = ({ width, height }: Rectangle): number => width * height;
export const aspectOf = ({ width, height }: Rectangle): number => (width > 0 ? width / height : 1);

/** The same centre and proportions, with another area. */
export function resized(rectangle: Rectangle, area: number): Rectangle {
  const [width, height] = [Math.sqrt(area * aspectOf(rectangle)), Math.sqrt(area / aspectOf(rectangle))];
  return {
    x: rectangle.x + (rectangle.width - width) / 2,
    y: rectangle.y + (rectangle.height - height) / 2,
    width,
    height,
  };
}

/** A site for each unit, all at one point, so that wires take no time. */
export function separateLayout(counts: readonly number[], volts: Volts): Layout {
  const resources = counts.flatMap((number, resource) => range(number).map(() => resource));
  const site = { rectangle: { x: 0, y: 0, width: 0, height: 0 }, volts, divider: 1 };
  return {
    units: resources.map((resource, unit) => ({ resource, site: unit })),
    sites: range(Math.max(1, resources.length)).map(() => site),
  };
}

export const withSite = (layout: Layout, site: number, change: Partial<FreeSite>): Layout => ({
  ...layout,
  sites: layout.sites.with(site, { ...layout.sites[site]!, ...change }),
});

/** Moves a unit to a site, or to a new one. */
export function withUnitIn({ units, sites }: Layout, unit: number, site: number | FreeSite): Layout {
  const index = typeof site === 'number' ? site : sites.length;
  return {
    units: units.with(unit, { ...units[unit]!, site: index }),
    sites: typeof site === 'number' ? sites : [...sites, site],
  };
}

export const unitsIn = ({ units }: Layout, site: number): number[] =>
  range(units.length).filter((unit) => units[unit]!.site === site);

export function withoutEmptySites({ units, sites }: Layout): Layout {
  const kept = range(sites.length).filter((site) => units.some((unit) => unit.site === site));
  if (kept.length === 0) return { units, sites: sites.slice(0, 1) };
  return {
    units: units.map((unit) => ({ ...unit, site: kept.indexOf(unit.site) })),
    sites: kept.map((site) => sites[site]!),
  };
}

/** A sequence pair that keeps the rectangles' neighbours on the same sides. Overlapping ones go by their centres. */
function ordersOf(rectangles: readonly Rectangle[]): Orders {
  const slack = 1e-6;
  const isLeft = (a: Rectangle, b: Rectangle): boolean => a.x + a.width <= b.x + slack;
  const isAbove = (a: Rectangle, b: Rectangle): boolean => a.y + a.height <= b.y + slack;
  const order = (down: number): number[] => {
    const isOver = (a: Rectangle, b: Rectangle): boolean => (down > 0 ? isAbove(a, b) : isAbove(b, a));
    const precedes = (a: Rectangle, b: Rectangle): boolean =>
      (isLeft(a, b) || isOver(a, b)) && !isLeft(b, a) && !isOver(b, a);
    const key = ({ x, y, width, height }: Rectangle): number => x + width / 2 + down * (y + height / 2);
    const left = range(rectangles.length).sort((a, b) => key(rectangles[a]!) - key(rectangles[b]!));
    const before = rectangles.map((b) => sumOf(rectangles, (a) => Number(precedes(a, b))));
    return range(rectangles.length).map(() => {
      const next = left.findIndex((b) => before[b] === 0);
      const taken = left.splice(Math.max(0, next), 1)[0]!;
      for (const b of left) before[b]! -= Number(precedes(rectangles[taken]!, rectangles[b]!));
      return taken;
    });
  };
  return { first: order(-1), second: order(1) };
}

/** The sites as soft blocks of these areas, packed as they lie now; in rows if they have never been placed. */
export function sequencePairOf({ sites }: Layout, areas: readonly number[]): SequencePair {
  const rectangles = sites.map(({ rectangle }) => rectangle);
  const shapes = rectangles.map((rectangle, site) => ({
    ...resized(rectangle, areas[site]!),
    aspect: [1 / MOST_ASPECT, MOST_ASPECT] as const,
  }));
  return new SequencePair(shapes, rectangles.some(areaOf) ? ordersOf(rectangles) : undefined);
}

export const placedAs = (layout: Layout, { x, y, width, height }: SequencePair): Layout => ({
  ...layout,
  sites: layout.sites.map((site, at) => ({
    ...site,
    rectangle: { x: x[at]!, y: y[at]!, width: width[at]!, height: height[at]! },
  })),
});
