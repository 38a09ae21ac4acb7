import fc from 'fast-check';
import { expect, test } from 'vitest';
import { refusal, refusalOf } from '../../../testing/helpers';
import { runLab } from '../run';
import { nearestCuts, optimalCuts, rebalanced } from './cuts';
import lab from './index';
import { stageSums } from './model';
import { readUnit } from './read';
import { replacementsOf } from './walk';

const [MULTIPLIER, ADDER] = lab.examples;
const run = (options = {}, method = undefined, source = MULTIPLIER) => runLab(lab, source, { method, options });
const listed = ({ model, solution }) => lab.report(model, solution).designs;
const withText = (text) => ({ name: 'u.simd', text });

test('at one stage the walk lists 19 of 900 designs, of which only the ninth is off the front of 60', async () => {
  const result = await run();
  expect(result.metrics).toMatchObject({ designs: 19, allDesigns: 900, onFront: 18, frontDesigns: 60 });
  const points = listed(result).map(({ areaUm2, delayNs }) => [areaUm2, delayNs]);
  expect([0, 1, 2, 8, 18].map((at) => points[at])).toEqual([
    [1086551, 8.27],
    [1009224, 8.4],
    [992653, 8.43],
    [784333, 10.08],
    [660810, 16.3],
  ]);
  expect(lab.picture(result.model, result.solution).designs.findIndex(({ isOnFront }) => !isOnFront)).toBe(8);
});

test('at two stages there are 63,000 designs, and no stage is 2% above an even share', async () => {
  const { metrics } = await run({ stages: 2 });
  expect(metrics).toMatchObject({ designs: 19, allDesigns: 63_000 });
  expect(metrics.worstImbalance).toBeGreaterThan(0);
  expect(metrics.worstImbalance).toBeLessThan(2);
  expect((await run({ stages: 2, maxAreaUm2: 1e6, maxDelayNs: 6 })).metrics.designs).toBe(11);
});

test('extraction keeps the union of the needs, and drops what nothing needs', async () => {
  const text = MULTIPLIER.text.replace(/^instructions.*\n/gm, '').replace('right6', 'right2');
  const { model } = await run({}, undefined, withText(`MUL_1_ur4s, MUL_4_us, MUL_4_ur2s\n${text}`));
  expect(model.template.map(({ needs }) => needs)).toEqual([
    ['mul1u', 'mul4u'],
    ['mul1u'],
    ['right4', 'right2'],
    ['sat1', 'sat4'],
  ]);
  expect((await run({ without: 'mul_1_uw mul_1_us' })).model.template.map(({ name }) => name)).toEqual([
    'multiply',
    'shift',
    'saturate',
  ]);
  const usable = async (without) => (await run({ without }, undefined, ADDER)).model.template[0].usable;
  expect([await usable(''), await usable('add_1_uw add_2_ss sub_2_sl1w')]).toEqual([
    [0, 1, 2],
    [0, 1, 2, 3],
  ]);
});

test('the paper’s replacement example has its three slopes', async () => {
  const slopes = replacementsOf((await run()).model, [1, 5, 1, 0]).map((each) => each?.slope.toExponential(2));
  expect(slopes).toEqual(['5.61e-6', undefined, '1.90e-4', '1.81e-6']);
});

test('rebalancing mends one chain, and misses the optimum of another', () => {
  const [first, second] = [
    [4, 4, 1, 4, 3, 2],
    [4, 2, 2, 4, 1, 2],
  ];
  expect(stageSums(first, nearestCuts(first, 3))).toEqual([4, 5, 9]);
  expect(stageSums(first, rebalanced(first, nearestCuts(first, 3)))).toEqual([8, 5, 5]);
  expect(stageSums(second, rebalanced(second, nearestCuts(second, 3)))).toEqual([4, 4, 7]);
  expect(Math.max(...stageSums(second, optimalCuts(second, 3)))).toBe(6);
});

test('on any chain, optimal cuts equal the exhaustive search’s best, and the paper’s are legal', async () => {
  const chains = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 9, size: 'max' });
  await fc.assert(
    fc.asyncProperty(chains, fc.nat(), async (chain, pick) => {
      const source = withText(`add_1_u\nsubfunction a ${chain.length} add*\ncandidate 1 ${chain.join(' ')}`);
      const stages = 1 + (pick % chain.length);
      const delay = async (options, method) => (await run({ stages, ...options }, method, source)).metrics.delayNs;
      const least = await delay({}, 'simd-exhaustive');
      expect(await delay({ cutter: 'optimal' })).toBeCloseTo(least);
      expect(await delay({})).toBeGreaterThanOrEqual(least - 1e-9);
    }),
  );
});

test('moved registers are scored, and passed over when they no longer fit', async () => {
  expect((await run({ stages: 2, cuts: 14 })).metrics.delayNs).toBeCloseTo(8.27 - 3.37 + 0.1);
  expect((await run({ stages: 3, cuts: 14 })).notices[0].message).toMatch(/do not cut 71 modules into 3 stages/);
});

test.each([
  [{ maxAreaUm2: 1000 }],
  [{ maxDelayNs: 1 }],
  [{ stages: 2, maxAreaUm2: 8e5, maxDelayNs: 4.5 }],
  [{ stages: 2, cuts: '1', maxDelayNs: 5 }],
  [{ stages: 30, without: 'mul_1_uw mul_1_us' }],
])('the cure that is offered for %o works', async (options) => {
  for (const method of [undefined, 'simd-exhaustive']) {
    const { reason, fix } = await refusalOf(run(options, method));
    expect(reason).toBe('infeasible');
    expect((await run({ ...options, ...fix.options }, method)).metrics.designs).toBeGreaterThan(0);
  }
});

test.each([
  ['one-candidate', {}, { candidates: [0, 9, 0] }],
  ['covered', {}, { candidates: [3, 0, 0] }],
  ['stages', {}, { cuts: [11] }],
  ['stages', {}, { cuts: [] }],
  ['area', { maxAreaUm2: 114_000 + 15_999 }, { cuts: [2] }],
  ['delay', { maxDelayNs: 2.89 }, { cuts: [1] }],
])('the verifier finds a break of %s', async (rule, limits, change) => {
  const { model, solution } = await run({ stages: 2 }, undefined, ADDER);
  const shown = { ...solution.shown, ...change };
  const rules = lab.verify({ ...model, ...limits }, { designs: [], shown }).map((violation) => violation.rule);
  expect([...new Set(rules)]).toEqual([rule]);
});

test.each([
  ['instructions mul_x', '1:14', /not an instruction/],
  ['add_1_u\ncandidate 1 1', '2:1', /belongs to no subfunction/],
  ['add_1_u\nsubfunction a 2 add*\ncandidate 10 1,5', '3:14', /decimal point/],
  ['add_1_u\nsubfunction a 3 add*\ncandidate 10 1 2', '3:1', /one for each of its 3 modules/],
  ['add_1_u\nsubfunction a 2 add*', '2:1', /no candidate/],
  ['add_1_u\nsubfunction a 1e9 add*', '2:15', /from 1 to 500/],
])('%j is refused at %s', (text, at, message) => {
  expect(refusal(readUnit, text)).toMatchObject({ at, message: expect.stringMatching(message) });
});
