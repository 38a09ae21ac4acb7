// FPGAs as Fujiwara (2019) measured them. docs/methods/fpga.md says which figures are published and which are stand-ins.

export type UnitClass = 'add' | 'multiply' | 'divide' | 'compare' | 'shift' | 'logic' | 'memory';

/** Regions are numbered by column from the left, and by row from the bottom. */
export interface ClockTree {
  /** The first slice to the right of the backbone. */
  readonly backbone: number;
  readonly regionRows: number;
  /** From the backbone along a region, for each slice. */
  readonly rowNs: number;
  /** To where the backbone meets each region, by column and row: at the latest, and at the earliest. */
  readonly latestNs: readonly (readonly number[])[];
  readonly earliestNs: readonly (readonly number[])[];
  /** What two regions' clocks have in common, and so cannot differ by. It was measured only for `rows`, column by column. */
  readonly credit: { readonly rows: readonly number[]; readonly ns: readonly (readonly number[])[] };
  /** For the other regions: the skew within one, by column, and the credit between two. */
  readonly assumed: { readonly ownSkewNs: readonly number[]; readonly creditNs: number };
}

export interface Device {
  readonly title: string;
  /** In slices. */
  readonly columns: number;
  readonly rows: number;
  /** A wire's delay for each slice. */
  readonly acrossNs: number;
  readonly downNs: number;
  /** For 16 bits. */
  readonly units: Readonly<Record<UnitClass, readonly [slices: number, delayNs: number]>>;
  readonly registerNs: number;
  /** Without one, skew is taken to be nothing. */
  readonly clocks?: ClockTree;
  /** It has the grid of the Virtex-7, for its own is not given. */
  readonly isStandIn?: boolean;
}

export const LUTS_PER_SLICE = 4;
export const FLIP_FLOPS_PER_SLICE = 4;
/** The wire model that has no directions. */
export const UNIFORM_NS = 1 / 60;

const VIRTEX_7: Device = {
  title: 'Virtex-7 485T',
  columns: 222,
  rows: 350,
  acrossNs: 0.0167,
  downNs: 0.013,
  units: {
    add: [4, 1.45],
    multiply: [36, 4.3],
    divide: [97, 28],
    compare: [2, 1.44],
    shift: [12, 2.1],
    logic: [9, 0.79],
    memory: [1, 1.8],
  },
  registerNs: 0.45,
  clocks: {
    backbone: 110,
    regionRows: 50,
    rowNs: 0.00263,
    latestNs: [
      [4.128, 3.956, 3.784, 3.612, 3.599, 3.759, 4.113],
      [4.125, 3.953, 3.781, 3.609, 3.596, 3.756, 4.11],
    ],
    earliestNs: [
      [3.768, 3.597, 3.427, 3.258, 3.238, 3.368, 3.67],
      [3.765, 3.595, 3.425, 3.255, 3.235, 3.365, 3.667],
    ],
    credit: {
      rows: [3, 4, 5],
      ns: [
        [0.313, 0.227, 0.227, 0.24, 0.227, 0.227],
        [0.227, 0.32, 0.24, 0.227, 0.24, 0.24],
        [0.227, 0.24, 0.35, 0.227, 0.24, 0.27],
        [0.24, 0.227, 0.227, 0.291, 0.205, 0.205],
        [0.227, 0.24, 0.24, 0.205, 0.298, 0.218],
        [0.227, 0.24, 0.27, 0.205, 0.218, 0.328],
      ],
    },
    assumed: { ownSkewNs: [-0.041, -0.063], creditNs: 0.205 },
  },
};

/** A part of which one wire along each axis was measured, as a share of the same wire on the Virtex-7. */
const withWires = (title: string, across: number, down: number, isStandIn = false): Device => ({
  ...VIRTEX_7,
  title,
  acrossNs: VIRTEX_7.acrossNs * across,
  downNs: VIRTEX_7.downNs * down,
  clocks: undefined,
  isStandIn,
});

export const DEVICES = {
  'virtex-7': VIRTEX_7,
  'virtex-7-slow': withWires('Virtex-7, grade 1', 4.06 / 3.51, 3.37 / 2.89),
  'virtex-7-fast': withWires('Virtex-7, grade 3', 3.16 / 3.51, 2.67 / 2.89),
  'kintex-7': withWires('Kintex-7', 2.45 / 2.67, 2.39 / 2.26, true),
  'artix-7': withWires('Artix-7', 2.89 / 2.67, 3 / 2.26, true),
  'virtex-6': {
    ...withWires('Virtex-6', 1, 1, true),
    acrossNs: UNIFORM_NS,
    downNs: UNIFORM_NS,
    units: {
      add: [4, 1.5],
      multiply: [38, 4.3],
      divide: [91, 29.9],
      compare: [2, 1.6],
      shift: [13, 2.2],
      logic: [6, 0.83],
      memory: [0, 1.8],
    },
    registerNs: 0.37,
  },
} as const satisfies Record<string, Device>;

export type DeviceId = keyof typeof DEVICES;
export const DEVICE_IDS = Object.keys(DEVICES) as DeviceId[];

const CLASSES: Readonly<Record<UnitClass, readonly string[]>> = {
  add: ['add', 'sub', 'neg'],
  multiply: ['mul'],
  divide: ['div', 'rem'],
  compare: ['eq', 'ne', 'lt', 'le', 'gt', 'ge', 'cmp', 'branch'],
  shift: ['shl', 'shr'],
  logic: ['and', 'or', 'xor', 'not', 'select'],
  memory: ['table', 'load', 'store', 'memr', 'memw', 'imp', 'exp'],
};

/** An operation that was not measured counts as an addition. */
export const classOf = (kind: string): UnitClass =>
  (Object.keys(CLASSES) as UnitClass[]).find((name) => CLASSES[name].includes(kind)) ?? 'add';

/** By inputs, from none, for 16 bits. */
const MUX_NS = [0, 0, 1.002, 1.184, 1.186, 1.575, 1.65, 1.717, 1.443];
const MUX_LUTS = [0, 0, 16, 16, 16, 32, 32, 47, 33];
const WIDEST = { inputs: 16, delayNs: 1.611, luts: 66 };

/** A 16-bit multiplexer. Between 8 and 16 inputs it is interpolated, and beyond that a tree. */
export function muxCost(inputs: number): { delayNs: number; luts: number } {
  if (inputs <= 8) return { delayNs: MUX_NS[inputs]!, luts: MUX_LUTS[inputs]! };
  if (inputs <= WIDEST.inputs) {
    const between = (low: number, high: number): number => low + ((high - low) * (inputs - 8)) / 8;
    return { delayNs: between(MUX_NS[8]!, WIDEST.delayNs), luts: between(MUX_LUTS[8]!, WIDEST.luts) };
  }
  const [rest, root] = [muxCost(inputs % WIDEST.inputs), muxCost(Math.ceil(inputs / WIDEST.inputs))];
  return {
    delayNs: WIDEST.delayNs + root.delayNs,
    luts: Math.floor(inputs / WIDEST.inputs) * WIDEST.luts + rest.luts + root.luts,
  };
}
