import { sumOf } from '../../base/collections';

export const meanOf = (values: readonly number[]): number | undefined =>
  values.length > 0 ? sumOf(values, Number) / values.length : undefined;

/** The sample's, which one value does not have. */
export function deviationOf(values: readonly number[]): number | undefined {
  const mean = meanOf(values)!;
  if (values.length < 2) return undefined;
  return Math.sqrt(sumOf(values, (value) => (value - mean) ** 2) / (values.length - 1));
}

/** The standard error of the mean. */
export const errorOf = (values: readonly number[]): number | undefined =>
  values.length < 2 ? undefined : deviationOf(values)! / Math.sqrt(values.length);

/** Pearson's. Figures that differ only by rounding have none. */
export function correlationOf(xs: readonly number[], ys: readonly number[]): number | undefined {
  const [meanX = 0, meanY = 0, spreadX = 0, spreadY = 0] = [meanOf(xs), meanOf(ys), deviationOf(xs), deviationOf(ys)];
  if (spreadX <= 1e-12 * Math.abs(meanX) || spreadY <= 1e-12 * Math.abs(meanY)) return undefined;
  return sumOf(xs.keys(), (at) => (xs[at]! - meanX) * (ys[at]! - meanY)) / ((xs.length - 1) * spreadX * spreadY);
}
