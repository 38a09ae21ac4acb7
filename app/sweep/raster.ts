// Paints many marks straight into pixels. The cost of lines depends on the plot's size, and hardly on their number.
import { along, type DotPlaces, type Span } from '../views/ruler';

/** The stops of a colour scale. */
export const SHADES = 16;
/** Lines between two axes are merged when both their ends agree to one part in this many. */
const LEVELS = 56;
/** Where a line meets the axis of a metric that its point lacks. */
export const MISSING_SHARE = -0.05;

export type Rgb = readonly [number, number, number];

export interface Paint {
  readonly rows: Int32Array;
  /** Each row's place on the colour scale, or NaN. Without it every row has the last colour. */
  readonly shares?: Float32Array;
  /** One for each shade, and then one for rows that have none. */
  readonly palette: readonly Rgb[];
}

export function shadeOf(shares: Float32Array | undefined, row: number): number {
  const share = shares ? shares[row]! : NaN;
  return share >= 0 ? Math.min(SHADES - 1, (share * SHADES) | 0) : SHADES;
}

const packed = (palette: readonly Rgb[]): Int32Array =>
  Int32Array.from(palette, ([red, green, blue]) => red | (green << 8) | (blue << 16));

/** `scale` is the image's pixels to one of the page's. */
export function paintDots(
  { data, width, height }: ImageData,
  scale: number,
  { xs, ys, across, up }: DotPlaces,
  { rows, shares, palette }: Paint,
  radius: number,
): void {
  const pixels = new Int32Array(data.buffer);
  const colours = packed(palette);
  const stamp = discOf(radius * scale, width);
  const isStamped = new Uint8Array(width * height);
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at]!;
    if (!(xs[row]! + ys[row]! >= 0)) continue;
    const centre = ((scale * along(up, ys[row]!)) | 0) * width + ((scale * along(across, xs[row]!)) | 0);
    if (isStamped[centre]) continue;
    isStamped[centre] = 1;
    press(pixels, centre, stamp, colours[shadeOf(shares, row)]!);
  }
}

/** The offsets of a disc's pixels from its centre. */
function discOf(radius: number, width: number): Int32Array {
  const reach = Math.ceil(radius);
  const offsets: number[] = [];
  for (let y = -reach; y <= reach; y++)
    for (let x = -reach; x <= reach; x++) if (Math.hypot(x, y) <= radius) offsets.push(y * width + x);
  return Int32Array.from(offsets);
}

/** Each dot covers half of what is left, so crowds show darker. */
function press(pixels: Int32Array, centre: number, stamp: Int32Array, colour: number): void {
  for (let dot = 0; dot < stamp.length; dot++) {
    const pixel = centre + stamp[dot]!;
    pixels[pixel] = colour | ((128 + (pixels[pixel]! >>> 25)) << 24);
  }
}

export interface LinePlaces {
  readonly axes: readonly { readonly x: number; readonly shares: Float32Array }[];
  readonly up: Span;
}

const levelOf = (share: number): number => (share >= 0 ? Math.min(LEVELS - 1, (share * LEVELS) | 0) : LEVELS);

/** A bundle's figures: its height at the left axis, its slope, its lines, those that have a shade, and their shades' sum. */
const FIGURES = 5;
const bins = new Float64Array(FIGURES * (LEVELS + 1) ** 2);

/** Merges the lines between two axes. A bundle runs between the mean ends of its lines. */
function bundle(
  left: Float32Array,
  right: Float32Array,
  rows: Int32Array,
  shades: Uint8Array,
  up: Span,
  width: number,
): Float64Array {
  bins.fill(0);
  for (let at = 0; at < rows.length; at++) {
    const from = left[rows[at]!]!;
    const to = right[rows[at]!]!;
    const bin = FIGURES * (levelOf(from) * (LEVELS + 1) + levelOf(to));
    bins[bin]! += from >= 0 ? from : MISSING_SHARE;
    bins[bin + 1]! += to >= 0 ? to : MISSING_SHARE;
    bins[bin + 2]!++;
    if (shades[at] === SHADES) continue;
    bins[bin + 3]!++;
    bins[bin + 4]! += shades[at]!;
  }
  let end = 0;
  for (let bin = 0; bin < bins.length; bin += FIGURES) {
    const lines = bins[bin + 2]!;
    if (lines === 0) continue;
    const from = along(up, bins[bin]! / lines);
    const to = along(up, bins[bin + 1]! / lines);
    bins[end++] = from;
    bins[end++] = (to - from) / width;
    for (let figure = 2; figure < FIGURES; figure++) bins[end++] = bins[bin + figure]!;
  }
  return bins.subarray(0, end);
}

/** Each pixel shows how many lines cross it, in their mean colour. */
export function paintLines({ data, width, height }: ImageData, { axes, up }: LinePlaces, paint: Paint): void {
  const { rows, shares } = paint;
  const pixels = new Int32Array(data.buffer);
  const colours = packed(paint.palette);
  const shades = new Uint8Array(rows.length);
  for (let at = 0; at < rows.length; at++) shades[at] = shadeOf(shares, rows[at]!);
  const half = Math.max(2, rows.length / 300);
  const changes = new Int32Array(3 * (height + 2));
  for (let pair = 0; pair + 1 < axes.length; pair++) {
    const [left, right] = [axes[pair]!, axes[pair + 1]!];
    const bundles = bundle(left.shares, right.shares, rows, shades, up, right.x - left.x);
    for (let x = left.x; x < right.x; x++) {
      markColumn(changes, bundles, x - left.x);
      fillColumn(pixels, x, width, changes, colours, half);
    }
  }
}

/** `half` lines make a pixel half as dark as it can be. */
function fillColumn(
  pixels: Int32Array,
  x: number,
  width: number,
  changes: Int32Array,
  colours: Int32Array,
  half: number,
): void {
  let lines = 0;
  let shaded = 0;
  let shades = 0;
  for (let pixel = x, at = 0; pixel < pixels.length; pixel += width, at += 3) {
    lines += changes[at]!;
    shaded += changes[at + 1]!;
    shades += changes[at + 2]!;
    if (lines === 0) continue;
    const alpha = 40 + (200 * lines) / (lines + half);
    pixels[pixel] = colours[shaded > 0 ? (shades / shaded + 0.5) | 0 : SHADES]! | (alpha << 24);
  }
}

/** Notes where each bundle enters and leaves one column of pixels, so a steep line costs no more than a flat one. */
function markColumn(changes: Int32Array, bundles: Float64Array, column: number): void {
  changes.fill(0);
  for (let at = 0; at < bundles.length; at += FIGURES) {
    const slope = bundles[at + 1]!;
    const near = (bundles[at]! + slope * column) | 0;
    const far = (bundles[at]! + slope * (column + 1)) | 0;
    const top = 3 * Math.min(near, far);
    const bottom = Math.max(top + 3, 3 * Math.max(near, far));
    changes[top]! += bundles[at + 2]! | 0;
    changes[top + 1]! += bundles[at + 3]! | 0;
    changes[top + 2]! += bundles[at + 4]! | 0;
    changes[bottom]! -= bundles[at + 2]! | 0;
    changes[bottom + 1]! -= bundles[at + 3]! | 0;
    changes[bottom + 2]! -= bundles[at + 4]! | 0;
  }
}
