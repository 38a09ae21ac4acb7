import { expect, test } from 'vitest';
import { exampleGraph, exampleNamed } from '../../../examples';
import { readOptions } from '../../methods/describe';
import { methodNamed } from '../../methods/registry';
import { CLAIMS } from './claims';
import { MCAS_CLAIMS } from './mcas';
import { judge, reproducer, runOf } from './reproduce';

const steps = ({ metrics }) => metrics.steps;
const claim = (more = {}, run = {}) => ({
  method: 'asap',
  source: 'A table',
  benchmark: 'HAL',
  metric: 'steps',
  published: 4,
  better: 'lower',
  run: { kernel: 'hal', settings: {}, measure: steps, ...run },
  ...more,
});

test.each([
  [{}, 4, 'matched'],
  [{}, 3, 'better'],
  [{}, 5, 'worse'],
  [{ better: 'higher' }, 5, 'better'],
  [{ better: 'higher' }, 3, 'worse'],
  [{ tolerance: 0.3 }, 4.3, 'matched'],
  [{ tolerance: 0.3 }, 4.31, 'worse'],
  [{ incomparable: 'Another graph.' }, 4, 'not comparable'],
])('against a published 4 with %o, %d is %s, with a reason', (more, measured, verdict) => {
  expect(judge(claim(more), measured)).toEqual({ verdict, reason: expect.stringMatching(/\w.*\.$/) });
});

test('a row that fails gives its reason, and the next row is still measured', async () => {
  const measure = reproducer(exampleGraph);
  const rows = [];
  for (const each of [
    claim({}, { settings: { maxSteps: 1 } }),
    claim({}, { measure: (result) => result.base.metrics.steps }),
    claim({}, { measure: () => 0 / 0 }),
    claim({ run: undefined }),
    claim(),
  ])
    rows.push(await measure(each));
  expect(rows.map(({ measured, verdict, reason }) => [measured, verdict, reason])).toEqual([
    [null, 'worse', expect.stringMatching(/^No design: no design fits in 1 step/)],
    [null, 'worse', expect.stringMatching(/^Atoll failed on this run/)],
    [null, 'worse', 'The design gives no such figure.'],
    [null, 'not comparable', 'The paper’s input is not available.'],
    [4, 'matched', 'The figures are equal.'],
  ]);
});

test('a ratio is measured against its second run, and rows share their runs', async () => {
  let runs = 0;
  const measure = reproducer((kernel) => (runs++, exampleGraph(kernel)));
  const ratio = { against: { clockNs: 6 }, measure: (one, other) => one.metrics.latencyNs / other.metrics.latencyNs };
  expect((await measure(claim({}, ratio))).measured).toBe(0.5);
  await measure(claim());
  expect(runs).toBe(2);
});

test('every row names a method, an example and options that exist', () => {
  for (const each of CLAIMS.filter(({ title }) => title === undefined)) {
    methodNamed(each.method);
    const run = runOf(each);
    if (!run) continue;
    expect(exampleNamed(run.kernel), each.benchmark).toBeDefined();
    for (const { method, options = {} } of [run.settings, run.against ?? run.settings])
      readOptions(methodNamed(method), options);
  }
});

test('MCAS takes the published steps on every DCT whose units are known', async () => {
  const comparable = MCAS_CLAIMS.filter(({ metric, incomparable }) => metric === 'steps' && !incomparable);
  const rows = await Promise.all(comparable.map(reproducer(exampleGraph)));
  expect(rows.map(({ measured }) => measured)).toEqual([11, 12, 10]);
  expect(rows.map(({ verdict }) => verdict)).toEqual(['matched', 'matched', 'matched']);
});
