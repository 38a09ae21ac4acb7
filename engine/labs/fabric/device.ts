// One array for every FPGA method: slots for logic inside a ring of slots for pads, over a grid of switch points.
// Slots and points count from the lower left, row by row. Channel 2p leads right from point p, and 2p + 1 leads up.
import { range } from '../../base/collections';

export interface Size {
  readonly cols: number;
  readonly rows: number;
}

/** The wires of each channel. Local tracks come first, then long lines. */
export interface Tracks {
  readonly local: number;
  readonly long: number;
  /** The channels that a long line runs along, or 0 for the whole chip. Successive lines are staggered. */
  readonly span: number;
  /** A local track meets those whose number differs by no more than this. */
  readonly turn: number;
  /** The share of the local tracks that a pin reaches. */
  readonly pinShare: number;
}

/** Its size includes the ring. */
export interface Device extends Size {
  /**
   * `corners`: a switch point lies at each corner of a slot. A LUT reads one signal from each, and drives the lower left.
   * `cells`: each inner slot is its own switch point, and a channel is the side between two of them.
   */
  readonly style: 'corners' | 'cells';
  readonly lutInputs: number;
  readonly lutsPerSlot: number;
  /** Places for flip-flops that have no LUT. Without them, such a flip-flop takes a LUT's place. */
  readonly flopsPerSlot?: number;
  readonly padsPerSlot: number;
  readonly lutDelay: number;
  /** Of each switch block passed, or in `cells` of each side crossed. */
  readonly switchDelay: number;
  /** Without them, a route names only its channels. */
  readonly tracks?: Tracks;
}

export const ISLANDS = { style: 'corners', lutInputs: 4, lutsPerSlot: 1, lutDelay: 3, switchDelay: 1 } as const;

export function gridOf({ style, cols, rows }: Device): Size {
  const fewer = style === 'corners' ? 1 : 2;
  return { cols: cols - fewer, rows: rows - fewer };
}

export function isOnRing({ cols, rows }: Size, slot: number): boolean {
  const [x, y] = [slot % cols, Math.floor(slot / cols)];
  return x === 0 || y === 0 || x === cols - 1 || y === rows - 1;
}

/** The ring in order, anticlockwise from the lower left. */
export const ringOf = ({ cols, rows }: Size): number[] => [
  ...range(cols - 1),
  ...range(rows - 1).map((y) => y * cols + cols - 1),
  ...range(cols - 1).map((x) => rows * cols - 1 - x),
  ...range(rows - 1).map((y) => (rows - 1 - y) * cols),
];

export const innerOf = (size: Size): number[] => range(size.cols * size.rows).filter((slot) => !isOnRing(size, slot));

/** The points that a slot's pins reach. An inner slot drives the first alone. */
export function pointsOf(device: Device, slot: number): number[] {
  const grid = gridOf(device);
  const [x, y] = [slot % device.cols, Math.floor(slot / device.cols)];
  const at = (col: number, row: number): number =>
    Math.min(grid.rows - 1, Math.max(0, row)) * grid.cols + Math.min(grid.cols - 1, Math.max(0, col));
  if (device.style === 'cells') return [at(x - 1, y - 1)];
  return [...new Set([at(x - 1, y - 1), at(x, y - 1), at(x - 1, y), at(x, y)])];
}

export const pinsPerPoint = ({ style, lutInputs }: Device): number =>
  style === 'corners' ? Math.ceil(lutInputs / 4) : lutInputs;

export const endsOfChannel = ({ cols }: Size, channel: number): [number, number] => [
  channel >> 1,
  (channel >> 1) + (channel & 1 ? cols : 1),
];

export const channelBetween = (a: number, b: number, { cols }: Size): number =>
  2 * Math.min(a, b) + Number(Math.abs(a - b) === cols);

export const distance = ({ cols }: Size, a: number, b: number): number =>
  Math.abs((a % cols) - (b % cols)) + Math.abs(Math.floor(a / cols) - Math.floor(b / cols));

/** The delay of a connection that runs over so many wires. */
export const delayOver = ({ style, switchDelay }: Device, wires: number): number =>
  switchDelay * (wires + Number(style === 'corners'));

/** The channels of the wire that lies on a track of a channel, in order. */
export function wireAt(device: Device, channel: number, track: number): number[] {
  const { tracks } = device;
  if (!tracks || track < tracks.local) return [channel];
  const grid = gridOf(device);
  const [isUp, point] = [(channel & 1) === 1, channel >> 1];
  const [along, length] = isUp ? [Math.floor(point / grid.cols), grid.rows - 1] : [point % grid.cols, grid.cols - 1];
  const { span, local, long } = tracks;
  const start = span ? along - ((along + Math.floor(((track - local) * span) / long)) % span) : 0;
  const [from, to] = [Math.max(0, start), span ? Math.min(length, start + span) : length];
  return range(to - from).map((step) => channel + 2 * (from + step - along) * (isUp ? grid.cols : 1));
}

/** Whether a switch joins two tracks where they meet. A long line reaches every local track, and its own number. */
export function tracksMeet(tracks: Tracks, a: number, b: number, turn = tracks.turn): boolean {
  const { local } = tracks;
  if (a >= local || b >= local) return a === b || Math.min(a, b) < local;
  return Math.min(Math.abs(a - b), local - Math.abs(a - b)) <= turn;
}

/** An output reaches every track. An input reaches the long lines, and a run of local tracks that starts with its point. */
export const inputReaches = ({ local, pinShare }: Tracks, point: number, track: number): boolean =>
  track >= local || (track + point) % local < Math.ceil(pinShare * local);
