// What Vivado 2014.2 reported on the Virtex-7, beside the models' values as printed: Fujiwara (2019), Tables 4.5 and 4.11.
import type { Slice } from './timing-fpga';

export interface Sample {
  readonly from: Slice;
  readonly to: Slice;
  readonly vivadoNs: number;
  readonly printedNs: number;
}

type Row = readonly [fromX: number, fromY: number, toX: number, toY: number, vivadoNs: number, printedNs: number];

const samplesOf = (rows: readonly Row[]): Sample[] =>
  rows.map(([x, y, toX, toY, vivadoNs, printedNs]) => ({
    from: { x, y },
    to: { x: toX, y: toY },
    vivadoNs,
    printedNs,
  }));

export const WIRE_SAMPLES = samplesOf([
  [0, 0, 75, 120, 2.97, 2.81],
  [0, 0, 75, 240, 4.31, 4.37],
  [0, 0, 75, 349, 5.59, 5.79],
  [0, 0, 150, 120, 4.01, 4.07],
  [0, 0, 150, 240, 5.62, 5.63],
  [0, 0, 150, 349, 7.18, 7.04],
  [0, 0, 221, 120, 5.24, 5.25],
  [0, 0, 221, 240, 6.66, 6.81],
  [0, 0, 221, 349, 8.14, 8.23],
]);

export const SKEW_SAMPLES = samplesOf([
  [185, 150, 135, 150, -0.195, -0.195],
  [110, 125, 110, 75, 0.008, -0.013],
  [59, 156, 160, 145, -0.146, -0.15],
  [130, 105, 190, 140, 0.157, 0.095],
  [69, 75, 69, 181, -0.271, -0.274],
  [125, 60, 89, 130, -0.284, -0.265],
  [79, 115, 160, 55, 0.069, 0.059],
  [130, 91, 84, 176, -0.123, -0.098],
  [89, 176, 120, 130, -0.156, -0.176],
  [180, 161, 104, 120, -0.362, -0.315],
]);

/** Its printed skew follows only if its source lies in the region below. */
export const MISPRINTED = SKEW_SAMPLES[7]!;
