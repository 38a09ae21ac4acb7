const FRACTION_BITS = 20;

/**
 * For costs that a search compares. Browsers and Node differ in the last bit of `**`, which can break a tie another way,
 * but they agree on products and square roots. The exponent is at least 0.
 */
export function power(base: number, exponent: number): number {
  let result = 1;
  for (let whole = Math.floor(exponent), square = base; whole > 0; whole >>= 1, square *= square)
    if (whole & 1) result *= square;
  for (let rest = exponent % 1, root = base, bit = 0; rest > 0 && bit < FRACTION_BITS; bit++) {
    root = Math.sqrt(root);
    rest *= 2;
    if (rest >= 1) [result, rest] = [result * root, rest - 1];
  }
  return result;
}
