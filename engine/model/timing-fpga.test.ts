import { expect, test } from 'vitest';
import { MISPRINTED, SKEW_SAMPLES, WIRE_SAMPLES } from './device-samples';
import { DEVICES, muxCost } from './devices';
import { betweenNs, isMeasured, skewBetween, skewNs } from './timing-fpga';

const device = DEVICES['virtex-7'];
const { clocks } = device;
const at = (x, y) => ({ x, y });

test('the thesis’s worked wire, skew and path', () => {
  expect(betweenNs(device, at(10, 225), at(110, 325))).toBeCloseTo(2.97, 9);
  expect(betweenNs(DEVICES['virtex-6'], at(20, 20), at(100, 60))).toBeCloseTo(2, 9);
  expect(skewNs(clocks, at(69, 75), at(69, 181))).toBeCloseTo(-0.274, 9);
  // The thesis counts 90 slices to the backbone here, where its own tables imply 89.
  const skew = skewBetween(clocks, { column: 1, row: 4, reach: 40 }, { column: 0, row: 4, reach: 90 });
  const wire = betweenNs(device, at(150, 105), at(20, 140));
  expect(device.units.add[1] + device.registerNs + 0.96 + wire - skew).toBeCloseTo(5.4725, 9);
  expect(skewNs(clocks, at(150, 105), at(20, 140))).toBeCloseTo(skew - clocks.rowNs, 9);
});

test('Tables 4.5 and 4.11 recompute, but for one misprinted row', () => {
  for (const { from, to, printedNs } of WIRE_SAMPLES)
    expect(Math.abs(betweenNs(device, from, to) - printedNs)).toBeLessThanOrEqual(0.005 + 1e-9);
  expect(
    SKEW_SAMPLES.filter(({ from, to, printedNs }) => Math.abs(skewNs(clocks, from, to) - printedNs) > 0.001),
  ).toEqual([MISPRINTED]);
});

test('a slice’s skew with itself is the same in regions that were not measured', () => {
  for (const y of [10, 75, 120, 199, 349]) {
    expect(skewNs(clocks, at(5, y), at(5, y))).toBeCloseTo(-0.041, 9);
    expect(skewNs(clocks, at(200, y), at(200, y))).toBeCloseTo(-0.063, 9);
  }
  expect([49, 50, 199, 200].map((y) => isMeasured(clocks, at(0, y)))).toEqual([false, true, true, false]);
});

test('three multiplexers of four inputs save 16 LUTs and 0.464 ns on two of six', () => {
  expect(2 * muxCost(6).luts - 3 * muxCost(4).luts).toBe(16);
  expect(muxCost(6).delayNs - muxCost(4).delayNs).toBeCloseTo(0.464, 9);
  expect([muxCost(12).luts, muxCost(34)]).toEqual([49.5, { delayNs: 1.611 + 1.184, luts: 2 * 66 + 16 + 16 }]);
});
