import { expect, test } from 'vitest';
import { power } from './power';

test('a power is exact where it can be, and close elsewhere', () => {
  expect([power(3, 5), power(16, 1.25), power(0, 0), power(0, 2.5)]).toEqual([243, 32, 1, 0]);
  expect(power(0.7, 6.3) / 0.7 ** 6.3).toBeCloseTo(1, 5);
});
