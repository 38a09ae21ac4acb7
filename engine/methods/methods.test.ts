import { describe, expect, test } from 'vitest';
import { EXAMPLES } from '../../examples';
import { c, dot, example, refusalOf, twoTypes } from '../../testing/helpers';
import { rebuiltAndReal } from '../../testing/replayed';
import { designFileOf } from '../explore/check';
import { pose, synthesize } from '../explore/synthesize';
import { compile } from '../kernel/compile';
import { toJson } from '../model/design-file';
import { METHODS } from './registry';

const ISLANDS = { grid: { cols: 3, rows: 2 }, units: { adder: 4, multiplier: 3 } };
const stepsOf = ({ design }) => Object.fromEntries(design.operations.map(({ id, step }) => [id, step]));
const countsOf = ({ design }) =>
  design.units.reduce((counts, { type }) => ({ ...counts, [type]: (counts[type] ?? 0) + 1 }), {});

// `synthesize` throws unless the verifier passes the design and its datapath equals the graph.
describe.each(METHODS.map(({ id }) => id))('%s', (method) => {
  test.each(EXAMPLES.map(({ id }) => id))('builds %s with no other setting', async (id) => {
    const { metrics, bound } = await synthesize(example(id), { method });
    expect(metrics.steps).toBeGreaterThanOrEqual(bound.steps);
  });

  test('gives the same design traced or not, and the trace’s decisions add up to it', async () => {
    const events = [];
    const solve = (watchers) => synthesize(example('dct'), { method, ...ISLANDS }, watchers);
    const [traced, plain] = [
      await solve({ trace: (event) => events.push(event), improved: (result) => result() }),
      await solve(),
    ];
    const file = (result) => toJson({ ...designFileOf(result), run: 0 });
    expect(file(traced)).toBe(file(plain));
    const [rebuilt, real] = rebuiltAndReal(events, plain.design);
    expect(rebuilt).toEqual(real);

    // It is made of many decisions, and not stated whole at the end.
    expect(rebuiltAndReal(events.slice(-10), plain.design)[0]).not.toEqual(real);
    const own = events.filter(({ code }) => code?.title !== 'Binding');
    expect(own.some(({ panels }) => panels?.length)).toBe(true);
    expect(events.filter(({ code, line, message }) => !code?.lines[line] || /undefined|NaN/.test(message))).toEqual([]);
  });

  test('builds a kernel that is only wiring', async () => {
    expect((await synthesize(c('int f(int a) { return a >> 2; }').graph, { method })).metrics).toMatchObject({
      steps: 1,
      units: 0,
      registers: 1,
    });
  });

  test('offers a step limit that works when the given one cannot', async () => {
    // Nothing past the limit is shown on the way.
    const improved = (result, isBase) => isBase || expect(result()).toBeUndefined();
    const { reason, message, fix } = await refusalOf(
      synthesize(example('dct'), { method, ...ISLANDS, maxSteps: 3 }, { improved }),
    );
    expect([reason, message]).toEqual([
      'infeasible',
      expect.stringMatching(/no design fits in 3 steps, because the units allowed need at least \d/),
    ]);
    expect((await synthesize(example('dct'), { method, ...ISLANDS, ...fix })).metrics.steps).toBeLessThanOrEqual(
      fix.maxSteps,
    );
  });

  test.each(
    [
      [{ ...ISLANDS, grid: { cols: 2, rows: 2 } }, /4 × adder and 3 × multiplier \(10 slots\) do not fit a 2x2 grid/],
      [{ grid: { cols: 3, rows: 3 }, capacity: 1 }, /a multiplier costs 2, more than an island’s capacity of 1/],
      [{ units: { multiplier: 0 } }, /mul\d+ is a mul, but the limit for multiplier is 0/],
    ].slice(pose(example('hal'), { method }).problem.free ? 2 : 0),
  )('refuses impossible units, with a fix that works: %#', async (settings, expected) => {
    const { message, fix } = await refusalOf(synthesize(example('dct'), { method, effort: 'quick', ...settings }));
    expect(message).toMatch(expected);
    await expect(
      synthesize(example('dct'), {
        method: method === 'exact' ? 'best' : method,
        effort: 'quick',
        ...settings,
        ...fix,
      }),
    ).resolves.toHaveProperty('design');
  });
});

