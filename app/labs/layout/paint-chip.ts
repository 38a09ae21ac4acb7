// The array, its wires, its congestion, and a recursion's cuts.
import { interpolateRgbBasis } from 'd3';
import { getOrAdd, groupBy, maxOf, range } from '../../../engine/base/collections';
import { endsOfChannel, isOnRing } from '../../../engine/labs/fabric/device';
import type { CutLine, Stage } from '../../../engine/labs/layout/model';
import type { LayoutPicture } from '../../../engine/labs/layout/picture';
import { heatColour } from '../../views/colours';
import { mark, stroke, write, type Painter, type Palette, type Point } from './Canvas';

/** Dark to light as well as blue to yellow, so it reads without colour vision. */
export const labelColour = interpolateRgbBasis(['#2f55c8', '#5fa7b5', '#f3cf4f']);
export const loadColour = (nets: number, most: number): string => heatColour(0.15 + (0.85 * nets) / Math.max(1, most));
export const densityOf = ({ nets, low, high }: CutLine): number => nets / (high - low + 1);

export const mostDensityOf = ({ stages = [] }: LayoutPicture): number =>
  maxOf(stages, ({ lines }) => maxOf(lines, densityOf));

/** A net's way to one of its sinks. */
interface Link {
  readonly net: number;
  readonly pin: number;
}

export class ChipFrame {
  readonly places: Point[];
  readonly radius: number;
  private readonly isCells: boolean;

  constructor(
    readonly picture: LayoutPicture,
    readonly unit: number,
  ) {
    const { device, blocks } = picture;
    this.isCells = device.style === 'cells';
    this.radius = unit * (this.isCells ? 0.11 : 0.25);
    this.places = blocks.map(({ kind, slot, seat }) => {
      const [x, y] = this.slotAt(slot);
      if (kind === 'logic')
        return this.isCells ? [x + unit * (seat & 1 ? 0.31 : -0.31), y + unit * (seat & 2 ? 0.31 : -0.31)] : [x, y];
      const shift = unit * 0.9 * ((seat + 0.5) / device.padsPerSlot - 0.5);
      return slot < device.cols || slot >= device.cols * (device.rows - 1) ? [x + shift, y] : [x, y + shift];
    });
  }

  slotAt(slot: number): Point {
    const { cols, rows } = this.picture.device;
    return [((slot % cols) + 0.5) * this.unit, (rows - Math.floor(slot / cols) - 0.5) * this.unit];
  }

  at(x: number, y: number): Point {
    const offset = this.isCells ? 1.5 : 1;
    return [(x + offset) * this.unit, (this.picture.device.rows - y - offset) * this.unit];
  }

  pointAt(point: number, shift = 0): Point {
    const [x, y] = this.at(point % this.picture.grid.cols, Math.floor(point / this.picture.grid.cols));
    return [x + shift, y + shift];
  }

  lineOf({ axis, at, low, high }: CutLine): Point[] {
    return [low - 0.5, high + 0.5].map((along) => (axis ? this.at(along, at - 0.5) : this.at(at - 0.5, along)));
  }

  /** The lines of a net, or of its way to one sink. Its wires meet at one place in each switch block. */
  linesOf(net: number, pin?: number): Point[][] {
    const { grid, lanes, nets } = this.picture;
    const { driver, sinks, source, pins, wires, ways } = nets[net]!;
    const half = 0.19 * this.unit;
    const shiftOf = (lane: number): number => 2 * half * ((lane + 0.5) / lanes - 0.5);
    const strideOf = (from: number, to: number): number => (to - from >= grid.cols ? grid.cols : 1);
    const hubs = new Map<number, Point>();
    for (const { from, to, lane } of wires.toSorted((a, b) => b.lane - a.lane))
      for (let point = from; point <= to; point += strideOf(from, to))
        getOrAdd(hubs, point, () => this.pointAt(point, shiftOf(lane)));
    const hubAt = (point: number): Point => hubs.get(point) ?? this.pointAt(point);
    return [
      [this.places[driver]!, hubAt(source)],
      ...(pin === undefined ? range(sinks.length) : [pin]).map((each) => [
        hubAt(pins[each]!),
        this.places[sinks[each]!]!,
      ]),
      ...(pin === undefined ? wires : ways[pin]!.map((wire) => wires[wire]!)).map(({ from, to, lane }): Point[] => {
        const [[x0, y0], [x1, y1], shift] = [this.pointAt(from), this.pointAt(to), shiftOf(lane)];
        const run: Point[] =
          y0 === y1
            ? [
                [x0 + half, y0 + shift],
                [x1 - half, y1 + shift],
              ]
            : [
                [x0 + shift, y0 - half],
                [x1 + shift, y1 + half],
              ];
        return [hubAt(from), ...run, hubAt(to)];
      }),
    ];
  }

  paintSlots(pen: CanvasRenderingContext2D, colours: Palette): void {
    const { device } = this.picture;
    for (const slot of range(device.cols * device.rows))
      if (!isOnRing(device, slot))
        mark(pen, this.slotAt(slot), this.isCells ? 0.47 * this.unit : this.radius, { line: colours.rule });
  }

