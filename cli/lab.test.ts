import { expect, test } from 'vitest';
import { inScratchFolder } from '../testing/command';

const { atoll, json, write, read } = inScratchFolder();

test('a lab runs on its example, and writes its files', () => {
  const { metrics, solution } = json('lab simd-unit --set stages=2 --csv out.csv');
  expect([metrics.designs, solution.chosen.cuts.length, read('out.csv').split('\n').length]).toEqual([19, 1, 21]);
  expect(json('methods').find(({ id }) => id === 'simd-unit')).toMatchObject({ lab: 'simd' });
});

test('bad input gives its place and status 2, and an impossible limit status 1', () => {
  write('bad.simd', 'mul_1_u\nnonsense here\n');
  expect(atoll('lab simd bad.simd')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^bad.simd:2:1: a line cannot/),
  });
  expect(atoll('lab simd-unit --set maxDelayNs=1').status).toBe(1);
  expect(atoll('lab nothing')).toMatchObject({ status: 2, stderr: expect.stringMatching(/choose from .*simd-unit/) });
});