describe('the textbook’s differential equation, with one step for each operation', () => {
  const hal = compile({ ...EXAMPLES.find(({ id }) => id === 'hal'), without: ['share'] }).graph;
  const solve = (method, more) => synthesize(hal, { method, library: twoTypes(1, 1), clockNs: 1, ...more });

  test('ASAP needs four multipliers, and force-directed scheduling two', async () => {
    expect(countsOf(await solve('asap'))).toEqual({ multiplier: 4, alu: 2 });
    const balanced = await solve('force-directed', { maxSteps: 4 });
    expect([balanced.metrics.steps, countsOf(balanced)]).toEqual([4, { multiplier: 2, alu: 2 }]);
  });

  test('force-directed list scheduling meets given units', async () => {
    expect((await solve('force-directed', { units: { multiplier: 1, alu: 1 } })).metrics.steps).toBe(7);
  });
});

test('ASAP and ALAP are the two ends of mobility', async () => {
  const { graph } = dot('add1 -> mul2 -> add3; add4 -> add3; add5');
  const solve = async (method, more) =>
    stepsOf(await synthesize(graph, { method, library: twoTypes(), clockNs: 1, ...more }));
  expect(await solve('asap')).toEqual({ add1: 1, mul2: 2, add3: 4, add4: 1, add5: 1 });
  expect(await solve('alap')).toEqual({ add1: 1, mul2: 2, add3: 4, add4: 3, add5: 4 });
  expect(await solve('alap', { maxSteps: 6 })).toEqual({ add1: 3, mul2: 4, add3: 6, add4: 5, add5: 6 });
  expect((await solve('alap', { maxSteps: 9, units: { alu: 1 } })).add5).toBeGreaterThanOrEqual(8);
});

test('the priority decides who goes first', async () => {
  const { graph } = dot('add0; add1 -> add2 -> add3; add4 -> {mul5 mul6}');
  const first = async (priority) =>
    (
      await synthesize(graph, {
        method: 'list',
        library: twoTypes(1, 1),
        clockNs: 1,
        units: { alu: 1 },
        options: { priority },
      })
    ).design.operations.find(({ step }) => step === 1).id;
  expect(await Promise.all(['path', 'mobility', 'successors', 'source'].map(first))).toEqual([
    'add1',
    'add1',
    'add4',
    'add0',
  ]);
});

describe.each(METHODS.filter(({ options }) => 'chaining' in options.shape).map(({ id }) => id))(
  'timing options of %s',
  (method) => {
    const steps = async (text, clockNs, options, units) =>
      (await synthesize(dot(text).graph, { method, library: twoTypes(), clockNs, options, units })).metrics.steps;

    test('chaining', async () => {
      const text = 'shr1 -> shr2 -> shr3 -> shr4';
      expect([
        await steps(text, 2, {}),
        await steps(text, 2, { chaining: true }),
        await steps(text, 1.9, { chaining: true }),
      ]).toEqual([4, 2, 4]);
    });

    test('pipelined units', async () => {
      expect([
        await steps('mul1 mul2 mul3', 1, {}, { multiplier: 1 }),
        await steps('mul1 mul2 mul3', 1, { pipelined: true }, { multiplier: 1 }),
      ]).toEqual([6, 4]);
    });

    test('no multi-cycle units', async () =>
      expect((await refusalOf(steps('mul1', 1, { multicycle: false }))).fix).toEqual({ clockNs: 2 }));
  },
);

