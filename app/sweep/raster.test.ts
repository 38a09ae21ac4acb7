import { expect, test } from 'vitest';
import { range } from '../../engine/base/collections';
import { paintDots, paintLines, SHADES } from './raster';
import { roundAt, rulerOf } from '../views/ruler';

const palette = range(SHADES + 1).map((shade) => [shade, 0, 0]);
const blank = () => ({ data: new Uint8ClampedArray(4 * 40 * 40), width: 40, height: 40 });
const pixel = ({ data }, x, y) => ({ shade: data[4 * (40 * y + x)], alpha: data[4 * (40 * y + x) + 3] });

test('a dot is painted at its place in its shade, and a point without metrics is not', () => {
  const image = blank();
  const places = { xs: [0.25, NaN], ys: [1, NaN], across: [0, 40], up: [35, 5] };
  paintDots(image, 1, places, { rows: [0, 1], shares: [0.5, NaN], palette }, 1);
  expect(pixel(image, 10, 5)).toEqual({ shade: 8, alpha: 128 });
  expect(image.data.filter((value, at) => at % 4 === 3 && value)).toHaveLength(5);
});

test('lines join their ends, and are darker and of mean shade where they meet', () => {
  const image = blank();
  const axes = [
    { x: 5, shares: [0, 1] },
    { x: 35, shares: [0.52, 0.52] },
  ];
  paintLines(image, { axes, up: [30, 10] }, { rows: [0, 1], shares: [0.125, 0.625], palette });
  const column = (x) => range(40).flatMap((y) => (pixel(image, x, y).alpha ? [{ y, ...pixel(image, x, y) }] : []));
  expect(column(5)).toMatchObject([
    { y: 10, shade: 10 },
    { y: 29, shade: 2 },
  ]);
  const crossing = [33, 34].flatMap(column).find(({ shade }) => shade === 6);
  expect(crossing.alpha).toBeGreaterThan(column(5)[0].alpha);
  expect(column(36)).toEqual([]);
});

test.each([
  [0, 0],
  [27, 27],
  [0, 9],
  [23_450, 23_460],
  [0.002, 9e6],
])('from %d to %d, every stop of a budget is its own round number, and ticks differ', (least, most) => {
  const ruler = rulerOf(least, most);
  for (const stop of range(100).filter((at) => ruler.valueAt(at / 100) > 0))
    expect(Math.round(100 * ruler.shareOf(roundAt(ruler, stop / 100))) + 0).toBe(stop);
  const labels = ruler.ticks(5).map(({ label }) => label);
  expect(new Set(labels).size).toBe(Math.max(2, labels.length));
});