  paintBlocks(
    pen: CanvasRenderingContext2D,
    colours: Palette,
    outlines: ReadonlyMap<number, string> = new Map(),
  ): void {
    const { blocks, device } = this.picture;
    blocks.forEach(({ kind, name, hasLatch }, block) => {
      const [place, outline] = [this.places[block]!, outlines.get(block)];
      const radius = Math.max(
        1.5,
        kind === 'logic' ? this.radius : Math.min(0.22, 0.42 / device.padsPerSlot) * this.unit,
      );
      const fill = colours[kind === 'input' ? 'surface' : kind === 'output' ? 'rule-strong' : 'surface-high'];
      mark(pen, place, radius, {
        isRound: kind !== 'logic',
        fill,
        line: outline ?? colours.neutral,
        width: outline ? Math.min(2.5, radius / 2) : Math.min(1, radius / 3),
      });
      if (hasLatch)
        mark(pen, [place[0] + 0.62 * radius, place[1] + 0.62 * radius], 0.3 * radius, { fill: colours['text-soft'] });
      if (radius > 8) write(pen, place, name, 2 * radius, colours.text);
    });
  }
}

export const paintWires =
  (frame: ChipFrame, chosen?: number | Link, cut?: CutLine): Painter =>
  (pen, colours) => {
    const { nets, critical, lanes, device } = frame.picture;
    const thin = Math.max(0.4, Math.min(1.2, (0.25 * frame.unit) / lanes));
    const bold = Math.max(1.5, 2.2 * thin);
    frame.paintSlots(pen, colours);
    pen.globalAlpha = chosen === undefined ? 0.75 : 0.3;
    stroke(
      pen,
      nets.flatMap((_, net) => frame.linesOf(net)),
      colours.neutral,
      thin,
    );
    const isLong = (lane: number): boolean => lane >= (device.tracks?.local ?? Infinity);
    const long = nets.flatMap(({ wires }, net) =>
      wires.some(({ lane }) => isLong(lane))
        ? frame
            .linesOf(net)
            .slice(-wires.length)
            .filter((_, wire) => isLong(wires[wire]!.lane))
        : [],
    );
    stroke(pen, long, colours.text, 1.6 * thin);
    pen.globalAlpha = 1;
    const outlines = new Map<number, string>();
    const show = (links: readonly Link[], colour: string, dashes?: number[]): void => {
      stroke(
        pen,
        links.flatMap(({ net, pin }) => frame.linesOf(net, pin)),
        colour,
        bold,
        dashes,
      );
      for (const { net, pin } of links) outlines.set(nets[net]!.driver, colour).set(nets[net]!.sinks[pin]!, colour);
    };
    if (chosen === undefined) show(critical, colours.critical);
    else if (typeof chosen === 'object') show([chosen], colours.accent);
    else {
      show(
        nets.flatMap(({ sinks }, net) => (sinks.includes(chosen) ? [{ net, pin: sinks.indexOf(chosen) }] : [])),
        colours.good,
        [2 * bold, bold],
      );
      show(
        nets.flatMap(({ driver, sinks }, net) => (driver === chosen ? sinks.map((_, pin) => ({ net, pin })) : [])),
        colours.accent,
      );
      outlines.set(chosen, colours.text);
    }
    frame.paintBlocks(pen, colours, outlines);
    if (cut) stroke(pen, [frame.lineOf(cut)], colours.accent, 3, [7, 4]);
  };

export const paintLoads =
  (frame: ChipFrame): Painter =>
  (pen, colours) => {
    const { loads, grid } = frame.picture;
    const most = maxOf(loads, Number);
    frame.paintSlots(pen, colours);
    loads.forEach((nets, channel) => {
      if (nets === 0) return;
      const [[x0, y0], [x1, y1]] = endsOfChannel(grid, channel).map((point) => frame.pointAt(point)) as [Point, Point];
      const along = (share: number): Point => [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
      stroke(pen, [[along(0.2), along(0.8)]], loadColour(nets, most), 0.4 * frame.unit);
      if (frame.unit >= 28) write(pen, along(0.5), `${nets}`, 20, nets > 0.7 * most ? 'white' : 'black');
    });
  };

export const paintStage =
  (frame: ChipFrame, { lines, spots, labels }: Stage): Painter =>
  (pen, colours) => {
    const most = mostDensityOf(frame.picture);
    frame.paintSlots(pen, colours);
    for (const line of lines) {
      const width = Math.max(1.5, 0.3 * frame.unit * (0.3 + (0.7 * densityOf(line)) / most));
      if (line.isNew) stroke(pen, [frame.lineOf(line)], colours.text, width + 2);
      stroke(pen, [frame.lineOf(line)], loadColour(densityOf(line), most), width);
    }
    const radius = Math.max(1.5, Math.min(7, 0.15 * frame.unit));
    // The blocks that share a place spiral out from it.
    for (const own of groupBy(spots, ({ x, y }) => `${x} ${y}`).values())
      own.forEach(({ node, x, y, isPad, isOnCut }, at) => {
        const [[left, top], away, angle] = [
          frame.at(x, y),
          own.length > 1 ? 1.35 * radius * Math.sqrt(at + 0.5) : 0,
          2.4 * at,
        ];
        const label = isPad ? NaN : (labels?.[node] ?? NaN);
        const fill = Number.isNaN(label) ? colours[isPad ? 'surface' : 'rule-strong'] : labelColour(label);
        mark(pen, [left + away * Math.cos(angle), top + away * Math.sin(angle)], radius, {
          isRound: isPad,
          fill,
          line: colours[isOnCut ? 'text' : 'neutral'],
          width: isOnCut ? 1.5 : 1,
        });
      });
  };