describe('MCAS', () => {
  test('a sum reaches the next island in its own step, and a product a step later', async () => {
    const settings = { method: 'rdr-mcas', library: twoTypes(), clockNs: 2, grid: { cols: 2, rows: 1 } };
    expect(stepsOf(await synthesize(dot('add1 -> mul2').graph, settings))).toEqual({ add1: 1, mul2: 2 });
    expect(stepsOf(await synthesize(dot('mul1 -> add2').graph, settings))).toEqual({ mul1: 1, add2: 3 });
  });

  test.each([
    ['dct', 2, 2, 4, 2, 11],
    ['ewf', 2, 1, 2, 1, 19],
  ])('%s on %i×%i is within a step of the published length', async (id, cols, rows, adder, multiplier, published) => {
    const { metrics } = await synthesize(example(id), {
      method: 'rdr-mcas',
      grid: { cols, rows },
      units: { adder, multiplier },
    });
    expect(Math.abs(metrics.steps - published)).toBeLessThanOrEqual(1);
  });

  test('whatever the seed, annealing brings together the units on the critical path', async () => {
    const { graph } = dot('add1 -> div2 -> add3 -> div4 -> add5; mul6 mul7 mul8 mul9');
    const settings = { grid: { cols: 6, rows: 1 }, wireNs: 2, units: { adder: 1, divider: 1, multiplier: 4 } };
    const distance = async (seed) => {
      const { design } = await synthesize(graph, { ...settings, method: 'rdr-mcas', seed });
      const col = (type) =>
        design.sites.find(({ id }) => id === design.units.find((unit) => unit.type === type).site).col;
      return Math.abs(col('adder') - col('divider'));
    };
    expect(await Promise.all([1, 2, 3, 4, 5, 6].map(distance))).toEqual([1, 1, 1, 1, 1, 1]);
  });
});

test('a subtractor is built only when it is asked for', async () => {
  const types = async (units) => Object.keys(countsOf(await synthesize(dot('sub1 sub2').graph, { units })));
  expect([await types({}), await types({ adder: 1, subtractor: 1 })]).toEqual([['adder'], ['adder', 'subtractor']]);
});

test('an operation that no unit runs is named', async () => {
  const library = { ...twoTypes(), units: twoTypes().units.slice(0, 1) };
  expect(await refusalOf(synthesize(dot('mul1 -> add2').graph, { library }))).toMatchObject({
    message: expect.stringMatching(/runs add, which add2 needs/),
    fix: { library: 'rdr-90nm' },
  });
});

test('best hands over better and better designs, and spends a tie on area and energy', async () => {
  const seen = [];
  const { metrics } = await synthesize(example('dct'), ISLANDS, { improved: (result) => seen.push(result().metrics) });
  expect(seen.map(({ steps }) => steps)).toEqual(seen.map(({ steps }) => steps).sort((a, b) => b - a));
  expect([seen[0].steps > 9, metrics.steps]).toEqual([true, 9]);
  const generous = await synthesize(example('horner'), { units: { adder: 4, multiplier: 4 } });
  expect(countsOf(generous)).toEqual({ adder: 1, multiplier: 1 });
});

test('best gives up an allowed unit to make room for one that is short', async () => {
  const { graph } = dot('add1 add2 add3 add4 add5 add6 mul7 mul8');
  const result = await synthesize(graph, { grid: { cols: 3, rows: 1 }, units: { multiplier: 2 } });
  expect([result.metrics.steps, countsOf(result).multiplier]).toEqual([2, 1]);
});

test('exact proves what the bounds cannot, and claims nothing when it cannot solve', async () => {
  const settings = { grid: { cols: 2, rows: 1 }, units: { adder: 2, multiplier: 1 } };
  expect((await synthesize(example('ewf'), settings)).bound.steps).toBe(18);
  expect(await synthesize(example('ewf'), { ...settings, method: 'exact' })).toMatchObject({
    metrics: { steps: 19 },
    bound: { steps: 19, cause: 'proof' },
  });

  const huge = await synthesize(example('fir'), {
    method: 'exact',
    effort: 'quick',
    grid: { cols: 24, rows: 24 },
    wireNs: 2,
    options: { start: 'list' },
  });
  expect(huge.bound.steps).toBeLessThan(huge.metrics.steps);
  expect(huge.notices[0].message).toMatch(/too large to solve/);
});
